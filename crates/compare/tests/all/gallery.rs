use polyc::{Color, Compiler, Locale};
use polyc_compare::{Format, Setup, Task};

use crate::{items, parse, widest_line};

/// What each task prints, with `,` for a line end.
const OUTPUTS: [(&str, &str); 12] = [
    ("countdown", "5,4,3,2,1,Go!,"),
    ("factorial", "720,"),
    ("fibonacci", "0,1,1,2,3,5,8,13,21,34,"),
    ("gcd", "21,"),
    ("fizzbuzz", "1,2,Fizz,4,Buzz,Fizz,7,8,Fizz,Buzz,11,Fizz,13,14,FizzBuzz,"),
    ("primes", "2,3,5,7,11,13,17,19,23,29,"),
    ("collatz", "3,10,5,16,8,4,2,1,"),
    ("sum", "54,"),
    ("square-root", "12.0,"),
    ("bubble-sort", "1,2,5,7,9,"),
    ("sieve", "2,3,5,7,11,13,17,19,23,29,"),
    ("hanoi", "A -> C,A -> B,C -> B,A -> C,B -> A,B -> C,A -> C,"),
];

#[test]
fn every_language_gets_the_right_result_or_has_a_reason() {
    assert!(Task::all().iter().map(Task::name).eq(OUTPUTS.map(|(name, _)| name)));
    for (task, (name, output)) in Task::all().iter().zip(OUTPUTS) {
        let comparison = task.compare(&Setup::new(Compiler::new()));
        let report = parse(&comparison.render(Format::Json, Locale::English));
        for program in items(&report["programs"]) {
            assert_eq!(program["output"], output.replace(',', "\n"), "{}", program["file"]);
            assert_eq!(program["end"]["status"], 0, "{}", program["file"]);
            // CGVLang cannot print a number in silence.
            assert!(
                items(&program["diagnostics"]).all(|found| found["code"] == "W006"),
                "{}",
                program["file"]
            );
        }
        let accounted = items(&report["programs"]).chain(items(&report["task"]["absent"]));
        let mut languages: Vec<_> =
            accounted.map(|each| each["language"].as_str().unwrap()).collect();
        languages.sort_unstable();
        assert_eq!(languages, ["cgvlang", "neo-gorm", "nome", "poglang", "valcode"], "{name}");
        for locale in Locale::ALL {
            assert!(
                widest_line(&comparison.render(Format::Table(Color::Never), locale)) <= 80,
                "{name}"
            );
        }
    }
}

#[test]
fn another_input_replaces_the_tasks_own() {
    let comparison =
        Task::named("SUM").unwrap().compare(&Setup::new(Compiler::new()).with_input(b"1 2 0"));
    let report = parse(&comparison.render(Format::Json, Locale::English));
    assert_eq!(
        items(&report["programs"]).map(|program| &program["output"]).collect::<Vec<_>>(),
        ["3\n"; 4]
    );
    assert!(comparison.render(Format::Markdown, Locale::English).contains("```text\n1 2 0\n```"));
}
