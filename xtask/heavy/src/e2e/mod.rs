//! `cargo xtask e2e`: `polyc` with the real tools that its users have.

mod debugger;
mod editors;
mod hosts;
mod memory;
mod node;
mod packaging;
mod page;
mod playground;
mod python;
mod shells;
mod translated;
pub(crate) mod windows;

use std::path::Path;
use std::time::Instant;

use xtask::Outcome;
use xtask::shell::{debug_polyc, release_polyc};

/// Takes the path of `polyc`.
type Check = fn(&Path) -> Outcome;

const CHECKS: &[(&str, Check)] = &[
    ("gdb", debugger::check),
    ("valgrind", memory::check),
    ("node", node::check),
    ("python", python::check),
    ("page", page::check),
    ("playground", playground::in_chromium),
    ("firefox", playground::in_firefox),
    ("compiled", playground::compiled),
    ("portugol", playground::with_portugol),
    ("shells", shells::check),
    ("neovim", editors::neovim),
    ("vsix", editors::extension),
    ("chroot", hosts::static_binary_needs_nothing),
    ("hosts", hosts::others_compile),
    ("windows", windows::check),
    ("translated", translated::check),
    ("package", packaging::crates_verify),
    ("install", packaging::installs_from_git),
    ("dependent", packaging::outside_project_builds),
];

pub(crate) fn run(arguments: &[&str]) -> Outcome {
    let (polyc, names) = match arguments {
        ["--debug", names @ ..] => (debug_polyc()?, names),
        names => (release_polyc()?, names),
    };
    let mut failed = Vec::new();
    for (name, check) in xtask::chosen(CHECKS, names)? {
        let start = Instant::now();
        match check(&polyc) {
            Ok(()) => println!("{name}: ok, in {} s", start.elapsed().as_secs()),
            Err(error) => {
                println!("{name}: {error}");
                failed.push(name);
            }
        }
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(", ")).into()) }
}

/// Checks that `text` has each of `parts`, in this order.
fn expect_in_order(text: &str, parts: &[&str]) -> Outcome {
    let mut rest = text;
    for part in parts {
        rest = rest
            .split_once(part)
            .ok_or_else(|| format!("no {part:?} where it belongs in:\n{text}"))?
            .1;
    }
    Ok(())
}
