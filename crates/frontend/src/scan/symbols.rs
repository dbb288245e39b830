//! Operators, punctuation, comments, and whatever is none of these.

use super::{Scanner, TokenRule, rule, span};
use crate::messages::text as say;
use crate::token::{Kind, Lexeme};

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
        match (character, scanner.byte(start + 1)) {
            ('\\', b'n' | b't') => return Some(scanner.bare_escape(start)),
            ('²' | '³', _) => return Some(scanner.superscript(start, character)),
            _ if let Some(text) = scanner.wrongly_quoted(start) => return Some(text),
            _ => {}
        }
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
        if sign.len() <= usual {
            return None;
        }
        Some((Kind::from_sign_index(index)?, start + sign.len()))
    }

    /// A typographic sign can be part of a longer symbol, as in `−>`.
    #[cold]
    fn pasted_symbol(&mut self, start: usize) -> Option<(Kind, usize)> {
        let mut plain = String::new();
        let mut longest = None;
        for (offset, character) in self.text[start..].char_indices().take(3) {
            match character {
                '≥' => plain.push_str(">="),
                '≤' => plain.push_str("<="),
                '←' => plain.push_str("<-"),
                '≠' if self.lexicon.not_equal() == "<>" => plain.push_str("<>"),
                '≠' => plain.push_str("!="),
                '−' | '–' => plain.push('-'),
                other => plain.push(other),
            }
            let end = start + offset + character.len_utf8();
            let own = || self.lexicon.kind(&plain).filter(|kind| !kind.is_word());
            if let Some(kind) = Kind::from_symbol(&plain).or_else(own) {
                longest = Some((kind, end));
            }
        }
        let (kind, end) = longest?;
        let written = &self.text[start..end];
        let plain = self.lexicon.spelling(kind)?;
        if written != plain && self.lexicon.has(plain) {
            self.report(|_| say::pasted_symbol(span(start, end), written, plain));
        }
        longest
    }

    #[cold]
    fn bare_escape(&mut self, start: usize) -> (Kind, usize) {
        let end = start + 2;
        let text = self.text;
        let mut before =
            self.tokens.iter().rev().take(2).skip_while(|token| {
                matches!(token.kind.symbol(), Some("," | "+" | "<<" | ".." | ")"))
            });
        let is_string =
            |token: &&Lexeme| token.kind == Kind::STRING && text[token.span.range()].ends_with('"');
        let bracket = self.tokens.last().filter(|last| last.kind == Kind::CLOSE_PAREN);
        let string = before.next().filter(|token| is_string(token) && !self.at_line_start);
        let string = string.map(|string| (string.span, bracket.unwrap_or(string).span.end));
        self.report(|lexicon| {
            say::bare_escape(span(start, end), &text[start..end], string, lexicon)
        });
        (Kind::INVALID, end)
    }

    #[cold]
    fn superscript(&mut self, start: usize, digit: char) -> (Kind, usize) {
        let end = start + digit.len_utf8();
        let text = self.text;
        let base = match self.tokens[..] {
            [.., before, base] if base.kind == Kind::NAME || base.kind.is_number() => {
                let is_followed = text[end..].trim_start().starts_with(char::is_alphabetic);
                let is_free = !is_followed && !matches!(before.kind.symbol(), Some("/" | "%"));
                Some((base.span, &text[base.span.range()], is_free))
            }
            _ => None,
        };
        self.report(|lexicon| {
            say::superscript(span(start, end), if digit == '²' { 2 } else { 3 }, base, lexicon)
        });
        (Kind::INVALID, end)
    }

    /// Whether the `//` at `start` stands between two operands.
    fn is_floor_division(&self, start: usize) -> bool {
        let follows_operand = match self.tokens[..] {
            [.., before, _] if self.lexicon.scalar(before.kind).is_some() => false,
            [.., last] => !self.at_line_start && last.kind.ends_operand(),
            [] => false,
        };
        let rest = &self.text[start + 2..self.line_end(start)];
        let rest =
            self.lexicon.comment.and_then(|marker| rest.split(marker).next()).unwrap_or(rest);
        let first = rest
            .trim_start()
            .split(|c: char| !c.is_alphanumeric() && !"_#".contains(c))
            .next()
            .unwrap_or_default();
        let mut recent = self.tokens.iter().rev().take(10_000);
        // One word alone is a comment, unless it is one of the program's names.
        let is_operand = !first.starts_with(char::is_alphabetic)
            || rest.contains([';', '{'])
            || recent.any(|token| self.text[token.span.range()] == *first);
        follows_operand && say::is_code(rest) && is_operand
    }

    #[cold]
    fn foreign_comment(&mut self, start: usize, marker: &str) -> (Kind, usize) {
        if marker == "//" && !self.diagnostics.is_halted() && self.is_floor_division(start) {
            self.report(|lexicon| say::floor_division(span(start, start + 2), lexicon));
            return (Kind::SLASH, start + 2);
        }
        // An unclosed `/*` is searched to the end once for each message, and those are few.
        let end = if marker == "/*"
            && !self.diagnostics.is_halted()
            && let Some(length) = self.text[start + 2..].find("*/")
        {
            start + length + 4
        } else {
            self.line_end(start)
        };
        let comment = &self.text[start..end];
        // Inside a statement it may have been meant as code, and then the statement is not whole.
        let interrupts = marker != "/*"
            && !self.at_line_start
            && self.tokens.last().is_some_and(|last| !last.kind.ends_statement());
        self.at_line_start |= comment.contains('\n');
        let ends_line = self.text[end..]
            .trim_start_matches([' ', '\t'])
            .chars()
            .next()
            .is_none_or(|next| next == '\n');
        self.report(|lexicon| {
            say::foreign_comment(span(start, end), comment, marker, ends_line, lexicon)
        });
        (if interrupts { Kind::INVALID } else { Kind::COMMENT }, end)
    }
}
