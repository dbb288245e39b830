//! Operands, and the levels of a precedence table.

use chumsky::input::MapExtra;
use chumsky::pratt;
use chumsky::prelude::Parser;
use polyc_diagnostics::Span;

use super::literals::take_literal;
use super::{Cursor, Expected, Extra, Grammar, Rule, Tokens, rule};
use crate::syntax::{
    Assignment, Binary, Call, Expression, Infix, Name, Node, Place, Prefix, Unary,
};
use crate::token::{Kind, KindSet};
use crate::{Fixity, Role};

/// A rule for an expression of kind `E`, which it leaves in the arena.
pub trait Operand<'a, E: 'a>: Rule<'a, &'a Node<E>> {}

impl<'a, E: 'a, P: Rule<'a, &'a Node<E>>> Operand<'a, E> for P {}

/// One level of a precedence table, for chumsky's `pratt`. A higher level binds tighter.
pub trait Level<'a, E: 'a>:
    pratt::Operator<'a, Tokens<'a>, &'a Node<E>, Extra<'a>> + Clone + 'a
{
}

impl<'a, E: 'a, P> Level<'a, E> for P where
    P: pratt::Operator<'a, Tokens<'a>, &'a Node<E>, Extra<'a>> + Clone + 'a
{
}

/// Operators by level, each with its spelling. A higher level binds tighter.
///
/// A language's parser and its writer share such a table, so that they cannot disagree.
pub type Precedence<T> = [(u16, &'static [(&'static str, T)])];

type Folding<'a, 'b> = MapExtra<'a, 'b, Tokens<'a>, Extra<'a>>;

