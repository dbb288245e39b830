//! Rebuilds `crates/polyc/runtime.dll` from the runtime's sources.

use std::fs;

use harness::prebuilt;
use xtask::Outcome;
use xtask::cross::Toolchain;
use xtask::shell::output;

use crate::wasm_runtime::copy_of_runtime;

/// For this target rustc makes import libraries itself, so Rust's own linker is the only tool.
const TARGET: &str = "x86_64-pc-windows-msvc";

const LINKER_OPTIONS: [&str; 5] = [
    "/entry:__polyc_start",
    "/nodefaultlib",
    // The usual address of an executable, which polyc makes of this.
    "/base:0x140000000",
    "/debug:none",
    "/timestamp:0",
];

pub(crate) fn rebuild() -> Outcome {
    let project = copy_of_runtime("windows-runtime")?;
    let mut flags =
        ["--cfg=standalone", "--cfg=freestanding", "-Aunexpected_cfgs"].map(String::from).to_vec();
    flags.extend(LINKER_OPTIONS.map(|option| format!("-Clink-arg={option}")));
    let toolchain = Toolchain::for_targets(&[TARGET])?;
    flags.push("-Clinker=rust-lld".into());
    flags.extend(toolchain.wasm_flags()?);
    let mut cargo = toolchain.cargo("build", &[TARGET], "core,alloc");
    cargo.args(["--release", "--target-dir=target"]).env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "3");
    output(cargo.current_dir(&project).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))?;

    let image = fs::read(project.join("target").join(TARGET).join("release/runtime.dll"))?;
    fs::write(prebuilt::windows_image_path(), &image)?;
    fs::write(prebuilt::windows_fingerprint_path(), prebuilt::fingerprint())?;
    println!("wrote {} bytes", image.len());
    Ok(())
}
