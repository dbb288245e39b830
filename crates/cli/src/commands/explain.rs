//! `polyc explain [CODE]`

use clap::ArgMatches;
use polyc::diagnostics::{self, Explanation, Text};

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::{self, text};

pub(super) static EXPLAIN: Command = Command {
    name: "explain",
    about: Text::fixed(
        "explain an error's code, or list them all",
        "explica um código de erro ou lista todos",
    ),
    examples: &["polyc explain R001"],
    parameters: &[&options::CODE],
    takes_output: |_| false,
    run: explain,
};

fn explain(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let summary =
        |entry: &Explanation| format!("{}  {}\n", entry.code, entry.title.get(console.locale));
    let page = match text(matches, "CODE") {
        Some(code) => diagnostics::explain(code)
            .ok_or_else(|| Failure::UnknownCode(code.into()))?
            .render(console.locale),
        None => diagnostics::explanations().map(summary).collect(),
    };
    console.print(page)?;
    Ok(0)
}
