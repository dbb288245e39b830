use std::ops::Range;

use polyc_diagnostics::{Diagnostic, MAX_ERRORS, Span};

/// What has gone wrong so far in one compilation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Faults {
    pub(crate) diagnostics: Vec<Diagnostic>,
    errors: usize,
    halted: bool,
    /// The text that the parser could not make sense of, in order and with no overlap.
    damaged: Vec<Span>,
    /// In each broken statement, what comes after the fault that broke it. They are in order.
    aftermaths: Vec<Span>,
}

impl Faults {
    #[cold]
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        if self.halted {
            return;
        }
        self.errors += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
        // The one error too many is what shows that the list was cut short.
        self.halted = self.errors > MAX_ERRORS;
    }

    /// Reports an error after which there is no point in going on.
    pub(crate) fn halt(&mut self, diagnostic: Diagnostic) {
        self.report(diagnostic);
        self.halted = true;
    }

    pub(crate) fn is_halted(&self) -> bool {
        self.halted
    }

    /// Whether it was [halted](Self::halt) outright, and not for its number of errors.
    pub(crate) fn is_hopeless(&self) -> bool {
        self.halted && self.errors <= MAX_ERRORS
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(crate) fn damage(&mut self, mut span: Span) {
        while let Some(overlapped) = self.damaged.pop_if(|last| last.end > span.start) {
            span = span.to(overlapped);
        }
        self.damaged.push(span);
    }

    pub(crate) fn note_aftermath(&mut self, span: Span) {
        self.aftermaths.push(span);
    }

    /// Withdraws those of the diagnostics at `indices` that are about the rest of a statement that
    /// was broken already: C's `for` is one mistake, with or without an `i++` in it.
    pub(crate) fn withdraw_aftermath(&mut self, indices: Range<usize>) {
        let is_aftermath =
            |offset| self.aftermaths.iter().any(|span| (span.start..span.end).contains(&offset));
        let is_complete = !self.halted;
        self.diagnostics
            .extract_if(indices, |fault| is_complete && is_aftermath(fault.span.start))
            .for_each(drop);
    }

    pub(crate) fn damaged(&self) -> &[Span] {
        &self.damaged
    }

    /// Whether any of `span` is in damaged text.
    pub(crate) fn touches_damage(&self, span: Span) -> bool {
        let next = self.damaged.partition_point(|damaged| damaged.end <= span.start);
        self.damaged.get(next).is_some_and(|damaged| damaged.start < span.end.max(span.start + 1))
    }
}
