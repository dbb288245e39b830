//! The ways that other people get polyc. These use the registry, and what is committed.

use std::fs;
use std::path::Path;
use std::process::Command;

use harness::root;
use xtask::Outcome;
use xtask::shell::{cargo, output, target_folder};

use super::expect_in_order;

const PROGRAM: &str = r#"function init(): void { print("%d", 6 * 7); }"#;

/// Cargo takes a packaged crate never to change, so an old target folder would hide today's.
pub(super) fn crates_verify(_: &Path) -> Outcome {
    let target = tempfile::tempdir()?;
    let mut package = cargo();
    package.args(["package", "--quiet", "--workspace", "--allow-dirty"]);
    // They are not published, and hold examples from the other crates' folders.
    package.args(["--exclude", "polyc-playground", "--exclude", "portugol-playground"]);
    output(package.current_dir(root()).env("CARGO_TARGET_DIR", target.path()))?;
    Ok(())
}

/// The clone is gone before the installed command runs.
pub(super) fn installs_from_git(_: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    let clone = folder.path().join("clone");
    output(Command::new("git").args(["clone", "--quiet"]).args([&root(), &clone]))?;
    let mut install = cargo();
    install.args([
        "install",
        "--quiet",
        "--locked",
        "--git",
        &format!("file://{}", clone.display()),
        "polyc-cli",
        "--root",
        ".",
    ]);
    // In a folder that has a build, cargo would install that and not compile the clone.
    install.env("CARGO_TARGET_DIR", folder.path().join("target"));
    output(install.current_dir(&folder))?;
    fs::remove_dir_all(clone)?;
    fs::write(folder.path().join("answer.val"), PROGRAM)?;
    output(Command::new(folder.path().join("bin/polyc")).arg("answer.val").current_dir(&folder))?;
    expect_in_order(&output(&mut Command::new(folder.path().join("answer")))?, &["42\n"])
}

/// A project with no lock file compiles a program, and one that only checks needs no Cranelift.
pub(super) fn outside_project_builds(_: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    let with_features = |features: &str, arguments: &[&str]| {
        let dependency =
            format!("polyc = {{ path = {:?}{features} }}", root().join("crates/polyc"));
        fs::write(
            folder.path().join("Cargo.toml"),
            format!(
                "[package]\nname = \"outside\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
            ),
        )?;
        output(
            cargo()
                .args(arguments)
                .arg("--quiet")
                .current_dir(&folder)
                .env("CARGO_TARGET_DIR", target_folder().join("outside")),
        )
    };
    fs::create_dir(folder.path().join("src"))?;
    let main = |rest: &str| {
        let check = format!(
            "polyc::Compiler::new().check(&polyc::Source::new(\"a.val\", {PROGRAM:?}), &polyc::languages::Valcode)?"
        );
        fs::write(
            folder.path().join("src/main.rs"),
            format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{ Ok({check}{rest}) }}"),
        )
    };
    main(".optimise().object(&polyc::BuildOptions::new())?.link()?.write_to(\"answer\")?")?;
    with_features("", &["run"])?;
    expect_in_order(&output(&mut Command::new(folder.path().join("answer")))?, &["42\n"])?;

    let only_valcode = r#", default-features = false, features = ["valcode"]"#;
    main(".warnings().iter().for_each(drop)")?;
    with_features(only_valcode, &["run"])?;
    let tree = with_features(only_valcode, &["tree"])?;
    if tree.contains("cranelift") || tree.contains("poglang") {
        Err(format!("too many dependencies:\n{tree}").into())
    } else {
        Ok(())
    }
}
