//! Compiles this crate twice more, alone and without `std`: into the object that C compilers link,
//! and into the image that polyc adds a program to. Both are for Linux; the image for Windows is
//! prebuilt, in the `polyc` crate.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

fn main() {
    for input in ["src", "merge.ld", "image.ld"] {
        println!("cargo::rerun-if-changed={input}");
    }
    println!("cargo::rustc-check-cfg=cfg(standalone, freestanding)");
    if env::var_os("CARGO_FEATURE_NATIVE").is_none() || variable("CARGO_CFG_TARGET_OS") != "linux" {
        return;
    }
    thread::scope(|scope| {
        scope.spawn(|| {
            let object = compile("hosted", &[]);
            rename_personality(&object);
            link(&object, "runtime.o", &["-r", "-Wl,--script=merge.ld"]);
        });
        let object = compile("freestanding", &["--cfg=freestanding", "-Crelocation-model=static"]);
        let layout = "-Wl,--script=image.ld,--build-id=none,--no-eh-frame-hdr,-zmax-page-size=4096";
        link(&object, "runtime.image", &["-static", "-no-pie", "-Wl,--discard-locals", layout]);
    });
}

/// Gives the path of the object, which is in a `folder` of its own.
fn compile(folder: &str, options: &[&str]) -> PathBuf {
    let folder = Path::new(&variable("OUT_DIR")).join(folder);
    // The caller's RUSTFLAGS are left out: executables must run on any x86-64 machine. Only a build
    // that also links puts the parts of `core` that are used into the object.
    run(Command::new(variable("RUSTC"))
        .args(["src/lib.rs", "--crate-name=polyc_runtime", "--edition=2024", "--cfg=standalone"])
        .args(["--crate-type=staticlib", "--emit=link,obj", "--cap-lints=allow"])
        .args(["-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort"])
        .args(options)
        .args(["--target".into(), variable("TARGET"), "--out-dir".into(), folder.clone().into()]));
    folder.join("polyc_runtime.o")
}

fn link(object: &Path, name: &str, options: &[&str]) {
    run(Command::new(env::var_os("RUSTC_LINKER").unwrap_or("cc".into()))
        .args(["-nostdlib", "-Wl,--strip-debug"])
        .args(options)
        .arg(object)
        .arg("-o")
        .arg(Path::new(&variable("OUT_DIR")).join(name)));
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
