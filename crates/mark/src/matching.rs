//! Comparing an output with an answer.
//!
//! Both are read as tokens: numbers, words, and single signs. So `x=1` and `x = 1` differ only in
//! white space, but `12` and `1 2` are different answers.

use crate::Verdict;

/// How far a float may be from the answer's.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tolerance {
    pub absolute: Option<f64>,
    /// As a fraction of the answer's.
    pub relative: Option<f64>,
}

/// The first difference that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    /// `Presentation` or `WrongAnswer`.
    pub verdict: Verdict,
    /// Its byte offset in the answer.
    pub expected: usize,
    /// Its byte offset in the output.
    pub actual: usize,
}

/// The first token that differs or, if none does, the first white space.
pub(crate) fn difference(answer: &str, output: &str, tolerance: Tolerance) -> Option<Difference> {
    // Notepad does not end a file's last line, and some languages cannot print without ending it.
    let is_unended = !answer.is_empty() && !answer.ends_with('\n');
    let output = if is_unended { output.strip_suffix('\n').unwrap_or(output) } else { output };
    if answer == output {
        return None;
    }
    let (mut expected, mut actual) = (answer, output);
    let mut presentation = None;
    loop {
        let at = |verdict, expected: &str, actual: &str, common: usize| Difference {
            verdict,
            expected: answer.len() - expected.len() + common,
            actual: output.len() - actual.len() + common,
        };
        let (expected_space, actual_space) = (leading_space(expected), leading_space(actual));
        if presentation.is_none() && expected_space != actual_space {
            let common = common_prefix(expected_space, actual_space);
            presentation = Some(at(Verdict::Presentation, expected, actual, common));
        }
        (expected, actual) = (expected.trim_start(), actual.trim_start());
        if expected.is_empty() && actual.is_empty() {
            return presentation;
        }
        match after_equal_tokens(expected, actual, tolerance) {
            Some(rests) => (expected, actual) = rests,
            None => {
                let common = common_prefix(expected, actual);
                return Some(at(Verdict::WrongAnswer, expected, actual, common));
            }
        }
    }
}

/// What is left of `answer` after the tokens of `piece`, if it starts with them.
pub(crate) fn after_piece<'a>(
    mut answer: &'a str,
    mut piece: &str,
    tolerance: Tolerance,
) -> Option<&'a str> {
    while !piece.trim_start().is_empty() {
        (answer, piece) = after_equal_tokens(answer.trim_start(), piece.trim_start(), tolerance)?;
    }
    Some(answer)
}

/// The rest of each text, if their first tokens are equal.
fn after_equal_tokens<'a, 'b>(
    expected: &'a str,
    actual: &'b str,
    tolerance: Tolerance,
) -> Option<(&'a str, &'b str)> {
    if tolerance.absolute.or(tolerance.relative).is_some() {
        let (wanted, found) = (signed_number(expected), signed_number(actual));
        if tolerance.allows(wanted, found) {
            return Some((&expected[wanted.len()..], &actual[found.len()..]));
        }
    }
    let (wanted, found) = (token(expected), token(actual));
    (wanted == found).then(|| (&expected[wanted.len()..], &actual[found.len()..]))
}

impl Tolerance {
    /// Two integers are never close: a count that is off by one is wrong.
    fn allows(self, wanted: &str, found: &str) -> bool {
        let is_float = |number: &str| number.contains(['.', 'e', 'E']);
        if !is_float(wanted) && !is_float(found) {
            return false;
        }
        let (Ok(wanted), Ok(found)) = (wanted.parse::<f64>(), found.parse::<f64>()) else {
            return false;
        };
        let allowed = self.absolute.unwrap_or(0.0).max(self.relative.unwrap_or(0.0) * wanted.abs());
        // 3.15 is within 0.01 of 3.14, although the difference of the two floats is a little more.
        let rounding = 2.0 * f64::EPSILON * wanted.abs().max(allowed);
        wanted.is_finite() && (wanted - found).abs() <= allowed + rounding
    }
}

/// The number, the word or the character that `text` starts with.
fn token(text: &str) -> &str {
    let word = text.len() - text.trim_start_matches(char::is_alphabetic).len();
    let character = text.chars().next().map_or(0, char::len_utf8);
    &text[..number_length(text).max(word).max(character)]
}

/// The number that `text` starts with, and its sign. It is empty if there is none.
fn signed_number(text: &str) -> &str {
    let sign = usize::from(text.starts_with('-'));
    match number_length(&text[sign..]) {
        0 => "",
        length => &text[..sign + length],
    }
}

/// The length of `digits [. digits] [e [sign] digits]` at the start of `text`.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut length = digits(text);
    if length == 0 {
        return 0;
    }
    for marks in [&["."][..], &["e+", "e-", "e", "E+", "E-", "E"]] {
        let after_mark = marks.iter().find_map(|mark| text[length..].strip_prefix(mark));
        if let Some(rest) = after_mark
            && digits(rest) > 0
        {
            length = text.len() - rest.len() + digits(rest);
        }
    }
    length
}

fn leading_space(text: &str) -> &str {
    &text[..text.len() - text.trim_start().len()]
}

/// The bytes of the characters that both texts start with.
fn common_prefix(left: &str, right: &str) -> usize {
    let pairs = left.chars().zip(right.chars());
    pairs.take_while(|(left, right)| left == right).map(|(same, _)| same.len_utf8()).sum()
}
