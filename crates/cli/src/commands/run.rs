//! `polyc run [--interpret] FILE`

use clap::ArgMatches;
use polyc::diagnostics::Text;
use polyc::interpreter::{Buffering, End};
use polyc::{HOST_RUNS_NATIVE_CODE, Mir};

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::host::{self, ProgramInput, ProgramOutput};
use crate::input::Input;
use crate::memory;
use crate::options::{self, is_on, source, text};

pub(crate) static RUN: Command = Command {
    name: "run",
    about: if HOST_RUNS_NATIVE_CODE {
        Text::fixed("compile in memory and run", "compila na memória e executa")
    } else {
        Text::fixed("run a program", "executa um programa")
    },
    examples: &["polyc run prog.val"],
    parameters: &[&options::FILE, &options::INTERPRET, &options::LEVEL, &options::CHECK_OVERFLOW],
    takes_output: |_| true,
    run,
};

fn run(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let mir = Input::load(source(matches), matches)?.check(matches, console)?;
    let interprets = is_on(matches, "interpret");
    // The interpreter is the reference, so it runs the program as written unless asked not to.
    let optimises = text(matches, "level").map_or(!interprets, |level| level == "2");
    if interprets || !HOST_RUNS_NATIVE_CODE {
        let mir = if optimises { mir.optimise_for_interpreter() } else { mir };
        Ok(interpret(&mir, console))
    } else {
        let mir = if optimises { mir.optimise() } else { mir };
        Ok(mir.run(&console.build_options())?)
    }
}

fn interpret(mir: &Mir, console: Console) -> u8 {
    let mut output = ProgramOutput::open();
    let memory_left = || {
        memory::allow_failures();
        host::memory_budget()
    };
    let ended = mir.interpreter().run_on_streams(
        &mut ProgramInput,
        &mut output,
        Buffering::Unbuffered,
        memory_left,
    );
    match ended {
        Ok(status) => status,
        Err(error) => {
            output.report(&error.render(mir.source(), console.locale));
            End::Failed(error).status().unwrap_or(1)
        }
    }
}
