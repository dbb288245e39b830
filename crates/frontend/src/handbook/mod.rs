//! What a language tells an editor about itself.

mod meanings;
mod style;
mod vocabulary;

pub use style::Style;
pub use vocabulary::{Template, Vocabulary, Word};

use crate::SymbolKind;

/// What a language adds, for editors, to what its [`Dialect`](crate::Dialect) and its
/// [`Roles`](crate::Roles) already say.
///
/// ```
/// use polyc_frontend::{Handbook, Style, Term};
///
/// const HANDBOOK: Handbook = Handbook::new(&[
///     Term::statement("repita", "repita ‹3› { … }")
///         .meaning("Runs its block so many times.", "Executa o bloco esse número de vezes."),
/// ])
/// .with_style(Style::USUAL.with_indent(2));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Handbook {
    terms: &'static [Term],
    style: Style,
    declaration: fn(Declared<'_>) -> String,
}

/// A variable, for a language to write in its own way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Declared<'a> {
    /// Its name.
    pub name: &'a str,
    /// What it is.
    pub kind: SymbolKind,
    /// The language's word for its type, or for that of its elements.
    pub scalar: &'a str,
    /// `[]` for an array, and otherwise nothing.
    pub brackets: &'a str,
}

impl Handbook {
    /// With no `terms`, each of the dialect's samples is a statement.
    pub const fn new(terms: &'static [Term]) -> Self {
        Self {
            terms,
            style: Style::USUAL,
            declaration: |Declared { name, scalar, brackets, .. }| {
                format!("{scalar}{brackets} {name}")
            },
        }
    }

    /// Says how programs are laid out.
    #[must_use]
    pub const fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Says how a variable is declared, where that is not `int[] v`.
    #[must_use]
    pub const fn with_declaration(self, declaration: fn(Declared<'_>) -> String) -> Self {
        Self { declaration, ..self }
    }
}

/// A word, a sign or a construct, with a sample.
///
/// In a sample, `‹…›` is around what a student would replace, and `…` stands for statements. A word
/// that its sample writes right before `(` is laid out like a call.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    spelling: &'static str,
    sample: &'static str,
    meaning: Option<[&'static str; 2]>,
    is_template: bool,
}

impl Term {
    /// A word or a sign. A word that is not reserved is one that follows `.`.
    pub const fn word(spelling: &'static str, sample: &'static str) -> Self {
        Self { spelling, sample, meaning: None, is_template: false }
    }

    /// A statement or a function, which an editor offers to write. `label` is its word, or words.
    pub const fn statement(label: &'static str, sample: &'static str) -> Self {
        Self { is_template: true, ..Self::word(label, sample) }
    }

    /// Says what it means, where its role or its type does not say enough.
    #[must_use]
    pub const fn meaning(self, english: &'static str, portuguese: &'static str) -> Self {
        Self { meaning: Some([english, portuguese]), ..self }
    }
}
