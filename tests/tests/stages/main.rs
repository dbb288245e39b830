//! The compiler's stages, as `--emit` shows them.

mod assembly;
mod cfg;
mod evaluator;
mod passes;
mod pictures;
mod symbols;
mod tac;
mod tokens;
mod tree;

use harness::corpus::{cases, showpieces};
use harness::engines::Job;
use polyc::{Compiler, Language, Mir, Source};

/// The test programs and the gallery, valid or not.
fn jobs() -> Vec<Job> {
    let gallery = showpieces().into_iter().filter(|case| case.name().contains("gallery"));
    cases().into_iter().chain(gallery).map(|case| case.job()).collect()
}

/// Those of them that compile.
fn programs() -> impl Iterator<Item = (Job, Mir)> {
    jobs().into_iter().filter_map(|job| Some((job.clone(), job.check().ok()?)))
}

fn source(job: &Job) -> (Source, &'static dyn Language) {
    (Source::decode(&job.name, &job.file).unwrap(), Compiler::new().language_of(&job.name).unwrap())
}

fn checked(name: &str, text: &str) -> Mir {
    Job::new(name, text).check().unwrap_or_else(|rejected| panic!("{rejected}"))
}

/// A PogLang program with one sum of this many terms.
fn chain(terms: usize) -> String {
    format!("let n = 1;\nprint(n{});", " + n".repeat(terms - 1))
}

/// Runs `test` on a stack that no recursion over a long chain would fit in.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}
