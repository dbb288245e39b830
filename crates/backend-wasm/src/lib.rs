//! MIR to WebAssembly: one WASI command module that needs no linker.
//!
//! The runtime, compiled for wasm32 by `cargo xtask wasm-runtime`, is kept in this crate as
//! `runtime.wasm`. A program's module is that one with the program's functions and data added.

mod compat;
mod link;
mod runtime;
mod translate;

use std::fmt;

#[allow(deprecated)]
pub use compat::module;
use polyc_diagnostics::Source;
use polyc_mir::Verified;
use polyc_runtime::Wording;
use translate::Mode;

/// The module of a program whose spans point into `source`. Without a `wording`, the environment
/// decides the language of run-time errors.
pub fn compile(
    program: &Verified,
    source: &Source,
    wording: Option<Wording>,
) -> Result<Vec<u8>, Error> {
    build(program, source, wording, Mode::Command)
}

/// As [`compile`], for a host that cannot wait, such as a browser. The module exports:
///
/// - `_start()`, which prepares the run.
/// - `resume(fuel, has_ended, is_portuguese) -> is_waiting`, which runs about `fuel` statements, or
///   until a read would wait. Until the input `has_ended`, `fd_read` must give whole lines, or no
///   bytes if it has none yet. The program ends by calling `proc_exit`.
/// - `flush()`, which writes the output that is buffered.
/// - `span`, a global. After a run-time error, its high half is where that starts in `source`, and
///   its low half is where it ends.
///
/// A run-time error also writes a line to file 3 for each call in its report: the call's line, how
/// many times it is under way or else 0, and the callee's name, with a space between them.
///
/// This is for polyc's playground, and is outside the promise of compatibility.
#[doc(hidden)]
pub fn compile_resumable(program: &Verified, source: &Source) -> Result<Vec<u8>, Error> {
    build(program, source, None, Mode::Resumable)
}

fn build(
    program: &Verified,
    source: &Source,
    wording: Option<Wording>,
    mode: Mode,
) -> Result<Vec<u8>, Error> {
    let runtime = runtime::Runtime::load()?;
    let translated = polyc_mir::with_deep_stack(|| {
        translate::program(program.program(), source, wording, mode, &runtime)
    })?;
    link::link(&runtime, &translated)
}

/// A module in the WebAssembly text format.
pub fn text(module: &[u8]) -> Result<String, Error> {
    wasmprinter::print_bytes(module).map_err(Error::new)
}

/// Why there is no module.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The function with this name is beyond what WebAssembly hosts accept.
    TooLarge(String),
    /// The program is invalid or has no entry, or the prebuilt runtime is damaged.
    Other(String),
}

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self::Other(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge(name) => write!(f, "`{name}` is too large for a WebAssembly function"),
            Self::Other(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for Error {}

impl From<wasmparser::BinaryReaderError> for Error {
    fn from(error: wasmparser::BinaryReaderError) -> Self {
        Self::new(error)
    }
}

impl From<wasm_encoder::reencode::Error> for Error {
    fn from(error: wasm_encoder::reencode::Error) -> Self {
        Self::new(error)
    }
}
