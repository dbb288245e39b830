//! Everything but a fault in a program that can stop a command, and its wording.

use std::convert::Infallible;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ContextValue, ErrorKind as UsageKind};
use polyc::BuildError;
use polyc::diagnostics::{Code, SourceError, Text, codes, text};
use polyc_mark::PassedOver;
use polyc_stages::CannotDraw;

use crate::{host, identity};

/// The exit status for wrong use of the command line.
pub(crate) const WRONG_USE: u8 = 2;

pub(crate) enum Failure {
    /// The program has errors, which have been shown.
    Rejected,
    Usage(clap::Error),
    /// Two options that cannot go together.
    Conflict(String, String),
    /// An option of `compare` that means nothing for the matrix.
    NeedsPrograms(String),
    /// `compare --translate` was given no file, or several.
    NeedsOneProgram,
    /// A `--format` that only these forms of `--emit` have.
    NeedsForm {
        format: String,
        forms: &'static str,
    },
    StandardInputTwice,
    UnknownChoice {
        option: &'static str,
        given: String,
        known: Vec<String>,
    },
    UnknownCommand {
        name: String,
        known: Vec<&'static str>,
    },
    UnknownCode(String),
    UnknownLanguage(String),
    UnknownTarget {
        name: String,
        known: &'static [&'static str],
    },
    UnknownExtension(PathBuf),
    Unreadable {
        path: PathBuf,
        cause: io::Error,
    },
    /// The file does not exist, and one with a `similar` name does.
    Misnamed {
        path: PathBuf,
        similar: PathBuf,
    },
    NotText {
        path: PathBuf,
        cause: SourceError,
    },
    /// The output would replace a source file, or a header that polyc did not write.
    WouldOverwrite(PathBuf),
    Unwritable {
        path: PathBuf,
        cause: io::Error,
    },
    /// The file's language has no layout.
    NoLayout {
        path: PathBuf,
        language: &'static str,
    },
    /// Laying the file out would change how it is decoded.
    MixedEncodings(PathBuf),
    /// `test` was given no `--cases`.
    NeedsCases,
    /// `test` found no program. This is the first file that it passed over.
    NoProgram(Option<Box<PassedOver>>),
    BadCases {
        path: PathBuf,
        cause: Text,
    },
    /// The program of `--record` gives no answers.
    BadSolution {
        path: PathBuf,
        cause: Text,
    },
    /// This host has no native code for `--time-limit`.
    NoNativeCode,
    /// A program's executable could not be written or started.
    CannotRun(io::Error),
    Build(BuildError),
    CannotDraw(CannotDraw),
    OutOfMemory,
}

impl From<BuildError> for Failure {
    fn from(error: BuildError) -> Self {
        Self::Build(error)
    }
}

impl From<CannotDraw> for Failure {
    fn from(reason: CannotDraw) -> Self {
        Self::CannotDraw(reason)
    }
}

impl From<Infallible> for Failure {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl Failure {
    /// If nobody reads the output any more, that is no error.
    pub(crate) fn of_write(path: &Path, written: io::Result<()>) -> Result<(), Self> {
        match written {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
                Err(Self::Unwritable { path: path.into(), cause })
            }
            _ => Ok(()),
        }
    }

    pub(crate) const fn status(&self) -> u8 {
        match self {
            Self::Rejected
            | Self::NotText { .. }
            | Self::Unwritable { .. }
            | Self::MixedEncodings(_)
            | Self::BadSolution { .. }
            | Self::Build(_)
            | Self::CannotDraw(_)
            | Self::OutOfMemory => 1,
            _ => WRONG_USE,
        }
    }

