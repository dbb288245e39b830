//! Format strings, as in C's `printf`, checked against their arguments.

use polyc_diagnostics::{Diagnostic, Span, Text};
use polyc_mir::{Format, Piece, Scalar, Type};

use super::values::Form;
use super::{Checker, Evaluate, Value};
use crate::messages::formats as say;
use crate::syntax::{Literal, Node};

/// A language's format directives.
#[derive(Debug)]
pub struct Formats {
    /// What a directive means, if the language has it.
    pub meaning: fn(&Directive<'_>) -> Option<Meaning>,
    /// The directives in one sentence, for a hint.
    pub summary: Text,
}

/// One `%…` of a format string, taken apart as C would.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Directive<'a> {
    /// Any of `-`, `+`, `#` and `0`.
    pub flags: &'a str,
    /// The least number of characters, or 0.
    pub width: u16,
    /// The number after the point.
    pub precision: Option<u16>,
    /// Any `l`s.
    pub size: &'a str,
    /// The last character.
    pub letter: char,
}

/// What a directive prints, and how.
#[derive(Clone, Copy, Debug)]
pub struct Meaning {
    /// The types of its argument.
    pub takes: &'static [Scalar],
    /// How it is written.
    pub format: Format,
}

/// Where a directive is in its literal. Only a message needs that as a span.
#[derive(Clone, Copy)]
struct Place {
    literal: Span,
    /// How many `%` the literal has before it.
    earlier_signs: usize,
    length: usize,
}

/// A part of a format string.
enum Part {
    Text(String),
    Value(Meaning, Place),
}

impl<'a> Checker<'a> {
    /// Checks and lowers a format and its arguments, and gives what they print.
    ///
    /// A string that is not a literal may stand alone, and is printed as it is. A `bool` for a
    /// directive that also takes integers is printed as 1 or 0.
    pub fn formatted<E: Evaluate<'a>>(
        &mut self,
        arguments: &[&Node<E>],
        formats: &Formats,
    ) -> Option<Vec<Piece>> {
        let (format, rest) = arguments.split_first()?;
        let Some(Literal::String(text)) = format.kind.as_literal() else {
            return self.unformatted(format, rest, formats);
        };
        self.types.note_type(format.span, E::source_type(Scalar::Str.into()));
        self.advise_on_text(text, format.span);
        let values: Vec<_> = rest.iter().map(|argument| self.argument(argument)).collect();
        let parts = self.parts(text, format.span, &values, formats)?;
        let directive =
            |part: &Part| if let Part::Value(_, place) = part { Some(*place) } else { None };
        let directives: Vec<Place> = parts.iter().filter_map(directive).collect();
        if let Some(&unmatched) = directives.get(rest.len()) {
            let unmatched = self.span_of(unmatched);
            let error = say::missing_argument(
                unmatched,
                self.text(unmatched),
                directives.len(),
                rest.len(),
            );
            return self.reject(self.with_quote_moved(
                error,
                format.span,
                directives.len() - rest.len(),
            ));
        }
        if let Some(extra) = rest.get(directives.len()) {
            let all = rest[0].span.to(rest[rest.len() - 1].span);
            let wanted = values[directives.len()]
                .and_then(|value| letter_for(self.default_type_of(value), formats));
            let error = say::extra_argument(extra.span, format.span, wanted);
            return self.reject(match self.decimal_comma_in(all) {
                Some(comma) => comma,
                None if directives.is_empty() => {
                    let values = [None].into_iter().chain(values);
                    let all: Vec<_> =
                        arguments.iter().map(|argument| argument.span).zip(values).collect();
                    self.with_joined_format(error, &all, formats)
                }
                None => error,
            });
        }

        // A wrong value does not end the loop, so that each one is reported.
        let mut values = values.into_iter();
        let mut pieces = Vec::with_capacity(parts.len());
        for part in parts {
            pieces.push(match part {
                Part::Text(text) => Some(Piece::plain(self.emitter.mir.string(&text))),
                Part::Value(meaning, place) => {
                    self.piece(values.next().flatten(), meaning, place, formats)
                }
            });
        }
        pieces.into_iter().collect()
    }

    /// A number takes no type from its directive, but `null` does.
    fn argument<E: Evaluate<'a>>(&mut self, argument: &Node<E>) -> Option<Value> {
        match self.value(argument, None)? {
            null @ Value { form: Form::Null, .. } => Some(null),
            value => self.settle(value, None).map(Value::from),
        }
    }

    fn piece(
        &mut self,
        value: Option<Value>,
        meaning: Meaning,
        place: Place,
        formats: &Formats,
    ) -> Option<Piece> {
        let wanted = meaning.takes.first().copied().filter(|&ty| ty == Scalar::Char);
        let value = self.settle(value?, wanted)?;
        let ty = self.require_scalar(value)?.ty.scalar();
        if !meaning.takes.contains(&ty) {
            if let Some(name) = self.view.string_at(value.span).filter(|name| self.is_visible(name))
            {
                return self.reject(say::quoted_name(value.span, name));
            }
            let directive = self.span_of(place);
            let written = self.text(directive);
            let right = letter_for(ty, formats);
            let directive = Node { kind: written, span: directive };
            return self.reject(say::wrong_type(
                self.quote(value),
                directive,
                meaning.takes,
                right,
                self.view.lexicon,
            ));
        }
        let is_digit = ty == Scalar::Bool && meaning.takes.contains(&Scalar::I32);
        let expr =
            if is_digit { self.emitter.mir.convert(value.expr, Scalar::I32) } else { value.expr };
        Some(Piece::new(expr, meaning.format))
    }

    fn unformatted<E: Evaluate<'a>>(
        &mut self,
        first: &Node<E>,
        rest: &[&Node<E>],
        formats: &Formats,
    ) -> Option<Vec<Piece>> {
        let first = self.printed(first);
        let values: Vec<_> =
            rest.iter().map(|argument| (argument.span, self.argument(argument))).collect();
        let first = self.require_scalar(first?)?;
        let error = match (first.ty, rest) {
            (Type::Scalar(Scalar::Str), []) => return Some(vec![Piece::plain(first.expr)]),
            (Type::Scalar(Scalar::Str), _) => say::not_literal(first.span),
            _ => say::not_a_string(self.quote(first), self.view.lexicon),
        };
        let all = [vec![(first.span, Some(first.into()))], values].concat();
        self.reject(self.with_joined_format(error, &all, formats))
    }

    /// The error for what is no directive. `value` is the one that it would print.
    #[cold]
    fn unknown_directive(
        &self,
        place: Place,
        value: Option<Value>,
        formats: &Formats,
    ) -> Diagnostic {
        let mut span = self.span_of(place);
        // `%,2f` has a decimal comma.
        if let [b',', b'0'..=b'9', b'f', ..] =
            self.text(span.after().to(place.literal.after())).as_bytes()
        {
            span.end += 3;
        }
        let letter = value.and_then(|value| letter_for(self.default_type_of(value), formats));
        // `d%` has its two signs the wrong way round.
        let before = self.text(place.literal.before().to(span.before()));
        let rest = letter.and_then(|letter| before.strip_suffix(letter));
        if self.text(span) == "%"
            && rest
                .is_some_and(|rest| !rest.ends_with(char::is_alphanumeric) && !rest.ends_with('%'))
        {
            span.start -= 1;
        }
        let written = self.text(span);
        let mut numbers =
            written.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let right = match (letter, numbers.next_back()) {
            _ if written == "%" => None,
            (Some('f'), Some(decimals)) => Some(format!("%.{decimals}f")),
            _ => letter.map(|letter| format!("%{letter}")),
        };
        say::unknown_directive(Node { kind: written, span }, right, &formats.summary)
    }

    fn span_of(&self, place: Place) -> Span {
        self.view.directive_in(place.literal, place.earlier_signs, place.length)
    }

    /// Takes apart `text`, which the literal at `literal` stands for.
    fn parts(
        &mut self,
        text: &str,
        literal: Span,
        values: &[Option<Value>],
        formats: &Formats,
    ) -> Option<Vec<Part>> {
        let mut earlier_signs = 0;
        let mut parts = Vec::new();
        let mut plain = String::new();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once('%') {
            plain.push_str(before);
            if let Some(after) = after.strip_prefix('%') {
                earlier_signs += 2;
                plain.push('%');
                rest = after;
                continue;
            }
            let (directive, length) = Directive::parse(after);
            let place = Place { literal, earlier_signs, length: 1 + length };
            let Some(meaning) = directive.as_ref().and_then(formats.meaning) else {
                let earlier = parts.iter().filter(|part| matches!(part, Part::Value(..))).count();
                let value = values.get(earlier).copied().flatten();
                return self.reject(self.unknown_directive(place, value, formats));
            };
            if !plain.is_empty() {
                parts.push(Part::Text(std::mem::take(&mut plain)));
            }
            parts.push(Part::Value(meaning, place));
            earlier_signs += 1;
            rest = &after[length..];
        }
        plain.push_str(rest);
        if !plain.is_empty() {
            parts.push(Part::Text(plain));
        }
        Some(parts)
    }
}

