//! Statements that their line ends.

use super::{Cursor, Expected, Input};
use crate::messages::blocks as say;
use crate::token::Kind;

#[inline]
pub(super) fn skip_line_ends(input: &mut Input<'_, '_>) {
    while input.eat(Kind::LINE_END).is_some() {}
}

/// Requires that nothing follows a statement on its line, but what ends its block.
#[inline(never)]
pub(super) fn end_statement(input: &mut Input<'_, '_>) {
    let position = input.position();
    let state = input.state();
    let next = state.tokens[position];
    let ends_block = next.kind == Kind::CLOSE_BRACE || state.word_blocks.ends_body(next.kind);
    if state.is_recovering
        || next.starts_line
        || ends_block
        || state.tokens[position - 1].kind == Kind::SEMICOLON
    {
        return;
    }
    if !state.is_surely_statement(position) {
        state.fail(position, Expected::LineEnd);
    } else if position > state.crowded_until {
        // However many the line has, it is one mistake.
        let rest = state.tokens[position..].iter().take_while(|token| !token.starts_line);
        state.crowded_until = position + rest.count();
        state.report(say::two_on_a_line(next.span, state.lexicon));
    }
}
