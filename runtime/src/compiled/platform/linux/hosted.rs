//! A process that has the C library: polyc itself, or one that a C compiler has linked.
//!
//! Memory is from `malloc`, so that C can free what a library returns.

use core::ffi::CStr;

use super::system::with_huge_pages;

/// The runtime is compiled alone, so it cannot use the `libc` crate.
mod c {
    use core::ffi::{c_char, c_int, c_void};

    unsafe extern "C" {
        pub(super) static mut stdout: *mut c_void;
        pub(super) static mut stderr: *mut c_void;

        pub(super) safe fn exit(status: c_int) -> !;
        pub(super) fn getenv(name: *const c_char) -> *const c_char;
        pub(super) fn fflush(stream: *mut c_void) -> c_int;
        pub(super) safe fn malloc(size: usize) -> *mut c_void;
        pub(super) safe fn calloc(count: usize, size: usize) -> *mut c_void;
        pub(super) fn realloc(memory: *mut c_void, size: usize) -> *mut c_void;
        pub(super) fn free(memory: *mut c_void);
    }
}

/// Gives `inspect` the value of an environment variable, or nothing.
pub(crate) fn variable<T>(name: &CStr, inspect: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: `getenv` gives null or a C string, which is not kept.
    inspect(unsafe {
        let value = c::getenv(name.as_ptr());
        if value.is_null() { &[] } else { CStr::from_ptr(value).to_bytes() }
    })
}

pub(crate) fn exit(status: u8) -> ! {
    c::exit(status.into())
}

/// Writes what a calling C program has printed. `fflush(NULL)` would also wait for the lock of a
/// stream that another thread is reading.
pub(crate) fn flush_c_streams() {
    // SAFETY: these are the C library's own streams.
    unsafe {
        c::fflush(c::stdout);
        c::fflush(c::stderr);
    }
}

pub(crate) unsafe fn allocate(bytes: usize) -> *mut u8 {
    with_huge_pages(c::malloc(bytes).cast(), bytes)
}

pub(crate) unsafe fn allocate_zeroed(bytes: usize) -> *mut u8 {
    with_huge_pages(c::calloc(bytes, 1).cast(), bytes)
}

pub(crate) unsafe fn reallocate(memory: *mut u8, bytes: usize) -> *mut u8 {
    // SAFETY: the memory came from `allocate`.
    with_huge_pages(unsafe { c::realloc(memory.cast(), bytes) }.cast(), bytes)
}

pub(crate) unsafe fn free(memory: *mut u8) {
    // SAFETY: the memory came from `allocate`.
    unsafe { c::free(memory.cast()) }
}

#[test]
#[cfg(target_env = "gnu")]
fn a_small_block_is_counted_with_what_malloc_adds() {
    unsafe extern "C" {
        fn malloc_usable_size(block: *mut core::ffi::c_void) -> usize;
    }
    for bytes in 1..200 {
        // SAFETY: each block is fresh from `malloc`. One that is reused may be larger than asked.
        let least = (0..100).map(|_| unsafe { malloc_usable_size(c::malloc(bytes)) }).min();
        let footprint = super::super::footprint(bytes as u64);
        assert_eq!(Some(footprint as usize - size_of::<usize>()), least);
    }
}
