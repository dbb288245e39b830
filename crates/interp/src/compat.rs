//! The released entry points, which take any program and so verify it first.

use std::io::{Read, Write};
use std::ops::ControlFlow;

use polyc_mir::Program;

use crate::{Buffering, End, Event, Fault, Interpreter, Limits, Outcome, RunError, Snapshot};

#[doc(hidden)]
#[deprecated = "use `Interpreter::run`"]
pub fn run(program: &Program, input: &[u8], limits: Limits) -> Outcome {
    verified(program).map_or_else(refused, |interpreter| interpreter.run(input, limits))
}

#[doc(hidden)]
#[deprecated = "use `Interpreter::observe`"]
pub fn observe(
    program: &Program,
    input: &[u8],
    limits: Limits,
    observer: impl FnMut(Event<'_>, Snapshot<'_>) -> ControlFlow<()>,
) -> Outcome {
    verified(program)
        .map_or_else(refused, |interpreter| interpreter.observe(input, limits, observer))
}

#[doc(hidden)]
#[deprecated = "use `Interpreter::run_on_streams`"]
pub fn run_on_streams(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    buffering: Buffering,
    memory: u64,
) -> Result<u8, RunError> {
    verified(program)?.run_on_streams(input, output, buffering, || memory)
}

/// The interpreter believes no claim, so the program need not be copied to drop them.
fn verified(program: &Program) -> Result<Interpreter<'_>, RunError> {
    match polyc_mir::verify(program) {
        Ok(()) => Ok(Interpreter { program }),
        Err(error) => Err(RunError::new(Fault::InvalidProgram, Some(error.span))),
    }
}

fn refused(error: RunError) -> Outcome {
    Outcome { output: String::new(), end: End::Failed(error), steps: 0, peak_memory: 0 }
}
