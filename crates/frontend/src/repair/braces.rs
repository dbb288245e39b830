//! Braces that do not pair up.
//!
//! Counting alone blames the outermost block, which is seldom the one at fault. The indentation
//! shows what was meant.

use super::Repair;
use crate::Role;
use crate::messages::syntax as say;
use crate::token::{Kind, Lexeme};

/// A `{`, and the `}` that counting gives it.
#[derive(Clone, Copy)]
struct Pair {
    open: usize,
    close: Option<usize>,
}

impl Repair<'_> {
    pub(super) fn braces(&mut self) {
        let count = |kind| self.tokens.iter().filter(|token| token.kind == kind).count();
        let opens = count(Kind::OPEN_BRACE);
        let closes = count(Kind::CLOSE_BRACE);
        if opens > closes {
            self.close_blocks(opens - closes);
        } else if closes > opens {
            self.open_blocks(closes - opens);
        }
    }

    /// Closes each block that the indentation leaves without a `}`, up to `missing` of them.
    fn close_blocks(&mut self, mut missing: usize) {
        let indents = self.indents();
        let mut pairs = self.pairs().into_iter();
        let function = self.lexicon.kind_for(Role::Function);
        let word_else = self.lexicon.kind_for(Role::Else);
        let mut mended = Vec::with_capacity(self.tokens.len() + missing);
        let mut open: Vec<Pair> = Vec::new();
        for (index, &token) in self.tokens.iter().enumerate() {
            // An `else` needs a `}` right before it.
            let mut lacks_brace =
                Some(token.kind) == word_else && self.kind_before(index) != Kind::CLOSE_BRACE;
            while missing > 0
                && (token.starts_line && token.kind != Kind::LINE_END || lacks_brace)
                && let Some(&pair) = open.last()
            {
                let indent = indents[index];
                let own = indents[pair.open];
                let has_left = indent < own || indent == own && token.kind != Kind::CLOSE_BRACE;
                let is_suspect = match pair.close {
                    Some(close) => self.tokens[close].starts_line && indents[close] < own,
                    None => indents[pair.open + 1] > own || !self.tokens[pair.open + 1].starts_line,
                };
                let must_end = token.kind == Kind::END || Some(token.kind) == function;
                if !(must_end || lacks_brace || has_left && is_suspect) {
                    break;
                }
                // Code that is not indented does not show where its block ends.
                let is_sure = lacks_brace
                    || indents[index - 1] > own
                    || !self.tokens[pair.open + 1..index]
                        .iter()
                        .any(|inner| inner.starts_line || inner.kind == Kind::OPEN_BRACE);
                // One `}` is enough for an `else`.
                if !must_end {
                    lacks_brace = false;
                }
                let last = self.tokens[index - 1].span;
                let error = say::unclosed_brace(self.tokens[pair.open].span, Some(last));
                self.diagnostics.report(if is_sure {
                    error.with_replacement(last.after(), " }")
                } else {
                    error
                });
                mended.push(Lexeme {
                    kind: Kind::CLOSE_BRACE,
                    starts_line: true,
                    span: last.after(),
                });
                open.pop();
                missing -= 1;
            }
            match token.kind {
                Kind::OPEN_BRACE => open.extend(pairs.next()),
                Kind::CLOSE_BRACE => {
                    open.pop();
                }
                _ => {}
            }
            mended.push(token);
        }
        self.tokens = mended;
    }

    /// Opens or removes each `}` that is indented more than its block, up to `extra` of them.
    fn open_blocks(&mut self, mut extra: usize) {
        let indents = self.indents();
        let mut open: Vec<usize> = Vec::new();
        let mut headers = Vec::new();
        for index in 0..self.tokens.len() {
            let token = self.tokens[index];
            if token.kind == Kind::OPEN_BRACE {
                open.push(index);
            }
            if token.kind != Kind::CLOSE_BRACE || self.diagnostics.is_halted() {
                continue;
            }
            let is_too_deep = |&brace: &usize| token.starts_line && indents[index] > indents[brace];
            let inline = if extra > 0 { self.header_on_same_line(index) } else { None };
            if extra == 0 || inline.is_none() && !open.last().is_none_or(is_too_deep) {
                open.pop();
                continue;
            }
            extra -= 1;
            match inline.or_else(|| self.header_without_brace(index, &indents)) {
                Some(last) => {
                    self.diagnostics
                        .report(say::unopened_block(self.tokens[last].span, token.span));
                    headers.push(last);
                }
                None => self.mend(index, Kind::NOTHING, say::unopened(token.span, "}")),
            }
        }
        headers.sort_unstable();
        for last in headers.into_iter().rev() {
            let span = self.tokens[last].span.after();
            self.tokens
                .insert(last + 1, Lexeme { kind: Kind::OPEN_BRACE, starts_line: false, span });
        }
        self.drop_removed();
    }

    /// The last token of a header that is on the line of the `}` at `close` and lacks its `{`, as
    /// in `if x print(1); }`. The parser must have stopped right after it.
    fn header_on_same_line(&self, close: usize) -> Option<usize> {
        let is_brace = |at| matches!(self.kind(at), Kind::OPEN_BRACE | Kind::CLOSE_BRACE);
        let line =
            (0..close).rev().take_while(|&at| !self.tokens[at + 1].starts_line && !is_brace(at));
        let headers = [Role::If, Role::Else, Role::While, Role::For, Role::Function];
        let first = line.filter(|&at| self.lexicon.is(self.kind(at), &headers)).last()?;
        let body =
            (first + 1..close).find(|&at| self.faults.contains(&self.tokens[at].span.start))?;
        let last = self.kind(body - 1);
        let next = self.kind(body);
        let is_whole = (last.ends_operand() || last.is_word()) && !self.is_in_parentheses(body);
        (is_whole && (next == Kind::NAME || next.is_word())).then_some(body - 1)
    }

    /// The last token of the line that the `}` at `close` lines up with, if that is a header.
    fn header_without_brace(&self, close: usize, indents: &[u32]) -> Option<usize> {
        let last = (0..close).rev().find(|&index| indents[index] <= indents[close])?;
        let first = (0..=last).rev().find(|&index| self.tokens[index].starts_line)?;
        let has_body = last + 1 < close && indents[last] == indents[close];
        let starts_with_word = self.kind(first).is_word() || self.kind(first) == Kind::CLOSE_BRACE;
        (has_body && starts_with_word && !self.kind(last).ends_statement()).then_some(last)
    }

    /// For each token, the indentation of the line that it is on.
    fn indents(&self) -> Vec<u32> {
        let mut indent = 0;
        let mut indents = Vec::with_capacity(self.tokens.len());
        for token in &self.tokens {
            if token.starts_line && token.kind != Kind::LINE_END {
                indent = token.indent(self.source);
            }
            indents.push(indent);
        }
        indents
    }

    fn pairs(&self) -> Vec<Pair> {
        let mut pairs = Vec::new();
        let mut open = Vec::new();
        for (index, token) in self.tokens.iter().enumerate() {
            if token.kind == Kind::OPEN_BRACE {
                open.push(pairs.len());
                pairs.push(Pair { open: index, close: None });
            } else if token.kind == Kind::CLOSE_BRACE
                && let Some(pair) = open.pop()
            {
                pairs[pair].close = Some(index);
            }
        }
        pairs
    }
}
