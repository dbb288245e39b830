//! `polyc compare`: its options, its files, and the pages of the manual that quote it.

use std::fs;

use harness::{compare_with_file, root};

use crate::Folder;

fn classroom() -> Folder {
    Folder::with(&[
        ("double.nome", "int #n = read(); printf(2 * #n);"),
        ("double.cgv", "int n get(n) put(n + n)"),
        ("broken.pog", "print(1 +);"),
        ("endless.pog", "while true { }"),
        ("input.txt", "21"),
    ])
}

#[test]
fn every_program_reads_the_same_input() {
    for input in ["input.txt", "- < input.txt"] {
        let report = classroom()
            .run(&format!("polyc compare double.nome double.cgv --format json --stdin {input}"))
            .json();
        assert_eq!(report["outputs"]["agree"], true);
        assert_eq!(report["programs"][1]["output"], "42");
    }
}

#[test]
fn a_program_that_fails_does_not_stop_the_others() {
    let reply = classroom().run("polyc compare broken.pog endless.pog double.nome --max-steps 500");
    assert_eq!((reply.status, &*reply.stderr), (0, ""));
    for expected in ["error E101", "not ended after 500 steps", "R004", "`--stdin FILE`"] {
        assert!(reply.stdout.contains(expected), "{expected}: {}", reply.stdout);
    }
}

#[test]
fn the_options_of_every_command_apply() {
    let run = |options: &str| classroom().run(&format!("polyc compare {options}"));
    let denied = run("double.cgv --deny-warnings --message-format json").json();
    assert_eq!(denied["programs"][0]["end"]["kind"], "rejected");
    assert_eq!(
        run("input.txt --lang cgvlang --format json").json()["programs"][0]["language"],
        "cgvlang"
    );
    assert!(run("--task gcd --locale pt-BR").stdout.contains("As saídas são iguais."));
    assert!(
        run("--topic io --color always").stdout.contains("\x1b[")
            && !run("--topic io").stdout.contains('\x1b')
    );
}

#[test]
fn all_that_the_list_names_can_be_asked_for() {
    let classroom = classroom();
    let list = classroom.run("polyc compare --list --format json").json();
    for (kind, option, name_in_report) in
        [("topics", "--topic", "/topics/0/name"), ("tasks", "--task", "/task/name")]
    {
        let entries = list[kind].as_array().unwrap();
        assert!(entries.len() >= 7);
        for name in entries.iter().map(|entry| &entry["name"]) {
            let report =
                classroom.run(&format!("polyc compare {option} {name} --format json")).json();
            assert_eq!(report.pointer(name_in_report), Some(name));
        }
    }
}

#[test]
fn wrong_use_is_refused_with_its_cause() {
    for (options, cause) in [
        ("--topic nothing", "types, precedence"),
        ("--task nothing", "countdown, factorial"),
        ("--task gcd --topic io", "`--topic` cannot be used with `--task`"),
        ("--task gcd double.cgv", "`--task` cannot be used with `double.cgv`"),
        ("--html a.html --format json", "`--html` cannot be used with `--format`"),
        ("--stdin input.txt", "`--stdin` needs programs"),
        ("--lang nome - --stdin -", "only once"),
        ("double.cgv --max-steps 0", "`--max-steps`"),
        ("double.cgv missing.pog", "missing.pog"),
        ("double.cgv --stdin missing.txt", "missing.txt"),
    ] {
        let reply = classroom().run(&format!("polyc compare {options}"));
        assert_eq!((reply.status, &*reply.stdout), (2, ""), "{options}");
        assert!(reply.stderr.contains(cause), "{options}: {}", reply.stderr);
    }
}

#[test]
fn a_page_is_written_but_never_over_a_source_or_the_input() {
    let classroom = classroom();
    let read = |name| fs::read_to_string(classroom.path(name)).unwrap();
    let write = |name| {
        classroom.run(&format!("polyc compare double.cgv --stdin input.txt --html {name}")).status
    };
    assert_eq!(write("page.html"), 0);
    assert!(read("page.html").starts_with("<!doctype html>"));
    for name in ["double.cgv", "endless.pog", "input.txt"] {
        let before = read(name);
        assert_eq!((write(name), read(name)), (2, before));
    }
}

/// A `console` block of the manual holds one command and all that it prints. An `sh` block holds
/// commands that must succeed.
#[test]
fn the_lessons_run_as_printed() {
    let classroom = classroom();
    for folder in ["docs", "crates"] {
        std::os::unix::fs::symlink(root().join(folder), classroom.path(folder)).unwrap();
    }
    let refreshed = |block: &str| {
        if let Some(commands) = block.strip_prefix("sh\n") {
            let reply = classroom.run(&format!("set -e\n{commands}"));
            assert_eq!(reply.status, 0, "{commands}{}", reply.stderr);
        }
        match block.strip_prefix("console\n$ ").and_then(|rest| rest.lines().next()) {
            Some(command) => format!(
                "console\n$ {command}\n{}",
                classroom.run(&format!("{command} 2>&1")).stdout
            ),
            None => block.to_owned(),
        }
    };
    for name in ["teaching.md", "stages.md", "translating.md", "lessons.md", "aulas.md"] {
        let path = root().join("docs").join(name);
        let page: Vec<_> = fs::read_to_string(&path).unwrap().split("```").map(refreshed).collect();
        compare_with_file(&path, &page.join("```")).unwrap_or_else(|error| panic!("{error}"));
    }
}

/// Puts `text` between a page's two marks.
fn compare_with_page(name: &str, text: &str) {
    let path = root().join(name);
    let open = "<!-- matrix -->";
    let close = "<!-- /matrix -->";
    let page = fs::read_to_string(&path).unwrap();
    let (before, _) = page.split_once(open).unwrap();
    let (_, after) = page.split_once(close).unwrap();
    compare_with_file(&path, &format!("{before}{open}\n{text}\n{close}{after}"))
        .unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn the_manual_has_the_real_matrix_and_the_readme_six_rows_of_it() {
    const CHOSEN: [&str; 6] = [
        "`1 + 2.5`",
        "`'a' + 1`",
        "`2147483647 + 1`",
        "`7 % 2 * 3`",
        "`true or false and false`",
        "past",
    ];
    let report = classroom().output("polyc compare --format markdown");
    let (_title, matrix) = report.split_once('\n').unwrap();
    compare_with_page("docs/matrix.md", &matrix.replace("\n### ", "\n## "));

    let rows = || matrix.lines().filter(|line| line.starts_with('|'));
    let chosen = CHOSEN.map(|words| rows().find(|row| row.contains(words)).unwrap());
    let header_and_chosen: Vec<_> = rows().take(2).chain(chosen).collect();
    compare_with_page("README.md", &format!("\n{}\n", header_and_chosen.join("\n")));
}
