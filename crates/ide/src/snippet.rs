//! A statement as text with fields to fill in.

use polyc::frontend::{Template, TokenClass};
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
    pub(crate) fn of(template: &Template, language: &dyn Language, has_lone_braces: bool) -> Self {
        let marked = match template.marked.contains('‹') {
            true => template.marked.to_owned(),
            false => with_names_and_literals_marked(template.marked, language),
        };
        let (mut snippet, mut fields) = (Self::default(), Vec::new());
        let laid_out = in_lines(&marked, has_lone_braces).replace('…', "‹›");
        let mut parts = laid_out.split(['‹', '›']);
        while let Some(text) = parts.next() {
            snippet.pieces.extend((!text.is_empty()).then(|| Piece::Text(text.into())));
            let Some(field) = parts.next() else { break };
            let is_name = field.starts_with(char::is_alphabetic);
            let earlier = fields.iter().position(|&other| is_name && other == field);
            let number = earlier.unwrap_or_else(|| {
                fields.push(field);
                fields.len() - 1
            });
            snippet.pieces.push(Piece::Field(number + 1, field.into()));
        }
        snippet
    }

    /// The text with each field as it starts.
    pub fn text(&self) -> String {
        self.pieces.iter().map(|(Piece::Text(text) | Piece::Field(_, text))| &**text).collect()
    }
}

/// For a sample that has no marks of its own. A function that it names is meant as it is.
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
