//! What the compiling back ends share.

use std::{fmt, io};

use polyc_diagnostics::{Code, Locale, Text, codes, text};
use polyc_runtime::Wording;

/// How code is generated.
#[derive(Clone, Debug, Default)]
pub struct BuildOptions {
    locale: Option<Locale>,
    #[cfg_attr(not(feature = "cranelift"), allow(dead_code))]
    pub(crate) debug_directory: Option<String>,
    #[cfg(feature = "cranelift")]
    pub(crate) cpu: crate::TargetCpu,
}

impl BuildOptions {
    /// No debugging information, and run-time errors in the language of whoever runs the program.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes the language of run-time errors.
    #[must_use]
    pub fn with_locale(self, locale: Locale) -> Self {
        Self { locale: Some(locale), ..self }
    }

    /// Adds DWARF to native code. The source's name is a path relative to `directory`. Variables
    /// are described only if the MIR has not been optimised.
    #[must_use]
    pub fn with_debug_info(self, directory: impl Into<String>) -> Self {
        Self { debug_directory: Some(directory.into()), ..self }
    }

    /// Lets the native code in a file use the instructions of these processors.
    #[cfg(feature = "cranelift")]
    #[must_use]
    pub fn with_target_cpu(self, cpu: crate::TargetCpu) -> Self {
        Self { cpu, ..self }
    }

    pub(crate) fn wording(&self) -> Option<Wording> {
        self.locale.map(|locale| {
            if locale == Locale::Portuguese { Wording::Portuguese } else { Wording::English }
        })
    }
}

/// Why a valid program could not be built.
#[derive(Debug)]
#[non_exhaustive]
pub enum BuildError {
    /// A back end refused the program, for this reason.
    Backend(String),
    /// A function is beyond what the target accepts.
    TooLarge {
        /// Its name.
        function: String,
    },
    /// The C compiler that was named could not be started.
    NoLinker {
        /// The command that was tried.
        command: String,
    },
    /// The linker failed.
    Link {
        /// The command that was run.
        command: String,
        /// What it printed.
        output: String,
    },
    /// A temporary file could not be used.
    Io(io::Error),
    /// Only x86-64 Linux links its executables and C libraries, and only it and x86-64 Windows run
    /// native code.
    UnsupportedHost,
}

impl BuildError {
    pub(crate) fn backend(cause: impl fmt::Display) -> Self {
        Self::Backend(cause.to_string())
    }

    /// The stable code that `polyc explain` takes.
    pub const fn code(&self) -> Code {
        match self {
            Self::Backend(_) | Self::TooLarge { .. } => codes::CANNOT_GENERATE,
            Self::NoLinker { .. } => codes::NO_LINKER,
            Self::Link { .. } | Self::Io(_) => codes::LINK_FAILED,
            Self::UnsupportedHost => codes::UNSUPPORTED_HOST,
        }
    }

    /// What went wrong.
    pub fn text(&self) -> Text {
        match self {
            Self::Backend(cause) => {
                text!("cannot generate code: {cause}", "não foi possível gerar o código: {cause}")
            }
            Self::TooLarge { function } => text!(
                "the function `{function}` is too large for this target; split it",
                "a função `{function}` é grande demais para este alvo; divida-a"
            ),
            Self::NoLinker { command } => text!(
                "cannot run the linker `{command}`: install a C compiler of that name, or unset `CC` so that polyc links by itself",
                "não foi possível executar o ligador `{command}`: instale um compilador C com esse nome ou remova a variável `CC` para que o próprio polyc faça a ligação"
            ),
            Self::Link { command, output } => text!(
                "the linker `{command}` failed: {output}",
                "o ligador `{command}` falhou: {output}"
            ),
            Self::Io(cause) => text!(
                "cannot use a temporary folder (see `TMPDIR`): {cause}",
                "não foi possível usar uma pasta temporária (veja `TMPDIR`): {cause}"
            ),
            Self::UnsupportedHost if cfg!(all(target_arch = "x86_64", windows)) => text!(
                "`-g`, C libraries and executables for Linux need x86-64 Linux; here, `polyc FILE` builds an executable for Windows",
                "`-g`, bibliotecas para C e executáveis para Linux exigem o Linux x86-64; aqui, `polyc ARQUIVO` gera um executável para Windows"
            ),
            Self::UnsupportedHost => text!(
                "polyc builds no executables or C libraries for this system; use `polyc run FILE` or `--target wasm32-wasip1`",
                "o polyc não gera executáveis nem bibliotecas para C neste sistema; use `polyc run ARQUIVO` ou `--target wasm32-wasip1`"
            ),
        }
    }
}

impl From<io::Error> for BuildError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text().get(Locale::English))
    }
}

impl std::error::Error for BuildError {}
