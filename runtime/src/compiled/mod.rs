//! The routines that compiled code calls.
//!
//! # Safety
//!
//! Every `unsafe` function here asks the same of its caller: that it is code translated from
//! verified MIR, running between `begin` and the program's end, on one thread at a time. So each
//! word that stands for a string or an array is a live one of the stated kind.

mod array;
mod backtrace;
mod heap;
#[cfg(not(target_arch = "wasm32"))]
mod host;
mod input;
#[cfg(not(standalone))]
mod kept;
mod output;
mod platform;
#[cfg(not(standalone))]
pub mod process;
mod program;
mod text;

use core::cell::UnsafeCell;

use array::{array_copy_into, array_filled, array_from, array_grow, array_release, array_replace};
#[cfg(not(standalone))]
pub use host::{memory_budget, run, stack_limit_address};
use input::{has_input, read};
use output::{flush, print};
use program::{begin, fail, finish, power, remainder};
use text::{
    text_append, text_compare, text_new, text_prepend, text_release, text_renew, text_retain,
};

/// State of the one program that is running.
#[repr(transparent)]
struct Global<T>(UnsafeCell<T>);

// SAFETY: `host::run` lets one thread in at a time, and a WebAssembly module has only one.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    const fn as_ptr(&self) -> *mut T {
        self.0.get()
    }

    /// # Safety
    ///
    /// No other reference to the value may be used while this one is.
    #[allow(clippy::mut_from_ref)]
    unsafe fn get(&self) -> &mut T {
        // SAFETY: the caller's promise.
        unsafe { &mut *self.as_ptr() }
    }
}

/// Defines a function that compiled code calls. On x86-64 that code follows System V's calling
/// convention, on Windows too.
macro_rules! called_by_compiled_code {
    ($(#[$attribute:meta])* fn $($rest:tt)*) => {
        #[cfg(target_arch = "x86_64")]
        $(#[$attribute])*
        pub(super) unsafe extern "sysv64" fn $($rest)*

        #[cfg(not(target_arch = "x86_64"))]
        $(#[$attribute])*
        pub(super) unsafe extern "C" fn $($rest)*
    };
}

/// Defines the entry of a routine, whose parameters come again in the brackets. One that has a
/// `site` can fail, so on x86-64 it notes its caller's frame before Rust can reuse the register.
macro_rules! routine_entry {
    ([site] $symbol:literal $function:ident $($signature:tt)*) => {
        #[cfg(not(target_arch = "x86_64"))]
        routine_entry!([] $symbol $function $($signature)*);

        #[cfg(target_arch = "x86_64")]
        routine_entry!(@noting $symbol $function $($signature)*);
    };
    ([$first:ident $($rest:ident)*] $($routine:tt)*) => {
        routine_entry!([$($rest)*] $($routine)*);
    };
    ([] $symbol:literal $function:ident($($param:ident),*) $(-> $result:ty)?) => {
        called_by_compiled_code! {
            // Only the object file has these names, so that polyc itself exports nothing.
            #[cfg_attr(standalone, unsafe(export_name = $symbol))]
            fn $function($($param: u64),*) $(-> $result)? {
                // SAFETY: the caller is compiled code.
                unsafe { super::$function($($param),*) }
            }
        }
    };
    (@noting $symbol:literal $function:ident($($param:ident),*) $(-> $result:ty)?) => {
        #[cfg_attr(standalone, unsafe(export_name = $symbol))]
        #[unsafe(naked)]
        pub(super) unsafe extern "sysv64" fn $function($($param: u64),*) $(-> $result)? {
            unsafe extern "sysv64" fn body($($param: u64),*) $(-> $result)? {
                // SAFETY: the caller is compiled code.
                unsafe { super::$function($($param),*) }
            }
            core::arch::naked_asm!(
                "mov [rip + {frame}], rbp",
                "jmp {body}",
                frame = sym super::backtrace::CALLER_FRAME,
                body = sym body,
            )
        }
    };
}

macro_rules! export_routines {
    ($(
        $(#[$doc:meta])*
        $variant:ident $symbol:literal $function:ident($($param:ident),*) $(-> $result:ty)?;
    )*) => {
        mod exported {
            $(routine_entry!([$($param)*] $symbol $function($($param),*) $(-> $result)?);)*
        }

        #[cfg(all(standalone, target_os = "linux"))]
        core::arch::global_asm!($(concat!(".hidden ", $symbol)),*);

        /// Where a routine is in this process, for code that is compiled in memory.
        #[doc(hidden)]
        #[cfg(not(standalone))]
        pub fn address(routine: crate::abi::Routine) -> *const u8 {
            match routine {
                $(crate::abi::Routine::$variant => exported::$function as *const u8,)*
            }
        }
    };
}
crate::abi::routines!(export_routines);

#[cfg(standalone)]
#[global_allocator]
static ALLOCATOR: heap::Allocator = heap::Allocator;

#[cfg(standalone)]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    let message = b"internal error: this is a bug in polyc, not in your program\n";
    let _ = platform::write(platform::Stream::Error, message);
    platform::exit(crate::FAULT_STATUS)
}
