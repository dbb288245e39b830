//! What polyc's reports share: numbers in both locales, and users' text made safe to show.

use crate::{Locale, Text};

/// The text that `say` gives in each locale.
pub fn in_both(say: impl Fn(Locale) -> String) -> Text {
    Text::new(say(Locale::English), say(Locale::Portuguese))
}

/// A number with its thousands marked.
pub fn grouped(number: u64) -> Text {
    let mut digits = number.to_string();
    let mut group_end = digits.len();
    while group_end > 3 {
        group_end -= 3;
        digits.insert(group_end, ',');
    }
    Text::new(digits.clone(), digits.replace(',', "."))
}

/// A stand-in for a character that would control the terminal, or end or reverse the line.
fn stand_in(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or(' '),
        '\u{7F}'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        // XML forbids these.
        '\u{FFFE}' | '\u{FFFF}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Text that is safe to show, on one line.
pub fn visible(text: &str) -> String {
    text.chars().map(stand_in).collect()
}

/// Lines of text that are safe to show, with their line ends and tabs kept.
pub fn visible_lines(text: &str) -> String {
    text.chars()
        .map(|each| if matches!(each, '\n' | '\t') { each } else { stand_in(each) })
        .collect()
}

/// The first `characters` of a text, and `…` if there are more.
pub fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Text as the five languages write it between two of `quote`.
pub fn quoted(text: &str, quote: char) -> String {
    let mut literal = String::from(quote);
    for character in text.chars() {
        match character {
            '\n' => literal += "\\n",
            '\t' => literal += "\\t",
            '\r' => literal += "\\r",
            '\0' => literal += "\\0",
            _ if character == quote || character == '\\' => literal.extend(['\\', character]),
            _ => literal.push(stand_in(character)),
        }
    }
    literal.push(quote);
    literal
}

#[test]
fn thousands_are_marked_from_the_right() {
    for (number, english) in [(0, "0"), (999, "999"), (1000, "1,000"), (20_000_000, "20,000,000")] {
        assert_eq!(grouped(number).get(Locale::English), english);
    }
    assert_eq!(grouped(123_456).get(Locale::Portuguese), "123.456");
}
