//! `polyc runtime [-o OUT]`

use std::path::Path;

use clap::ArgMatches;

use super::Command;
use crate::arguments::{path, path_option};
use crate::console::Console;
use crate::failure::Failure;
use crate::output;

pub(super) static RUNTIME: Command = Command {
    name: "runtime",
    options: || vec![path_option("output").short('o')],
    takes_output: |_| false,
    run: runtime,
};

fn runtime(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let path = path(matches, "output").unwrap_or(Path::new("libpolyc.a"));
    output::protect_sources(path, &[])?;
    output::write(path, &polyc::runtime_library()?, console).map(|()| 0)
}