    /// What has been shown already has no code.
    pub(crate) const fn code(&self) -> Option<Code> {
        Some(match self {
            Self::Rejected => return None,
            Self::UnknownLanguage(_) | Self::UnknownExtension(_) => codes::UNKNOWN_LANGUAGE,
            Self::Unreadable { .. } | Self::Misnamed { .. } => codes::UNREADABLE_FILE,
            Self::NotText { .. } => codes::NOT_SOURCE_TEXT,
            Self::WouldOverwrite(_) | Self::Unwritable { .. } | Self::MixedEncodings(_) => {
                codes::UNWRITABLE_FILE
            }
            Self::BadCases { .. } | Self::BadSolution { .. } => codes::BAD_CASES,
            Self::NoNativeCode | Self::CannotRun(_) => codes::CANNOT_RUN,
            Self::Build(error) => error.code(),
            Self::CannotDraw(reason) => reason.code(),
            Self::OutOfMemory => codes::COMPILER_OUT_OF_MEMORY,
            _ => codes::WRONG_USE,
        })
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::UnknownExtension(path)
            | Self::WouldOverwrite(path)
            | Self::MixedEncodings(path)
            | Self::NoLayout { path, .. }
            | Self::BadCases { path, .. }
            | Self::BadSolution { path, .. }
            | Self::Unreadable { path, .. }
            | Self::Misnamed { path, .. }
            | Self::NotText { path, .. }
            | Self::Unwritable { path, .. } => Some(path),
            _ => None,
        }
    }

    pub(crate) fn text(&self) -> Text {
        let path = self.path().unwrap_or(Path::new("")).to_string_lossy().replace('\n', " ");
        let command = identity::name();
        match self {
            Self::Rejected => text!("", ""),
            Self::Usage(error) => usage(error),
            Self::Conflict(first, second) => {
                text!(
                    "`{first}` cannot be used with `{second}`",
                    "`{first}` não pode ser usado com `{second}`"
                )
            }
            Self::NeedsPrograms(option) => text!(
                "`{option}` needs programs to compare: give files or `--task`",
                "`{option}` precisa de programas para comparar: indique arquivos ou `--task`"
            ),
            Self::NeedsOneProgram => text!(
                "`--translate` needs exactly one file",
                "`--translate` precisa de exatamente um arquivo"
            ),
            Self::NeedsForm { format, forms } => text!(
                "`--format {format}` needs `--emit` with one of these: {forms}",
                "`--format {format}` precisa de `--emit` com um destes valores: {forms}"
            ),
            Self::StandardInputTwice => text!(
                "standard input (`-`) can be read only once",
                "a entrada padrão (`-`) só pode ser lida uma vez"
            ),
            Self::UnknownChoice { option, given, known } if given.is_empty() => {
                one_of(option, &known.join(", "))
            }
            Self::UnknownChoice { option, given, known } => {
                let known = known.join(", ");
                text!(
                    "`{option}` does not know `{given}`; it takes one of these: {known}",
                    "`{option}` não aceita `{given}`; use um destes valores: {known}"
                )
            }
            Self::UnknownCommand { name, known } => {
                let known = known.join(", ");
                text!(
                    "there is no file or command `{name}`; the commands are {known}",
                    "não existe arquivo nem comando `{name}`; os comandos são {known}"
                )
            }
            Self::UnknownCode(code) => text!(
                "there is no code `{code}`; `{command} explain` lists them all",
                "não existe o código `{code}`; `{command} explain` lista todos"
            ),
            Self::UnknownLanguage(name) => {
                let known = languages();
                text!(
                    "unknown language `{name}`; {command} knows {known}",
                    "a linguagem `{name}` é desconhecida; o {command} aceita {known}"
                )
            }
            Self::UnknownTarget { name, known } => {
                let known = known.join(", ");
                text!(
                    "unsupported target `{name}`; the targets are {known}",
                    "não há suporte ao alvo `{name}`; os alvos disponíveis são {known}"
                )
            }
            Self::UnknownExtension(_) => {
                let known = languages();
                text!(
                    "cannot tell the language of `{path}` from its extension; give `--lang` with one of {known}",
                    "a extensão de `{path}` não indica a linguagem; use `--lang` com uma destas: {known}"
                )
            }
            Self::Unreadable { cause, .. } => {
                let not_found = text!("there is no such file", "o arquivo não existe");
                cannot_read(&path, io_cause(cause, self.path(), not_found))
            }
            Self::Misnamed { similar, .. } => {
                let similar = similar.to_string_lossy().replace('\n', " ");
                text!(
                    "cannot read `{path}`: there is no such file, but there is `{similar}`; give that name, or rename the file",
                    "não foi possível ler `{path}`: o arquivo não existe, mas existe `{similar}`; use esse nome ou renomeie o arquivo"
                )
            }
            Self::NotText { cause, .. } => cannot_read(&path, cause.text()),
            Self::WouldOverwrite(_) => text!(
                "the output would overwrite the source file `{path}`; choose another name",
                "a saída sobrescreveria o arquivo-fonte `{path}`; escolha outro nome"
            ),
            Self::Unwritable { cause, .. } => {
                let cause = io_cause(
                    cause,
                    self.path(),
                    text!("its folder does not exist", "a pasta de destino não existe"),
                );
                text!(
                    "cannot write `{path}`: {cause}",
                    "não foi possível gravar `{path}`: {cause}"; cause
                )
            }
            Self::NoLayout { language, .. } => text!(
                "cannot format `{path}`: {language} has no layout",
                "não é possível formatar `{path}`: não há regras de formatação para {language}"
            ),
            Self::MixedEncodings(_) => text!(
                "cannot format `{path}`: its accents would change, as it mixes UTF-8 and Windows-1252; save it as UTF-8",
                "não é possível formatar `{path}`: os acentos mudariam, pois ele mistura UTF-8 e Windows-1252; salve-o como UTF-8"
            ),
            Self::NeedsCases => text!(
                "`test` needs `--cases` with the folder of the inputs and the answers",
                "`test` precisa de `--cases` com a pasta das entradas e das respostas"
            ),
            Self::NoProgram(None) => text!(
                "there is no program to mark; give a file, or a folder that holds some",
                "não há programa para corrigir; indique um arquivo ou uma pasta com programas"
            ),
            Self::NoProgram(Some(first)) => {
                let (file, reason) = (first.file.replace('\n', " "), &first.reason);
                text!(
                    "there is no program to mark; `{file}` was passed over: {reason}",
                    "não há programa para corrigir; `{file}` foi ignorado: {reason}"; reason
                )
            }
            Self::BadCases { cause, .. } => text!(
                "cannot use the cases in `{path}`: {cause}",
                "não é possível usar os casos de `{path}`: {cause}"; cause
            ),
            Self::BadSolution { cause, .. } => text!(
                "no answer was written from the solution `{path}`: {cause}",
                "nenhuma resposta foi gravada a partir da solução `{path}`: {cause}"; cause
            ),
            Self::NoNativeCode => text!(
                "`--time-limit` runs native code, which needs x86-64 Linux or Windows; use `--max-steps`",
                "`--time-limit` executa código nativo, o que exige Linux ou Windows x86-64; use `--max-steps`"
            ),
            Self::CannotRun(cause) => {
                let cause = io_cause(cause, None, text!("it does not exist", "a pasta não existe"));
                let folder = std::env::temp_dir();
                let folder = folder.display();
                text!(
                    "cannot run a program in the temporary folder `{folder}`: {cause}",
                    "não foi possível executar um programa na pasta temporária `{folder}`: {cause}";
                    cause
                )
            }
            Self::Build(error) => error.text(),
            Self::CannotDraw(reason @ CannotDraw::TooLarge(_)) => {
                let reason = reason.text();
                text!(
                    "{reason}; `--emit` without `--format` gives text",
                    "{reason}; sem `--format`, `--emit` mostra o resultado em texto"; reason
                )
            }
            Self::CannotDraw(reason) => reason.text(),
            Self::OutOfMemory => text!(
                "{command} ran out of memory; it needs 128 MB, and more for a very large program",
                "o {command} ficou sem memória; são necessários 128 MB, ou mais se o programa for muito grande"
            ),
        }
    }
}

