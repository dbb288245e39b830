//! MIR to WebAssembly: one WASI command module that needs no linker.
//!
//! The runtime, compiled for wasm32 by `cargo xtask wasm-runtime`, is kept in this crate as
//! `runtime.wasm`. A program's module is that one with the program's functions and data added.

mod link;
mod runtime;
mod translate;

use std::fmt;

use polyc_diagnostics::Source;
use polyc_mir::Program;
use polyc_runtime::Wording;

/// The module of a program that has passed [`polyc_mir::verify`], and whose spans point into
/// `source`. Without a `wording`, the environment decides the language of run-time errors.
pub fn module(
    program: &Program,
    source: &Source,
    wording: Option<Wording>,
) -> Result<Vec<u8>, Error> {
    let runtime = runtime::Runtime::load()?;
    let translated =
        polyc_mir::with_deep_stack(|| translate::program(program, source, wording, &runtime))?;
    link::link(&runtime, &translated)
}

/// A module in the WebAssembly text format.
pub fn text(module: &[u8]) -> Result<String, Error> {
    wasmprinter::print_bytes(module).map_err(Error::new)
}

/// The program is beyond what WebAssembly hosts accept.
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
