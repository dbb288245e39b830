//! `polyc check FILE...`

use clap::ArgMatches;
use polyc::diagnostics::Text;

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Input;
use crate::options;

pub(super) static CHECK: Command = Command {
    name: "check",
    about: Text::fixed("show errors and warnings only", "só mostra os erros e os avisos"),
    examples: &["polyc check *.pog"],
    parameters: &[&options::FILES, &options::LIB],
    takes_output: |_| false,
    run: check,
};

/// Checks every file, whatever becomes of those before it.
fn check(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let mut paths = options::sources(matches).peekable();
    let mut status = 0;
    while let Some(path) = paths.next() {
        match Input::load(path, matches, console).and_then(|input| input.check(matches, console)) {
            // The process is about to end, which frees a large program sooner than dropping it.
            Ok(mir) if paths.peek().is_none() => std::mem::forget(mir),
            Ok(_) => {}
            Err(failure) => status = status.max(console.fail(&failure)),
        }
    }
    Ok(status)
}
