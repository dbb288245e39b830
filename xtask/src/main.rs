//! The workspace's chores: `cargo xtask TASK`.

mod fuzz_frontends;
mod shell;
mod wasm_runtime;

use std::process::ExitCode;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
cargo xtask wasm-runtime    rebuild the runtime's WebAssembly module
cargo xtask fuzz frontends [COUNT [SEED]]    give each front end mutated programs
";

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["fuzz", "frontends", ref rest @ ..] => fuzz_frontends::run(rest),
        ["wasm-runtime"] => wasm_runtime::rebuild(),
        _ => Err(USAGE.into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
