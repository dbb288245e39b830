//! Operators, punctuation, comments, and whatever is none of these.

use super::{Scanner, TokenRule, rule, span};
use crate::messages::text as say;
use crate::token::Kind;

/// The longest symbol here, whether or not the language has it: the grammar decides that.
/// `≥ ≤ ≠ − –` stand for `>= <= != - -`, with a warning. It leaves `//`, `/*` and `.5` alone.
pub fn symbol<'a>() -> impl TokenRule<'a> {
    rule(|scanner: &mut Scanner<'a>, start| match &scanner.text.as_bytes()[start..] {
        _ if !scanner.own_signs.is_empty()
            && let Some(own) = scanner.own_sign(start) =>
        {
            Some(own)
        }
        [b'/', b'/' | b'*', ..] | [b'.', b'0'..=b'9', ..] => None,
        [0x80..=0xFF, ..] | [_, 0x80..=0xFF, ..] => scanner.pasted_symbol(start),
        ahead => Kind::leading_symbol(ahead).map(|(kind, length)| (kind, start + length)),
    })
}

/// The dialect's comment, which runs to the end of the line.
pub fn comment<'a>() -> impl TokenRule<'a> {
    rule(|scanner: &mut Scanner<'a>, start| {
        let marker = scanner.lexicon.comment?;
        let found = scanner.byte(start) == marker.as_bytes()[0]
            && scanner.text[start..].starts_with(marker);
        found.then(|| (Kind::COMMENT, scanner.line_end(start)))
    })
}

/// Reports `//`, `/* */` and `#` comments. It comes after the rules that give these a meaning.
pub fn foreign_comment<'a>() -> impl TokenRule<'a> {
    rule(|scanner: &mut Scanner<'a>, start| match [scanner.byte(start), scanner.byte(start + 1)] {
        [b'#', _] => Some(scanner.foreign_comment(start, "#")),
        [b'/', b'/'] => Some(scanner.foreign_comment(start, "//")),
        [b'/', b'*'] => Some(scanner.foreign_comment(start, "/*")),
        _ => None,
    })
}

/// Reports a character that no other rule takes, and any repeats of it.
pub(super) fn stray<'a>() -> impl TokenRule<'a> {
    rule(|scanner: &mut Scanner<'a>, start| {
        let character = scanner.character(start)?;
        let end = scanner.text.len() - scanner.text[start..].trim_start_matches(character).len();
        scanner.report(|lexicon| say::stray(span(start, end), character, lexicon));
        Some((Kind::INVALID, end))
    })
}

impl Scanner<'_> {
    /// The longest of the language's own signs that is here, unless a usual symbol is longer.
    fn own_sign(&self, start: usize) -> Option<(Kind, usize)> {
        let ahead = &self.text[start..];
        let usual = Kind::leading_symbol(ahead.as_bytes()).map_or(0, |(_, length)| length);
        let found = self.own_signs.iter().enumerate().filter(|(_, sign)| ahead.starts_with(**sign));
        let (index, sign) = found.max_by_key(|(_, sign)| sign.len())?;
        Kind::from_sign_index(index)
            .filter(|_| sign.len() > usual)
            .map(|kind| (kind, start + sign.len()))
    }

    /// A typographic sign can be part of a longer symbol, as in `−>`.
    #[cold]
    fn pasted_symbol(&mut self, start: usize) -> Option<(Kind, usize)> {
        let (mut plain, mut longest) = (String::new(), None);
        for (offset, character) in self.text[start..].char_indices().take(3) {
            match character {
                '≥' => plain.push_str(">="),
                '≤' => plain.push_str("<="),
                '≠' => plain.push_str("!="),
                '−' | '–' => plain.push('-'),
                other => plain.push(other),
            }
            let end = start + offset + character.len_utf8();
            let own = || self.lexicon.kind(&plain).filter(|kind| !kind.is_word());
            longest = Kind::from_symbol(&plain).or_else(own).map(|kind| (kind, end)).or(longest);
        }
        let (kind, end) = longest?;
        let (written, plain) = (&self.text[start..end], self.lexicon.spelling(kind)?);
        if written != plain && self.lexicon.has(plain) {
            self.report(|_| say::pasted_symbol(span(start, end), written, plain));
        }
        longest
    }

    #[cold]
    fn foreign_comment(&mut self, start: usize, marker: &str) -> (Kind, usize) {
        let closed = || self.text[start + 2..].find("*/").map(|length| start + length + 4);
        // An unclosed `/*` is looked through once for each message, and those are few.
        let block_end = (marker == "/*" && !self.diagnostics.is_halted()).then(closed).flatten();
        let end = block_end.unwrap_or_else(|| self.line_end(start));
        let comment = &self.text[start..end];
        // After an operand this may be Python's `//`, and then the statement is not whole.
        let interrupts = marker != "/*"
            && !self.at_line_start
            && self.tokens.last().is_some_and(|last| !last.kind.ends_statement());
        self.at_line_start |= comment.contains('\n');
        self.report(|lexicon| say::foreign_comment(span(start, end), comment, marker, lexicon));
        (if interrupts { Kind::INVALID } else { Kind::COMMENT }, end)
    }
}
