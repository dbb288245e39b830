//! `polyc run [--interpret] [--max-steps N] [--max-memory SIZE] FILE`

use clap::ArgMatches;
use polyc::diagnostics::Text;
use polyc::interpreter::{Buffering, End, FAULT_STATUS};
use polyc::{HOST_RUNS_NATIVE_CODE, Mir};
use polyc_mark::Limit;

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::host::{self, ProgramInput, ProgramOutput};
use crate::input::Input;
use crate::options::{self, is_on, source, text};
use crate::{memory, run_error};

pub(crate) static RUN: Command = Command {
    name: "run",
    about: if HOST_RUNS_NATIVE_CODE {
        Text::fixed("compile in memory and run", "compila na memória e executa")
    } else {
        Text::fixed("run a program", "executa um programa")
    },
    examples: &["polyc run prog.val"],
    parameters: &[
        &options::FILE,
        &options::INTERPRET,
        &options::LEVEL,
        &options::CHECK_OVERFLOW,
        &options::RUN_STEPS,
        &options::RUN_MEMORY,
    ],
    takes_output: |_| true,
    run,
};

fn run(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let mir = Input::load(source(matches), matches, console)?.check(matches, console)?;
    // Only the interpreter counts, and so stops at the same point on any machine.
    let has_limit = matches.contains_id("max-steps") || matches.contains_id("max-memory");
    let interprets = is_on(matches, "interpret") || has_limit;
    // The interpreter is the reference, so it runs the program as written unless asked not to.
    let optimises = text(matches, "level").map_or(!interprets, |level| level == "2");
    if interprets || !HOST_RUNS_NATIVE_CODE {
        let mir = if optimises { mir.optimise_for_interpreter() } else { mir };
        Ok(if has_limit {
            interpret_within(&mir, matches, console)
        } else {
            interpret(&mir, console)
        })
    } else {
        let mir = if optimises { mir.optimise() } else { mir };
        run_error::run_natively(&mir, console)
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
            output.report(&run_error::report(&error, mir.source(), console));
            End::Failed(error).status().unwrap_or(1)
        }
    }
}

fn interpret_within(mir: &Mir, matches: &ArgMatches, console: Console) -> u8 {
    let given = |name| matches.get_one(name).copied().unwrap_or(u64::MAX);
    let memory = given("max-memory").min(host::memory_budget());
    let limits = polyc_mark::limits(given("max-steps"), memory);
    let mut output = ProgramOutput::open();
    memory::allow_failures();
    let end = mir.interpreter().run_on_streams_within(
        &mut ProgramInput,
        &mut output,
        Buffering::Unbuffered,
        limits,
    );
    let source = mir.source();
    match &end {
        End::Failed(error) => output.report(&run_error::report(error, source, console)),
        &End::Stopped(limit, span) => {
            let error = Limit::from(limit).diagnostic(limits, span);
            output.report(&run_error::report_limit(&error, source, console));
        }
        _ => {}
    }
    // A run that reaches a limit has no status of its own.
    end.status().unwrap_or(FAULT_STATUS)
}
