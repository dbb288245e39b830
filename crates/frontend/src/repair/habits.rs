//! How other languages spell things, and what the language at hand makes of each spelling.

use polyc_diagnostics::Text;

use crate::Dialect;
use crate::dialect::listed;
use crate::messages::habits::ABSENT;

/// What to tell someone who wrote a foreign word or symbol.
pub(super) enum Advice {
    /// This word or symbol can take its place.
    Swap(&'static str),
    /// This word does the same job, in a construct of another shape.
    Rewrite(&'static str),
    /// There is no such thing here.
    Explain(&'static Text),
}

pub(super) const ELSE: &str = "else maybe_not senao";

/// Spellings that can stand for each other. A language's own is the first of them that it has.
const SYNONYMS: &[&str] = &[
    "&& and &",
    "|| or |",
    "! not",
    "!= <> !==",
    "== ===",
    "<= =<",
    ">= =>",
    "= :=",
    "% mod",
    "if doif se",
    ELSE,
    "while do_it_again enquanto",
    "return retorne",
    "true verdadeiro",
    "false falso",
    "null none nil",
    "int i32 integer inteiro short",
    "i64 int long",
    "u32 uint int unsigned",
    "double f64 real float",
    "f32 float real",
    "char byte caractere",
    "string str cadeia",
    "bool boolean logico",
];

/// Words for the same job, whose constructs differ.
const COUNTERPARTS: &[&str] = &[
    "print printf put output println puts putchar cout write writeln echo escreva escreval imprima",
    "input read get scanf cin gets getchar readln leia",
    "for do_it_again_until foreach para",
    "fn function def func fun funcao procedure",
    "var let auto",
];

pub(crate) fn means_else(word: &str) -> bool {
    listed(ELSE, word)
}

/// The advice for `spelling`, which `dialect` does not have.
pub(super) fn advice(spelling: &str, dialect: &'static Dialect) -> Option<Advice> {
    let explained = |habits: &'static [crate::Habit]| {
        let habit = habits.iter().find(|habit| listed(habit.spellings, spelling))?;
        Some(Advice::Explain(&habit.advice))
    };
    let local = |groups: &[&'static str]| {
        // Where a word is in two groups, the one that has it earlier is nearer to its meaning.
        let rank = |group: &str| group.split(' ').position(|other| other == spelling);
        let found = groups.iter().filter_map(|group| Some((rank(group)?, dialect.choose(group)?)));
        found.min_by_key(|&(rank, _)| rank).map(|(_, local)| local)
    };
    (explained(dialect.habits))
        // This one goes one way only: neo-gorm's `^` is no power.
        .or_else(|| dialect.choose("**").filter(|_| spelling == "^").map(Advice::Swap))
        .or_else(|| local(SYNONYMS).map(Advice::Swap))
        .or_else(|| local(COUNTERPARTS).map(Advice::Rewrite))
        .or_else(|| explained(ABSENT))
}
