//! Running other programs.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::Outcome;

/// Runs a command, and gives what it printed if it succeeds.
pub(crate) fn output(command: &mut Command) -> Outcome<String> {
    let ended = command
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let printed = String::from_utf8_lossy(&ended.stdout).into_owned();
    if ended.status.success() {
        Ok(printed)
    } else {
        Err(format!("{command:?} failed: {}\n{printed}", ended.status).into())
    }
}

/// Where cargo builds.
pub(crate) fn target_folder() -> PathBuf {
    polyc_tests::root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}