impl<'a> Grammar<'a> {
    /// An operand that must be here: one of the language's `own`, a literal, or `( expr )`.
    pub fn operand<E: Expression<'a>>(
        self,
        own: impl Rule<'a, E>,
        expr: impl Operand<'a, E>,
    ) -> impl Operand<'a, E> {
        let group = self.in_parentheses(expr).map(|inner| E::group(inner.kind));
        let other = own.or(self.literal().map(E::literal));
        rule(move |input| {
            let start = input.position();
            let present = match input.kind() {
                Kind::OPEN_PAREN => input.attempt(&group),
                kind if kind.is_literal() => Some(E::literal(take_literal(input))),
                _ => input.attempt(&other),
            };
            let kind = present.unwrap_or_else(|| {
                input.fail(Expected::Expression);
                E::MISSING
            });
            let end = input.position();
            input.state().operand_end = end;
            Some(self.arena.alloc(Node { kind, span: input.state().span_of(start, end) }))
        })
    }

    /// Takes nothing, and declines unless a name, a literal, `(` or one of `prefixes` is next.
    #[track_caller]
    pub fn starting_expression(self, prefixes: &'static str) -> impl Rule<'a, ()> {
        let words =
            [Role::True, Role::False].into_iter().filter_map(|role| self.lexicon.kind_for(role));
        let prefixes = prefixes.split(' ').map(|prefix| self.kind(prefix));
        let others =
            [Kind::NAME, Kind::INTEGER, Kind::FLOAT, Kind::CHAR, Kind::STRING, Kind::OPEN_PAREN];
        let custom = [Kind::CUSTOM_NUMBER, Kind::CUSTOM_CHAR, Kind::CUSTOM_STRING];
        let first: KindSet = prefixes.chain(words).chain(others).chain(custom).collect();
        rule(move |input| first.contains(input.kind()).then_some(()))
    }

    /// A name, made an expression by `variable`, or with arguments after it by `call`.
    pub fn name_or_call<E: Expression<'a>>(
        self,
        name: impl Rule<'a, Name<'a>>,
        expr: impl Operand<'a, E>,
        variable: impl Fn(Name<'a>) -> E + Clone + 'a,
        call: impl Fn(&'a Call<'a, E>) -> E + Clone + 'a,
    ) -> impl Rule<'a, E> {
        let arguments = self.in_parentheses(self.optional_list(expr));
        rule(move |input| {
            let name = input.parse(&name).ok()?;
            if input.kind() != Kind::OPEN_PAREN {
                return Some(variable(name));
            }
            let arguments = input.parse(&arguments).ok()?;
            Some(call(self.arena.alloc(Call { name, arguments })))
        })
    }

    /// `name [ "[" expr "]" ]`, which must be here.
    pub fn place<E: Expression<'a>>(
        self,
        expr: impl Operand<'a, E>,
    ) -> impl Rule<'a, Place<'a, E>> {
        let index = self.in_brackets(expr).or_not();
        self.expect_name().then(index).map(|(name, index)| Place { name, index })
    }

    /// `operand { suffix }`, where `apply` makes an expression of an operand and a suffix.
    /// A suffix must not start with a closing bracket, a separator, or a usual infix operator.
    pub fn postfix<E: Expression<'a>, T: 'a>(
        self,
        operand: impl Operand<'a, E>,
        suffix: impl Rule<'a, T>,
        apply: impl Fn(&'a Node<E>, T) -> E + Clone + 'a,
    ) -> impl Operand<'a, E> {
        // Most operands are followed by one of these, and then no rule need be tried.
        let never = "; , : ) ] { } = + - * / % == != < <= > >= && ||".split(' ');
        let never = never.filter_map(Kind::from_symbol).collect::<KindSet>();
        let suffix = self.node(suffix);
        rule(move |input| {
            let mut operand = input.parse(&operand).ok()?;
            if never.contains(input.kind()) {
                return Some(operand);
            }
            let depth = input.state().expression_depth;
            while let Some(Node { kind, span }) = input.attempt(&suffix) {
                input.state().descend(span);
                input.state().layout.note_operator(span, Fixity::Postfix);
                operand = self.expression(apply(operand, kind), operand.span, span);
            }
            input.state().expression_depth = depth;
            input.state().operand_end = input.position();
            Some(operand)
        })
    }

    /// A level of prefix operators. A minus right before a number becomes part of it.
    pub fn prefix<E: Expression<'a>>(
        self,
        level: u16,
        operator: impl Rule<'a, Node<Prefix>>,
    ) -> impl Level<'a, E> {
        let apply =
            move |operator: Node<Prefix>, operand: &'a Node<E>, at: &mut Folding<'a, '_>| {
                at.state().expression_depth -= 1;
                at.state().layout.note_operator(operator.span, Fixity::Prefix);
                let negative = match operand.kind.as_literal() {
                    Some(literal) if operator.kind == Prefix::Negate => literal.negated(),
                    _ => None,
                };
                let kind = match negative {
                    Some(negative) => E::literal(negative),
                    None => E::unary(Unary { operator, operand }),
                };
                self.expression(kind, operator.span, operand.span)
            };
        pratt::prefix(level, self.descending(operator), apply)
    }

    /// Every level of a table of prefix operators.
    #[track_caller]
    pub fn prefix_levels<E: Expression<'a>>(
        self,
        table: &Precedence<Prefix>,
    ) -> impl Level<'a, E> + use<'a, E> {
        let levels = table.iter().map(|&(level, signs)| self.prefix(level, self.one_of(signs)));
        levels.collect::<Vec<_>>()
    }

    /// A level of infix operators that group to the left.
    #[track_caller]
    pub fn left<E: Expression<'a>>(
        self,
        level: u16,
        operators: &[(&str, Infix)],
    ) -> impl Level<'a, E> + use<'a, E> {
        let apply = move |left: &'a Node<E>,
                          operator: Node<Infix>,
                          right: &'a Node<E>,
                          at: &mut Folding<'a, '_>| {
            at.state().layout.note_operator(operator.span, Fixity::Infix(level));
            self.expression(E::binary(Binary { left, operator, right }), left.span, right.span)
        };
        pratt::infix(pratt::left(level), self.one_of(operators), apply)
    }

    /// Every level of a table of infix operators that group to the left.
    #[track_caller]
    pub fn left_levels<E: Expression<'a>>(
        self,
        table: &Precedence<Infix>,
    ) -> impl Level<'a, E> + use<'a, E> {
        let levels = table.iter().map(|&(level, operators)| self.left(level, operators));
        levels.collect::<Vec<_>>()
    }

    /// A level of infix operators that group to the right.
    #[track_caller]
    pub fn right<E: Expression<'a>>(
        self,
        level: u16,
        operators: &[(&str, Infix)],
    ) -> impl Level<'a, E> + use<'a, E> {
        let apply = |left, operator, right| E::binary(Binary { left, operator, right });
        self.to_the_right(level, self.one_of(operators), apply)
    }

    /// The level of [`Role::Assign`], where assignment is an expression. It groups to the right.
    pub fn assignment<E: Expression<'a>>(
        self,
        level: u16,
        assignment: impl Fn(Assignment<'a, E>) -> E + Clone + 'a,
    ) -> impl Level<'a, E> {
        let apply = move |target, _, value| assignment(Assignment { target, value });
        self.to_the_right(level, self.one_of(&[(self.word(Role::Assign), ())]), apply)
    }

    fn to_the_right<E: Expression<'a>, T: 'a>(
        self,
        level: u16,
        operator: impl Rule<'a, Node<T>>,
        apply: impl Fn(&'a Node<E>, Node<T>, &'a Node<E>) -> E + Clone + 'a,
    ) -> impl Level<'a, E> {
        let apply =
            move |left: &'a Node<E>, operator, right: &'a Node<E>, at: &mut Folding<'a, '_>| {
                at.state().expression_depth -= 1;
                self.expression(apply(left, operator, right), left.span, right.span)
            };
        pratt::infix(pratt::right(level), self.descending(operator), apply)
    }

    /// An operator whose operand is one level deeper than itself.
    fn descending<T: 'a>(self, operator: impl Rule<'a, Node<T>>) -> impl Rule<'a, Node<T>> {
        rule(move |input| {
            let operator = input.parse(&operator).ok()?;
            input.state().descend(operator.span);
            Some(operator)
        })
    }

    #[inline]
    fn expression<E: Copy>(self, kind: E, first: Span, last: Span) -> &'a Node<E> {
        self.arena.alloc(Node { kind, span: first.to(last) })
    }
}
