//! Where the parser found statements, blocks and their headers.

use polyc_diagnostics::Span;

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
}

impl Layout {
    /// The header that a condition is in, or that a block follows.
    pub(crate) fn header(&self, of: Span) -> Option<Span> {
        let found = self.headers.binary_search_by_key(&of.start, |&(start, _)| start).ok()?;
        Some(self.headers[found].1)
    }
}
