//! The MIR interpreter: polyc's reference engine.
//!
//! It has no `unsafe` code and no global state, keeps the program's calls on the heap, and checks
//! every operation, whatever an optimiser claims. So many threads can each run an endless loop or a
//! runaway recursion, and get back a value that says so.
//!
//! ```
//! use polyc_interp::{End, Limit, Limits};
//!
//! let program = polyc_mir::parse("polyc-mir 1\nentry fn @main() { while true { print('x') } }")?;
//! let outcome = polyc_interp::run(&program, b"", Limits::default().with_output(3));
//! assert_eq!(outcome.output, "xxx");
//! assert!(matches!(outcome.end, End::Stopped(Limit::Output, _)));
//! # Ok::<(), polyc_mir::Error>(())
//! ```

mod code;
mod compile;
mod heap;
mod limits;
mod machine;
mod observe;
mod outcome;
mod streams;

use std::io::{Read, Write};
use std::ops::ControlFlow;

pub use limits::{Limit, Limits};
use machine::Machine;
pub use observe::{Datum, Event, Frame, Snapshot, Step, Variable};
pub use outcome::{End, Outcome, RunError};
use polyc_mir::Program;
pub use polyc_runtime::Fault;
use streams::Streams;

/// Runs a verified program on `input`, and collects its output. A program with no entry ends at once.
pub fn run(program: &Program, input: &[u8], limits: Limits) -> Outcome {
    in_memory(program, input, limits, None)
}

/// As [`run`], and shows `observer` each [`Event`] with the variables at that moment. If it
/// breaks, the run stops as if at its limit of steps.
pub fn observe(
    program: &Program,
    input: &[u8],
    limits: Limits,
    mut observer: impl FnMut(Event<'_>, Snapshot<'_>) -> ControlFlow<()>,
) -> Outcome {
    in_memory(program, input, limits, Some(&mut observer))
}

/// How soon output is passed on to a stream. It always is before a read, and at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Buffering {
    /// At each line end.
    Lines,
    /// When there is a good amount of it.
    Blocks,
    /// At each print, in one write and with no flush, for a stream that has a buffer of its own.
    Unbuffered,
}

/// Runs a verified program on streams, as a compiled one runs: with no limit on steps or output,
/// and with a full stack or `memory` bytes used as run-time errors. Gives its exit status.
pub fn run_on_streams(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    buffering: Buffering,
    memory: u64,
) -> Result<u8, RunError> {
    run_with_memory_left(program, input, output, buffering, || memory)
}

/// As [`run_on_streams`], but asks for `memory` once the interpreter has taken what it needs itself.
#[doc(hidden)]
pub fn run_with_memory_left(
    program: &Program,
    input: &mut dyn Read,
    output: &mut dyn Write,
    buffering: Buffering,
    memory: impl FnOnce() -> u64,
) -> Result<u8, RunError> {
    /// About what a small function reaches on a compiled program's stack.
    const DEPTH: usize = 4_000_000;
    let limits = Limits { steps: u64::MAX, memory: 0, depth: DEPTH, output: u64::MAX };
    let mut machine =
        Machine::new(program, limits, Streams::new(input, Some((output, buffering)), limits), None);
    match machine.run(memory) {
        End::Finished(status) => Ok(status),
        End::Failed(error) => Err(error),
        End::Stopped(limit, span) if limit == Limit::Depth || machine.calls_fill_memory() => {
            Err(RunError::new(Fault::StackOverflow, Some(span)))
        }
        End::Stopped(_, span) => {
            Err(RunError::new(Fault::OutOfMemory { bytes: machine.refused_bytes() }, Some(span)))
        }
    }
}

fn in_memory(
    program: &Program,
    mut input: &[u8],
    limits: Limits,
    observer: Option<&mut observe::Observer<'_>>,
) -> Outcome {
    let mut machine =
        Machine::new(program, limits, Streams::new(&mut input, None, limits), observer);
    let end = machine.run(|| limits.memory);
    Outcome {
        end,
        steps: machine.steps(),
        peak_memory: machine.peak_memory(),
        output: machine.into_output(),
    }
}
