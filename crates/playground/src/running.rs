//! A program that is interpreted a slice at a time, so that the page can show its output and answer
//! it.

use polyc::interpreter::{self, Process, Progress};
use polyc::{Locale, Mir, Source, Span};
use serde::Serialize;

use crate::offsets::{Offsets, Range};

const MAX_MEMORY: u64 = 512 << 20;
/// The first slice is short, since the page compiles a program only if that does not end it. Each
/// one after it is twice as long, up to some hundredths of a second.
const STEPS_IN_A_SLICE: std::ops::Range<u64> = 16_000..256_000;
/// Of one slice's output, the page gets no more than it would keep.
const MAX_OUTPUT: usize = 200_000;

pub(crate) struct Run {
    mir: &'static Mir,
    process: Process<'static>,
    steps: u64,
    printed: u64,
}

/// A part of a run.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Slice {
    output: String,
    /// Whether only the end of the output is here.
    is_cut: bool,
    /// The bytes of output since the run began.
    #[cfg_attr(test, ts(type = "number"))]
    printed: u64,
    #[serde(flatten)]
    state: RunState,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "state", rename_all = "camelCase")]
pub(crate) enum RunState {
    Running,
    Waiting,
    Rejected {
        report: String,
    },
    Finished {
        status: u8,
    },
    Failed {
        report: String,
        code: String,
        message: String,
        place: Option<Range>,
        // Innermost first.
        calls: Vec<Call>,
    },
}

/// The calls of one function from one line, which were under way at a run-time error.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Call {
    function: String,
    line: u32,
    /// A recursion that overflowed the stack has no number.
    #[cfg_attr(test, ts(type = "number | null"))]
    times: Option<u64>,
}

impl Call {
    /// Reads a line that a compiled run wrote for its host: see `compile_resumable`.
    fn parse(text: &str) -> Option<Self> {
        let (line, rest) = text.split_once(' ')?;
        let (times, function) = rest.split_once(' ')?;
        let times = times.parse().ok().filter(|&times| times > 0);
        Some(Self { function: function.to_owned(), line: line.parse().ok()?, times })
    }
}

impl From<interpreter::Call> for Call {
    fn from(interpreter::Call { function, line, times, .. }: interpreter::Call) -> Self {
        Self { function, line, times }
    }
}

impl RunState {
    /// The end of a compiled run. The first line of its report is `heading[code]: message`.
    pub(crate) fn reported(
        report: String,
        [start, end]: [u32; 2],
        calls: &str,
        source: &Source,
    ) -> Option<Self> {
        let (code, message) = report.lines().next()?.split_once('[')?.1.split_once("]: ")?;
        let place = Some(Offsets::new(source.text()).range(Span { start, end }));
        let calls = calls.lines().filter_map(Call::parse).collect();
        Some(Self::Failed {
            code: code.to_owned(),
            message: message.to_owned(),
            report,
            place,
            calls,
        })
    }
}

impl Slice {
    /// The whole run of a program that does not compile.
    pub(crate) const fn rejected(report: String) -> Self {
        Self {
            output: String::new(),
            is_cut: false,
            printed: 0,
            state: RunState::Rejected { report },
        }
    }
}

impl Run {
    /// The program is never freed: the page gives each run a worker of its own.
    pub(crate) fn new(mir: Mir) -> Self {
        let mir = Box::leak(Box::new(mir));
        Self {
            process: mir.interpreter().start(MAX_MEMORY),
            mir,
            steps: STEPS_IN_A_SLICE.start,
            printed: 0,
        }
    }

    /// Adds to the program's input, and runs a slice.
    pub(crate) fn resume(&mut self, typed: &str, ends_input: bool, locale: Locale) -> Slice {
        self.process.give_input(typed.as_bytes());
        if ends_input {
            self.process.end_input();
        }
        let source = self.mir.source();
        let state = match self.process.resume(self.steps) {
            Progress::NeedsInput => RunState::Waiting,
            Progress::Ended(Ok(status)) => RunState::Finished { status },
            Progress::Ended(Err(error)) => RunState::Failed {
                report: error.render(source, locale),
                code: error.fault.code().to_string(),
                message: error.message(locale),
                place: error.span.map(|span| Offsets::new(source.text()).range(span)),
                calls: error.calls(source).into_iter().map(Call::from).collect(),
            },
            _ => RunState::Running,
        };
        self.steps = STEPS_IN_A_SLICE.end.min(2 * self.steps);
        let output = self.process.take_output();
        self.printed += output.len() as u64;
        let start = output.ceil_char_boundary(output.len().saturating_sub(MAX_OUTPUT));
        Slice {
            output: output[start..].to_owned(),
            is_cut: start > 0,
            printed: self.printed,
            state,
        }
    }
}
