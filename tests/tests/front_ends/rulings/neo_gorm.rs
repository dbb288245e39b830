use crate::support::NEO_GORM;

/// Prints one expression, by way of `as str`.
#[track_caller]
fn gives(expression: &str, text: &str) {
    NEO_GORM.prints(&format!("printf(({expression}) as str);"), text);
}

#[test]
fn precedence() {
    gives("7 - 2 * 3 % 4", "5");
    gives("true | false & false", "true");
    gives("1 < 2 == 2 < 1", "false");
    gives("1 as str .. 2 as str", "12");
    NEO_GORM
        .prints("u32 one = 1; printf(\"%d %d\", -one as i64, -1 as u32 as i64);", "-1 4294967295");
    NEO_GORM.rejects(&[
        ("bool b = \"a\" .. \"b\" == \"ab\";", "E302"),
        ("i32 v[1]; v as i32^;", "E101"),
    ]);
}

#[test]
fn structure() {
    NEO_GORM.prints("fn a() { b(); } fn b() { printf(\"b\"); }§ a(); (a()); ; { } 1 + 1;", "bb");
    NEO_GORM.warns("i32 a; a = 1; i32 b; { i32 c; } i32 d;", "W003 W003", "");
    NEO_GORM.rejects(&[
        ("fn i32 main() { } fn f() { }§", "E207"),
        ("fn main() { }§", "E206"),
        ("fn i64 main() { }§", "E206"),
        ("fn i32 main(i32 n) { }§", "E206"),
        ("§", "E205"),
        ("i32 n\n", "E102"),
        ("if (true) return 1;", "E101"),
        ("i32 array;", "E105"),
        ("i32 return;", "E105"),
        ("i32 _n;", "E007"),
        ("# no\n", "E008"),
        ("return;", "E308"),
    ]);
}

#[test]
fn a_result_is_returned_on_every_path() {
    let function = |body| format!("fn i32 f(bool c) {{ {body} }}§ ");
    for body in
        ["{ return 1; }", "while ((true)) { }", "if (c) { return 1; } else { return 2; } c;"]
    {
        NEO_GORM.prints(&function(body), "");
    }
    let open = [
        "if (c) { return 1; } else if (!c) { return 2; }",
        "while (c) { return 1; }",
        "while (1 == 1) { }",
        "for (i32 i : 0, 1) { return 1; }",
        "if (c) { while (true) { } }",
    ];
    for body in open {
        NEO_GORM.rejects(&[(&function(body), "E307")]);
    }
}

#[test]
fn assignment_is_an_expression() {
    NEO_GORM
        .prints("i32 a, v[2]; v[a] = a = 1; printf(\"%d%d%d\", v[0], (v[1] = 5) + a, a);", "161");
    NEO_GORM.prints("str s = \"a\"; printf(s .. (s = \"b\") .. s);", "abb");
    NEO_GORM.rejects(&[("i32 a; a + 1 = 2;", "E110"), ("i32 a; (a) = 2;", "E110")]);
}

#[test]
fn literals_take_the_type_of_their_context() {
    gives("2147483647 + 1", "-2147483648");
    gives("1 + 2147483648", "2147483649");
    gives("1 < 4000000000", "true");
    gives("9223372036854775808 / 2", "4611686018427387904");
    NEO_GORM.prints(
        "u32 u = -(1), w = 0 - 2; i64 n = 1; printf(\"%d %d %d\", u, w, (65536 * 65536) + n);",
        "4294967295 4294967294 4294967297",
    );
    NEO_GORM.prints(
        "f32 x = 1.0; printf(\"%f %f\", (0.1 + 0.2) * x, 0.1 + 0.2);",
        "0.3 0.30000000000000004",
    );
    NEO_GORM.prints(
        "fn u64 f(u64 n) { return 1 - 2 + n; }§ printf(\"%d\", f(0));",
        "18446744073709551615",
    );
    NEO_GORM.rejects(&[
        ("f32 x = 1;", "E301"),
        ("i32 x = 1.0;", "E301"),
        ("char c = 65;", "E301"),
        ("u32 x = -1;", "E304"),
        ("u32 x = - 1;", "E304"),
        ("i32 x; x + 2147483648;", "E304"),
        ("-1 + 18446744073709551615;", "E304"),
        ("18446744073709551616;", "E304"),
        ("1 + 1.0;", "E302"),
    ]);
}

#[test]
fn operators_take_their_types() {
    gives("-7.5 % 2.0", "-1.5");
    gives("\"b\" > \"ab\" && 'a' <= 'ã' && true != false", "true");
    for wrong in [
        "'a' + 'b'",
        "\"a\" + \"b\"",
        "true < false",
        "1 && 1",
        "1 & 1",
        "!1",
        "-'a'",
        "'a' .. \"b\"",
    ] {
        NEO_GORM.rejects(&[(&format!("{wrong};"), "E302")]);
    }
    NEO_GORM.rejects(&[("i32 a; u32 b; a + b;", "E302"), ("while (1) { }", "E303")]);
}

