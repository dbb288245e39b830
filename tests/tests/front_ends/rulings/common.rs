use harness::engines::{Job, interpret};

use crate::support::{ALL, CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE};

/// The same statement in each language, with `INT` for its integer type and `$` before a name.
fn spelt(lang: Lang, statements: &[&str]) -> String {
    let statement = |text: &&str| match (lang, text.strip_prefix("INT ")) {
        (VALCODE, Some(rest)) => format!("var {};", rest.replacen(" =", ": int =", 1)),
        (NEO_GORM, Some(rest)) => format!("i32 {rest};"),
        (CGVLANG, _) => text.replace("INT", "int"),
        _ => text.replace("INT", "int") + ";",
    };
    let text = statements.iter().map(statement).collect::<Vec<_>>().join("\n");
    text.replace('$', if lang == NOME { "#" } else { "" })
}

#[track_caller]
fn everywhere(statements: &[&str], codes: &str) {
    for lang in ALL {
        lang.reports(&spelt(lang, statements), codes);
    }
}

/// A statement that prints a character.
fn print_char(lang: Lang, literal: &str) -> String {
    match lang {
        VALCODE => format!("print(\"%c\", {literal});"),
        NEO_GORM => format!("printf(\"%c\\n\", {literal});"),
        POGLANG => format!("print({literal}); print('\\n');"),
        CGVLANG => format!("put({literal}) put('\\n')"),
        _ => format!("printf({literal}); printf('\\n');"),
    }
}

#[test]
fn no_break_spaces_are_spaces_and_zero_width_ones_are_nothing() {
    everywhere(
        &["INT $to\u{200B}tal =\u{A0}1\u{200B}0", "$total\u{A0}= $t\u{FEFF}otal\u{200B}"],
        "",
    );
    POGLANG.prints("pr\u{200B}int(1\u{200B}2 <\u{200B}= 1\u{200B}3); /\u{200B}/ no", "true");
    POGLANG.prints("print(\"a\u{200B}\u{A0}b\");", "a\u{200B}\u{A0}b");
    POGLANG.rejects(&[("print('\u{200B}');", "E005"), ("int a; a+\u{200B}+;", "E107")]);
}

#[test]
fn pasted_punctuation_warns_outside_strings_and_comments() {
    everywhere(&["INT $a = 3 − 1", "$a = $a – 1"], "W001 W001");
    for lang in ALL {
        lang.warns(&print_char(lang, "‘x’"), "W001", "x\n");
        lang.warns(&print_char(lang, "’x‘"), "W001", "x\n");
        lang.warns(&print_char(lang, "‘'’"), "W001", "'\n");
    }
    POGLANG.warns("print(”a\"b≥“); // “ ≥", "W001", "a\"b≥");
    POGLANG.warns("print(1 ≥ 2); print(1≤2); print(1 ≠ 2);", "W001 W001 W001", "falsetruetrue");
    POGLANG.warns("fn f() −> int { return −2147483648; } print(f());", "W001 W001", "-2147483648");
    POGLANG.rejects(&[("int a = 1 −−1;", "E107")]);
    CGVLANG.rejects(&[("int a = 1 ≠ 2", "E107")]);
}

#[test]
fn a_curly_quote_closes_a_straight_one_if_no_straight_one_follows() {
    CGVLANG.warns("put('x’)", "W001", "x");
    for quote in ['“', '”'] {
        NEO_GORM.warns(
            &format!("printf(\"oi\\n{quote});\nprintf(\"%d{quote}, 1);"),
            "W001 W001",
            "oi\n1",
        );
        VALCODE.warns(&format!("print(\"oi{quote});"), "W001", "oi\n");
        POGLANG.warns(&format!("print(\"\\\"oi{quote});"), "W001", "\"oi");
        NOME.warns(&format!("printf(\"oi{quote});"), "W001", "oi");
    }
    POGLANG.prints("print(\"“oi”\");", "“oi”");
}

