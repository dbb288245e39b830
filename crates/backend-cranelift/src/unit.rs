//! What every driver takes, and how it can fail.

use std::fmt;

use polyc_diagnostics::Source;
use polyc_mir::{Program, Type, Verified};
use polyc_runtime::Wording;

use crate::isa::TargetCpu;

/// A program to compile, and how.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct VerifiedUnit<'a> {
    pub(crate) program: &'a Program,
    /// The text that its spans point into.
    pub source: &'a Source,
    /// Whether to spend time on better code.
    pub optimise: bool,
    /// The language of run-time errors. Without one, the environment decides at run time.
    pub wording: Option<Wording>,
    /// If present, an object file gets DWARF.
    pub debug: Option<DebugInfo<'a>>,
    /// The processors that a file is for. Code that runs in memory is for this one.
    pub cpu: TargetCpu,
}

/// What DWARF needs that the MIR does not have.
#[derive(Clone, Copy)]
pub struct DebugInfo<'a> {
    pub(crate) directory: &'a str,
    pub(crate) type_name: &'a (dyn Fn(Type) -> String + Sync),
}

impl<'a> VerifiedUnit<'a> {
    /// An optimised build with no debugging information.
    pub const fn new(program: &'a Verified, source: &'a Source) -> Self {
        let cpu = TargetCpu::Baseline;
        Self { program: program.program(), source, optimise: true, wording: None, debug: None, cpu }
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
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
