//! Programs with one small edit, which lie close to the edge of a language on either side.

use std::ops::Range;

use harness::random::Random;
use polyc::{Language, Source};

use crate::support::{ALL, Lang};

/// Tokens that are no language's words or signs.
const OTHER_TOKENS: &str = r#"a _a #a len 1 1u 1b 1.5 1.5f 1.5lf 'a' "a" ++ -- += // /* #"#;
/// What starts, ends or continues a token, and what pasted text has.
const CHARACTERS: &str = "aZ_09.ubfle#'\"\\/*+-=<>!&|;, \n\r\0é€“”‘’−≥\u{A0}\u{200B}\u{2028}";

pub(super) struct Mutator {
    language: &'static dyn Language,
    /// The language's words and signs, and the other tokens.
    own: Vec<&'static str>,
    /// The words and signs of all five.
    foreign: Vec<&'static str>,
    characters: Vec<char>,
}

impl Mutator {
    pub(super) fn new(lang: Lang) -> Self {
        let words = |lang: Lang| lang.language().vocabulary().words.into_iter().map(|w| w.spelling);
        Self {
            language: lang.language(),
            own: words(lang).chain(OTHER_TOKENS.split(' ')).collect(),
            foreign: ALL.into_iter().flat_map(words).collect(),
            characters: CHARACTERS.chars().collect(),
        }
    }

    /// Deletes, inserts or replaces a token or two.
    pub(super) fn edit_token(&self, text: &str, random: &mut Random) -> String {
        let source = Source::new("", text);
        let tokens = self.language.tokens(&source);
        if tokens.is_empty() {
            return text.into();
        }
        let first = random.below(tokens.len());
        let last = if random.one_in(4) { (first + 1).min(tokens.len() - 1) } else { first };
        let new = match random.below(4) {
            0 => *random.pick(&self.foreign),
            1 => source.slice(random.pick(&tokens).span),
            _ => *random.pick(&self.own),
        };
        let range = tokens[first].span.to(tokens[last].span).range();
        edit(source.text(), range, &format!(" {new} "), random)
    }

    /// Deletes, inserts or replaces a character.
    pub(super) fn edit_character(&self, text: &str, random: &mut Random) -> String {
        let start = text.floor_char_boundary(random.below(text.len() + 1));
        let length = text[start..].chars().next().map_or(0, char::len_utf8);
        edit(text, start..start + length, &random.pick(&self.characters).to_string(), random)
    }
}

fn edit(text: &str, range: Range<usize>, new: &str, random: &mut Random) -> String {
    let mut text = text.to_owned();
    match random.below(3) {
        0 => text.replace_range(range, ""),
        1 => text.insert_str(range.start, new),
        _ => text.replace_range(range, new),
    }
    text
}
