//! Warnings, refusals and steps: each where it is due, and nowhere else.

use polyc::diagnostics::explanations;
use polyc::languages::writer;
use polyc::{Color, Compiler, Diagnostic, Locale, Source};

use crate::translate;

/// Each code, with the text that it points at.
fn reported(from: &str, to: &str, program: &str) -> Vec<String> {
    let found = translate(from, to, program)
        .map_or_else(|rejected| rejected.diagnostics().to_vec(), |done| done.warnings);
    found.iter().map(|each| format!("{} {}", each.code, &program[each.span.range()])).collect()
}

#[test]
fn a_warning_is_given_only_where_results_can_differ() {
    let cases: [(&str, &str, &str, &[&str]); 12] = [
        ("cgv", "nome", "int n get(n) put(n)", &["T001 get(n)"]),
        ("nome", "cgv", "int #n = read(); printf(#n / 2);", &[]),
        (
            "nome",
            "cgv",
            "int #n = read(); for (int #i = 0; #i < #n; #i = #i + 1) { printf(#i); }",
            &[],
        ),
        ("nome", "cgv", "int #n = read(); printf(#n + 1);", &["T001 +"]),
        ("cgv", "nome", "int f = 1 do_it_again_until(i, 1, 13, 1) { f = f * i } put(f)", &[]),
        (
            "cgv",
            "nome",
            "int f = 1 do_it_again_until(i, 1, 14, 1) { f = f * i } put(f)",
            &["T001 *"],
        ),
        ("nome", "val", "int #n = read(); printf(#n);", &["T003 printf(#n);"]),
        (
            "nome",
            "val",
            "int #n = read(); while (#n > 0) { printf(#n); #n = #n - 1; } printf(\"\\n\");",
            &[],
        ),
        ("pog", "val", "for i in 1..=4 { print(i); if i % 2 == 0 { print('\\n'); } }", &[]),
        ("pog", "cgv", "fn main() -> int { return 256; }", &[]),
        (
            "cgv",
            "val",
            "byte c get(c) doif(c >= '0' && c <= '9') { put((c - '0') * 2) } put(10b)",
            &[],
        ),
        ("cgv", "nome", "byte c get(c) c = 'A' do_it_again(c < 'F') { put(c) c = c + 1b }", &[]),
    ];
    for (from, to, program, expected) in cases {
        assert_eq!(reported(from, to, program), expected, "{program}");
    }
}

#[test]
fn a_refusal_names_each_missing_feature_with_its_places() {
    let program = "fn f(int n) { if n > 0 { f(n - 1); } } int[2] a; int[3] b; print(0.5f); f(2);";
    assert_eq!(
        reported("pog", "nome", program),
        ["T101 f(n - 1);", "T101 int[2] a;", "T101 print(0.5f);"]
    );
    let rejected = translate("pog", "nome", program).unwrap_err();
    let arrays = &rejected.diagnostics()[1];
    assert_eq!(arrays.message.get(Locale::English), "N.O.M.E has no arrays");
    assert_eq!(&program[arrays.related[0].span.range()], "int[3] b;");
}

#[test]
fn a_program_that_would_grow_without_bound_is_refused() {
    let repeated = |line: fn(usize, usize) -> String| (1..40).map(|n| line(n, n - 1)).collect();
    let calls: String = repeated(|n, last| format!("fn f{n}() {{ f{last}(); f{last}(); }}"));
    let program = format!("fn f0() {{ print(1); }} {calls} if false {{ f39(); }}");
    assert_eq!(reported("pog", "nome", &program), ["T102 "]);

    let sums = repeated(|n, last| format!("fn f{n}() -> int {{ return f{last}() + f{last}(); }}"));
    let program = format!("fn f0() -> int {{ return 1; }} {sums} if false {{ print(f39()); }}");
    assert_eq!(reported("pog", "nome", &program), ["T102 "]);

    let strings = repeated(|n, last| format!("var s{n}: string = s{last} + s{last};"));
    let program = format!(r#"function init(): void {{ var s0: string = "a"; {strings} }}"#);
    assert_eq!(reported("val", "nome", &program), ["T102 "]);
}

#[test]
fn a_prompt_stays_before_its_read() {
    let program = r#"fn i32 main() { i32 n; printf("Nota: "); read(n); printf("%d\n", n); }"#;
    assert_eq!(reported("ng", "val", program), [r#"T009 printf("Nota: ");"#]);
    let translation = translate("ng", "val", program).unwrap();
    assert!(translation.source.text().contains("print(\"Nota: \");\n    input(n);"));
}

#[test]
fn a_program_that_reads_nothing_gets_the_room_that_its_run_needs() {
    let program = r#"function init(): void {
        var v: int[]; var top: int; var n: int = 1;
        while n < 120000 { v[top] = n; top = top + 1; n = n + 1; }
        print("%d", v[top - 1]);
    }"#;
    let translation = translate("val", "ng", program).unwrap();
    assert_eq!(translation.warnings, []);
    assert!(translation.source.text().contains("i32 v[119999];"));
}

#[test]
fn a_print_that_is_written_in_another_way_has_steps() {
    let program = r#"function init(): void { var x: float = 0.5; print("x = " + x); }"#;
    let steps = translate("val", "ng", program).unwrap().steps;
    assert_eq!(
        steps.iter().map(|step| step.change.get(Locale::English)).collect::<Vec<_>>(),
        [
            "The values are printed without being joined.",
            "The decimals are asked for.",
            "The line end is written out."
        ]
    );
}

#[test]
fn each_example_of_the_catalogue_is_true() {
    let mut snapshot = String::new();
    for entry in explanations() {
        let code = entry.code;
        let Some(example) = entry.example else { continue };
        if example.target.is_empty() {
            continue;
        }
        let found = |program: &str| -> (Source, Vec<Diagnostic>) {
            let compiler = Compiler::new();
            let source = Source::new(format!("example.{}", example.extension), program);
            let mir =
                compiler.check(&source, compiler.language_of(source.name()).unwrap()).unwrap();
            let translated =
                mir.translate(writer(compiler.language(example.target).unwrap()).unwrap());
            (
                source,
                translated
                    .map_or_else(|rejected| rejected.diagnostics().to_vec(), |done| done.warnings),
            )
        };
        let (source, wrong) = found(example.wrong);
        assert_eq!(wrong.iter().map(|each| each.code).collect::<Vec<_>>(), [code]);
        assert_eq!(found(example.corrected).1, [], "{code}");
        snapshot.extend(
            Locale::ALL.map(|locale| wrong[0].render(&source, locale, Color::Never) + "\n"),
        );
    }
    harness::assert_matches_file(
        &harness::root().join("tests/snapshots/translation-warnings.txt"),
        &snapshot,
    );
}

#[test]
fn each_step_has_its_reason_and_its_place() {
    let program = "let n = 7; print(n % 2);";
    let translation = translate("pog", "nome", program).unwrap();
    let [step] = &translation.steps[..] else { panic!("{:?}", translation.steps) };
    assert_eq!(
        Locale::ALL.map(|locale| step.difference.get(locale)),
        ["N.O.M.E has no `%`.", "N.O.M.E não tem `%`."]
    );
    assert_eq!(&program[step.places[0].range()], "%");
    let linked = translation
        .links
        .iter()
        .map(|link| (&program[link.original.range()], translation.source.slice(link.translated)));
    assert_eq!(
        linked.collect::<Vec<_>>(),
        [("let n = 7;", "int #n = 7;"), ("print(n % 2);", "printf(#n - #n / 2 * 2);")]
    );
}
