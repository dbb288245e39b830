//! The allocator, and what happens when memory runs out.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use crate::host::{self, Heap};

#[cfg_attr(feature = "allocator", global_allocator)]
#[cfg_attr(not(feature = "allocator"), allow(dead_code))]
static ALLOCATOR: Allocator = Allocator;

/// The host's heap. A request that it refuses ends the process with an error message.
struct Allocator;

static MAY_FAIL: AtomicBool = AtomicBool::new(false);
static ON_EXHAUSTION: Mutex<Option<Box<dyn Fn() + Send>>> = Mutex::new(None);

/// Sets how the end of memory is reported. `report` must not allocate.
pub(crate) fn on_exhaustion(report: impl Fn() + Send + 'static) {
    let report = Box::new(report);
    if let Ok(mut handler) = ON_EXHAUSTION.lock() {
        *handler = Some(report);
    }
}

/// Lets later requests fail, so that the interpreter can report a run-time error instead.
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
        _ => _ = host::write_error(b"error[E809]: polyc ran out of memory\n"),
    }
    host::exit_at_once(1)
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() && !MAY_FAIL.load(Relaxed) {
        exhausted()
    }
    block
}

// SAFETY: each method passes its caller's promises on to a sound allocator.
#[allow(unsafe_op_in_unsafe_fn)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(Heap.alloc(layout))
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(Heap.alloc_zeroed(layout))
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        Heap.dealloc(block, layout)
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(Heap.realloc(block, layout, size))
    }
}
