//! A program that reads nothing has one run. Making it settles what the analyses cannot.

use std::cell::OnceCell;

use polyc_interp::{End, Interpreter, Limits, Outcome};
use polyc_mir::{Value, Verified, walk};

/// About a third of a second.
const STEPS: u64 = 50_000_000;

/// What can differ between a program and its translation.
#[derive(Clone, Copy, Debug)]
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
        for function in &original.as_given().functions {
            walk(&function.body, &mut |stmt| {
                reads |= matches!(stmt.value(), Some(Value::Read(..)))
            });
        }
        (!reads).then(|| Self { original, outcome: OnceCell::new() })
    }

    /// Tells nothing if the original fails, or if either takes too long.
    pub(crate) fn compare(&self, translated: &Verified) -> Option<Differences> {
        let run = |program, steps| {
            Interpreter::new(program).run(b"", Limits::default().with_steps(steps))
        };
        let first = self.outcome.get_or_init(|| run(self.original, STEPS));
        let End::Finished(status) = first.end else { return None };
        let second = run(translated, 2 * STEPS);
        let is_ended = first.output.is_empty() || first.output.ends_with('\n');
        let ends_line = second.output.strip_suffix('\n') == Some(&first.output);
        let other_status = match second.end {
            End::Finished(status) => status,
            End::Failed(_) => {
                return Some(Differences {
                    output: true,
                    last_line: !is_ended,
                    status: status != 0,
                });
            }
            _ => return None,
        };
        let output = first.output != second.output && !ends_line;
        Some(Differences {
            output,
            last_line: ends_line || output && !is_ended,
            status: status != other_status,
        })
    }
}
