use polyc::{Color, Compiler, Locale, Source};
use polyc_compare::{Comparison, Format, Setup};
use serde_json::{Value, json};

use crate::{items, parse, widest_line};

const ENDLESS: &str = "print(\"ab\"); while true { }";

fn compare(programs: &[(&str, &str)]) -> Comparison {
    let compiler = Compiler::new();
    let setup = Setup::new(compiler.clone()).with_max_steps(100_000);
    let run =
        |&(name, text)| setup.run(Source::new(name, text), compiler.language_of(name).unwrap());
    Comparison::new(programs.iter().map(run))
}

fn report(programs: &[(&str, &str)]) -> Value {
    parse(&compare(programs).render(Format::Json, Locale::English))
}

fn outputs(poglang: &[&str]) -> Value {
    report(&poglang.iter().map(|&text| ("a.pog", text)).collect::<Vec<_>>())["outputs"].take()
}

#[test]
fn the_first_difference_is_counted_in_lines_and_characters() {
    // The two accented letters share their first byte.
    let found =
        outputs(&[r#"print("1\nnão\n");"#, r#"print("1\nnão\nmore");"#, r#"print("1\nnéo\n");"#]);
    let difference = json!({ "line": 2, "column": 2, "excerpts": ["não\n", "não\n", "néo\n"] });
    assert_eq!(
        found,
        json!({ "agree": false, "compared": [0, 1, 2], "first_difference": difference })
    );
}

#[test]
fn a_missing_line_end_is_a_difference() {
    let found = outputs(&[r#"print("ab\n");"#, r#"print("ab");"#]);
    assert_eq!(
        found["first_difference"],
        json!({ "line": 1, "column": 3, "excerpts": ["ab\n", "ab"] })
    );
}

#[test]
fn a_stopped_program_counts_only_for_what_it_printed() {
    let (same, other) = (r#"print("abc");"#, r#"print("ax");"#);
    assert_eq!(outputs(&[ENDLESS, same])["agree"], Value::Null);
    assert_eq!(outputs(&[ENDLESS, other])["first_difference"]["column"], 2);
    assert_eq!(outputs(&[ENDLESS, r#"print("a");"#])["agree"], false);
    assert_eq!(
        outputs(&[same, ENDLESS, "print(", same]),
        json!({ "agree": true, "compared": [0, 3], "first_difference": null })
    );
}

#[test]
fn each_way_to_end_is_reported_in_its_own_column() {
    let found = report(&[
        ("rejected.pog", "print(1 + true);"),
        ("endless.pog", ENDLESS),
        ("failing.cgv", "put('a') put(1b / 0b)"),
        ("huge.pog", "int[2000000000] v;"),
        ("fine.ng", "fn i32 main() { return 3; }"),
    ]);
    let ends: Vec<_> = items(&found["programs"]).map(|program| &program["end"]).collect();
    assert_eq!(*ends[0], json!({ "kind": "rejected" }));
    assert_eq!(*ends[1], json!({ "kind": "stopped", "limit": "steps", "line": 1 }));
    assert_eq!((&ends[2]["status"], &ends[2]["error"]["code"]), (&json!(70), &json!("R002")));
    assert_eq!(ends[3]["limit"], "memory");
    assert_eq!(*ends[4], json!({ "kind": "finished", "status": 3 }));
    assert_eq!(found["programs"][0]["diagnostics"][0]["code"], "E302");
    assert_eq!(found["programs"][0]["figures"]["steps"], Value::Null);
}

const FINE: &str = "print(1);";
const FAILING: &str = "print(1);\nlet zero = 0;\nprint(1 / zero);";
const WITH_STATUS_3: &str = "fn main() -> int { print(1); return 3; }";

/// The conclusion on programs that are named `a.pog`, `b.pog` and so on.
fn conclusion(poglang: &[&str], locale: Locale) -> String {
    let names = ["a.pog", "b.pog", "c.pog", "d.pog", "e.pog"];
    let comparison = compare(&names.into_iter().zip(poglang.iter().copied()).collect::<Vec<_>>());
    parse(&comparison.render(Format::Json, locale))["conclusion"].as_str().unwrap().to_owned()
}

#[test]
fn the_conclusion_says_how_each_program_ended() {
    let cases: [(&[&str], &str); 7] = [
        (&[FINE, FINE], "The outputs agree."),
        (
            &[WITH_STATUS_3, WITH_STATUS_3],
            "The outputs agree. a.pog and b.pog ended with exit status 3.",
        ),
        (
            &[FINE, FAILING],
            "The programs printed the same, but there was a run-time error. a.pog ended with exit \
             status 0. b.pog ended with run-time error R002 at line 3.",
        ),
        (
            &[FINE, WITH_STATUS_3],
            "The programs printed the same, but their exit statuses differ. a.pog ended with exit \
             status 0. b.pog ended with exit status 3.",
        ),
        (
            &[FINE, "print(1); while true { }", FINE, "print(1 + true);", FINE],
            "Only some of the programs can be compared, and those printed the same. a.pog, c.pog \
             and e.pog ended with exit status 0. b.pog was stopped by the step limit at line 1. \
             d.pog does not compile: error E302 at line 1.",
        ),
        (
            &["print(2);", FAILING],
            "The outputs first differ at line 1, column 1. a.pog ended with exit status 0. b.pog \
             ended with run-time error R002 at line 3.",
        ),
        (
            &[ENDLESS, ENDLESS],
            "The outputs cannot be compared: fewer than two programs ran to an end. a.pog and \
             b.pog were stopped by the step limit at line 1.",
        ),
    ];
    for (programs, expected) in cases {
        assert_eq!(conclusion(programs, Locale::English), expected);
    }
    assert_eq!(
        conclusion(&[FAILING, FAILING], Locale::Portuguese),
        "Os programas imprimiram o mesmo texto, mas houve erro de execução. a.pog e b.pog \
         terminaram com o erro de execução R002 na linha 3."
    );
}

#[test]
fn no_format_calls_a_failed_run_an_agreement() {
    let comparison = compare(&[("a.pog", FINE), ("b.pog", FAILING)]);
    let formats = [Format::Table(Color::Never), Format::Markdown, Format::Json];
    let reports = formats.map(|format| comparison.render(format, Locale::English));
    for report in reports.iter().chain([&comparison.page(Locale::English)]) {
        let report = report.replace('\n', " ");
        assert!(report.contains("ended with run-time error R002 at line 3."), "{report}");
        assert!(!report.contains("The outputs agree"));
    }
    let json = parse(&reports[2]);
    assert_eq!([&json["outputs"]["agree"], &json["all_finished_alike"]], [true, false]);
}

#[test]
fn figures_count_what_is_in_the_program() {
    let found = report(&[
        ("a.cgv", "# half\n\nint n = 7\nreal half = n / 2.0\n"),
        ("b.ng", "fn i32 main() {\n i32 v[2], n = 1;\n return (v[n] / n) as i64 as i32;\n}"),
    ]);
    let keys = [
        "lines",
        "code_lines",
        "tokens",
        "implicit_conversions",
        "explicit_conversions",
        "checks",
        "mir_operations",
        "steps",
    ];
    let counts =
        |at: usize| keys.map(|key| found["programs"][at]["figures"][key].as_u64().unwrap());
    assert_eq!(counts(0), [4, 2, 10, 1, 0, 0, 4, 2]);
    // The fourth step sets the result aside, before the array is freed.
    assert_eq!(counts(1), [4, 4, 31, 0, 2, 2, 7, 4]);
    let figures = &found["programs"][1]["figures"];
    assert!(
        figures["checks_optimised"].as_u64().unwrap() <= 2
            && figures["code_bytes"].as_u64().unwrap() > 0
    );
}

#[test]
fn many_programs_with_long_names_and_outputs_fit_a_terminal() {
    let name = format!("{}.pog", "um nome comprido ".repeat(8));
    let wide = "for i in 0..500 { print(\"日本語\"); } for i in 0..500 { print('\\n'); }";
    let comparison =
        compare(&[vec![(&*name, wide); 6], vec![("x/a.pog", ENDLESS), ("y/a.pog", "?")]].concat());
    for locale in Locale::ALL {
        let table = comparison.render(Format::Table(Color::Never), locale);
        assert!(widest_line(&table) <= 80 && table.lines().count() < 400, "{table}");
        assert!(table.contains("x/a.pog") && table.contains("y/a.pog"));
    }
}

#[test]
fn what_users_wrote_stays_text() {
    let hostile = "print(\"\x1b[2J\u{202E}</script><!--```|\\n````\");";
    let comparison = compare(&[("<b>|\x1b*.pog", hostile), ("b.pog", "")]);

    let table = comparison.render(Format::Table(Color::Never), Locale::English);
    assert!(table.contains("␛[2J") && !table.contains(['\x1b', '\u{202E}']));

    let markdown = comparison.render(Format::Markdown, Locale::English);
    assert!(markdown.contains("| &lt;b\\>\\|␛\\*.pog |"), "{markdown}");
    assert!(
        markdown.contains("`````text\n␛[2J\u{FFFD}</script><!--```|\n````\n`````\n"),
        "{markdown}"
    );

    let (page, harmless) =
        (comparison.page(Locale::English), compare(&[("a.pog", "")]).page(Locale::English));
    assert_eq!(page.matches('<').count(), harmless.matches('<').count());
}

#[test]
fn a_page_names_no_other_file_and_stays_small() {
    let flood = "while true { print(\"0123456789012345678901234567890123456789\"); }";
    let page = compare(&[("flood.pog", flood)]).page(Locale::Portuguese);
    assert!(page.contains("<html lang=\"pt-BR\">"));
    assert!(
        ["src=", "href=", "url(", "://"].into_iter().all(|reference| !page.contains(reference))
    );
    assert!(page.contains("só o começo da saída") && page.len() < 1 << 20);
}
