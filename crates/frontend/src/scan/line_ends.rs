//! The ends of lines as tokens, for a language in which they end statements.

use crate::token::{Kind, Lexeme};
use crate::{Lexicon, Role};

/// The tokens with a [`Kind::LINE_END`] between each two lines that have any. A line that starts
/// with an inner word goes on with the one before.
pub(super) fn marked(tokens: &[Lexeme], lexicon: &Lexicon) -> Vec<Lexeme> {
    let inner = lexicon.kinds_for(Role::Inner);
    let mut marked: Vec<Lexeme> = Vec::with_capacity(tokens.len() * 3 / 2);
    for &token in tokens {
        if token.starts_line
            && token.kind != Kind::END
            && !inner.contains(token.kind)
            && let Some(last) = marked.last()
        {
            // Like the source's end, it counts as past the line, and stands just after it.
            let span = last.span.after();
            marked.push(Lexeme { kind: Kind::LINE_END, starts_line: true, span });
        }
        marked.push(token);
    }
    marked
}
