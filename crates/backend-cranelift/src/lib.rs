//! MIR to x86-64, through Cranelift: an object file, a library for C, or code run in memory.
//!
//! Each is a method of [`VerifiedUnit`]. Only x86-64 Linux and Windows have the last.
//! Most tools want the `polyc` crate instead.

mod align;
mod call_table;
mod code;
mod compat;
mod compile;
mod debug;
mod decode;
mod define;
mod entry;
mod exports;
#[cfg(all(target_arch = "x86_64", windows))]
mod function_table;
mod isa;
#[cfg(all(target_arch = "x86_64", any(target_os = "linux", windows)))]
mod jit;
mod library;
mod lines;
mod listing;
mod object;
mod shared;
mod symbols;
mod tidy;
mod translate;
mod unit;

pub use code::WINDOWS_UNWIND_INFO;
#[allow(deprecated)]
#[cfg(all(target_arch = "x86_64", any(target_os = "linux", windows)))]
pub use compat::run;
#[allow(deprecated)]
pub use compat::{Unit, assembly, clif, code_size, library, object};
pub use isa::TargetCpu;
pub use library::Library;
pub use listing::AssemblyLine;
pub use unit::{DebugInfo, Error, VerifiedUnit};
