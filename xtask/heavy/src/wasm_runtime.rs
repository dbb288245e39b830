//! Rebuilds `crates/backend-wasm/runtime.wasm` from the runtime's sources.

use std::fs;
use std::path::PathBuf;

use harness::prebuilt;
use xtask::Outcome;
use xtask::cross::Toolchain;
use xtask::shell::{output, target_folder};

const TARGET: &str = "wasm32-unknown-unknown";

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

/// Makes a project of the runtime alone, which names its files `src/…` whatever folder this is.
pub(crate) fn copy_of_runtime(folder: &str) -> Outcome<PathBuf> {
    let project = target_folder().join(folder);
    let _ = fs::remove_dir_all(project.join("src"));
    for (name, text) in prebuilt::sources() {
        let copy = project.join("src").join(name);
        fs::create_dir_all(copy.parent().unwrap_or(&project))?;
        fs::write(copy, text)?;
    }
    fs::write(project.join("Cargo.toml"), MANIFEST)?;
    Ok(project)
}

pub(crate) fn rebuild() -> Outcome {
    let project = copy_of_runtime("wasm-runtime")?;
    let mut flags = ["--cfg=standalone", "-Aunexpected_cfgs", "-Clink-arg=-zstack-size=65536"]
        .map(String::from)
        .to_vec();
    let toolchain = Toolchain::for_targets(&[TARGET])?;
    flags.extend(toolchain.wasm_flags()?);
    let mut cargo = toolchain.cargo("build", &[TARGET], "core,alloc");
    cargo.args(["--release", "--target-dir=target"]);
    output(cargo.current_dir(&project).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))?;

    let module = fs::read(project.join("target").join(TARGET).join("release/runtime.wasm"))?;
    fs::write(prebuilt::module_path(), &module)?;
    fs::write(prebuilt::fingerprint_path(), prebuilt::fingerprint())?;
    println!("wrote {} bytes", module.len());
    Ok(())
}
