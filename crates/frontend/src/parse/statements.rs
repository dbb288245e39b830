//! Programs, blocks and the statements that several languages have. Recovery ends here.

use chumsky::prelude::Parser;
use polyc_diagnostics::Span;

use super::line_ends::end_statement;
use super::{Cursor, Expected, Grammar, Input, Operand, Rule, rule};
use crate::messages::syntax as say;
use crate::syntax::{Block, Call, Expression, Guarded, If, Name, Node, Place};
use crate::token::{Kind, KindSet};
use crate::{MAX_BLOCK_NESTING, Role};

/// What a language makes of a `;` that is missing at the end of a line or before `}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semicolons {
    /// It is an error.
    Required,
    /// It is a warning.
    Forgiven,
}

impl<'a> Grammar<'a> {
    /// `{ item }` to the end of the source.
    pub fn program<T: Copy + 'a>(self, item: impl Rule<'a, T>) -> impl Rule<'a, &'a [Node<T>]> {
        let nothing = KindSet::default();
        rule(move |input| Some(sequence(input, &item, &nothing)))
    }

    /// `{ function }` to the end of the source, in a language whose statements need a function.
    pub fn functions<F: Copy + 'a, S: 'a>(
        self,
        function: impl Rule<'a, F>,
        statement: impl Rule<'a, S>,
    ) -> impl Rule<'a, &'a [Node<F>]> {
        let misplaced = rule(move |input| {
            let start = input.position();
            let reported = input.state().diagnostics.list.len();
            input.parse(&statement).ok()?;
            let end = input.position();
            let state = input.state();
            let follows_another =
                start > 0 && state.diagnostics.touches_unparsed(state.tokens[start - 1].span);
            if !state.is_recovering {
                if !follows_another && state.diagnostics.list.len() == reported {
                    state.report(say::outside_function(state.span_of(start, end), state.lexicon));
                }
                state.unconfirmed = start;
                state.resume(end);
            }
            Some(None)
        });
        self.program(function.map(Some).or(misplaced)).map(move |items| {
            let present = |item: &Node<Option<F>>| Some(Node { kind: item.kind?, span: item.span });
            self.arena.slice(&items.iter().filter_map(present).collect::<Vec<_>>())
        })
    }

    /// `"{" { statement } "}"`, which must be here.
    pub fn block<S: Copy + 'a>(self, statement: impl Rule<'a, S>) -> impl Rule<'a, Block<'a, S>> {
        let closing: KindSet = [Kind::CLOSE_BRACE].into_iter().collect();
        self.noting_block(rule(move |input| {
            let position = input.position();
            let state = input.state();
            let header = state.span_of(state.statement, position);
            state.layout.headers.push((state.tokens[position].span.start, header));
            let start = state.tokens[position].span;
            Some(nested(input, start, |input| body(input, &statement, &closing)))
        }))
    }

    /// A block as a statement. It declines anything that does not start with `{`.
    pub fn bare_block<S: Copy + 'a>(
        self,
        block: impl Rule<'a, Block<'a, S>>,
    ) -> impl Rule<'a, Block<'a, S>> {
        self.token("{").rewind().ignore_then(block)
    }

    /// `{ statement }`, up to a `}` or one of `ends`.
    #[track_caller]
    pub fn statements_until<S: Copy + 'a>(
        self,
        statement: impl Rule<'a, S>,
        ends: &'static [&'static str],
    ) -> impl Rule<'a, Block<'a, S>> {
        let ends: KindSet =
            ends.iter().map(|end| self.kind(end)).chain([Kind::CLOSE_BRACE]).collect();
        self.noting_block(rule(move |input| {
            let start = input.state().statement;
            skip_broken_statement(input, start);
            let position = input.position();
            let state = input.state();
            let first = state.tokens[position].span;
            state.layout.headers.push((first.start, state.span_of(start, position)));
            // These are counted apart, since a `case` is no deeper than the braces around it.
            state.open_runs += 1;
            if state.open_runs > MAX_BLOCK_NESTING {
                state.abort(say::blocks_too_deep(first));
            }
            let statements = crate::with_stack(|| sequence(input, &statement, &ends));
            input.state().open_runs -= 1;
            Some(statements)
        }))
    }

    fn noting_block<T: 'a>(self, statements: impl Rule<'a, T>) -> impl Rule<'a, Node<T>> {
        let block = self.node(statements);
        rule(move |input| {
            let block = input.parse(&block).ok()?;
            if let Some(extents) = &mut input.state().layout.extents {
                extents.blocks.push(block.span);
            }
            Some(block)
        })
    }

    /// The `;` that ends a statement.
    pub fn semicolon(self, semicolons: Semicolons) -> impl Rule<'a, ()> {
        rule(move |input| {
            if input.eat(Kind::SEMICOLON).is_none() && !input.state().is_recovering {
                let position = input.position();
                let state = input.state();
                let next = state.tokens[position];
                if next.starts_line || next.kind == Kind::CLOSE_BRACE {
                    state.report(say::omitted_semicolon(
                        state.error(position, Expected::Token(";")),
                        semicolons,
                    ));
                } else {
                    state.fail(position, Expected::Token(";"));
                }
            }
            Some(())
        })
    }

    /// `name [ "[" expr "]" ] assign expr | name "(" arguments ")"`, which share their first token.
    pub fn assignment_or_call<E: Expression<'a>, S: 'a>(
        self,
        name: impl Rule<'a, Name<'a>>,
        expr: impl Operand<'a, E>,
        assign: impl Fn(Place<'a, E>, &'a Node<E>) -> S + Clone + 'a,
        call: impl Fn(Call<'a, E>) -> S + Clone + 'a,
    ) -> impl Rule<'a, S> {
        let arguments = self.in_parentheses(self.optional_list(expr.clone()));
        let assigned = self
            .in_brackets(expr.clone())
            .or_not()
            .then_ignore(self.expect(self.word(Role::Assign)))
            .then(expr);
        rule(move |input| {
            let name = input.parse(&name).ok()?;
            if let Some(arguments) = input.attempt(&arguments) {
                return Some(call(Call { name, arguments }));
            }
            let (index, value) = input.parse(&assigned).ok()?;
            Some(assign(Place { name, index }, value))
        })
    }

    /// The `condition` of a branch or a loop, right after its keyword. A trace quotes the two.
    pub fn test<E: 'a>(self, condition: impl Operand<'a, E>) -> impl Operand<'a, E> {
        rule(move |input| {
            let start = input.position();
            let condition = input.parse(&condition).ok()?;
            let end = input.position();
            let state = input.state();
            let keyword =
                start.checked_sub(1).filter(|&before| state.tokens[before].kind.is_word());
            let header = state.span_of(keyword.unwrap_or(start), end);
            state.layout.headers.push((condition.span.start, header));
            Some(condition)
        })
    }

    /// `condition block`.
    pub fn guarded<E: Expression<'a>, S: Copy + 'a>(
        self,
        condition: impl Operand<'a, E>,
        block: impl Rule<'a, Block<'a, S>>,
    ) -> impl Rule<'a, Guarded<'a, E, S>> {
        self.test(condition).then(block).map(|(condition, body)| Guarded { condition, body })
    }

    /// `"if" condition block [ "else" ( block | if ) ]`, in the language's own [words](Role::If).
    pub fn if_chain<E: Expression<'a>, S: Copy + 'a>(
        self,
        condition: impl Operand<'a, E>,
        block: impl Rule<'a, Block<'a, S>>,
    ) -> impl Rule<'a, If<'a, E, S>> {
        let word_if = self.kind(self.word(Role::If));
        let word_else = self.kind(self.word(Role::Else));
        let arm = self.guarded(condition, block.clone());
        rule(move |input| {
            input.eat(word_if)?;
            let mut arms = Vec::new();
            let otherwise = loop {
                arms.push(input.parse(&arm).ok()?);
                if input.eat(word_else).is_none() {
                    break None;
                }
                if input.eat(word_if).is_none() {
                    break Some(input.parse(&block).ok()?);
                }
            };
            Some(If { arms: self.arena.slice(&arms), otherwise })
        })
    }

    /// What follows `return`: an expression, unless the statement ends here.
    pub fn returned<E: Expression<'a>>(
        self,
        expr: impl Operand<'a, E>,
    ) -> impl Rule<'a, Option<&'a Node<E>>> {
        rule(move |input| {
            let position = input.position();
            let next = input.state().tokens[position];
            let starts_statement = next.starts_line
                && next.kind.is_word()
                && self
                    .lexicon
                    .spelling(next.kind)
                    .is_some_and(|word| self.lexicon.starts_statement(word));
            match next.kind {
                Kind::SEMICOLON | Kind::CLOSE_BRACE | Kind::END | Kind::LINE_END => Some(None),
                kind if input.state().word_blocks.ends_body(kind) => Some(None),
                _ if starts_statement => Some(None),
                _ => input.parse(&expr).ok().map(Some),
            }
        })
    }
}

