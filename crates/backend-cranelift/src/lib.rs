//! MIR to x86-64, through Cranelift: an object file, a library for C, or code run in memory.
//!
//! Every function here takes a [`Unit`] whose program has passed [`polyc_mir::verify`], and trusts
//! what the optimiser has marked as proven. Most tools want the `polyc` crate, which sees to both.

mod align;
mod code;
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

pub use jit::run;
pub use library::{Library, library};
pub use listing::{AssemblyLine, assembly, clif, code_size};
pub use object::object;
pub use unit::{DebugInfo, Error, Unit};
