//! The allocator on a made-up system, which checks what it is given back.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use super::{Allocator, Pages, TRIM_THRESHOLD};

const PAGE: usize = 4096;
const ARENA: usize = 1 << 30;

/// The heap grows in the arena's lower half, and mappings are in its upper half.
struct System {
    arena: Vec<u8>,
    held: BTreeSet<usize>,
    peak_held: usize,
    /// Every so many extensions of the heap are not at its end.
    gap_every: usize,
    extensions: usize,
    can_remap: bool,
}

std::thread_local! {
    static SYSTEM: RefCell<System> = RefCell::new(System {
        arena: alloc::vec![0; ARENA + PAGE],
        held: BTreeSet::new(),
        peak_held: 0,
        gap_every: usize::MAX,
        extensions: 0,
        can_remap: true,
    });
}

impl System {
    /// The first free pages at or after `offset`.
    fn take(&mut self, offset: usize, bytes: usize) -> Option<usize> {
        assert!(bytes > 0 && bytes.is_multiple_of(PAGE));
        let mut start = self.base() + offset;
        while let Some(page) = self.held.range(start..start + bytes).next_back() {
            start = page + PAGE;
        }
        (start + bytes <= self.base() + ARENA).then(|| {
            self.held.extend((start..start + bytes).step_by(PAGE));
            self.peak_held = self.peak_held.max(self.held.len() * PAGE);
            start
        })
    }

    fn base(&mut self) -> usize {
        (self.arena.as_mut_ptr() as usize).next_multiple_of(PAGE)
    }
}

struct Fake<const CAN_UNMAP: bool>;

impl<const CAN_UNMAP: bool> Pages for Fake<CAN_UNMAP> {
    const SIZE: usize = PAGE;
    const CAN_UNMAP: bool = CAN_UNMAP;

    fn extend(end: usize, bytes: usize) -> Option<Range<usize>> {
        SYSTEM.with_borrow_mut(|system| {
            system.extensions += 1;
            let gap = if system.extensions.is_multiple_of(system.gap_every) { PAGE } else { 0 };
            let offset = end.saturating_sub(system.base()) + gap;
            system.take(offset, bytes).map(|start| start..start + bytes)
        })
    }

    fn map(bytes: usize) -> Option<usize> {
        SYSTEM.with_borrow_mut(|system| system.take(ARENA / 2, bytes))
    }

    unsafe fn remap(pages: Range<usize>, bytes: usize) -> Option<usize> {
        if !SYSTEM.with_borrow(|system| system.can_remap) {
            return None;
        }
        let start = Self::map(bytes)?;
        // SAFETY: both are in the arena, and apart.
        unsafe {
            (start as *mut u8).copy_from(pages.start as *const u8, pages.len());
            Self::unmap(pages);
        }
        Some(start)
    }

    unsafe fn unmap(pages: Range<usize>) {
        for page in pages.step_by(PAGE) {
            assert!(SYSTEM.with_borrow_mut(|system| system.held.remove(&page)));
            // SAFETY: the page was held, so it is in the arena.
            unsafe { (page as *mut u8).write_bytes(0, PAGE) };
        }
    }
}

fn held() -> (usize, usize) {
    SYSTEM.with_borrow(|system| (system.held.len() * PAGE, system.peak_held))
}

fn bytes<'a>(memory: *mut u8, length: usize) -> &'a mut [u8] {
    let is_held =
        |at: usize| SYSTEM.with_borrow(|system| system.held.contains(&(at / PAGE * PAGE)));
    assert!(is_held(memory as usize) && is_held(memory as usize + length - 1));
    assert!((memory as usize).is_multiple_of(16));
    // SAFETY: the memory is in the arena.
    unsafe { core::slice::from_raw_parts_mut(memory, length) }
}

