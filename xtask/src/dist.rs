//! `cargo xtask dist`: the files that a teacher hands out.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Outcome;
use crate::cross::Toolchain;
use crate::shell::{cargo, output, release_polyc, target_folder};

/// Builds a file, and gives its path in `target/dist/`.
type Build = fn() -> Outcome<PathBuf>;

const FILES: &[(&str, Build)] = &[
    ("polyc", linux),
    ("polyc.exe", windows),
    ("polyc.vsix", extension),
    ("playground.html", playground),
];
const WINDOWS: &str = "x86_64-pc-windows-gnu";
/// For `cargo rustc`, whose last options reach only the command, so that its dependencies are
/// those of any release build.
const STRIPPED: [&str; 8] = [
    "--quiet",
    "--release",
    "--locked",
    "--package=polyc-cli",
    "--bin=polyc",
    "--",
    "-C",
    "strip=symbols",
];

pub(crate) fn run(names: &[&str]) -> Outcome {
    for (_, build) in crate::chosen(FILES, names)? {
        let path = build()?;
        println!("{}: {} bytes", path.display(), fs::metadata(&path)?.len());
    }
    Ok(())
}

/// A static binary, for any x86-64 Linux.
pub(crate) fn linux() -> Outcome<PathBuf> {
    let mut cargo = cargo();
    cargo.arg("rustc").args(STRIPPED);
    cargo.args(["-Ctarget-feature=+crt-static", "-Crelocation-model=static"]);
    output(cargo.current_dir(harness::root()))?;
    let path = publish(&target_folder().join("release"), "polyc")?;
    // It has taken the place of the usual build, which this puts back.
    release_polyc().map(|_| path)
}

/// A program that needs only the DLLs of Windows 10. It is linked by mingw-w64.
pub(crate) fn windows() -> Outcome<PathBuf> {
    let folder = target_folder().join("cross");
    let mut cargo =
        Toolchain::for_targets(&[WINDOWS])?.cargo("rustc", &[WINDOWS], "std,panic_abort");
    // Without a time in its header, the file is the same on every build.
    cargo.args(STRIPPED).arg("-Clink-arg=-Wl,--no-insert-timestamp");
    output(cargo.current_dir(harness::root()).env("CARGO_TARGET_DIR", &folder))?;
    publish(&folder.join(WINDOWS).join("release"), "polyc.exe")
}

/// The VS Code extension. It is packed by npm's tools.
pub(crate) fn extension() -> Outcome<PathBuf> {
    let path = destination("polyc.vsix")?;
    crate::vscode::package(&path).map(|()| path)
}

/// The whole compiler in one web page.
pub(crate) fn playground() -> Outcome<PathBuf> {
    let path = destination("playground.html")?;
    crate::playground::build(&path).map(|()| path)
}

fn publish(from: &Path, name: &str) -> Outcome<PathBuf> {
    let path = destination(name)?;
    fs::copy(from.join(name), &path)?;
    Ok(path)
}

fn destination(name: &str) -> Outcome<PathBuf> {
    let folder = target_folder().join("dist");
    fs::create_dir_all(&folder)?;
    Ok(folder.join(name))
}
