//! Compiles this crate a second time, alone and without `std`, into the object file that every
//! executable is linked with.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-check-cfg=cfg(standalone)");
    if env::var_os("CARGO_FEATURE_NATIVE").is_none() {
        return;
    }
    let variable = |name| env::var_os(name).expect("cargo sets this for build scripts");
    // The caller's RUSTFLAGS are left out: executables must run on any x86-64 machine. Only
    // a build that also links puts the parts of `core` that are used into the object.
    let status = Command::new(variable("RUSTC"))
        .args([
            "src/lib.rs",
            "--crate-name=polyc_runtime",
            "--crate-type=staticlib",
            "--edition=2024",
        ])
        .args(["--cfg=standalone", "--cap-lints=allow", "--emit=link,obj", "--target"])
        .arg(variable("TARGET"))
        .args(["-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
        .arg("--out-dir")
        .arg(variable("OUT_DIR"))
        .status()
        .expect("rustc can be started");
    assert!(status.success(), "the runtime does not compile on its own");
}
