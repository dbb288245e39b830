//! Reading a folder of cases.

use std::fs;
use std::path::{Path, PathBuf};

use polyc::diagnostics::{Text, text};
use polyc_mark::{Case, CaseFiles, pair_case_files};

use crate::failure::Failure;
use crate::input;

/// How deep cases are looked for: enough for `exercise/secret/input/1`. It also ends a cycle of
/// links.
const MAX_DEPTH: usize = 3;

pub(crate) struct CaseFolder {
    pub path: PathBuf,
    pub cases: Vec<CaseFiles>,
}

impl CaseFolder {
    pub(crate) fn open(path: &Path) -> Result<Self, Failure> {
        let refuse = |cause| Failure::BadCases { path: path.into(), cause };
        match path.metadata() {
            Ok(metadata) if !metadata.is_dir() => {
                return Err(refuse(text!("it is not a folder", "não é uma pasta")));
            }
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Err(refuse(text!("there is no such folder", "a pasta não existe")));
            }
            _ => {}
        }
        let mut files = Vec::new();
        list(path, Path::new(""), &mut files)?;
        let cases = pair_case_files(&files).map_err(|error| refuse(error.text()))?;
        Ok(Self { path: path.into(), cases })
    }

    /// Refuses an input that has no answer.
    pub(crate) fn require_answers(&self) -> Result<(), Failure> {
        let mut lacking = self.cases.iter().filter(|case| !case.has_answer);
        let Some(first) = lacking.next() else { return Ok(()) };
        let input = first.input.as_deref().unwrap_or(&first.answer).display();
        let answer = first.answer.display();
        let others = match lacking.count() {
            0 => text!("", ""),
            more => text!(" (nor have {more} more)", " (nem mais {more})"),
        };
        let cause = text!(
            "the input `{input}` has no answer{others}; write `{answer}`, or give `--record` with a solution",
            "a entrada `{input}` não tem resposta{others}; crie `{answer}` ou use `--record` com uma solução";
            others
        );
        Err(Failure::BadCases { path: self.path.clone(), cause })
    }

    /// The cases. An input or an answer that has no file is empty.
    pub(crate) fn read(&self) -> Result<Vec<Case>, Failure> {
        let mut cases = Vec::new();
        for files in &self.cases {
            let mut case = Case::new(&files.name, "", "");
            if let Some(input) = &files.input {
                case.input = self.text(input)?;
            }
            if files.has_answer {
                case.answer = self.text(&files.answer)?;
            }
            cases.push(case);
        }
        Ok(cases)
    }

    /// The path of every input and answer.
    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        let files = self.cases.iter().flat_map(|case| case.input.iter().chain([&case.answer]));
        files.map(|file| self.path.join(file)).collect()
    }

    fn text(&self, file: &Path) -> Result<String, Failure> {
        let refuse = |cause: Text| {
            let file = file.display();
            let cause = text!("`{file}`: {cause}", "`{file}`: {cause}"; cause);
            Failure::BadCases { path: self.path.clone(), cause }
        };
        let path = self.path.join(file);
        // Opening a FIFO would wait for ever.
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Err(refuse(text!("it is not a plain file", "não é um arquivo comum")));
        }
        Case::decode(&input::read(&path)?).map_err(refuse)
    }
}

/// Adds the files under `root/folder`, as paths from `root`.
fn list(root: &Path, folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Failure> {
    let path = root.join(folder);
    let unreadable = |cause| Failure::Unreadable { path: path.clone(), cause };
    for entry in fs::read_dir(&path).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name();
        let file = folder.join(&name);
        let holds_cases = name.eq_ignore_ascii_case("input") || name.eq_ignore_ascii_case("output");
        if !entry.path().is_dir() {
            files.push(file);
        } else if folder.iter().count() < MAX_DEPTH && !super::class::is_system_file(&name) {
            // Any other folder may be a submission, which must not stop the marking.
            match list(root, &file, files) {
                Err(failure) if holds_cases => return Err(failure),
                _ => {}
            }
        }
    }
    Ok(())
}
