//! How a native process enters compiled code: from `main`, from polyc itself, or from C.

use core::sync::atomic::{AtomicBool, Ordering};

use super::program::{self, NOWHERE};
use super::{Global, heap, platform, streams};
use crate::Fault;

/// Enough for a small function to recurse a few million deep.
const STACK: u64 = 256 << 20;
/// What the runtime and the C library may need below the last frame.
const RUNTIME_RESERVE: u64 = 256 << 10;

#[cfg_attr(standalone, unsafe(export_name = "__polyc_stack_limit"))]
static STACK_LIMIT: Global<u64> = Global::new(0);
/// The stack's lowest address and its size. A library keeps it between calls.
static MAPPED: Global<(u64, u64)> = Global::new((0, 0));
static IS_RUNNING: AtomicBool = AtomicBool::new(false);

/// The bytes that a program may hold on this machine now.
#[cfg(not(standalone))]
pub fn memory_budget() -> u64 {
    heap::budget_from(platform::available_memory())
}

/// Where the stack limit is in this process, for code that is compiled in memory.
#[doc(hidden)]
#[cfg(not(standalone))]
pub fn stack_limit_address() -> *const u8 {
    core::ptr::from_ref(&STACK_LIMIT).cast()
}

/// Runs `function(argument)` on a large stack, and gives the program's exit status.
///
/// A program ends by calling `finish`. A library's function returns instead, and if it fails, the
/// whole process ends. Threads take turns.
///
/// # Safety
///
/// `function` is code translated from verified MIR, and `descriptor` is the address of its
/// [`abi::descriptor`](crate::abi::descriptor).
#[doc(hidden)]
#[cfg_attr(standalone, unsafe(export_name = "__polyc_run"))]
pub unsafe extern "C" fn run(descriptor: u64, function: u64, argument: u64) -> u64 {
    while IS_RUNNING.swap(true, Ordering::Acquire) {
        platform::pause();
    }
    // SAFETY: the lock is held, and the stack is unmapped only after control has left it.
    let (status, is_library) = unsafe {
        program::begin(descriptor);
        let is_library = program::descriptor().is_library;
        if !is_library {
            platform::survive_failed_writes();
        }
        let status = platform::enter(on_large_stack, function, argument);
        if !is_library {
            platform::unmap(core::mem::take(MAPPED.get()));
        }
        (status, is_library)
    };
    IS_RUNNING.store(false, Ordering::Release);
    match status {
        Some(status) if is_library => platform::exit(status),
        _ => status.unwrap_or(0).into(),
    }
}

unsafe extern "C" fn on_large_stack(function: u64, argument: u64) {
    // SAFETY: `run` holds the lock, and the mapping is a stack of this size.
    unsafe {
        let reserve = program::descriptor().reserve + RUNTIME_RESERVE;
        let (base, size) = stack_for(reserve);
        *STACK_LIMIT.get() = base + reserve;
        platform::call_on_stack(argument, function, base + size);
        streams::flush();
    }
}

/// A stack with room to recurse above `reserve`, and a smaller one where memory is limited.
unsafe fn stack_for(reserve: u64) -> (u64, u64) {
    // SAFETY: nothing runs on the old stack now.
    unsafe {
        let mapped = MAPPED.get();
        if mapped.1 < 2 * reserve {
            platform::unmap(core::mem::take(mapped));
            let size = (STACK.min(heap::budget() / 4) + 2 * reserve).next_multiple_of(1 << 16);
            let Some(base) = platform::map_stack(size) else {
                program::raise(Fault::OutOfMemory { bytes: size.into() }, NOWHERE)
            };
            *mapped = (base, size);
        }
        *mapped
    }
}

/// What a library's functions call to trade strings and arrays with C.
#[cfg(standalone)]
mod from_c {
    use super::super::array::{Array, array_release};
    use super::super::text::{self, Unshared};
    use super::{NOWHERE, heap};

    #[unsafe(export_name = "__polyc_import_text")]
    unsafe extern "C" fn import_text(pointer: *const core::ffi::c_char) -> u64 {
        if pointer.is_null() {
            return 0;
        }
        // SAFETY: the header asks C for a string that ends in a zero byte.
        unsafe { Unshared::decoded(core::ffi::CStr::from_ptr(pointer).to_bytes(), NOWHERE) }
    }

    #[unsafe(export_name = "__polyc_export_text")]
    unsafe extern "C" fn export_text(word: u64) -> *mut u8 {
        // SAFETY: the word is a reference that the caller owns, and the copy has room for its bytes.
        unsafe {
            let Some(bytes) = text::bytes(word) else { return core::ptr::null_mut() };
            let size = bytes.len() as u64 + 1;
            let copy = heap::allocate_zeroed(size, NOWHERE);
            text::copy(bytes, copy);
            heap::disown(size);
            text::text_release(word);
            copy
        }
    }

    #[unsafe(export_name = "__polyc_copy_back")]
    unsafe extern "C" fn copy_back(word: u64, destination: *mut u8, length: u64) {
        // SAFETY: the caller owns the array, and C has room for `length` elements.
        unsafe {
            let array = Array::at(word);
            let bytes = array.bytes_of(array.length.min(length));
            if bytes > 0 {
                destination.copy_from_nonoverlapping(array.data(), bytes as usize);
            }
            array_release(word);
        }
    }

    #[unsafe(export_name = "__polyc_export_array")]
    unsafe extern "C" fn export_array(word: u64, length: *mut u64) -> *mut u8 {
        // SAFETY: the caller owns the array, and the header asks C for a place for the length.
        unsafe {
            let array = Array::at(word);
            *length = array.length;
            let (data, bytes) = array.take_data();
            heap::disown(bytes);
            data
        }
    }
}
