//! The `polyc` command, for any [`Compiler`]: arguments, files and the terminal.
//!
//! This is a whole command, with every subcommand:
//!
//! ```no_run
//! # use polyc::languages::PogLang as Toy;
//! fn main() {
//!     polyc_cli::main("toy", polyc::Compiler::empty().with_writer(&Toy))
//! }
//! ```
//!
//! The crate is for a program that is this command. It sets the global allocator, unless the
//! feature `allocator` is off. On Unix it also ignores `SIGXFSZ` from the start of the process.

mod arguments;
mod command;
mod commands;
mod console;
mod failure;
mod help;
mod host;
mod identity;
mod input;
mod marking;
mod memory;
mod notepad;
mod options;
mod output;
mod quantities;
mod run_error;

use std::ffi::OsString;

use arguments::Request;
use console::Console;
use failure::Failure;
use polyc::Compiler;

/// Does what this process's command line asks, with the languages and settings of `compiler`, and
/// exits. `name` is what users type: the help, the errors and the completions have it.
///
/// It takes over the standard streams and the panic hook, and while a program runs, the signals
/// that stop a process.
pub fn main(name: &'static str, compiler: Compiler) -> ! {
    identity::set(name, compiler);
    let words: Vec<_> = host::arguments().skip(1).collect();
    let console = Console::for_arguments(&words);
    console.catch_crashes();
    // One large stack for the whole command spares each stage from mapping its own.
    let status = stacker::grow(polyc::mir::DEEP_STACK, || run(words, console));
    std::process::exit(status.into())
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
            console.print(identity::version() + "\n")?;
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
