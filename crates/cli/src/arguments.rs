//! From the words of the command line to what they ask for.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::{Arg, ArgMatches};

use crate::command::Command;
use crate::failure::Failure;
use crate::{commands, identity};

pub(crate) enum Request {
    Nothing,
    /// A command's page, or the general one.
    Help(Option<&'static Command>),
    Version,
    Command(&'static Command, ArgMatches),
}

pub(crate) fn parse(mut words: Vec<OsString>) -> Result<Request, Failure> {
    if words.is_empty() {
        return Ok(Request::Nothing);
    }
    let help = |words: &[OsString]| {
        Request::Help(first_operand(words).and_then(|at| commands::named(words[at].to_str()?)))
    };
    for word in words.iter().take_while(|&word| word != "--") {
        match word.to_str() {
            Some("-h" | "--help") => return Ok(help(&words)),
            Some("-V" | "--version") => return Ok(Request::Version),
            _ => {}
        }
    }
    let mut command = &commands::BUILD;
    if let Some(at) = first_operand(&words) {
        let name = words[at].to_string_lossy().into_owned();
        if name == "help" {
            return Ok(help(&words[at + 1..]));
        }
        if let Some(named) = commands::named(&name) {
            words.remove(at);
            command = named;
        } else if at == 0 && is_bare_word(&name) && !names_language(&words) {
            let known = commands::ALL.iter().map(|command| command.name).collect();
            return Err(Failure::UnknownCommand { name, known });
        }
    }
    let grammar = clap::Command::new(identity::name())
        .no_binary_name(true)
        .disable_help_flag(true)
        .args_override_self(true)
        .args(command.args());
    let matches = grammar
        .try_get_matches_from(words.into_iter().map(disambiguate_file))
        .map_err(Failure::Usage)?;
    Ok(Request::Command(command, matches))
}

/// Where the first word that is neither an option nor an option's value stands.
fn first_operand(words: &[OsString]) -> Option<usize> {
    let mut at = 0;
    loop {
        let word = words.get(at).filter(|&word| word != "--")?;
        if !word.as_encoded_bytes().starts_with(b"-") {
            return Some(at);
        }
        at += if takes_value(word) { 2 } else { 1 };
    }
}

fn takes_value(word: &OsStr) -> bool {
    let word = word.to_string_lossy();
    let is_spelt = |option: &Arg| {
        option.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
            || option.get_short().is_some_and(|short| word == format!("-{short}"))
    };
    let mut options = commands::ALL.iter().flat_map(|command| command.args());
    options.find(is_spelt).is_some_and(|option| option.get_action().takes_values())
}

/// A word that is more likely a mistyped command than a file.
fn is_bare_word(word: &str) -> bool {
    !word.contains('.') && !word.contains(std::path::is_separator) && !Path::new(word).exists()
}

fn names_language(words: &[OsString]) -> bool {
    words.iter().any(|word| word.as_encoded_bytes().starts_with(b"--lang"))
}

/// Lets a source file whose name starts with `-` be given as it is.
fn disambiguate_file(word: OsString) -> OsString {
    let looks_like_option = word.as_encoded_bytes().starts_with(b"-");
    if looks_like_option
        && identity::compiler().language_of(&word).is_some()
        && Path::new(&word).is_file()
    {
        return Path::new(".").join(word).into();
    }
    word
}
