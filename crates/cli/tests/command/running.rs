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
