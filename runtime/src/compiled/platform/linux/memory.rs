//! Blocks of memory, from `malloc`, so that C can free what a library returns.

use core::ffi::c_void;

use super::c::{self, PAGE};

/// What a block of `bytes` takes: `malloc` adds a word, and rounds up.
#[inline]
pub(crate) fn footprint(bytes: u64) -> u64 {
    bytes.max(24).saturating_add(8 + 15) & !15
}

pub(crate) unsafe fn allocate(bytes: usize) -> *mut u8 {
    with_huge_pages(c::malloc(bytes), bytes)
}

pub(crate) unsafe fn allocate_zeroed(bytes: usize) -> *mut u8 {
    with_huge_pages(c::calloc(bytes, 1), bytes)
}

pub(crate) unsafe fn reallocate(memory: *mut u8, _old: usize, new: usize) -> *mut u8 {
    // SAFETY: the memory came from `allocate`.
    with_huge_pages(unsafe { c::realloc(memory.cast(), new) }, new)
}

pub(crate) unsafe fn free(memory: *mut u8, _bytes: usize) {
    // SAFETY: the memory came from `allocate`.
    unsafe { c::free(memory.cast()) }
}

/// A large array in huge pages takes far fewer page faults and TLB misses.
fn with_huge_pages(memory: *mut c_void, bytes: usize) -> *mut u8 {
    if bytes >= 4 << 20 && !memory.is_null() {
        let lead = memory as usize % PAGE;
        // SAFETY: the advice changes no contents, and a refusal is harmless.
        unsafe { c::madvise(memory as usize - lead, bytes + lead, c::MADV_HUGEPAGE) };
    }
    memory.cast()
}

#[test]
#[cfg(target_env = "gnu")]
fn a_small_block_is_counted_with_what_malloc_adds() {
    unsafe extern "C" {
        fn malloc_usable_size(block: *mut c_void) -> usize;
    }
    for bytes in 1..200 {
        // SAFETY: each block is fresh from `malloc`. One that is reused may be larger than asked.
        let least = (0..100).map(|_| unsafe { malloc_usable_size(c::malloc(bytes)) }).min();
        assert_eq!(Some(footprint(bytes as u64) as usize - size_of::<usize>()), least);
    }
}
