//! The command away from the machine that it was built on.

use std::fs;
use std::path::Path;
use std::process::Command;

use xtask::cross::Toolchain;
use xtask::shell::{output, target_folder};
use xtask::{Outcome, dist};

use super::expect_in_order;

/// `polyc.exe` is for mingw-w64, and shares all its code with the first.
const OTHERS: [&str; 3] =
    ["x86_64-pc-windows-msvc", "aarch64-apple-darwin", "aarch64-unknown-linux-gnu"];

const PROGRAM: &str = r#"
function depth(n: int): int { if n == 0 { return 0; } return depth(n - 1) + 1; }
function init(): void {
    var all: int[];
    all[3000000] = depth(100000);
    print("olá %d", all[3000000]);
}
"#;

/// `target/dist/polyc` in a root folder that holds only it and a source.
pub(super) fn static_binary_needs_nothing(_: &Path) -> Outcome {
    let root = tempfile::tempdir()?;
    fs::copy(dist::linux()?, root.path().join("polyc"))?;
    fs::write(root.path().join("a.val"), PROGRAM)?;
    let inside = |line: &str| {
        // A namespace of its own lets any user change the root.
        let mut unshare = Command::new("/usr/bin/unshare");
        unshare.args(["--map-root-user", "--root"]).arg(root.path()).args(line.split(' '));
        output(unshare.env_clear())
    };
    inside("/polyc a.val")?;
    for line in ["/a", "/polyc run a.val", "/polyc run --interpret a.val"] {
        expect_in_order(&inside(line)?, &["olá 100000\n"])?;
    }
    expect_in_order(&inside("/polyc compare --task fizzbuzz")?, &["The outputs agree"])
}

/// The lints, on the code of the hosts that this machine cannot link for.
pub(super) fn others_compile(_: &Path) -> Outcome {
    let toolchain = Toolchain::for_targets(&OTHERS)?;
    // `stacker` has a little C and assembly, which need each system's own tools. Nothing is linked.
    let stand_in = harness::root().join("xtask/heavy/src/e2e/no-compiler");
    // One target at a time, or cargo would give each the features that only Windows has.
    for target in OTHERS {
        let mut clippy = toolchain.cargo("clippy", &[target], "std,panic_abort");
        // The build scripts are then those that `polyc.exe` has built.
        clippy.args(["--quiet", "--release", "--locked", "--package=polyc-cli", "--package=xtask"]);
        clippy.args(["--", "-D", "warnings"]);
        clippy.env(format!("CC_{target}"), &stand_in).env(format!("AR_{target}"), &stand_in);
        clippy.current_dir(harness::root()).env("CARGO_TARGET_DIR", target_folder().join("cross"));
        output(&mut clippy)?;
    }
    Ok(())
}
