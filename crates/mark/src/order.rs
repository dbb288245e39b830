//! The order in which people expect names.

use std::cmp::Ordering;

/// Orders names as a person would: `2` before `10`, and `Álvaro` among the names with `a`. Only
/// equal names are equal.
pub fn natural_order(left: &str, right: &str) -> Ordering {
    parts(left).cmp(parts(right)).then_with(|| left.cmp(right))
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Part<'a> {
    /// It comes first, so that a folder's files stay together.
    Separator,
    /// A space, a point or the like.
    Sign(char),
    /// The count of its digits, and the digits, without leading zeros.
    Number(usize, &'a str),
    Letter(char),
}

fn parts(mut name: &str) -> impl Iterator<Item = Part<'_>> {
    std::iter::from_fn(move || {
        // macOS writes an accent as a character of its own.
        name = name.trim_start_matches(|each| matches!(each, '\u{300}'..='\u{36F}'));
        let first = name.chars().next()?;
        let digits = name.bytes().take_while(u8::is_ascii_digit).count();
        let (part, rest) = name.split_at(digits.max(first.len_utf8()));
        name = rest;
        let number = part.trim_start_matches('0');
        Some(match first {
            '/' | '\\' => Part::Separator,
            '0'..='9' => Part::Number(number.len(), number),
            _ if first.is_alphabetic() => Part::Letter(plain_letter(first)),
            _ => Part::Sign(first),
        })
    })
}

/// The letter in lower case, and without its accent.
fn plain_letter(letter: char) -> char {
    match letter.to_lowercase().next().unwrap_or(letter) {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        other => other,
    }
}
