//! neo-gorm's words and signs.

use polyc_frontend::chumsky::prelude::choice;
use polyc_frontend::scan::{self, Initial, TokenRule};
use polyc_frontend::{Dialect, Role, Roles};
use polyc_mir::Scalar::{Bool, Char, F32, F64, I32, I64, Str, U32, U64};

pub(crate) static DIALECT: Dialect = Dialect {
    name: "neo-gorm",
    title: "neo-gorm",
    extension: "ng",
    types: &[
        ("i32", I32),
        ("u32", U32),
        ("i64", I64),
        ("u64", U64),
        ("f32", F32),
        ("f64", F64),
        ("char", Char),
        ("str", Str),
        ("bool", Bool),
    ],
    keywords: "fn return if else while for read printf true false array",
    symbols: "^ as ! * / % + - < <= > >= == != && & || | .. = ( ) [ ] { } , : ;",
    comment: Some("//"),
    suffixes: &[],
    samples: &[
        "fn i32 f(i32 n) { … }",
        "i32 total = 0, v[10];",
        "if (n > 0) { … } else { … }",
        "while (n > 0) { … }",
        "for (i32 i : 0, n, 1) { … }",
        "read(a, b);",
        "printf(\"n = %d\\n\", n);",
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
    (Role::Print, "printf"),
    (Role::Read, "read"),
    (Role::Cast, "as"),
    (Role::Join, ".."),
])
.with_program("fn i32 main() { i32 n; read(n); printf(\"%d\", n); }")
.with_length("v^")
.with_countdown("for (i32 i : 10, 0, -1) { … }");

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
