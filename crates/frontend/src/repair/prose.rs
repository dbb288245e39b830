//! Text for people that the scanner took for code.

use std::ops::Range;

use polyc_diagnostics::{Diagnostic, Span};

use super::Repair;
use super::habits::is_operator;
use super::words::Names;
use crate::messages::{prose as say, text};
use crate::token::Kind;
use crate::{Role, TokenClass, suggest};

/// No sentence has more tokens than this, which bounds each search.
const MAX_SENTENCE_TOKENS: usize = 200;
/// The most declared names that a word is compared with.
const MAX_COMPARED_NAMES: usize = 200;

impl<'a> Repair<'a> {
    pub(super) fn prose(&mut self, declared: &Names<'a>) {
        for index in 0..self.tokens.len() - 1 {
            if !self.is_suspect(index) {
                continue;
            }
            let found = match self.kind(index) {
                Kind::STRING => {
                    self.inner_quotes(index, declared).or_else(|| self.slashed(index, declared))
                }
                Kind::NAME => self.marked_comment(index, declared),
                kind if self.lexicon.is(kind, &[Role::Print]) => self.printed(index, declared),
                kind if self.lexicon.is(kind, &[Role::Assign]) => self.assigned(index, declared),
                _ => None,
            };
            if let Some(Found { tokens, kind, error }) = found {
                self.replace(tokens, kind, error);
            }
        }
    }

    /// `print(Olá, mundo!)`
    fn printed(&self, print: usize, declared: &Names<'a>) -> Option<Found> {
        if self.kind(print + 1) != Kind::OPEN_PAREN {
            return None;
        }
        let close = self.rest_of_line(print).rfind(|&at| self.kind(at) == Kind::CLOSE_PAREN)?;
        let close = (print..close)
            .find(|&at| {
                self.kind(at) == Kind::CLOSE_PAREN
                    && (self.kind(at + 1).ends_statement()
                        || self.lexicon.is(self.kind(at + 1), &[Role::Print]))
            })
            .unwrap_or(close);
        self.unquoted(print + 2..close, declared)
    }

    /// `name = Ana Maria;`
    fn assigned(&self, sign: usize, declared: &Names<'a>) -> Option<Found> {
        let end = self.rest_of_line(sign).find(|&at| !self.is_unknown(at, declared))?;
        let is_words = end > sign + 2 && self.kind(end) == Kind::SEMICOLON;
        if !is_words || !self.lexicon.has_strings() {
            return None;
        }
        self.unquoted(sign + 1..end, declared)
    }

    fn unquoted(&self, inside: Range<usize>, declared: &Names<'a>) -> Option<Found> {
        let first = inside.clone().next().filter(|&first| self.is_unknown(first, declared))?;
        let span = self.tokens[first].span.to(self.tokens[inside.end - 1].span);
        let written = self.source.slice(span);
        // One word is more likely an unknown variable, unless it cannot be a name.
        let is_name = || {
            written.is_ascii() && self.lexicon.name(written) == written
                || declared
                    .iter()
                    .take(MAX_COMPARED_NAMES)
                    .any(|name| suggest::distance(written, name).is_some())
        };
        if inside.len() == 1 && is_name() || self.lexicon.unmarked(written) != written {
            return None;
        }
        let is_word = |at: usize| {
            self.kind(at) == Kind::NAME
                || self.kind(at).is_word()
                    && self.lexicon.class(self.kind(at)) != TokenClass::Operator
        };
        let has_two_words = inside.clone().skip(1).any(|at| {
            is_word(at - 1)
                && is_word(at)
                && !is_operator(&self.text(at - 1))
                && !is_operator(&self.text(at))
        });
        let is_list_of_words =
            inside.clone().all(|at| self.kind(at) == Kind::COMMA || self.is_unknown(at, declared));
        let is_prose =
            has_two_words || is_list_of_words || written.ends_with(['!', '?', ':', '.', '=']);
        if !is_prose || written.contains(['"', '“', '”', '\'']) {
            return None;
        }
        // It is a name with a space in it, if a declaration has the same words.
        let declares_it = |at: usize| {
            let rest = &self.source.text()[self.tokens[at].span.start as usize..];
            self.lexicon.scalar(self.kind_before(at)).is_some()
                && (rest.starts_with(written) || rest.starts_with(&written.replace(' ', "_")))
        };
        if has_two_words && (first.saturating_sub(MAX_SENTENCE_TOKENS)..first).any(declares_it) {
            return None;
        }
        let error = say::unquoted(span, written, self.lexicon);
        Some(Found { tokens: inside, kind: Kind::INVALID, error })
    }

