//! CGVLang's words and signs.

use polyc_frontend::chumsky::prelude::choice;
use polyc_frontend::scan::{self, Initial, TokenRule};
use polyc_frontend::{Dialect, Role, Roles};
use polyc_mir::Scalar::{Char, F64, I64};

pub(crate) static DIALECT: Dialect = Dialect {
    name: "cgvlang",
    title: "CGVLang",
    extension: "cgv",
    types: &[("int", I64), ("real", F64), ("byte", Char)],
    keywords: "doif maybe_not do_it_again do_it_again_until get put",
    symbols: "! not ** * / + - == < > <= >= && and || or = ( ) { } ,",
    comment: Some("#"),
    suffixes: &[("b", Char)],
    samples: &[
        "int total = 0",
        "doif(n > 0) { … } maybe_not { … }",
        "do_it_again(n > 0) { … }",
        "do_it_again_until(i, 0, n, 1) { … }",
        "get(n)",
        "put('A')",
    ],
    habits: crate::messages::HABITS,
};

pub(crate) static ROLES: Roles = Roles::new(&[
    (Role::If, "doif"),
    (Role::Else, "maybe_not"),
    (Role::While, "do_it_again"),
    (Role::For, "do_it_again_until"),
    (Role::Assign, "="),
    (Role::Print, "put"),
    (Role::Read, "get"),
])
.with_program("byte c get(c) put(c)")
.with_countdown("do_it_again_until(i, 10, 0, -1) { … }");

pub(crate) fn token<'a>() -> impl TokenRule<'a> {
    choice((
        scan::word(Initial::Letter),
        scan::symbol(),
        scan::number(),
        scan::comment(),
        scan::foreign_comment(),
        scan::character(),
        // There are no strings, but one is worth a better message than its parts would get.
        scan::string(),
    ))
}
