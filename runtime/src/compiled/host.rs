//! How a native process enters compiled code: from `main`, from polyc itself, or from C.

use core::sync::atomic::{AtomicBool, Ordering};

use super::platform::signals::Handlers;
use super::platform::stack::Stack;
use super::program::{self, NOWHERE};
use super::{Global, heap, output, platform};
use crate::abi::Descriptor;
use crate::{FAULT_STATUS, Fault};

/// Enough for a small function to recurse a few million deep.
const STACK: u64 = 256 << 20;
/// What the runtime and the C library may need below the last frame.
const RUNTIME_RESERVE: u64 = 256 << 10;

#[cfg_attr(standalone, unsafe(export_name = "__polyc_stack_limit"))]
static STACK_LIMIT: Global<u64> = Global::new(0);
/// A library keeps its stack between calls.
static CURRENT_STACK: Global<Option<Stack>> = Global::new(None);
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

/// Runs `function(argument)` on a large stack, and returns the program's exit status.
///
/// A program ends by calling `finish`. A library's function returns instead, and if it fails, the
/// whole process ends. Threads take turns.
///
/// # Safety
///
/// `function` is code translated from verified MIR, and `descriptor` is the address of its
/// [`abi::descriptor`](crate::abi::descriptor).
#[doc(hidden)]
pub unsafe extern "C" fn run(descriptor: u64, function: u64, argument: u64) -> u64 {
    let lock = Lock::acquire();
    // SAFETY: the lock is held, and the stack is dropped only after control has left it.
    let (status, is_library) = unsafe {
        program::begin(descriptor);
        let is_library = program::descriptor().is_library;
        // A library leaves the signals to the program that calls it.
        let _handlers = (!is_library).then(|| flush_on_signals());
        let status = call_on_large_stack(function, argument);
        if !is_library {
            *CURRENT_STACK.get() = None;
        }
        (status, is_library)
    };
    drop(lock);
    match status {
        Some(status) if is_library => platform::exit(status),
        _ => status.unwrap_or(0).into(),
    }
}

/// [`run`], for compiled code.
#[cfg(standalone)]
#[unsafe(export_name = "__polyc_run")]
unsafe extern "sysv64" fn exported_run(descriptor: u64, function: u64, argument: u64) -> u64 {
    // SAFETY: the caller is compiled code.
    unsafe { run(descriptor, function, argument) }
}

/// The sole use of the runtime's state, until this is dropped.
pub(super) struct Lock(());

impl Lock {
    pub(super) fn acquire() -> Self {
        while IS_RUNNING.swap(true, Ordering::Acquire) {
            platform::pause();
        }
        Self(())
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        IS_RUNNING.store(false, Ordering::Release);
    }
}

/// # Safety
///
/// This thread holds the [`Lock`] for as long as the result lives.
pub(super) unsafe fn flush_on_signals() -> Handlers {
    // SAFETY: every other write of the buffer is uninterrupted.
    unsafe { Handlers::install(|| _ = output::write_buffered()) }
}

/// Gives the exit status, unless the function returns.
unsafe fn call_on_large_stack(function: u64, argument: u64) -> Option<u8> {
    // SAFETY: `run` holds the lock, and has begun the program.
    unsafe {
        let Descriptor { reserve, recurses, is_library, .. } = program::descriptor();
        let reserve = reserve + RUNTIME_RESERVE;
        // Libraries share one stack, and the next one called may recurse.
        match stack_for(reserve, if recurses || is_library { STACK } else { 0 }) {
            Ok(stack) => stack.enter(&|| {
                *STACK_LIMIT.get() = stack.base() + reserve;
                stack.call(function, argument);
                output::flush();
            }),
            Err(fault) => {
                program::report(fault, None, NOWHERE);
                program::close();
                Some(FAULT_STATUS)
            }
        }
    }
}

