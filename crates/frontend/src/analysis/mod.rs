//! What checking learns about a text, valid or not.

mod log;
mod statements;

use polyc_diagnostics::{Diagnostic, Span};
use polyc_mir::Type;

use crate::Conversion;
pub(crate) use log::{Binding, Logs, NameLog, TypeLog};
pub use statements::{Statement, StatementKind};

/// What checking learnt about a text. Every list but `scopes` is in source order.
///
/// Text that is refused whole, such as another language's construct, defines nothing and has no
/// types. Its names still refer to whatever is visible there.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Analysis {
    /// The errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The functions, parameters and variables.
    pub definitions: Vec<Symbol>,
    /// The scopes, in the order in which they were checked. The first is the file's, which has the
    /// functions.
    pub scopes: Vec<Scope>,
    /// The position in [`definitions`](Self::definitions) of the entry function, if it has a name.
    pub entry: Option<usize>,
    /// The uses of the definitions.
    pub references: Vec<Reference>,
    /// The expressions whose types are known. One comes before those inside it.
    pub expressions: Vec<TypedSpan>,
    /// Where a value changes its type.
    pub conversions: Vec<Conversion>,
    /// The comments.
    pub comments: Vec<Span>,
    /// The statements and functions. One comes before those inside it.
    pub statements: Vec<Span>,
    /// The same, each with its kind and the one around it.
    pub statement_tree: Vec<Statement>,
    /// The blocks, each with its braces, or else from the word before it up to the word after it.
    /// One comes before those inside it.
    pub blocks: Vec<Span>,
}

/// Something that a program gives a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// The name.
    pub name: String,
    /// The span of the name in its definition.
    pub span: Span,
    /// What it names.
    pub kind: SymbolKind,
    /// Its type, or a function's result. There is none if an error hides it.
    pub ty: Option<Type>,
    /// Whether the program leaves that type for the language to work out.
    pub is_inferred: bool,
    /// Where the name can be used, unless an inner one shadows it.
    pub scope: Span,
    /// The statement or function that defines it.
    pub statement: Span,
    /// The position in [`Analysis::scopes`] of the scope that has it.
    pub declared_in: usize,
    /// The span of the name that it shadows, in that one's definition.
    pub shadows: Option<Span>,
}

/// A part of a program that has names of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scope {
    /// Its block, or the whole of the statement that opens it if it is not a block.
    pub span: Span,
    /// The position in [`Analysis::scopes`] of the scope around it.
    pub parent: Option<usize>,
}

/// What a [`Symbol`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A function.
    Function,
    /// A function's parameter.
    Parameter,
    /// A variable.
    Variable,
    /// A variable that a counted loop declares.
    Counter,
}

/// A use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name, which may be inside a string.
    pub span: Span,
    /// The position in [`Analysis::definitions`] of what it means.
    pub definition: usize,
    /// Whether the variable, or an element of it, is stored in here.
    pub is_store: bool,
}

/// An expression and its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TypedSpan {
    /// The expression.
    pub span: Span,
    /// Its type, before any conversion that its context makes.
    pub ty: Type,
}

impl Analysis {
    /// The position in [`definitions`](Self::definitions) of what the name at `offset` means.
    pub fn definition_at(&self, offset: u32) -> Option<usize> {
        let used = self.references.iter().find(|reference| reference.span.contains(offset));
        let defined = || self.definitions.iter().position(|symbol| symbol.span.contains(offset));
        used.map(|reference| reference.definition).or_else(defined)
    }

    /// The innermost expression at `offset`.
    pub fn expression_at(&self, offset: u32) -> Option<TypedSpan> {
        self.expressions.iter().rfind(|expression| expression.span.contains(offset)).copied()
    }
}

/// Sorts items into source order, each before those inside it. Of equal spans, the first is kept.
pub(crate) fn sort_nested<T>(items: &mut Vec<T>, span: impl Fn(&T) -> Span) {
    items.sort_by_key(|item| (span(item).start, std::cmp::Reverse(span(item).end)));
    items.dedup_by_key(|item| span(item));
}
