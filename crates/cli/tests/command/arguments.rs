use crate::{Folder, HELLO};

const WARNED: &str = "function init(): void {\n    print(\"a\")\n}\n";

#[test]
fn help_and_version() {
    let folder = Folder::with(&[]);
    assert!(folder.output("polyc --help").contains("Examples:"));
    assert!(folder.output("LANG=pt_BR.UTF-8 polyc run -h").contains("Exemplos:"));
    assert_eq!(
        folder.output("polyc --version"),
        concat!("polyc ", env!("CARGO_PKG_VERSION"), "\n")
    );
    assert_eq!(folder.run("polyc").status, 2);
}

#[test]
fn each_command_has_a_page_of_its_own_in_both_languages() {
    let folder = Folder::with(&[]);
    let mut pages = String::new();
    for locale in ["en", "pt-BR"] {
        for command in
            ["", "build", "run", "check", "explain", "trace", "compare", "runtime", "completions"]
        {
            let page = folder.output(&format!("polyc --locale {locale} {command} --help"));
            assert_eq!(folder.output(&format!("polyc help {command} --locale {locale}")), page);
            assert!(page.lines().all(|line| line.chars().count() <= 80), "{page}");
            pages += &format!("===== {command}\n{page}");
        }
    }
    harness::assert_matches_file(
        &harness::root().join("crates/cli/tests/command/help.txt"),
        &pages,
    );
}

#[test]
fn wrong_use_is_one_line_and_status_2() {
    let folder = Folder::with(&[("a.val", HELLO)]);
    folder.refuses("polyc --emitt mir a.val", 2, "did you mean `--emit`?");
    folder.refuses("polyc --emit llvm a.val", 2, "tokens, ast, symbols");
    folder.refuses("polyc -O7 a.val", 2, "0, 2");
    folder.refuses("polyc --lang pascal a.val", 2, "valcode (.val)");
    folder.refuses(
        "polyc --target arm a.val",
        2,
        "x86_64-unknown-linux-gnu, x86_64-pc-windows-gnu, wasm32-wasip1",
    );
    folder.refuses("polyc --target wasm32-wasip1 --lib a.val", 2, "`--lib` cannot be used with");
    folder.refuses("polyc rnu a.val", 2, "no file or command `rnu`");
    folder.refuses("polyc run", 2, "no source file");
    folder.refuses("polyc explain E999", 2, "no code `E999`");
    folder.refuses("polyc --locale pt-BR run --lib a.val", 2, "erro[E801]");
}

#[test]
fn options_may_stand_before_the_command() {
    let folder = Folder::with(&[("prog.txt", HELLO)]);
    assert_eq!(folder.output("polyc --lang valcode -O0 run prog.txt"), "olá\n");
    assert_eq!(folder.output("polyc run --lang=Valcode - < prog.txt"), "olá\n");
}

#[test]
fn the_locale_comes_from_the_option_and_then_from_the_environment() {
    let folder = Folder::with(&[("bad.pog", "print(x);")]);
    let is_portuguese = |line| folder.run(line).stderr.starts_with("erro[");
    assert!(is_portuguese("LANG=pt_BR.UTF-8 polyc check bad.pog"));
    assert!(is_portuguese("LC_ALL= LC_MESSAGES=pt_PT LANG=C polyc check bad.pog"));
    assert!(!is_portuguese("LC_ALL=C LANG=pt_BR polyc check bad.pog"));
    assert!(!is_portuguese("LC_ALL=pt_BR polyc check --locale en bad.pog"));
    assert!(folder.output("polyc explain r001 --locale pt-BR").contains("Corrigido"));
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    let folder = Folder::with(&[("bad.pog", "print(x);")]);
    let is_coloured = |line| folder.run(line).stderr.contains('\x1b');
    assert!(!is_coloured("polyc check bad.pog"));
    assert!(is_coloured("NO_COLOR=1 polyc check --color always bad.pog"));
}

#[test]
fn warnings_can_be_denied() {
    let folder = Folder::with(&[("a.val", WARNED)]);
    assert_eq!(folder.run("polyc check a.val").status, 0);
    assert_eq!(folder.run("polyc --deny-warnings a.val").status, 1);
    assert_eq!(folder.names(), ["a.val"]);
}

#[test]
fn advice_is_shown_unless_it_is_turned_off_and_is_never_denied() {
    let folder = Folder::with(&[("a.pog", "for i in 3..0 { print(i); }\nprint(7);")]);
    let advised = folder.run("polyc run --deny-warnings a.pog");
    assert_eq!((advised.status, advised.stdout.as_str()), (0, "7"));
    assert!(advised.stderr.starts_with("advice[A007]"), "{}", advised.stderr);
    assert_eq!(folder.output("polyc run --no-advice a.pog"), "7");
    let json = folder.output("polyc check --message-format json a.pog");
    assert!(json.starts_with(r#"{"severity":"warning","code":"A007""#), "{json}");
}

#[test]
fn a_file_with_nearly_the_name_is_pointed_out() {
    let folder = Folder::with(&[("p.val.txt", HELLO), ("Q.VAL", HELLO)]);
    folder.refuses("polyc p.val", 2, "`p.val.txt`");
    folder.refuses("polyc run q.val", 2, "`Q.VAL`");
}

#[test]
fn json_goes_to_standard_output_unless_that_is_taken() {
    let folder = Folder::with(&[("a.val", WARNED), ("b.pog", "print(x);")]);
    let checked = folder.run("polyc check --message-format json a.val gone.val b.pog");
    let lines: Vec<_> = checked.stdout.lines().collect();
    assert_eq!((checked.status, lines.len(), checked.stderr.as_str()), (2, 3, ""));
    assert!(
        lines[0].contains(r#""severity":"warning""#) && lines[1].contains(r#""file":"gone.val""#)
    );
    let ran = folder.run("polyc run --message-format json a.val");
    assert!(ran.stdout == "a\n" && ran.stderr.starts_with('{'));
}

#[test]
fn each_text_form_goes_to_standard_output() {
    let folder = Folder::with(&[("a.val", HELLO)]);
    for (options, part) in [
        ("--emit tokens", "keyword     function"),
        ("--emit ast", "init"),
        ("--emit mir", "entry fn @init()"),
        ("--emit clif", "block0"),
        ("--emit asm", "call __polyc_print"),
        ("--emit asm --target wasm32-wasip1", "(func $init"),
    ] {
        assert!(folder.output(&format!("polyc {options} a.val")).contains(part), "{options}");
    }
    assert_eq!(folder.names(), ["a.val"]);
}

#[test]
fn mir_text_builds_runs_and_prints_as_it_was() {
    let folder =
        Folder::with(&[("a.pog", "int[40] a; for i in 0..40 { a[i] = i; } print(a[39]);")]);
    for level in ["-O0", "-O2"] {
        let text = folder.output(&format!("polyc {level} --emit mir a.pog -o a.mir && cat a.mir"));
        assert_eq!(folder.output(&format!("polyc {level} --emit mir a.mir")), text);
        assert_eq!(folder.output("polyc a.mir && ./a"), "39");
    }
}

#[test]
fn a_file_in_the_wrong_language_names_the_right_one() {
    let folder = Folder::with(&[("a.pog", HELLO), ("comments.val", "// nothing yet\n")]);
    assert!(folder.run("polyc check a.pog").stderr.contains("--lang valcode"));
    assert!(!folder.run("polyc check comments.val").stderr.contains("--lang"));
}