/// Runs `inside` one block deeper. The block starts at `start`.
#[inline]
pub(super) fn nested<'a, T>(
    input: &mut Input<'a, '_>,
    start: Span,
    inside: impl FnOnce(&mut Input<'a, '_>) -> T,
) -> T {
    let state = input.state();
    state.open_blocks += 1;
    if state.open_blocks > MAX_BLOCK_NESTING {
        state.abort(say::blocks_too_deep(start));
    }
    let result = crate::with_stack(|| inside(input));
    input.state().open_blocks -= 1;
    result
}

/// The statements of a block, whose header may have been broken and whose braces may be missing.
#[inline]
fn body<'a, S: Copy>(
    input: &mut Input<'a, '_>,
    statement: &impl Rule<'a, S>,
    closing: &KindSet,
) -> &'a [Node<S>] {
    let header = input.state().statement;
    let statements = if input.kind() == Kind::OPEN_BRACE || find_brace(input) {
        let opening = input.advance().span;
        let statements = sequence(input, statement, closing);
        if input.eat(Kind::CLOSE_BRACE).is_none() && !input.state().is_recovering {
            input.state().report(say::unclosed_brace(opening, None));
        }
        statements
    } else if input.state().is_recovering {
        return &[];
    } else {
        // As C allows, the body is one statement. It is taken so that its `else` finds its `if`.
        let only = item(input, statement);
        input.state().arena.slice(only.as_slice())
    };
    let position = input.position();
    input.state().statement = header;
    input.state().unconfirmed = position;
    statements
}

