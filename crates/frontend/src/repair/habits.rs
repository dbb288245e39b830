//! How other languages spell things, and what the language at hand makes of each spelling.

use polyc_diagnostics::Text;

use crate::dialect::listed;
use crate::messages::habits::ABSENT;
use crate::{Lexicon, Role};

/// What to tell someone who wrote a foreign word or symbol.
pub(super) enum Advice {
    /// This word or symbol can take its place.
    Swap(&'static str),
    /// This word does the same job, in a construct of another shape.
    Rewrite(&'static str),
    /// There is no such thing here.
    Explain(&'static Text),
}

/// What other languages call the function where a program starts.
pub(crate) const ENTRY_NAMES: &str = "main init";

/// Operators that can stand for each other. In each group, a language's own spelling is the first
/// one that it has.
const OPERATORS: &[&str] = &[
    "&& and & e",
    "|| or | ou",
    "! not nao",
    "!= <> !==",
    "== ===",
    "<= =<",
    ">= =>",
    "% mod resto",
    "/ div",
];

/// Likewise for types.
const TYPES: &[&str] = &[
    "int i32 integer inteiro short",
    "i64 int long",
    "u32 uint int unsigned",
    "double f64 real float",
    "f32 float real",
    "char byte caracter caractere",
    "string str caractere cadeia",
    "bool boolean logico",
];

/// What students write for a role, where the language's own word can simply take its place.
const EQUIVALENTS: &[(Role, &str)] = &[
    (Role::Assign, "= :="),
    (Role::If, "if doif se"),
    (Role::Else, "else maybe_not senao"),
    (Role::While, "while do_it_again enquanto"),
    (Role::Return, "return retorne"),
    (Role::True, "true verdadeiro"),
    (Role::False, "false falso"),
    (Role::Null, "null none nil nulo"),
];

/// What students write for a role whose construct has another shape in each language.
const COUNTERPARTS: &[(Role, &str)] = &[
    (
        Role::Print,
        "print printf put output println puts putchar cout write writeln echo escreva escreval imprima",
    ),
    (Role::Read, "input read get scanf cin gets getchar readln leia"),
    (Role::For, "for do_it_again_until foreach para"),
    (Role::Function, "fn function def func fun funcao procedure procedimento"),
    (Role::Declare, "var let auto"),
];

/// The roles that a [`Rewrite`](crate::Rewrite) can name.
const NAMED_ROLES: &[(&str, Role)] = &[
    ("if", Role::If),
    ("else", Role::Else),
    ("while", Role::While),
    ("for", Role::For),
    ("function", Role::Function),
    ("return", Role::Return),
    ("declare", Role::Declare),
    ("print", Role::Print),
    ("read", Role::Read),
];

/// The language's word for the role, or the operator, called `name`.
pub(crate) fn own_word(name: &str, lexicon: &Lexicon) -> Option<&'static str> {
    match NAMED_ROLES.iter().find(|&&(other, _)| other == name) {
        Some(&(_, role)) => lexicon.word(role),
        None => lexicon.choose(OPERATORS.iter().find(|group| listed(group, name))?),
    }
}

/// The name of the role, or of the logical operator, that `word` has in some language.
pub(crate) fn meaning(word: &str, lexicon: &Lexicon) -> Option<&'static str> {
    let own = lexicon.roles.spellings.iter();
    let roles = own.chain(EQUIVALENTS).chain(COUNTERPARTS).filter(|(_, words)| listed(words, word));
    let mut names = roles.filter_map(|&(role, _)| NAMED_ROLES.iter().find(|named| named.1 == role));
    let operator = || {
        let group = OPERATORS.iter().find(|group| listed(group, word))?;
        ["and", "or", "not"].into_iter().find(|name| listed(group, name))
    };
    names.next().map(|&(name, _)| name).or_else(operator)
}

/// Whether a word is a type in some language.
pub(crate) fn is_foreign_type(word: &str) -> bool {
    TYPES.iter().any(|group| listed(group, word))
}

/// Whether a word is an operator in some language.
pub(super) fn is_operator(word: &str) -> bool {
    listed("and or not xor mod div as e ou nao", word)
}

/// Whether a word right after a `}` goes on with the statement, as in C's `do { … } while`.
pub(crate) fn ends_do_loop(word: &str) -> bool {
    word == "while"
}

/// The advice for `spelling`, which the language does not have.
pub(super) fn advice(spelling: &str, lexicon: &'static Lexicon) -> Option<Advice> {
    let explained = |habits: &'static [crate::Habit]| {
        let habit = habits.iter().find(|habit| listed(habit.spellings, spelling))?;
        Some(Advice::Explain(&habit.advice))
    };
    let local = |groups: &[&'static str]| {
        // Where a word is in two groups, the one that has it earlier is nearer to its meaning.
        let rank = |group: &str| group.split(' ').position(|other| other == spelling);
        let found = groups.iter().filter_map(|group| Some((rank(group)?, lexicon.choose(group)?)));
        found.min_by_key(|&(rank, _)| rank).map(|(_, local)| local)
    };
    let by_role = |table: &[(Role, &str)]| {
        lexicon.word(table.iter().find(|(_, spellings)| listed(spellings, spelling))?.0)
    };
    if let Some(advice) =
        explained(lexicon.habits).or_else(|| super::block_words::advice(spelling, lexicon))
    {
        return Some(advice);
    }
    // This goes one way only, since a language that has `^` may mean something else by it.
    if spelling == "^" && lexicon.has("**") {
        return Some(Advice::Swap("**"));
    }
    if let Some(own) = local(OPERATORS).or_else(|| local(TYPES)).or_else(|| by_role(EQUIVALENTS)) {
        return Some(Advice::Swap(own));
    }
    by_role(COUNTERPARTS).map(Advice::Rewrite).or_else(|| explained(ABSENT))
}
