//! What runs the programs.

use std::convert::Infallible;
use std::sync::OnceLock;

use polyc::diagnostics::codes;
use polyc::interpreter::{FAULT_STATUS, Limits, Progress};
use polyc::{Diagnostic, Mir, Span};

use crate::{Fault, Limit};

/// A way to run programs. Many threads use one at once.
pub trait Engine: Sync {
    /// A program that is ready to run.
    type Program: Sync;
    /// A failure of the host, for which no submission is to blame. It ends the marking.
    type Error: Send;

    /// Makes a program ready, once for all its cases, or gives the error that rejects it.
    fn build(&self, mir: &Mir) -> Result<Result<Self::Program, Box<Diagnostic>>, Self::Error>;

    /// Runs it. An engine that counts no steps must set a limit on time in their place.
    fn run(&self, program: &Self::Program, input: &str, limits: Limits)
    -> Result<Run, Self::Error>;
}

/// What a program printed, and how it ended.
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) output: String,
    pub(crate) ending: Ending,
    pub(crate) steps: Option<u64>,
}

#[derive(Clone, Debug)]
pub(crate) enum Ending {
    /// With this exit status.
    Finished(u8),
    Failed(Box<Fault>),
    Stopped(Limit, Option<Span>),
}

impl Run {
    /// The run of one of polyc's executables, from its two streams. It has no `status` if it was
    /// killed.
    pub fn of_executable(output: String, errors: &str, status: Option<u8>) -> Self {
        // A program may also return that status itself, and then there is no report.
        let fault = if status == Some(FAULT_STATUS) { Fault::of_report(errors) } else { None };
        let ending = match (fault, status) {
            (Some(fault), _) => match fault.code {
                Some(codes::OUT_OF_MEMORY) => Ending::Stopped(Limit::Memory, None),
                Some(codes::STACK_OVERFLOW) => Ending::Stopped(Limit::Depth, None),
                _ => Ending::Failed(fault.into()),
            },
            (None, Some(status)) => Ending::Finished(status),
            (None, None) => Ending::Failed(Fault::killed().into()),
        };
        Self { output, ending, steps: None }
    }

    /// A run that its engine stopped at a limit.
    pub const fn stopped(output: String, limit: Limit) -> Self {
        Self { output, ending: Ending::Stopped(limit, None), steps: None }
    }
}

/// The interpreter, on the program as it was written. Its results are the same on any machine.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Interpreted;

/// A program for [`Interpreted`].
#[derive(Debug)]
pub struct InterpretedProgram {
    mir: Mir,
    /// The run under these limits, if that ends before any read. It is then every case's run.
    without_input: OnceLock<(Limits, Option<Run>)>,
}

impl Engine for Interpreted {
    type Program = InterpretedProgram;
    type Error = Infallible;

    fn build(&self, mir: &Mir) -> Result<Result<Self::Program, Box<Diagnostic>>, Infallible> {
        Ok(Ok(InterpretedProgram { mir: mir.clone(), without_input: OnceLock::new() }))
    }

    fn run(&self, program: &Self::Program, input: &str, limits: Limits) -> Result<Run, Infallible> {
        let InterpretedProgram { mir, without_input } = program;
        Ok(match without_input.get_or_init(|| (limits, interpret(mir, None, limits))) {
            (known, Some(run)) if *known == limits => run.clone(),
            _ => interpret(mir, Some(input), limits)
                .expect("an input that has ended is not waited for"),
        })
    }
}

/// There is no run if the program waits for an input that it is not given.
fn interpret(mir: &Mir, input: Option<&str>, limits: Limits) -> Option<Run> {
    let mut process = mir.interpreter().start_within(limits);
    if let Some(input) = input {
        process.give_input(input.as_bytes());
        process.end_input();
    }
    let ending = loop {
        match process.resume(u64::MAX) {
            Progress::NeedsInput => return None,
            Progress::Ended(Ok(status)) => break Ending::Finished(status),
            Progress::Ended(Err(error)) => {
                break Ending::Failed(Fault::of_run_error(&error, mir.source()).into());
            }
            Progress::Stopped(limit, span) => break Ending::Stopped(limit.into(), Some(span)),
            _ => {}
        }
    };
    Some(Run { output: process.take_output(), ending, steps: Some(process.steps()) })
}