    /// `"disse "oi" e saiu"`
    fn inner_quotes(&self, first: usize, declared: &Names<'a>) -> Option<Found> {
        let mut quotes = Vec::new();
        let mut last = first;
        for next in self.rest_of_line(first).filter(|&at| self.kind(at) == Kind::STRING) {
            let before = self.tokens[last].span;
            let after = self.tokens[next].span;
            let pair =
                [Span::new(before.end - 1, before.end), Span::new(after.start, after.start + 1)];
            let inside = self.source.slice(Span::new(before.end, after.start));
            let is_quoted = inside.starts_with(char::is_alphanumeric)
                && !inside.ends_with([' ', ',', '(', '+'])
                && !declared.contains(&self.text(last + 1))
                && pair.iter().all(|&quote| self.source.slice(quote) == "\"");
            if !is_quoted {
                break;
            }
            quotes.extend(pair);
            last = next;
        }
        if last == first {
            return None;
        }
        Some(Found {
            tokens: first..last + 1,
            kind: Kind::INVALID,
            error: say::inner_quotes(&quotes),
        })
    }

    /// `"oi"/n`
    fn slashed(&self, string: usize, declared: &Names<'a>) -> Option<Found> {
        let span = self.tokens[string + 1].span.to(self.tokens.get(string + 2)?.span);
        let quoted = self.tokens[string].span;
        let is_escape = self.source.slice(span) == "/n"
            && self.is_unknown(string + 2, declared)
            && self.source.slice(quoted).ends_with('"');
        if !is_escape {
            return None;
        }
        let error = text::bare_escape(span, "\\n", Some((quoted, quoted.end)), self.lexicon);
        Some(Found { tokens: string..string + 3, kind: Kind::INVALID, error })
    }

    /// `#calcula o dobro`, where names start with `#`.
    fn marked_comment(&self, first: usize, declared: &Names<'a>) -> Option<Found> {
        let word = self.text(first);
        let end = self.rest_of_line(first).end;
        let mark = &word[..word.len() - self.lexicon.unmarked(&word).len()];
        let is_words = self.kind(first + 1) != Kind::EQUALS
            && !(first..end).any(|at| self.kind(at).ends_statement());
        let starts_statement = first == 0
            || self.kind_before(first).ends_statement() && !self.is_in_parentheses(first)
            || matches!(self.kind_before(first), Kind::NOTHING | Kind::COLON);
        let is_comment = !mark.is_empty()
            && starts_statement
            && is_words
            && (end > first + 1 || !declared.contains(&word));
        if !is_comment {
            return None;
        }
        let span = self.tokens[first].span.to(self.tokens[end - 1].span);
        let error = text::foreign_comment(span, self.source.slice(span), mark, true, self.lexicon);
        Some(Found { tokens: first..end, kind: Kind::NOTHING, error })
    }

    fn is_unknown(&self, index: usize, declared: &Names<'a>) -> bool {
        let is_used_as_code = matches!(self.kind(index + 1), Kind::OPEN_PAREN | Kind::OPEN_BRACKET);
        let is_declared =
            |word: &str| declared.contains(word) || declared.contains(&*self.lexicon.name(word));
        self.kind(index) == Kind::NAME && !is_declared(&self.text(index)) && !is_used_as_code
    }

    fn rest_of_line(&self, index: usize) -> Range<usize> {
        let rest = self.tokens[index + 1..]
            .iter()
            .take(MAX_SENTENCE_TOKENS)
            .take_while(|token| !token.starts_line);
        index + 1..index + 1 + rest.count()
    }
}

/// Tokens that were meant as text.
struct Found {
    tokens: Range<usize>,
    /// What the parser is to take them for.
    kind: Kind,
    error: Diagnostic,
}
