//! The allocator, and what happens when memory runs out.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use mimalloc::MiMalloc;
use polyc_runtime::process;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// A large build is mostly small blocks on several threads, which mimalloc serves best. The C
/// library grows a huge block without copying it, and reserves no address space ahead.
struct Allocator;

/// The size from which a block is the C library's.
static SYSTEM_FROM: AtomicUsize = AtomicUsize::new(32 << 20);
static MAY_FAIL: AtomicBool = AtomicBool::new(false);
static ON_EXHAUSTION: Mutex<Option<Box<dyn Fn() + Send>>> = Mutex::new(None);

/// Leaves mimalloc out if its reservations would count against a limit.
///
/// # Safety
///
/// Nothing has been allocated yet.
pub(crate) unsafe fn choose_allocator() {
    if process::is_address_space_limited() {
        SYSTEM_FROM.store(0, Relaxed);
    }
}

/// Sets how the end of memory is reported. `report` must not allocate.
pub(crate) fn on_exhaustion(report: impl Fn() + Send + 'static) {
    let report = Box::new(report);
    if let Ok(mut handler) = ON_EXHAUSTION.lock() {
        *handler = Some(report);
    }
}

/// From now on a request may fail, for the interpreter to make a run-time error of.
pub(crate) fn allow_failures() {
    MAY_FAIL.store(true, Relaxed);
}

/// Ends the process with one line, where Rust would abort it.
#[cold]
pub(crate) fn exhausted() -> ! {
    // The lock is held to the end, so that only one thread reports.
    let handler = ON_EXHAUSTION.lock();
    match handler.as_deref() {
        Ok(Some(report)) => report(),
        _ => _ = process::write_error(b"error[E809]: polyc ran out of memory\n"),
    }
    // SAFETY: this only ends the process. `exit` would run handlers that may allocate.
    unsafe { libc::_exit(1) }
}

#[inline]
fn is_system(size: usize) -> bool {
    size >= SYSTEM_FROM.load(Relaxed)
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() && !MAY_FAIL.load(Relaxed) {
        exhausted()
    }
    block
}

// SAFETY: a block's size tells which of two sound allocators it is from. Each method passes its
// caller's promises on to that one.
#[allow(unsafe_op_in_unsafe_fn)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(if is_system(layout.size()) {
            System.alloc(layout)
        } else {
            MiMalloc.alloc(layout)
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(match is_system(layout.size()) {
            true => System.alloc_zeroed(layout),
            false => MiMalloc.alloc_zeroed(layout),
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match is_system(layout.size()) {
            true => System.dealloc(block, layout),
            false => MiMalloc.dealloc(block, layout),
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (is_system(layout.size()), is_system(size)) {
            (true, true) => granted(System.realloc(block, layout, size)),
            (false, false) => granted(MiMalloc.realloc(block, layout, size)),
            _ => {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            }
        }
    }
}
