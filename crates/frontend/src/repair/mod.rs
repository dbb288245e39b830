//! Finds the mistakes that are best seen in the tokens, reports them, and mends the tokens.
//!
//! It runs only on a program that has already been rejected. So it may guess, from indentation or
//! from a name that is never declared, and a valid program pays nothing for it.

mod block_words;
mod braces;
mod foreign_blocks;
mod habits;
mod prose;
mod symbols;
mod words;

use std::borrow::Cow;
use std::ops::Range;

use polyc_diagnostics::{Diagnostic, Source, Span};

use crate::Lexicon;
use crate::diagnostics::Diagnostics;
use crate::scan::invisible::visible;
use crate::token::{Kind, Lexeme};

pub(crate) use habits::{ENTRY_NAMES, ends_do_loop, is_foreign_type, meaning, own_word};

/// The mended tokens, if there was anything to mend. `found` is what was wrong with them.
pub(crate) fn run(
    source: &Source,
    lexicon: &'static Lexicon,
    tokens: &[Lexeme],
    found: &[Diagnostic],
    diagnostics: &mut Diagnostics,
) -> Option<Vec<Lexeme>> {
    let reported = diagnostics.errors();
    let errors = found.iter().filter(|found| found.is_error());
    let faults: Vec<_> = errors.map(|error| error.span.start).collect();
    let faulty_lines = faults.iter().map(|&fault| source.line_around(fault)).collect();
    let mut repair =
        Repair { source, lexicon, tokens: tokens.to_vec(), faults, faulty_lines, diagnostics };
    let mut declared = repair.declared_names();
    if lexicon.has_word_blocks() {
        repair.add_listed_names(&mut declared);
        repair.block_words(&declared);
        repair.drop_removed();
    } else {
        repair.foreign_blocks(&declared);
    }
    repair.prose(&declared);
    repair.drop_removed();
    repair.words(&declared);
    repair.drop_removed();
    repair.pairs_of_signs();
    repair.symbols();
    repair.braces();
    let Repair { tokens, diagnostics, .. } = repair;
    (diagnostics.errors() > reported).then_some(tokens)
}

struct Repair<'a> {
    source: &'a Source,
    lexicon: &'static Lexicon,
    tokens: Vec<Lexeme>,
    /// Where each error starts, and its line.
    faults: Vec<u32>,
    faulty_lines: Vec<Span>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Repair<'a> {
    /// The kind of the token at `index`, which may be past either end.
    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::END, |token| token.kind)
    }

    fn kind_before(&self, index: usize) -> Kind {
        self.kind(index.wrapping_sub(1))
    }

    fn text(&self, index: usize) -> Cow<'a, str> {
        visible(self.source.slice(self.tokens[index].span))
    }

    fn starts_statement(&self, index: usize) -> bool {
        self.tokens[index].starts_line || self.kind_before(index).ends_statement()
    }

    /// Whether the token is on a line with an error. Elsewhere, what looks odd may well be right.
    fn is_suspect(&self, index: usize) -> bool {
        let start = self.tokens[index].span.start;
        !self.diagnostics.is_halted() && self.faulty_lines.iter().any(|line| line.contains(start))
    }

    /// Merges some tokens into one of `kind`. `diagnostic` replaces what the scanner said of them.
    fn replace(&mut self, tokens: Range<usize>, kind: Kind, diagnostic: Diagnostic) {
        let span = self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span);
        self.diagnostics.supersede(span);
        for token in &mut self.tokens[tokens.clone()] {
            token.kind = Kind::NOTHING;
        }
        self.tokens[tokens.start].span = span;
        self.mend(tokens.start, kind, diagnostic);
    }

    /// Reports the token at `index`, and has the parser take it as `kind`.
    fn mend(&mut self, index: usize, kind: Kind, diagnostic: Diagnostic) {
        self.tokens[index].kind = kind;
        self.diagnostics.report(diagnostic);
    }

    /// Drops the tokens that were mended to [`Kind::NOTHING`].
    fn drop_removed(&mut self) {
        let mut starts_line = false;
        self.tokens.retain_mut(|token| {
            token.starts_line |= starts_line;
            starts_line = token.starts_line && token.kind == Kind::NOTHING;
            token.kind != Kind::NOTHING
        });
    }
}
