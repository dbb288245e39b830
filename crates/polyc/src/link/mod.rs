//! The linker driver: the one part of this crate that touches files and processes.

mod file;

use std::ffi::OsString;
use std::io::{self, Cursor};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use ar_archive_writer::{ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember};
pub use file::write_file;

use crate::{BuildError, Object};

/// A linked program, which needs only the C library to run.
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
    /// Links the object with the runtime, through the C compiler that `CC` names, or else `cc`.
    pub fn link(&self) -> Result<Executable, BuildError> {
        let folder = tempfile::Builder::new().prefix("polyc").tempdir()?;
        let [program, runtime, linked] =
            ["program.o", "runtime.o", "linked"].map(|name| folder.path().join(name));
        fs::write(&program, self.bytes())?;
        fs::write(&runtime, polyc_runtime::OBJECT)?;
        let words = c_compiler();
        let command = words.join(" ".as_ref()).to_string_lossy().into_owned();
        let attempt = |shortcuts: &[&str]| {
            let mut linker = Command::new(&words[0]);
            linker
                .args(&words[1..])
                .args([&program, &runtime])
                .args(shortcuts)
                .arg("-o")
                .arg(&linked);
            linker
                .stdin(Stdio::null())
                .output()
                .map_err(|_| BuildError::NoLinker { command: command.clone() })
        };
        let mut ended = attempt(&shortcuts())?;
        if !ended.status.success() {
            ended = attempt(&[])?;
        }
        match fs::read(&linked) {
            Ok(bytes) if ended.status.success() => Ok(Executable(bytes)),
            _ => {
                let printed = String::from_utf8_lossy(&ended.stderr).trim().to_owned();
                Err(BuildError::Link {
                    command,
                    output: if printed.is_empty() {
                        ended.status.code().map_or_else(
                            || ended.status.to_string(),
                            |code| format!("status {code}"),
                        )
                    } else {
                        printed
                    },
                })
            }
        }
    }
}

/// `CC` may be a path with spaces in it, or a command with arguments.
fn c_compiler() -> Vec<OsString> {
    let named = env::var_os("CC").unwrap_or_default();
    let words: Vec<OsString> = named.to_string_lossy().split_whitespace().map(Into::into).collect();
    match words.len() {
        0 => vec!["cc".into()],
        _ if Path::new(&named).is_file() => vec![named],
        _ => words,
    }
}

/// Options that make a small link quicker. Where the C compiler refuses them, it is run without.
fn shortcuts() -> Vec<&'static str> {
    let has_gold = env::var_os("PATH")
        .is_some_and(|path| env::split_paths(&path).any(|folder| folder.join("ld.gold").is_file()));
    ["-fno-lto", "-nodefaultlibs", "-lc"]
        .into_iter()
        .chain(has_gold.then_some("-fuse-ld=gold"))
        .collect()
}

/// The runtime as a static library, for linking an [`Object`] by hand.
pub fn runtime_library() -> Result<Vec<u8>, BuildError> {
    archive(None)
}

pub(crate) fn archive(functions: Option<&Object>) -> Result<Vec<u8>, BuildError> {
    let members = functions
        .map(|object| ("functions.o", object.bytes()))
        .into_iter()
        .chain([("runtime.o", polyc_runtime::OBJECT)]);
    let members: Vec<_> = members
        .map(|(name, bytes)| NewArchiveMember::new(bytes, &DEFAULT_OBJECT_READER, name.to_owned()))
        .collect();
    let (mut archive, is_thin) = (Cursor::new(Vec::new()), false);
    ar_archive_writer::write_archive_to_stream(
        &mut archive,
        &members,
        ArchiveKind::Gnu,
        is_thin,
        None,
    )?;
    Ok(archive.into_inner())
}
