//! What differs between the systems that the command runs on.
//!
//! x86-64 Linux and Windows have the runtime, whose streams serve every engine there. Any other
//! host has only the interpreter, with `portable` in the runtime's place.

#[cfg_attr(unix, path = "confined_unix.rs")]
#[cfg_attr(windows, path = "confined_windows.rs")]
mod confined;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod heap;
#[cfg(not(any(all(target_arch = "x86_64", target_os = "linux"), windows)))]
mod portable;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
pub(crate) use std::alloc::System as Heap;

pub(crate) use confined::Confined;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
pub(crate) use heap::{Heap, prepare_for_source};
#[cfg(any(all(target_arch = "x86_64", target_os = "linux"), windows))]
pub(crate) use polyc_runtime::{
    memory_budget,
    process::{ProgramInput, ProgramOutput, StandardInput, write_error, write_output},
};
#[cfg(not(any(all(target_arch = "x86_64", target_os = "linux"), windows)))]
pub(crate) use portable::*;
#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(windows)]
pub(crate) use windows::*;

/// One heap serves every size of program here.
#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
pub(crate) const fn prepare_for_source(_bytes: usize) {}
