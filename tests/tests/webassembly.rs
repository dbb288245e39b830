//! What a module is made of, and how it meets its host. `programs.rs` tests what it computes.

use harness::engines::{Job, Run, resumable_module};
use harness::prebuilt;
use harness::wasi::Host;
use polyc::BuildOptions;
use wasmparser::{Parser, Payload};

// WASI's error numbers, file types and rights.
const TRY_AGAIN: u32 = 6;
const NO_SPACE: u32 = 51;
const CLOSED_PIPE: u32 = 64;
const DEVICE: u8 = 2;
const FILE: u8 = 4;
const MAY_SEEK: u64 = 1 << 2;

fn module(source: &str) -> polyc::Wasm {
    Job::new("test.pog", source).check().unwrap().wasm(&BuildOptions::new()).unwrap()
}

#[test]
fn the_prebuilt_runtime_is_of_these_sources_and_names_no_folder() {
    prebuilt::assert_is_current(&prebuilt::module_path(), "wasm-runtime");
}

#[test]
fn hello_world_is_small_and_imports_only_wasi() {
    let wasm = module(r#"print("Olá, mundo\n");"#);
    assert!(wasm.bytes().len() < 90_000, "{} bytes", wasm.bytes().len());
    let mut modules = Vec::new();
    for payload in Parser::new(0).parse_all(wasm.bytes()) {
        if let Payload::ImportSection(imports) = payload.unwrap() {
            modules.extend(imports.into_imports().map(|import| import.unwrap().module));
        }
    }
    modules.dedup();
    assert_eq!(modules, ["wasi_snapshot_preview1"]);
}

#[test]
fn functions_keep_their_names() {
    let text = module("fn area(int r) -> int { return r * r; } print(area(2));").text().unwrap();
    assert!(text.contains("(func $area ") && text.contains("call $area"));
}

#[test]
fn a_function_beyond_the_hosts_limits_is_refused() {
    let source: String = (0..50_001).map(|number| format!("int v{number};\n")).collect();
    let error =
        Job::new("test.pog", source).check().unwrap().wasm(&BuildOptions::new()).unwrap_err();
    assert_eq!(error.code().as_str(), "E808");
}

#[test]
fn a_module_waits_for_a_busy_stream_and_words_a_failed_one() {
    let wasm = module("print(1);");
    let mut host = Host::default();
    host.write_errors = [TRY_AGAIN, TRY_AGAIN].into();
    assert_eq!((host.run(wasm.bytes()).unwrap().stdout.as_str(), host.waits), ("1", 2));
    host.write_errors = [CLOSED_PIPE, NO_SPACE].into();
    assert_eq!(host.run(wasm.bytes()).unwrap().status, 0);
    let stderr = host.run(wasm.bytes()).unwrap().stderr;
    assert!(stderr.ends_with("cannot write the output: No space left on device\n"), "{stderr}");
}

#[test]
fn only_a_device_that_cannot_seek_is_a_terminal() {
    let wasm = module("print(1); print(2);");
    for (kind, writes) in [((DEVICE, 0), 2), ((DEVICE, MAY_SEEK), 1), ((FILE, 0), 1)] {
        let mut host = Host::default();
        host.output_kind = kind;
        host.run(wasm.bytes()).unwrap();
        assert_eq!(host.writes, writes, "{kind:?}");
    }
}

#[test]
fn small_strings_that_fill_the_hosts_memory_get_a_message_and_a_line() {
    let source = "function init(): void { var a: string[]; var i: int; a[50000] = \"\";
        while true { a[i] = \"s\" + i; i = i + 1; } }";
    let wasm = Job::new("a.val", source).check().unwrap().wasm(&BuildOptions::new()).unwrap();
    let mut host = Host::default();
    host.limit_memory(1 << 20);
    let stderr = host.run(wasm.bytes()).unwrap().stderr;
    assert!(stderr.contains("[R006]: out of memory") && stderr.contains("a.val:2:"), "{stderr}");
}

/// Runs a neo-gorm program as the playground's kind of module.
fn resumed(source: &str, input: &str) -> (Run, Host) {
    let mir = Job::new("a.ng", source).check().unwrap().optimise();
    let mut host = Host::default();
    (host.run_resumable(&resumable_module(&mir).unwrap(), input.as_bytes()).unwrap(), host)
}

#[test]
fn a_resumable_module_waits_only_when_it_has_no_value_to_read() {
    let source =
        r#"fn i32 main() { i32 a, b, c; read(a, b, c); printf("%d", a + b + c); return 0; }"#;
    for (input, waits) in [("1 2 3\n", 1), ("1\n \n2 3\n", 3), ("\u{FEFF}\n1 2\n3", 3)] {
        let (run, host) = resumed(source, input);
        assert_eq!((run.stdout.as_str(), host.waits), ("6", waits), "{input:?}");
    }
    assert!(resumed(source, "1\n").0.stderr.contains("[R004]"));
}

#[test]
fn a_resumable_module_suspends_in_every_kind_of_long_work() {
    let works = [
        "while (n > 0) { sum = sum + n; n = n - 1; }",
        "for (i32 i : 0, n) { sum = sum + i; }",
        "for (i32 i : 0, n) { sum = sum + 7 / (i + 1); }",
        "sum = depth(n);",
    ];
    for work in works {
        let source = format!(
            "fn i32 depth(i32 n) {{ if (n == 0) {{ return 0; }} return 7 / n + depth(n - 1); }}
            fn i32 main() {{ i32 n, sum; read(n); {work} return sum; }}"
        );
        let suspensions = |input| resumed(&source, input).1.suspensions;
        assert!(suspensions("20000\n") > suspensions("20\n") + 100, "{work}");
    }
}

#[test]
fn a_vector_loop_that_is_resumed_runs_each_iteration_once() {
    let source = r#"fn i32 main() {
        i32 rounds, sum;
        read(rounds);
        for (i32 n : 0, rounds) { for (i32 i : 0, n) { sum = sum + i; } }
        printf("%d", sum);
        return 0;
    }"#;
    assert_eq!(resumed(source, "300\n").0.stdout, (300 * 299 * 298 / 6).to_string());
}

#[test]
fn a_resumable_module_recurses_far_deeper_than_its_host() {
    let source = "fn i32 sum(i32 n) { if (n == 0) { return 0; } return sum(n - 1) / 2 + 3; }
        fn i32 main() { i32 n; read(n); return sum(n); }";
    let mir = Job::new("a.ng", source).check().unwrap();
    let mut host = Host::default();
    host.max_depth = Some(1100);
    let run = host.run_resumable(&resumable_module(&mir).unwrap(), b"500000\n").unwrap();
    assert_eq!(run.status, 5);
}
