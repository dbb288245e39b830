//! A run that pauses, for a host that cannot wait for input or for an endless loop.

use polyc_mir::Program;

use crate::machine::Machine;
use crate::outcome::Halt;
use crate::streams::Streams;
use crate::{Limits, RunError};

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
    machine: Machine<'a, 'static, 'static>,
    end: Option<Result<u8, RunError>>,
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
}

impl<'a> Process<'a> {
    pub(crate) fn new(program: &'a Program, limits: Limits) -> Self {
        let machine = Machine::new(program, limits, Streams::new(None, None, limits), None);
        Self { machine, end: None }
    }

    /// Goes on for about this many [steps](Limits::steps).
    pub fn resume(&mut self, steps: u64) -> Progress {
        if let Some(end) = &self.end {
            return Progress::Ended(end.clone());
        }
        self.machine.allow(steps);
        match self.machine.proceed() {
            Err(Halt::OutOfSteps(_)) => Progress::Running,
            Err(Halt::NeedsInput) => Progress::NeedsInput,
            result => {
                let end = self.machine.end(result);
                Progress::Ended(self.end.insert(self.machine.as_compiled(end)).clone())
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
