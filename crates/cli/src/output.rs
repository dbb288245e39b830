//! Writing results, so that a file appears whole or not at all and no source is lost.

use std::fs;
use std::path::Path;

use polyc::Executable;

use crate::console::Console;
use crate::failure::Failure;
use crate::{host, identity};

/// Refuses a path that is one of `inputs` under any name, or another program's source.
pub(crate) fn protect_sources(path: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let identity = |path: &Path| if path.is_file() { host::file_identity(path) } else { None };
    let (Some(existing), Ok(real)) = (identity(path), fs::canonicalize(path)) else {
        return Ok(());
    };
    // MIR is something that polyc writes, and may write again.
    let is_source =
        identity::compiler().language_of(real).is_some_and(|language| language.name() != "mir");
    if is_source || inputs.iter().any(|input| identity(input).as_ref() == Some(&existing)) {
        return Err(Failure::WouldOverwrite(path.into()));
    }
    Ok(())
}

/// Writes a file, or standard output for `-`.
pub(crate) fn write(path: &Path, bytes: &[u8], console: Console) -> Result<(), Failure> {
    if path == "-" {
        return console.print(bytes);
    }
    Failure::of_write(path, polyc::write_file(path, bytes))
}

/// As [`write`], over a file that keeps its permissions. One that is read-only stays as it is.
pub(crate) fn rewrite(path: &Path, bytes: &[u8], console: Console) -> Result<(), Failure> {
    if path == "-" {
        return console.print(bytes);
    }
    Failure::of_write(path, polyc::rewrite_file(path, bytes))
}

/// As [`write`], with permission to run the file.
pub(crate) fn write_program(
    path: &Path,
    program: &Executable,
    console: Console,
) -> Result<(), Failure> {
    if path == "-" {
        return console.print(program.bytes());
    }
    Failure::of_write(path, program.write_to(path))
}
