//! Short programs that need every alternative of each grammar. Names and types are not checked.

use crate::support::{CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE};

/// Expressions, valid or not, that try the tokens of every language.
const TOKENS: &[&str] = &[
    "aZ_9z + a + Z",
    "_a",
    "array",
    "10 + 1",
    "2x",
    "3.",
    "a--a",
    "a++a",
    r#"'\n' + '\t' + '\r' + '\0' + '\\' + '\'' + '\"' + 'ÿ'"#,
    "'Ā'",
    "'''",
    r"'\'",
    r"'\a'",
    "'\n'",
    r#""a\n€""#,
    r#""""#,
    r#""a"a""#,
    r#""\""#,
    "\"\n\"",
    "\t\u{B}\u{C}\u{85}\u{A0}\u{1680}\u{2000}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}a",
    "a // a remark\n",
    "a # a remark\n",
    "a\u{200B}a",
    "‘a’",
    "a ≥ a − a",
];

const NEO_GORM_SAMPLES: &[&str] = &[
    "fn f() { } fn u32 g(i64 a, u64 b[], f32 c[2]) { ; { } }§",
    "f64 a, b[n] = 1.5; char c; str s; bool t;",
    "if (a) { } if (a) { } else if (b) { } else { }",
    "while (a) { return; return a; }",
    "for (i32 i : a, b) { } for (i32 i : a, b, c) { }",
    "read(a, b[i]); printf(a, b);",
    "a = b[i] = a .. b || c | d && e & f == g != h;",
    "a < b <= c > d >= e + f - g * h / i % j;",
    "+ - !a as str; (a)[i]^; f(); f(a, b); true; false; -1;",
];

const CGVLANG_SAMPLES: &[&str] = &[
    "byte a int b = 1b real c = 1.5",
    "get(a) put(a)",
    "doif(a) { } doif(a) { a } maybe_not { }",
    "do_it_again(a) { } do_it_again_until(i, a, b, c) { }",
    "put(a = b || c or d && e and f >= g <= h > i < j == k)",
    "put(a + b - c * d / e ** -f) put(!not (a))",
];

const VALCODE_SAMPLES: &[&str] = &[
    "function f(a: float, b: char[]): void { }§",
    "var a: string; var b: bool = c;",
    "a = b; a[i] = b; f(); f(a, b); init();",
    "if a { } if a { } else if b { } else { }",
    "while a { return; return a; }",
    "for i, a, b { } for i = a, b, c { } for 0, a, b { }",
    "input(a, b[i]); print(a, b); output(a);",
    "a = a and b or c == d != e < f > g <= h >= i;",
    "a = a + b - c % d * e / ung ups not f;",
    "a = [(a)[i], [], f(), 1.5, true, false, null];",
    "a = b\nreturn",
];

const POGLANG_SAMPLES: &[&str] = &[
    "fn f() { } fn g(char a, uint[] b) -> float { }; fn h() -> void { }§",
    "int a, b = c, d; double[] e = f; bool[n] g;",
    "let a = b; a = b; a[i] = b; f(); f(a, b); { }",
    "if a { } if a { } else if b { } else { }",
    "while a { return; return a; } do { } while a;",
    "for i in a..b { } for i in 1..=b { }",
    "print(a || b && c == d != e < f <= g > h >= i);",
    "print(a + b - c * d / e % !-f);",
    "print([(len)[i].len(), f(), 1u, 1.5f, 1.5lf, true, false]);",
    "print(1.len());",
    "a = b\nif a = b { return }",
];

const NOME_SAMPLES: &[&str] = &[
    "int #a; char #1 = b; bool c = read(); #a = b; read();",
    "if (a) { } if (a) { read(); } else if (b) { } else { }",
    "while (a) { }",
    "for (int i = a; b; i = c) { } for (i = a; b; i = c;) { }",
    "switch (a) { case b: case c: read(); break; }",
    "a = a and b or c xor d < e > f <= g >= h == i != j;",
    "a = a + b - c * (true) / - not false;",
];

pub(super) fn samples(lang: Lang) -> Vec<String> {
    let (own, print) = match lang {
        NEO_GORM => (NEO_GORM_SAMPLES, "printf(@);"),
        CGVLANG => (CGVLANG_SAMPLES, "put(@)"),
        VALCODE => (VALCODE_SAMPLES, "print(@);"),
        POGLANG => (POGLANG_SAMPLES, "print(@);"),
        NOME => (NOME_SAMPLES, "printf(@);"),
        _ => unreachable!(),
    };
    let mut samples: Vec<_> = own.iter().map(|text| lang.program(text)).collect();
    samples.extend(TOKENS.iter().map(|tokens| lang.program(&print.replace('@', tokens))));
    samples
}
