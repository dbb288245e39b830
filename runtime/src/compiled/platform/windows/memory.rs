//! Memory: the runtime's allocator over `VirtualAlloc`.
//!
//! Windows cannot move pages, so each mapping reserves more addresses than it commits, and grows
//! into them.

use core::ops::Range;

use super::super::allocator::{Allocator, Pages};
use super::system::{self, MemoryStatus, Region};
use crate::compiled::Global;

const COMMIT: u32 = 0x1000;
const RESERVE: u32 = 0x2000;
const DECOMMIT: u32 = 0x4000;
const RELEASE: u32 = 0x8000;
const READ_WRITE: u32 = 4;

/// How many times its size a block can grow to before it has to be copied.
const GROWTH: usize = 16;
/// The least that is reserved for what is known to grow: the heap, and a block that has moved.
const LARGE_RESERVATION: usize = 1 << 30;

static HEAP: Global<Allocator<Reservations>> = Global::new(Allocator::new());

/// The least of the free physical memory and what can still be committed.
pub(crate) fn available_memory() -> u64 {
    let mut status = MemoryStatus { size: size_of::<MemoryStatus>() as u32, ..Default::default() };
    // SAFETY: the structure says how large it is.
    let available = match unsafe { system::GlobalMemoryStatusEx(&mut status) } {
        0 => 1 << 46,
        _ => status.available_physical.min(status.available_commit),
    };
    available.min(isize::MAX as u64)
}

struct Reservations;

impl Pages for Reservations {
    const SIZE: usize = 4 << 10;
    const CAN_UNMAP: bool = true;

    fn extend(end: usize, bytes: usize) -> Option<Range<usize>> {
        const STEP: usize = 1 << 20;
        let attempt = |bytes: usize| {
            let has_grown = end != 0 && grow(end, bytes);
            let start = if has_grown { end } else { map(bytes, LARGE_RESERVATION)? };
            Some(start..start + bytes)
        };
        attempt(bytes.next_multiple_of(STEP)).or_else(|| attempt(bytes))
    }

    fn map(bytes: usize) -> Option<usize> {
        map(bytes, 0)
    }

    unsafe fn remap(pages: Range<usize>, bytes: usize) -> Option<usize> {
        if bytes <= pages.len() || grow(pages.end, bytes - pages.len()) {
            return Some(pages.start);
        }
        let start = map(bytes, LARGE_RESERVATION)?;
        // SAFETY: the new pages are more than the old, which the caller gives up.
        unsafe {
            (start as *mut u8).copy_from_nonoverlapping(pages.start as *const u8, pages.len());
            Self::unmap(pages);
        }
        Some(start)
    }

    unsafe fn unmap(pages: Range<usize>) {
        // SAFETY: the caller's promise. Only the top of the heap is less than a whole mapping.
        unsafe {
            if region_at(pages.start).reservation == pages.start {
                system::VirtualFree(pages.start, 0, RELEASE);
            } else {
                system::VirtualFree(pages.start, pages.len(), DECOMMIT);
            }
        }
    }
}

/// Commits `bytes` at the start of a new reservation, whose last page is never committed. So no
/// mapping ends where another starts, and the allocator never takes two for one.
fn map(bytes: usize, least_reserved: usize) -> Option<usize> {
    let reserve = |size: usize| {
        // SAFETY: the system chooses addresses that are free.
        let start = unsafe { system::VirtualAlloc(0, size, RESERVE, READ_WRITE) };
        (start != 0).then_some(start)
    };
    let ample = bytes.saturating_mul(GROWTH).max(least_reserved);
    let start = reserve(ample).or_else(|| reserve(bytes + Reservations::SIZE))?;
    if commit(start, bytes) {
        return Some(start);
    }
    // SAFETY: nothing has used the reservation.
    unsafe { system::VirtualFree(start, 0, RELEASE) };
    None
}

/// Commits `bytes` more at the `end` of a mapping, if its reservation has them.
fn grow(end: usize, bytes: usize) -> bool {
    region_at(end).size > bytes && commit(end, bytes)
}

fn commit(start: usize, bytes: usize) -> bool {
    // SAFETY: the pages are in a reservation of this file's, and hold nothing yet.
    unsafe { system::VirtualAlloc(start, bytes, COMMIT, READ_WRITE) != 0 }
}

fn region_at(address: usize) -> Region {
    let mut region = Region::default();
    // SAFETY: this only asks.
    unsafe { system::VirtualQuery(address, &mut region, size_of::<Region>()) };
    region
}

#[inline]
pub(crate) unsafe fn allocate(bytes: usize) -> *mut u8 {
    // SAFETY: one thread at a time runs a program, and the handler of Ctrl-C does not allocate.
    unsafe { HEAP.get() }.allocate(bytes)
}

pub(crate) unsafe fn allocate_zeroed(bytes: usize) -> *mut u8 {
    // SAFETY: as in `allocate`.
    unsafe { HEAP.get() }.allocate_zeroed(bytes)
}

pub(crate) unsafe fn reallocate(memory: *mut u8, bytes: usize) -> *mut u8 {
    // SAFETY: as in `allocate`, which the memory came from.
    unsafe { HEAP.get().grow(memory, bytes) }
}

#[inline]
pub(crate) unsafe fn free(memory: *mut u8) {
    // SAFETY: as in `reallocate`.
    unsafe { HEAP.get().free(memory) }
}
