//! `polyc translate`, and `polyc compare --translate`.

use std::fs;

use crate::Folder;

fn classroom() -> Folder {
    Folder::with(&[
        ("odd.pog", "let n = 7;\nprint(n % 2);\n"),
        ("list.pog", "let v = [1];\nprint(v[0]);\n"),
        ("broken.pog", "print(1 +);"),
        ("mine.nome", "printf(1);"),
    ])
}

const IN_NOME: &str = "int #n = 7;\nprintf(#n - #n / 2 * 2);\n";

#[test]
fn the_result_goes_to_standard_output_or_to_a_new_file() {
    let folder = classroom();
    for line in
        ["odd.pog --to nome", "odd.pog --to N.O.M.E", "- --lang poglang --to nome < odd.pog"]
    {
        assert_eq!(folder.output(&format!("polyc translate {line}")), IN_NOME);
    }
    let once = "polyc translate odd.pog --to nome -o odd.nome";
    assert_eq!(folder.output(&format!("{once} && {once} && polyc run odd.nome")), "1");
}

#[test]
fn no_source_is_written_over() {
    let folder = classroom();
    for name in ["odd.pog", "mine.nome"] {
        let before = fs::read(folder.path(name)).unwrap();
        folder.refuses(&format!("polyc translate odd.pog --to nome -o {name}"), 2, "E805");
        assert_eq!(fs::read(folder.path(name)).unwrap(), before);
    }
}

#[test]
fn a_refusal_exits_with_1_and_writes_nothing() {
    let folder = classroom();
    let names = folder.names();
    for (line, cause) in [
        ("list.pog --to nome", "N.O.M.E has no arrays"),
        ("list.pog --to nome -o list.nome --locale pt-BR", "N.O.M.E não tem vetores"),
        ("broken.pog --to nome", "E101"),
        ("odd.pog --to valcode --deny-warnings", "error[T003]"),
    ] {
        let ended = folder.run(&format!("polyc translate {line}"));
        assert!(
            ended.status == 1 && ended.stdout.is_empty() && ended.stderr.contains(cause),
            "{ended:?}"
        );
    }
    assert_eq!(folder.names(), names);
}

#[test]
fn wrong_use_is_named() {
    let folder = classroom();
    folder.refuses(
        "polyc translate odd.pog --to mir",
        2,
        "neo-gorm, cgvlang, valcode, poglang, nome",
    );
    folder.refuses("polyc translate odd.pog", 2, "--to");
    folder.refuses("polyc compare odd.pog list.pog --translate", 2, "exactly one file");
}

#[test]
fn warnings_and_steps_stay_out_of_the_program() {
    let explained = classroom().run("polyc translate odd.pog --to nome --explain");
    assert_eq!(explained.stdout, IN_NOME);
    assert!(
        explained.stderr.starts_with("1. N.O.M.E has no `%`.")
            && explained.stderr.contains("+ printf(#n - #n / 2 * 2);")
    );

    let warned =
        classroom().run("polyc translate odd.pog --to valcode -o odd.val --message-format json");
    assert_eq!(
        (warned.status, &warned.json()["code"], &warned.json()["line"]),
        (0, &"T003".into(), &2.into())
    );
}

#[test]
fn a_comparison_has_every_language_that_can_have_the_program() {
    let report = classroom().run("polyc compare list.pog --translate --format json").json();
    let names = |list: &serde_json::Value| {
        list.as_array().unwrap().iter().map(|each| each["language"].to_string()).collect::<String>()
    };
    assert_eq!(names(&report["programs"]), r#""poglang""neo-gorm""valcode""#);
    assert_eq!(names(&report["refusals"]), r#""cgvlang""nome""#);
    assert_eq!(report["programs"][2]["translation"]["warnings"][0]["code"], "T003");
}

#[test]
fn a_wide_terminal_shows_the_sources_side_by_side() {
    let has_both = |columns| {
        let report =
            classroom().output(&format!("COLUMNS={columns} polyc compare odd.pog --translate"));
        assert!(report.lines().all(|line| line.chars().count() <= columns));
        report
            .lines()
            .any(|line| line.starts_with("let n = 7;") && line.contains("fn i32 main() {"))
    };
    assert_eq!([80, 100, 200].map(has_both), [false, true, true]);
}

#[test]
fn invented_names_follow_the_locale() {
    let folder = Folder::with(&[("a.pog", "let n = 0; do { n = n + 1; } while n < 3;")]);
    for line in ["polyc translate a.pog --to nome", "polyc compare a.pog --translate --html -"] {
        assert!(folder.output(line).contains("#again"), "{line}");
        assert!(folder.output(&format!("{line} --locale pt-BR")).contains("#repetir"), "{line}");
    }
}