impl<'a> Directive<'a> {
    /// The directive at the start of what follows a `%`, and how many bytes it has, right or wrong.
    fn parse(text: &'a str) -> (Option<Self>, usize) {
        let mut rest = text;
        let mut take = |belongs: fn(char) -> bool, limit: usize| {
            let length = rest.chars().take(limit).take_while(|&c| belongs(c)).count();
            let taken;
            (taken, rest) = rest.split_at(length);
            taken
        };
        let flags = take(|c| matches!(c, '-' | '+' | '#' | '0'), usize::MAX);
        let width = take(|c| c.is_ascii_digit(), usize::MAX);
        let point = take(|c| c == '.', 1);
        let precision = take(|c| c.is_ascii_digit(), usize::MAX);
        let size = take(|c| c == 'l', 2);
        let letter = take(|c| c.is_ascii_alphabetic(), 1);
        let number = |digits: &str| if digits.is_empty() { Some(0) } else { digits.parse().ok() };
        let directive = || {
            let precision = if point.is_empty() { None } else { Some(number(precision)?) };
            Some(Self {
                flags,
                width: number(width)?,
                precision,
                size,
                letter: letter.chars().next()?,
            })
        };
        (directive(), text.len() - rest.len())
    }
}

/// The letter of the plainest directive for a type.
pub(super) fn letter_for(ty: Scalar, formats: &Formats) -> Option<char> {
    "dfcsb".chars().find(|&letter| {
        let plain = Directive { flags: "", width: 0, precision: None, size: "", letter };
        (formats.meaning)(&plain).is_some_and(|meaning| meaning.takes.contains(&ty))
    })
}
