//! Run-time errors, in each engine that the command has.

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
