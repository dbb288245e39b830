//! What a module is made of. `programs.rs` and `differential.rs` test what it does.

use harness::engines::Job;
use harness::prebuilt;
use polyc::BuildOptions;
use wasmparser::{Parser, Payload};

fn module(source: &str) -> polyc::Wasm {
    Job::new("test.pog", source).check().unwrap().wasm(&BuildOptions::new()).unwrap()
}

#[test]
fn the_prebuilt_runtime_is_as_new_as_its_sources() {
    let built_from = std::fs::read_to_string(prebuilt::fingerprint_path()).unwrap_or_default();
    assert!(
        built_from == prebuilt::fingerprint(),
        "runtime/src has changed: run `cargo xtask wasm-runtime`, and commit what it writes"
    );
}

#[test]
fn the_prebuilt_runtime_names_no_folder_of_the_machine_that_built_it() {
    let text =
        String::from_utf8_lossy(&std::fs::read(prebuilt::module_path()).unwrap()).into_owned();
    for folder in ["/home/", "/root/", "/usr/", "/tmp/", "/Users/", ".cargo", ".rustup", "/target/"]
    {
        assert!(!text.contains(folder), "{folder}");
    }
}

#[test]
fn hello_world_is_small_and_imports_only_wasi() {
    let wasm = module(r#"print("Olá, mundo\n");"#);
    assert!(wasm.bytes().len() < 80_000, "{} bytes", wasm.bytes().len());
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
