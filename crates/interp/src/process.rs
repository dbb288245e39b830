//! A run that pauses, for a host that cannot wait for input or for an endless loop.

use std::ops::ControlFlow;

use polyc_diagnostics::Span;
use polyc_mir::Program;

use crate::compile::Mode;
use crate::machine::Machine;
use crate::observe::Observer;
use crate::outcome::Halt;
use crate::streams::Streams;
use crate::{End, Event, Limit, Limits, RunError, Snapshot};

/// A program that is under way. Its output and its errors are those of a compiled program.
///
/// ```
/// use polyc_interp::{Interpreter, Progress};
///
/// let text = "polyc-mir 1
///     entry fn @main() {
///         print('?')
///         let %n: i32 = read i32
///         print(%n * 2)
///     }";
/// let program = polyc_mir::Verified::new(polyc_mir::parse(text)?)?;
/// let mut process = Interpreter::new(&program).start(1 << 20);
/// assert_eq!((process.resume(100), process.take_output()), (Progress::NeedsInput, "?".into()));
/// process.give_input(b"2");
/// assert_eq!(process.resume(100), Progress::NeedsInput);
/// process.give_input(b"1\n");
/// assert_eq!((process.resume(100), process.take_output()), (Progress::Ended(Ok(0)), "42".into()));
/// # Ok::<(), polyc_mir::Error>(())
/// ```
pub struct Process<'a> {
    machine: Machine<'a>,
    max_steps: u64,
    steps: u64,
    /// Whether it has paused for lack of steps.
    is_between_steps: bool,
    /// Whether a lack of memory is a run-time error, and not a limit.
    ends_as_compiled: bool,
    end: Option<Progress>,
}

/// Why a [`Process`] has paused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// It has taken the steps that it was allowed.
    Running,
    /// It waits for more input, or for its end.
    NeedsInput,
    /// It has ended, with an exit status or a run-time error.
    Ended(Result<u8, RunError>),
    /// It has reached one of the limits that it was started with, at this place. Calls that fill
    /// the memory reach [`Limit::Depth`].
    Stopped(Limit, Span),
}

impl<'a> Process<'a> {
    pub(crate) fn new(program: &'a Program, limits: Limits, mode: Mode) -> Self {
        Self {
            machine: Machine::new(program, limits, Streams::new(None, None, limits), mode),
            max_steps: limits.steps,
            steps: 0,
            is_between_steps: false,
            ends_as_compiled: false,
            end: None,
        }
    }

    pub(crate) fn as_compiled(program: &'a Program, memory: u64) -> Self {
        let process = Self::new(program, Limits::as_compiled(memory), Mode::Plain);
        Self { ends_as_compiled: true, ..process }
    }

    /// Goes on for about this many [steps](Limits::steps).
    pub fn resume(&mut self, steps: u64) -> Progress {
        self.proceed(steps, None)
    }

    /// As [`resume`](Self::resume), and shows `observer` each [`Event`]. If it breaks, the run
    /// stops for good, as if at its limit of steps. Unless the process is from
    /// [`start_observed`](crate::Interpreter::start_observed), the only events are its output.
    pub fn resume_observed(
        &mut self,
        steps: u64,
        mut observer: impl FnMut(Event<'_>, Snapshot<'_>) -> ControlFlow<()>,
    ) -> Progress {
        self.proceed(steps, Some(&mut observer))
    }

    /// The steps that it has taken. Its pauses do not change the count.
    pub const fn steps(&self) -> u64 {
        self.steps
    }

    fn proceed(&mut self, steps: u64, observer: Option<&mut Observer<'_>>) -> Progress {
        if let Some(end) = &self.end {
            return end.clone();
        }
        // The machine does not count the step at which it paused.
        self.steps += u64::from(std::mem::take(&mut self.is_between_steps));
        let left = self.max_steps - self.steps;
        let (result, taken) = self.machine.proceed_for(steps.min(left), observer);
        self.steps += taken.min(left);
        match result {
            Err(Halt::OutOfSteps(_)) if self.steps < self.max_steps => {
                self.is_between_steps = true;
                Progress::Running
            }
            Err(Halt::NeedsInput) => Progress::NeedsInput,
            result => {
                let end = self.machine.end(result);
                let progress = match self.machine.blame_calls(end) {
                    End::Stopped(limit, span)
                        if limit == Limit::Steps || !self.ends_as_compiled =>
                    {
                        Progress::Stopped(limit, span)
                    }
                    end => Progress::Ended(self.machine.as_compiled(end)),
                };
                self.end.insert(progress).clone()
            }
        }
    }

    /// Adds to its input.
    pub fn give_input(&mut self, input: &[u8]) {
        self.machine.streams().give(input);
    }

    /// Says that there will be no more input.
    pub const fn end_input(&mut self) {
        self.machine.streams().has_ended = true;
    }

    /// What it has printed since this was last called.
    pub fn take_output(&mut self) -> String {
        let output = std::mem::take(&mut self.machine.streams().output);
        String::from_utf8(output)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }
}
