//! Compiling and running one program, within limits.

use std::sync::Arc;

use polyc::diagnostics::{Code, Text};
use polyc::interpreter::{End, Limit, Limits, RunError};
use polyc::languages::MirText;
use polyc::{Compiler, Diagnostic, Language, Locale, Mir, Source, Span};

/// What programs that are to be compared have in common: a compiler, an input and a step limit.
#[derive(Clone)]
pub struct Setup {
    pub(crate) compiler: Compiler,
    input: Arc<[u8]>,
    max_steps: u64,
}

/// A program, and what compiling and running it gave.
#[derive(Clone)]
pub struct Run {
    pub(crate) source: Source,
    pub(crate) language: &'static dyn Language,
    pub(crate) input: Arc<[u8]>,
    /// Absent if the compiler rejected the program.
    pub(crate) mir: Option<Mir>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) output: String,
    pub(crate) ending: Ending,
    pub(crate) steps: u64,
}

/// How a program ended.
#[derive(Clone, Debug)]
pub(crate) enum Ending {
    Rejected,
    /// With this exit status.
    Finished(u8),
    Failed(RunError),
    Stopped {
        limit: Limit,
        line: u32,
    },
}

impl Setup {
    /// No input, and a limit of 20 million steps.
    pub fn new(compiler: Compiler) -> Self {
        Self { compiler, input: Arc::default(), max_steps: 20_000_000 }
    }

    /// Gives every program this standard input.
    #[must_use]
    pub fn with_input(self, input: &[u8]) -> Self {
        Self { input: input.into(), ..self }
    }

    /// Stops a program after this many of the interpreter's steps.
    #[must_use]
    pub fn with_max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// Compiles a program and, if it has no error, interprets it as it was written.
    pub fn run(&self, source: Source, language: &'static dyn Language) -> Run {
        let mut run = Run {
            source,
            language,
            input: self.input.clone(),
            mir: None,
            diagnostics: Vec::new(),
            output: String::new(),
            ending: Ending::Rejected,
            steps: 0,
        };
        match self.compiler.check(&run.source, language) {
            Ok(mir) => {
                let limits = Limits::default().with_steps(self.max_steps);
                let outcome = mir.interpret(&self.input, limits);
                run.diagnostics = mir.warnings().to_vec();
                run.mir = Some(mir);
                run.output = outcome.output;
                run.ending = Ending::new(outcome.end, &run.source);
                run.steps = outcome.steps;
            }
            Err(rejected) => run.diagnostics = rejected.diagnostics().to_vec(),
        }
        run
    }

    pub(crate) fn has_input(&self) -> bool {
        !self.input.is_empty()
    }
}

/// The languages that people write programs in, each once: a later one wins over its namesakes.
pub(crate) fn source_languages(all: &[&'static dyn Language]) -> Vec<&'static dyn Language> {
    let mut languages: Vec<&'static dyn Language> = Vec::new();
    for &language in all {
        if let Some(namesake) = languages.iter_mut().find(|each| each.name() == language.name()) {
            *namesake = language;
        } else if language.name() != MirText.name() {
            languages.push(language);
        }
    }
    languages
}

impl Run {
    /// The compiler's errors and warnings, and then the run-time error if there was one.
    pub(crate) fn faults(&self) -> Vec<Diagnostic> {
        let mut faults = self.diagnostics.clone();
        if let Some(fault) = self.ending.fault() {
            faults.push(fault);
        }
        faults
    }

    /// As much of the output as fits in `bytes`.
    pub(crate) fn output_within(&self, bytes: usize) -> &str {
        &self.output[..self.output.floor_char_boundary(bytes)]
    }
}

impl Ending {
    pub(crate) fn new(end: End, source: &Source) -> Self {
        match end {
            End::Failed(error) => Self::Failed(error),
            End::Stopped(limit, span) => {
                Self::Stopped { limit, line: source.position(span.start).line }
            }
            other => Self::Finished(other.status().unwrap_or_default()),
        }
    }

    /// The status that an executable would exit with, if it came to an end.
    pub(crate) fn status(&self) -> Option<u8> {
        match self {
            Self::Finished(status) => Some(*status),
            Self::Failed(error) => End::Failed(error.clone()).status(),
            Self::Rejected | Self::Stopped { .. } => None,
        }
    }

    /// A run-time error as a diagnostic, so that it is shown in the same ways.
    pub(crate) fn fault(&self) -> Option<Diagnostic> {
        let Self::Failed(error) = self else { return None };
        let message = crate::wording::in_both(|locale| error.message(locale));
        let hint = error.hint(Locale::English).zip(error.hint(Locale::Portuguese));
        let fault = Diagnostic::error(
            Code::new(error.fault.code()),
            error.span.unwrap_or(Span::default()),
            message,
        );
        Some(fault.with_hint(hint.map(|(english, portuguese)| Text::fixed(english, portuguese))))
    }
}
