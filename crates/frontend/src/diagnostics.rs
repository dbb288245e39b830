use std::ops::Range;

use polyc_diagnostics::{Diagnostic, MAX_ERRORS, Span};

/// What has gone wrong so far in one compilation.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostics {
    pub(crate) list: Vec<Diagnostic>,
    errors: usize,
    /// The work stops after more errors than this.
    limit: usize,
    is_aborted: bool,
    /// The text that the parser could not make sense of, in order and with no overlap.
    unparsed: Vec<Span>,
    /// In each broken statement, what recovery passed over. They are in order.
    skipped: Vec<Span>,
    /// The text that a repair explains better than the scanner did.
    superseded: Vec<Span>,
}

impl Diagnostics {
    pub(crate) fn with_limit(limit: usize) -> Self {
        Self {
            list: Vec::new(),
            errors: 0,
            limit,
            is_aborted: false,
            unparsed: Vec::new(),
            skipped: Vec::new(),
            superseded: Vec::new(),
        }
    }

    #[cold]
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        if self.is_halted() {
            return;
        }
        let is_error = diagnostic.is_error();
        if !self.is_full() {
            self.list.push(diagnostic);
        }
        if is_error {
            self.errors += 1;
        }
    }

    /// Reports an error after which there is no point in going on.
    pub(crate) fn abort(&mut self, diagnostic: Diagnostic) {
        self.report(diagnostic);
        self.is_aborted = true;
    }

    /// Gives one error in place of all that has been found.
    pub(crate) fn abort_with_only(&mut self, error: Diagnostic) {
        self.list = vec![error];
        self.is_aborted = true;
    }

    /// Whether the work is to stop.
    pub(crate) const fn is_halted(&self) -> bool {
        self.is_aborted || self.errors > self.limit
    }

    /// Whether nothing more will be listed. The one error too many shows that the list was cut.
    pub(crate) const fn is_full(&self) -> bool {
        self.is_aborted || self.errors > MAX_ERRORS
    }

    /// Whether it was an [`abort`](Self::abort) that ended the list.
    pub(crate) const fn is_aborted(&self) -> bool {
        self.is_aborted && self.errors <= MAX_ERRORS
    }

    pub(crate) const fn errors(&self) -> usize {
        self.errors
    }

    pub(crate) fn mark_unparsed(&mut self, mut span: Span) {
        while let Some(overlapped) = self.unparsed.pop_if(|last| last.end > span.start) {
            span = span.to(overlapped);
        }
        self.unparsed.push(span);
    }

    pub(crate) fn mark_skipped(&mut self, span: Span) {
        self.skipped.push(span);
    }

    pub(crate) fn supersede(&mut self, span: Span) {
        self.superseded.push(span);
    }

    /// Withdraws errors that follow from another, unless the list has been cut.
    pub(crate) fn withdraw(&mut self, follows: impl Fn(&Diagnostic) -> bool) {
        if !self.is_full() {
            self.list.retain(|error| !follows(error));
        }
    }

    /// Withdraws those of the `repairs` that are about the rest of a statement that was broken
    /// already: C's `for` is one mistake, with or without an `i++` in it. Also withdraws what was
    /// reported before them about superseded text.
    pub(crate) fn withdraw_repeats(&mut self, repairs: Range<usize>) {
        let is_in = |spans: &[Span], found: &Diagnostic| {
            spans.iter().any(|span| span.contains(found.span.start))
        };
        if self.is_full() {
            return;
        }
        let mut index = 0;
        self.list.retain(|found| {
            let is_repeat = if index < repairs.start {
                is_in(&self.superseded, found)
            } else {
                index < repairs.end && is_in(&self.skipped, found)
            };
            index += 1;
            !is_repeat
        });
    }

    pub(crate) fn unparsed(&self) -> &[Span] {
        &self.unparsed
    }

    /// Whether any of `span` is in text that did not parse.
    pub(crate) fn touches_unparsed(&self, span: Span) -> bool {
        let next = self.unparsed.partition_point(|unparsed| unparsed.end <= span.start);
        self.unparsed
            .get(next)
            .is_some_and(|unparsed| unparsed.start < span.end.max(span.start + 1))
    }
}
