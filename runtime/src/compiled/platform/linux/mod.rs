//! x86-64 Linux.

#[cfg(freestanding)]
mod freestanding;
#[cfg(not(freestanding))]
mod hosted;
mod io;
pub(crate) mod limits;
pub(crate) mod signals;
pub(crate) mod stack;
mod system;

#[cfg(freestanding)]
pub(crate) use freestanding::*;
#[cfg(not(freestanding))]
pub(crate) use hosted::*;
#[cfg(not(standalone))]
pub(crate) use io::read as read_verbatim;
pub(crate) use io::{output_is_terminal, read, write};
pub(crate) use limits::available_memory;
pub(crate) use signals::uninterrupted;
pub(crate) use stack::leave;
pub(crate) use system::CLOSED_PIPE;
use system::{Call, address};

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
compile_error!("the `native` feature is for x86-64 Linux, and for Windows");

pub(crate) fn pause() {
    let seconds_and_nanoseconds: [u64; 2] = [0, 200_000];
    // SAFETY: that is a `timespec`.
    let _ = unsafe { Call::Nanosleep.with([address(&seconds_and_nanoseconds)]) };
}

// The precompiled `core` names these two, though nothing here unwinds. As local symbols they cannot
// clash with those of a C++ or Rust program that links a polyc library.
#[cfg(standalone)]
core::arch::global_asm!("rust_eh_personality:", "_Unwind_Resume:", "ud2");
