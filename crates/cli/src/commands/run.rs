//! `polyc run [--interpret] FILE`

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ArgMatches;
use polyc::Mir;
use polyc::interpreter::{self, Buffering, End};

use super::{Command, build_options};
use crate::arguments::{file, is_on, optimisation, path, switch, text};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Input;

pub(super) static RUN: Command = Command {
    name: "run",
    options: || vec![file(), optimisation(), switch("interpret"), switch("check-overflow")],
    run: |matches, console| {
        let console = console.with_output_taken();
        run(matches, console).or_else(|failure| Ok(console.fail(&failure)))
    },
};

fn run(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let mir = Input::load(path(matches, "FILE").unwrap_or(Path::new("-")), matches)?
        .check(matches, console)?;
    let interprets = is_on(matches, "interpret");
    // The interpreter is the reference, so it runs the program as written unless asked not to.
    let optimises = text(matches, "level").map_or(!interprets, |level| level == "2");
    let mir = if optimises { mir.optimise() } else { mir };
    if interprets { Ok(interpret(&mir, console)) } else { Ok(mir.run(&build_options(console))?) }
}

fn interpret(mir: &Mir, console: Console) -> u8 {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let buffering = if output.is_terminal() { Buffering::Lines } else { Buffering::Blocks };
    interpreter::run_on_streams(
        mir.program(),
        &mut input,
        &mut output,
        buffering,
        polyc::memory_budget(),
    )
    .unwrap_or_else(|error| {
        console.complain(&error.render(mir.source(), console.locale));
        End::Failed(error).status().unwrap_or(1)
    })
}
