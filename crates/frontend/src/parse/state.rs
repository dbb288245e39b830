//! What the rules share while they parse one source.

use std::borrow::Cow;

use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use polyc_diagnostics::{Diagnostic, Source, Span};

use super::{Expected, Tokens};
use crate::faults::Faults;
use crate::messages::syntax::{self as say, Surroundings};
use crate::scan::invisible::visible;
use crate::syntax::Arena;
use crate::token::{Kind, Lexeme};
use crate::{Dialect, MAX_EXPRESSION_NESTING};

/// The parser's state.
pub struct State<'a> {
    pub(super) arena: &'a Arena,
    pub(super) source: &'a Source,
    text: &'a str,
    is_ascii: bool,
    pub(super) dialect: &'static Dialect,
    pub(super) tokens: Tokens<'a>,
    pub(super) faults: Faults,
    pub(super) is_recovering: bool,
    /// The first token of the statement being parsed.
    pub(super) statement: usize,
    /// The first token that a fault here would put in doubt.
    pub(super) unsettled: usize,
    /// The token at which recovery started.
    fault: usize,
    pub(super) open_blocks: u32,
    pub(super) expression_depth: u32,
}

impl<'a> State<'a> {
    pub(super) fn new(
        arena: &'a Arena,
        source: &'a Source,
        dialect: &'static Dialect,
        tokens: Tokens<'a>,
        faults: Faults,
    ) -> Self {
        Self {
            arena,
            source,
            text: source.text(),
            is_ascii: source.text().is_ascii(),
            dialect,
            tokens,
            is_recovering: faults.is_halted(),
            faults,
            statement: 0,
            unsettled: 0,
            fault: 0,
            open_blocks: 0,
            expression_depth: 0,
        }
    }

    #[inline]
    pub(super) fn kind_at(&self, position: usize) -> Kind {
        if self.is_recovering { Kind::NOTHING } else { self.tokens[position].kind }
    }

    /// The text of a name or a number.
    #[inline]
    pub(super) fn spelling(&self, span: Span) -> &'a str {
        let text = &self.text[span.range()];
        if self.is_ascii { text } else { self.without_invisibles(text) }
    }

    #[inline(never)]
    fn without_invisibles(&self, text: &'a str) -> &'a str {
        match visible(text) {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.arena.text(&text),
        }
    }

    /// The span of the tokens from `start` up to `end`, which may be none.
    #[inline]
    pub(super) fn span_of(&self, start: usize, end: usize) -> Span {
        let first = self.tokens[start].span;
        if end > start {
            Span::new(first.start, self.tokens[end - 1].span.end)
        } else {
            first.before()
        }
    }

    pub(super) fn surroundings(&self, position: usize) -> Surroundings<'a> {
        let Self { source, dialect, tokens, statement, .. } = *self;
        Surroundings { source, dialect, tokens, statement, position }
    }

    /// Reports a fault that leaves the meaning clear, so that parsing goes on.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.faults.report(diagnostic);
        self.is_recovering |= self.faults.is_halted();
    }

    /// Reports the token at `position`, unless its fault has been already, and starts recovery.
    pub(super) fn fail(&mut self, position: usize, expected: Expected) {
        if self.is_recovering {
            return;
        }
        let invalid = self.invalid_token_near(position);
        if invalid.is_none() {
            self.report(say::unexpected(self.surroundings(position), expected));
        }
        (self.is_recovering, self.fault) = (true, invalid.unwrap_or(position));
    }

    /// A token at `position`, or just after it in its statement, that has been reported. It says
    /// more than the parser could: `a: int` in PogLang is about the `:`, not about the `a`.
    fn invalid_token_near(&self, position: usize) -> Option<usize> {
        let continues = |&at: &usize| {
            at == position
                || !self.tokens[at].starts_line && !self.tokens[at - 1].kind.ends_statement()
        };
        let mut near = (position..self.tokens.len()).take(3).take_while(continues);
        near.find(|&at| self.tokens[at].kind == Kind::INVALID)
    }

    /// Ends recovery before the token at `position`. What was passed over is not to be checked.
    pub(super) fn resume(&mut self, position: usize) {
        self.faults.damage(self.span_of(self.unsettled.min(position), position));
        if self.is_recovering {
            self.faults.note_aftermath(self.span_of((self.fault + 1).min(position), position));
        }
        self.unsettled = position;
        self.is_recovering = self.faults.is_halted();
    }

    /// Goes one level into an expression, at the token `span`.
    #[inline]
    pub(super) fn descend(&mut self, span: Span) {
        self.expression_depth += 1;
        if self.expression_depth > MAX_EXPRESSION_NESTING {
            self.halt(say::expression_too_deep(span));
        }
    }

    #[cold]
    pub(super) fn halt(&mut self, diagnostic: Diagnostic) {
        self.faults.halt(diagnostic);
        self.is_recovering = true;
    }
}

/// The Pratt parser takes an operator before it knows that it binds, and may hand it back.
impl<'a> Inspector<'a, Tokens<'a>> for State<'a> {
    type Checkpoint = u32;

    #[inline]
    fn on_token(&mut self, _: &Lexeme) {}

    #[inline]
    fn on_save<'parse>(&self, _: &Cursor<'a, 'parse, Tokens<'a>>) -> u32 {
        self.expression_depth
    }

    #[inline]
    fn on_rewind<'parse>(&mut self, checkpoint: &Checkpoint<'a, 'parse, Tokens<'a>, u32>) {
        self.expression_depth = *checkpoint.inspector();
    }
}
