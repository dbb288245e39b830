//! The workspace's chores: `cargo xtask TASK`.

use std::path::Path;
use std::process::ExitCode;

use xtask::{Outcome, USAGE, dist, playground, programs, shell};

fn main() -> ExitCode {
    xtask::main(run)
}

fn run(words: &[&str]) -> Outcome {
    match *words {
        ["dist", ref names @ ..] => dist::run(names),
        ["playground", module, page] => playground::build_around(module.as_ref(), page.as_ref()),
        ["programs", polyc] => programs::run(Path::new(polyc)),
        [
            "bench" | "e2e" | "fuzz" | "translations" | "vsix" | "wasm-runtime" | "windows-runtime",
            ..,
        ] => {
            // It has said why, if it failed.
            let status = shell::heavy_chore().args(words).status()?;
            std::process::exit(status.code().unwrap_or(1))
        }
        _ => Err(USAGE.into()),
    }
}
