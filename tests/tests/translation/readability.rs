//! A translation reads as if it had been written by hand.

use harness::corpus;
use polyc::frontend::TokenClass;
use polyc::languages::{WRITERS, writer};
use polyc::{Language, Source};

use crate::translate;

#[test]
fn the_gallery_in_every_other_language() {
    let mut snapshot = String::new();
    let gallery = corpus::entries(&harness::root().join("crates/compare/gallery"));
    for (place, task) in gallery.into_iter().enumerate() {
        let versions = corpus::programs_in([task].into_iter());
        let case = &versions[place % versions.len()];
        let mir = case.job().check().unwrap();
        for &target in WRITERS.iter().filter(|target| target.name() != case.language.name()) {
            let text = mir
                .translate(target)
                .map_or_else(|rejected| rejected.to_string(), |done| done.source.text().into());
            snapshot += &format!("==== {} in {}\n{text}\n", mir.source().name(), target.title());
        }
    }
    harness::assert_matches_file(
        &harness::root().join("tests/snapshots/translations.txt"),
        &snapshot,
    );
}

fn tokens(language: &dyn Language, source: &Source, class: TokenClass) -> Vec<String> {
    let tokens = language.tokens(source).into_iter().filter(|token| token.class == class);
    tokens.map(|token| source.slice(token.span).trim_start_matches(['#', '/']).to_owned()).collect()
}

#[test]
fn a_program_comes_back_with_its_names_comments_and_loops() {
    for case in corpus::showpieces().iter().filter(|case| !case.name().contains("kernels")) {
        let mir = case.job().check().unwrap();
        let again = mir.translate(writer(case.language).unwrap()).unwrap();
        for class in [TokenClass::Name, TokenClass::Comment, TokenClass::Keyword] {
            let words = |source| {
                let mut words = tokens(case.language, source, class);
                // A case's `break` and a last `return` change nothing, and may come or go.
                words.retain(|word| word != "break" && word != "return");
                words
            };
            assert_eq!(words(mir.source()), words(&again.source), "{}", case.name());
        }
    }
}

#[test]
fn comments_go_into_every_language_that_has_them() {
    let program = "// Above.
fn twice(int n) -> int {
    // Inside.
    return 2 * n; // Beside.
}

print(twice(4));
// Below.
";
    for (to, language) in [("ng", 0), ("cgv", 1), ("val", 2)] {
        let found = tokens(
            WRITERS[language],
            &translate("pog", to, program).unwrap().source,
            TokenClass::Comment,
        );
        assert_eq!(found, [" Above.", " Inside.", " Beside.", " Below."], "{to}");
    }
}

#[test]
fn a_comment_stays_with_what_it_is_about() {
    let program = "fn area(int width, // in metres
        int height) -> int {
    return width * height;
} // end of area

if area(2, 3) > 9 {
    print(1);
}
// too small
else {
    print(0);
}
print(2);
";
    let text = translate("pog", "ng", program).unwrap().source.text().to_owned();
    for part in [
        "i32 height) { // in metres\n",
        "} // end of area\n",
        "} else {\n        // too small\n        printf(\"%d\", 0);",
    ] {
        assert!(text.contains(part), "no `{part}` in\n{text}");
    }
}

#[test]
fn each_idiom_is_the_one_that_a_student_would_write() {
    let nome = |line: &str| format!("int #a = read(); int #b = read(); {line}");
    let ng = |line: &str| format!("fn i32 main() {{ i32 a, b; read(a, b); {line} }}");
    let idioms = [
        ("ng", "nome", ng("a = a % b;"), "#a = #a - #a / #b * #b;"),
        ("nome", "val", nome("#a = #a - #a / #b * #b;"), "a = a % b;"),
        ("nome", "cgv", nome("if (#a != #b) { #a = 0; }"), "doif(!(a == b))"),
        ("ng", "val", ng("a = (a % b) * 2 + (a * b) % 3;"), "a = (a % b) * 2 + a * b % 3;"),
        (
            "ng",
            "val",
            ng("if (a > 0 || b > 0 && a > b) { a = -a; }"),
            "if a > 0 or (b > 0 and a > b) {",
        ),
        ("ng", "val", ng("for (i32 i : a, 0, -1) { b = i; }"), "while i > 0 {"),
        (
            "nome",
            "ng",
            nome("for (int #i = 1; #i <= #a; #i = #i + 1) { #b = #i; }"),
            "for (i32 i : 1, a + 1) {",
        ),
        ("ng", "val", ng("if (a < 0) { b = 1; } else if (a > 0) { b = 2; }"), "} else if a > 0 {"),
        (
            "ng",
            "val",
            ng("i32 v[a]; for (u64 i : 0, v^) { read(v[i]); }"),
            "var v: int[];\n    for i = 0, 1, a {\n        input(v[i]);",
        ),
        (
            "ng",
            "val",
            ng(r#"printf("Sum: "); a = a + b; printf("%d\n", a);"#),
            r#"print("Sum: %d", a);"#,
        ),
        (
            "ng",
            "val",
            ng(r#"while (a < b) { printf("%d ", a); a = a + 1; } printf("\n");"#),
            r#"line = line + a + " ";"#,
        ),
        (
            "ng",
            "val",
            ng(r#"printf("a: "); while (a < b) { printf("%d\n", a); a = a + 1; }"#),
            r#"var line: string = "a: ";"#,
        ),
        ("ng", "nome", ng(r#"printf("%4d", a);"#), "int #missing = 3;"),
        ("cgv", "val", "byte i = 1b put(i * 2)".into(), "var i: int = 1;"),
        ("ng", "val", ng("i32 var = a; i32 var_ = b;"), "var var2: int = a;"),
        (
            "cgv",
            "pog",
            "int a = 3 int odd = a - a / 2 * 2 == 1 doif(odd) { put(a ** 2) }".into(),
            "bool odd = a % 2 == 1;\nif odd {\n    print(a * a);",
        ),
        (
            "pog",
            "val",
            "fn f(int[] v) -> int { return v.len(); } print(f([1, 2]));".into(),
            "function f(v: int[], v_length: int): int {",
        ),
        (
            "val",
            "pog",
            "function init(): void { var s: string = \"a\"; s = s + 1; print(s); }".into(),
            "print(\"a\");\n    print(1);",
        ),
    ];
    for (from, to, program, idiom) in idioms {
        let translation = translate(from, to, &program).unwrap();
        assert!(
            translation.source.text().contains(idiom),
            "no `{idiom}` in\n{}",
            translation.source.text()
        );
    }
}
