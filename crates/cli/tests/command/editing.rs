//! `polyc fmt` and `polyc lsp`.

use std::fs;

use harness::lsp::framed;
use serde_json::json;

use crate::Folder;

const UNTIDY: &str = "int n=1;\nprint(n);\n";
const TIDY: &str = "int n = 1;\nprint(n);\n";

#[test]
fn fmt_rewrites_a_file_through_its_link_and_keeps_its_permissions() {
    let folder = Folder::with(&[("a.pog", UNTIDY)]);
    let shown = folder.output(
        "chmod 754 a.pog; ln -s a.pog b.pog; umask 077; polyc fmt b.pog; stat -c '%a %F' a.pog b.pog; cat a.pog",
    );
    assert_eq!(shown, format!("754 regular file\n777 symbolic link\n{TIDY}"));
    assert_eq!(folder.names(), ["a.pog", "b.pog"]);
    // A file that is laid out already is not written.
    assert_eq!(folder.output("touch -d @0 a.pog; polyc fmt a.pog; stat -c %Y a.pog"), "0\n");
}

#[test]
fn fmt_filters_standard_input() {
    let folder = Folder::with(&[("a", UNTIDY), ("b", TIDY)]);
    assert_eq!(
        folder.output("polyc fmt --lang poglang - < a; polyc fmt --lang poglang - < b"),
        TIDY.repeat(2)
    );
    // As a path, it is the file that it leads to, and is replaced like any other.
    assert_eq!(folder.output("polyc fmt --lang poglang /dev/stdin < a; cat a"), TIDY);
    folder.refuses("polyc fmt - < a", 2, "--lang");
    folder.refuses("polyc fmt --lang poglang - - < a", 2, "only once");
}

#[test]
fn check_shows_a_diff_and_changes_nothing() {
    let folder = Folder::with(&[("a.pog", UNTIDY), ("b.pog", TIDY)]);
    let ended = folder.run("polyc fmt --check a.pog b.pog");
    let diff = "--- a.pog\n+++ a.pog\n@@ -1,2 +1,2 @@\n-int n=1;\n+int n = 1;\n print(n);\n";
    assert_eq!((ended.status, &*ended.stdout), (1, diff));
    assert_eq!(folder.output("polyc fmt --check b.pog; cat a.pog"), UNTIDY);
}

#[test]
fn a_file_that_cannot_be_formatted_is_left_whole_and_the_others_are_done() {
    let long = UNTIDY.repeat(500);
    let folder = Folder::with(&[
        ("bad.pog", "int n=;"),
        ("a.pog", UNTIDY),
        ("long.pog", &long),
        ("a.mir", ""),
    ]);
    let ended = folder.run("polyc fmt bad.pog a.pog");
    assert!(ended.status == 1 && ended.stderr.contains("[E101]"), "{ended:?}");
    assert_eq!(folder.output("cat bad.pog a.pog"), format!("int n=;{TIDY}"));

    folder.refuses("ulimit -f 1; polyc fmt long.pog", 1, "too large");
    folder.refuses("chmod a-w long.pog; polyc fmt long.pog", 1, "permission denied");
    assert_eq!(folder.output("cat long.pog"), long);
    folder.refuses("polyc fmt a.mir", 2, "MIR has no layout");
    fs::write(folder.path("a.pog"), b"let v = ['\xC3\xA9',\n'\xE9'];").unwrap();
    folder.refuses("polyc fmt a.pog", 1, "save it as UTF-8");
    assert_eq!(folder.names(), ["a.mir", "a.pog", "bad.pog", "long.pog"]);
}

#[test]
fn the_server_takes_the_command_s_options_and_reads_no_file() {
    let document =
        json!({ "uri": "a.txt", "languageId": "text", "version": 1, "text": "print(n);" });
    let session = |locale: Option<&str>| {
        let messages = [
            json!({ "id": 1, "method": "initialize", "params": { "locale": locale } }),
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
            json!({ "id": 2, "method": "shutdown" }),
            json!({ "method": "exit" }),
        ];
        messages.map(framed).concat()
    };
    let folder =
        Folder::with(&[("a.txt", TIDY), ("any", &session(None)), ("en", &session(Some("en-US")))]);
    for (line, said) in [
        ("polyc lsp --stdio < any", "cannot tell the language"),
        ("LANG=pt_BR polyc lsp --lang poglang < any", "variável"),
        ("LANG=pt_BR polyc lsp --lang poglang < en", "variable"),
        ("polyc lsp --lang poglang --locale pt-BR < en", "variável"),
    ] {
        assert!(folder.output(line).contains(said), "{line}");
    }
}
