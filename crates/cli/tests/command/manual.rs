//! Runs the manual's shell examples. A block marked `file=NAME` is saved, and in a `console` block
//! each `$` line must print the lines below it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Folder;

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs")
}

#[test]
fn the_shell_examples_print_what_the_pages_say() {
    for name in ["calling-from-c.md", "inicio-rapido.md", "mir.md"] {
        let (page, folder, mut commands) =
            (fs::read_to_string(docs().join(name)).unwrap(), Folder::with(&[]), 0);
        for (info, body) in harness::code_blocks(&page) {
            if let Some((_, file)) = info.split_once(" file=") {
                fs::write(folder.path(file), body).unwrap();
            }
            for (command, printed) in body
                .split("$ ")
                .filter(|_| info == "console")
                .filter_map(|exchange| exchange.split_once('\n'))
            {
                assert_eq!(folder.output(command), printed, "{name}: {command}");
                commands += 1;
            }
        }
        assert!(commands > 0, "{name}");
    }
}

#[test]
fn the_grader_on_the_library_page_is_the_example() {
    let example = fs::read_to_string(docs().join("../crates/polyc/examples/grader.rs")).unwrap();
    assert!(
        example.lines().count() < 30
            && fs::read_to_string(docs().join("library.md")).unwrap().contains(&example)
    );
}
