//! The chores that use the compiler as a library. `cargo xtask` hands them to this program.

mod bench;
mod e2e;
mod fuzz_engines;
mod fuzz_frontends;
mod prebuilt;
mod translations;
mod vscode;

use std::process::ExitCode;

use xtask::{Outcome, USAGE};

fn main() -> ExitCode {
    xtask::main(run)
}

fn run(words: &[&str]) -> Outcome {
    match *words {
        ["bench", ref names @ ..] => bench::run(names),
        ["e2e", ref names @ ..] => e2e::run(names),
        ["fuzz", "engines", ref rest @ ..] => fuzz_engines::run(rest),
        ["fuzz", "frontends", ref rest @ ..] => fuzz_frontends::compile(rest),
        ["fuzz", "editor", ref rest @ ..] => fuzz_frontends::edit(rest),
        ["fuzz", "translations", ref rest @ ..] => translations::of_generated(rest),
        ["fuzz"] => {
            fuzz_engines::run(&[])?;
            fuzz_frontends::compile(&[])?;
            fuzz_frontends::edit(&[])?;
            translations::of_generated(&[])
        }
        ["translations", ref folders @ ..] => translations::of_files(folders),
        ["vsix", file] => vscode::package(&std::path::absolute(file)?),
        ["wasm-runtime"] => prebuilt::rebuild_module(),
        ["windows-runtime"] => prebuilt::rebuild_windows_image(),
        _ => Err(USAGE.into()),
    }
}

/// Reads `[COUNT [FIRST_SEED]]`.
fn count_and_seed(arguments: &[&str], default_count: u64) -> Outcome<(u64, u64)> {
    match arguments {
        [] => Ok((default_count, 0)),
        [count] => Ok((count.parse()?, 0)),
        [count, seed] => Ok((count.parse()?, seed.parse()?)),
        _ => Err(USAGE.into()),
    }
}
