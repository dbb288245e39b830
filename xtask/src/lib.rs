//! The chores that only run other programs. They have no dependency, so they start at once on any
//! system. `heavy/` has those that use the compiler as a library.

pub mod cross;
pub mod dist;
pub mod playground;
pub mod programs;
pub mod shell;

use std::path::PathBuf;
use std::process::ExitCode;

/// What a chore gives, or why it failed.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Every chore.
pub const USAGE: &str = "\
cargo xtask bench [NAME...]                   time polyc beside other compilers
cargo xtask dist [FILE...]                    build the files of a release
cargo xtask e2e [--debug] [NAME...]           check polyc with gdb, valgrind, Node, Wine and more
cargo xtask fuzz engines [COUNT [SEED]]       run generated programs in every engine
cargo xtask fuzz frontends [COUNT [SEED]]     give each front end mutated programs
cargo xtask fuzz editor [COUNT [SEED]]        ask an editor's questions about mutated programs
cargo xtask fuzz translations [COUNT [SEED]]  send generated programs into every language
cargo xtask fuzz                              do all four
cargo xtask playground MODULE PAGE            build a playground around your own module
cargo xtask programs POLYC                    run the test programs with a polyc that is built
cargo xtask translations [FOLDER...]          send programs into every language, and count
cargo xtask vsix FILE                         pack the VS Code extension
cargo xtask wasm-runtime                      rebuild the runtime's WebAssembly module
cargo xtask windows-runtime                   rebuild the runtime's image for Windows";

/// Does the chore that the command line names, and prints its error.
pub fn main(run: fn(&[&str]) -> Outcome) -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    if let Err(error) = run(&words) {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// The workspace's folder.
pub fn root() -> PathBuf {
    let mut folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
    folder.pop();
    folder
}

/// The entries with these names, or all of them if there are no names.
pub fn chosen<'a, T: Copy>(all: &[(&'a str, T)], names: &[&str]) -> Outcome<Vec<(&'a str, T)>> {
    let known: Vec<_> = all.iter().map(|&(name, _)| name).collect();
    if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
        return Err(format!("there is no `{unknown}`; choose from {}", known.join(", ")).into());
    }
    Ok(all.iter().copied().filter(|(name, _)| names.is_empty() || names.contains(name)).collect())
}
