//! Where statements, blocks and comments start their lines.

use std::ops::Range;

use polyc_diagnostics::Span;

use super::{Gap, Item, Line, WIDTH};
use crate::{Structure, Style};

pub(super) fn break_lines(items: &mut [Item<'_>], structure: &Structure, style: Style) {
    let range = |span: &Span| {
        let [start, end] = [span.start, span.end]
            .map(|offset| items.partition_point(|item| item.span.start < offset));
        start..end
    };
    let statements: Vec<_> = structure.statements.iter().map(range).collect();
    let blocks: Vec<_> = structure.blocks.iter().map(range).collect();
    let whole = 0..items.len();
    let mut breaker = Breaker { items, style, statements: &statements, blocks: &blocks, column: 0 };
    breaker.statements(whole, 0);
}

/// Walks the items in order. Statements and blocks are ranges of them, and are taken as it goes.
struct Breaker<'a, 'text> {
    items: &'a mut [Item<'text>],
    style: Style,
    statements: &'a [Range<usize>],
    blocks: &'a [Range<usize>],
    /// The characters on the line so far.
    column: usize,
}

impl Breaker<'_, '_> {
    /// The statements in `range`, and the comments between them.
    fn statements(&mut self, range: Range<usize>, level: usize) {
        let mut at = range.start;
        while at < range.end {
            let statement = take_starting(&mut self.statements, at).unwrap_or(at..at + 1);
            // A `;` that is a statement of its own is a slip, and stays with what it follows.
            let is_slip = self.items[at].text == ";" && at > range.start;
            let line = Line { follows_blank: self.items[at].line_ends > 1, ..Line::at(level) };
            self.place(at, (!is_slip).then_some(line), line);
            at = statement.end;
            self.statement(statement, level);
        }
    }

    /// A statement whose first item has been placed.
    fn statement(&mut self, statement: Range<usize>, level: usize) {
        let continued = Line { is_continuation: true, ..Line::at(level) };
        let mut at = statement.start;
        // The line for whatever follows a block, if that may not share the line before.
        let (mut after_block, mut fallback) = (None, continued);
        while let Some(code) = (at..statement.end).find(|&at| !self.items[at].is_comment()) {
            let text = self.items[code].text;
            let for_comments = if text == "{" { Line::at(level) } else { fallback };
            (at..code).for_each(|comment| self.place(comment, after_block, for_comments));
            if let Some(block) = take_starting(&mut self.blocks, code) {
                at = block.end;
                (after_block, fallback) = match text {
                    "{" => self.braced(block, &statement, level),
                    _ => self.unbraced(block, &statement, level),
                };
                continue;
            }
            if code > statement.start {
                self.place(code, after_block.filter(|_| text != ";"), fallback);
            }
            (at, after_block, fallback) = (code + 1, None, continued);
        }
    }

    /// Gives the line that what follows must start, if any, and the one that it has after a comment.
    fn braced(
        &mut self,
        block: Range<usize>,
        statement: &Range<usize>,
        level: usize,
    ) -> (Option<Line>, Line) {
        let (own, close) = (Line::at(level), block.end - 1);
        let (inside, has_header) = (block.start + 1..close, block.start > statement.start);
        let is_short = inside.is_empty()
            || self.style.has_short_blocks && self.is_short(&inside, block.start..block.end);
        if has_header {
            self.place(block.start, (self.style.has_lone_braces && !is_short).then_some(own), own);
        }
        if is_short {
            take_starting(&mut self.statements, inside.start);
            (inside.start..block.end).for_each(|at| self.place(at, None, own));
        } else {
            self.statements(inside, level + 1);
            let line = Line { follows_blank: self.items[close].line_ends > 1, ..own };
            self.place(close, Some(line), line);
        }
        let rest = block.end..statement.end;
        let shares_line = !self.style.has_lone_braces || is_short && self.is_short_tail(rest);
        ((!shares_line).then_some(own), own)
    }

    /// As [`braced`](Self::braced), for a block such as a `case` has.
    fn unbraced(
        &mut self,
        block: Range<usize>,
        statement: &Range<usize>,
        level: usize,
    ) -> (Option<Line>, Line) {
        let inner = Line::at(level + 1);
        if self.items[block.end - 1].text == ";"
            && self.is_short(&block, block.start..statement.end)
        {
            take_starting(&mut self.statements, block.start);
            block.for_each(|at| self.place(at, None, inner));
            return (None, inner);
        }
        self.statements(block, level + 1);
        (Some(inner), inner)
    }

    /// Whether `inside` is one statement with no block, and all of `whole` fits on this line.
    fn is_short(&self, inside: &Range<usize>, whole: Range<usize>) -> bool {
        self.statements.first() == Some(inside)
            && self.blocks.first().is_none_or(|next| next.start >= inside.end)
            && !self.items[whole.start - usize::from(whole.start > 0)].is_comment()
            && self.fits(whole)
    }

    /// Whether the rest of a statement is a word and a short block that fit on this line.
    fn is_short_tail(&self, rest: Range<usize>) -> bool {
        let count =
            |all: &[Range<usize>]| all.iter().take(2).filter(|it| it.start < rest.end).count();
        count(self.blocks) <= 1 && count(self.statements) <= 1 && self.fits(rest)
    }

    fn fits(&self, range: Range<usize>) -> bool {
        let mut column = self.column;
        self.items[range].iter().all(|item| {
            column += item.width();
            column <= WIDTH && !item.is_comment()
        })
    }

    /// Starts `line` with an item, or else leaves it on this one. A comment stays beside what it
    /// followed or on a line of its own, and ends its line: then the line is `fallback`.
    fn place(&mut self, at: usize, line: Option<Line>, fallback: Line) {
        let follows_comment = at > 0 && self.items[at - 1].is_comment();
        let item = &mut self.items[at];
        let line = match item.is_comment() {
            true => (item.line_ends > 0 || at == 0).then(|| line.unwrap_or(fallback)),
            false => line.or(follows_comment.then_some(fallback)),
        };
        if let Some(line) = line {
            (item.gap, self.column) = (Gap::Line(line), line.margin(self.style.indent));
        }
        self.column += item.width();
    }
}

/// Takes the first of `ranges`, if it starts at `at`.
fn take_starting(ranges: &mut &[Range<usize>], at: usize) -> Option<Range<usize>> {
    let first = ranges.first().filter(|first| first.start == at)?.clone();
    *ranges = &ranges[1..];
    Some(first)
}
