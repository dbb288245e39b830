//! The mistakes that the parser lets through so that the checker can explain them.
//!
//! `docs/languages/README.md` lists them. Each is one more alternative of a rule here, and a
//! program that needs it must not compile.

use super::grammar::Grammar;
use crate::support::{CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE};

pub(super) struct Deferred {
    pub(super) lang: Lang,
    /// The alternative.
    pub(super) phrase: &'static str,
    /// The token that it names, if the language has none such.
    pub(super) token: &'static str,
    /// Statements that need the alternative, and the checker's error.
    pub(super) example: (&'static str, &'static str),
}

const BARE_FLOAT: &str = r#"bare_float = digits "." digits"#;

pub(super) const DEFERRED: &[Deferred] = &[
    Deferred {
        lang: NEO_GORM,
        phrase: r#"expr = joining "=" expr"#,
        token: "",
        example: ("1 = 2;", "E110"),
    },
    Deferred {
        lang: CGVLANG,
        phrase: r#"expr = or "=" expr"#,
        token: "",
        example: ("1 = 2", "E110"),
    },
    Deferred {
        lang: CGVLANG,
        phrase: "primary = string",
        token: r#"string = '"' { any - ( '"' | "\" ) | escape } '"'"#,
        example: ("put(\"hello\")", "E107"),
    },
    Deferred {
        lang: VALCODE,
        phrase: r#"primary = "init""#,
        token: "",
        example: ("var a: int = init;", "E201"),
    },
    Deferred {
        lang: VALCODE,
        phrase: r#"stmt = "init" [ "[" expr "]" ] "=" expr ";""#,
        token: "",
        example: ("init = 1;", "E201"),
    },
    Deferred {
        lang: POGLANG,
        phrase: "primary = bare_float",
        token: BARE_FLOAT,
        example: ("print(2.5);", "E006"),
    },
    Deferred {
        lang: POGLANG,
        phrase: r#"primary = "[" "]""#,
        token: "",
        example: ("int[] a = [];", "E313"),
    },
    Deferred {
        lang: NOME,
        phrase: "primary = bare_float",
        token: BARE_FLOAT,
        example: ("printf(2.5);", "E107"),
    },
    Deferred {
        lang: NOME,
        phrase: "primary = string",
        token: "",
        example: ("int #a = \"one\";", "E107"),
    },
    Deferred {
        lang: NOME,
        phrase: r#"stmt = "switch" "(" name ")" "{" "}""#,
        token: "",
        example: ("int #a; switch (#a) { }", "E101"),
    },
];

impl Deferred {
    pub(super) fn add_to(&self, grammar: &mut Grammar) {
        grammar.define(self.token, true);
        grammar.extend(self.phrase);
    }
}
