//! Compiles this crate a second time, alone and without `std`, into the object file that every
//! executable is linked with.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rerun-if-changed=merge.ld");
    println!("cargo::rustc-check-cfg=cfg(standalone)");
    if env::var_os("CARGO_FEATURE_NATIVE").is_none() {
        return;
    }
    let out = PathBuf::from(variable("OUT_DIR"));
    // The caller's RUSTFLAGS are left out: executables must run on any x86-64 machine. Only a build
    // that also links puts the parts of `core` that are used into the object.
    run(Command::new(variable("RUSTC"))
        .args(["src/lib.rs", "--crate-name=polyc_runtime", "--edition=2024", "--cfg=standalone"])
        .args(["--crate-type=staticlib", "--emit=link,obj", "--cap-lints=allow"])
        .args(["-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
        .args(["--target".into(), variable("TARGET"), "--out-dir".into(), out.clone().into()]));
    run(Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()))
        .args(["-r", "-nostdlib", "-Wl,--strip-debug,--script=merge.ld", "-o"])
        .args([out.join("runtime.o"), out.join("polyc_runtime.o")]));
}

fn variable(name: &str) -> OsString {
    env::var_os(name).expect("cargo sets this for build scripts")
}

fn run(command: &mut Command) {
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
}
