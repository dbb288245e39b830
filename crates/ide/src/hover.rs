//! What a name, a word or an expression is.

use polyc::diagnostics::{Text, text};
use polyc::frontend::{Token, TokenClass};
use polyc::{Span, SymbolKind};

use crate::Document;

/// What to show over a piece of text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hover {
    /// The piece.
    pub span: Span,
    /// A name's declaration, a word's sample, or an expression's type.
    pub code: Option<String>,
    /// What it is, with code between backticks.
    pub meaning: Option<Text>,
    /// The program's own comment on it. This is plain text.
    pub comment: Option<String>,
}

impl Document {
    /// What is at `offset`, or else the name that ends there.
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let token = self.token_at(offset).filter(|token| token.class != TokenClass::Comment);
        let of_word = token.and_then(|token| self.hover_word(token));
        let of_name = self.hover_name(offset);
        let of_expression = || {
            let expression = self.analysis.expression_at(token?.span.start)?;
            let code = Some(self.language.type_name(expression.ty));
            Some(Hover { span: expression.span, code, meaning: None, comment: None })
        };
        match of_name {
            Some(name) if name.span.contains(offset) => Some(name),
            name => of_word.or(name).or_else(of_expression),
        }
    }

    fn hover_name(&self, offset: u32) -> Option<Hover> {
        let (span, definition) = self.name_at(offset)?;
        let symbol = &self.analysis.definitions[definition];
        let meaning = if self.analysis.entry == Some(definition) {
            text!(
                "The function where the program starts.",
                "A função principal: a execução começa por ela."
            )
        } else {
            meaning_of(symbol.kind, self.line(symbol.span.start))
        };
        Some(Hover {
            span,
            code: Some(self.declaration(symbol)),
            meaning: Some(meaning),
            comment: self.description(symbol),
        })
    }

    fn hover_word(&self, token: &Token) -> Option<Hover> {
        let word = self.vocabulary().word(self.text(token))?;
        let is_explained = match word.class {
            TokenClass::Name => self.follows_dot(token.span.start),
            // A sign can have several meanings: in a PogLang condition, `=` compares.
            TokenClass::Operator | TokenClass::Punctuation => word.sample.is_some(),
            _ => true,
        };
        if !is_explained {
            return None;
        }
        let meaning = Some(word.meaning.clone()?);
        Some(Hover { span: token.span, code: word.sample.clone(), meaning, comment: None })
    }

    pub(crate) fn follows_dot(&self, offset: u32) -> bool {
        self.code_before(offset).next().is_some_and(|before| self.text(before) == ".")
    }
}

fn meaning_of(kind: SymbolKind, line: u32) -> Text {
    let what = match kind {
        SymbolKind::Function => text!("A function", "Uma função"),
        SymbolKind::Parameter => text!("A parameter", "Um parâmetro"),
        SymbolKind::Counter => text!("A loop's counter", "O contador de um laço"),
        _ => text!("A variable", "Uma variável"),
    };
    text!("{what}, from line {line}.", "{what}. A declaração está na linha {line}."; what)
}
