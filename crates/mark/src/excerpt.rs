//! A few lines of a text, with what is invisible made visible.

use unicode_width::UnicodeWidthChar;

/// The lines that are shown on each side of a difference.
const CONTEXT: usize = 3;
/// The lines that are shown of a text that has no difference.
const MAX_LINES: usize = 10;
/// The characters that are shown of one line.
const WIDTH: usize = 64;

/// Part of a text, safe to show anywhere. A line end is `↵`, a tab `→`, a space that would not be
/// seen `·`, and any other invisible character its number, as in `<U+00A0>`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The lines. An empty text has none.
    pub lines: Vec<Line>,
    /// How many lines follow them.
    pub more_lines: usize,
}

/// One line of an [`Excerpt`]. A long one is cut with `…`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// Its number, from 1.
    pub number: usize,
    /// The line, up to any mark.
    pub before: String,
    /// The character at which the difference is, if it is here. It is empty at the text's end.
    pub mark: Option<String>,
    /// The rest.
    pub after: String,
}

impl Excerpt {
    /// The lines around the byte offset `mark`, or else the first ones.
    pub(crate) fn new(text: &str, mark: Option<usize>) -> Self {
        let shown = match mark.map(|mark| line_and_column(text, mark).0) {
            Some(number) => number.saturating_sub(CONTEXT)..=number + CONTEXT,
            None => 1..=MAX_LINES,
        };
        let mut excerpt = Self { lines: Vec::new(), more_lines: 0 };
        // After the last line end, the mark needs a line of its own.
        let empty_line = (mark == Some(text.len()) && text.ends_with('\n')).then_some("");
        let mut start = 0;
        for (number, line) in (1..).zip(text.split_inclusive('\n').chain(empty_line)) {
            if shown.contains(&number) {
                let length = line.trim_end_matches('\n').len();
                let own = mark.and_then(|mark| mark.checked_sub(start)).filter(|&at| at <= length);
                excerpt.lines.push(Line::new(number, line, own));
            } else if number > *shown.end() {
                excerpt.more_lines += 1;
            }
            start += line.len();
        }
        excerpt
    }
}

/// Where a byte offset is, counted from 1.
pub(crate) fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.bytes().filter(|&byte| byte == b'\n').count() + 1, line.chars().count() + 1)
}

impl Line {
    fn new(number: usize, text: &str, mark: Option<usize>) -> Self {
        let lead = text[..mark.unwrap_or(0)].char_indices().rev().nth(WIDTH * 3 / 4);
        let start = lead.map_or(0, |(start, _)| start);
        let mut line = Self {
            number,
            before: if start > 0 { "…".into() } else { String::new() },
            mark: mark.map(|_| String::new()),
            after: String::new(),
        };
        for (count, (at, character)) in text[start..].char_indices().enumerate() {
            let at = start + at;
            let part = match (mark, &mut line.mark) {
                (Some(mark), Some(part)) if at == mark => part,
                (Some(mark), _) if at > mark => &mut line.after,
                _ => &mut line.before,
            };
            if count == WIDTH {
                part.push('…');
                break;
            }
            if character == ' ' && mark != Some(at) && is_between_words(text, at) {
                part.push(' ');
            } else {
                *part += &spelled_out(character);
            }
        }
        line
    }
}

fn is_between_words(text: &str, space: usize) -> bool {
    let is_ink = |character: char| !character.is_whitespace();
    text[..space].ends_with(is_ink) && text[space + 1..].starts_with(is_ink)
}

/// The character, or its stand-in.
pub(crate) fn spelled_out(character: char) -> String {
    match character {
        ' ' => "·".into(),
        '\t' => "→".into(),
        '\n' => "↵".into(),
        '\r' => "␍".into(),
        _ if character.is_whitespace() || character.width().unwrap_or(0) == 0 => {
            format!("<U+{:04X}>", u32::from(character))
        }
        _ => character.into(),
    }
}
