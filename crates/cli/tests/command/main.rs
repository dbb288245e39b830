//! The `polyc` command, as its users meet it.

mod arguments;
mod build_script;
mod c_library;
mod compare;
mod completions;
mod editing;
mod files;
mod limits;
mod linking;
mod manual;
mod marking;
mod notepad;
mod running;
mod seccomp;
mod signals;
mod snapshots;
mod stages;
mod streams;
mod trace;
mod translate;
mod windows;

use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command};

/// A folder of a test's own, with `polyc` on the path and English messages.
struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq)]
struct Ended {
    status: i32,
    stdout: String,
    stderr: String,
}

const HELLO: &str = "function init(): void { print(\"olá\"); }\n";

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = fs::read_dir(&self.0)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    fn command(&self, line: &str) -> Command {
        let bin = PathBuf::from(env!("CARGO_BIN_EXE_polyc")).with_file_name("");
        let mut shell = Command::new("sh");
        shell
            .args(["-c", line])
            .current_dir(&self.0)
            .env("PATH", format!("{}:{}", bin.display(), std::env::var("PATH").unwrap()));
        shell
            .env("LANG", "C")
            .env_remove("CC")
            .env_remove("COLUMNS")
            .env_remove("LC_ALL")
            .env_remove("LC_MESSAGES")
            .env_remove("NO_COLOR");
        shell
    }

    /// Runs a line of the shell.
    fn run(&self, line: &str) -> Ended {
        let output = self.command(line).output().unwrap();
        Ended {
            status: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    /// What a line prints, which must succeed in silence.
    #[track_caller]
    fn output(&self, line: &str) -> String {
        let ended = self.run(line);
        assert_eq!((ended.status, ended.stderr.as_str()), (0, ""), "{line}");
        ended.stdout
    }

    /// Checks that a line fails with this status, and with a one-line error that has `cause` in it.
    #[track_caller]
    fn refuses(&self, line: &str, status: i32, cause: &str) {
        let ended = self.run(line);
        assert!(
            ended.status == status
                && ended.stderr.lines().count() == 1
                && ended.stderr.contains(cause),
            "{line}: {ended:?}"
        );
    }
}

/// The commands that run `file`.
fn engines(folder: &Folder, file: &str) -> [String; 4] {
    folder.output(&format!("polyc {file} -o program && CC=cc polyc {file} -o hosted"));
    ["./program", "./hosted", "polyc run FILE", "polyc run --interpret FILE"]
        .map(|command| command.replace("FILE", file))
}

/// Waits until a process sleeps in a system call, or has ended.
fn wait_until_blocked(child: &Child) {
    let state = || fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    while !state().rsplit(") ").next().unwrap().starts_with(['S', 'Z']) {
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

impl Ended {
    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}
