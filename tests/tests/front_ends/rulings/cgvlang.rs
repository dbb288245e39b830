use crate::support::CGVLANG;

/// The expression is an `int` or a `real`, as `put`'s warning shows, with this plain form.
#[track_caller]
fn gives(expression: &str, text: &str) {
    CGVLANG.warns(&format!("put({expression})"), "W006", text);
}

#[test]
fn precedence() {
    gives("!0 + 3", "4");
    gives("not 0 ** 0", "1");
    gives("-3 ** 2", "-9");
    gives("2 ** 2 ** 3", "256");
    gives("2.0 ** -1 * 4", "2.0");
    gives("8 / 4 * 2 - 1 + 1", "4");
    gives("0 < 2 == 2", "1");
    gives("1 > 3 < 2", "1");
    gives("2 <= 3 > 0", "0");
    gives("2 >= 3 <= 4", "1");
    gives("1 or 1 and 0", "1");
}

#[test]
fn structure() {
    CGVLANG.prints("", "");
    CGVLANG.prints("byte a byte b a = b\n=\n'x' a (b) put(a) # done", "x");
    CGVLANG.prints("int if int while = 1 if = while doif(if) { put('y') }", "y");
    CGVLANG.rejects(&[
        ("int a = 1;", "E107"),
        ("int a = 1 != 2", "E107"),
        ("int a = 1 % 2", "E107"),
        ("int v[2]", "E107"),
        ("put(\"a\")", "E107"),
        ("int and", "E105"),
        ("int put", "E105"),
        ("int a, b", "E101"),
        ("int a = +1", "E101"),
        ("{ }", "E101"),
        ("doif(1) { } maybe_not doif(1) { }", "E101"),
        ("int a -a = 1", "E110"),
        ("int a get(a + 1)", "E101"),
    ]);
}

#[test]
fn operands_widen() {
    CGVLANG.prints("put(255b + 66b) put(5b * 13b) put(2b ** 8b + 'A')", "AAA");
    gives("255b + 1", "256");
    gives("-200b", "-200");
    gives("-'A'", "-65");
    gives("1b / 2.0", "0.5");
    gives("(1 < 2) + (1b == 1.0)", "2");
    gives("-(0.5 && 2b)", "-1");
    gives("-9223372036854775808", "-9223372036854775808");
    CGVLANG.rejects(&[("256b", "E304"), ("-256b", "E304"), ("1.5b", "E006")]);
}

#[test]
fn narrowing_warns() {
    CGVLANG.prints("real r = 1 int n = 'a' r = n = 1 < 2", "");
    CGVLANG.warns("byte b = 321 put(b)", "W005", "A");
    CGVLANG.warns("byte b = -191.9 put(b)", "W005", "A");
    CGVLANG.warns("byte b = 1 < 2", "W005", "");
    CGVLANG.warns("int n real r = n = 2.9 put(r)", "W005 W006", "2.0");
}

#[test]
fn powers() {
    gives("0 ** 0", "1");
    gives("3 ** -2", "0");
    gives("(-1) ** -7", "-1");
    gives("2 ** 65", "0");
    gives("4 ** 0.5", "2.0");
    CGVLANG.fails("0 ** -1", "", "R002");
}

#[test]
fn the_counted_loop() {
    CGVLANG.warns(
        "int i = 9 do_it_again_until(i, 4, i - 9, -3) { put('.') } put(i)",
        "W006",
        "..-2",
    );
    CGVLANG.prints("do_it_again_until(i, 'a', 'e', 1b) { i = i + 1 put('.') int i }", "..");
    CGVLANG.prints("int n = 1 do_it_again_until(i, n, n = 3, 1) { put('.') }", "..");
    CGVLANG.rejects(&[
        ("real r do_it_again_until(r, 0, 1, 1) { }", "E301"),
        ("do_it_again_until(i, 0, 1.0, 1) { }", "E301"),
        ("do_it_again_until(i, 0, i, 1) { }", "E201"),
        ("do_it_again_until(i, 0, 1, 1) { } i", "E201"),
    ]);
}

#[test]
fn get_reads_by_type() {
    CGVLANG.reads("byte b int n get(b) get(n) doif(n == 23) { put(b) }", "123", "1");
    assert_eq!(CGVLANG.run("int n get(n)", "1.5").status, 70);
}
