//! Blocks that words close, as in `se … senao … fimse`.

use chumsky::prelude::Parser;
use polyc_diagnostics::Span;

use super::closers::{Open, close, ends_here};
use super::line_ends::skip_line_ends;
use super::statements::{item, nested, optional_item, skip_broken_statement};
use super::{Cursor, Expected, Grammar, Input, Rule, rule};
use crate::messages::blocks as say;
use crate::syntax::{Block, Node};
use crate::token::{Kind, KindSet};

impl<'a> Grammar<'a> {
    /// `opener inner closer`, where the two words are [a pair](crate::Roles::with_blocks) and
    /// `inner` ends in a [`body`](Self::body). It declines anything that does not start so.
    #[track_caller]
    pub fn closed<T: 'a>(self, opener: &'static str, inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
        let closer = self.lexicon.closer_of(opener).expect("the roles pair the word with a closer");
        let (opener, closer) = (self.kind(opener), self.kind(closer));
        rule(move |input| {
            let position = input.position();
            input.eat(opener)?;
            input.state().word_blocks.open.push(Open::new(position, closer));
            let parsed = input.parse(&inner).ok();
            let open = input.state().word_blocks.open.pop()?;
            close(input, open);
            parsed
        })
    }

    /// As [`closed`](Self::closed), for what must be the whole of the source.
    #[track_caller]
    pub fn closed_program<T: 'a>(
        self,
        opener: &'static str,
        inner: impl Rule<'a, T>,
    ) -> impl Rule<'a, T> {
        let closed = self.closed(opener, inner);
        rule(move |input| {
            let program = input.attempt(&closed);
            skip_line_ends(input);
            let position = input.position();
            let state = input.state();
            let next = state.tokens[position];
            if state.is_recovering || next.kind == Kind::INVALID {
                return program;
            }
            if program.is_none() {
                state.report(say::no_program(next.span, opener, self.lexicon));
            } else if next.kind != Kind::END {
                let closer = state.tokens[state.before(position)].span;
                state.report(say::after_program(next.span, closer, state.source));
            }
            program
        })
    }

    /// `{ statement }` inside what is [`closed`](Self::closed), up to its closer or to one of
    /// `dividers`, such as an `else`. The block spans all that is between the words around it.
    #[track_caller]
    pub fn body<S: Copy + 'a>(
        self,
        statement: impl Rule<'a, S>,
        dividers: &[&str],
    ) -> impl Rule<'a, Block<'a, S>> {
        let dividers = self.kinds(dividers);
        rule(move |input| {
            let block = between_words(input, |input| {
                let position = input.position();
                if let Some(open) = input.state().word_blocks.open.last_mut() {
                    open.start_body(position, dividers);
                }
                let mut statements = Vec::new();
                while !ends_here(input, &dividers) {
                    statements.extend(item(input, &statement));
                }
                statements
            });
            if let Some(extents) = &mut input.state().layout.extents {
                extents.blocks.push(block.span);
            }
            Some(block)
        })
    }

    /// `[ heading { declaration } ]`, which one of `ends` must follow. It is indented as a block
    /// is, but is no scope.
    #[track_caller]
    pub fn section<S: Copy + 'a>(
        self,
        heading: &'static str,
        declaration: impl Rule<'a, S>,
        ends: &[&str],
    ) -> impl Rule<'a, Block<'a, S>> {
        let heading = self.kind(heading);
        let ends = self.kinds(ends);
        rule(move |input| {
            input.state().word_blocks.note_section(heading, &ends);
            let has_heading = take_heading(input, heading, &ends);
            let section = between_words(input, |input| {
                declarations(input, &declaration, heading, has_heading, &ends)
            });
            if has_heading && let Some(extents) = &mut input.state().layout.extents {
                extents.sections.push(section.span);
            }
            Some(section)
        })
    }

    /// `first second` as one block, such as a function's declarations and its statements.
    pub fn joined<S: Copy + 'a>(
        self,
        first: impl Rule<'a, Block<'a, S>>,
        second: impl Rule<'a, Block<'a, S>>,
    ) -> impl Rule<'a, Block<'a, S>> {
        first.then(second).map(move |(first, second)| Node {
            kind: self.arena.slice(&[first.kind, second.kind].concat()),
            span: first.span.to(second.span),
        })
    }

    /// `{ one }`, up to the first token that `one` declines.
    pub fn items<T: Copy + 'a>(self, one: impl Rule<'a, T>) -> impl Rule<'a, &'a [Node<T>]> {
        rule(move |input| {
            let items = between_words(input, |input| {
                let mut items = Vec::new();
                loop {
                    skip_line_ends(input);
                    match optional_item(input, &one) {
                        Some(item) => items.push(item),
                        None => return items,
                    }
                }
            });
            Some(items.kind)
        })
    }

    #[track_caller]
    fn kinds(self, spellings: &[&str]) -> KindSet {
        spellings.iter().map(|spelling| self.kind(spelling)).collect()
    }
}

