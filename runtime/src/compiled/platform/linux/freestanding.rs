//! A process with no C library: an executable that polyc has linked itself.

use core::arch::global_asm;
use core::ffi::{CStr, c_char};
use core::ops::Range;

use super::super::allocator::{Allocator, Pages};
use super::system::{self, Call, PAGE, with_huge_pages};
use crate::compiled::Global;

/// The environment's `NAME=VALUE` strings, which end in a null pointer.
static ENVIRONMENT: Global<*const *const c_char> = Global::new(core::ptr::null());
static HEAP: Global<Allocator<Mappings>> = Global::new(Allocator::new());

// The linker stores the address of the program's `main` in the word that `abi::MAIN` names.
global_asm!(
    ".section .rodata; .balign 8; __polyc_main: .quad 0",
    ".text; .globl _start; .type _start, @function",
    "_start: .cfi_startproc; .cfi_undefined rip",
    "mov rdi, rsp",
    "mov rsi, [rip + __polyc_main]",
    "call {start}",
    ".cfi_endproc; .size _start, . - _start",
    start = sym start,
);

/// On the `stack` the kernel has left the number of arguments, the arguments, a null pointer, and
/// the environment.
unsafe extern "C" fn start(stack: *const usize, main: extern "C" fn() -> i32) -> ! {
    // SAFETY: nothing else is running yet.
    unsafe { *ENVIRONMENT.get() = stack.add(*stack + 2).cast() };
    exit(main() as u8)
}

/// Gives `inspect` the value of an environment variable, or nothing.
pub(crate) fn variable<T>(name: &CStr, inspect: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: the entries before the null pointer are C strings, which nothing changes.
    let mut entries = (0..).map_while(|index| unsafe {
        let entry = *ENVIRONMENT.get().add(index);
        (!entry.is_null()).then(|| CStr::from_ptr(entry).to_bytes())
    });
    let value = entries.find_map(|entry| entry.strip_prefix(name.to_bytes())?.strip_prefix(b"="));
    inspect(value.unwrap_or(&[]))
}

pub(crate) fn exit(status: u8) -> ! {
    system::exit_at_once(status)
}

/// The executable shares its streams with no C program.
pub(crate) const fn flush_c_streams() {}

struct Mappings;

impl Pages for Mappings {
    const SIZE: usize = PAGE;
    const CAN_UNMAP: bool = true;

    fn extend(end: usize, bytes: usize) -> Option<Range<usize>> {
        // The kernel places its own choices from the top down, so the heap can grow up from here.
        const FIRST: usize = 1 << 32;
        const STEP: usize = 1 << 20;
        let attempt = |bytes| system::map(end.max(FIRST), bytes).map(|start| start..start + bytes);
        attempt(bytes.next_multiple_of(STEP)).or_else(|| attempt(bytes))
    }

    fn map(bytes: usize) -> Option<usize> {
        system::map(0, bytes)
    }

    unsafe fn remap(pages: Range<usize>, bytes: usize) -> Option<usize> {
        const MAY_MOVE: usize = 1;
        // SAFETY: the caller takes the new address for the old.
        unsafe { Call::Mremap.with([pages.start, pages.len(), bytes, MAY_MOVE]) }.ok()
    }

    unsafe fn unmap(pages: Range<usize>) {
        // SAFETY: the caller's promise.
        unsafe { system::unmap(pages.start, pages.len()) }
    }
}

#[inline]
pub(crate) unsafe fn allocate(bytes: usize) -> *mut u8 {
    // SAFETY: the process has one thread, and no signal handler allocates.
    with_huge_pages(unsafe { HEAP.get() }.allocate(bytes), bytes)
}

pub(crate) unsafe fn allocate_zeroed(bytes: usize) -> *mut u8 {
    // SAFETY: as in `allocate`.
    with_huge_pages(unsafe { HEAP.get() }.allocate_zeroed(bytes), bytes)
}

pub(crate) unsafe fn reallocate(memory: *mut u8, bytes: usize) -> *mut u8 {
    // SAFETY: as in `allocate`, which the memory came from.
    with_huge_pages(unsafe { HEAP.get().grow(memory, bytes) }, bytes)
}

#[inline]
pub(crate) unsafe fn free(memory: *mut u8) {
    // SAFETY: as in `reallocate`.
    unsafe { HEAP.get().free(memory) }
}
