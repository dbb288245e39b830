//! `polyc translate FILE --to LANGUAGE`

use std::io;
use std::path::Path;

use clap::ArgMatches;
use polyc::Writer;
use polyc::diagnostics::{Text, deny_warnings};
use polyc_compare::{Format, Steps};

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::options::{self, is_on, path, source, text};
use crate::{identity, output};

pub(super) static TRANSLATE: Command = Command {
    name: "translate",
    about: Text::fixed(
        "write a program in another language",
        "escreve um programa em outra linguagem",
    ),
    examples: &[
        "polyc translate prog.val --to poglang",
        "polyc translate prog.ng --to nome -o prog.nome --explain",
    ],
    parameters: &[&options::FILE, &options::TO, &options::TRANSLATED, &options::EXPLAIN],
    takes_output: |matches| destination(matches) == "-",
    run: translate,
};

fn destination(matches: &ArgMatches) -> &Path {
    path(matches, "output").unwrap_or(Path::new("-"))
}

/// The language of `--to`, by its name or its extension.
fn target(matches: &ArgMatches) -> Result<&'static dyn Writer, Failure> {
    let given = text(matches, "to").unwrap_or_default();
    let compiler = identity::compiler();
    let language = compiler.language(given).or_else(|| compiler.language_of(format!("a.{given}")));
    language.and_then(|language| compiler.writer(language)).ok_or_else(|| Failure::UnknownChoice {
        option: "--to",
        given: given.into(),
        known: identity::writer_names(),
    })
}

fn translate(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let writer = target(matches)?;
    let destination = destination(matches);
    let Input { source: original, language } = Input::load(source(matches), matches, console)?;
    // What `check` says of a valid program is not about its translation.
    let translated = match identity::compiler().check(&original, language) {
        Ok(_) => polyc::translate::translate_in(&original, language, writer, console.locale),
        Err(rejected) => Err(rejected.diagnostics().to_vec()),
    };
    let mut translation = match translated {
        Ok(translation) => translation,
        Err(errors) => {
            console.report(&original, &errors)?;
            return Err(Failure::Rejected);
        }
    };
    if is_on(matches, "deny-warnings") && !translation.warnings.is_empty() {
        deny_warnings(&mut translation.warnings);
        console.report(&original, &translation.warnings)?;
        return Err(Failure::Rejected);
    }
    let text = translation.source.text().as_bytes();
    // A source may be overwritten only if it is empty or already has this text.
    if destination != "-"
        && destination.is_file()
        && !input::read(destination).is_ok_and(|old| old.is_empty() || old == text)
    {
        output::protect_sources(destination, &[source(matches)])?;
    }
    output::write(destination, text, console)?;
    console.report(&original, &translation.warnings)?;
    if is_on(matches, "explain") {
        let format = if console.is_json {
            Format::Json
        } else {
            Format::Table(console.color_for(&io::stderr()))
        };
        console.print_aside(&Steps::new(&original, &translation).render(format, console.locale))?;
    }
    Ok(0)
}
