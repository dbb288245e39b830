//! A program that runs a slice at a time, so that the page can show its output and answer it.

use polyc::Mir;
use polyc::interpreter::{End, Process, Progress};
use serde_json::{Value, json};

use crate::Request;
use crate::offsets::Offsets;

const MEMORY: u64 = 512 << 20;
/// Some hundredths of a second.
const STEPS_IN_A_SLICE: u64 = 250_000;
/// Of one slice's output, the page gets no more than it would keep.
const MOST_OUTPUT: usize = 200_000;

pub(crate) struct Run {
    mir: &'static Mir,
    process: Process<'static>,
}

impl Run {
    /// The program is never freed: the page gives each run a worker of its own.
    pub(crate) fn new(mir: Mir) -> Self {
        let mir = Box::leak(Box::new(mir));
        Self { process: mir.interpreter().start(MEMORY), mir }
    }

    /// Takes the request's `typed` text and its `endsInput`, and runs a slice.
    pub(crate) fn resume(&mut self, request: &Request) -> Value {
        self.process.give_input(request.text("typed").as_bytes());
        if request.is_on("endsInput") {
            self.process.end_input();
        }
        let (progress, output) =
            (self.process.resume(STEPS_IN_A_SLICE), self.process.take_output());
        let kept = output.ceil_char_boundary(output.len().saturating_sub(MOST_OUTPUT));
        let mut answer = match progress {
            Progress::NeedsInput => json!({ "state": "waiting" }),
            Progress::Ended(Ok(status)) => json!({ "state": "finished", "status": status }),
            Progress::Ended(Err(error)) => json!({
                "state": "failed",
                "report": error.render(self.mir.source(), request.locale),
                "code": error.fault.code(),
                "message": error.message(request.locale),
                "place": error.span.map(|span| Offsets::new(self.mir.source().text()).range(span)),
                "status": End::Failed(error).status(),
            }),
            _ => json!({ "state": "running" }),
        };
        (answer["output"], answer["isCut"]) = (output[kept..].into(), (kept > 0).into());
        answer
    }
}
