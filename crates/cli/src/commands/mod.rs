//! One file for each command.

mod build;
mod check;
mod compare;
mod explain;
mod run;
mod runtime;
mod trace;

pub(crate) use build::{BUILD, TARGETS};
use clap::{Arg, ArgMatches};
use polyc::BuildOptions;

use crate::console::Console;
use crate::failure::Failure;

pub(crate) struct Command {
    pub name: &'static str,
    /// Its options and operands, beside those that every command has.
    pub options: fn() -> Vec<Arg>,
    /// Whether standard output carries its result, or a program's output.
    pub takes_output: fn(&ArgMatches) -> bool,
    /// Does the work, and gives the exit status.
    pub run: fn(&ArgMatches, Console) -> Result<u8, Failure>,
}

pub(crate) static ALL: &[&Command] = &[
    &BUILD,
    &run::RUN,
    &check::CHECK,
    &explain::EXPLAIN,
    &trace::TRACE,
    &compare::COMPARE,
    &runtime::RUNTIME,
];

pub(crate) fn named(name: &str) -> Option<&'static Command> {
    ALL.iter().copied().find(|command| command.name == name)
}

/// A program built with `--locale` keeps that language. Any other follows whoever runs it.
fn build_options(console: Console) -> BuildOptions {
    console.chosen_locale.into_iter().fold(BuildOptions::new(), BuildOptions::with_locale)
}
