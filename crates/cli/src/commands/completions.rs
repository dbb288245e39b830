//! `polyc completions SHELL`

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgMatches};
use clap_complete::Shell;
use polyc::Locale;
use polyc::diagnostics::{self, Text};
use polyc_compare::{Task, Topic};

use super::{ALL, BUILD, build};
use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::options::{self, COMMON, HELP_AND_VERSION, Parameter, text};
use crate::{help, identity};

pub(super) static COMPLETIONS: Command = Command {
    name: "completions",
    about: Text::fixed(
        "print a shell's completions",
        "mostra o script de autocompletar de um shell",
    ),
    examples: &["source <(polyc completions bash)"],
    parameters: &[&options::SHELL],
    takes_output: |_| true,
    run: completions,
};

/// `build` needs no name, so the first words may be a command, a file or options. The generator
/// cannot say that to zsh and fish, so its scripts get these replacements.
const PATCHES: [(&str, &str); 3] = [
    (":_NAME_commands\"", ":{_NAME_commands; _files}\""),
    ("_needs_command\" -f -a", "_needs_command\" -a"),
    ("or return\n", "or return 0\n"),
];

fn completions(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let given = text(matches, "SHELL").unwrap_or_default();
    let shell: Shell = given.parse().map_err(|_| Failure::UnknownChoice {
        option: "completions",
        given: given.into(),
        known: values("SHELL"),
    })?;
    let (name, locale) = (identity::name(), console.locale);
    let commands = ALL.iter().map(|command| {
        grammar(command.name, command.parameters.iter(), locale).about(command.about.get(locale))
    });
    let options = BUILD.parameters.iter().filter(|parameter| !(parameter.arg)().is_positional());
    let mut all = grammar(name, options, locale).subcommands(commands);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut all, name, &mut script);
    let mut script = String::from_utf8_lossy(&script).into_owned();
    for (old, new) in PATCHES {
        script = script.replace(&old.replace("NAME", name), &new.replace("NAME", name));
    }
    console.print(script)?;
    Ok(0)
}

fn grammar(
    name: &'static str,
    parameters: impl Iterator<Item = &'static &'static Parameter>,
    locale: Locale,
) -> clap::Command {
    let describe = |parameter: &&'static Parameter| {
        let arg: Arg =
            (parameter.arg)().help(help::of_parameter(parameter, locale).replace('\n', " "));
        match values(arg.get_id().as_str()) {
            values if values.is_empty() => arg,
            values => arg.value_parser(PossibleValuesParser::new(values)),
        }
    };
    clap::Command::new(name)
        .args(parameters.chain(COMMON).chain(HELP_AND_VERSION).map(describe))
        .disable_help_flag(true)
        .disable_help_subcommand(true)
}

/// The values that the parser does not know, because a command has its own error for a wrong one.
fn values(name: &str) -> Vec<String> {
    match name {
        "lang" => identity::language_names(),
        "to" => identity::writer_names(),
        "target" => build::TARGETS.map(String::from).into(),
        "topic" => Topic::ALL.iter().map(|topic| topic.name()).collect(),
        "task" => Task::all().iter().map(|task| task.name().into()).collect(),
        "CODE" => diagnostics::explanations().map(|entry| entry.code.to_string()).collect(),
        "SHELL" => {
            <Shell as clap::ValueEnum>::value_variants().iter().map(Shell::to_string).collect()
        }
        _ => Vec::new(),
    }
}
