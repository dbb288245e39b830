//! Where the parser found statements, blocks, their headers, and operators.

use polyc_diagnostics::Span;

use crate::Fixity;
use crate::analysis::sort_nested;

#[derive(Default)]
pub(crate) struct Layout {
    /// Each condition's header and each block's, by where the condition or the block starts.
    pub(super) headers: Vec<(u32, Span)>,
    /// Only an analysis asks for these.
    pub(crate) extents: Option<Extents>,
}

#[derive(Default)]
pub(crate) struct Extents {
    pub(crate) statements: Vec<Span>,
    pub(crate) blocks: Vec<Span>,
    /// What is laid out as a block, and is no scope.
    pub(crate) sections: Vec<Span>,
    pub(crate) operators: Vec<(u32, Fixity)>,
}

impl Extents {
    /// With each statement and block before those inside it, and none that is empty.
    pub(crate) fn nested(mut self) -> Self {
        for spans in [&mut self.statements, &mut self.blocks] {
            spans.retain(|span| span.start < span.end);
            sort_nested(spans, |&span| span);
        }
        self
    }

    pub(crate) fn blocks_and_sections(&self) -> Vec<Span> {
        let mut all = [&self.blocks[..], &self.sections].concat();
        all.retain(|span| span.start < span.end);
        sort_nested(&mut all, |&span| span);
        all
    }
}

impl Layout {
    #[inline]
    pub(super) fn note_operator(&mut self, operator: Span, fixity: Fixity) {
        if let Some(extents) = &mut self.extents {
            extents.operators.push((operator.start, fixity));
        }
    }

    /// The header that a condition is in, or that a block follows.
    pub(crate) fn header(&self, of: Span) -> Option<Span> {
        let found = self.headers.binary_search_by_key(&of.start, |&(start, _)| start).ok()?;
        Some(self.headers[found].1)
    }
}