#[test]
fn an_overflow_comes_before_whatever_follows_it() {
    let f = |lang| match lang {
        VALCODE => {
            "function f(): int { print(\"f\"); return 0; } function g(a: int, b: int): void { }§"
        }
        NEO_GORM => "fn i32 f() { printf(\"f\"); return 0; } fn g(i32 a, i32 b) { }§",
        _ => "fn f() -> int { print('f'); return 0; } fn g(int a, int b) { }§",
    };
    let statements =
        ["n = (n + 1) + f()", "n = n * 2 - f()", "g(n + n, f())", "n = 2147483647 + 1 + f()"];
    let mut programs = vec![
        (CGVLANG, "int n = 2 ** 62 int m n = n * 2 + (m = 1 / m)".to_owned()),
        (POGLANG, format!("{}int n = -2147483648; let v = [-n, f()];", f(POGLANG))),
        (POGLANG, format!("{}int n = 2147483647; for i in n + 1..f() {{ }}", f(POGLANG))),
        (VALCODE, format!("{}var n: int = 2147483647; print(\"\" + (n + 1) + f());", f(VALCODE))),
        (VALCODE, format!("{}var n: int = 2147483647; for 0, n + 1, n / 0 {{ }}", f(VALCODE))),
        (NEO_GORM, format!("{}i32 n = 2147483647, v[1]; v[n + 1] = f();", f(NEO_GORM))),
    ];
    for lang in [VALCODE, NEO_GORM, POGLANG] {
        let program = |statement| spelt(lang, &["INT n = 2147483647", statement]);
        programs
            .extend(statements.map(|statement| (lang, f(lang).to_owned() + &program(statement))));
    }
    for (lang, text) in programs {
        let job = Job { checks_overflow: true, ..Job::new(&lang.file_name(), lang.program(&text)) };
        let run = interpret(&job.check().unwrap(), b"");
        assert!(run.stdout.is_empty() && run.stderr.contains("R010"), "{text}: {run:?}");
    }
}

#[test]
fn names_are_ascii_and_case_sensitive() {
    everywhere(&["INT $ação = 1", "$ação = $ação + 1"], "E002");
    everywhere(&["INT $ac\u{327}ao = 1"], "E002");
    everywhere(&["INT $a = 1", "INT $A = 2"], "");
    everywhere(&["INT $a = 1", "$A = 2"], "E201");
}

