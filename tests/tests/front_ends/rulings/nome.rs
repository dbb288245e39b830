use crate::support::NOME;

#[test]
fn precedence() {
    NOME.prints("printf(-2 * 3 + 1); printf(not 1 == 2); printf(1 == 1 == true);", "-5truetrue");
    NOME.prints("printf(true or false xor true); printf(false and true or true);", "falsetrue");
    NOME.rejects(&[("printf(true == 1 < 2);", "E302")]);
}

#[test]
fn names() {
    let name = |length: usize| "n".repeat(length);
    NOME.prints(&format!("int#9 = 1; int #while = 2; int #{}; printf(#9+#while);", name(49)), "3");
    NOME.warns("int #a = 1; a = a + 1; int b = a; printf(#b); printf(\"#b\");", "W007 W007", "22");
    NOME.rejects(&[
        (&format!("int #{0}; #{0} = 1;", name(50)), "E007"),
        (&format!("int {};", name(50)), "E007"),
        ("int #_a;", "E007"),
        ("int break;", "E105"),
    ]);
    NOME.reports("int #a; int a;", "W007 E203");
}

#[test]
fn what_it_does_not_have() {
    NOME.prints("", "");
    NOME.rejects(&[
        ("// no", "E008"),
        ("/* no */", "E008"),
        ("int #a = 5 % 2;", "E107"),
        ("int #a = 2.5;", "E107"),
        ("char #a = \"a\";", "E107"),
        ("int #v[2];", "E107"),
        ("int #a, #b;", "E107"),
        ("{ }", "E101"),
        (";", "E101"),
        ("int #a = +1;", "E101"),
        ("int #a; #a = #a = 1;", "E101"),
        ("int #a\n", "E102"),
        ("while (false): printf(1);", "E101"),
    ]);
}

#[test]
fn nothing_converts_but_a_digit_beside_a_logical_operator() {
    NOME.prints(
        "printf(1 and 0); printf(0 or 1); printf(1 xor 0 xor 1); printf(not 0);",
        "falsetruefalsetrue",
    );
    for wrong in
        ["2 and true", "(1) or true", "true xor 2", "not -1", "'a' < 'b'", "'a' + 1", "1 == true"]
    {
        NOME.rejects(&[(&format!("printf({wrong});"), "E302")]);
    }
    NOME.rejects(&[("bool #b = 1;", "E301"), ("if (1) { }", "E303")]);
}

#[test]
fn xor_evaluates_both_sides() {
    NOME.fails("printf(true xor 1 / 0 == 1);", "", "R002");
}

#[test]
fn for_is_as_in_c() {
    NOME.prints(
        "int #i; for (#i = 5; #i < 7; #i = #i + 1;) { int #i = 0; printf(#i); } printf(#i);",
        "007",
    );
    NOME.reads("for (int #n = read(); #n != 0; #n = read()) { printf(#n); }", "3 4 0", "34");
    NOME.rejects(&[
        ("for (int #i; #i < 1; #i = #j) { int #j; }", "E201"),
        ("for (int #i; #i < 1; int #j) { }", "E101"),
        ("for (; true; ) { }", "E101"),
    ]);
}

#[test]
fn switch_runs_the_first_match() {
    let cases =
        "case ((-1)): #n = 2; case 2: printf(2); break; case #n: printf(3); case 3 > 0: printf(4);";
    for (subject, printed) in [("-1", ""), ("2", "2"), ("7", "3")] {
        NOME.prints(&format!("int #n = {subject}; switch (#n) {{ {cases} }}"), printed);
    }
    NOME.prints("bool #b; bool #c; switch (#b) { case true: case #c: printf(1); }", "1");
    NOME.rejects(&[
        ("int #n; switch (#n) { }", "E101"),
        ("int #n; switch (#n + 1) { case 1: }", "E101"),
        ("int #n; switch (#n) { case 1: break; printf(1); }", "E101"),
        ("int #n; switch (#n) { case 1: if (true) { break; } }", "E107"),
        ("int #n; switch (#n) { case 1: default: }", "E107"),
        ("int #n; switch (#n) { case true: }", "E301"),
        ("int #n; bool #b; switch (#n) { case (#b): }", "E301"),
        ("int #n; switch (#n) { case 1 + 1: }", "E303"),
        ("int #n; switch (#n) { case 1: int #t; case 2: #t = 1; }", "E201"),
    ]);
}

#[test]
fn printf_and_read() {
    NOME.prints(
        "char #c = 'x'; printf(\"#c\"); printf(\"#c%d\"); printf(\"c\"); printf(\"#d\");",
        "x#c%dc#d",
    );
    NOME.reads(
        "read(); char #c = read(); bool #b = read(); printf(#c); printf(#b);",
        "skip x1",
        "xtrue",
    );
    NOME.rejects(&[
        ("int #n = read() + 1;", "E101"),
        ("printf(read());", "E101"),
        ("int #n; read(#n);", "E101"),
    ]);
}
