//! What a language is to polyc, and the parts that its languages are built from.
//!
//! The rest of polyc knows only the [`Language`] trait: source text in, MIR and diagnostics out.
//! It can be implemented in any way. polyc's own five implement [`Definition`] instead, and so
//! share one pipeline:
//!
//! ```text
//! text ─ scan ─▶ tokens ─ parse ─▶ syntax tree ─ check ─▶ MIR, Analysis
//!                  ▲                                │ errors
//!                  └──────────── repair ◀───────────┘ (once)
//! ```
//!
//! | Module | What a language takes from it |
//! | --- | --- |
//! | [`scan`] | rules for words, numbers, quoted text, symbols and comments |
//! | [`parse`] | grammar pieces that report, recover and limit nesting |
//! | [`syntax`] | tree nodes that several languages have |
//! | [`check`] | scopes, literals, operators, calls, control flow and formats, checked and lowered |
//! | [`mod@outline`] | its syntax tree in a form that tools can draw |
//! | [`mod@format`] | its programs laid out in its style |
//!
//! A valid program goes through once. After an error, the tokens are searched for misspelt
//! keywords, other languages' habits and unbalanced braces; these are reported and mended, and the
//! program is compiled again, so that each mistake gives one message. Then each error's fix is
//! found among the [`Rewrite`]s, and tried before it is offered.

mod advice;
mod analysis;
pub mod check;
mod compat;
mod definition;
mod diagnostics;
mod dialect;
pub mod format;
mod handbook;
mod language;
mod lexicon;
mod mend;
mod messages;
pub mod outline;
pub mod parse;
mod pipeline;
mod repair;
mod roles;
pub mod scan;
mod structure;
mod suggest;
pub mod syntax;
mod token;
mod view;
mod wrapping;

pub use analysis::{
    Analysis, Reference, Scope, Statement, StatementKind, Symbol, SymbolKind, TypedSpan,
};
pub use chumsky;
pub use definition::{Definition, Parsed};
pub use dialect::{Dialect, Habit};
pub use handbook::{Declared, Handbook, Style, Template, Term, Vocabulary, Word};
pub use language::{
    Conversion, ConversionKind, Entry, Language, Lowered, Options, Token, TokenClass,
};
use lexicon::Lexicon;
pub use mend::Rewrite;
pub use roles::{Role, Roles};
pub use structure::{Fixity, Structure};

/// The deepest nesting of blocks.
pub const MAX_BLOCK_NESTING: u32 = 300;
/// The deepest nesting of brackets and of prefix, postfix and right-associative operators.
pub const MAX_EXPRESSION_NESTING: u32 = 1000;

/// Takes one more step of a recursion over a program, on a new stack if this one is nearly full.
#[doc(hidden)]
#[inline]
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, step)
}
