//! The `polyc` command: arguments, files and the terminal. The compiler is the `polyc` crate.

mod arguments;
mod command;
mod commands;
mod console;
mod failure;
mod help;
mod host;
mod input;
mod marking;
mod memory;
mod options;
mod output;
mod quantities;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::Request;
use console::Console;
use failure::Failure;

fn main() -> ExitCode {
    let words: Vec<_> = host::arguments().skip(1).collect();
    let console = Console::for_arguments(&words);
    console.catch_crashes();
    // One large stack for the whole command spares each stage from mapping its own.
    stacker::grow(polyc::mir::DEEP_STACK, || run(words, console)).into()
}

fn run(words: Vec<OsString>, mut console: Console) -> u8 {
    let status = arguments::parse(words).and_then(|request| answer(request, &mut console));
    status.unwrap_or_else(|failure| console.fail(&failure))
}

/// Does what was asked, and gives the exit status.
fn answer(request: Request, console: &mut Console) -> Result<u8, Failure> {
    match request {
        Request::Nothing => {
            console.print_error(&help::page(None, console.locale));
            console.keep_open();
            Ok(failure::WRONG_USE)
        }
        Request::Help(command) => {
            console.print(help::page(command, console.locale))?;
            Ok(0)
        }
        Request::Version => {
            console.print(concat!("polyc ", env!("CARGO_PKG_VERSION"), "\n"))?;
            Ok(0)
        }
        Request::Command(command, matches) => {
            if console.is_json && (command.takes_output)(&matches) {
                *console = console.with_output_taken();
                console.catch_crashes();
            }
            (command.run)(&matches, *console)
        }
    }
}