fn cannot_read(path: &str, cause: Text) -> Text {
    text!("cannot read `{path}`: {cause}", "não foi possível ler `{path}`: {cause}"; cause)
}

fn languages() -> String {
    let described = identity::compiler()
        .languages()
        .iter()
        .map(|language| format!("{} (.{})", language.name(), language.extension()));
    described.collect::<Vec<_>>().join(", ")
}

pub(crate) fn io_cause(error: &io::Error, path: Option<&Path>, not_found: Text) -> Text {
    if let Some(words) = host::describe(error) {
        return words;
    }
    // Windows denies access to a folder that is opened as a file.
    match if path.is_some_and(Path::is_dir) { ErrorKind::IsADirectory } else { error.kind() } {
        ErrorKind::NotFound => not_found,
        ErrorKind::IsADirectory => {
            text!("it is a folder, not a file", "é uma pasta, não um arquivo")
        }
        ErrorKind::NotADirectory => {
            text!("part of its path is not a folder", "parte do caminho não é uma pasta")
        }
        ErrorKind::PermissionDenied => text!("permission denied", "permissão negada"),
        ErrorKind::ReadOnlyFilesystem => {
            text!("the file system is read-only", "o sistema de arquivos é somente leitura")
        }
        ErrorKind::StorageFull => {
            text!("no space is left on the device", "não há espaço no dispositivo")
        }
        ErrorKind::InvalidFilename => text!("the name is too long", "o nome é longo demais"),
        ErrorKind::FileTooLarge => text!("the file is too large", "o arquivo é grande demais"),
        _ => text!("{error}", "{error}"),
    }
}

