//! What the parser finds in a text, for a formatter.

use polyc_diagnostics::{Diagnostic, Span};

use crate::Token;

/// How a text's tokens group, whatever its names and types are. Every list is in source order.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Structure {
    /// The lexical and syntactic errors. Where there is one, the rest is not to be relied on.
    pub errors: Vec<Diagnostic>,
    /// The tokens and the comments.
    pub tokens: Vec<Token>,
    /// The statements and functions. One comes before those inside it.
    pub statements: Vec<Span>,
    /// The blocks, as in an [`Analysis`](crate::Analysis::blocks).
    pub blocks: Vec<Span>,
    /// Where each operator starts, other than those that group to the right, and how it binds.
    pub operators: Vec<(u32, Fixity)>,
}

/// Where an operator stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fixity {
    /// Before its operand.
    Prefix,
    /// Between its operands. A higher level binds tighter.
    Infix(u16),
    /// After its operand.
    Postfix,
}
