//! The linker driver: the one part of this crate that touches files and processes.

mod c_compiler;
mod elf;
mod file;
mod pe;

use std::env;
use std::ffi::OsStr;
use std::io::{self, Cursor};
use std::path::Path;

use ar_archive_writer::{ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember};
pub use file::{rewrite_file, write_file};

use crate::{BuildError, Object};

/// The runtime's machine code for Linux, in the two forms that are linked.
struct Runtime {
    object: &'static [u8],
    image: &'static [u8],
}

fn runtime() -> Result<Runtime, BuildError> {
    cfg_select! {
        all(target_arch = "x86_64", target_os = "linux") => {
            Ok(Runtime { object: polyc_runtime::OBJECT, image: polyc_runtime::IMAGE })
        }
        _ => Err(BuildError::UnsupportedHost),
    }
}

/// A linked program for x86-64 Linux or Windows.
#[derive(Clone, Debug)]
pub struct Executable(Vec<u8>);

impl Executable {
    /// The file's contents.
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Writes the file as [`write_file`] does, with permission to run it.
    pub fn write_to(&self, path: impl AsRef<Path>) -> io::Result<()> {
        file::write(path.as_ref(), &self.0, file::PROGRAM)
    }
}

impl Object {
    /// Links the object with the runtime, into a static executable for this host. That takes no
    /// other tool, and no file. On Linux, where `CC` is set, this is
    /// [`link_through`](Self::link_through) that compiler.
    pub fn link(&self) -> Result<Executable, BuildError> {
        if cfg!(all(target_arch = "x86_64", windows)) {
            return self.link_for_windows();
        }
        if let Some(named) = env::var_os("CC").filter(|named| !named.is_empty()) {
            return self.link_through(named);
        }
        elf::link(runtime()?.image, self.bytes()).map(Executable).map_err(own_linker_failed)
    }

    /// Links the object with the runtime, on any host, into an executable for 64-bit Windows 10 or
    /// later. Debugging information is left out.
    ///
    /// ```
    /// use polyc::{BuildOptions, Compiler, Source, languages::MirText};
    ///
    /// let source = Source::new("hi.mir", "polyc-mir 1\nentry fn @main() { print(\"hi\") }");
    /// let object = Compiler::new().check(&source, &MirText)?.object(&BuildOptions::new())?;
    /// assert!(object.link_for_windows()?.bytes().starts_with(b"MZ"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn link_for_windows(&self) -> Result<Executable, BuildError> {
        pe::link(self.bytes()).map(Executable).map_err(own_linker_failed)
    }

    /// Links the object with the runtime and the C library, whose `malloc` valgrind can watch.
    /// `c_compiler` is a path, or a command with its arguments.
    pub fn link_through(&self, c_compiler: impl AsRef<OsStr>) -> Result<Executable, BuildError> {
        c_compiler::link(c_compiler.as_ref(), self.bytes(), runtime()?.object).map(Executable)
    }
}

fn own_linker_failed(error: Box<dyn std::error::Error>) -> BuildError {
    BuildError::Link { command: "polyc".into(), output: error.to_string() }
}

/// The runtime as a static library, for linking an [`Object`] by hand.
pub fn runtime_library() -> Result<Vec<u8>, BuildError> {
    archive(None)
}

pub(crate) fn archive(functions: Option<&Object>) -> Result<Vec<u8>, BuildError> {
    let member =
        |name: &str, bytes| NewArchiveMember::new(bytes, &DEFAULT_OBJECT_READER, name.to_owned());
    let mut members = Vec::new();
    if let Some(functions) = functions {
        members.push(member("functions.o", functions.bytes()));
    }
    members.push(member("runtime.o", runtime()?.object));
    let mut archive = Cursor::new(Vec::new());
    let is_thin = false;
    ar_archive_writer::write_archive_to_stream(
        &mut archive,
        &members,
        ArchiveKind::Gnu,
        is_thin,
        None,
    )?;
    Ok(archive.into_inner())
}
