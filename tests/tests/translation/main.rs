//! `Mir::translate`: its promise, how its results read, and what it tells.

mod names;
mod promise;
mod readability;
mod reports;

use harness::engines::Job;
use polyc::languages::writer;
use polyc::{Compiler, Rejected, Translation};

/// Translates a program between the languages that two extensions stand for.
fn translate(from: &str, to: &str, program: &str) -> Result<Translation, Rejected> {
    let target = writer(Compiler::new().language_of(format!("a.{to}")).unwrap()).unwrap();
    Job::new(&format!("a.{from}"), program).check().unwrap().translate(target)
}
