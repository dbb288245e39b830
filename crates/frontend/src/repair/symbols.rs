//! Symbols that the language does not have.

use polyc_diagnostics::Diagnostic;

use super::Repair;
use super::habits::{self, Advice};
use crate::Role;
use crate::dialect::listed;
use crate::messages::habits as say;
use crate::parse::{Expected, SyntaxError};
use crate::token::{Kind, KindSet};

/// How many tokens back a statement's start is looked for.
const MAX_LOOKBEHIND: usize = 100;

impl Repair<'_> {
    pub(super) fn symbols(&mut self) {
        let own = self.lexicon.symbols.split_ascii_whitespace();
        let own: KindSet = own.filter_map(Kind::from_symbol).collect();
        // One foreign construct can have several symbols, such as `v[i]` or `a ? b : c`.
        let mut is_statement_lost = false;
        for index in 0..self.tokens.len() {
            if self.diagnostics.is_halted() {
                break;
            }
            if self.starts_statement(index) {
                is_statement_lost = false;
            }
            let kind = self.kind(index);
            if !own.contains(kind)
                && let Some(symbol) = kind.symbol()
            {
                if is_statement_lost {
                    self.tokens[index].kind = Kind::INVALID;
                } else {
                    self.symbol(index, symbol);
                }
            }
            if self.kind(index) == Kind::INVALID {
                is_statement_lost = true;
            }
        }
        self.drop_removed();
    }

    fn symbol(&mut self, index: usize, symbol: &'static str) {
        let span = self.tokens[index].span;
        let lexicon = self.lexicon;
        let (kind, fault) = match (symbol, habits::advice(symbol, lexicon)) {
            (";", _) if self.is_between_arguments(index) && lexicon.has(",") => {
                (Kind::COMMA, self.swap(index, ","))
            }
            (";", _) => {
                let next = self.tokens[index + 1];
                let is_tight = next.span.start == span.end && !next.starts_line;
                (Kind::NOTHING, say::semicolon(span, is_tight, lexicon))
            }
            ("++" | "--" | "+=" | "-=" | "*=" | "/=" | "%=", _) => {
                (Kind::INVALID, say::update(span, symbol, self.update(index, symbol), lexicon))
            }
            (_, Some(Advice::Swap(local))) => (
                lexicon.kind(local).unwrap_or(Kind::INVALID),
                say::spaced(self.swap(index, local), self.source),
            ),
            (_, Some(Advice::Explain(how))) => {
                (Kind::INVALID, say::absent(span, symbol, how, lexicon))
            }
            _ => (Kind::INVALID, say::unknown_symbol(span, symbol, lexicon)),
        };
        let error = SyntaxError {
            source: self.source,
            lexicon,
            tokens: &self.tokens,
            statement: self.statement_start(index),
            position: index,
            expected: Expected::OwnSign,
            follows_operand: self.kind_before(index).ends_operand(),
        };
        let fault = (lexicon.diagnose)(&error, fault);
        self.mend(index, kind, fault);
    }

    /// The error for a token that `local` can take the place of.
    pub(super) fn swap(&self, index: usize, local: &str) -> Diagnostic {
        let mut error = say::swap(self.tokens[index].span, &self.text(index), local, self.lexicon);
        // Languages differ on whether "and" binds tighter than "or".
        let line = self.source.slice(self.source.line_around(error.span.start));
        if listed("and or", local)
            && line.len() < 1000
            && line.contains("&&")
            && line.contains("||")
        {
            error.replacements.clear();
            error.hints.push(say::mixed_logic());
        }
        error
    }

    /// Mends two signs that were meant as one: `=!`, `<-` and `< =`.
    pub(super) fn pairs_of_signs(&mut self) {
        for index in 1..self.tokens.len() - 1 {
            let first = self.tokens[index];
            let second = self.tokens[index + 1];
            let Some(signs) = first.kind.symbol().zip(second.kind.symbol()) else { continue };
            let touch = first.span.end == second.span.start;
            let meant = match signs {
                _ if second.starts_line => None,
                ("=", "!") if touch && self.is_in_condition(index) => Some("!="),
                ("<", "-") if touch && self.follows_target(index) => {
                    self.lexicon.word(Role::Assign)
                }
                ("<", "=") => Some("<="),
                (">", "=") => Some(">="),
                ("!", "=") => Some("!="),
                ("=", "=") if self.is_in_condition(index) => Some("=="),
                _ => None,
            };
            let Some(meant) = meant else { continue };
            if !self.is_suspect(index) {
                continue;
            }
            let span = first.span.to(second.span);
            let kind = self.lexicon.kind(meant);
            let written = self.source.slice(span);
            let error = match (kind, habits::advice(meant, self.lexicon)) {
                (Some(_), _) => say::swap(span, written, meant, self.lexicon),
                (None, Some(Advice::Explain(how))) => say::absent(span, written, how, self.lexicon),
                (None, _) => continue,
            };
            self.replace(index..index + 2, kind.unwrap_or(Kind::INVALID), error);
        }
        self.drop_removed();
    }

    /// The first token of the statement, as far as its own line shows.
    fn statement_start(&self, index: usize) -> usize {
        let starts = |&at: &usize| {
            self.starts_statement(at)
                && !(self.kind_before(at) == Kind::SEMICOLON && self.is_in_parentheses(at))
        };
        (index.saturating_sub(MAX_LOOKBEHIND)..=index).rev().find(starts).unwrap_or(index)
    }

    pub(super) fn is_in_parentheses(&self, index: usize) -> bool {
        let mut depth = 0;
        for at in (index.saturating_sub(MAX_LOOKBEHIND)..index).rev() {
            if self.tokens[at + 1].starts_line {
                break;
            }
            match self.kind(at) {
                Kind::CLOSE_PAREN => depth += 1,
                Kind::OPEN_PAREN if depth == 0 => return true,
                Kind::OPEN_PAREN => depth -= 1,
                _ => {}
            }
        }
        false
    }

    fn is_between_arguments(&self, index: usize) -> bool {
        let next = self.tokens[index + 1];
        self.kind_before(index).ends_operand()
            && !next.starts_line
            && (next.kind.starts_operand() || next.kind.symbol() == Some("-"))
            && self.is_in_parentheses(index)
    }

    fn is_in_condition(&self, index: usize) -> bool {
        let mut before = self.statement_start(index)..index;
        self.is_in_parentheses(index)
            || before.any(|at| self.lexicon.is(self.kind(at), &[Role::If, Role::While]))
    }

    /// Whether the statement so far is something to assign to, or a declaration of it.
    fn follows_target(&self, index: usize) -> bool {
        let roles = [Role::Assign, Role::Return, Role::For];
        let mut before = self.statement_start(index)..index;
        !self.is_in_condition(index) && !before.any(|at| self.lexicon.is(self.kind(at), &roles))
    }

    /// What `i++` or `x += 2` works on, if it is as simple as those.
    fn update(&self, index: usize, symbol: &str) -> Option<say::Update> {
        let is_step = matches!(symbol, "++" | "--");
        let is_prefix = is_step && self.kind_before(index) != Kind::NAME;
        let name = if is_prefix { index + 1 } else { index.checked_sub(1)? };
        let first = name.min(index);
        let last = if is_step { name.max(index) } else { index + 1 };
        let next = self.tokens.get(last + 1)?;
        let is_whole_statement = self.starts_statement(first)
            && (next.starts_line
                || matches!(next.kind, Kind::SEMICOLON | Kind::CLOSE_BRACE | Kind::CLOSE_PAREN));
        (self.kind(name) == Kind::NAME).then(|| say::Update {
            name: self.text(name).into_owned(),
            amount: if is_step {
                Some("1".into())
            } else {
                is_whole_statement.then(|| self.text(last).into())
            },
            statement: is_whole_statement
                .then(|| self.tokens[first].span.to(self.tokens[last].span)),
        })
    }
}
