//! Literals, and the escapes inside them.

use polyc_diagnostics::Span;

use super::state::State;
use super::{Cursor, Grammar, Input, Rule, rule};
use crate::messages::{quotes, text as say};
use crate::syntax::{Literal, Number};
use crate::token::Kind;
use crate::{Fixity, Role};

impl<'a> Grammar<'a> {
    /// A number, a character, a string, or a truth value if the language has [`Role::True`].
    /// It declines anything else.
    pub fn literal(self) -> impl Rule<'a, Literal<'a>> {
        let yes = self.lexicon.kind_for(Role::True);
        let no = self.lexicon.kind_for(Role::False);
        rule(move |input| match input.kind() {
            kind if kind.is_literal() => Some(take_literal(input)),
            kind if Some(kind) == yes || Some(kind) == no => {
                input.skip();
                Some(Literal::Bool(Some(kind) == yes))
            }
            _ => None,
        })
    }

    /// An integer with no sign. It declines anything else.
    pub fn integer(self) -> impl Rule<'a, Number<'a>> {
        rule(|input| {
            let span = input.eat(Kind::INTEGER)?.span;
            Some(Number { text: input.state().spelling(span), is_negative: false })
        })
    }

    /// `-` and a number, as one literal. It declines anything else.
    pub fn negative_number(self) -> impl Rule<'a, Literal<'a>> {
        rule(|input| {
            let sign = input.eat(Kind::MINUS)?.span;
            if !input.kind().is_number() {
                return None;
            }
            let number = take_literal(input);
            input.state().layout.note_operator(sign, Fixity::Prefix);
            number.negated()
        })
    }

    /// `operator`, unless it is the `-` of a [`negative_number`](Self::negative_number).
    pub fn unless_negative_number<T: 'a>(self, operator: impl Rule<'a, T>) -> impl Rule<'a, T> {
        rule(move |input| {
            let next = input.position() + 1;
            if input.kind() == Kind::MINUS && input.state().tokens[next].kind.is_number() {
                return None;
            }
            input.parse(&operator).ok()
        })
    }
}

#[inline]
pub(super) fn take_literal<'a>(input: &mut Input<'a, '_>) -> Literal<'a> {
    let token = input.advance();
    let state = input.state();
    let number =
        |state: &State<'a>| Number { text: state.spelling(token.span), is_negative: false };
    match token.kind {
        Kind::INTEGER => Literal::Integer(number(state)),
        Kind::FLOAT => Literal::Float(number(state)),
        Kind::STRING => Literal::String(state.unquote(token.span)),
        _ => Literal::Char(state.character(token.span)),
    }
}

impl<'a> State<'a> {
    /// What the quoted text at `span` stands for.
    fn unquote(&mut self, span: Span) -> &'a str {
        let mut characters = self.source.slice(span).chars();
        let opening = characters.next().map_or(0, char::len_utf8);
        characters.next_back();
        let inside = characters.as_str();
        if !inside.contains('\\') {
            return inside;
        }
        let mut text = String::with_capacity(inside.len());
        let mut characters = inside.char_indices();
        while let Some((offset, character)) = characters.next() {
            let escaped = if character == '\\' { characters.next() } else { None };
            text.push(match escaped.map(|(_, letter)| letter) {
                None => character,
                Some('n') => '\n',
                Some('t') => '\t',
                Some('r') => '\r',
                Some('0') => '\0',
                Some(itself @ ('\\' | '\'' | '"')) => itself,
                Some(other) => {
                    let start = span.start + (opening + offset) as u32;
                    let escape = Span::new(start, start + 1 + other.len_utf8() as u32);
                    self.report(say::unknown_escape(escape, other));
                    '?'
                }
            });
        }
        self.arena.text(&text)
    }

    fn character(&mut self, span: Span) -> char {
        let errors_before = self.diagnostics.errors();
        let text = self.unquote(span);
        let mut characters = text.chars();
        match (characters.next(), characters.next()) {
            (Some(only @ ..='\u{FF}'), None) => return only,
            _ if self.diagnostics.errors() > errors_before => {}
            _ if text.chars().count() == 2
                && let Some(error) = say::separate_accents(span, self.source.slice(span)) =>
            {
                self.report(error)
            }
            (Some(only), None) => self.report(say::wide_character(span, only)),
            _ => self.report(quotes::not_one_character(
                span,
                self.source.slice(span),
                text,
                self.lexicon,
            )),
        }
        // It may have been meant as a string, so its type is unknown.
        self.diagnostics.mark_unparsed(span);
        '?'
    }
}
