//! The playground in real browsers. The scenes are in its `page/tools/scenes/`.

use std::path::Path;

use harness::corpus::Case;
use harness::engines::{Job, interpret};
use harness::{generator, student};
use polyc::Source;
use serde::Serialize;
use xtask::shell::output;
use xtask::{Outcome, dist, playground};

/// A test program, and what the interpreter gives for it outside the browser.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Expected {
    name: String,
    file: Vec<u8>,
    input: String,
    checks_overflow: bool,
    output: String,
    report: String,
    status: i32,
}

/// Of each kind of generated program.
const SEEDS: u64 = 150;
/// The page shows no more.
const MAX_LINES: usize = 2000;

/// Every scene, and every test program.
pub(super) fn in_chromium(_: &Path) -> Outcome {
    play(harness::corpus::cases().iter().map(Case::job), &[])
}

/// Every scene that does not need Chromium's own protocol.
pub(super) fn in_firefox(_: &Path) -> Outcome {
    let mut test = playground::script("test")?;
    output(test.args(["--browser", "firefox", "--page"]).arg(dist::playground()?))?;
    Ok(())
}

/// The test programs and generated ones in both browsers, each compiled from its start.
pub(super) fn compiled(_: &Path) -> Outcome {
    let mut jobs: Vec<_> = harness::corpus::cases().iter().map(Case::job).collect();
    jobs.extend((0..SEEDS).flat_map(|seed| [generator::program(seed).0, student::program(seed)]));
    for browser in ["chromium", "firefox"] {
        play(jobs.iter().cloned(), &["--browser", browser, "--compiled", "corpus:"])?;
    }
    Ok(())
}

/// A page around the module of a sixth language, built as its author would.
pub(super) fn with_portugol(_: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    let page = folder.path().join("portugol.html");
    playground::build_around(&playground::module("portugol-playground", &[])?, &page)?;
    output(playground::script("test")?.arg("--portugol").arg("--page").arg(&page))?;
    Ok(())
}

fn play(jobs: impl Iterator<Item = Job>, arguments: &[&str]) -> Outcome {
    let programs: Vec<_> =
        jobs.enumerate().filter_map(|(number, job)| expected(number, job)).collect();
    let list = tempfile::NamedTempFile::new()?;
    serde_json::to_writer(std::io::BufWriter::new(&list), &programs)?;

    let mut test = playground::script("test")?;
    test.arg("--page").arg(dist::playground()?).arg("--programs").arg(list.path());
    output(test.args(arguments))?;
    Ok(())
}

/// There is none for a program that does not compile, whose input cannot be typed as text, or whose
/// output is too long to be shown.
fn expected(number: usize, job: Job) -> Option<Expected> {
    // Two languages' programs may have one name, and the page would number the second.
    let job = Job { name: format!("{number}-{}", job.name), ..job };
    let run = interpret(&job.check().ok()?, &job.input);
    if run.stdout.lines().count() + run.stderr.lines().count() >= MAX_LINES {
        return None;
    }
    Some(Expected {
        input: Source::decode("", &job.input).ok()?.text().to_owned(),
        name: job.name,
        file: job.file,
        checks_overflow: job.checks_overflow,
        output: run.stdout,
        report: run.stderr,
        status: run.status,
    })
}
