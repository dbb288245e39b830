//! Numbers and users' text, as a report writes them.

use std::time::Duration;

use polyc::Locale;
use polyc::diagnostics::{Text, text};

/// The text that `say` gives in each locale.
pub(crate) fn in_both(say: impl Fn(Locale) -> String) -> Text {
    Text::new(say(Locale::English), say(Locale::Portuguese))
}

/// A number with its thousands marked.
pub(crate) fn grouped(number: u64) -> Text {
    let mut digits = number.to_string();
    for at in (1..=digits.len().saturating_sub(3)).rev().step_by(3) {
        digits.insert(at, ',');
    }
    Text::new(digits.clone(), digits.replace(',', "."))
}

/// A number of bytes, in the largest unit that divides it.
pub(crate) fn size(bytes: u64) -> Text {
    let units = [(30, "GB"), (20, "MB"), (10, "KB")];
    let fitting = units.into_iter().find(|&(shift, _)| bytes.is_multiple_of(1 << shift));
    let (shift, unit) = fitting.unwrap_or((0, "bytes"));
    let number = grouped(bytes >> shift);
    text!("{number} {unit}", "{number} {unit}"; number)
}

pub(crate) fn seconds(time: Duration) -> Text {
    let english = format!("{} s", time.as_secs_f64());
    Text::new(english.clone(), english.replace('.', ","))
}

/// The first `characters` of a text, and `…` if there are more.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A name with nothing that would control a terminal, or end or reverse its line.
pub(crate) fn printable(name: &str) -> String {
    name.replace(is_control, "\u{FFFD}")
}

/// As [`printable`], with the line ends and the tabs kept.
pub(crate) fn printable_lines(text: &str) -> String {
    text.replace(|each| is_control(each) && !matches!(each, '\n' | '\t'), "\u{FFFD}")
}

fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
