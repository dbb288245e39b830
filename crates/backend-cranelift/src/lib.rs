//! MIR to x86-64, through Cranelift: an object file, a library for C, or code run in memory.
//!
//! Every function here takes a [`Unit`] whose program has passed [`polyc_mir::verify`], and trusts
//! what the optimiser has marked as proven. Most tools want the `polyc` crate, which sees to both.

mod align;
mod compile;
mod debug;
mod decode;
mod define;
mod entry;
mod isa;
mod jit;
mod library;
mod listing;
mod object;
mod symbols;
mod translate;

use std::fmt;

pub use jit::run;
pub use library::{Library, library};
pub use listing::{AssemblyLine, assembly, clif, code_size};
pub use object::object;
use polyc_diagnostics::Source;
use polyc_mir::{Program, Type};
use polyc_runtime::Wording;

/// A program to compile, and how.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Unit<'a> {
    /// The verified program.
    pub program: &'a Program,
    /// The text that its spans point into.
    pub source: &'a Source,
    /// Whether to spend time on better code.
    pub optimise: bool,
    /// The language of run-time errors. Without one, the environment decides at run time.
    pub wording: Option<Wording>,
    /// If present, an object file gets DWARF.
    pub debug: Option<DebugInfo<'a>>,
}

/// What DWARF needs that the MIR does not have.
#[derive(Clone, Copy)]
pub struct DebugInfo<'a> {
    directory: &'a str,
    type_name: &'a (dyn Fn(Type) -> String + Sync),
}

impl<'a> Unit<'a> {
    /// An optimised build with no debugging information.
    pub const fn new(program: &'a Program, source: &'a Source) -> Self {
        Self { program, source, optimise: true, wording: None, debug: None }
    }
}

impl<'a> DebugInfo<'a> {
    /// The source's name is relative to `directory`, and `type_name` gives the language's words.
    pub const fn new(directory: &'a str, type_name: &'a (dyn Fn(Type) -> String + Sync)) -> Self {
        Self { directory, type_name }
    }
}

/// Cranelift or the system refused some work. No verified program of a sane size causes this.
#[derive(Debug)]
pub struct Error(String);

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
