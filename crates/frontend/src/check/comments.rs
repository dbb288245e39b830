//! Decides which statement each comment belongs to, and marks that in the MIR.
//!
//! ```text
//! // above the `if`
//! if a > 0 {          // beside its header
//!     f(a,            // beside the call
//!       b);           // beside the call
//!     // at the end of the block
//! }
//! // at the start of the next block
//! else {
//! }                   // beside the whole `if`
//! ```

use std::collections::BTreeMap;

use polyc_diagnostics::Span;
use polyc_mir::{Block, Desugaring};

use super::Checker;

/// The comments that have not been marked yet.
pub(super) struct Unplaced {
    by_start: BTreeMap<u32, Span>,
    /// Where the comments of the outermost function or statement being lowered start. Those before
    /// are another's, which may be lowered later.
    floor: Option<u32>,
}

impl Checker<'_> {
    pub(crate) fn keep_comments(&mut self, comments: &[Span]) {
        let by_start = comments.iter().map(|&comment| (comment.start, comment)).collect();
        self.comments = Some(Unplaced { by_start, floor: None });
    }

    /// Runs `lower`, which lowers the statement at `span`, and marks its comments around it.
    #[inline]
    pub(super) fn with_comments(&mut self, span: Span, lower: impl FnOnce(&mut Self)) {
        if self.comments.is_none() {
            return lower(self);
        }
        let outer_floor = self.mark_above(span);
        lower(self);
        self.mark_beside(span.end);
        self.set_floor(outer_floor);
    }

    /// As [`with_comments`](Self::with_comments), for the function that has this `body`.
    pub(super) fn with_function_comments(&mut self, body: Span, lower: impl FnOnce(&mut Self)) {
        if self.comments.is_none() {
            return lower(self);
        }
        let header = self.emitter.layout.header(body).unwrap_or(body);
        self.mark_outside(Desugaring::AboveFunction, |checker| _ = checker.mark_above(header));
        let end = self.view.closer_of(body).end.max(body.end);
        self.names.statement = body;
        self.with_block_comments(body, lower);
        self.mark_outside(Desugaring::AfterFunction, |checker| checker.mark_beside(end));
        self.set_floor(None);
    }

    /// Runs `lower`, which lowers the statements of `block`. The comments in the block's header
    /// come before them, and those that no statement has come after them.
    pub(super) fn with_block_comments(&mut self, block: Span, lower: impl FnOnce(&mut Self)) {
        if self.comments.is_none() {
            return lower(self);
        }
        for comment in self.take_comments_before(block.start) {
            let is_beside = self.view.line_ends_before(comment) == 0;
            let part = if is_beside { Desugaring::CommentBeside } else { Desugaring::CommentAbove };
            self.emitter.mir.add_marker(part, comment, Block::new());
        }
        self.mark_beside(block.start + u32::from(!self.view.is_between_words(block)));
        lower(self);
        // If the statement goes on, as with an `else`, a comment after the block is the block's.
        let is_last_block = block.end >= self.names.statement.end;
        let end = if is_last_block { block.end } else { self.view.end_of_line(block.end) };
        self.mark_all_above(end);
    }

    /// Runs `lower`, which lowers a script. Where a program has a heading and sections, some
    /// comments are beside no statement, so the script gets all that no function has taken.
    pub(super) fn with_script_comments(&mut self, lower: impl FnOnce(&mut Self)) {
        if self.view.lexicon.has_word_blocks() {
            self.set_floor(Some(0));
        }
        lower(self);
        self.set_floor(None);
    }

    /// Marks the comments and the blank line above `span`, and returns the floor as it was.
    fn mark_above(&mut self, span: Span) -> Option<u32> {
        let floor = self.comments.as_ref().and_then(|comments| comments.floor);
        self.set_floor(floor.or_else(|| Some(self.view.end_of_line_before(span))));
        self.mark_all_above(span.start);
        self.mark_blank_line_before(span);
        floor
    }

    fn mark_all_above(&mut self, end: u32) {
        for comment in self.take_comments_before(end) {
            self.mark_blank_line_before(comment);
            self.emitter.mir.add_marker(Desugaring::CommentAbove, comment, Block::new());
        }
    }

    /// Marks the comments before `end`, and the one that directly follows it on its line.
    fn mark_beside(&mut self, end: u32) {
        for comment in self.take_comments_before(self.view.end_of_line(end)) {
            self.emitter.mir.add_marker(Desugaring::CommentBeside, comment, Block::new());
        }
    }

    fn mark_blank_line_before(&mut self, span: Span) {
        if self.view.line_ends_before(span) > 1 {
            self.emitter.mir.add_marker(Desugaring::BlankLine, span.before(), Block::new());
        }
    }

    /// Puts the markers that `mark` adds in a block of their own.
    fn mark_outside(&mut self, part: Desugaring, mark: impl FnOnce(&mut Self)) {
        self.emitter.mir.open_block();
        mark(self);
        let markers = self.emitter.mir.close_block();
        self.emitter.mir.add_marker(part, Span::default(), markers);
    }

    fn take_comments_before(&mut self, end: u32) -> Vec<Span> {
        let Some(Unplaced { by_start, floor }) = &mut self.comments else { return Vec::new() };
        let start = floor.unwrap_or(end).min(end);
        by_start.extract_if(start..end, |_, _| true).map(|(_, comment)| comment).collect()
    }

    fn set_floor(&mut self, floor: Option<u32>) {
        if let Some(comments) = &mut self.comments {
            comments.floor = floor;
        }
    }
}
