use std::fmt;

use polyc_diagnostics::{Locale, Source, Span};
use polyc_runtime::{FAULT_STATUS, Fault, Hint, Location, Wording};

use crate::backtrace::Backtrace;
use crate::{Call, Limit};

/// What a run did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// All that it printed.
    pub output: String,
    /// How it ended.
    pub end: End,
    /// The steps that it took: see [`Limits::steps`](crate::Limits::steps).
    pub steps: u64,
    /// The most bytes of text and elements that its strings and arrays held at one time.
    pub peak_memory: u64,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum End {
    /// The entry returned, with this exit status.
    Finished(u8),
    /// The program made a run-time error.
    Failed(RunError),
    /// The program reached a limit, at this place.
    Stopped(Limit, Span),
}

impl End {
    /// The status that an executable would exit with. One that reached a limit has none.
    pub const fn status(&self) -> Option<u8> {
        match self {
            Self::Finished(status) => Some(*status),
            Self::Failed(_) => Some(FAULT_STATUS),
            Self::Stopped(..) => None,
        }
    }
}

/// A run-time error and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunError {
    /// What went wrong.
    pub fault: Fault,
    /// Where. A failed write has no place.
    pub span: Option<Span>,
    pub(crate) hint: Option<Hint>,
    pub(crate) backtrace: Option<Box<Backtrace>>,
}

impl RunError {
    pub(crate) const fn new(fault: Fault, span: Option<Span>) -> Self {
        Self { fault, span, hint: None, backtrace: None }
    }

    /// What went wrong, in one line.
    pub fn message(&self, locale: Locale) -> String {
        self.fault.message(wording(locale)).to_string()
    }

    /// What may have caused it, if that is not plain from the message.
    pub fn hint(&self, locale: Locale) -> Option<&'static str> {
        self.hint.map(|hint| hint.text(wording(locale)))
    }

    /// The calls that were under way, innermost first, with each recursion folded. There is none
    /// for an error in the entry function itself, and there are at most 20.
    pub fn calls(&self, source: &Source) -> Vec<Call> {
        let mut calls = Vec::new();
        if let Some(backtrace) = &self.backtrace {
            for call in backtrace.chain(source).calls() {
                let function = call.function.to_owned();
                calls.push(Call { function, line: call.line, times: call.times });
            }
        }
        calls
    }

    /// Whether [`calls`](Self::calls) leaves some out, to stay short.
    pub fn has_more_calls(&self) -> bool {
        self.backtrace.as_ref().is_some_and(|backtrace| backtrace.has_more)
    }

    /// The report that an executable writes to standard error.
    pub fn render(&self, source: &Source, locale: Locale) -> String {
        let location =
            self.span.map(|span| Location::new(source.name(), source.text(), span.start as usize));
        let wording = wording(locale);
        let mut report =
            polyc_runtime::report_with(&self.fault, location, self.hint, wording).to_string();
        if let Some(backtrace) = &self.backtrace {
            report += &backtrace.chain(source).report(source.name(), wording).to_string();
        }
        report
    }
}

const fn wording(locale: Locale) -> Wording {
    if matches!(locale, Locale::Portuguese) { Wording::Portuguese } else { Wording::English }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fault.message(Wording::English).fmt(f)
    }
}

impl std::error::Error for RunError {}

/// Why the machine cannot go on. It is small, because every operation returns one or nothing.
#[derive(Debug)]
pub(crate) enum Halt {
    Fault(Box<Fault>),
    Limit(Limit),
    /// There is no step left for the statement at this place. The run can go on if it gets more.
    OutOfSteps(Span),
    /// Nobody reads the output any more.
    ClosedPipe,
    /// A [`Process`](crate::Process) has read all the input that it was given.
    NeedsInput,
}

impl From<Fault> for Halt {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self::Fault(Box::new(fault))
    }
}

impl From<Box<Fault>> for Halt {
    fn from(fault: Box<Fault>) -> Self {
        Self::Fault(fault)
    }
}
