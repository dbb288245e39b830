//! Symbols that the language does not have.

use super::Repair;
use super::habits::{self, Advice};
use crate::messages::habits as say;
use crate::token::{Kind, KindSet};

impl Repair<'_> {
    pub(super) fn symbols(&mut self) {
        let own = self.lexicon.symbols.split_ascii_whitespace();
        let own: KindSet = own.filter_map(Kind::from_symbol).collect();
        // One foreign construct can have several symbols, such as `v[i]` or `a ? b : c`.
        let mut is_statement_lost = false;
        for index in 0..self.tokens.len() {
            let kind = self.kind(index);
            is_statement_lost &= !self.starts_statement(index);
            match kind.symbol().filter(|_| !own.contains(kind)) {
                _ if self.diagnostics.is_halted() => break,
                Some(_) if is_statement_lost => self.tokens[index].kind = Kind::INVALID,
                Some(symbol) => self.symbol(index, symbol),
                None => {}
            }
            is_statement_lost |= self.kind(index) == Kind::INVALID;
        }
        self.drop_removed();
    }

    fn symbol(&mut self, index: usize, symbol: &'static str) {
        let (span, lexicon) = (self.tokens[index].span, self.lexicon);
        let (kind, fault) = match (symbol, habits::advice(symbol, lexicon)) {
            (";", _) => (Kind::NOTHING, say::semicolon(span, lexicon)),
            ("++" | "--" | "+=" | "-=" | "*=" | "/=" | "%=", _) => {
                (Kind::INVALID, say::update(span, symbol, self.update(index, symbol), lexicon))
            }
            (_, Some(Advice::Swap(local))) => {
                let fault = say::swap(span, symbol, local, lexicon);
                (lexicon.kind(local).unwrap_or(Kind::INVALID), say::spaced(fault, self.source))
            }
            (_, Some(Advice::Explain(how))) => {
                (Kind::INVALID, say::absent(span, symbol, how, lexicon))
            }
            _ => (Kind::INVALID, say::unknown_symbol(span, symbol, lexicon)),
        };
        self.mend(index, kind, fault);
    }

    /// What `i++` or `x += 2` works on, if it is as simple as those.
    fn update(&self, index: usize, symbol: &str) -> Option<say::Update> {
        let is_step = matches!(symbol, "++" | "--");
        let is_prefix = is_step && self.kind_before(index) != Kind::NAME;
        let name = if is_prefix { index + 1 } else { index.checked_sub(1)? };
        let (first, last) = (name.min(index), if is_step { name.max(index) } else { index + 1 });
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
