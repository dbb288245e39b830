//! Which files of a folder are the inputs and the answers of which cases.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};

use polyc::Locale;
use polyc::diagnostics::wording::visible;
use polyc::diagnostics::{Text, text};

use crate::natural_order;

/// The files of one case, relative to the folder of cases. At least one of the two exists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CaseFiles {
    /// The case's name.
    pub name: String,
    /// Its input.
    pub input: Option<PathBuf>,
    /// Its answer, or where that would be.
    pub answer: PathBuf,
    /// Whether the answer's file exists.
    pub has_answer: bool,
}

/// Why a folder's files are not cases.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayoutError {
    /// No file is an input or an answer.
    NoCase,
    /// These two files are inputs of one case.
    TwoInputs(PathBuf, PathBuf),
    /// These two files are answers of one case.
    TwoAnswers(PathBuf, PathBuf),
}

/// Finds the cases among the relative paths of a folder's files, and gives them in natural order.
///
/// An input is `NAME.in`, or a file in `input/`. Its answer is `NAME.out`, `NAME.ans` or
/// `NAME.sol`, or the file of that name in `output/`. Upper and lower case are the same. Cases in
/// other subfolders count only if the folder itself has none.
pub fn pair_case_files(paths: &[PathBuf]) -> Result<Vec<CaseFiles>, LayoutError> {
    let mut files: Vec<_> = paths.iter().filter_map(|path| CaseFile::at(path)).collect();
    if files.iter().any(|file| !file.is_nested) {
        files.retain(|file| !file.is_nested);
    }
    // Inputs come first, so that a case has its input's name and an answer finds it.
    files.sort_by_key(|file| (file.is_answer, file.path));

    let mut cases = BTreeMap::<String, CaseFiles>::new();
    for file in files {
        let case = cases.entry(file.name.to_lowercase()).or_insert_with(|| CaseFiles {
            name: file.name.clone(),
            input: None,
            answer: answer_for(file.path),
            has_answer: false,
        });
        let path = file.path.to_owned();
        if file.is_answer {
            if case.has_answer {
                return Err(LayoutError::TwoAnswers(case.answer.clone(), path));
            }
            (case.answer, case.has_answer) = (path, true);
        } else if let Some(first) = case.input.replace(path) {
            return Err(LayoutError::TwoInputs(first, file.path.to_owned()));
        }
    }
    let mut cases: Vec<_> = cases.into_values().collect();
    cases.sort_by(|left, right| natural_order(&left.name, &right.name));
    if cases.is_empty() { Err(LayoutError::NoCase) } else { Ok(cases) }
}

struct CaseFile<'a> {
    path: &'a Path,
    /// The case's.
    name: String,
    is_answer: bool,
    is_nested: bool,
}

impl<'a> CaseFile<'a> {
    fn at(path: &'a Path) -> Option<Self> {
        let mut folders: Vec<_> =
            path.iter().map(|part| decoded(part.as_encoded_bytes())).collect();
        let file = folders.pop()?;
        if is_litter(&file) {
            return None;
        }
        // Notepad saves `1.in` as `1.in.txt`.
        let file = without_suffix(&file, ".txt").unwrap_or(&file);
        let by_extension = [(".in", false), (".out", true), (".ans", true), (".sol", true)]
            .into_iter()
            .find_map(|(extension, is_answer)| Some((without_suffix(file, extension)?, is_answer)));
        let (stem, is_answer) = match folders.last().and_then(|folder| holds_answers(folder)) {
            Some(is_answer) => {
                folders.pop();
                (without_role(by_extension.map_or(file, |(stem, _)| stem)), is_answer)
            }
            None => by_extension?,
        };
        let is_nested = !folders.is_empty();
        folders.push(stem.to_owned());
        Some(Self { path, name: folders.join("/"), is_answer, is_nested })
    }
}

/// A file's name as text. An archive made on Windows may have left it in Latin-1, and two such
/// names must stay different.
fn decoded(name: &[u8]) -> String {
    str::from_utf8(name).map_or_else(|_| name.iter().copied().map(char::from).collect(), Into::into)
}

/// Whether a system or an editor left the file.
fn is_litter(file: &str) -> bool {
    let is_windows = ["thumbs.db", "desktop.ini"].contains(&file.to_lowercase().as_str());
    is_windows || file.starts_with('.') || file.ends_with('~')
}

/// Whether a folder is `output/`, if it is that or `input/`.
fn holds_answers(folder: &str) -> Option<bool> {
    match folder.to_lowercase().as_str() {
        "input" => Some(false),
        "output" => Some(true),
        _ => None,
    }
}

fn without_suffix<'a>(name: &'a str, suffix: &str) -> Option<&'a str> {
    let (stem, end) = name.split_at_checked(name.len().checked_sub(suffix.len())?)?;
    end.eq_ignore_ascii_case(suffix).then_some(stem)
}

/// `01` for `input01` and for `output_01`, so that the two are a pair.
fn without_role(stem: &str) -> &str {
    let rest = stem.trim_start_matches(char::is_alphabetic);
    let word = stem[..stem.len() - rest.len()].to_lowercase();
    let roles = ["in", "out", "input", "output", "entrada", "saida", "saída"];
    match rest.trim_start_matches(['_', '-', '.', ' ']) {
        _ if !roles.contains(&word.as_str()) => stem,
        "" => "1",
        name => name,
    }
}

/// Where the answer to an input belongs.
fn answer_for(input: &Path) -> PathBuf {
    let has_extension = |path: &Path, wanted: &str| {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
    };
    let plain = if has_extension(input, "txt") { input.with_extension("") } else { input.into() };
    let mut answer =
        if has_extension(&plain, "in") { plain.with_extension("out") } else { input.into() };
    if let Some(folder) = input.parent()
        && folder.file_name().is_some_and(|name| name.eq_ignore_ascii_case("input"))
        && let Some(name) = answer.file_name()
    {
        let name = match name.to_str().and_then(|name| name.strip_prefix("input")) {
            Some(rest) if !rest.starts_with(char::is_alphabetic) => format!("output{rest}").into(),
            _ => OsString::from(name),
        };
        answer = folder.with_file_name("output").join(name);
    }
    answer
}

impl LayoutError {
    /// The cause, in one line that does not name the folder.
    pub fn text(&self) -> Text {
        let name = |path: &Path| visible(&path.to_string_lossy());
        match self {
            Self::NoCase => text!(
                "there is no case; one is `NAME.in` with `NAME.out`, `.ans` or `.sol`, or two files of one name in `input/` and `output/`",
                "não há nenhum caso; um caso é `NOME.in` com `NOME.out`, `.ans` ou `.sol`, ou dois arquivos de mesmo nome em `input/` e `output/`"
            ),
            Self::TwoInputs(first, second) => {
                let (first, second) = (name(first), name(second));
                text!(
                    "`{first}` and `{second}` are two inputs of one case; remove or rename one",
                    "`{first}` e `{second}` são duas entradas do mesmo caso; remova ou renomeie uma delas"
                )
            }
            Self::TwoAnswers(first, second) => {
                let (first, second) = (name(first), name(second));
                text!(
                    "`{first}` and `{second}` are two answers of one case; remove one",
                    "`{first}` e `{second}` são duas respostas do mesmo caso; remova uma delas"
                )
            }
        }
    }
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text().get(Locale::English))
    }
}

impl std::error::Error for LayoutError {}
