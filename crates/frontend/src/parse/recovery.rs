//! Where to go on after a syntax error.

use super::state::State;
use crate::repair::ends_do_loop;
use crate::token::Kind;
use crate::{Role, TokenClass};

/// How many tokens of a line are looked at for a guess.
const MAX_LOOKAHEAD: usize = 64;

impl State<'_> {
    /// The `{` that ends the header, of an `if` or a function, in which `position` is.
    pub(super) fn brace_after_header(&self, position: usize) -> Option<usize> {
        let ends_search = |&at: &usize| match self.tokens[at].kind {
            Kind::OPEN_BRACE | Kind::CLOSE_BRACE | Kind::END => true,
            _ => self.looks_like_new_statement(at),
        };
        let found = (position..self.tokens.len()).find(ends_search)?;
        (self.tokens[found].kind == Kind::OPEN_BRACE).then_some(found)
    }

    /// Where the statement after a broken one starts. The broken one began at `start`, and the
    /// parser has got to `position`.
    pub(super) fn next_statement(&self, start: usize, position: usize) -> usize {
        let mut at = position;
        loop {
            match self.tokens[at].kind {
                Kind::END | Kind::CLOSE_BRACE | Kind::LINE_END => return at,
                _ if at > start && self.is_body_end(at) => return at,
                _ if self.ends_lines
                    && at > start
                    && self.tokens[at - 1].kind == Kind::LINE_END =>
                {
                    return at;
                }
                Kind::SEMICOLON if self.ends_lines => at += 1,
                _ if at > start && self.looks_like_new_statement(at) => return at,
                Kind::SEMICOLON if !self.is_inside_parentheses(at) => return at + 1,
                Kind::OPEN_BRACE => {
                    at = self.after_block(at);
                    let next = self.tokens[at];
                    let ends_do = !next.starts_line && ends_do_loop(self.source.slice(next.span));
                    if !ends_do && !self.is_else(next.kind) {
                        return at + usize::from(next.kind == Kind::SEMICOLON);
                    }
                }
                _ => at += 1,
            }
        }
    }

    pub(super) fn may_start_statement(&self, at: usize) -> bool {
        let kind = self.tokens[at].kind;
        let word = self.lexicon.spelling(kind);
        kind == Kind::NAME || word.is_some_and(|word| self.lexicon.starts_statement(word))
    }

    /// Whether what starts at `at` could be nothing but a statement.
    pub(super) fn is_surely_statement(&self, at: usize) -> bool {
        let kind = self.tokens[at].kind;
        if kind != Kind::NAME {
            return self.may_start_statement(at);
        }
        let next = self.tokens[at + 1].kind;
        let is_assign = |kind| self.lexicon.is(kind, &[Role::Assign]);
        let line = self.tokens[at + 1..].iter().take_while(|token| !token.starts_line);
        let mut ahead = line.take(MAX_LOOKAHEAD).map(|token| token.kind);
        is_assign(next)
            || next == Kind::OPEN_BRACKET && ahead.any(is_assign)
            || next == Kind::OPEN_PAREN && self.operand_end != at
    }

    fn is_else(&self, kind: Kind) -> bool {
        self.lexicon.is(kind, &[Role::Else])
    }

    fn looks_like_new_statement(&self, at: usize) -> bool {
        let token = self.tokens[at];
        if !token.starts_line {
            return false;
        }
        let previous = self.tokens[at.saturating_sub(1)].kind;
        let is_dangling = self.lexicon.class(previous) == TokenClass::Operator
            || matches!(previous, Kind::OPEN_PAREN | Kind::OPEN_BRACKET);
        match self.lexicon.class(token.kind) {
            _ if previous == Kind::COMMA || self.is_else(token.kind) => false,
            TokenClass::Keyword | TokenClass::Type => true,
            TokenClass::Name => !is_dangling,
            _ => false,
        }
    }

    /// Whether a `)` later on the line closes something from before `at`, as in C's `for`.
    fn is_inside_parentheses(&self, at: usize) -> bool {
        let mut depth = 0;
        let line = self.tokens[at + 1..].iter().take_while(|token| !token.starts_line);
        for token in line.take(MAX_LOOKAHEAD) {
            match token.kind {
                Kind::OPEN_PAREN => depth += 1,
                Kind::CLOSE_PAREN if depth == 0 => return true,
                Kind::CLOSE_PAREN => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// The token after the `}` that closes the `{` at `open`, or else the end.
    fn after_block(&self, open: usize) -> usize {
        let mut depth = 0;
        for at in open..self.tokens.len() {
            match self.tokens[at].kind {
                Kind::OPEN_BRACE => depth += 1,
                Kind::CLOSE_BRACE if depth == 1 => return at + 1,
                Kind::CLOSE_BRACE => depth -= 1,
                _ => {}
            }
        }
        self.tokens.len() - 1
    }
}
