//! Rules for single tokens, brackets and lists.

use chumsky::prelude::{IterParser, Parser};
use polyc_diagnostics::{Diagnostic, Span};
use polyc_mir::{Scalar, Type};

use super::{Cursor, Expected, Grammar, Input, Rule, rule};
use crate::TokenClass;
use crate::syntax::{Name, Node};
use crate::token::Kind;

impl<'a> Grammar<'a> {
    /// A reserved word or a symbol. It declines anything else.
    #[track_caller]
    pub fn token(self, spelling: &str) -> impl Rule<'a, Span> + use<'a> {
        let kind = self.kind(spelling);
        rule(move |input| input.eat(kind).map(|token| token.span))
    }

    /// A reserved word or a symbol that must be here.
    #[track_caller]
    pub fn expect(self, spelling: &'static str) -> impl Rule<'a, ()> {
        self.or_else(self.token(spelling).ignored(), Expected::Token(spelling), ())
    }

    /// Something that must be here. If `present` declines, this reports it and gives `fallback`.
    pub(super) fn or_else<O: Copy + 'a>(
        self,
        present: impl Rule<'a, O>,
        expected: Expected,
        fallback: O,
    ) -> impl Rule<'a, O> {
        rule(move |input| {
            if let Some(found) = input.attempt(&present) {
                return Some(found);
            }
            input.fail(expected);
            Some(fallback)
        })
    }

    /// One of the tokens in `table`, as the value beside it. It declines anything else.
    #[track_caller]
    pub fn one_of<T: Copy + 'a>(self, table: &[(&str, T)]) -> impl Rule<'a, Node<T>> + use<'a, T> {
        let meanings = self.arena.0.alloc([None; Kind::COUNT]);
        for &(spelling, meaning) in table {
            meanings[self.kind(spelling).index()] = Some(meaning);
        }
        let meanings = &*meanings;
        rule(move |input| {
            let kind = meanings[input.kind().index()]?;
            Some(Node { kind, span: input.advance().span })
        })
    }

    /// One of the dialect's type names. It declines anything else.
    pub fn scalar(self) -> impl Rule<'a, Node<Scalar>> {
        rule(move |input| {
            let kind = self.lexicon.scalar(input.kind())?;
            Some(Node { kind, span: input.advance().span })
        })
    }

    /// One of the dialect's type names, which must be here.
    pub fn expect_scalar(self) -> impl Rule<'a, Node<Scalar>> {
        self.node(self.or_else(
            self.scalar().map(|scalar| scalar.kind),
            Expected::Type,
            Scalar::I32,
        ))
    }

    /// `scalar [ "[" "]" ]`, which must be here.
    pub fn scalar_or_array(self) -> impl Rule<'a, Node<Type>> {
        let brackets = self.token("[").then(self.expect("]")).or_not();
        self.node(self.expect_scalar().then(brackets).map(|(scalar, brackets)| match brackets {
            Some(_) => Type::Array(scalar.kind),
            None => Type::Scalar(scalar.kind),
        }))
    }

    /// A name. It declines anything else.
    pub fn name(self) -> impl Rule<'a, Name<'a>> {
        rule(|input| (input.kind() == Kind::NAME).then(|| take_name(input)))
    }

    /// The text of a literal that a rule from [`scan::custom`](crate::scan::custom) has taken. It
    /// declines anything else.
    #[track_caller]
    pub fn custom(self, class: TokenClass) -> impl Rule<'a, &'a str> {
        let kind = Kind::custom(class);
        rule(move |input| {
            let span = input.eat(kind)?.span;
            Some(input.state().source.slice(span))
        })
    }

    /// A name that must be here.
    pub fn expect_name(self) -> impl Rule<'a, Name<'a>> {
        rule(|input| {
            if input.kind() == Kind::NAME {
                return Some(take_name(input));
            }
            input.fail(Expected::Name);
            let position = input.position();
            Some(Name { text: "", span: input.state().span_of(position, position) })
        })
    }

    /// A word that must be here, though it is not reserved.
    pub fn expect_word(self, word: &'static str) -> impl Rule<'a, ()> {
        let present = self.name().filter(move |name| name.text == word).ignored();
        self.or_else(present, Expected::Token(word), ())
    }

    /// What `inner` gives, with the span of the tokens that it took.
    pub fn node<T: 'a>(self, inner: impl Rule<'a, T>) -> impl Rule<'a, Node<T>> {
        rule(move |input| {
            let start = input.position();
            let kind = input.parse(&inner).ok()?;
            let end = input.position();
            Some(Node { kind, span: input.state().span_of(start, end) })
        })
    }

    /// What `inner` gives, moved into the arena.
    pub fn stored<T: Copy + 'a>(self, inner: impl Rule<'a, T>) -> impl Rule<'a, &'a T> {
        inner.map(move |node| self.arena.alloc(node))
    }

    /// A construct that is understood but not allowed: `fault` is reported and parsing goes on.
    pub fn reporting<T: Copy + 'a>(
        self,
        inner: impl Rule<'a, T>,
        fault: impl Fn(T) -> Diagnostic + Clone + 'a,
    ) -> impl Rule<'a, T> {
        rule(move |input| {
            let found = input.parse(&inner).ok()?;
            input.state().report(fault(found));
            Some(found)
        })
    }

    /// `( inner )`, which must be here.
    pub fn parenthesised<T: 'a>(self, inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
        rule(move |input| {
            if input.kind() != Kind::OPEN_PAREN {
                input.fail(Expected::Token("("));
                return input.parse(&inner).ok();
            }
            enclosed(input, [Kind::OPEN_PAREN, Kind::CLOSE_PAREN], &inner).map(|node| node.kind)
        })
    }

    /// `( inner )`. It declines anything that does not start with `(`.
    pub fn in_parentheses<T: 'a>(self, inner: impl Rule<'a, T>) -> impl Rule<'a, Node<T>> {
        rule(move |input| enclosed(input, [Kind::OPEN_PAREN, Kind::CLOSE_PAREN], &inner))
    }

    /// `[ inner ]`. It declines anything that does not start with `[`.
    pub fn in_brackets<T: 'a>(self, inner: impl Rule<'a, T>) -> impl Rule<'a, Node<T>> {
        rule(move |input| enclosed(input, [Kind::OPEN_BRACKET, Kind::CLOSE_BRACKET], &inner))
    }

    /// `item { "," item }`, where `item` never declines.
    pub fn list<T: Copy + 'a>(self, item: impl Rule<'a, T>) -> impl Rule<'a, &'a [T]> {
        let items = item.separated_by(self.token(",")).collect::<Vec<_>>();
        items.map(move |items| self.arena.slice(&items))
    }

    /// `[ item { "," item } ]` before a closing bracket, where `item` never declines.
    pub fn optional_list<T: Copy + 'a>(self, item: impl Rule<'a, T>) -> impl Rule<'a, &'a [T]> {
        let list = self.list(item);
        rule(move |input| match input.kind() {
            Kind::CLOSE_PAREN | Kind::CLOSE_BRACKET | Kind::NOTHING => Some(&[][..]),
            _ => input.parse(&list).ok(),
        })
    }
}

#[inline]
fn take_name<'a>(input: &mut Input<'a, '_>) -> Name<'a> {
    let span = input.advance().span;
    Name { text: input.state().spelling(span), span }
}

#[inline]
fn enclosed<'a, T>(
    input: &mut Input<'a, '_>,
    [open, close]: [Kind; 2],
    inner: &impl Rule<'a, T>,
) -> Option<Node<T>> {
    let start = input.position();
    let opening = input.eat(open)?.span;
    let depth = input.state().expression_depth;
    input.state().descend(opening);
    let kind = crate::with_stack(|| input.parse(inner)).ok()?;
    input.state().expression_depth = depth;
    if input.eat(close).is_none() {
        input.fail(Expected::Closing(close.symbol().unwrap_or_default(), opening));
    }
    let end = input.position();
    Some(Node { kind, span: input.state().span_of(start, end) })
}
