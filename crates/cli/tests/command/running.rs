//! How a program meets its streams and its limits, in each engine that the command has.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::Folder;

/// The commands that run `file`.
fn engines(folder: &Folder, file: &str) -> [String; 3] {
    folder.output(&format!("polyc {file} -o program"));
    ["./program".to_owned(), format!("polyc run {file}"), format!("polyc run --interpret {file}")]
}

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
fn a_closed_pipe_ends_the_program_quietly_and_a_full_disk_does_not() {
    let folder = Folder::with(&[("a.pog", "while true { print(\"y\\n\"); }")]);
    for engine in engines(&folder, "a.pog") {
        assert_eq!(
            folder.output(&format!("{{ {engine}; echo $? > status; }} | head -1; cat status")),
            "y\n0\n"
        );
        folder.refuses(
            &format!("{engine} > /dev/full"),
            70,
            "cannot write the output: No space left on device",
        );
    }
}

#[test]
fn a_prompt_shows_before_the_program_waits() {
    let folder = Folder::with(&[("a.nome", "printf(\"n? \"); int #n = read(); printf(#n * 2);")]);
    for engine in engines(&folder, "a.nome") {
        let mut child =
            folder.command(&engine).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut prompt = [0; 3];
        child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
        child.stdin.take().unwrap().write_all(b"21\n").unwrap();
        assert_eq!((&prompt, &child.wait_with_output().unwrap().stdout[..]), (b"n? ", &b"42"[..]));
    }
}

#[test]
fn running_out_of_memory_is_a_run_time_error() {
    let doubling = "function init(): void {\n    var s: string = \"x\";\n    print(\"antes\");\n    while true { s = s + s; }\n}\n";
    let folder = Folder::with(&[
        ("a.val", doubling),
        ("huge.ng", "fn i32 main() { i64 v[4611686018427387904]; }"),
    ]);
    engines(&folder, "a.val");
    let ended = folder.run("ulimit -v 200000; ./program");
    assert!(
        ended.status == 70
            && ended.stdout == "antes\n"
            && ended.stderr.contains("[R006]")
            && ended.stderr.contains("a.val:4:"),
        "{ended:?}"
    );
    for engine in engines(&folder, "huge.ng") {
        assert!(
            folder.run(&engine).stderr.contains("no room for 36893488147419103232 bytes"),
            "{engine}"
        );
    }
}

#[test]
fn deep_recursion_does_not_depend_on_the_shells_stack() {
    let folder = Folder::with(&[(
        "a.pog",
        "fn depth(int n) -> int { if n == 0 { return 0; } return depth(n - 1) + 1; } print(depth(100000));",
    )]);
    for engine in engines(&folder, "a.pog") {
        assert_eq!(folder.output(&format!("ulimit -s 512; {engine}")), "100000");
    }
}

#[test]
fn a_word_may_be_longer_than_the_buffer() {
    let word = "é".repeat(100_000);
    let folder = Folder::with(&[
        ("a.ng", "fn i32 main() { str s; read(s, s); printf(s); }"),
        ("input", &format!("a {word}")),
    ]);
    for engine in engines(&folder, "a.ng") {
        assert!(folder.output(&format!("cat input | {engine}")) == word, "{engine}");
    }
}

#[test]
fn a_terminal_gets_prompts_whole_lines_and_colours() {
    let folder = Folder::with(&[
        ("terminal.c", include_str!("terminal.c")),
        ("asks.nome", "printf(\"n? \"); int #n = read(); printf(#n * 2);"),
        ("spins.nome", "printf(\"line\\n\"); printf(\"unfinished\"); while (true) { }"),
        ("bad.pog", "print(x);"),
    ]);
    folder.output("cc terminal.c -o terminal");
    for engine in engines(&folder, "asks.nome") {
        assert_eq!(folder.output(&format!("./terminal 'n? ' '21\n' '{engine}'")), "n? 21\r\n42");
    }
    for engine in engines(&folder, "spins.nome") {
        assert_eq!(folder.output(&format!("./terminal line '' 'exec {engine}'")), "line\r\n");
    }
    let is_coloured = |setting| {
        folder
            .output(&format!("TERM=xterm {setting} ./terminal never '' 'polyc check bad.pog'"))
            .contains('\x1b')
    };
    assert!(is_coloured("") && is_coloured("NO_COLOR=") && !is_coloured("NO_COLOR=1"));
}
