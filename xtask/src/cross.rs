//! Cargo for targets other than this machine's.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::shell::{self, output};

/// Where Debian's `rust-web-src` puts the standard library.
const DEBIAN_LIBRARY: &str = "/usr/lib/rustlib/src/rust/library";

/// A Rust that can build for some targets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Toolchain {
    /// The usual one, to which `rustup target add` has added them.
    Rustup,
    /// Debian's, which has no library for them either, but can build one from source.
    Debian,
}

impl Toolchain {
    /// The first that has what it takes for all of `targets`.
    pub fn for_targets(targets: &[&str]) -> Outcome<Self> {
        let installed = rustup_libraries()?;
        if targets.iter().all(|target| installed.join(target).is_dir()) {
            return Ok(Self::Rustup);
        }
        if Path::new(DEBIAN_LIBRARY).is_dir() {
            return Ok(Self::Debian);
        }
        let targets = targets.join(" ");
        let packages = "rustc-web cargo-web rust-web-src rust-web-clippy";
        Err(format!("run `rustup target add {targets}`, or `apt install {packages}`").into())
    }

    /// `cargo SUBCOMMAND` for `targets`, which use these `crates` of the standard library.
    pub fn cargo(self, subcommand: &str, targets: &[&str], crates: &str) -> Command {
        let mut cargo = shell::cargo();
        if self == Self::Debian && subcommand == "clippy" {
            // Cargo would find rustup's first, whatever the path.
            cargo = Command::new("/usr/bin/cargo-clippy");
        }
        cargo.arg(subcommand).args(targets.iter().flat_map(|target| ["--target", target]));
        if self == Self::Debian {
            // `cargo xtask` has pointed these at rustup's toolchain, which must not be mixed in.
            cargo.env_remove("LD_LIBRARY_PATH").env_remove("CARGO").env("PATH", "/usr/bin:/bin");
            cargo.env("RUSTC_BOOTSTRAP", "1").arg(format!("-Zbuild-std={crates}"));
        }
        cargo
    }

    /// What rustc needs to link with Rust's own `lld`, which Debian's lacks.
    pub fn lld_flags(self) -> Outcome<Vec<String>> {
        if self == Self::Rustup {
            return Ok(Vec::new());
        }
        let linker = rustup_libraries()?.join("x86_64-unknown-linux-gnu/bin/rust-lld");
        // The library's own panics would name the folder that it is in.
        Ok(vec![format!("-Clinker={}", linker.display()), "-Zlocation-detail=none".to_owned()])
    }
}

/// The folder in which the usual toolchain has a folder for each target.
fn rustup_libraries() -> Outcome<PathBuf> {
    let sysroot = output(Command::new("rustc").args(["--print", "sysroot"]))?;
    Ok(Path::new(sysroot.trim()).join("lib/rustlib"))
}
