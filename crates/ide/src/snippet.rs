//! A statement as text with fields to fill in.

use polyc::frontend::{Template, TokenClass, Vocabulary};
use polyc::{Language, Source, Span};

/// Text to insert. A line inside a block starts with a tab for each level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snippet {
    /// Its parts, in order.
    pub pieces: Vec<Piece>,
}

/// A part of a [`Snippet`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Text that stays.
    Text(String),
    /// Text to replace, with its number from 1. Fields with one number change together.
    Field(usize, String),
}

impl Snippet {
    pub(crate) fn of(
        template: &Template,
        language: &dyn Language,
        vocabulary: &Vocabulary,
    ) -> Self {
        let marked = if template.marked.contains('‹') {
            template.marked.to_owned()
        } else {
            with_names_and_literals_marked(template.marked, language)
        };
        let mut snippet = Self::default();
        let mut fields = Vec::new();
        let lines = if vocabulary.blocks.is_empty() {
            in_lines(&marked, vocabulary.style.has_lone_braces)
        } else {
            in_lines_between_words(&marked, vocabulary)
        };
        let laid_out = lines.replace('…', "‹›");
        let mut parts = laid_out.split(['‹', '›']);
        while let Some(text) = parts.next() {
            if !text.is_empty() {
                snippet.pieces.push(Piece::Text(text.into()));
            }
            let Some(field) = parts.next() else { break };
            let is_name = field.starts_with(char::is_alphabetic);
            // A name that comes again is the same field.
            let number = match fields.iter().position(|&other| other == field) {
                Some(earlier) if is_name => earlier + 1,
                _ => {
                    fields.push(field);
                    fields.len()
                }
            };
            snippet.pieces.push(Piece::Field(number, field.into()));
        }
        snippet
    }

    /// The text with each field as it starts.
    pub fn text(&self) -> String {
        self.pieces.iter().map(|(Piece::Text(text) | Piece::Field(_, text))| &**text).collect()
    }
}

/// Marks the fields of a sample that has no marks: its numbers, and its names except called ones.
fn with_names_and_literals_marked(sample: &str, language: &dyn Language) -> String {
    let source = Source::new("", sample);
    let is_field = |class, span: Span| {
        matches!(class, TokenClass::Name | TokenClass::Number)
            && !sample[span.end as usize..].starts_with('(')
    };
    let fields = language.tokens(&source).into_iter().filter(|it| is_field(it.class, it.span));
    let mark = |span| crate::Edit { span, text: format!("‹{}›", source.slice(span)) };
    crate::edited(&source, &fields.map(|field| mark(field.span)).collect::<Vec<_>>())
}

fn in_lines(sample: &str, has_lone_braces: bool) -> String {
    let lines = sample.replace("{ ", "{\n\t").replace(" }", "\n}");
    if has_lone_braces { lines.replace(" {", "\n{").replace("} ", "}\n") } else { lines }
}

/// A keyword that starts a body and has no part in the header, as `begin`, gets a line of its own.
fn in_lines_between_words(sample: &str, vocabulary: &Vocabulary) -> String {
    let stands_alone = |spelling| {
        let word = vocabulary.word(spelling);
        word.is_some_and(|word| word.class == TokenClass::Keyword && word.role.is_none())
    };
    let mut lines = Vec::new();
    let mut parts = sample.split('…').map(str::trim).peekable();
    while let Some(part) = parts.next() {
        let has_body = parts.peek().is_some();
        match part.rsplit_once(' ') {
            Some((header, last)) if has_body && stands_alone(last) => lines.extend([header, last]),
            _ => lines.push(part),
        }
        if has_body {
            lines.push("\t…");
        }
    }
    lines.join("\n")
}
