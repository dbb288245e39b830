//! x86-64 Linux, through the C library.

mod c;
mod io;
pub(crate) mod limits;
mod memory;
pub(crate) mod signals;
pub(crate) mod stack;

use core::ffi::CStr;

pub(crate) use io::{Error, Stream, flush_c_streams, output_is_terminal, read, write};
pub(crate) use limits::available_memory;
pub(crate) use memory::{allocate, allocate_zeroed, footprint, free, reallocate};
pub(crate) use signals::uninterrupted;
pub(crate) use stack::leave;

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
compile_error!("native code is for x86-64 Linux: build polyc without its `cranelift` feature");

/// Gives `inspect` the value of an environment variable, or nothing.
pub(crate) fn variable<T>(name: &CStr, inspect: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: `getenv` gives null or a C string, which is not kept.
    inspect(unsafe {
        let value = c::getenv(name.as_ptr());
        if value.is_null() { &[] } else { CStr::from_ptr(value).to_bytes() }
    })
}

pub(crate) fn pause() {
    c::usleep(200);
}

pub(crate) fn exit(status: u8) -> ! {
    c::exit(status.into())
}

// The precompiled `core` names these two, though nothing here unwinds. As local symbols they cannot
// clash with those of a C++ or Rust program that links a polyc library.
#[cfg(standalone)]
core::arch::global_asm!("rust_eh_personality:", "_Unwind_Resume:", "ud2");
