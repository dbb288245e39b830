//! A program that reads nothing has one run. Making it settles what the analyses cannot.

use std::cell::OnceCell;
use std::ops::ControlFlow;

use polyc_diagnostics::Span;
use polyc_interp::{End, Event, Interpreter, Limits, Outcome};
use polyc_mir::{Value, Verified, walk};
use rustc_hash::FxHashMap;

/// About a third of a second.
const MAX_STEPS: u64 = 50_000_000;

/// What differs between the runs of a program and of its translation.
#[derive(Clone, Copy)]
pub(crate) struct Differences {
    /// The output, apart from one more line end.
    pub output: bool,
    pub last_line: bool,
    pub status: bool,
}

pub(crate) struct Trial<'a> {
    original: &'a Verified,
    outcome: OnceCell<Outcome>,
}

impl<'a> Trial<'a> {
    /// There is none for a program that reads.
    pub(crate) fn new(original: &'a Verified) -> Option<Self> {
        let mut reads = false;
        for function in &original.program().functions {
            walk(&function.body, &mut |stmt| {
                reads |= matches!(stmt.value(), Some(Value::Read(..)))
            });
        }
        (!reads).then(|| Self { original, outcome: OnceCell::new() })
    }

    /// The original's output and status, unless it fails or takes too long.
    fn finished(&self) -> Option<(&str, u8)> {
        let outcome = self.outcome.get_or_init(|| run(self.original, MAX_STEPS));
        if let End::Finished(status) = outcome.end { Some((&outcome.output, status)) } else { None }
    }

    /// For each statement that stores an element or returns an array, the length that it needs.
    pub(crate) fn lengths(&self) -> Option<FxHashMap<Span, usize>> {
        self.finished()?;
        let mut lengths = FxHashMap::default();
        let mut statement = Span::default();
        let limits = Limits::default().with_steps(MAX_STEPS);
        Interpreter::new(self.original).observe(b"", limits, |event, _| {
            let mut need = |span: Span, length: usize| {
                let longest = lengths.entry(span).or_default();
                *longest = length.max(*longest);
            };
            match event {
                Event::Begin(span) => statement = span,
                Event::Stored(_, index) => need(statement, index + 1),
                Event::Returning(span, Some(result)) => need(span, result.elements().len()),
                _ => {}
            }
            ControlFlow::Continue(())
        });
        Some(lengths)
    }

    /// Tells nothing if the original fails, or if either takes too long.
    pub(crate) fn compare(&self, translated: &Verified) -> Option<Differences> {
        let (output, status) = self.finished()?;
        let other = run(translated, 2 * MAX_STEPS);
        let adds_line_end = other.output.strip_suffix('\n') == Some(output);
        let (differs, other_status) = match other.end {
            End::Finished(other_status) => (other.output != output && !adds_line_end, other_status),
            End::Failed(_) => (true, 0),
            _ => return None,
        };
        let line_ends = |text: &str| text.len() - text.trim_end_matches('\n').len();
        let last_line = line_ends(&other.output) > line_ends(output);
        Some(Differences { output: differs, last_line, status: status != other_status })
    }
}

fn run(program: &Verified, steps: u64) -> Outcome {
    Interpreter::new(program).run(b"", Limits::default().with_steps(steps))
}
