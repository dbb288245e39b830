//! What polyc's tests and `cargo xtask` share: the test programs, and every engine to run them in.

pub mod corpus;
pub mod differential;
pub mod engines;
pub mod generator;
pub mod mutation;
pub mod prebuilt;
mod random;
mod wasi;

use std::path::{Path, PathBuf};

/// The workspace's folder.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is in the workspace").into()
}

/// Compares `actual` with a file's text, or rewrites the file if `POLYC_BLESS` is set.
pub fn compare_with_file(path: &Path, actual: &str) -> Result<(), String> {
    if std::env::var_os("POLYC_BLESS").is_some_and(|value| !value.is_empty() && value != "0") {
        return std::fs::write(path, actual).map_err(|error| error.to_string());
    }
    match std::fs::read_to_string(path) {
        Ok(expected) if expected == actual => Ok(()),
        expected => Err(format!(
            "{} differs; POLYC_BLESS=1 rewrites it\n===== expected\n{}\n===== actual\n{actual}",
            path.display(),
            expected.unwrap_or_else(|error| error.to_string()),
        )),
    }
}
