//! Portugol's and Pascal's words around a block, in a language that has braces.

use polyc_diagnostics::Replacement;

use super::Repair;
use super::words::Names;
use crate::Role;
use crate::dialect::listed;
use crate::messages::habits as say;
use crate::messages::text::plain_word;
use crate::token::{Kind, Lexeme};

const OPENERS: &str = "entao then faca inicio begin";
const CLOSERS: &str = "fim end fimse fimenquanto fimpara fimfuncao endif";

impl<'a> Repair<'a> {
    /// Takes each such word for a brace, if they pair up. They are one mistake, with one fix.
    pub(super) fn foreign_blocks(&mut self, declared: &Names<'a>) {
        let may_close = |at: usize| {
            self.kind(at) == Kind::NAME
                && self.text(at).starts_with(['f', 'F', 'e', 'E'])
                && listed(CLOSERS, &self.folded_name(at, declared))
        };
        if !self.lexicon.has("{") || !(0..self.tokens.len()).any(may_close) {
            return;
        }
        let words: Vec<_> =
            (0..self.tokens.len()).map(|at| self.folded_name(at, declared)).collect();
        let is_opener = |at: usize| listed(OPENERS, &words[at]);
        // In `then begin` and in `entao {` it is the second that opens.
        let opens = |at: usize| {
            is_opener(at) && !is_opener(at + 1) && self.kind(at + 1) != Kind::OPEN_BRACE
        };
        let openers: Vec<_> = (0..words.len()).filter(|&at| opens(at)).collect();
        let closers = words.iter().filter(|word| listed(CLOSERS, word)).count();
        if openers.len() != closers {
            return;
        }
        let otherwise = self.lexicon.word(Role::Else).unwrap_or_default();
        let mut mended = Vec::with_capacity(self.tokens.len());
        let mut edits = Vec::new();
        let mut depth = 0;
        for (at, word) in words.iter().enumerate() {
            let token = self.tokens[at];
            let is_bare_else = (word == "senao" || self.lexicon.is(token.kind, &[Role::Else]))
                && mended.last().is_some_and(|last: &Lexeme| last.kind != Kind::CLOSE_BRACE);
            let signs: &[&str] = if openers.binary_search(&at).is_ok() {
                depth += 1;
                &["{"]
            } else if is_opener(at) {
                &[]
            } else if listed(CLOSERS, word) {
                depth -= 1;
                &["}"]
            } else if is_bare_else && depth > 0 {
                &["}", otherwise, "{"]
            } else {
                mended.push(token);
                continue;
            };
            self.diagnostics.supersede(token.span);
            edits.push(Replacement { span: token.span, text: signs.join(" ") });
            let kinds = signs.iter().filter_map(|sign| self.lexicon.kind(sign));
            mended.extend(kinds.map(|kind| Lexeme { kind, ..token }));
        }
        self.diagnostics.report(say::block_words(edits, self.source));
        self.tokens = mended;
    }

    /// The name at `at` in lower case and with no accents, unless the program declares it.
    fn folded_name(&self, at: usize, declared: &Names<'a>) -> String {
        if self.kind(at) != Kind::NAME || declared.contains(&self.text(at)) {
            return String::new();
        }
        plain_word(&self.text(at)).unwrap_or_default()
    }
}
