//! `--emit`, `--format` and `--passes`. What each stage says is tested with the library.

use harness::{assert_matches_file, root};
use serde_json::Value;

use crate::Folder;

const TWICE: &str = "fn twice(int n) -> int { return n * 2; }\nprint(twice(7 % 2 * 3));\n";

#[test]
fn every_form_has_json_and_two_have_pictures() {
    let folder = Folder::with(&[("a.pog", TWICE)]);
    for (form, field) in [
        ("tokens", "tokens"),
        ("ast", "children"),
        ("symbols", "symbols"),
        ("tac", "functions"),
        ("cfg", "functions"),
        ("mir", "lines"),
        ("passes", "passes"),
        ("clif", "lines"),
        ("asm", "lines"),
        ("asm --target wasm32-wasip1", "lines"),
    ] {
        let emit = format!("polyc a.pog --emit {form}");
        assert_eq!(folder.output(&emit), folder.output(&format!("{emit} --format text")));
        let json: Value = folder.run(&format!("{emit} --format json")).json();
        assert!(!json[field].as_array().unwrap().is_empty(), "{form}");
        if matches!(form, "ast" | "cfg") {
            assert!(folder.output(&format!("{emit} --format dot")).starts_with("digraph {"));
            assert!(folder.output(&format!("{emit} --format svg")).starts_with("<svg "));
        } else {
            folder.refuses(&format!("{emit} --format svg"), 2, "one of these: ast, cfg");
        }
    }
    assert_eq!(folder.names(), ["a.pog"]);
}

#[test]
fn the_textbooks_forms_are_optimised_only_when_that_is_asked_for() {
    let folder = Folder::with(&[("a.pog", TWICE)]);
    let calls = |options: &str| folder.output(&format!("polyc a.pog {options}")).contains("call ");
    assert!(calls("--emit tac") && calls("--emit cfg") && calls("--emit mir --passes simplify"));
    assert!(
        !calls("--emit tac -O2") && !calls("--emit tac --passes inline") && !calls("--emit mir")
    );

    let passes =
        folder.run("polyc a.pog --emit passes --passes DeadCode,inline --format json").json();
    let names: Vec<_> = passes["passes"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names[..2], ["inline", "dead-code"]);
    assert_eq!(folder.output("polyc a.pog --passes inline && ./a"), "6");
}

#[test]
fn an_option_that_would_be_ignored_is_refused() {
    let folder = Folder::with(&[("a.pog", TWICE)]);
    for (options, cause) in [
        ("a.pog --format json", "`--format json` needs `--emit`"),
        ("a.pog --emit obj --format svg", "one of these: ast, cfg"),
        ("a.pog --emit passes -O0", "cannot be used with `-O0`"),
        ("a.pog --emit ast --passes inline", "cannot be used with `--emit ast`"),
        ("a.pog -g --passes inline", "cannot be used with `-g`"),
        ("a.pog --emit passes --passes inline,fold", "does not know `fold`"),
        ("a.pog --emit passes --passes ,", "simplify, specialise"),
        ("compare a.pog --format svg", "one of these: ast"),
        ("compare --emit ast", "needs programs"),
        ("compare a.pog --emit ast --html a.html", "cannot be used with `--emit`"),
    ] {
        folder.refuses(&format!("polyc {options}"), 2, cause);
    }
    assert_eq!(folder.names(), ["a.pog"]);
}

#[test]
fn the_first_stages_are_shown_despite_errors() {
    let folder = Folder::with(&[("a.pog", "let n = 1;\nprint(n + m);")]);
    for (form, shown) in [("ast", "n : int"), ("symbols", "variable"), ("tac", "")] {
        let ended = folder.run(&format!("polyc a.pog --emit {form}"));
        assert!(ended.status == 1 && ended.stderr.contains("E201"), "{ended:?}");
        assert!(ended.stdout.contains(shown) && ended.stdout.is_empty() == shown.is_empty());
    }
}

#[test]
fn too_large_a_picture_is_refused_and_leaves_no_file() {
    let chain = format!("let n = 1; print(n{});", " + n".repeat(9_999));
    let folder = Folder::with(&[("a.pog", &chain)]);
    for options in ["ast --format svg", "ast --format dot", "cfg --format svg"] {
        folder.refuses(&format!("polyc a.pog --emit {options} -o out"), 1, "too large");
    }
    assert_eq!(folder.names(), ["a.pog"]);
    for form in ["ast", "ast --format json", "symbols", "tac", "cfg", "passes", "asm"] {
        assert!(!folder.output(&format!("ulimit -s 1024; polyc a.pog --emit {form}")).is_empty());
    }
}

#[test]
fn trees_stand_side_by_side() {
    let folder = Folder::with(&[("a.pog", "print(7 % 2);"), ("b.nome", "printf(7 - x);")]);
    let text = folder.output("polyc compare a.pog b.nome --emit ast");
    assert!(text.lines().any(|line| line.contains("% : int") && line.contains("└─ -")), "{text}");
    assert!(text.contains("b.nome: error E201"), "{text}");
    let json = folder.run("polyc compare a.pog b.nome --emit ast --format json").json();
    assert_eq!(json["programs"][1]["tree"]["children"][0]["text"], "printf");
}

#[test]
fn the_manuals_pictures_are_the_real_ones() {
    let folder = Folder::with(&[]);
    let lessons = root().join("docs/lessons");
    for (name, arguments) in [
        ("squares.svg", "squares.val --emit cfg"),
        ("remainder.svg", "compare remainder.pog remainder.val --emit ast"),
    ] {
        let svg = folder.output(&format!("cd {lessons:?} && polyc {arguments} --format svg"));
        assert_matches_file(&root().join("docs").join(name), &svg);
    }
}
