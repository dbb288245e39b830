//! A folder of programs, and the `polyc` command run in it.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

pub(crate) struct Classroom(pub TempDir);

pub(crate) struct Reply {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Classroom {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    /// Runs a line of the shell, in which `polyc` is the command under test.
    pub(crate) fn run(&self, line: &str) -> Reply {
        let ended = Command::new("sh")
            .args([
                "-c",
                &format!("polyc() {{ \"$0\" \"$@\"; }}; {line}"),
                env!("CARGO_BIN_EXE_polyc"),
            ])
            .current_dir(self.0.path())
            .env("LC_ALL", "C")
            .output()
            .unwrap();
        let [stdout, stderr] =
            [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Reply { status: ended.status.code().unwrap(), stdout, stderr }
    }
}

impl Reply {
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error}: {}{}", self.stdout, self.stderr))
    }
}