/// Ends the header before a section, and takes the section's heading if it has one.
fn take_heading(input: &mut Input<'_, '_>, heading: Kind, ends: &KindSet) -> bool {
    let (position, kind) = (input.position(), input.kind());
    let state = input.state();
    let is_header_over =
        state.tokens[position].starts_line || kind == heading || ends.contains(kind);
    if state.ends_lines && !is_header_over {
        state.fail(position, Expected::LineEnd);
    }
    let header = state.statement;
    skip_broken_statement(input, header);
    skip_line_ends(input);
    input.eat(heading).is_some()
}

fn declarations<'a, S>(
    input: &mut Input<'a, '_>,
    declaration: &impl Rule<'a, S>,
    heading: Kind,
    mut has_heading: bool,
    ends: &KindSet,
) -> Vec<Node<S>> {
    let start = input.position();
    let has_end = input.state().comes_before_closer(start, ends);
    let mut declarations = Vec::new();
    loop {
        skip_line_ends(input);
        let (position, kind) = (input.position(), input.kind());
        let state = input.state();
        if matches!(kind, Kind::END | Kind::NOTHING) || ends.contains(kind) {
            return declarations;
        }
        // Where the word that ends the section is missing, the first statement ends it.
        let is_statement =
            state.is_surely_statement(position) && state.lexicon.scalar(kind).is_none();
        if !has_end && kind != heading && (is_statement || state.word_blocks.is_closer(kind)) {
            return declarations;
        }
        if input.eat(heading).is_some() {
            has_heading = true;
            continue;
        }
        let errors = input.state().diagnostics.errors();
        let outer = input.state().word_blocks.section.replace(heading);
        declarations.extend(item(input, declaration));
        let state = input.state();
        state.word_blocks.section = outer;
        if !has_heading && kind != Kind::INVALID && state.diagnostics.errors() == errors {
            has_heading = true;
            state.report(say::no_heading(state.error(position, Expected::Statement), heading));
        }
    }
}

/// Ends a header, and makes a block of what `inside` takes after it.
fn between_words<'a, S: Copy>(
    input: &mut Input<'a, '_>,
    inside: impl FnOnce(&mut Input<'a, '_>) -> Vec<Node<S>>,
) -> Block<'a, S> {
    let statement = input.state().statement;
    skip_broken_statement(input, statement);
    let first = input.position();
    let state = input.state();
    let start = state.tokens[first.saturating_sub(1)].span.end;
    let header = state.span_of(statement, first);
    state.layout.headers.push((start, header));
    let statements = nested(input, header, inside);
    let position = input.position();
    let state = input.state();
    state.statement = statement;
    state.unconfirmed = position;
    let end = state.tokens[position].span.start.max(start);
    Node { kind: state.arena.slice(&statements), span: Span::new(start, end) }
}
