//! Names and reserved words.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Scanner, TokenRule, rule, span};
use crate::messages::text as say;
use crate::token::Kind;
use crate::{Lexicon, Roles};

/// For each byte, whether it is an ASCII letter, a digit or `_`.
const IS_IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte: u8 = 0;
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// What a name may start with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Initial {
    /// A letter.
    Letter,
    /// A letter or `_`.
    LetterOrUnderscore,
}

/// A reserved word of the dialect, or else a name of letters, digits and `_`.
pub fn word<'a>(initial: Initial) -> impl TokenRule<'a> {
    rule(move |scanner: &mut Scanner<'a>, start| {
        let first = scanner.byte(start);
        if !(first.is_ascii_alphabetic() || first == b'_' || scanner.has_accent_at(start)) {
            return None;
        }
        let end = scanner.ascii_end(start);
        if scanner.has_accent_at(end) {
            return Some(scanner.accented_word(start, end));
        }
        if first == b'_' && initial == Initial::Letter {
            scanner.report_name(start, end, say::leading_underscore);
        }
        Some((scanner.reserved.kind(&scanner.text.as_bytes()[start..end]), end))
    })
}

/// A name that is `mark`, then a letter or a digit, then letters, digits and `_`.
pub fn marked_name<'a>(mark: u8) -> impl TokenRule<'a> {
    rule(move |scanner: &mut Scanner<'a>, start| {
        if scanner.byte(start) != mark {
            return None;
        }
        let end = scanner.name_end(start, start + 1);
        if scanner.byte(start + 1) == b'_' {
            scanner.report_name(start, end, say::leading_underscore);
        }
        (end > start + 1).then_some((Kind::NAME, end))
    })
}

impl Scanner<'_> {
    /// Where the letters, digits and underscores from `offset` end, accented letters included.
    pub(super) fn word_end(&self, offset: usize) -> usize {
        let rest = self.text[offset..].chars();
        let word = rest.take_while(|&c| c.is_ascii_alphanumeric() || c == '_' || is_accented(c));
        offset + word.map(char::len_utf8).sum::<usize>()
    }

    #[inline]
    pub(super) fn has_accent_at(&self, offset: usize) -> bool {
        !self.byte(offset).is_ascii() && self.character(offset).is_some_and(is_accented)
    }

    #[inline]
    fn ascii_end(&self, start: usize) -> usize {
        self.run_of(start, |byte| IS_IN_NAME[usize::from(byte)])
    }

    /// The word at `start`, which has an accent at `accent`. Only a reserved word may.
    #[cold]
    fn accented_word(&mut self, start: usize, accent: usize) -> (Kind, usize) {
        let end = self.word_end(accent);
        let kind = self.reserved.kind(&self.text.as_bytes()[start..end]);
        if kind == Kind::NAME {
            self.report_name(start, end, say::non_ascii_name);
        }
        (kind, end)
    }

    /// The end of the name at `start`, whose letters start at `letters`.
    #[inline]
    fn name_end(&mut self, start: usize, letters: usize) -> usize {
        let end = self.ascii_end(letters);
        if !self.has_accent_at(end) {
            return end;
        }
        // It goes on as a name, so that its uses bring no further errors.
        let end = self.word_end(end);
        self.report_name(start, end, say::non_ascii_name);
        end
    }

    #[cold]
    fn report_name(
        &mut self,
        start: usize,
        end: usize,
        fault: fn(polyc_diagnostics::Span, &str) -> polyc_diagnostics::Diagnostic,
    ) {
        let name = &self.text[start..end];
        if self.reported_names.insert(name) {
            self.report(|_| fault(span(start, end), name));
        }
    }
}

/// A letter beyond ASCII, or an accent stored apart from its letter, as macOS and PDFs do.
fn is_accented(character: char) -> bool {
    !character.is_ascii()
        && (character.is_alphabetic() || ('\u{300}'..'\u{370}').contains(&character))
}

/// A dialect's reserved words, arranged so that most names are told from them in one step.
pub(super) struct Reserved {
    words: Vec<&'static str>,
    /// For each first byte, a bit for each length that a reserved word has.
    lengths: [u32; 128],
    /// For each first byte, how many words come before the first that has it.
    skipped: [usize; 128],
    roles: &'static Roles,
    /// Where a word can be written in several ways, what those have in common.
    folded: FxHashMap<Cow<'static, str>, Kind>,
}

impl Reserved {
    pub(super) fn new(lexicon: &Lexicon) -> Self {
        let words: Vec<_> = lexicon.words().collect();
        let mut lengths = [0; 128];
        let mut skipped = [0; 128];
        for (index, word) in words.iter().enumerate().rev() {
            let initial = usize::from(word.as_bytes()[0] % 128);
            lengths[initial] |= 1 << (word.len() % 32);
            skipped[initial] = index;
        }
        let roles = lexicon.roles;
        let mut folded = FxHashMap::default();
        if roles.ignores_case || roles.ignores_accents {
            lengths = [u32::MAX; 128];
            for (index, word) in words.iter().enumerate().rev() {
                folded.insert(roles.folded(word), Kind::from_word_index(index));
            }
        }
        Self { words, lengths, skipped, roles, folded }
    }

    #[inline]
    fn kind(&self, word: &[u8]) -> Kind {
        let initial = usize::from(word[0] % 128);
        if self.lengths[initial] >> (word.len() % 32) & 1 == 0 {
            return Kind::NAME;
        }
        let is_it = |reserved: &&str| {
            reserved.len() == word.len() && reserved.bytes().zip(word).all(|(a, &b)| a == b)
        };
        let skipped = self.skipped[initial];
        match self.words[skipped..].iter().position(is_it) {
            Some(index) => Kind::from_word_index(skipped + index),
            None if self.folded.is_empty() => Kind::NAME,
            None => self.folded_kind(word),
        }
    }

    #[inline(never)]
    fn folded_kind(&self, word: &[u8]) -> Kind {
        let word = self.roles.folded(str::from_utf8(word).unwrap_or_default());
        self.folded.get(&*word).copied().unwrap_or(Kind::NAME)
    }
}
