//! Rebuilds the two forms of the runtime that are committed: a WebAssembly module, and a DLL.

use std::fs;
use std::path::{Path, PathBuf};

use harness::prebuilt;
use xtask::Outcome;
use xtask::cross::Toolchain;
use xtask::shell::{output, target_folder};

const MANIFEST: &str = r#"
[package]
name = "runtime"
edition = "2024"

[lib]
crate-type = ["cdylib"]

[profile.release]
lto = true
codegen-units = 1
panic = "abort"
strip = true

[workspace]
"#;

pub(crate) fn rebuild_module() -> Outcome {
    let flags = ["-Clink-arg=-zstack-size=65536"];
    rebuild(&prebuilt::module_path(), "wasm32-unknown-unknown", &flags)
}

pub(crate) fn rebuild_windows_image() -> Outcome {
    let flags = [
        "--cfg=freestanding",
        // System V lets a leaf keep values below the stack pointer, and Windows does not.
        "-Cno-redzone=yes",
        "-Clinker=rust-lld",
        "-Clink-arg=/entry:__polyc_start",
        "-Clink-arg=/nodefaultlib",
        // The usual address of an executable, which polyc makes of this.
        "-Clink-arg=/base:0x140000000",
        "-Clink-arg=/debug:none",
        "-Clink-arg=/timestamp:0",
    ];
    // For this target rustc makes import libraries itself, so Rust's own linker is the only tool.
    rebuild(&prebuilt::windows_image_path(), "x86_64-pc-windows-msvc", &flags)
}

fn rebuild(destination: &Path, target: &str, own_flags: &[&str]) -> Outcome {
    let project = copy_of_runtime()?;
    let toolchain = Toolchain::for_targets(&[target])?;
    let mut flags = vec!["--cfg=standalone".to_owned(), "-Aunexpected_cfgs".to_owned()];
    flags.extend(own_flags.iter().map(ToString::to_string));
    flags.extend(toolchain.lld_flags()?);
    let mut cargo = toolchain.cargo("build", &[target], "core,alloc");
    cargo.args(["--release", "--target-dir=target"]);
    output(cargo.current_dir(&project).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))?;

    let folder = project.join("target").join(target).join("release");
    let bytes = fs::read(folder.join(destination.file_name().unwrap_or_default()))?;
    fs::write(destination, &bytes)?;
    fs::write(prebuilt::fingerprint_path(destination), prebuilt::fingerprint())?;
    println!("wrote {} bytes", bytes.len());
    Ok(())
}

/// Makes a project of the runtime alone, which names its files `src/…` whatever folder this is.
fn copy_of_runtime() -> Outcome<PathBuf> {
    let project = target_folder().join("prebuilt-runtime");
    let _ = fs::remove_dir_all(project.join("src"));
    for (name, text) in prebuilt::sources() {
        let copy = project.join("src").join(name);
        fs::create_dir_all(copy.parent().unwrap_or(&project))?;
        fs::write(copy, text)?;
    }
    fs::write(project.join("Cargo.toml"), MANIFEST)?;
    Ok(project)
}
