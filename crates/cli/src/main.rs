//! The `polyc` command: arguments, files and the terminal. The compiler is the `polyc` crate.

mod arguments;
mod commands;
mod console;
mod failure;
mod input;
mod output;

use std::process::ExitCode;

use arguments::Request;
use console::Console;
use failure::Failure;

/// A large build is mostly small allocations on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    // One large stack for the whole command spares each stage from mapping its own.
    polyc::mir::with_deep_stack(run)
}

fn run() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let console = Console::for_arguments(&words);
    console.catch_panics();
    let status = arguments::parse(words).and_then(|request| match request {
        Request::Help => console.print(console.help()).map(|()| 0),
        Request::Version => {
            console.print(concat!("polyc ", env!("CARGO_PKG_VERSION"), "\n")).map(|()| 0)
        }
        Request::Command(command, matches) => (command.run)(&matches, console),
    });
    status.unwrap_or_else(|failure: Failure| console.fail(&failure)).into()
}
