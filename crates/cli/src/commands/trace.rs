//! `polyc trace FILE`

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ArgMatches;
use polyc::diagnostics::{Text, text};
use polyc::{Mir, mir};
use polyc_compare::{Format, Trace};

use super::compare::format;
use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::options::{self, path, source};
use crate::{host, run_error};

const DEFAULT_STEPS: u64 = 1000;

pub(super) static TRACE: Command = Command {
    name: "trace",
    about: Text::fixed(
        "show a run, statement by statement",
        "faz o teste de mesa, comando a comando",
    ),
    examples: &["polyc trace prog.nome --stdin input.txt"],
    parameters: &[
        &options::FILE,
        &options::FORMAT,
        &options::STDIN,
        &options::MAX_STEPS,
        &options::CHECK_OVERFLOW,
    ],
    takes_output: |_| true,
    run: trace,
};

/// Exits as `polyc run` would, and with 0 if a limit stopped the program.
fn trace(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let source = source(matches);
    let given_input = path(matches, "stdin");
    if source == "-" && given_input.is_some_and(|path| path == "-") {
        return Err(Failure::StandardInputTwice);
    }
    let mir = Input::load(source, matches, console)?.check(matches, console)?;
    let input = match given_input {
        Some(path) => input::read_for_program(path)?,
        None if source != "-" && reads_input(&mir) => standard_input(console)?,
        None => Vec::new(),
    };
    let steps = matches.get_one("max-steps").copied().unwrap_or(DEFAULT_STEPS);
    let trace = Trace::record(&mir, &input, steps as usize);
    let format = format(matches, console);
    console.print(trace.render(format, console.locale))?;
    if format != Format::Json
        && let Some(error) = trace.error()
    {
        console.print_error(&run_error::report(error, mir.source(), console));
    }
    Ok(trace.status().unwrap_or(0))
}

/// A program that never reads must not wait for input.
fn reads_input(mir: &Mir) -> bool {
    let mut reads = false;
    let look = &mut |stmt: &mir::Stmt| reads |= matches!(stmt.value(), Some(mir::Value::Read(..)));
    mir::with_deep_stack(|| {
        for function in &mir.program().functions {
            mir::walk(&function.body, look);
        }
    });
    reads
}

fn standard_input(console: Console) -> Result<Vec<u8>, Failure> {
    if io::stdin().is_terminal() {
        let keys = host::END_OF_INPUT;
        let prompt = text!(
            "Type all of the program's input, then Enter and {keys}.\n",
            "Digite toda a entrada do programa, depois Enter e {keys}.\n"
        );
        console.print_error(prompt.get(console.locale));
    }
    input::read_for_program(Path::new("-"))
}