fn one_of(name: &str, choices: &str) -> Text {
    text!("`{name}` takes one of these: {choices}", "`{name}` aceita um destes valores: {choices}")
}

/// clap speaks only English, so its errors are worded anew from their parts.
fn usage(error: &clap::Error) -> Text {
    let part = |kind| error.get(kind).map(ContextValue::to_string).unwrap_or_default();
    let argument = part(ContextKind::InvalidArg);
    let value = part(ContextKind::InvalidValue);
    let choices = part(ContextKind::ValidValue);
    let name = argument.split(" <").next().unwrap_or_default();
    let suggested = part(ContextKind::SuggestedArg);
    let command = identity::name();
    match error.kind() {
        UsageKind::UnknownArgument if !suggested.is_empty() => text!(
            "unknown option `{argument}`; did you mean `{suggested}`?",
            "a opção `{argument}` não existe; você quis dizer `{suggested}`?"
        ),
        UsageKind::UnknownArgument => {
            text!(
                "unexpected argument `{argument}`; see `{command} --help`",
                "argumento inesperado: `{argument}`; veja `{command} --help`"
            )
        }
        UsageKind::InvalidValue if !choices.is_empty() => one_of(name, &choices),
        UsageKind::InvalidValue if value.is_empty() => {
            text!("`{name}` needs a value", "`{name}` precisa de um valor")
        }
        UsageKind::InvalidValue | UsageKind::ValueValidation | UsageKind::TooManyValues => {
            text!(
                "`{name}` cannot take the value `{value}`",
                "`{name}` não aceita o valor `{value}`"
            )
        }
        UsageKind::MissingRequiredArgument => {
            text!(
                "no source file was given; see `{command} --help`",
                "nenhum arquivo-fonte foi indicado; veja `{command} --help`"
            )
        }
        UsageKind::ArgumentConflict => {
            Failure::Conflict(argument.clone(), part(ContextKind::PriorArg)).text()
        }
        _ => text!(
            "wrong use of the command line; see `{command} --help`",
            "uso incorreto da linha de comando; veja `{command} --help`"
        ),
    }
}
