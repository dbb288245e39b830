//! The command and its programs under `ulimit`.

use crate::{Folder, HELLO, engines};

const DEEP: &str = "fn depth(int n) -> int { if n == 0 { return 0; } return depth(n - 1) + 1; }
print(depth(100000));";

/// The shell's commands for each kind of limit on memory.
fn ulimits(megabytes: &[u32]) -> impl Iterator<Item = String> {
    let both = |size: &u32| ["-v", "-d"].map(|kind| format!("ulimit {kind} {}", size << 10));
    megabytes.iter().flat_map(both)
}

#[test]
fn programs_run_under_every_limit_from_128_mb() {
    let folder = Folder::with(&[("a.pog", DEEP)]);
    let engines = engines(&folder, "a.pog");
    // An allocator that reserves a round size fails just above it.
    for limit in ulimits(&[128, 160, 195, 230, 256, 330, 512, 600, 1075, 1130, 1172, 2150]) {
        for engine in &engines {
            assert_eq!(folder.output(&format!("{limit}; {engine}")), "100000");
        }
    }
}

#[test]
fn every_command_works_in_128_mb() {
    // Enough functions to be compiled on several threads, where there is no limit.
    let many: String = (0..300)
        .map(|k| format!("fn f{k}(int n) -> int {{ return n * n + n / 3 - {k}; }}\n"))
        .collect();
    let folder = Folder::with(&[("a.val", HELLO), ("many.pog", &(many + "print(f7(3));"))]);
    let commands = [
        "--version",
        "check a.val",
        "a.val -o a && ./a",
        "-g a.val -o a && ./a",
        "run -O0 many.pog",
        "--lib a.val && cat a.h",
        "--target wasm32-wasip1 a.val -o - | cksum",
        "trace a.val",
        "compare --topic scope",
        "explain R006",
    ];
    for command in commands {
        let unlimited = folder.output(&format!("polyc {command}"));
        for limit in ulimits(&[128]) {
            assert_eq!(folder.output(&format!("{limit}; polyc {command}")), unlimited);
        }
    }
}

#[test]
fn the_compiler_says_in_one_line_that_it_is_out_of_memory() {
    let folder = Folder::with(&[("a.val", HELLO), ("huge.pog", &"print(1);".repeat(3_000_000))]);
    for limit in ulimits(&[128]) {
        folder.refuses(&format!("{limit}; polyc huge.pog"), 1, "[E809]: polyc ran out of memory");
    }
    let starved = "ulimit -d 8000; polyc";
    folder.refuses(&format!("{starved} run a.val"), 1, "[E809]: polyc ran out of memory");
    let ended = folder.run(&format!("{starved} check --message-format json a.val"));
    assert_eq!(ended.json()["code"], "E809");
}

#[test]
fn a_program_that_fills_its_memory_gets_a_message_and_a_line() {
    let programs = [
        ("R006", "var s: string = \"x\";\nwhile true { s = s + s; }"),
        ("R006", "var a: string[]; var i: int;\nwhile true { a[i] = \"s\" + i; i = i + 1; }"),
        ("R006", "var a: int[]; var i: int;\nwhile true { a[i] = 1; i = i + 1000; }"),
        ("R005", "\nfill(); print(\"depois\");"),
    ];
    for (code, body) in programs {
        let source = format!(
            "function fill(): void {{ {body} }}\nfunction init(): void {{ print(\"antes\"); fill(); }}"
        );
        let folder = Folder::with(&[("a.val", &source)]);
        for engine in engines(&folder, "a.val") {
            for limit in ulimits(&[128]) {
                let ended = folder.run(&format!("{limit}; {engine}"));
                assert!(
                    (ended.status, ended.stdout.as_str()) == (70, "antes\n")
                        && ended.stderr.contains(&format!("[{code}]: "))
                        && ended.stderr.contains("a.val:2:"),
                    "{limit}; {engine}: {ended:?}"
                );
            }
        }
    }
}

#[test]
fn a_freed_array_makes_room_for_the_next() {
    let twice = "fn i32 main() { i32 n; read(n); { char a[n]; } { char b[n]; } printf(\"ok\"); }";
    let folder = Folder::with(&[("a.ng", twice)]);
    let line = "polyc -O0 a.ng && ulimit -v 1500000 && echo 900000000 | ./a";
    assert_eq!(folder.output(line), "ok");
}

#[test]
fn a_length_beyond_any_memory_is_reported_exactly() {
    let folder = Folder::with(&[("a.ng", "fn i32 main() { i64 v[4611686018427387904]; }")]);
    for engine in engines(&folder, "a.ng") {
        let stderr = folder.run(&engine).stderr;
        assert!(stderr.contains("no room for 36893488147419103232 bytes"), "{engine}");
    }
}

#[test]
fn deep_recursion_does_not_depend_on_the_shells_stack() {
    let folder = Folder::with(&[("a.pog", DEEP)]);
    for engine in engines(&folder, "a.pog") {
        assert_eq!(folder.output(&format!("ulimit -s 512; {engine}")), "100000");
    }
}
