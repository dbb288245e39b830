//! The allocator of the platforms that have no `malloc`.
//!
//! Blocks are cut from the top of one heap. A freed block is coalesced with its free neighbours, so
//! memory of one size can serve any other. A small one first goes to a *fast bin*, a list of blocks
//! of exactly its size, and a large one is mapped by itself.

mod block;
#[cfg(test)]
mod tests;

use core::marker::PhantomData;
use core::ops::Range;
use core::ptr::null_mut;

use block::{Block, FREE, FreeLists, GRANULE, HEADER, MAPPED, MIN_BLOCK_SIZE};

/// Where memory comes from. It comes as zeros, and every address and size is of whole pages.
pub(super) trait Pages {
    const SIZE: usize;
    /// Whether the system has the last three functions.
    const CAN_UNMAP: bool = false;

    /// At least `bytes` more for the heap: at its `end`, if they can be.
    fn extend(end: usize, bytes: usize) -> Option<Range<usize>>;

    fn map(_bytes: usize) -> Option<usize> {
        None
    }

    /// Grows what `map` gave, and may move it. If this fails, the allocator copies the block.
    unsafe fn remap(_pages: Range<usize>, _bytes: usize) -> Option<usize> {
        None
    }

    unsafe fn unmap(_pages: Range<usize>) {}
}

/// The largest block that goes to a fast bin.
const MAX_FAST_BIN_SIZE: usize = 512;
/// The threshold from which a block is mapped by itself. It starts at the low end, and freeing a
/// mapped block raises it to that block's size, up to the high end. A function that makes a large
/// array then does not pay for fresh pages at every call.
const MAP_THRESHOLD: Range<usize> = 128 << 10..32 << 20;
/// A mapped block's memory starts one cache line into its pages.
const MAPPED_LEAD: usize = 64;
/// The free top of the heap goes back to the system when it is larger than this.
const TRIM_THRESHOLD: usize = 2 * MAP_THRESHOLD.end;

pub(super) struct Allocator<P> {
    /// The freed small blocks, by size. To their neighbours they are still in use.
    fast_bins: [Block; MAX_FAST_BIN_SIZE / GRANULE + 1],
    free: FreeLists,
    /// The part of the heap that no block has yet. The block below is in use, and there is room for
    /// a header above.
    top: Range<usize>,
    /// From here on, the top has never been written to.
    untouched: usize,
    largest_unmapped: usize,
    pages: PhantomData<P>,
}

fn block_size(bytes: usize) -> usize {
    super::footprint(bytes as u64) as usize
}

impl<P: Pages> Allocator<P> {
    pub(super) const fn new() -> Self {
        Self {
            fast_bins: [Block::NONE; _],
            free: FreeLists::EMPTY,
            top: 0..0,
            untouched: 0,
            largest_unmapped: 0,
            pages: PhantomData,
        }
    }

    /// Memory for at most `isize::MAX` bytes, or null.
    #[inline]
    pub(super) fn allocate(&mut self, bytes: usize) -> *mut u8 {
        let size = block_size(bytes);
        match self.take_from_fast_bin(size) {
            Some(block) => block.memory(),
            None => self.obtain(size).map_or(null_mut(), |(block, _)| block.memory()),
        }
    }

    pub(super) fn allocate_zeroed(&mut self, bytes: usize) -> *mut u8 {
        let size = block_size(bytes);
        let recycled = self.take_from_fast_bin(size).map(|block| (block, bytes));
        let Some((block, used)) = recycled.or_else(|| self.obtain(size)) else { return null_mut() };
        // SAFETY: the block has room for `bytes`.
        unsafe { block.memory().write_bytes(0, used.min(bytes)) };
        block.memory()
    }

    /// Gives `memory` room for `bytes`, and may move it. If this gives null, nothing has changed.
    ///
    /// # Safety
    ///
    /// The memory is from this allocator, and has not been freed.
    pub(super) unsafe fn grow(&mut self, memory: *mut u8, bytes: usize) -> *mut u8 {
        let block = Block::of(memory);
        let size = block_size(bytes);
        if block.has(MAPPED) {
            let size = Self::mapped_size(size);
            // SAFETY: the pages are this block's alone.
            let start = unsafe { P::remap(Self::pages_of(block), size) };
            return match start {
                Some(start) => Self::mapped_block(start, size).memory(),
                // SAFETY: the caller's promise.
                None => unsafe { self.relocate(memory, block.size() - MAPPED_LEAD, bytes) },
            };
        }
        let missing = size.saturating_sub(block.size());
        let is_last = |heap: &Self| block.end() == heap.top.start;
        if is_last(self) && missing > self.top.len() && !self.wants_pages(size) {
            self.extend(missing);
        }
        if is_last(self) && missing <= self.top.len() {
            self.raise_top(missing);
            block.set(block.size() + missing, block.flags());
        }
        if size <= block.size() {
            return memory;
        }
        // SAFETY: the caller's promise.
        unsafe { self.relocate(memory, block.size() - HEADER, bytes) }
    }

    /// Moves `memory`, which has room for `old` bytes, to a new block of `bytes`, or gives null.
    unsafe fn relocate(&mut self, memory: *mut u8, old: usize, bytes: usize) -> *mut u8 {
        let moved = self.allocate(bytes);
        if !moved.is_null() {
            // SAFETY: the new block is another.
            unsafe {
                moved.copy_from_nonoverlapping(memory, old.min(bytes));
                self.free(memory);
            }
        }
        moved
    }

