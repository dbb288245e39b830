//! What a language does that its program does not say: inferred types and implicit conversions.

use polyc::Span;
use polyc::diagnostics::{Text, text};
use polyc::frontend::{Conversion, ConversionKind, Symbol};

use crate::Document;
use crate::document::touch;

/// Words to show inside a line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hint {
    /// Where they go.
    pub offset: u32,
    /// The words, with any space that they need.
    pub label: String,
    /// What they show.
    pub kind: HintKind,
    /// The same in a sentence, with code between backticks.
    pub meaning: Text,
}

/// What a [`Hint`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HintKind {
    /// A variable's type, as in `let n: int`.
    Type,
    /// The type that a value becomes, as in `n → real` or `(a + b) → real`.
    Conversion,
}

impl Document {
    /// The hints that are in `span`, in order.
    pub fn hints(&self, span: Span) -> Vec<Hint> {
        let touches = |other: Span| touch(other, span);
        let inferred = self.analysis.definitions.iter().filter(|symbol| symbol.is_inferred);
        let inferred = inferred.filter(|symbol| touches(symbol.span));
        let mut conversions: Vec<_> = (self.analysis.conversions.iter())
            .filter(|found| found.kind == ConversionKind::Implicit && touches(found.span))
            .collect();
        // Where two end together, the inner one comes first.
        conversions.sort_by_key(|conversion| conversion.span.range().len());
        let mut hints: Vec<_> = inferred.filter_map(|symbol| self.type_hint(symbol)).collect();
        hints.extend(conversions.into_iter().flat_map(|found| self.conversion_hints(found)));
        hints.retain(|hint| touches(Span::new(hint.offset, hint.offset)));
        hints.sort_by_key(|hint| hint.offset);
        hints
    }

    fn type_hint(&self, symbol: &Symbol) -> Option<Hint> {
        let name = &symbol.name;
        let ty = self.language.type_name(symbol.ty?);
        let title = self.language.title();
        let meaning = text!(
            "{title} gives `{name}` the type `{ty}` by itself.",
            "{title} infere o tipo `{ty}` para `{name}`."
        );
        Some(Hint {
            offset: symbol.span.end,
            label: format!(": {ty}"),
            kind: HintKind::Type,
            meaning,
        })
    }

    fn conversion_hints(&self, conversion: &Conversion) -> Vec<Hint> {
        let span = conversion.span;
        let title = self.language.title();
        let from = self.language.type_name(conversion.from);
        let to = self.language.type_name(conversion.to);
        let meaning = text!(
            "{title} converts this `{from}` to `{to}` by itself.",
            "{title} converte este `{from}` para `{to}` implicitamente."
        );
        let hint = |offset, label| Hint {
            offset,
            label,
            kind: HintKind::Conversion,
            meaning: meaning.clone(),
        };
        if self.is_one_operand(span) {
            vec![hint(span.end, format!(" → {to}"))]
        } else {
            vec![hint(span.start, "(".into()), hint(span.end, format!(") → {to}"))]
        }
    }

    /// Whether a value is one token, with or without brackets after it, or is in brackets.
    fn is_one_operand(&self, value: Span) -> bool {
        let tokens = self.code_from(value.start).take_while(|token| token.span.end <= value.end);
        let mut depth = 0;
        for (position, token) in tokens.enumerate() {
            match self.text(token) {
                "(" | "[" => depth += 1,
                _ if depth == 0 && position > 0 => return false,
                ")" | "]" => depth -= 1,
                _ => {}
            }
        }
        true
    }
}
