//! What every stage can do.

use std::fmt;

use polyc::diagnostics::{Code, Text, codes, text};
use polyc::{Locale, Source, Span};
use serde::Serialize;

use crate::Picture;
use crate::picture::MAX_ITEMS;

/// A stage of the compiler, as it is shown.
pub trait Stage {
    /// Its text, line by line.
    fn lines(&self, locale: Locale) -> Vec<Line>;

    /// One JSON object, on one line. Its names are English in every locale.
    fn json(&self, locale: Locale) -> String;

    /// Its text.
    fn text(&self, locale: Locale) -> String {
        self.lines(locale).into_iter().map(|line| line.text + "\n").collect()
    }

    /// Its picture. Only a tree and a graph have one.
    fn picture(&self, _locale: Locale) -> Result<Picture, CannotDraw> {
        Err(CannotDraw::NoPicture)
    }
}

/// One line of a stage's text.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// The text, without a line end.
    pub text: String,
    /// The number of the source line that it comes from.
    pub line: Option<u32>,
    /// What it does, if it is an instruction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meaning: Option<String>,
}

impl Line {
    pub(crate) fn new(text: impl Into<String>, line: Option<u32>) -> Self {
        Self { text: text.into(), line, meaning: None }
    }
}

/// Why there is no tree or picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CannotDraw {
    /// The language, which has this title, does not show its tree.
    NoTree(&'static str),
    /// The stage is only text.
    NoPicture,
    /// It would have this many nodes or instructions.
    TooLarge(usize),
}

impl CannotDraw {
    /// The stable code that `polyc explain` takes.
    pub const fn code(&self) -> Code {
        codes::CANNOT_DRAW
    }

    /// The reason.
    pub fn text(&self) -> Text {
        match self {
            Self::NoTree(language) => text!(
                "{language} has no syntax tree to show",
                "{language} não tem árvore sintática para mostrar"
            ),
            Self::NoPicture => text!(
                "only the syntax tree and the control-flow graph have pictures",
                "só a árvore sintática e o grafo de fluxo de controle podem ser desenhados"
            ),
            Self::TooLarge(items) => text!(
                "the picture is too large: it would have {items} nodes or instructions, and the limit is {MAX_ITEMS}",
                "a figura é grande demais: teria {items} nós ou instruções, e o limite é {MAX_ITEMS}"
            ),
        }
    }
}

impl fmt::Display for CannotDraw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text().get(Locale::English))
    }
}

impl std::error::Error for CannotDraw {}

/// The line on which a span starts. What the source does not write has an empty span, and no line.
pub(crate) fn line_of(span: Span, source: &Source) -> Option<u32> {
    (span.start < span.end).then(|| source.position(span.start).line)
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("these types have no map, so nothing can fail")
}
