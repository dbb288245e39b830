//! Expectations that are kept in files, and that `POLYC_BLESS=1` rewrites.

use std::ffi::OsStr;
use std::path::Path;
use std::{env, fs};

/// Compares `actual` with a file's text, or rewrites the file if `POLYC_BLESS` asks for that.
pub fn compare_with_file(path: &Path, actual: &str) -> Result<(), String> {
    compare_or_bless(path, actual, &env::var_os("POLYC_BLESS").unwrap_or_default())
}

/// As [`compare_with_file`], and panics at a difference.
#[track_caller]
pub fn assert_matches_file(path: &Path, actual: &str) {
    if let Err(difference) = compare_with_file(path, actual) {
        panic!("{difference}");
    }
}

fn compare_or_bless(path: &Path, actual: &str, setting: &OsStr) -> Result<(), String> {
    if !setting.is_empty() && setting != "0" {
        return fs::write(path, actual).map_err(|error| error.to_string());
    }
    match fs::read_to_string(path) {
        Ok(expected) if expected == actual => Ok(()),
        expected => Err(format!(
            "{} differs; POLYC_BLESS=1 rewrites it\n===== expected\n{}\n===== actual\n{actual}",
            path.display(),
            expected.unwrap_or_else(|error| error.to_string()),
        )),
    }
}

#[test]
fn a_file_is_rewritten_only_when_that_is_asked_for() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "old").unwrap();
    for (setting, text) in [("", "old"), ("0", "old"), ("1", "new")] {
        let outcome = compare_or_bless(file.path(), "new", setting.as_ref());
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
        assert_eq!(outcome.is_ok(), text == "new");
    }
}