#[test]
fn characters_and_escapes() {
    let literals = [(r"'\t'", "\t"), (r"'\r'", "\r"), (r"'\\'", "\\"), (r"'\''", "'")];
    let more = [(r#"'\"'"#, "\""), ("'\"'", "\""), ("'ã'", "ã"), ("'ÿ'", "ÿ"), ("'#'", "#")];
    for lang in ALL {
        for (literal, printed) in literals.into_iter().chain(more) {
            lang.prints(&print_char(lang, literal), &format!("{printed}\n"));
        }
        for (literal, code) in
            [("'€'", "E005"), ("''", "E005"), ("'ab'", "E005"), (r"'\a'", "E004")]
        {
            lang.rejects(&[(&print_char(lang, literal), code)]);
        }
    }
    POGLANG.rejects(&[("print(\"a\n);", "E003"), ("print(''');", "E005")]);
}

#[test]
fn numbers_are_decimal_and_must_fit() {
    POGLANG.prints("print(010); print(-2147483648);", "10-2147483648");
    everywhere(&["INT $a = 9223372036854775808"], "E304");
    everywhere(&[&format!("INT $a = {}", "9".repeat(400))], "E304");
    for number in ["1e3", "0x1F", "2x", "1.", ".5"] {
        everywhere(&[&format!("INT $a = {number}")], "E006");
    }
}

#[test]
fn a_float_literal_is_rounded_once_and_must_be_finite() {
    // Just above the halfway point between two floats, which a double would round down to.
    POGLANG.prints("print(1.00000005960464477539062500000001f);", "1.0000001");
    let huge = format!("1{}.0", "0".repeat(39));
    POGLANG.rejects(&[(&format!("print({huge}f);"), "E304")]);
    VALCODE.rejects(&[(&format!("var x: float = {huge};"), "E304")]);
    NEO_GORM.rejects(&[(&format!("f32 x = {huge};"), "E304")]);
    NEO_GORM.prints(&format!("f64 x = {huge};"), "");
    CGVLANG.rejects(&[(&format!("real x = 1{}.0", "0".repeat(309)), "E304")]);
}

#[test]
fn a_name_is_declared_once_and_seen_after_its_declarator() {
    everywhere(&["INT $a = 1", "INT $a = 2"], "E203");
    everywhere(&["INT $a = $a"], "E201");
    POGLANG.prints("int x = 1; { int x = x + 1, y = x * 10; print(y); } print(x);", "201");
    POGLANG.rejects(&[
        ("fn f(int a) { int a; }", "E203"),
        ("fn f(int a, int a) { }", "E203"),
        ("fn f() { } fn f(int a) { }", "E203"),
        ("fn f() { fn g() { } }", "E109"),
    ]);
    POGLANG
        .prints("fn exit(int exit) -> int { return exit; } int free = exit(3); print(free);", "3");
}

#[test]
fn what_no_language_has() {
    for statement in ["$a++", "--$a", "$a += 1", "$a = 1 --$a", "$a = $a ? 1 : 2", "continue"] {
        everywhere(&["INT $a = 1", statement], "E107");
    }
    everywhere(&["break"], "E107");
    POGLANG.prints("print(1 - -1); print(- -1);", "21");
}

#[test]
fn a_prefix_operator_may_start_any_operand() {
    VALCODE.prints("print(\"%b\", true == not false);", "true\n");
    NOME.prints("printf(true == not 1 > 2);", "true");
    CGVLANG.prints("put('0' + 1b) doif(!-1 == 0) { put('y') }", "1y");
}

#[test]
fn an_operation_fails_in_its_turn_even_if_unused() {
    const SAY: &str = "fn i64 say() { printf(\"said\"); return 1; }§";
    NEO_GORM.fails("i32 zero; 1 / zero;", "", "R002");
    CGVLANG.fails("1 / 0", "", "R002");
    NEO_GORM.fails(&format!("{SAY} 1 / 0 + say();"), "", "R002");
    NEO_GORM.fails(&format!("{SAY} say() + 1 / 0;"), "said", "R002");
    NEO_GORM.fails(&format!("{SAY} printf(\"x%d%d\", 1 % 0, say());"), "", "R002");
    const SAY_UINT: &str = "fn say() -> uint { print(\"said\"); return 1; }";
    POGLANG.fails(&format!("{SAY_UINT} let v = [1 / 0, say()];"), "", "R002");
    POGLANG.fails(&format!("{SAY_UINT} for i in 1 / 0..say() {{ }}"), "", "R002");
}

#[test]
fn a_read_fills_each_place_before_the_next() {
    NEO_GORM.reads("i32 i, v[3]; read(i, v[i]); printf(\"%d\", v[2]);", "2 7", "7");
    VALCODE.reads("var i: int; var v: int[]; input(i, v[i]); print(\"%d\", v[2]);", "2 7", "7\n");
}

#[test]
fn the_exit_status_is_the_result_modulo_256() {
    assert_eq!(NEO_GORM.run("return -1;", "").status, 255);
    assert_eq!(VALCODE.run("return 258;", "").status, 2);
    assert_eq!(POGLANG.run("fn main() -> int { return 7; }", "").status, 7);
}

#[test]
fn each_language_rejects_the_others_programs() {
    let examples =
        harness::corpus::cases().into_iter().filter(|case| case.name().contains("examples"));
    for case in examples {
        let text = std::fs::read_to_string(&case.path).unwrap() + "§";
        for lang in ALL {
            let is_own = lang.0 == case.language.extension();
            assert_eq!(lang.lower(&text).program.is_some(), is_own, "{} as {lang:?}", case.name());
        }
    }
}
