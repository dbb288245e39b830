//! The playground: `crates/playground` as a WebAssembly module, inside its `page/`.

use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::cross::Toolchain;
use crate::shell::{output, target_folder};

const TARGET: &str = "wasm32-unknown-unknown";
/// The most that a teacher should have to post.
const MAX_BYTES: u64 = 5_000_000;

/// One of the page's npm scripts, with its packages installed.
pub fn script(name: &str) -> Outcome<Command> {
    let npm = |arguments: &[&str]| {
        let mut npm = Command::new("npm");
        npm.args(arguments).current_dir(crate::root().join("crates/playground/page"));
        npm
    };
    output(&mut npm(&["install", "--silent", "--no-save"]))?;
    Ok(npm(&["run", "--silent", name, "--"]))
}

/// Writes polyc's own page at this path.
pub fn build(page: &Path) -> Outcome {
    build_around(&module("polyc-playground", &["module"])?, page)?;
    let size = page.metadata()?.len();
    if size > MAX_BYTES {
        return Err(format!("the playground has {size} bytes, more than {MAX_BYTES}").into());
    }
    Ok(())
}

/// Writes a page around any module that `polyc_playground::export!` has made.
pub fn build_around(module: &Path, page: &Path) -> Outcome {
    let bytes = fs::read(module).map_err(|cause| format!("{}: {cause}", module.display()))?;
    if !bytes.starts_with(b"\0asm") {
        return Err(format!("{} is not a WebAssembly module", module.display()).into());
    }
    // The script runs in the page's own folder.
    output(script("build")?.arg(path::absolute(module)?).arg(path::absolute(page)?))?;
    Ok(())
}

/// Builds a package of this workspace as a module, and gives its file.
pub fn module(package: &str, features: &[&str]) -> Outcome<PathBuf> {
    let toolchain = Toolchain::for_targets(&[TARGET])?;
    let folder = target_folder().join("cross");
    let mut flags = toolchain.lld_flags()?;
    // A panic's place would name the folders of this machine.
    let hide = |folder: PathBuf| format!("--remap-path-prefix={}=", folder.display());
    if let Some(home) = std::env::home_dir() {
        flags.push(hide(home));
    }
    flags.push(hide(crate::root()));
    let mut cargo = toolchain.cargo("rustc", &[TARGET], "std,panic_abort");
    cargo.args(["--quiet", "--locked", "--profile=playground", "--crate-type=cdylib"]);
    cargo.args(["--package", package, "--features", &features.join(",")]);
    cargo.env("CARGO_TARGET_DIR", &folder).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
    output(cargo.current_dir(crate::root()))?;
    Ok(folder.join(TARGET).join("playground").join(package.replace('-', "_") + ".wasm"))
}
