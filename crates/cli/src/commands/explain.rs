//! `polyc explain [CODE]`

use clap::{Arg, ArgMatches};
use polyc::diagnostics::{self, Explanation};

use super::Command;
use crate::arguments::text;
use crate::console::Console;
use crate::failure::Failure;

pub(super) static EXPLAIN: Command = Command {
    name: "explain",
    options: || vec![Arg::new("CODE")],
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
    console.print(page).map(|()| 0)
}
