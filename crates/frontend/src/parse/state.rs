//! What the rules share while they parse one source.

use std::borrow::Cow;

use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use polyc_diagnostics::{Diagnostic, Source, Span};

use super::closers::WordBlocks;
use super::{Expected, Layout, SyntaxError, Tokens};
use crate::diagnostics::Diagnostics;
use crate::messages::{blocks, syntax as say};
use crate::scan::invisible::visible;
use crate::syntax::Arena;
use crate::token::{Kind, Lexeme};
use crate::{Lexicon, MAX_EXPRESSION_NESTING};

/// The parser's state.
pub struct State<'a> {
    pub(super) arena: &'a Arena,
    pub(super) source: &'a Source,
    text: &'a str,
    is_ascii: bool,
    pub(super) lexicon: &'static Lexicon,
    pub(super) tokens: Tokens<'a>,
    pub(super) diagnostics: Diagnostics,
    pub(super) layout: Layout,
    pub(super) is_recovering: bool,
    /// The first token of the statement being parsed.
    pub(super) statement: usize,
    /// The first token that an error here would mark as unparsed.
    pub(super) unconfirmed: usize,
    /// The token at which recovery started.
    fault: usize,
    /// The token after the last operand.
    pub(super) operand_end: usize,
    pub(super) open_blocks: u32,
    /// How many [runs of statements](super::Grammar::statements_until) are open.
    pub(super) open_runs: u32,
    pub(super) expression_depth: u32,
    pub(super) word_blocks: WordBlocks,
    /// Whether a statement ends with its line.
    pub(super) ends_lines: bool,
    /// The end of the last line that was reported for having two statements.
    pub(super) crowded_until: usize,
}

impl<'a> State<'a> {
    pub(super) fn new(
        arena: &'a Arena,
        source: &'a Source,
        lexicon: &'static Lexicon,
        tokens: Tokens<'a>,
        diagnostics: Diagnostics,
    ) -> Self {
        Self {
            arena,
            source,
            text: source.text(),
            is_ascii: source.text().is_ascii(),
            lexicon,
            tokens,
            is_recovering: diagnostics.is_halted(),
            diagnostics,
            layout: Layout::default(),
            statement: 0,
            unconfirmed: 0,
            fault: 0,
            operand_end: usize::MAX,
            open_blocks: 0,
            open_runs: 0,
            expression_depth: 0,
            word_blocks: WordBlocks::new(lexicon),
            ends_lines: lexicon.roles.has_line_ends,
            crowded_until: 0,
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

    pub(super) fn error(&self, position: usize, expected: Expected) -> SyntaxError<'a> {
        let Self { source, lexicon, tokens, statement, .. } = *self;
        SyntaxError {
            source,
            lexicon,
            tokens,
            statement,
            position,
            expected,
            follows_operand: self.operand_end == position,
        }
    }

    /// Reports a fault that leaves the meaning clear, so that parsing goes on.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
        self.is_recovering |= self.diagnostics.is_halted();
    }

    /// Reports the token at `position`, unless its fault has been already, and starts recovery.
    pub(super) fn fail(&mut self, position: usize, expected: Expected) {
        if self.is_recovering {
            return;
        }
        let invalid = self.invalid_token_near(position);
        if invalid.is_none() {
            let error = self.error(position, expected);
            let general = blocks::unexpected(error, self.word_blocks.section)
                .unwrap_or_else(|| say::unexpected(error));
            self.report((self.lexicon.diagnose)(&error, general));
        }
        self.abandon(invalid.unwrap_or(position));
    }

    /// Starts recovery at the token at `position`, whose fault has been reported.
    pub(super) const fn abandon(&mut self, position: usize) {
        self.is_recovering = true;
        self.fault = position;
    }

    /// The position of the last token before `position` that has any text.
    pub(super) fn before(&self, position: usize) -> usize {
        self.tokens[..position].iter().rposition(|it| it.kind != Kind::LINE_END).unwrap_or(0)
    }

    /// An invalid token at `position`, or just after it in its statement. Its error says more than
    /// the parser could: in a language with no `:`, the fault in `a: int` is the `:`, not the `a`.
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
        self.diagnostics.mark_unparsed(self.span_of(self.unconfirmed.min(position), position));
        if self.is_recovering {
            self.diagnostics.mark_skipped(self.span_of((self.fault + 1).min(position), position));
        }
        self.unconfirmed = position;
        self.is_recovering = self.diagnostics.is_halted();
    }

    /// Goes one level into an expression, at the token `span`.
    #[inline]
    pub(super) fn descend(&mut self, span: Span) {
        self.expression_depth += 1;
        if self.expression_depth > MAX_EXPRESSION_NESTING {
            self.abort(say::expression_too_deep(span));
        }
    }

    #[cold]
    pub(super) fn abort(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.abort(diagnostic);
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
