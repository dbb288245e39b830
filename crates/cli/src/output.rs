//! Writing results, so that a file appears whole or not at all and no source is lost.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;

use polyc::Compiler;

use crate::console::Console;
use crate::failure::Failure;

/// The permissions of a new file, before the user's mask.
#[derive(Clone, Copy)]
pub(crate) enum Mode {
    Data = 0o666,
    Program = 0o777,
}

/// Refuses a path that is one of `inputs` under any name, or another program's source.
pub(crate) fn protect_sources(path: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let identity = |path: &Path| {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    let (Some(existing), Ok(real)) = (identity(path), fs::canonicalize(path)) else {
        return Ok(());
    };
    // MIR is something that polyc writes, and may write again.
    let is_source =
        Compiler::new().language_of(real).is_some_and(|language| language.name() != "mir");
    if is_source || inputs.iter().any(|input| identity(input) == Some(existing)) {
        return Err(Failure::WouldOverwrite(path.into()));
    }
    Ok(())
}

/// Writes a file, or standard output for `-`.
pub(crate) fn write(
    path: &Path,
    bytes: &[u8],
    mode: Mode,
    console: Console,
) -> Result<(), Failure> {
    if path == "-" {
        return console.print(bytes);
    }
    let written = match fs::metadata(path) {
        // A device or a pipe is written to, not replaced.
        Ok(existing) if !existing.is_file() => {
            OpenOptions::new().write(true).open(path).and_then(|mut file| file.write_all(bytes))
        }
        _ => fs::canonicalize(path)
            .or_else(|_| std::path::absolute(path))
            .and_then(|real| replace(&real, bytes, mode)),
    };
    written.map_err(|cause| Failure::Unwritable { path: path.into(), cause })
}

fn replace(path: &Path, bytes: &[u8], mode: Mode) -> io::Result<()> {
    let create =
        |path: &Path| OpenOptions::new().write(true).create_new(true).mode(mode as u32).open(path);
    let mut file =
        tempfile::Builder::new().prefix(".polyc").make_in(path.parent().unwrap_or(path), create)?;
    file.as_file_mut().write_all(bytes)?;
    file.into_temp_path().persist(path).map_err(|failure| failure.error)
}
