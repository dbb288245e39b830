//! Valcode's words and signs.

use polyc_frontend::chumsky::prelude::choice;
use polyc_frontend::scan::{self, Initial, TokenRule};
use polyc_frontend::{Dialect, Role, Roles};
use polyc_mir::Scalar::{Bool, Char, F32, I32, Str};

pub(crate) static DIALECT: Dialect = Dialect {
    name: "valcode",
    title: "Valcode",
    extension: "val",
    types: &[("int", I32), ("float", F32), ("char", Char), ("string", Str), ("bool", Bool)],
    keywords: "function init return var if else while for input print output void true false null",
    symbols: "ung ups * / % + - not < > <= >= == != and or = ( ) [ ] { } , : ;",
    comment: Some("#"),
    suffixes: &[],
    samples: &[
        "function f(n: int): int { … }",
        "var total: int = 0;",
        "var v: int[] = [1, 2, 3];",
        "if n > 0 { … } else { … }",
        "while n > 0 { … }",
        "for i = 0, 1, n { … }",
        "input(a, b);",
        "print(\"n = %d\", n);",
        "output(\"n = %d\", n);",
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
    (Role::Null, "null"),
    (Role::Function, "function"),
    (Role::Return, "return"),
    (Role::Void, "void"),
    (Role::Declare, "var"),
    (Role::Print, "print output"),
    (Role::Read, "input"),
    (Role::Negate, "ung"),
    (Role::Inner, "init"),
])
.with_countdown("i = 10; while i > 0 { … i = i - 1; }")
.with_program("function init(): void { var n: int; input(n); print(\"%d\", n); }")
.with_mixed_division();

pub(crate) fn token<'a>() -> impl TokenRule<'a> {
    choice((
        scan::word(Initial::Letter),
        scan::symbol(),
        scan::number(),
        scan::comment(),
        scan::foreign_comment(),
        scan::string(),
        scan::character(),
    ))
}
