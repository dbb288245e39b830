//! The table with which compiled code names the calls under way. Only a failure reads it.
//!
//! Like [`abi`](crate::abi), it is outside the promise of compatibility.

#![doc(hidden)]

use alloc::vec::Vec;

/// In place of a link, where there is none.
pub const NO_LINK: u32 = u32::MAX;
/// Where [`CallTable::returns`] starts in a table's bytes, after the lengths of the four lists.
pub const RETURNS: usize = 16;

/// A program's calls.
#[derive(Clone, Copy, Debug, Default)]
pub struct CallTable<'a> {
    /// A row for each call that is not inlined, in ascending order.
    ///
    /// - On x86-64: its return address, less the descriptor's and cut to 32 bits, and its link. The
    ///   runtime's own call of the program has [`NO_LINK`].
    /// - In a resumable module: the caller's number and its point, as its frame starts with them,
    ///   the link, and the size of that frame.
    pub returns: &'a [u32],
    /// For each site of inlined code: its offset in the excerpt, and the link of the call that was
    /// inlined. These sites are numbered on from the last offset, which is the excerpt's length.
    pub sites: &'a [[u32; 2]],
    /// A position in `calls`, and the link of the inlined call that this one stands in.
    pub links: &'a [[u32; 2]],
    /// For each call in the source: its line, and where its callee's name starts and ends.
    pub calls: &'a [[u32; 3]],
    /// The callees' names.
    pub names: &'a str,
}

impl CallTable<'_> {
    /// The table's bytes, to be placed at a multiple of 4.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Self { returns, sites, links, calls, names } = *self;
        let lists = [returns, sites.as_flattened(), links.as_flattened(), calls.as_flattened()];
        let mut bytes = Vec::new();
        for list in lists {
            bytes.extend((list.len() as u32).to_le_bytes());
        }
        for word in lists.into_iter().flatten() {
            bytes.extend(word.to_le_bytes());
        }
        bytes.extend(names.bytes());
        bytes
    }
}
