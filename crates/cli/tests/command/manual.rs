//! Runs the manual's shell examples. A block marked `file=NAME` is saved, and in a `console` block
//! each `$` line must print the lines below it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Ended, Folder};

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs")
}

#[test]
fn the_shell_examples_print_what_the_pages_say() {
    let pages = ["calling-from-c.md", "correcao.md", "inicio-rapido.md", "marking.md", "mir.md"];
    for name in ["../README.md"].into_iter().chain(pages) {
        let page = fs::read_to_string(docs().join(name)).unwrap();
        let folder = Folder::with(&[]);
        let mut commands = 0;
        for (info, body) in harness::code_blocks(&page) {
            if let Some((_, file)) = info.split_once(" file=") {
                fs::create_dir_all(folder.path(file).parent().unwrap()).unwrap();
                fs::write(folder.path(file), body).unwrap();
            }
            if info != "console" {
                continue;
            }
            for (command, printed) in
                body.split("$ ").filter_map(|exchange| exchange.split_once('\n'))
            {
                let Ended { stdout, stderr, .. } = folder.run(command);
                let output = (stdout + &stderr).replace("\r\n", "\n");
                assert_eq!(output.trim_end(), printed.trim_end(), "{name}: {command}");
                commands += 1;
            }
        }
        assert!(commands > 0, "{name}");
    }
}

#[test]
fn the_library_page_quotes_its_examples_whole() {
    let read = |path: &str| fs::read_to_string(docs().join(path)).unwrap();
    for name in ["grader", "variables"] {
        let example = read(&format!("../crates/polyc/examples/{name}.rs"));
        assert!(example.lines().count() < 30 && read("library.md").contains(&example), "{name}");
    }
}

#[test]
fn the_readmes_use_of_the_library_is_the_example() {
    let read = |path: &str| fs::read_to_string(docs().join(path)).unwrap();
    let example = read("../crates/polyc/examples/translate.rs");
    assert!(read("../README.md").contains(example.split_once("\n\n").unwrap().1));
}
