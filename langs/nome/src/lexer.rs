//! N.O.M.E's words and signs.

use polyc_frontend::chumsky::prelude::choice;
use polyc_frontend::scan::{self, Initial, TokenRule};
use polyc_frontend::{Dialect, Role, Roles};
use polyc_mir::Scalar::{Bool, Char, I32};

pub(crate) static DIALECT: Dialect = Dialect {
    name: "nome",
    title: "N.O.M.E",
    extension: "nome",
    types: &[("int", I32), ("char", Char), ("bool", Bool)],
    keywords: "if else switch case break while for read printf true false",
    symbols: "* / + - < > <= >= == != not and or xor = ( ) { } : ;",
    comment: None,
    suffixes: &[],
    samples: &[
        "int #total = 0;",
        "if (#n > 0) { … } else { … }",
        "switch (#n) { case 1: … break; }",
        "while (#n > 0) { … }",
        "for (int #i = 0; #i < #n; #i = #i + 1) { … }",
        "#n = read();",
        "printf(\"n = \"); printf(#n);",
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
    (Role::Print, "printf"),
    (Role::Read, "read"),
])
.with_program("int #n = read(); printf(#n);")
.with_name_mark('#');

pub(crate) fn token<'a>() -> impl TokenRule<'a> {
    choice((
        scan::marked_name(b'#'),
        scan::word(Initial::Letter),
        scan::symbol(),
        scan::number(),
        scan::foreign_comment(),
        scan::string(),
        scan::character(),
    ))
}
