//! From a path on the command line to a checked program.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use polyc::diagnostics::MAX_SOURCE_BYTES;
use polyc::{Compiler, Language, Mir, Source};

use crate::console::Console;
use crate::failure::Failure;
use crate::host::{self, ProgramInput, StandardInput};
use crate::options::{is_on, text};
use crate::{identity, notepad};

/// A source file and its language.
pub(crate) struct Input {
    pub source: Source,
    pub language: &'static dyn Language,
}

/// The compiler that the options ask for.
pub(crate) fn compiler(matches: &ArgMatches) -> Compiler {
    let mut compiler = identity::compiler().clone();
    if is_on(matches, "deny-warnings") {
        compiler = compiler.denying_warnings();
    }
    if is_on(matches, "no-advice") {
        compiler = compiler.without_advice();
    }
    if is_on(matches, "check-overflow") {
        compiler = compiler.with_overflow_checks();
    }
    if is_on(matches, "lib") {
        compiler = compiler.for_library();
    }
    compiler
}

/// The language of `--lang`, if that is given.
pub(crate) fn named_language(
    matches: &ArgMatches,
) -> Result<Option<&'static dyn Language>, Failure> {
    let find = |name| {
        identity::compiler().language(name).ok_or_else(|| Failure::UnknownLanguage(name.into()))
    };
    text(matches, "lang").map(find).transpose()
}

/// Reads a file, or standard input for `-`, as far as one byte past the largest source.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    read_from(path, StandardInput)
}

/// As [`read`], for what a program is to read.
pub(crate) fn read_for_program(path: &Path) -> Result<Vec<u8>, Failure> {
    read_from(path, ProgramInput)
}

fn read_from(path: &Path, standard_input: impl Read) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let limit = MAX_SOURCE_BYTES as u64 + 1;
    let read = if path == "-" {
        standard_input.take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| {
            bytes.reserve(file.metadata()?.len().min(limit) as usize + 1);
            file.take(limit).read_to_end(&mut bytes)
        })
    };
    read.map(|_| bytes).map_err(|cause| unreadable(path, cause))
}

/// The failure to open a file, with any name that was probably meant.
pub(crate) fn unreadable(path: &Path, cause: io::Error) -> Failure {
    if cause.kind() == ErrorKind::NotFound
        && let Some(similar) = similar_file(path)
    {
        return Failure::Misnamed { path: path.into(), similar };
    }
    Failure::Unreadable { path: path.into(), cause }
}

/// A file whose name differs from the missing `path` as names do on Windows: in its case, or in an
/// extension that the editor added and the system hides.
fn similar_file(path: &Path) -> Option<PathBuf> {
    let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
    let wanted = lower(path.file_name()?);
    let folder = path.parent()?;
    let names =
        Path::new(".").join(folder).read_dir().ok()?.flatten().map(|entry| entry.file_name());
    let distance = |name: &OsStr| match lower(name).strip_prefix(&wanted)? {
        "" => Some(0),
        ".txt" | ".rtf" | ".doc" | ".docx" => Some(2),
        added if added.starts_with('.') && identity::compiler().language_of(name).is_some() => {
            Some(1)
        }
        _ => None,
    };
    let (_, name) = names.filter_map(|name| Some((distance(&name)?, name))).min()?;
    Some(folder.join(name)).filter(|similar| similar != path)
}

impl Input {
    pub(crate) fn load(
        path: &Path,
        matches: &ArgMatches,
        console: Console,
    ) -> Result<Self, Failure> {
        Self::load_with_bytes(path, matches, console).map(|(input, _)| input)
    }

    /// As [`load`](Self::load), with the file as it was saved.
    pub(crate) fn load_with_bytes(
        path: &Path,
        matches: &ArgMatches,
        console: Console,
    ) -> Result<(Self, Vec<u8>), Failure> {
        let named = named_language(matches)?;
        let language = named
            .or_else(|| identity::compiler().language_of(path))
            .ok_or_else(|| Failure::UnknownExtension(path.into()));
        // Waiting for standard input would hide this error. For a file, its own faults come first.
        if path == "-" && language.is_err() {
            return Err(Failure::UnknownExtension(path.into()));
        }
        let name = if path == "-" { "<stdin>".into() } else { path.to_string_lossy() };
        let bytes = read(path)?;
        host::prepare_for_source(bytes.len());
        let source = Source::decode(name, &bytes)
            .map_err(|cause| Failure::NotText { path: path.into(), cause })?;
        if named.is_none() {
            notepad::note(path, console);
        }
        Ok((Self { source, language: language? }, bytes))
    }

    /// Checks the program, and shows its errors, or its warnings and advice.
    pub(crate) fn check(&self, matches: &ArgMatches, console: Console) -> Result<Mir, Failure> {
        match compiler(matches).check(&self.source, self.language) {
            Ok(mir) => {
                let mut found = [mir.warnings(), mir.advice()].concat();
                found.sort_by_key(|diagnostic| diagnostic.span.start);
                console.report(&self.source, &found)?;
                Ok(mir)
            }
            Err(rejected) => {
                console.report(&self.source, rejected.diagnostics())?;
                Err(Failure::Rejected)
            }
        }
    }
}
