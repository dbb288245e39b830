//! The MIR interpreter: polyc's reference engine.
//!
//! It has no `unsafe` code and no global state, keeps the program's calls on the heap, and checks
//! every operation, whatever an optimiser claims. So many threads can each run an endless loop or a
//! runaway recursion, and get back a value that says so.
//!
//! ```
//! use polyc_interp::{End, Interpreter, Limit, Limits};
//!
//! let program = polyc_mir::parse("polyc-mir 1\nentry fn @main() { while true { print('x') } }")?;
//! let program = polyc_mir::Verified::new(program)?;
//! let outcome = Interpreter::new(&program).run(b"", Limits::default().with_output(3));
//! assert_eq!(outcome.output, "xxx");
//! assert!(matches!(outcome.end, End::Stopped(Limit::Output, _)));
//! # Ok::<(), polyc_mir::Error>(())
//! ```

mod backtrace;
mod code;
mod compat;
mod compile;
mod compute;
mod heap;
mod limits;
mod machine;
mod managed;
mod observe;
mod outcome;
mod process;
mod stack;
mod streams;

use std::io::{Read, Write};
use std::ops::ControlFlow;

pub use backtrace::Call;
#[allow(deprecated)]
pub use compat::{observe, run, run_on_streams};
use compile::Mode;
pub use limits::{Limit, Limits};
use machine::Machine;
pub use observe::{Datum, Event, Frame, Snapshot, Step, Variable};
pub use outcome::{End, Outcome, RunError};
use polyc_mir::{Program, Verified};
#[doc(hidden)]
pub use polyc_runtime::FAULT_STATUS;
pub use polyc_runtime::Fault;
pub use process::{Process, Progress};
use streams::Streams;

/// Runs a program. One with no entry ends at once.
#[derive(Clone, Copy, Debug)]
pub struct Interpreter<'a> {
    program: &'a Program,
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

impl<'a> Interpreter<'a> {
    /// An interpreter of `program`.
    pub const fn new(program: &'a Verified) -> Self {
        Self { program: program.program() }
    }

    /// Runs it on `input`, and collects its output.
    pub fn run(self, input: &[u8], limits: Limits) -> Outcome {
        self.in_memory(input, limits, None)
    }

    /// As [`run`](Self::run), and shows `observer` each [`Event`] with the variables at that
    /// moment. If it breaks, the run stops as if at its limit of steps.
    pub fn observe(
        self,
        input: &[u8],
        limits: Limits,
        mut observer: impl FnMut(Event<'_>, Snapshot<'_>) -> ControlFlow<()>,
    ) -> Outcome {
        self.in_memory(input, limits, Some(&mut observer))
    }

    /// Runs it on streams, as a compiled program runs, and returns its exit status. There is no
    /// limit on steps or output. A full stack is a run-time error, and so is using more bytes than
    /// `memory` gives, which is asked once the interpreter has taken what it needs itself.
    pub fn run_on_streams(
        self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        buffering: Buffering,
        memory: impl FnOnce() -> u64,
    ) -> Result<u8, RunError> {
        let limits = Limits::as_compiled(0);
        let mut machine = Machine::new(
            self.program,
            limits,
            Streams::new(Some(input), Some((output, buffering)), limits),
            Mode::Plain,
        );
        let end = machine.run(memory(), None);
        machine.as_compiled(end)
    }

    /// Runs it on streams under `limits`. Calls that fill the memory stop it at [`Limit::Depth`].
    pub fn run_on_streams_within(
        self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        buffering: Buffering,
        limits: Limits,
    ) -> End {
        let streams = Streams::new(Some(input), Some((output, buffering)), limits);
        let mut machine = Machine::new(self.program, limits, streams, Mode::Plain);
        let end = machine.run(limits.memory, None);
        machine.blame_calls(end)
    }

    /// Makes it ready to run a little at a time, with this many bytes of memory.
    pub fn start(self, memory: u64) -> Process<'a> {
        Process::as_compiled(self.program, memory)
    }

    /// As [`start`](Self::start), under `limits` for the whole run. Reaching one gives
    /// [`Progress::Stopped`].
    pub fn start_within(self, limits: Limits) -> Process<'a> {
        Process::new(self.program, limits, Mode::Plain)
    }

    /// As [`start_within`](Self::start_within), for [`Process::resume_observed`]. It runs slower.
    pub fn start_observed(self, limits: Limits) -> Process<'a> {
        Process::new(self.program, limits, Mode::Observed)
    }

    fn in_memory(
        self,
        mut input: &[u8],
        limits: Limits,
        observer: Option<&mut observe::Observer<'_>>,
    ) -> Outcome {
        let mut machine = Machine::new(
            self.program,
            limits,
            Streams::new(Some(&mut input), None, limits),
            if observer.is_some() { Mode::Observed } else { Mode::Plain },
        );
        let end = machine.run(limits.memory, observer);
        let steps = machine.steps();
        let peak_memory = machine.peak_memory();
        Outcome { end, steps, peak_memory, output: machine.into_output() }
    }
}
