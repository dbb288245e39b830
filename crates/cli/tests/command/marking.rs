//! `polyc test`, and the limits of `polyc run`.

use std::fs;

use crate::Folder;

/// A neo-gorm program that reads `a` and `b`, and then does this.
fn program(body: &str) -> String {
    format!("fn i32 main() {{\ni32 a, b; read(a); read(b);\n{body}\nreturn 0;\n}}\n")
}

const SUM: &str = r#"printf("%d\n", a + b);"#;

/// A folder with `sum.ng`, and two cases in `cases/`.
fn exercise() -> Folder {
    let folder = Folder::with(&[("sum.ng", &program(SUM))]);
    folder.output(
        r"mkdir cases && cd cases && printf '1 2\r\n' > 2.in && printf '3\r\n' > 2.out &&
        printf '\377\3765\0 \0000\0' > 10.IN && printf '\357\273\2775' > 10.ans",
    );
    folder
}

fn add(folder: &Folder, name: &str, text: &str) {
    let path = folder.path(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// Each program as `file: verdict verdict`, with any limit or code after a verdict.
fn verdicts(json: &serde_json::Value) -> Vec<String> {
    let mut programs = Vec::new();
    for program in json["programs"].as_array().unwrap() {
        let mut line = format!("{}:", program["file"].as_str().unwrap());
        for case in program["cases"].as_array().unwrap() {
            line += &format!(" {}", case["verdict"].as_str().unwrap());
            if let Some(cause) = case["limit"].as_str().or(case["code"].as_str()) {
                line += &format!("/{cause}");
            }
        }
        programs.push(line);
    }
    programs
}

#[test]
fn a_class_is_marked_as_it_arrives() {
    let folder = exercise();
    add(&folder, "Zé 10_assign/SOMA.NG", &program(SUM));
    add(&folder, "Zé 9_assign/src/soma.ng", &program(r#"printf("%d\n", a - b);"#));
    add(&folder, "cases/solution.ng", &program(SUM));
    add(&folder, "__MACOSX/a/._soma.ng", "");
    folder.output(
        r#"mkfifo fifo.val && ln -s . cycle && ln -s nowhere gone.cgv && printf '\0\1' > bin.pog &&
        touch ._sum.ng notes.pdf a.val.rtf "$(printf 'x\347.nome')""#,
    );
    let ended = folder.run("polyc test . sum.ng --cases cases --format json");
    assert_eq!((ended.status, ended.stderr.as_str()), (1, ""));
    assert_eq!(
        verdicts(&ended.json()),
        [
            "bin.pog: rejected/E804 rejected/E804",
            "gone.cgv: rejected/E803 rejected/E803",
            "sum.ng: accepted accepted",
            "x\u{FFFD}.nome: wrong-answer wrong-answer",
            "Zé 9_assign/src/soma.ng: wrong-answer accepted",
            "Zé 10_assign/SOMA.NG: accepted accepted",
        ]
    );
    let json = ended.json();
    let passed_over = json["passed_over"].as_array().unwrap().iter();
    assert_eq!(
        passed_over.map(|each| each["file"].as_str().unwrap()).collect::<Vec<_>>(),
        ["._sum.ng", "__MACOSX", "a.val.rtf", "cycle", "fifo.val", "notes.pdf"]
    );
    assert_eq!(folder.run("polyc test . --cases cases --format json -j 1").stdout, ended.stdout);
}

#[test]
fn native_code_gets_the_same_verdicts() {
    let folder = exercise();
    let recursion = "fn i32 f(i32 n) { i32 v[2]; v[1] = f(n + 1); return v[n % 2]; }\n";
    for (name, text) in [
        ("deep", recursion.to_owned() + &program(r#"printf("%d", f(a));"#)),
        ("divide", program(r#"printf("%d\n", a + b * b / b);"#)),
        ("flood", program(r#"while (true) { printf("%100d", a); }"#)),
        ("loop", program("while (a > 0) { b = b * 3 + 1; if (b == 2) { b = 0; } }")),
        ("memory", program(r#"i64 v[20000000 * a]; v[b] = 1; printf("%d", v[a]);"#)),
        ("prompt", program(SUM).replace("read(b);", r#"printf("b? "); read(b);"#)),
        ("status", program(SUM).replace("return 0", "return 70")),
    ] {
        add(&folder, &format!("class/{name}.ng"), &text);
    }
    let mut expected = [
        "class/deep.ng: limit/memory limit/memory",
        "class/divide.ng: accepted run-time-error/R002",
        "class/flood.ng: limit/output limit/output",
        "class/loop.ng: limit/steps limit/steps",
        "class/memory.ng: limit/memory limit/memory",
        "class/prompt.ng: accepted accepted",
        "class/status.ng: accepted accepted",
    ];
    let marked = |options: &str| {
        let line = "polyc test class --cases cases --format json --ignore-prompts --max-memory 16M";
        let ended = folder.run(&format!("mkdir -p tmp && TMPDIR=tmp {line} {options}"));
        // Calls and their arrays take the memory together, and either may be the last straw.
        verdicts(&ended.json())
            .iter()
            .map(|line| line.replace("depth", "memory"))
            .collect::<Vec<_>>()
    };
    assert_eq!(marked("--max-steps 2000000"), expected);
    expected[3] = "class/loop.ng: limit/time limit/time";
    assert_eq!(marked("--time-limit 0,5"), expected);
    assert_eq!(fs::read_dir(folder.path("tmp")).unwrap().count(), 0);
    folder.refuses("TMPDIR=none polyc test sum.ng --cases cases --time-limit 1", 2, "E812");
}

#[test]
fn one_programs_status_says_whether_it_was_accepted() {
    let folder = exercise();
    assert_eq!(
        folder.output("polyc test sum.ng --cases cases"),
        "sum.ng: accepted, 2 of 2 cases accepted\n"
    );
    add(&folder, "typo.ng", &program("c = 1;"));
    let ended = folder.run("polyc test typo.ng --cases cases");
    assert_eq!(ended.status, 1);
    assert!(ended.stdout.starts_with("typo.ng: rejected") && ended.stderr.contains("c = 1;"));
}

#[test]
fn cases_that_cannot_be_used_are_a_clear_error() {
    let folder = exercise();
    let test = "polyc test sum.ng --cases";
    folder.refuses("polyc test sum.ng", 2, "needs `--cases`");
    folder.refuses(&format!("{test} none"), 2, "no such folder");
    folder.refuses(&format!("{test} sum.ng"), 2, "not a folder");
    folder.refuses(&format!("mkdir empty && {test} empty"), 2, "there is no case");
    folder.refuses("polyc test empty --cases cases", 2, "no program");
    folder.refuses("polyc test none.ng --cases cases", 2, "no such file");
    folder.refuses(&format!("{test} cases --max-steps 1 --time-limit 1"), 2, "cannot be used with");
    for option in ["--max-memory 1X", "--max-output 0", "--tolerance nan", "--time-limit 0"] {
        folder.refuses(&format!("{test} cases {option}"), 2, "cannot take the value");
    }
    folder.refuses(&format!("touch cases/3.in && {test} cases"), 2, "`3.in` has no answer");
    folder.refuses(&format!("mkfifo cases/3.out && {test} cases"), 2, "`3.out`: it is not a plain");
    folder.refuses(&format!("touch cases/3.sol && {test} cases"), 2, "two answers");
}

#[test]
fn the_marks_go_to_a_file_that_is_no_program_and_no_case() {
    let folder = exercise();
    folder.output("polyc test sum.ng --cases cases -o marks.CSV --locale pt-BR");
    let csv = fs::read_to_string(folder.path("marks.CSV")).unwrap();
    assert!(csv.starts_with("\u{FEFF}arquivo;") && csv.contains("\r\nsum.ng;neo-gorm;aceito;2;"));
    for taken in ["sum.ng", "cases/2.out"] {
        folder.refuses(&format!("polyc test sum.ng --cases cases -o {taken}"), 2, "overwrite");
    }
}

#[test]
fn recording_writes_every_missing_answer_or_none_and_overwrites_nothing() {
    let folder = Folder::with(&[
        ("sum.ng", &program(SUM)),
        ("divide.ng", &program(r#"printf("%d\n", a / b);"#)),
    ]);
    for (name, text) in [("1.in", "4 2"), ("2.in", "1 0"), ("3.in", "1 1"), ("3.sol", "mine")] {
        add(&folder, &format!("cases/{name}"), text);
    }
    add(&folder, "cases/input/input4.txt", "5 5");
    let listing = || folder.output("cd cases && find . -type f | LC_ALL=C sort | xargs");
    let before = listing();
    let ended = folder.run("polyc test --cases cases --record divide.ng");
    assert!(ended.status == 1 && ended.stderr.contains("fails in case `2`"), "{ended:?}");
    assert_eq!(listing(), before);

    let ended = folder.run("polyc test --cases cases --record sum.ng");
    assert!(ended.status == 0 && ended.stderr.contains("case `3` has (wrong-answer)"), "{ended:?}");
    assert_eq!(listing().split(' ').count(), before.split(' ').count() + 3);
    let answers = "cd cases && cat 1.out 2.out output/output4.txt 3.sol";
    assert_eq!(folder.output(answers), "6\n1\n10\nmine");
    let ended = folder.run("polyc test sum.ng --cases cases --record divide.ng");
    assert!(ended.stdout.contains("3 of 4 cases"), "{ended:?}");
    assert_eq!(folder.output(answers), "6\n1\n10\nmine");
}

#[test]
fn a_run_that_reaches_a_limit_keeps_its_output_and_ends_with_70() {
    let folder = Folder::with(&[
        ("loop.pog", "print(1); let n = 1; while n != 0 { n = n * 3; }"),
        ("array.pog", "print(1); int[1000000] v; print(v[5]);"),
    ]);
    for (line, code) in
        [("loop.pog --max-steps 1000", "R012"), ("array.pog --max-memory 1M", "R006")]
    {
        let ended = folder.run(&format!("polyc run {line}"));
        assert!(
            ended.status == 70 && ended.stdout == "1" && ended.stderr.contains(code),
            "{ended:?}"
        );
    }
    assert_eq!(folder.output("polyc run array.pog --max-memory 4MB --max-steps 20000"), "10");
}
