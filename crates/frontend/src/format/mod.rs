//! Laying a program out. Only the white space between its tokens changes.
//!
//! The layout follows from the tokens, the comments and the blank lines, and from nothing else of
//! how the text was laid out. Every statement starts a line or fills a short block, so a line end
//! that stands for a missing `;` is kept. Where blocks end with words, every line end is kept.

mod edit;
mod levels;
mod lines;
mod spacing;
mod wrap;

pub use edit::{Edit, edited};
use polyc_diagnostics::{Diagnostic, Source, Span};

use crate::{Fixity, Language, Structure, Token, TokenClass};

/// The most characters on a line, where it can be broken.
const WIDTH: usize = 100;

/// Why a text is not laid out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Unformatted {
    /// It does not parse.
    Syntax(Vec<Diagnostic>),
    /// Its language does not say how its tokens group.
    NoLayout,
}

/// The edits that give a text its language's layout. Errors of names and types do not matter.
pub fn format(source: &Source, language: &dyn Language) -> Result<Vec<Edit>, Unformatted> {
    let structure = language.structure(source).ok_or(Unformatted::NoLayout)?;
    if !structure.errors.is_empty() {
        return Err(Unformatted::Syntax(structure.errors));
    }
    let mut items = items(source, &structure);
    let vocabulary = language.vocabulary();
    spacing::space(&mut items, language, &vocabulary);
    if vocabulary.blocks.is_empty() {
        lines::break_lines(&mut items, &structure, vocabulary.style);
    } else {
        levels::break_lines(&mut items, &structure);
    }
    if !vocabulary.has_line_ends {
        wrap::wrap(&mut items, vocabulary.style);
    }
    Ok(edits(source, &items, vocabulary.style.indent))
}

/// A token or a comment, with the white space that is to come before it.
struct Item<'a> {
    span: Span,
    text: &'a str,
    class: TokenClass,
    fixity: Option<Fixity>,
    /// How many line ends the text has before it.
    line_ends: usize,
    gap: Gap,
}

#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Space,
    Line(Line),
}

#[derive(Clone, Copy, PartialEq)]
struct Line {
    /// How many blocks it is in.
    level: usize,
    /// Whether it goes on with the line above.
    is_continuation: bool,
    follows_blank: bool,
}

impl Line {
    const fn at(level: usize) -> Self {
        Self { level, is_continuation: false, follows_blank: false }
    }

    /// A continuation goes in by two levels, which tells it from the body that may follow.
    const fn margin(self, indent: usize) -> usize {
        (self.level + if self.is_continuation { 2 } else { 0 }) * indent
    }
}

impl Item<'_> {
    fn is_comment(&self) -> bool {
        self.class == TokenClass::Comment
    }

    /// Its characters, with any space before it.
    fn width(&self) -> usize {
        self.text.chars().count() + usize::from(self.gap == Gap::Space)
    }
}

fn items<'a>(source: &'a Source, structure: &Structure) -> Vec<Item<'a>> {
    let mut operators = structure.operators.iter().peekable();
    let mut last_end = 0;
    let mut items = Vec::with_capacity(structure.tokens.len());
    for &Token { span, class } in &structure.tokens {
        // What looks like a no-break space may be half of a character in another encoding.
        let text = source.slice(span).trim_ascii_end();
        let span = Span::new(span.start, span.start + text.len() as u32);
        let line_ends = source.slice(Span::new(last_end, span.start)).matches('\n').count();
        last_end = span.end;
        let mut fixity = None;
        while let Some(&(_, noted)) = operators.next_if(|&&(start, _)| start <= span.start) {
            fixity = Some(noted);
        }
        items.push(Item { span, text, class, fixity, line_ends, gap: Gap::Space });
    }
    items
}

fn edits(source: &Source, items: &[Item<'_>], indent: usize) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut text = String::new();
    let mut last_end = None;
    let mut replace = |span: Span, text: &str| {
        if source.slice(span) != text {
            edits.push(Edit { span, text: text.into() });
        }
    };
    for item in items {
        text.clear();
        match item.gap {
            _ if last_end.is_none() => {}
            Gap::None => {}
            Gap::Space => text.push(' '),
            Gap::Line(line) => {
                text.push_str(if line.follows_blank { "\n\n" } else { "\n" });
                text.extend(std::iter::repeat_n(' ', line.margin(indent)));
            }
        }
        replace(Span::new(last_end.unwrap_or(0), item.span.start), &text);
        last_end = Some(item.span.end);
    }
    let rest = Span::new(last_end.unwrap_or(0), source.text().len() as u32);
    replace(rest, if items.is_empty() { "" } else { "\n" });
    edits
}
