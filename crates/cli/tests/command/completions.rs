//! `polyc completions`. `cargo xtask e2e shells` tries the scripts in their shells.

use crate::Folder;

#[test]
fn every_shell_gets_the_commands_and_their_options() {
    let folder = Folder::with(&[]);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = folder.output(&format!("polyc completions {shell}"));
        for word in ["trace", "max-steps", "no-advice"] {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
    assert!(folder.output("polyc completions fish --locale pt").contains("faz o teste de mesa"));
}

#[test]
fn a_wrong_or_missing_shell_gets_the_list() {
    for line in ["polyc completions", "polyc completions cmd"] {
        Folder::with(&[]).refuses(line, 2, "takes one of these: bash, elvish, fish");
    }
}
