//! Finding the programs among the files that were handed in.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use polyc::Language;
use polyc::diagnostics::{Text, text};
use polyc_mark::{PassedOver, Submission, natural_order};

use crate::failure::{Failure, io_cause};
use crate::{identity, input};

/// Both lists are in natural order.
pub(crate) struct Class {
    pub programs: Vec<ProgramFile>,
    pub passed_over: Vec<PassedOver>,
}

pub(crate) struct ProgramFile {
    pub path: PathBuf,
    pub language: &'static dyn Language,
}

impl Class {
    /// Searches files and folders. `language` is that of the files among `paths` themselves. The
    /// cases are no part of the class, wherever they are.
    pub(crate) fn find(
        paths: &[&Path],
        language: Option<&'static dyn Language>,
        case_folder: &Path,
        case_files: &[PathBuf],
    ) -> Result<Self, Failure> {
        let mut search = Search {
            class: Self { programs: Vec::new(), passed_over: Vec::new() },
            seen: case_files.iter().map(|file| entry_key(file)).collect(),
            case_folder: fs::canonicalize(case_folder).ok(),
        };
        for &path in paths {
            match path.metadata() {
                Ok(metadata) if metadata.is_dir() => search.folder(path),
                Ok(_) => search.file(path, language),
                Err(cause) => return Err(input::unreadable(path, cause)),
            }
        }
        let mut class = search.class;
        let names = |left: &Path, right: &Path| {
            natural_order(&left.to_string_lossy(), &right.to_string_lossy()).then(left.cmp(right))
        };
        class.programs.sort_by(|left, right| names(&left.path, &right.path));
        class.passed_over.sort_by(|left, right| natural_order(&left.file, &right.file));
        if class.programs.is_empty() {
            return Err(Failure::NoProgram(class.passed_over.into_iter().next().map(Box::new)));
        }
        Ok(class)
    }
}

impl ProgramFile {
    pub(crate) fn load(&self) -> Submission {
        let name = name(&self.path);
        let mut bytes = Vec::new();
        let limit = Submission::MAX_BYTES as u64 + 1;
        match File::open(&self.path).and_then(|file| file.take(limit).read_to_end(&mut bytes)) {
            Ok(_) => Submission::decode(&name, &bytes, self.language),
            Err(error) => Submission::unreadable(&name, cause(&error), self.language),
        }
    }
}

struct Search {
    class: Class,
    /// The [`entry_key`] of what has been dealt with, since the paths may overlap.
    seen: HashSet<PathBuf>,
    case_folder: Option<PathBuf>,
}

impl Search {
    fn folder(&mut self, top: &Path) {
        let mut folders = vec![top.to_owned()];
        while let Some(folder) = folders.pop() {
            let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
            let entries = entries.unwrap_or_else(|error| {
                self.pass_over(&folder, cause(&error));
                Vec::new()
            });
            for entry in entries {
                let path = entry.path();
                if !path.is_dir() {
                    self.file(&path, None);
                } else if fs::canonicalize(&path).ok() == self.case_folder {
                    // The teacher's own solution may be there.
                } else if is_system_file(&entry.file_name()) {
                    self.pass_over(&path, text!("a hidden folder", "pasta oculta"));
                } else if path.is_symlink() {
                    // It may lead back here, or to the whole disk.
                    self.pass_over(&path, text!("a link to a folder", "link para uma pasta"));
                } else {
                    folders.push(path);
                }
            }
        }
    }

    fn file(&mut self, path: &Path, language: Option<&'static dyn Language>) {
        let is_resource_fork =
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"));
        let reason = match language.or_else(|| identity::compiler().language_of(path)) {
            _ if is_resource_fork => text!("a hidden file of macOS", "arquivo oculto do macOS"),
            // Opening a FIFO would wait for ever.
            _ if path.metadata().is_ok_and(|metadata| !metadata.is_file()) => {
                text!("not a plain file", "não é um arquivo comum")
            }
            None => self.why_no_program(path),
            Some(language) => {
                if self.seen.insert(entry_key(path)) {
                    self.class.programs.push(ProgramFile { path: path.into(), language });
                }
                return;
            }
        };
        self.pass_over(path, reason);
    }

    fn why_no_program(&self, path: &Path) -> Text {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        if ["zip", "rar", "7z", "gz", "tgz", "tar"].contains(&&*extension.to_lowercase()) {
            text!("an archive; extract it first", "arquivo compactado; descompacte-o antes")
        } else if identity::compiler().language_of(path.with_extension("")).is_some() {
            text!(
                "it may be a program; take `.{extension}` off its name",
                "pode ser um programa; tire `.{extension}` do nome"
            )
        } else {
            text!("no language has its extension", "a extensão não é de nenhuma linguagem")
        }
    }

    fn pass_over(&mut self, path: &Path, reason: Text) {
        if self.seen.insert(entry_key(path)) {
            self.class.passed_over.push(PassedOver::new(name(path), reason));
        }
    }
}

/// Whether a name is that of `.git`, `__MACOSX` or their like.
pub(super) fn is_system_file(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// What every path to one entry of a folder has in common. Two links to one file are two entries.
fn entry_key(path: &Path) -> PathBuf {
    let folder = Path::new(".").join(path.parent().unwrap_or(path));
    match (fs::canonicalize(folder), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path.into(),
    }
}

fn name(path: &Path) -> String {
    path.strip_prefix(".").unwrap_or(path).to_string_lossy().into_owned()
}

fn cause(error: &io::Error) -> Text {
    let cause = io_cause(error, None, text!("there is no such file", "o arquivo não existe"));
    text!("it cannot be read: {cause}", "não foi possível ler: {cause}"; cause)
}