    /// # Safety
    ///
    /// As for [`grow`](Self::grow).
    #[inline]
    pub(super) unsafe fn free(&mut self, memory: *mut u8) {
        let block = Block::of(memory);
        match self.fast_bins.get_mut(block.size() / GRANULE) {
            Some(first) => block.set_next(core::mem::replace(first, block)),
            None => self.release(block),
        }
    }

    #[inline]
    fn take_from_fast_bin(&mut self, size: usize) -> Option<Block> {
        let first = self.fast_bins.get_mut(size / GRANULE)?;
        let block = first.some()?;
        *first = block.next();
        Some(block)
    }

    /// A block of at least `size`, and how much of its memory may have been used before.
    #[inline(never)]
    fn obtain(&mut self, size: usize) -> Option<(Block, usize)> {
        if let Some(found) = self.cut(size) {
            return Some(found);
        }
        // Empty the fast bins, to ask the system only for what all the freed memory cannot give.
        for size in (MIN_BLOCK_SIZE..=MAX_FAST_BIN_SIZE).step_by(GRANULE) {
            while let Some(block) = self.take_from_fast_bin(size) {
                self.release(block);
            }
        }
        if self.top.len() < size && self.free.find(size).is_none() {
            if self.wants_pages(size) {
                let size = Self::mapped_size(size);
                return Some((Self::mapped_block(P::map(size)?, size), 0));
            }
            self.extend(size);
        }
        self.cut(size)
    }

    /// As [`obtain`](Self::obtain), from the heap as it is.
    #[inline]
    fn cut(&mut self, size: usize) -> Option<(Block, usize)> {
        if let Some(block) = self.free.find(size) {
            self.free.remove(block);
            let rest = block.size() - size;
            if rest >= MIN_BLOCK_SIZE {
                block.set(size, 0);
                self.free.insert(Block(block.end()), rest);
            }
            return Some((block, size));
        }
        if size > self.top.len() {
            return None;
        }
        let block = Block(self.top.start);
        let used = self.untouched - self.top.start;
        block.set(size, 0);
        self.raise_top(size);
        Some((block, used))
    }

    fn raise_top(&mut self, size: usize) {
        self.top.start += size;
        self.untouched = self.untouched.max(self.top.start);
    }

    /// Makes the top at least `size` long, if the system allows.
    #[cold]
    fn extend(&mut self, size: usize) {
        let end = (self.top.end + HEADER) / P::SIZE * P::SIZE;
        let in_pages = |bytes: usize| (bytes + 2 * HEADER).next_multiple_of(P::SIZE);
        let Some(pages) = P::extend(end, in_pages(size - self.top.len())) else { return };
        if pages.start == end {
            self.top.end = pages.end - HEADER;
            return;
        }
        // The old top becomes a free block, below a header that is in use for ever.
        let old = core::mem::replace(&mut self.top, pages.start + HEADER..pages.end - HEADER);
        self.untouched = self.top.start;
        if old.len() >= MIN_BLOCK_SIZE {
            Block(old.end).set(0, 0);
            self.free.insert(Block(old.start), old.len());
        } else if end != 0 {
            Block(old.start).set(0, 0);
        }
        if self.top.len() < size {
            self.extend(size + self.top.len());
        }
    }

    /// Coalesces a block with its free neighbours, or gives its pages back.
    #[inline(never)]
    fn release(&mut self, block: Block) {
        if block.has(MAPPED) {
            if block.size() <= MAP_THRESHOLD.end {
                self.largest_unmapped = self.largest_unmapped.max(block.size());
            }
            // SAFETY: the pages were this block's alone.
            return unsafe { P::unmap(Self::pages_of(block)) };
        }
        let mut end = block.end();
        let mut first = block;
        if let Some(predecessor) = block.free_predecessor() {
            self.free.remove(predecessor);
            first = predecessor;
        }
        if end == self.top.start {
            self.top.start = first.0;
            return self.trim();
        }
        if Block(end).has(FREE) {
            self.free.remove(Block(end));
            end = Block(end).end();
        }
        self.free.insert(first, end - first.0);
    }

    fn trim(&mut self) {
        if P::CAN_UNMAP && self.top.len() > TRIM_THRESHOLD {
            let end = (self.top.start + HEADER).next_multiple_of(P::SIZE);
            // SAFETY: no block is in the top.
            unsafe { P::unmap(end..self.top.end + HEADER) };
            self.top.end = end - HEADER;
            self.untouched = self.untouched.min(end);
        }
    }

    fn wants_pages(&self, size: usize) -> bool {
        P::CAN_UNMAP && size >= MAP_THRESHOLD.start.max(self.largest_unmapped)
    }

    const fn mapped_size(size: usize) -> usize {
        (size + MAPPED_LEAD).next_multiple_of(P::SIZE)
    }

    fn mapped_block(start: usize, size: usize) -> Block {
        let block = Block(start + MAPPED_LEAD - HEADER);
        block.set(size, MAPPED);
        block
    }

    fn pages_of(block: Block) -> Range<usize> {
        let start = block.0 / P::SIZE * P::SIZE;
        start..start + block.size()
    }
}
