//! Rebuilds `crates/backend-wasm/runtime.wasm` from the runtime's sources.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::prebuilt;

use crate::Outcome;
use crate::shell::{output, target_folder};

const TARGET: &str = "wasm32-unknown-unknown";
/// Where Debian's `rust-web-src` puts the standard library.
const DEBIAN_LIBRARY: &str = "/usr/lib/rustlib/src/rust/library";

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
opt-level = "s"

[workspace]
"#;

pub(crate) fn rebuild() -> Outcome {
    // A copy in a project of its own names its files `src/…`, whatever folder this is.
    let project = target_folder().join("wasm-runtime");
    let _ = fs::remove_dir_all(project.join("src"));
    for (name, text) in prebuilt::sources() {
        let copy = project.join("src").join(name);
        fs::create_dir_all(copy.parent().unwrap_or(&project))?;
        fs::write(copy, text)?;
    }
    fs::write(project.join("Cargo.toml"), MANIFEST)?;

    let mut flags = ["--cfg=standalone", "-Aunexpected_cfgs", "-Clink-arg=-zstack-size=65536"]
        .map(String::from)
        .to_vec();
    let sysroot = PathBuf::from(output(Command::new("rustc").args(["--print", "sysroot"]))?.trim());
    let mut cargo = if sysroot.join("lib/rustlib").join(TARGET).is_dir() {
        Command::new("cargo")
    } else {
        debian_cargo(&sysroot, &mut flags)?
    };
    cargo.args(["build", "--release", "--target-dir=target", "--target", TARGET]);
    output(cargo.current_dir(&project).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))?;

    let module = fs::read(project.join("target").join(TARGET).join("release/runtime.wasm"))?;
    fs::write(prebuilt::module_path(), &module)?;
    fs::write(prebuilt::fingerprint_path(), prebuilt::fingerprint())?;
    println!("wrote {} bytes", module.len());
    Ok(())
}

/// Debian's compiler has no wasm32 library either, but it can build one from source.
fn debian_cargo(sysroot: &Path, flags: &mut Vec<String>) -> Outcome<Command> {
    if !Path::new(DEBIAN_LIBRARY).is_dir() {
        return Err(format!(
            "run `rustup target add {TARGET}`, or `apt install rustc-web cargo-web rust-web-src`"
        )
        .into());
    }
    let linker = sysroot.join("lib/rustlib/x86_64-unknown-linux-gnu/bin/rust-lld");
    flags.push(format!("-Clinker={}", linker.display()));
    // The library's own panics would name the folder that it is in.
    flags.push("-Zlocation-detail=none".to_owned());
    let mut cargo = Command::new("/usr/bin/cargo");
    // `cargo xtask` points this at rustup's libraries, which Debian's compiler must not load.
    cargo
        .env_remove("LD_LIBRARY_PATH")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .arg("-Zbuild-std=core,alloc");
    Ok(cargo)
}