/// A stack with `room` to recurse above `reserve`, or with less where memory is short.
unsafe fn stack_for(reserve: u64, mut room: u64) -> Result<&'static Stack, Fault> {
    // SAFETY: nothing runs on the old stack now.
    let current = unsafe { CURRENT_STACK.get() };
    if let Some(stack) = current.take().filter(|stack| stack.size() >= 2 * reserve) {
        return Ok(current.insert(stack));
    }
    if room > 0 {
        // SAFETY: the caller has begun the program.
        room = room.min(unsafe { heap::budget() } / 4);
    }
    loop {
        let size = (room + 2 * reserve).next_multiple_of(1 << 16);
        match Stack::new(size) {
            Some(stack) => return Ok(current.insert(stack)),
            None if room > 0 => room /= 2,
            None => return Err(Fault::OutOfMemory { bytes: size.into() }),
        }
    }
}

/// What a library's functions call to exchange strings and arrays with C.
#[cfg(all(standalone, not(freestanding)))]
mod from_c {
    use super::super::array::{Array, array_release};
    use super::super::text::{self, Unshared};
    use super::{NOWHERE, heap};

    // Compiled code reaches the runtime by a fixed offset, so a shared object must not export it.
    // The same goes for each routine.
    core::arch::global_asm!(
        ".hidden __polyc_run, __polyc_stack_limit, __polyc_import_text, __polyc_export_text",
        ".hidden __polyc_copy_back, __polyc_export_array",
    );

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
        // SAFETY: the word is a reference that the caller owns, and the copy has room for its
        // bytes.
        unsafe {
            let Some(bytes) = text::bytes(word) else { return core::ptr::null_mut() };
            let size = bytes.len() as u64 + 1;
            let copy = heap::allocate_zeroed(size, NOWHERE);
            text::copy(bytes, copy);
            heap::refund(size);
            text::text_release(word);
            copy
        }
    }

    #[unsafe(export_name = "__polyc_copy_back")]
    unsafe extern "C" fn copy_back(word: u64, original: u64, destination: *mut u8) {
        // SAFETY: the caller owns both arrays, and C has as many elements as the original.
        unsafe {
            let (new, old) = (Array::at(word), Array::at(original));
            let size = old.bytes_of(1);
            let bytes = old.bytes_of(old.length.min(new.length)) as usize;
            let new = core::slice::from_raw_parts(new.data(), bytes);
            let old = core::slice::from_raw_parts(old.data(), bytes);
            match size {
                1 => store_changes::<1>(new, old, destination),
                4 => store_changes::<4>(new, old, destination),
                _ => store_changes::<8>(new, old, destination),
            }
            array_release(word);
            array_release(original);
        }
    }

    /// Stores only the elements that differ: the others may be read-only, or another thread's.
    unsafe fn store_changes<const SIZE: usize>(new: &[u8], old: &[u8], destination: *mut u8) {
        // Equal chunks are skipped whole, which is faster than comparing each element.
        const CHUNK: usize = 512;
        let chunks = new.chunks(CHUNK).zip(old.chunks(CHUNK)).zip((0..).step_by(CHUNK));
        for ((new, old), start) in chunks.filter(|((new, old), _)| new != old) {
            let elements = new.as_chunks::<SIZE>().0.iter().zip(old.as_chunks().0).enumerate();
            for (index, (new, _)) in elements.filter(|(_, (new, old))| new != old) {
                // SAFETY: the caller has this element.
                unsafe { destination.add(start + index * SIZE).cast::<[u8; SIZE]>().write(*new) }
            }
        }
    }

    #[unsafe(export_name = "__polyc_export_array")]
    unsafe extern "C" fn export_array(word: u64, length: *mut u64) -> *mut u8 {
        // SAFETY: the caller owns the array, and the header asks C for a place for the length.
        unsafe {
            let array = Array::at(word);
            *length = array.length;
            let (data, bytes) = array.take_data();
            heap::refund(bytes);
            data
        }
    }
}
