//! `polyc fmt [--check] FILE...`

use std::io;
use std::path::Path;
use std::time::Duration;

use clap::ArgMatches;
use polyc::diagnostics::Text;
use polyc::{Color, Source};
use polyc_ide::{Edit, Unformatted, edited, edited_file, format};
use similar::TextDiff;

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Input;
use crate::{options, output};

pub(super) static FMT: Command = Command {
    name: "fmt",
    about: Text::fixed(
        "lay programs out in their language's style",
        "formata programas no estilo da linguagem",
    ),
    examples: &["polyc fmt prog.val", "polyc fmt --check *.pog"],
    parameters: &[&options::FILES, &options::CHECK],
    takes_output: |matches| {
        options::is_on(matches, "check") || options::sources(matches).any(|path| path == "-")
    },
    run: fmt,
};

/// Takes every file, whatever becomes of those before it.
fn fmt(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    if options::sources(matches).filter(|&path| path == "-").count() > 1 {
        return Err(Failure::StandardInputTwice);
    }
    let mut worst = 0;
    for path in options::sources(matches) {
        let status =
            lay_out(path, matches, console).unwrap_or_else(|failure| console.fail(&failure));
        worst = worst.max(status);
    }
    Ok(worst)
}

fn lay_out(path: &Path, matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let (Input { source, language }, file) = Input::load_with_bytes(path, matches, console)?;
    let edits = match format(&source, language) {
        Ok(edits) => edits,
        Err(Unformatted::Syntax(errors)) => {
            console.report(&source, &errors)?;
            return Err(Failure::Rejected);
        }
        Err(_) => return Err(Failure::NoLayout { path: path.into(), language: language.title() }),
    };
    if options::is_on(matches, "check") {
        console.print(difference(&source, &edits, console.color_for(&io::stdout())))?;
        return Ok(u8::from(!edits.is_empty()));
    }
    if path == "-" || !edits.is_empty() {
        let bytes =
            edited_file(&file, &source, &edits).ok_or(Failure::MixedEncodings(path.into()))?;
        output::rewrite(path, &bytes, console)?;
    }
    Ok(0)
}

/// A unified diff, which is empty if there are no edits.
fn difference(source: &Source, edits: &[Edit], color: Color) -> String {
    /// How long to search for the shortest diff, before settling for a longer one.
    const TIMEOUT: Duration = Duration::from_secs(2);
    let laid_out = edited(source, edits);
    let name = source.name().replace('\n', " ");
    let diff = TextDiff::configure().timeout(TIMEOUT).diff_lines(source.text(), &laid_out);
    let line = |line: &str| {
        // A source may hold anything, a terminal's own commands too.
        let line = line.replace(|c: char| c.is_control() && c != '\t', "\u{FFFD}");
        if color == Color::Never {
            return line + "\n";
        }
        match line.chars().next() {
            Some('-') => format!("\x1b[31m{line}\x1b[0m\n"),
            Some('+') => format!("\x1b[32m{line}\x1b[0m\n"),
            _ => line + "\n",
        }
    };
    diff.unified_diff().header(&name, &name).to_string().lines().map(line).collect()
}
