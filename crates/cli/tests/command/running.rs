//! Run-time errors, in each engine that the command has.

use serde_json::{Value, json};

use crate::{Folder, engines};

#[test]
fn a_run_time_error_shows_its_place_in_the_language_of_whoever_runs_it() {
    let folder =
        Folder::with(&[("a.pog", "print(\"antes\");\nint[2] a;\n\tprint('é'); a[5] = 1;\n")]);
    for engine in engines(&folder, "a.pog") {
        let ended = folder.run(&engine);
        assert_eq!((ended.status, ended.stdout.as_str()), (70, "antesé"));
        assert!(ended.stderr.starts_with(
            "run-time error[R001]: index 5 is out of range for an array of length 2\n --> a.pog:3:"
        ));
        assert!(
            folder
                .run(&format!("LANG=pt_BR.UTF-8 {engine}"))
                .stderr
                .starts_with("erro de execução[R001]: o índice 5")
        );
    }
    assert!(
        folder
            .run("polyc --locale pt-BR a.pog && LC_ALL=C ./a")
            .stderr
            .starts_with("erro de execução")
    );
}

#[test]
fn overflow_is_an_error_only_when_asked() {
    let folder = Folder::with(&[("a.pog", "int n = 2147483647; print(n + 1);")]);
    assert_eq!(folder.output("polyc run a.pog"), "-2147483648");
    for line in ["polyc run --check-overflow a.pog", "polyc --check-overflow a.pog && ./a"] {
        assert!(folder.run(line).stderr.contains("integer overflow: 2147483647 + 1"));
    }
}

#[test]
fn only_a_named_processor_gets_newer_instructions() {
    let folder = Folder::with(&[(
        "a.ng",
        "fn i32 main() { f64 x; read(x); printf(\"%.1f\", x * x); return 0; }",
    )]);
    let has_avx =
        |option: &str| folder.output(&format!("polyc --emit asm {option} a.ng")).contains("vmulsd");
    assert!(!has_avx("") && !has_avx("--target-cpu x86-64-v2"));
    assert!(has_avx("--target-cpu x86-64-v3"));
    assert_eq!(folder.output("polyc --target-cpu native a.ng && echo 1.5 | ./a"), "2.2");
    folder.refuses("polyc --target-cpu native --target wasm32-wasip1 a.ng", 2, "--target-cpu");
    folder.refuses("polyc --target-cpu pentium a.ng", 2, "x86-64-v3");
}

/// The last line of standard error, all of which must be JSON, after a run that fails.
#[track_caller]
fn json_error(folder: &Folder, arguments: &str) -> Value {
    let ended = folder.run(&format!("polyc run --message-format json {arguments}"));
    assert_eq!(ended.status, 70, "{arguments}: {ended:?}");
    let parse = |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{ended:?}"));
    ended.stderr.lines().map(parse).collect::<Vec<Value>>().pop().unwrap()
}

#[test]
fn a_run_time_error_is_the_same_json_in_every_engine() {
    let folder = Folder::with(&[
        ("a.pog", "fn f(int i) {\r\n  int[2] v; print(\"é\"); print(v[i]);\r\n}\r\nf(5);"),
        ("b.val", "function init(): void { var s: string; var n: int; input(s, n); }"),
        ("input", "Ana Maria 7"),
    ]);
    for engine in ["-O2", "-O0", "--interpret", "--interpret -O2", "--max-steps 1000"] {
        assert_eq!(
            json_error(&folder, &format!("a.pog {engine}")),
            json!({
                "severity": "error", "code": "R001", "file": "a.pog", "encoding": "utf-8",
                "message": "index 5 is out of range for an array of length 2",
                "line": 2, "column": 32, "end_line": 2, "end_column": 35,
                "byte_start": 47, "byte_end": 50,
                "label": null, "related": [], "hints": [], "notes": [], "replacements": [],
                "calls": [{ "function": "f", "file": "a.pog", "line": 4, "times": 1 }],
                "has_more_calls": false,
            }),
            "{engine}"
        );
        let hinted = json_error(&folder, &format!("b.val {engine} --locale pt-BR < input"));
        assert!(hinted["hints"][0].as_str().unwrap().contains("palavra"), "{hinted}");
        assert_eq!(
            json_error(&folder, &format!("a.pog {engine} > /dev/full"))["severity"],
            "error"
        );
    }
}

#[test]
fn each_test_programs_error_has_one_place_in_both_engines() {
    let mut failing = 0;
    for case in harness::corpus::cases() {
        let expected = std::fs::read(case.path.with_extension("expected")).unwrap_or_default();
        let expected = String::from_utf8_lossy(&expected);
        // How much memory and stack there is differs between engines.
        if !expected.contains("error[R") || expected.contains("R005") || expected.contains("R006") {
            continue;
        }
        let (job, folder) = (case.job(), Folder::with(&[]));
        std::fs::write(folder.path(&job.name), &job.file).unwrap();
        std::fs::write(folder.path("input"), &job.input).unwrap();
        let checks = if job.checks_overflow { "--check-overflow" } else { "" };
        let error =
            |engine| json_error(&folder, &format!("{} {checks} {engine} < input", job.name));
        assert_eq!(error("-O2"), error("--interpret"), "{}", case.name());
        failing += 1;
    }
    assert!(failing > 20, "{failing}");
}

#[test]
fn a_limit_and_a_stack_overflow_are_json_too() {
    let folder =
        Folder::with(&[("a.pog", "while true { }"), ("b.pog", "fn f() { f(); print(1); }\nf();")]);
    let stopped = json_error(&folder, "a.pog --max-steps 10");
    assert_eq!((&stopped["code"], &stopped["calls"]), (&json!("R012"), &json!([])));
    let overflowed = json_error(&folder, "b.pog");
    assert_eq!(
        (&overflowed["code"], &overflowed["calls"][0]["times"]),
        (&json!("R005"), &json!(null))
    );
}
