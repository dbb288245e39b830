//! The command line's grammar. Each command adds its own options to those that all have.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, value_parser};
use polyc::Compiler;

use crate::commands::{self, Command};
use crate::failure::Failure;

pub(crate) enum Request {
    Help,
    Version,
    Command(&'static Command, ArgMatches),
}

pub(crate) fn parse(mut words: Vec<OsString>) -> Result<Request, Failure> {
    if words.is_empty() {
        return Err(Failure::NoArguments);
    }
    for word in words.iter().take_while(|&word| word != "--") {
        match word.to_str() {
            Some("-h" | "--help") => return Ok(Request::Help),
            Some("-V" | "--version") => return Ok(Request::Version),
            _ => {}
        }
    }
    let first = first_operand(&words).map(|at| (at, words[at].to_string_lossy().into_owned()));
    let command = match first.as_ref().map(|(at, name)| (*at, name, commands::named(name))) {
        Some((_, name, _)) if name == "help" => return Ok(Request::Help),
        Some((at, _, Some(command))) => {
            words.remove(at);
            command
        }
        Some((at, name, None)) if is_bare_word(name) && !names_language(&words) && at == 0 => {
            return Err(Failure::UnknownCommand(name.clone()));
        }
        _ => &commands::BUILD,
    };
    let grammar = clap::Command::new("polyc")
        .no_binary_name(true)
        .disable_help_flag(true)
        .args_override_self(true);
    let grammar = grammar.args(common_options()).args((command.options)());
    let matches =
        grammar.try_get_matches_from(words.into_iter().map(unhide_file)).map_err(Failure::Usage)?;
    Ok(Request::Command(command, matches))
}

fn common_options() -> [Arg; 5] {
    [
        option("lang"),
        option("locale").value_parser(["en", "pt-BR", "pt_BR", "pt"]).ignore_case(true),
        option("color").value_parser(["auto", "always", "never"]),
        option("message-format").value_parser(["human", "json"]),
        switch("deny-warnings"),
    ]
}

/// `--name VALUE`.
pub(crate) fn option(name: &'static str) -> Arg {
    Arg::new(name).long(name)
}

/// `--name PATH`.
pub(crate) fn path_option(name: &'static str) -> Arg {
    option(name).value_parser(value_parser!(PathBuf))
}

/// `--name`.
pub(crate) fn switch(name: &'static str) -> Arg {
    option(name).action(ArgAction::SetTrue)
}

/// One source file.
pub(crate) fn file() -> Arg {
    Arg::new("FILE").value_parser(value_parser!(PathBuf)).required(true)
}

/// `-O0` or `-O2`.
pub(crate) fn optimisation() -> Arg {
    Arg::new("level").short('O').value_parser(["0", "2"])
}

/// The value of an option that takes text.
pub(crate) fn text<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a str> {
    matches.get_one::<String>(name).map(String::as_str)
}

/// The value of an option or operand that takes a path.
pub(crate) fn path<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a Path> {
    matches.get_one::<PathBuf>(name).map(PathBuf::as_path)
}

/// The one source file.
pub(crate) fn source(matches: &ArgMatches) -> &Path {
    path(matches, "FILE").unwrap_or(Path::new("-"))
}

/// Whether a switch was given. A command that lacks the switch never has it.
pub(crate) fn is_on(matches: &ArgMatches, name: &str) -> bool {
    matches.ids().any(|id| id == name) && matches.get_flag(name)
}

/// Where the first word that is neither an option nor an option's value stands.
fn first_operand(words: &[OsString]) -> Option<usize> {
    let mut at = 0;
    loop {
        let word = words.get(at).filter(|&word| word != "--")?;
        if !word.as_encoded_bytes().starts_with(b"-") {
            return Some(at);
        }
        at += 1 + usize::from(takes_value(word));
    }
}

fn takes_value(word: &OsStr) -> bool {
    let word = word.to_string_lossy();
    let is_spelt = |option: &Arg| {
        option.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
            || option.get_short().is_some_and(|short| word == format!("-{short}"))
    };
    let mut options = common_options()
        .into_iter()
        .chain(commands::ALL.iter().flat_map(|command| (command.options)()));
    options.find(is_spelt).is_some_and(|option| option.get_action().takes_values())
}

/// A word that is more likely a mistyped command than a file.
fn is_bare_word(word: &str) -> bool {
    !word.contains(['.', '/']) && !Path::new(word).exists()
}

fn names_language(words: &[OsString]) -> bool {
    words.iter().any(|word| word.as_encoded_bytes().starts_with(b"--lang"))
}

/// Lets a source file whose name starts with `-` be given as it is.
fn unhide_file(word: OsString) -> OsString {
    let looks_like_option = word.as_encoded_bytes().starts_with(b"-");
    if looks_like_option
        && Compiler::new().language_of(&word).is_some()
        && Path::new(&word).is_file()
    {
        return Path::new(".").join(word).into();
    }
    word
}
