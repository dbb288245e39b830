use std::ops::Range;

/// A range of bytes in a source's decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes from `start` up to, but not including, `end`.
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The empty span just before this one.
    pub const fn before(self) -> Self {
        Self::new(self.start, self.start)
    }

    /// The empty span just after this one.
    pub const fn after(self) -> Self {
        Self::new(self.end, self.end)
    }

    /// Whether the byte at `offset` is in it.
    pub const fn contains(self, offset: u32) -> bool {
        self.start <= offset && offset < self.end
    }

    /// The span as a range that slices the text.
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
