//! What the scanner finds.

use polyc::diagnostics::wording::visible_lines;
use polyc::frontend::{Token, TokenClass};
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
    fn lines(&self, locale: Locale) -> Vec<Line> {
        let longest = [TokenClass::Keyword, TokenClass::Punctuation];
        let [keyword, punctuation] = longest.map(|class| class_name(class, locale).chars().count());
        let width = keyword.max(punctuation);
        let mut lines = Vec::new();
        for (token, JsonToken { text, line, column, .. }) in
            self.tokens.iter().zip(self.described())
        {
            let (place, class) = (format!("{line}:{column}"), class_name(token.class, locale));
            let text = format!("{place:<9} {class:<width$} {}", visible_lines(text));
            lines.push(Line::new(text, Some(line)));
        }
        lines
    }

    fn json(&self, _: Locale) -> String {
        to_json(&JsonTokens { tokens: self.described().collect() })
    }
}

fn class_name(class: TokenClass, locale: Locale) -> &'static str {
    if locale != Locale::Portuguese {
        return class.name();
    }
    match class {
        TokenClass::Keyword => "palavra reservada",
        TokenClass::Type => "tipo",
        TokenClass::Name => "identificador",
        TokenClass::Number => "número",
        TokenClass::String => "string",
        TokenClass::Char => "caractere",
        TokenClass::Operator => "operador",
        TokenClass::Punctuation => "pontuação",
        TokenClass::Comment => "comentário",
        TokenClass::Error => "erro",
        _ => class.name(),
    }
}
