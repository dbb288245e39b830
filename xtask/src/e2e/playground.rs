//! The playground, opened from disk in Chromium. The scenes are in its `page/tools/test.ts`.

use std::path::Path;

use harness::engines::{Job, interpret};
use polyc::Source;
use serde_json::{Value, json};

use crate::shell::output;
use crate::{Outcome, dist, playground};

pub(super) fn check(_: &Path) -> Outcome {
    let (page, programs) = (dist::playground()?, tempfile::NamedTempFile::new()?);
    let expected = harness::corpus::cases().into_iter().enumerate().filter_map(|(number, case)| {
        // Two languages' programs may have one name, and the page would number the second.
        let job = case.job();
        let job = Job { name: format!("{number}-{}", job.name), ..job };
        let run = interpret(&job.check().ok()?, &job.input);
        // What is typed in a page is text, in no encoding.
        let input = Source::decode("", &job.input).map(|input| input.text().to_owned()).ok()?;
        Some(json!({
            "name": job.name, "file": job.file, "input": input, "checksOverflow": job.checks_overflow,
            "output": run.stdout, "report": run.stderr, "status": run.status,
        }))
    });
    std::fs::write(&programs, expected.collect::<Value>().to_string())?;
    output(playground::script("test")?.arg(page).arg(programs.path())).map(drop)
}