/// Moves on to the block's `{`, if it has one. Otherwise recovery goes on only if it was under way.
#[cold]
fn find_brace(input: &mut Input<'_, '_>) -> bool {
    let was_recovering = input.state().is_recovering;
    input.fail(Expected::Token("{"));
    if input.state().diagnostics.is_halted() {
        return false;
    }
    let position = input.position();
    let state = input.state();
    // In `else while (c) {` the brace is the loop's, not the `else`'s.
    let kind = state.tokens[position].kind;
    let is_keyword = kind.is_word() && state.lexicon.scalar(kind).is_none();
    let is_nested = !was_recovering && is_keyword && state.may_start_statement(position);
    let brace = if is_nested { None } else { state.brace_after_header(position) };
    let next = match (brace, kind) {
        (Some(brace), _) => brace,
        (None, _) if was_recovering => return false,
        (None, Kind::END | Kind::CLOSE_BRACE | Kind::INVALID) => return false,
        (None, Kind::COLON | Kind::SEMICOLON) => position + 1,
        (None, _) if !state.may_start_statement(position) => return false,
        (None, _) => position,
    };
    if matches!(state.tokens[next].kind, Kind::END | Kind::CLOSE_BRACE) {
        return false;
    }
    state.resume(next);
    for _ in position..next {
        input.skip();
    }
    brace.is_some()
}

/// Items up to one of `ends`, which is left in place.
#[inline]
fn sequence<'a, T: Copy>(
    input: &mut Input<'a, '_>,
    rule: &impl Rule<'a, T>,
    ends: &KindSet,
) -> &'a [Node<T>] {
    let mut items = Vec::new();
    loop {
        match input.kind() {
            Kind::END | Kind::NOTHING => break,
            kind if ends.contains(kind) => break,
            Kind::LINE_END => input.skip(),
            Kind::CLOSE_BRACE => {
                let span = input.advance().span;
                input.state().report(say::unopened(span, "}"));
            }
            _ => {
                if let Some(item) = item(input, rule) {
                    items.push(item);
                }
            }
        }
    }
    input.state().arena.slice(&items)
}

/// One item. It takes at least one token, and ends any recovery that starts inside it.
#[inline]
pub(super) fn item<'a, T>(input: &mut Input<'a, '_>, rule: &impl Rule<'a, T>) -> Option<Node<T>> {
    let start = start_item(input);
    let kind = input.attempt(rule);
    if kind.is_none() {
        input.fail(Expected::Statement);
    }
    let span = end_item(input, start);
    Some(Node { kind: kind?, span })
}

/// As [`item`], but it takes nothing if `rule` declines.
pub(super) fn optional_item<'a, T>(
    input: &mut Input<'a, '_>,
    rule: &impl Rule<'a, T>,
) -> Option<Node<T>> {
    let start = start_item(input);
    let kind = input.attempt(rule)?;
    let span = end_item(input, start);
    // A rule that takes nothing would be taken for ever.
    (input.position() > start).then_some(Node { kind, span })
}

#[inline]
fn start_item(input: &mut Input<'_, '_>) -> usize {
    let start = input.position();
    let state = input.state();
    state.statement = start;
    // With no `;` between them, a fault here may really belong to the statement before.
    if start == 0
        || state.tokens[start].starts_line
        || state.tokens[start - 1].kind.ends_statement()
    {
        state.unconfirmed = start;
    }
    start
}

#[inline(always)]
fn end_item(input: &mut Input<'_, '_>, start: usize) -> Span {
    if input.state().ends_lines {
        end_statement(input);
    }
    skip_broken_statement(input, start);
    let end = input.position();
    let state = input.state();
    let span = state.span_of(start, end);
    if let Some(extents) = &mut state.layout.extents {
        extents.statements.push(span);
    }
    span
}

#[inline]
pub(super) fn skip_broken_statement(input: &mut Input<'_, '_>, start: usize) {
    let position = input.position();
    let state = input.state();
    if state.is_recovering && !state.diagnostics.is_halted() {
        let next = state.next_statement(start, position);
        state.resume(next);
        for _ in position..next {
            input.skip();
        }
    }
}
