//! A Windows of the check's own, in a temporary folder.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use harness::engines::{Run, capture};
use harness::streams::TERMINAL;
use xtask::Outcome;
use xtask::shell::output;

/// Wine takes the names of files in the encoding of the locale. It needs some fixed addresses, so
/// the process must not get random ones.
const LAUNCH: &str = r#"#!/bin/sh
WINEPREFIX=${0%/*}/prefix WINEDEBUG=-all LC_ALL=C.UTF-8 exec setarch -R wine "$@"
"#;
const POLYC: &str = r#"#!/bin/sh
exec "${0%/*}/launch" "${0%/*}/polyc.exe" "$@"
"#;

/// A folder that has `polyc.exe`, a script `polyc` that runs it, a script `launch` that runs any
/// executable, and `terminal`.
pub(crate) struct Wine(tempfile::TempDir);

impl Wine {
    pub(crate) fn with(program: &Path) -> Outcome<Self> {
        let wine = Self(tempfile::tempdir()?);
        fs::copy(program, wine.path("polyc.exe"))?;
        fs::write(wine.path("prng.c"), include_str!("prng.c"))?;
        fs::write(wine.path("terminal.c"), TERMINAL)?;
        wine.add_script("launch", LAUNCH)?;
        wine.add_script("polyc", POLYC)?;
        output(&mut wine.shell(
            "x86_64-w64-mingw32-gcc -shared prng.c -o bcryptprimitives.dll && cc terminal.c -o terminal",
        ))?;
        // The server and its services stay, and must not hold any run's pipes.
        let start = "mkdir prefix && wineserver -p && WINEDLLOVERRIDES=mscoree,mshtml= wineboot -i";
        let started = wine.shell(start).stdout(Stdio::null()).stderr(Stdio::null()).status()?;
        if started.success() { Ok(wine) } else { Err("Wine did not start".into()) }
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Adds a command to the folder, and gives its path.
    pub(super) fn add_script(&self, name: &str, text: &str) -> Outcome<PathBuf> {
        fs::write(self.path(name), text)?;
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755))?;
        Ok(self.path(name))
    }

    /// Runs a line of the shell in the folder, where `polyc` is the one for Windows.
    pub(super) fn run(&self, line: &str) -> Outcome<Run> {
        capture(&mut self.shell(line), self.0.path(), b"")
    }

    /// What a console shows of `line`, when `keys` are typed once `prompt` has shown.
    pub(super) fn on_console(&self, line: &str, prompt: &str, keys: &str) -> Outcome<String> {
        // Wine's console must get each key as it is, and would set this up too late.
        let line = format!("stty susp undef -icrnl -icanon -echo cols 200; trap : INT; {line}");
        output(self.shell(r#"timeout 60 ./terminal "$@""#).args(["sh", prompt, keys, &line]))
    }

    fn shell(&self, line: &str) -> Command {
        let path = std::env::var("PATH").unwrap_or_default();
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).current_dir(&self.0).stdin(Stdio::null());
        shell.env("PATH", format!("{}:{path}", self.0.path().display()));
        shell.env("WINEPREFIX", self.path("prefix")).env("WINEDEBUG", "-all");
        shell.env("LC_ALL", "C.UTF-8").env("TERM", "xterm").env_remove("NO_COLOR");
        shell
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        let _ = self.shell("wineserver -k; wineserver -w").status();
    }
}
