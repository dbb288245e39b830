//! MIR to x86-64, through Cranelift: an object file, a library for C, or code run in memory.
//!
//! Each is a method of [`VerifiedUnit`]. Most tools want the `polyc` crate instead.

mod align;
mod code;
mod compat;
mod compile;
mod debug;
mod decode;
mod define;
mod entry;
mod exports;
mod isa;
mod jit;
mod library;
mod listing;
mod object;
mod shared;
mod symbols;
mod translate;
mod unit;

#[allow(deprecated)]
pub use compat::{Unit, assembly, clif, code_size, library, object, run};
pub use library::Library;
pub use listing::AssemblyLine;
pub use unit::{DebugInfo, Error, VerifiedUnit};