/// Allocates, grows and frees at random. Each block holds one byte, repeated.
fn churn<P: Pages>() {
    let mut heap = Allocator::<P>::new();
    let mut state = 1u64;
    let mut random = |below: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % below
    };
    let mut live: Vec<(*mut u8, usize, u8)> = alloc::vec![(core::ptr::null_mut(), 0, 0); 600];
    for iteration in 0..60_000 {
        let slot = random(live.len());
        let scale = [40, 40, 600, 600, 9000, 400_000][random(6)];
        let (memory, length, mark) = live[slot];
        let more = 1 + random(scale);
        let holds = |memory, length, byte| bytes(memory, length).iter().all(|&is| is == byte);
        // SAFETY: `memory` is a live block of this heap, or null.
        let (memory, length) = unsafe {
            if memory.is_null() && random(2) == 0 {
                (heap.allocate(more), more)
            } else if memory.is_null() {
                let zeroed = heap.allocate_zeroed(more);
                assert!(holds(zeroed, more, 0), "iteration {iteration}");
                (zeroed, more)
            } else if random(4) == 0 {
                let grown = heap.grow(memory, length + more);
                assert!(holds(grown, length, mark), "iteration {iteration}");
                (grown, length + more)
            } else {
                assert!(holds(memory, length, mark), "iteration {iteration}");
                heap.free(memory);
                live[slot].0 = core::ptr::null_mut();
                continue;
            }
        };
        live[slot] = (memory, length, iteration as u8 | 1);
        bytes(memory, length).fill(live[slot].2);
    }
    let in_use: usize = live.iter().filter(|block| !block.0.is_null()).map(|block| block.1).sum();
    assert!(held().1 < 3 * in_use, "{:?} for {in_use}", held());
}

#[test]
fn blocks_keep_their_contents_in_a_memory_that_only_grows() {
    churn::<Fake<false>>();
}

#[test]
fn blocks_keep_their_contents_in_a_heap_with_gaps() {
    SYSTEM.with_borrow_mut(|system| system.gap_every = 7);
    churn::<Fake<true>>();
}

#[test]
fn a_mapped_block_grows_where_the_system_cannot_move_it() {
    SYSTEM.with_borrow_mut(|system| system.can_remap = false);
    let mut heap = Allocator::<Fake<true>>::new();
    let memory = heap.allocate(1 << 20);
    bytes(memory, 1 << 20).fill(7);
    // SAFETY: the block is live.
    let grown = unsafe { heap.grow(memory, 2 << 20) };
    assert!(bytes(grown, 1 << 20).iter().all(|&byte| byte == 7));
    assert_eq!(held().0, (2 << 20) + PAGE);
}

#[test]
fn memory_of_one_size_serves_another() {
    let mut heap = Allocator::<Fake<false>>::new();
    for length in [24, 56, 120, 504, 2040, 1 << 20, 24] {
        let blocks: Vec<_> = (0..(4 << 20) / (length + 8)).map(|_| heap.allocate(length)).collect();
        // It stays in use, so the others cannot simply go back to the top.
        heap.allocate(1);
        for memory in blocks {
            // SAFETY: each is freed once.
            unsafe { heap.free(memory) };
        }
    }
    assert!(held().1 < 5 << 20, "{:?}", held());
}

#[test]
fn the_last_block_grows_in_place() {
    let mut heap = Allocator::<Fake<false>>::new();
    let memory = heap.allocate(1);
    for power in 1..22 {
        // SAFETY: the block is live.
        assert_eq!(unsafe { heap.grow(memory, 1 << power) }, memory);
    }
}

#[test]
fn a_large_free_top_goes_back_to_the_system() {
    let mut heap = Allocator::<Fake<true>>::new();
    let blocks: Vec<_> = (0..TRIM_THRESHOLD / 60_000 + 2).map(|_| heap.allocate(60_000)).collect();
    for memory in blocks {
        // SAFETY: each is freed once.
        unsafe { heap.free(memory) };
    }
    assert_eq!(held().0, PAGE);
    assert!(bytes(heap.allocate_zeroed(100_000), 100_000).iter().all(|&byte| byte == 0));
}

#[test]
fn a_refusal_changes_nothing() {
    let mut heap = Allocator::<Fake<true>>::new();
    for length in [100, 1 << 20] {
        let memory = heap.allocate(length);
        bytes(memory, length).fill(7);
        // SAFETY: the block is live.
        assert!(heap.allocate(ARENA).is_null() && unsafe { heap.grow(memory, ARENA) }.is_null());
        assert!(bytes(memory, length).iter().all(|&byte| byte == 7));
    }
}
