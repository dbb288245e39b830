//! A WebAssembly module under Node, set up as `docs/webassembly.md` says.

use std::fs;
use std::path::Path;
use std::process::Command;

use harness::engines::capture;

use super::expect_in_order;
use crate::Outcome;
use crate::shell::{node, output};

const PROGRAM: &str = r#"fn i32 depth(i32 n) { if (n == 0) { return 0; } return depth(n - 1) + 1; }
fn i32 main() {
    str name;
    read(name);
    printf("%s %d\n", name, depth(100000));
    return depth(-1);
}
"#;

pub(super) fn check(polyc: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("deep.ng"), PROGRAM)?;
    for level in ["-O0", "-O2"] {
        output(
            Command::new(polyc)
                .args(["--target", "wasm32-wasip1", level, "deep.ng"])
                .current_dir(&folder),
        )?;
        let run = capture(&mut node(Path::new("deep.wasm")), folder.path(), "João".as_bytes())?;
        expect_in_order(
            &format!("{}{}status {}", run.stdout, run.stderr, run.status),
            &["João 100000\n", "[R005]", "deep.ng:1:", "status 70"],
        )?;
    }
    Ok(())
}
