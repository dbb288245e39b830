//! What the scanner finds.

use polyc::diagnostics::wording::visible_lines;
use polyc::frontend::Token;
use polyc::{Language, Locale, Source};
use serde::Serialize;

use crate::stage::{Line, Stage, to_json};

/// A text's tokens and comments.
#[derive(Clone, Debug)]
pub struct Tokens {
    source: Source,
    tokens: Vec<Token>,
}

#[derive(Serialize)]
struct JsonTokens<'a> {
    tokens: Vec<JsonToken<'a>>,
}

#[derive(Serialize)]
struct JsonToken<'a> {
    class: &'static str,
    text: &'a str,
    line: u32,
    column: u32,
}

impl Tokens {
    /// Scans a text, valid or not.
    pub fn new(source: &Source, language: &dyn Language) -> Self {
        Self { source: source.clone(), tokens: language.tokens(source) }
    }

    fn described(&self) -> impl Iterator<Item = JsonToken<'_>> {
        self.tokens.iter().map(|token| {
            let place = self.source.position(token.span.start);
            let text = self.source.slice(token.span);
            JsonToken { class: token.class.name(), text, line: place.line, column: place.column }
        })
    }
}

impl Stage for Tokens {
    fn lines(&self, _: Locale) -> Vec<Line> {
        let lines = self.described().map(|JsonToken { class, text, line, column }| {
            let place = format!("{line}:{column}");
            Line::new(format!("{place:<9} {class:<11} {}", visible_lines(text)), Some(line))
        });
        lines.collect()
    }

    fn json(&self, _: Locale) -> String {
        to_json(&JsonTokens { tokens: self.described().collect() })
    }
}
