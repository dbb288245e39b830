//! Files that Notepad has saved with `.txt` after their extension.

use crate::Folder;

const PROGRAM: &str = "print(6 * 7);\n";

#[test]
fn every_command_takes_one_with_a_note() {
    for name in ["prova.pog.txt", "PROVA.POG.TXT", "prova.pog.txt.txt"] {
        let folder = Folder::with(&[(name, PROGRAM), ("1.in", ""), ("1.out", "42")]);
        for (command, printed) in [
            ("run FILE", "42"),
            ("check FILE", ""),
            ("fmt FILE", ""),
            ("FILE --emit mir", "print(42)"),
            ("trace FILE", "42"),
            ("translate FILE --to nome", "printf(6 * 7)"),
            ("compare FILE", "PogLang"),
            ("test FILE --cases .", "accepted"),
            ("test . --cases . --format csv", name),
        ] {
            let ended = folder.run(&format!("polyc {}", command.replace("FILE", name)));
            assert!(ended.status == 0 && ended.stdout.contains(printed), "{command}: {ended:?}");
            let note = format!("{name}` is read as PogLang");
            assert_eq!(ended.stderr.matches(&note).count(), 1, "{command}: {ended:?}");
        }
    }
}

#[test]
fn json_and_a_named_language_get_no_note() {
    let folder = Folder::with(&[("a.pog.txt", PROGRAM), ("b.val.txt", PROGRAM)]);
    assert_eq!(folder.output("polyc run a.pog.txt --message-format json"), "42");
    assert_eq!(folder.output("polyc run b.val.txt --lang poglang"), "42");
}

#[test]
fn the_executable_has_neither_extension_and_replaces_no_source() {
    let folder = Folder::with(&[("a.pog.txt", PROGRAM), ("a.pog", "print(1);")]);
    for options in ["", "--lang poglang"] {
        assert_eq!(folder.run(&format!("polyc a.pog.txt {options} && ./a")).stdout, "42");
        assert_eq!(folder.names(), ["a", "a.pog", "a.pog.txt"]);
    }
    folder.refuses("polyc a.pog -o a.pog.txt", 2, "would overwrite");
    assert_eq!(folder.output("cat a.pog.txt a.pog"), format!("{PROGRAM}print(1);"));
}
