//! Memory for strings and arrays, under a budget.
//!
//! Linux grants more memory than it has and kills the process that then uses it. The budget turns
//! that into a run-time error.

use super::platform::{self, footprint};
use super::{Global, program};
use crate::Fault;

/// What a program may allocate before the free memory is measured. Measuring takes long enough to
/// slow a short run.
const INITIAL_BUDGET: u64 = 1 << 20;

static BUDGET: Global<u64> = Global::new(0);
static IS_MEASURED: Global<bool> = Global::new(false);

/// A quarter is left for the stack, the allocator and everything else.
pub(super) const fn budget_from(available: u64) -> u64 {
    available / 4 * 3
}

pub(super) unsafe fn reset_budget() {
    // SAFETY: this module holds no reference to the budget between calls.
    unsafe {
        *BUDGET.get() = INITIAL_BUDGET;
        *IS_MEASURED.get() = false;
    }
}

/// The memory that is left to the program.
#[cold]
pub(super) unsafe fn budget() -> u64 {
    // SAFETY: as in `reset_budget`.
    unsafe {
        if !core::mem::replace(IS_MEASURED.get(), true) {
            *BUDGET.get() = budget_from(platform::available_memory());
        }
        *BUDGET.get()
    }
}

/// Takes `bytes` from the budget if `obtain` gives memory.
unsafe fn charged(bytes: u64, obtain: impl FnOnce() -> *mut u8) -> Option<*mut u8> {
    // SAFETY: as in `reset_budget`.
    unsafe {
        let left = BUDGET.get().checked_sub(bytes).or_else(|| budget().checked_sub(bytes))?;
        let memory = obtain();
        if memory.is_null() {
            return None;
        }
        *BUDGET.get() = left;
        Some(memory)
    }
}

pub(super) unsafe fn allocate(bytes: u64, site: u64) -> *mut u8 {
    // SAFETY: the budget is far below `usize::MAX`, so the cast is exact where it is reached.
    unsafe {
        charged(footprint(bytes), || platform::allocate(bytes as usize))
            .unwrap_or_else(|| exhausted(bytes.into(), site))
    }
}

pub(super) unsafe fn allocate_zeroed(bytes: u64, site: u64) -> *mut u8 {
    // SAFETY: as in `allocate`.
    unsafe {
        charged(footprint(bytes), || platform::allocate_zeroed(bytes as usize))
            .unwrap_or_else(|| exhausted(bytes.into(), site))
    }
}

/// Grows `memory` from `old` bytes to `preferred` if it can, else to `needed`. Returns its new size
/// too.
pub(super) unsafe fn grow(
    memory: *mut u8,
    old: u64,
    needed: u64,
    preferred: u64,
    site: u64,
) -> (*mut u8, u64) {
    // SAFETY: `memory` has `old` bytes from this module, and stays valid if an attempt fails.
    unsafe {
        for new in [preferred.max(needed), needed] {
            let added = footprint(new) - footprint(old);
            if let Some(grown) = charged(added, || platform::reallocate(memory, new as usize)) {
                return (grown, new);
            }
        }
        exhausted(needed.into(), site)
    }
}

pub(super) unsafe fn free(memory: *mut u8, bytes: u64) {
    // SAFETY: `memory` has `bytes` bytes from this module.
    unsafe {
        refund(bytes);
        platform::free(memory);
    }
}

/// Gives a block of `bytes` back to the budget, once the program no longer holds it.
pub(super) unsafe fn refund(bytes: u64) {
    // SAFETY: as in `reset_budget`.
    unsafe { *BUDGET.get() += footprint(bytes) }
}

#[cold]
pub(super) unsafe fn exhausted(bytes: u128, site: u64) -> ! {
    // SAFETY: the caller is a routine.
    unsafe { program::raise(Fault::OutOfMemory { bytes }, site) }
}

/// Serves the few strings that a read and its errors need, outside the budget.
#[cfg(standalone)]
pub(super) struct Allocator;

#[cfg(standalone)]
// SAFETY: the platform's memory is aligned for any type that the runtime uses.
unsafe impl core::alloc::GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: core::alloc::Layout) -> *mut u8 {
        // SAFETY: the runtime has one thread at a time, and allocates only in a routine.
        unsafe {
            let memory = platform::allocate(layout.size());
            if memory.is_null() {
                exhausted(layout.size() as u128, super::input::site())
            }
            memory
        }
    }

    unsafe fn dealloc(&self, memory: *mut u8, _: core::alloc::Layout) {
        // SAFETY: `alloc` gave this memory.
        unsafe { platform::free(memory) }
    }
}
