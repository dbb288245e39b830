//! `run-in-memory -O0|-O2 [--check-overflow] FILE`: the JIT, in a process whose streams a test holds.

use std::error::Error;
use std::process::ExitCode;

use polyc_tests::engines::Job;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let words: Vec<String> = std::env::args().collect();
    let (file, has) =
        (words.last().ok_or("no file")?, |option| words.iter().any(|word| word == option));
    let job =
        Job { checks_overflow: has("--check-overflow"), ..Job::new(file, std::fs::read(file)?) };
    let mir = if has("-O2") { job.check()?.optimise() } else { job.check()? };
    Ok(mir.run(&polyc::BuildOptions::new())?.into())
}
