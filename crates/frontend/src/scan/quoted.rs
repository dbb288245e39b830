//! Where strings and characters end. What is inside them is the parser's to decode.

use super::{Scanner, TokenRule, rule, span};
use crate::messages::quotes as say;
use crate::token::Kind;

/// Text between `"` and `"`, or with a warning between `“` and `”`, on one line.
pub fn string<'a>() -> impl TokenRule<'a> {
    rule(|scanner: &mut Scanner<'a>, start| scanner.quoted(start, Kind::STRING, '"', ['“', '”']))
}

/// Text between `'` and `'`, or with a warning between `‘` and `’`, on one line.
pub fn character<'a>() -> impl TokenRule<'a> {
    rule(|scanner: &mut Scanner<'a>, start| scanner.quoted(start, Kind::CHAR, '\'', ['‘', '’']))
}

impl Scanner<'_> {
    fn quoted(
        &mut self,
        start: usize,
        kind: Kind,
        plain: char,
        curly: [char; 2],
    ) -> Option<(Kind, usize)> {
        let opening = self.character(start).filter(|c| *c == plain || curly.contains(c))?;
        let inside = start + opening.len_utf8();
        // A quote of the other sort is text, unless nothing else on the line closes the literal.
        let (alike, other): (&[char], &[char]) =
            if opening == plain { (&[plain], &curly) } else { (&curly, &[plain]) };
        let closing = self.closing(inside, alike).or_else(|| self.closing(inside, other));
        let Some((close, end)) = closing else {
            return Some(self.unterminated(start, inside, plain));
        };
        if kind == Kind::CHAR && self.text[start..].starts_with("'''") {
            self.report(|_| say::unescaped_quote(span(start, start + 3)));
            return Some((Kind::INVALID, start + 3));
        }
        if close == inside
            && let Some(text) = self.wrongly_quoted(start)
        {
            return Some(text);
        }
        if opening != plain || !self.text[close..].starts_with(plain) {
            let quotes = [span(start, inside), span(close, end)];
            let content = &self.text[inside..close];
            self.report(|_| say::curly_quotes(quotes, content, plain));
        }
        Some((kind, end))
    }

    /// The start and end of the first of `quotes` on this line that is not escaped.
    fn closing(&self, inside: usize, quotes: &[char]) -> Option<(usize, usize)> {
        let mut line = self.text[inside..].char_indices().take_while(|&(_, c)| c != '\n');
        while let Some((offset, character)) = line.next() {
            if character == '\\' {
                line.next();
            } else if quotes.contains(&character) {
                return Some((inside + offset, inside + offset + character.len_utf8()));
            }
        }
        None
    }

    #[cold]
    fn unterminated(&mut self, start: usize, inside: usize, quote: char) -> (Kind, usize) {
        // A brace at the end of the line is surely code, and the blocks need it to pair up.
        let rest = self.text[inside..self.line_end(inside)].trim_end_matches(['{', '}', ' ', '\t']);
        let end = inside + rest.len();
        let before = self.text[..start].rsplit('\n').next().unwrap_or_default();
        self.report(|lexicon| {
            let mut error = say::unterminated(span(start, end), before, rest, quote);
            // The hints are about escapes, which a language whose `\` is an operator may not have.
            if lexicon.has("\\") {
                error.hints.clear();
            }
            error
        });
        (Kind::INVALID, end)
    }
}
