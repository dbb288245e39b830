//! `cargo xtask programs POLYC`: the test programs under a `polyc` that is already built.
//!
//! The tests need x86-64 Linux. This runs anywhere, so a release tries its files for Windows and
//! macOS with it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::shell::target_folder;
use crate::{Outcome, root};

/// Whether polyc builds executables for this system.
const IS_NATIVE: bool = cfg!(all(target_arch = "x86_64", any(target_os = "linux", windows)));

/// Runs each program, and its executable if the system has those, and compares all that they do
/// with its `.expected` file.
pub fn run(polyc: &Path) -> Outcome {
    let polyc = std::path::absolute(polyc)?;
    let programs = programs()?;
    let mut failed = 0;
    for program in &programs {
        let expected = fs::read_to_string(program.with_extension("expected"))?;
        let mut reports = vec![report(&run_in_memory(&polyc, program)?)];
        if IS_NATIVE {
            reports.push(report(&build_and_run(&polyc, program)?));
        }
        if let Some(actual) = reports.iter().find(|&actual| *actual != expected) {
            println!("{}\n===== expected\n{expected}===== actual\n{actual}", program.display());
            failed += 1;
        }
    }
    println!("programs: {} passed, {failed} failed", programs.len() - failed);
    if failed > 0 || programs.is_empty() {
        return Err(format!("{} did not pass", polyc.display()).into());
    }
    Ok(())
}

/// The files in `tests/programs/*/` and `langs/*/examples/` that have an expectation.
fn programs() -> Outcome<Vec<PathBuf>> {
    let mut folders = entries(&root().join("tests/programs"))?;
    folders.extend(entries(&root().join("langs"))?.iter().map(|folder| folder.join("examples")));
    let mut programs = Vec::new();
    for folder in folders {
        for file in entries(&folder)? {
            let extension = file.extension().unwrap_or_default();
            let is_data = extension == "expected" || extension == "stdin";
            if !is_data && file.with_extension("expected").is_file() {
                programs.push(file);
            }
        }
    }
    Ok(programs)
}

fn entries(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        paths.push(entry?.path());
    }
    paths.sort();
    Ok(paths)
}

fn run_in_memory(polyc: &Path, program: &Path) -> Outcome<Output> {
    Ok(compile(polyc, "run", program).stdin(input_of(program)).output()?)
}

/// The compiler's messages come first, as they do from `polyc run`.
fn build_and_run(polyc: &Path, program: &Path) -> Outcome<Output> {
    let executable = target_folder().join(format!("program{}", std::env::consts::EXE_SUFFIX));
    let built = compile(polyc, "build", program).arg("-o").arg(&executable).output()?;
    if !built.status.success() {
        return Ok(built);
    }
    let ended = Command::new(executable).stdin(input_of(program)).output()?;
    Ok(Output { stderr: [built.stderr, ended.stderr].concat(), ..ended })
}

fn compile(polyc: &Path, subcommand: &str, program: &Path) -> Command {
    let mut command = Command::new(polyc);
    command.args([subcommand, "--locale", "en"]).arg(program.file_name().unwrap_or_default());
    if program.with_extension("").to_string_lossy().ends_with("-checked") {
        command.arg("--check-overflow");
    }
    command.current_dir(program.with_file_name(""));
    command
}

fn input_of(program: &Path) -> Stdio {
    File::open(program.with_extension("stdin")).map_or(Stdio::null(), Stdio::from)
}

/// What a program did, in the form that `tests/tests/programs.rs` writes.
fn report(ended: &Output) -> String {
    let stdout = String::from_utf8_lossy(&ended.stdout);
    let stderr = String::from_utf8_lossy(&ended.stderr);
    let status = ended.status.code().unwrap_or(-1);

    let (messages, error) = stderr.split_at(stderr.find("run-time error[").unwrap_or(stderr.len()));
    // The command leaves an empty line after the compiler's last message.
    let messages = messages.strip_suffix('\n').unwrap_or(messages);
    if status == 1 && messages.lines().any(|line| line.starts_with("error[")) {
        return section("rejected", messages) + &section("stdout", &stdout);
    }
    let sections =
        [section("warnings", messages), section("stdout", &stdout), section("stderr", error)];
    format!("{}--- status {status}\n", sections.concat())
}

/// One part of an `.expected` file.
pub fn section(title: &str, text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else if text.ends_with('\n') {
        format!("--- {title}\n{text}")
    } else {
        format!("--- {title}, with no final line end\n{text}\n")
    }
}
