use crate::support::POGLANG;

#[test]
fn precedence() {
    POGLANG.prints(
        "print(9 % 2 * 2); print(-[1, 2].len() + 1); print(true || true && false);",
        "2-1true",
    );
}

#[test]
fn the_entry_is_main_or_the_statements() {
    POGLANG.prints("", "");
    POGLANG.prints("fn f() { print(1); }", "");
    POGLANG.prints("print(1); fn _f() -> void { print(2); } _f(); return; print(3);", "12");
    POGLANG.rejects(&[
        ("fn main() { } print(1);", "E208"),
        ("int n; fn f() { print(n); }", "E201"),
        ("fn main(int n) { }", "E206"),
        ("fn main() -> uint { return 0; }", "E206"),
        ("fn main() -> int { }", "E307"),
        ("main();", "E202"),
        ("return 1;", "E308"),
    ]);
}

#[test]
fn a_result_is_returned_on_every_path() {
    for body in ["while true { }", "do { return 1; } while c;", "do { } while true;"] {
        POGLANG.prints(&format!("fn f(bool c) -> int {{ {body} }}"), "");
    }
    POGLANG.rejects(&[
        ("fn f() -> int { do { } while false; }", "E307"),
        ("fn f() -> int { return; }", "E308"),
    ]);
}

#[test]
fn semicolons() {
    POGLANG.warns(
        "let a = 1\n{ print(a) }\ndo { } while false\nprint(2)",
        "W002 W002 W002 W002",
        "12",
    );
    POGLANG.prints("fn f() { }; if false { }; else { print(1); }; { };", "1");
    POGLANG.rejects(&[("print(1) print(2);", "E102"), ("print(1);;", "E101"), ("{ };;", "E101")]);
}

#[test]
fn a_single_equals_compares_only_in_a_condition() {
    POGLANG.warns("int a; if (a = 0) && a + 1 = 1 { print(a); }", "W004 W004", "0");
    POGLANG.warns("int a; do { a = a + 1; } while a = 1; print(a);", "W004", "2");
    POGLANG.rejects(&[
        ("int a; bool b = a = 0;", "E101"),
        ("int a, b; if true { a = b = 1; }", "E101"),
        ("int a; print(a = 1);", "E101"),
    ]);
}

#[test]
fn literals_and_types() {
    POGLANG.prints(
        "let u = 2u; print(1 - u); print(' '); print((1 - 2) / u);",
        "4294967295 2147483647",
    );
    POGLANG.prints("let v = [4000000000, 1u]; uint[] w = [0 - 1]; print(v[0] < w[0]);", "true");
    POGLANG.rejects(&[
        ("let x = 2.5;", "E006"),
        ("let x = 2f;", "E006"),
        ("let x = 2.5u;", "E006"),
        ("let x = 4000000000;", "E304"),
        ("let x = 4294967296u;", "E304"),
        ("uint x = -1;", "E304"),
        ("uint x = -(1);", "E302"),
        ("let x = +1;", "E101"),
        ("int x = 1u;", "E301"),
        ("float x = 1.0lf;", "E301"),
        ("let x = 1.0f % 2.0f;", "E302"),
        ("let x = 'a' + 'b';", "E302"),
        ("let x = true < false;", "E302"),
        ("let x = int(1.0f);", "E101"),
        ("fn f() { } let x = f();", "E306"),
        ("let x;", "E101"),
        ("int in;", "E105"),
    ]);
}

#[test]
fn arrays_keep_their_length() {
    POGLANG.prints(
        "fn n() -> int { print('n'); return 2; } int[n()] a, b = [1, 2]; print(a.len() + b[1u]);",
        "n4",
    );
    POGLANG.prints("char[] s = \"\"; let len = s.len(); print(s); print(len); print(\"€\");", "0€");
    POGLANG.fails("int n = 1; int[n] a = [1, 2];", "", "R008");
    POGLANG.fails("int n = 1; int[n] a; a = [1, 2];", "", "R008");
    POGLANG.fails("int[-1] a;", "", "R007");
    let g = "fn g() -> int[] { print('g'); return [1]; } int n = -1;";
    for declaration in
        ["int[n] a = g();", "int[-1] a = g();", "int[n] a, b = g();", "int[n] a = [1 / 0];"]
    {
        POGLANG.fails(&format!("{g} {declaration}"), "", "R007");
    }
    POGLANG.prints(&format!("{g} int[n + 2] a = g(); print(a[0]);"), "g1");
    POGLANG.rejects(&[
        ("int[1] a = [1, 2];", "E311"),
        ("let a = \"ab\"; a = \"abc\";", "E311"),
        ("int[] a;", "E313"),
        ("int[] a = [];", "E313"),
        ("let a = [1, 'a'];", "E301"),
        ("let a = [\"a\", \"b\"];", "E310"),
        ("let s = \"€\";", "E005"),
        ("print(\"a\" == \"a\");", "E302"),
        ("print([1]);", "E310"),
        ("uint n = \"a\".len();", "E301"),
        ("int n; print(n.len());", "E309"),
        ("fn f(int[2] a) { }", "E101"),
    ]);
}

#[test]
fn for_counts_over_a_range() {
    POGLANG.prints("for i in 1u..=2 { uint u = i; print(u); } for i in 2..2 { print(i); }", "12");
    POGLANG.rejects(&[
        ("for i in 0..2 { i = 0; }", "E209"),
        ("for i in 0..2 { } print(i);", "E201"),
        ("int a; uint b; for i in a..b { }", "E301"),
        ("for c in 'a'..'z' { }", "E301"),
    ]);
}

#[test]
fn print_takes_one_value_and_there_is_no_input() {
    POGLANG.rejects(&[
        ("print(1, 2);", "E101"),
        ("print();", "E101"),
        ("int n; input(n);", "E107"),
    ]);
}
