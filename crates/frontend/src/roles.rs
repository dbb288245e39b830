use std::borrow::Cow;

use crate::messages::text::without_accents;

/// What a language's words and signs are for. Shared code knows them only by these roles.
///
/// ```
/// use polyc_frontend::{Role, Roles};
///
/// const ROLES: Roles =
///     Roles::new(&[(Role::If, "se"), (Role::Else, "senao"), (Role::Assign, "<-")]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Roles {
    pub(crate) spellings: &'static [(Role, &'static str)],
    pub(crate) name_mark: Option<char>,
    pub(crate) length: Option<&'static str>,
    pub(crate) countdown: Option<&'static str>,
    pub(crate) program: Option<&'static str>,
    pub(crate) has_mixed_division: bool,
    pub(crate) widens: bool,
    pub(crate) blocks: &'static [(&'static str, &'static str)],
    pub(crate) has_line_ends: bool,
    pub(crate) ignores_case: bool,
    pub(crate) ignores_accents: bool,
}

/// The job of a reserved word or a sign. A language declares those that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Starts a branch.
    If,
    /// Starts the block that runs otherwise.
    Else,
    /// May follow [`Else`](Self::Else), to add an arm to the branch.
    ElseIf,
    /// Starts a loop with a condition.
    While,
    /// Starts a loop that counts.
    For,
    /// Starts a function.
    Function,
    /// Leaves a function.
    Return,
    /// Starts a declaration that does not start with its type.
    Declare,
    /// Starts a statement that prints.
    Print,
    /// Reads input.
    Read,
    /// Stands between a place and its new value.
    Assign,
    /// Stands between a value and the type that it is converted to.
    Cast,
    /// Joins two strings, and does nothing else.
    Join,
    /// Makes a number negative, if `-` does not.
    Negate,
    /// The literal for true.
    True,
    /// The literal for false.
    False,
    /// The literal for no value.
    Null,
    /// The result type of a function with no result.
    Void,
    /// Any other keyword that never starts a statement.
    Inner,
}

impl Roles {
    /// Roles with their spellings, which have spaces between them. Messages use the first.
    pub const fn new(spellings: &'static [(Role, &'static str)]) -> Self {
        Self {
            spellings,
            name_mark: None,
            length: None,
            countdown: None,
            program: None,
            has_mixed_division: false,
            widens: false,
            blocks: &[],
            has_line_ends: false,
            ignores_case: false,
            ignores_accents: false,
        }
    }

    /// Says that names start with `mark`, and that one written without it is the same name.
    #[must_use]
    pub const fn with_name_mark(self, mark: char) -> Self {
        Self { name_mark: Some(mark), ..self }
    }

    /// Says how the length of an array called `v` is written.
    #[must_use]
    pub const fn with_length(self, sample: &'static str) -> Self {
        Self { length: Some(sample), ..self }
    }

    /// Says how a loop counts `i` from 10 down to 1.
    #[must_use]
    pub const fn with_countdown(self, sample: &'static str) -> Self {
        Self { countdown: Some(sample), ..self }
    }

    /// Says what a whole program looks like, on one line, for someone who wrote another language's.
    #[must_use]
    pub const fn with_program(self, sample: &'static str) -> Self {
        Self { program: Some(sample), ..self }
    }

    /// Says that `/` takes an integer and a float, though nothing else converts.
    #[must_use]
    pub const fn with_mixed_division(self) -> Self {
        Self { has_mixed_division: true, ..self }
    }

    /// Says that an integer becomes a float wherever one is needed, and beside one.
    #[must_use]
    pub const fn with_widening(self) -> Self {
        Self { widens: true, ..self }
    }

    /// Says that blocks end with words. Each pair has the word that starts a construct and the one
    /// that closes it, for [`Grammar::closed`](crate::parse::Grammar::closed).
    #[must_use]
    pub const fn with_blocks(self, blocks: &'static [(&'static str, &'static str)]) -> Self {
        Self { blocks, ..self }
    }

    /// Says that a statement ends with its line, unless the next starts with an
    /// [inner word](Role::Inner). The grammar needs no rule for that.
    #[must_use]
    pub const fn with_line_ends(self) -> Self {
        Self { has_line_ends: true, ..self }
    }

    /// Says that upper and lower case are the same, in reserved words and in names.
    #[must_use]
    pub const fn ignoring_case(self) -> Self {
        Self { ignores_case: true, ..self }
    }

    /// Says that a reserved word may be written with or without accents.
    #[must_use]
    pub const fn ignoring_accents(self) -> Self {
        Self { ignores_accents: true, ..self }
    }

    /// What all the ways to write a name have in common.
    pub(crate) fn key<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.ignores_case { name.to_lowercase().into() } else { name.into() }
    }

    /// What all the ways to write a reserved word have in common.
    pub(crate) fn folded<'a>(&self, word: &'a str) -> Cow<'a, str> {
        let mut word = Cow::Borrowed(word);
        if self.ignores_accents
            && !word.is_ascii()
            && let Some(plain) = without_accents(&word)
        {
            word = plain.into();
        }
        if self.ignores_case && word.contains(char::is_uppercase) {
            word = word.to_lowercase().into();
        }
        word
    }
}