#[test]
fn as_makes_these_conversions_and_no_others() {
    let types = ["i32", "u32", "i64", "u64", "f32", "f64", "char", "bool", "str"];
    let allowed = [
        "xxxxxxx.x", // i32
        "xxxxxxx.x", // u32
        "xxxxxxx.x", // i64
        "xxxxxxx.x", // u64
        "xxxxxx..x", // f32
        "xxxxxx..x", // f64
        "xxxx..x.x", // char
        "xxxx...xx", // bool
        "........x", // str
    ];
    for (from, row) in types.iter().zip(allowed) {
        for (to, mark) in types.iter().zip(row.chars()) {
            let program = format!("{from} x; {to} y = x as {to};");
            if mark == 'x' {
                NEO_GORM.prints(&program, "")
            } else {
                NEO_GORM.rejects(&[(&program, "E312")])
            }
        }
    }
    gives("321 as char", "A");
    gives("- 5.0 as u32", "0");
    gives("0.1 as f32 as f64", "0.10000000149011612");
    NEO_GORM.rejects(&[("i32 v[1]; v as str;", "E310")]);
}

#[test]
fn arrays() {
    NEO_GORM
        .prints("u64 n = 2; str v[n] = \"a\", w[1]; v; printf(v[1] .. w[0] .. v^ as str);", "a2");
    NEO_GORM.fails("i32 v[-1];", "", "R007");
    NEO_GORM.fails("i32 v[1]; v[4294967296];", "", "R001");
    NEO_GORM.fails("fn f(i32 v[2]) { }§ i32 n = 3, v[n]; f(v);", "", "R008");
    NEO_GORM.rejects(&[
        ("fn f(i32 v[2]) { }§ i32 v[1 + 2]; f(v);", "E311"),
        ("fn f(i32 v[]) { }§ i64 v[1]; f(v);", "E301"),
        ("fn f(i32 v[]) { }§ f(1);", "E301"),
        ("fn i32 f(i32 v[]) { return v; }§ ", "E301"),
        ("i32 v[1], w[1]; v = w;", "E310"),
        ("i32 v[1]; read(v);", "E310"),
        ("i32 v[1], w[1] = v;", "E301"),
        ("i32 v[1], n = v^;", "E301"),
        ("i32 v[1.0];", "E301"),
        ("i32 v[1]; v['a'];", "E301"),
        ("i32 v[];", "E101"),
        ("str s; s^;", "E309"),
    ]);
}

#[test]
fn for_counts_over_a_range() {
    NEO_GORM
        .prints("i32 i = 2; for (i32 i : -1, i) { i32 i = i * 2; printf(\"%d \", i); }", "-2 0 2 ");
    NEO_GORM.prints(
        "for (u32 i : 4294967290, 4294967295, 4) { printf(\"%d \", i); }",
        "4294967290 4294967294 ",
    );
    NEO_GORM.fails("for (i32 i : 0, 0, 0) { }", "", "R009");
    NEO_GORM.rejects(&[
        ("for (i32 i : 0, 2) { i = 1; }", "E209"),
        ("for (i32 i : 0, 2) { read(i); }", "E209"),
        ("for (i32 i : 0, 2) { } i;", "E201"),
        ("for (f64 x : 0.0, 2.0) { }", "E301"),
        ("for (char c : 'a', 'z') { }", "E301"),
        ("i64 n; for (i32 i : 0, n) { }", "E301"),
        ("for (u32 i : 5, 0, -1) { }", "E304"),
    ]);
}

#[test]
fn input_and_output() {
    NEO_GORM.reads("i32 a; u64 b; read(a, b); printf(\"%d %d\", a, b);", "-1.9 2,5", "-1 2");
    NEO_GORM.prints(
        r#"printf("%-03d|%03s|%2c|%.f|%lli|%3d", 1, "é", 'a', 2.5, 4, true);"#,
        "1  |  é| a|2|4|  1",
    );
    NEO_GORM.rejects(&[
        (r#"printf("%b", true);"#, "E402"),
        (r#"printf("%x", 1);"#, "E402"),
        (r#"printf("%+d", 1);"#, "E402"),
        (r#"printf("%.2d", 1);"#, "E402"),
        (r#"printf("%.2s", "a");"#, "E402"),
        (r#"printf("%d", 'a');"#, "E404"),
        (r#"printf("%c", 65);"#, "E404"),
        (r#"printf("%f", 1);"#, "E404"),
        ("printf(1);", "E401"),
    ]);
}
