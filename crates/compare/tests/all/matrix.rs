//! The design matrix. The expected answers here come from the languages' reference pages.

use crate::{items, parse, widest_line};
use polyc::{Color, Locale};
use polyc_compare::{Format, Matrix, Topic};
use serde_json::Value;

fn questions(matrix: &Matrix, locale: Locale) -> Vec<Value> {
    let report = parse(&matrix.render(Format::Json, locale));
    items(&report["topics"]).flat_map(|topic| items(&topic["questions"])).cloned().collect()
}

#[test]
fn every_question_is_put_to_every_language_in_both_locales() {
    let matrix = Matrix::whole();
    let [english, portuguese] = Locale::ALL.map(|locale| questions(&matrix, locale));
    assert!(english.len() >= 30);
    for (english, portuguese) in english.iter().zip(&portuguese) {
        let languages: Vec<_> = items(&english["cells"]).map(|cell| &cell["language"]).collect();
        assert_eq!(
            languages,
            ["neo-gorm", "cgvlang", "valcode", "poglang", "nome"],
            "{}",
            english["name"]
        );
        for key in ["question", "trade_off"] {
            assert!(
                english[key] != "" && portuguese[key] != "" && english[key] != portuguese[key],
                "{}",
                english["name"]
            );
        }
    }
}

#[test]
fn the_answers_are_those_of_the_languages_rules() {
    // `!` is a compile error.
    let expected = [
        ("int-plus-float", ["!", "3.5", "!", "!", "!"]),
        ("float-into-int", ["!", "2, warning W005", "!", "!", "!"]),
        ("remainder-times", ["3", "!", "1", "3", "!"]),
        ("or-and", ["true", "1", "false", "true", "false"]),
        ("count-down", ["321", "321", "(nothing), warning W008", "(nothing)", "321"]),
        ("counter-afterwards", ["9", "3", "3", "9", "3"]),
        (
            "zero-step",
            ["run-time error R009", "run-time error R009", "run-time error R009", "!", "endless"],
        ),
        ("call-before-definition", ["2", "!", "!", "2", "!"]),
        ("write-past-end", ["run-time error R001", "!", "7", "run-time error R001", "!"]),
        ("line-end", ["ab", "ab", "a\\nb", "ab", "ab"]),
        ("print-number", ["!", "42, warning W006", "!", "42", "42"]),
        ("read-integer", ["42", "42", "42", "!", "42"]),
    ];
    let questions = questions(&Matrix::whole(), Locale::English);
    for (name, answers) in expected {
        let question = questions.iter().find(|question| question["name"] == name).unwrap();
        let found = items(&question["cells"]).map(|cell| match cell["answer"].as_str().unwrap() {
            answer if answer.starts_with("error E") => "!",
            answer => answer,
        });
        assert_eq!(found.collect::<Vec<_>>(), answers, "{name}");
    }
}

#[test]
fn a_probe_that_does_not_compile_says_why_in_a_few_words() {
    let matrix = Matrix::whole();
    for locale in Locale::ALL {
        for cell in questions(&matrix, locale).iter().flat_map(|question| items(&question["cells"]))
        {
            let words = cell["cause"].as_str().map(|cause| cause.split(' ').count());
            assert_eq!(
                words.is_some_and(|count| (2..=3).contains(&count)),
                cell["end"]["kind"] == "rejected",
                "{}",
                cell["cause"]
            );
        }
    }
    let report = matrix.render(Format::Markdown, Locale::English);
    assert!(report.contains(
        "| × types must match | `3.5` | × types must match | × types must match | × no floats |"
    ));
    assert!(!report.contains("error E"));
}

#[test]
fn a_topic_shows_its_probes_and_trade_offs() {
    for &topic in Topic::ALL {
        let matrix = Matrix::of_topic(topic);
        let report = matrix.render(Format::Markdown, Locale::Portuguese);
        for question in questions(&matrix, Locale::Portuguese) {
            assert!(
                report.contains(question["trade_off"].as_str().unwrap()),
                "{}",
                question["name"]
            );
            assert!(
                items(&question["cells"])
                    .all(|cell| report.contains(cell["source"].as_str().unwrap()))
            );
        }
    }
}

#[test]
fn a_topic_is_found_by_its_name_or_a_noun_of_its_title() {
    for (given, name) in
        [("io", "io"), ("LOOPS", "loops"), ("laços", "loops"), ("strings", "arrays")]
    {
        assert_eq!(Topic::named(given).unwrap().name(), name);
    }
    assert!(["", "e", "and", "lo"].into_iter().all(|given| Topic::named(given).is_none()));
}

#[test]
fn every_table_fits_a_terminal() {
    for matrix in Topic::ALL.iter().copied().map(Matrix::of_topic).chain([Matrix::whole()]) {
        for locale in Locale::ALL {
            assert!(widest_line(&matrix.render(Format::Table(Color::Never), locale)) <= 80);
        }
    }
}
