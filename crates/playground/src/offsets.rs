//! Between polyc's offsets, which count bytes, and a browser's, which count UTF-16 units.

use polyc::Span;
use serde_json::{Value, json};

/// Where each character that is not ASCII ends, in bytes and in units.
pub(crate) struct Offsets(Vec<(usize, usize)>);

impl Offsets {
    pub(crate) fn new(text: &str) -> Self {
        let (mut ends, mut units) = (vec![(0, 0)], 0);
        for (start, character) in text.char_indices() {
            units += character.len_utf16();
            ends.extend((!character.is_ascii()).then(|| (start + character.len_utf8(), units)));
        }
        Self(ends)
    }

    pub(crate) fn units(&self, bytes: u32) -> usize {
        let (end, units) = self.0[self.0.partition_point(|&(end, _)| end <= bytes as usize) - 1];
        units + (bytes as usize - end)
    }

    pub(crate) fn bytes(&self, text: &str, units: usize) -> u32 {
        let (bytes, end) = self.0[self.0.partition_point(|&(_, end)| end <= units) - 1];
        text.floor_char_boundary(bytes.saturating_add(units - end)) as u32
    }

    /// An object with `from` and `to`, to which other fields can be added.
    pub(crate) fn range(&self, span: Span) -> Value {
        json!({ "from": self.units(span.start), "to": self.units(span.end) })
    }
}
