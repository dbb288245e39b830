//! From a path on the command line to a checked program.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::ArgMatches;
use polyc::diagnostics::MAX_SOURCE_BYTES;
use polyc::{Compiler, Language, Mir, Source};
use polyc_runtime::process::StandardInput;

use crate::console::Console;
use crate::failure::Failure;
use crate::options::{is_on, text};

/// A source file and its language.
pub(crate) struct Input {
    pub source: Source,
    pub language: &'static dyn Language,
}

/// The compiler that the options ask for.
pub(crate) fn compiler(matches: &ArgMatches) -> Compiler {
    type Setting = fn(Compiler) -> Compiler;
    let settings: [(&str, Setting); 3] = [
        ("deny-warnings", Compiler::denying_warnings),
        ("check-overflow", Compiler::with_overflow_checks),
        ("lib", Compiler::for_library),
    ];
    settings
        .into_iter()
        .filter(|(name, _)| is_on(matches, name))
        .fold(Compiler::new(), |compiler, (_, set)| set(compiler))
}

/// Reads a file, or standard input for `-`, as far as one byte past the largest source.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let (mut bytes, limit) = (Vec::new(), MAX_SOURCE_BYTES as u64 + 1);
    let read = if path == "-" {
        StandardInput.take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| {
            bytes.reserve(file.metadata()?.len().min(limit) as usize + 1);
            file.take(limit).read_to_end(&mut bytes)
        })
    };
    read.map(|_| bytes).map_err(|cause| Failure::Unreadable { path: path.into(), cause })
}

impl Input {
    pub(crate) fn load(path: &Path, matches: &ArgMatches) -> Result<Self, Failure> {
        let compiler = Compiler::new();
        let named = text(matches, "lang").map(|name| {
            compiler.language(name).ok_or_else(|| Failure::UnknownLanguage(name.into()))
        });
        let language = named
            .transpose()?
            .or_else(|| compiler.language_of(path))
            .ok_or_else(|| Failure::UnknownExtension(path.into()));
        // Waiting for standard input would hide this error. For a file, its own faults come first.
        if path == "-" && language.is_err() {
            return Err(Failure::UnknownExtension(path.into()));
        }
        let name = if path == "-" { "<stdin>".into() } else { path.to_string_lossy() };
        let source = Source::decode(name, &read(path)?)
            .map_err(|cause| Failure::NotText { path: path.into(), cause })?;
        Ok(Self { source, language: language? })
    }

    /// Checks the program, and shows its errors or warnings.
    pub(crate) fn check(&self, matches: &ArgMatches, console: Console) -> Result<Mir, Failure> {
        match compiler(matches).check(&self.source, self.language) {
            Ok(mir) => console.report(&self.source, mir.warnings()).map(|()| mir),
            Err(rejected) => {
                console.report(&self.source, rejected.diagnostics()).and(Err(Failure::Rejected))
            }
        }
    }
}
