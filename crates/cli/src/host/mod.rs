//! What differs between the systems that the command runs on.
//!
//! x86-64 Linux has the runtime, whose streams serve every engine there. Any other host has only
//! the interpreter, with `portable` in the runtime's place.

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod heap;
#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
mod portable;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
pub(crate) use portable::*;
#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(windows)]
pub(crate) use windows::*;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
pub(crate) use {
    heap::{Heap, prepare_for_source},
    polyc::memory_budget,
    polyc_runtime::process::{ProgramOutput, StandardInput, write_error, write_output},
};
