//! A sound program gets no advice, however much it looks like a mistake.

use harness::corpus::{entries, programs_in, showpieces};
use polyc::{Compiler, Locale, Mir};

use crate::support::{CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE, render};

#[track_caller]
fn has_no_advice(mir: &Mir) {
    assert!(mir.advice().is_empty(), "{}", render(mir.advice(), mir.source(), Locale::English));
}

#[track_caller]
fn are_sound(lang: Lang, programs: &[&str]) {
    for text in programs {
        let mir = Compiler::new().check(&lang.source(text), lang.language());
        has_no_advice(&mir.unwrap_or_else(|rejected| panic!("{rejected}")));
    }
}

#[test]
fn the_examples_the_gallery_and_the_kernels() {
    let mut cases = showpieces();
    cases.extend(programs_in(entries(&harness::root().join("tests/coursework")).into_iter()));
    assert!(cases.len() > 114);
    for case in cases {
        has_no_advice(&case.job().check().unwrap());
    }
}

#[test]
fn loops_that_end_or_are_meant_not_to() {
    are_sound(
        POGLANG,
        &[
            "while true { print(1); }",
            "fn f(int[] v) { v[0] = 1; }\nlet v = [0]; while v[0] == 0 { f(v); }",
            "fn f(int n) -> int { while n > 0 { return 1; } return 0; }\nprint(f(1));",
            "let n = 0; for i in 3..n { print(i); } print(n);",
        ],
    );
    are_sound(
        NEO_GORM,
        &[
            "i32 n = 1; while (n != 0) { read(n); }",
            "i32 v[1]; while (v[0] < 3) { v[0] = v[0] + 1; }",
            r#"for (i32 i : 10, 0, -1) { printf("%d", i); }"#,
            r#"for (i32 i : 0, 1) { printf("%d", i); }"#,
        ],
    );
    are_sound(VALCODE, &[r#"var i: int; for i = 0, 2, 10 { print("%d", i); }"#]);
    are_sound(CGVLANG, &["int n = 3\ndo_it_again(n = n - 1) { put('*') }"]);
}

#[test]
fn divisions_that_are_meant_to_drop_the_fraction() {
    are_sound(
        NEO_GORM,
        &[
            r#"for (i32 i : 0, 9) { printf("%f", (i / 3) as f64); }"#,
            r#"u32 seed = 7; printf("%f", (seed / 256) as f64);"#,
        ],
    );
    are_sound(
        CGVLANG,
        &[
            "int n = 7\nreal r = n - n / 2 * 2\ndoif(r) { put('s') }",
            "int n = 7\nreal r = n * (n + 1) / 2 + 8 / 4\ndoif(r) { put('s') }",
        ],
    );
}

#[test]
fn values_that_are_dropped_for_an_effect() {
    are_sound(
        NEO_GORM,
        &[
            r#"fn bool f() { printf("a"); return true; }§ f(); false || f();"#,
            "fn i32 f(i32 v[]) { v[0] = 1; return 0; }§ i32 v[1]; f(v); return v[0];",
            r#"fn stub() { }§ stub(); printf("a");"#,
        ],
    );
    are_sound(VALCODE, &[r#"function f(): int { print("a"); }§ f();"#]);
}

#[test]
fn variables_that_rely_on_starting_at_zero() {
    are_sound(
        NEO_GORM,
        &[
            r#"i32 s, c; for (i32 i : 0, 3) { s = s + i; c = c + 1; } printf("%d", s / c);"#,
            r#"i32 n, d; while (n < 100) { read(d); n = n * 10 + d; } printf("%d", n);"#,
            r#"i32 p; p = 1; for (i32 i : 1, 4) { p = p * i; } printf("%d", p);"#,
            r#"i32 n; if (n == 0) { printf("%d", n); }"#,
            r#"i32 n, antes = n; read(n); printf("%d", n - antes);"#,
            r#"i32 n, m; m = n + 1; read(n); m = m + n; printf("%d", m);"#,
            r#"i32 n, m; while (m < 9) { m = n + 1; read(n); printf("%d", m); }"#,
            r#"f64 z; printf("%f %f", 1.0 / z, z / z);"#,
        ],
    );
}

#[test]
fn text_that_only_looks_like_a_name() {
    are_sound(
        NOME,
        &[r##"int #n; printf("#"); printf("#1"); printf("item #n de "); printf(#n);"##],
    );
    are_sound(POGLANG, &[r#"int x = 1; print("R$x {y}"); print(x);"#]);
}

#[test]
fn a_library_need_not_do_anything() {
    let source = POGLANG.source("fn twice(int n) -> int { return n * 2; }");
    has_no_advice(&Compiler::new().for_library().check(&source, POGLANG.language()).unwrap());
}
