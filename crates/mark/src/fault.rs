//! What keeps a program from finishing: an error, or a limit.

use std::time::Duration;

use polyc::diagnostics::wording::{grouped, in_both, shortened};
use polyc::diagnostics::{self, Code, Text, codes, text};
use polyc::interpreter::{self, Limits, RunError};
use polyc::{Color, Diagnostic, Source, Span};

use crate::wording::{seconds, size};

/// A message may quote a name of any length.
const MAX_MESSAGE: usize = 300;

/// An error, a run-time error or a limit, in a form that keeps no source alive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// What `polyc explain` takes. A process that was killed from outside has none.
    pub code: Option<Code>,
    /// The line of the source, if that is known.
    pub line: Option<u32>,
    /// What went wrong, in one line.
    pub message: Text,
    /// The message with its source line and its hints, as a terminal shows it.
    pub report: Text,
}

/// What a run may have too much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Steps of the interpreter.
    Steps,
    /// Time, of which an [`Engine`](crate::Engine) allowed this much.
    Time(Duration),
    /// Memory.
    Memory,
    /// Calls under way, of which more memory allows more.
    Depth,
    /// Output.
    Output,
}

impl Fault {
    pub(crate) fn of_diagnostic(diagnostic: &Diagnostic, source: &Source) -> Self {
        Self {
            code: Some(diagnostic.code),
            line: Some(source.position(diagnostic.span.start).line),
            message: in_both(|locale| shortened(diagnostic.message.get(locale), MAX_MESSAGE)),
            report: in_both(|locale| diagnostic.render(source, locale, Color::Never)),
        }
    }

    /// A fault that has no place.
    pub(crate) fn of_file(code: Code, message: Text) -> Self {
        let report = text!("error[{code}]: {message}\n", "erro[{code}]: {message}\n"; message);
        Self { code: Some(code), line: None, message, report }
    }

    pub(crate) fn of_run_error(error: &RunError, source: &Source) -> Self {
        Self {
            code: Some(Code::new(error.fault.code())),
            line: error.span.map(|span| source.position(span.start).line),
            message: in_both(|locale| error.message(locale)),
            report: in_both(|locale| error.render(source, locale)),
        }
    }

    pub(crate) fn of_limit(
        limit: Limit,
        limits: Limits,
        span: Option<Span>,
        source: &Source,
    ) -> Self {
        let diagnostic = limit.diagnostic(limits, span.unwrap_or_default());
        match span {
            Some(_) => Self::of_diagnostic(&diagnostic, source),
            None => Self::of_file(diagnostic.code, diagnostic.message),
        }
    }

    /// What an executable wrote to standard error: `heading[code]: message`, and then
    /// `--> file:line:column`.
    pub(crate) fn of_report(report: &str) -> Option<Self> {
        let mut lines = report.lines();
        let (code, message) = lines.next()?.split_once('[')?.1.split_once("]: ")?;
        let line = lines.next().and_then(|place| place.rsplit(':').nth(1)?.parse().ok());
        Some(Self {
            code: Some(diagnostics::explain(code)?.code),
            line,
            message: in_both(|_| message.to_owned()),
            report: in_both(|_| report.to_owned()),
        })
    }

    pub(crate) fn killed() -> Self {
        let message =
            text!("the system ended the program", "o sistema encerrou o programa à força");
        let report = text!("{message}\n", "{message}\n"; message);
        Self { code: None, line: None, message, report }
    }
}

impl From<interpreter::Limit> for Limit {
    fn from(limit: interpreter::Limit) -> Self {
        match limit {
            interpreter::Limit::Memory => Self::Memory,
            interpreter::Limit::Depth => Self::Depth,
            interpreter::Limit::Output => Self::Output,
            _ => Self::Steps,
        }
    }
}

impl Limit {
    /// Its stable name, as in JSON: `steps`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Time(_) => "time",
            Self::Memory => "memory",
            Self::Depth => "depth",
            Self::Output => "output",
        }
    }

    /// The error of a program that reached this one of `limits` at `span`.
    pub fn diagnostic(self, limits: Limits, span: Span) -> Diagnostic {
        let not_ended = |after: Text| {
            text!(
                "the program has not ended after {after}",
                "o programa não terminou depois de {after}"; after
            )
        };
        let endless_loop = text!(
            "look for a loop whose condition never becomes false",
            "procure um laço cuja condição nunca se torna falsa"
        );
        let (steps, memory, output) =
            (grouped(limits.steps), size(limits.memory), size(limits.output));
        let (message, hint) = match self {
            Self::Steps if limits.steps == 1 => {
                (not_ended(text!("1 step", "1 passo")), endless_loop)
            }
            Self::Steps => {
                (not_ended(text!("{steps} steps", "{steps} passos"; steps)), endless_loop)
            }
            Self::Time(time) => (not_ended(seconds(time)), endless_loop),
            Self::Memory => (
                text!(
                    "the program needs more than {memory} of memory",
                    "o programa precisa de mais de {memory} de memória"; memory
                ),
                text!(
                    "look for a wrong length, or for an array or a string that grows without end",
                    "confira os tamanhos e veja se algum vetor ou string cresce sem parar"
                ),
            ),
            Self::Depth => (
                text!(
                    "stack overflow: too many calls are under way for {memory} of memory",
                    "estouro de pilha: há chamadas demais em andamento para {memory} de memória";
                    memory
                ),
                text!(
                    "look for a recursion that never reaches the case that stops it",
                    "procure uma recursão que nunca chega ao caso base"
                ),
            ),
            Self::Output => (
                text!(
                    "the program has printed more than {output}",
                    "o programa imprimiu mais de {output}"; output
                ),
                endless_loop,
            ),
        };
        Diagnostic::error(self.code(), span, message)
            .with_label(text!("it was stopped here", "o programa foi interrompido aqui"))
            .with_hint(hint)
    }

    pub(crate) const fn code(self) -> Code {
        match self {
            Self::Steps | Self::Time(_) => codes::STEP_LIMIT,
            Self::Memory => codes::OUT_OF_MEMORY,
            Self::Depth => codes::STACK_OVERFLOW,
            Self::Output => codes::OUTPUT_LIMIT,
        }
    }

    /// The verdict of a run that reached it.
    pub(crate) fn text(self) -> Text {
        match self {
            Self::Steps => text!("limit: steps", "limite de passos"),
            Self::Time(_) => text!("limit: time", "limite de tempo"),
            Self::Memory => text!("limit: memory", "limite de memória"),
            Self::Depth => text!("limit: depth", "limite de recursão"),
            Self::Output => text!("limit: output", "limite de saída"),
        }
    }
}
