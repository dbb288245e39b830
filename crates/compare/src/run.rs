//! Compiling and running one program, within limits.

use std::sync::Arc;

use polyc::diagnostics::Code;
use polyc::diagnostics::Text;
use polyc::interpreter::{End, Limit, Limits, RunError};
use polyc::{Compiler, Diagnostic, Language, Locale, Mir, Source, Span};
use serde_json::{Value, json};

/// The most output that JSON carries for one program.
const JSON_OUTPUT_BYTES: usize = 1 << 20;

/// What programs that are to be compared have in common: a compiler, an input and a step limit.
#[derive(Clone)]
pub struct Setup {
    compiler: Compiler,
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
        let checked = self.compiler.check(&source, language);
        let diagnostics = match &checked {
            Ok(mir) => mir.warnings().to_vec(),
            Err(rejected) => rejected.diagnostics().to_vec(),
        };
        let mir = checked.ok();
        let limits = Limits::default().with_steps(self.max_steps);
        let (output, ending, steps) =
            match mir.as_ref().map(|mir| mir.interpret(&self.input, limits)) {
                Some(outcome) => (outcome.output, Ending::new(outcome.end, &source), outcome.steps),
                None => (String::new(), Ending::Rejected, 0),
            };
        Run { source, language, input: self.input.clone(), mir, diagnostics, output, ending, steps }
    }

    pub(crate) fn has_input(&self) -> bool {
        !self.input.is_empty()
    }
}

impl Run {
    /// The compiler's errors and warnings, and then the run-time error if there was one.
    pub(crate) fn faults(&self) -> Vec<Diagnostic> {
        self.diagnostics.iter().cloned().chain(self.ending.fault()).collect()
    }

    /// As much of the output as fits in `bytes`.
    pub(crate) fn output_within(&self, bytes: usize) -> &str {
        &self.output[..self.output.floor_char_boundary(bytes)]
    }

    pub(crate) fn to_json(&self, locale: Locale) -> Value {
        let diagnostics = self.diagnostics.iter().map(|found| as_json(found, &self.source, locale));
        json!({
            "file": self.source.name(),
            "language": self.language.name(),
            "source": self.source.text(),
            "diagnostics": diagnostics.collect::<Value>(),
            "output": self.output_within(JSON_OUTPUT_BYTES),
            "output_bytes": self.output.len(),
            "end": self.ending.to_json(&self.source, locale),
        })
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

    pub(crate) fn to_json(&self, source: &Source, locale: Locale) -> Value {
        match self {
            Self::Rejected => json!({ "kind": "rejected" }),
            Self::Finished(status) => json!({ "kind": "finished", "status": status }),
            Self::Failed(_) => {
                let error = self.fault().map(|fault| as_json(&fault, source, locale));
                json!({ "kind": "failed", "status": self.status(), "error": error })
            }
            Self::Stopped { limit, line } => {
                let limit = match limit {
                    Limit::Memory => "memory",
                    Limit::Depth => "depth",
                    Limit::Output => "output",
                    _ => "steps",
                };
                json!({ "kind": "stopped", "limit": limit, "line": line })
            }
        }
    }
}

/// The object that `polyc check --message-format json` writes.
pub(crate) fn as_json(diagnostic: &Diagnostic, source: &Source, locale: Locale) -> Value {
    serde_json::from_str(&diagnostic.to_json(source, locale)).unwrap_or_default()
}
