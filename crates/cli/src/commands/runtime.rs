//! `polyc runtime [-o OUT]`

use std::path::Path;

use clap::ArgMatches;
use polyc::diagnostics::Text;

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::{self, path};
use crate::output;

pub(super) static RUNTIME: Command = Command {
    name: "runtime",
    about: Text::fixed(
        "write the runtime, to link an object by hand",
        "grava o runtime, para a ligação manual de um objeto",
    ),
    examples: &["polyc runtime && cc prog.o libpolyc.a -o prog"],
    parameters: &[&options::ARCHIVE],
    takes_output: |_| false,
    run: runtime,
};

fn runtime(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let path = path(matches, "output").unwrap_or(Path::new("libpolyc.a"));
    output::protect_sources(path, &[])?;
    output::write(path, &polyc::runtime_library()?, console)?;
    Ok(0)
}
