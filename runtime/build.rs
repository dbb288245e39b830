//! Compiles this crate a second time, alone and without `std`, into the object file that every
//! executable is linked with.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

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
    rename_personality(&out.join("polyc_runtime.o"));
    run(Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()))
        .args(["-r", "-nostdlib", "-Wl,--strip-debug,--script=merge.ld", "-o"])
        .args([out.join("runtime.o"), out.join("polyc_runtime.o")]));
}

/// Every Rust object has a weak `DW.ref.rust_eh_personality`, of which a linker keeps the first. A
/// Rust program that got the runtime's could not unwind. A name of the same length moves nothing.
fn rename_personality(object: &Path) {
    let (old, new): (&[u8; 19], &[u8; 19]) = (b"rust_eh_personality", b"polyc_never_unwinds");
    let mut bytes = fs::read(object).expect("rustc has written the object");
    while let Some(start) = bytes.windows(old.len()).position(|name| name == old) {
        bytes[start..][..new.len()].copy_from_slice(new);
    }
    fs::write(object, bytes).expect("the object can be written again");
}

fn variable(name: &str) -> OsString {
    env::var_os(name).expect("cargo sets this for build scripts")
}

fn run(command: &mut Command) {
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
}
