//! PogLang's words and signs.

use polyc_frontend::chumsky::prelude::choice;
use polyc_frontend::scan::{self, Initial, TokenRule};
use polyc_frontend::{Dialect, Role, Roles};
use polyc_mir::Scalar::{Bool, Char, F32, F64, I32, U32};

pub(crate) static DIALECT: Dialect = Dialect {
    name: "poglang",
    title: "PogLang",
    extension: "pog",
    types: &[
        ("int", I32),
        ("uint", U32),
        ("float", F32),
        ("double", F64),
        ("char", Char),
        ("bool", Bool),
    ],
    keywords: "fn void return let if else while do for in print true false",
    symbols: "! * / % + - < <= > >= == != && || = .. ..= ( ) [ ] { } , ; . ->",
    comment: Some("//"),
    suffixes: &[("u", U32), ("f", F32), ("lf", F64)],
    samples: &[
        "fn f(int n) -> int { … }",
        "int total = 0; int[10] v;",
        "let total = 0;",
        "let v = [1, 2, 3];",
        "v.len()",
        "if n > 0 { … } else { … }",
        "while n > 0 { … }",
        "do { … } while n > 0;",
        "for i in 0..n { … }",
        "print(\"n = \"); print(n);",
    ],
    habits: crate::messages::HABITS,
};

pub(crate) static ROLES: Roles = Roles::new(&[
    (Role::If, "if"),
    (Role::Else, "else"),
    (Role::ElseIf, "if"),
    (Role::While, "while"),
    (Role::For, "for"),
    (Role::Assign, "="),
    (Role::True, "true"),
    (Role::False, "false"),
    (Role::Function, "fn"),
    (Role::Return, "return"),
    (Role::Void, "void"),
    (Role::Declare, "let"),
    (Role::Print, "print"),
    (Role::Inner, "in"),
])
.with_program("fn main() { int n = 7; print(n); }")
.with_length("v.len()")
.with_countdown("let i = 10; while i > 0 { … i = i - 1; }");

pub(crate) fn token<'a>() -> impl TokenRule<'a> {
    choice((
        scan::word(Initial::LetterOrUnderscore),
        scan::symbol(),
        scan::number(),
        scan::comment(),
        scan::foreign_comment(),
        scan::string(),
        scan::character(),
    ))
}
