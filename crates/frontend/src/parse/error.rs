//! The place where the parser stopped.

use polyc_diagnostics::{Source, Span, Text};

use crate::token::{Kind, Lexeme};
use crate::{Lexicon, TokenClass, messages};

/// The one thing that the grammar needs at some point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expected {
    /// This word or symbol.
    Token(&'static str),
    /// This closing bracket, for the opening one at this place.
    Closing(&'static str, Span),
    /// A name.
    Name,
    /// A type.
    Type,
    /// An expression.
    Expression,
    /// A statement.
    Statement,
    /// Anything else: the token is a sign that the language does not have.
    OwnSign,
    /// The end of the line, which ends a statement.
    LineEnd,
}

/// A token that the grammar cannot take, and what is around it: see
/// [`Definition::diagnose`](crate::Definition::diagnose).
#[derive(Clone, Copy, Debug)]
pub struct SyntaxError<'a> {
    pub(crate) source: &'a Source,
    pub(crate) lexicon: &'static Lexicon,
    pub(crate) tokens: &'a [Lexeme],
    /// The index of the first token of the statement.
    pub(crate) statement: usize,
    pub(crate) position: usize,
    pub(crate) expected: Expected,
    /// Whether an operand of an expression ends just before it.
    pub(crate) follows_operand: bool,
}

/// A token near a [`SyntaxError`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Nearby {
    /// The word or sign that it is. It is empty for a name or a literal.
    pub spelling: &'static str,
    /// What it is.
    pub class: TokenClass,
    /// Where it is.
    pub span: Span,
    /// Whether it is the first on its line.
    pub starts_line: bool,
}

impl SyntaxError<'_> {
    /// What the grammar needs here.
    pub const fn expected(&self) -> Expected {
        self.expected
    }

    /// The token that is here instead.
    pub fn token(&self) -> Nearby {
        self.describe(self.found())
    }

    /// The statement's tokens before it.
    pub fn before(&self) -> impl DoubleEndedIterator<Item = Nearby> {
        self.tokens[self.statement..self.position].iter().map(|&token| self.describe(token))
    }

    /// The tokens after it on its line.
    pub fn after(&self) -> impl Iterator<Item = Nearby> {
        let line =
            self.tokens.iter().skip(self.position + 1).take_while(|token| !token.starts_line);
        line.map(|&token| self.describe(token))
    }

    /// The source text at `span`, for a message to quote.
    pub fn text(&self, span: Span) -> &str {
        self.source.slice(span)
    }

    /// A hint that shows the [sample](crate::Dialect::samples) with `word` in it.
    pub fn sample(&self, word: &str) -> Option<Text> {
        messages::sample(word, self.lexicon)
    }

    pub(crate) fn found(self) -> Lexeme {
        self.tokens[self.position]
    }

    pub(crate) fn previous(self) -> Lexeme {
        let before = self.tokens[..self.position].iter().rfind(|it| it.kind != Kind::LINE_END);
        before.copied().unwrap_or(self.tokens[0])
    }

    pub(crate) fn first(self) -> Lexeme {
        self.tokens[self.statement]
    }

    pub(crate) fn next_kind(self) -> Kind {
        self.tokens.get(self.position + 1).map_or(Kind::END, |next| next.kind)
    }

    pub(crate) fn word(self, token: Lexeme) -> Option<&'static str> {
        if token.kind.is_word() { self.lexicon.spelling(token.kind) } else { None }
    }

    /// Whether what is missing belongs at the end of the line before.
    pub(crate) fn is_after_line_end(self) -> bool {
        self.found().starts_line && self.position > self.statement
    }

    fn describe(&self, Lexeme { kind, starts_line, span }: Lexeme) -> Nearby {
        let spelling = self.lexicon.spelling(kind).unwrap_or_default();
        Nearby { spelling, class: self.lexicon.class(kind), span, starts_line }
    }
}
