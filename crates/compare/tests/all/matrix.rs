//! The design matrix. The expected answers here come from the languages' reference pages.

use std::collections::BTreeSet;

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
    assert!(english.len() >= 90);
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
        ("comment", ["1", "1", "1", "1", "!"]),
        ("comment-mark", ["1", "!", "!", "1", "!"]),
        ("semicolon", ["!", "1", "1, warning W002", "1, warning W002", "!"]),
        ("name-case", ["12"; 5]),
        ("underscore-first", ["!", "!", "!", "1", "!"]),
        ("digit-first", ["!", "!", "!", "!", "1"]),
        ("long-name", ["1", "1", "1", "1", "!"]),
        ("reserved-name", ["!", "!", "!", "!", "1"]),
        ("unsigned", ["4294967295", "255", "!", "4294967295", "!"]),
        ("float-precision", ["16777217.0", "16777217.0", "16777216.00", "16777217.0", "!"]),
        ("integer-division", ["3"; 5]),
        ("negative-remainder", ["-1", "!", "-1", "-1", "!"]),
        ("short-circuit", ["false", "0", "false", "false", "false"]),
        ("operand-order", ["6", "6", "6", "6", "!"]),
        ("assignment-as-condition", ["!", "F", "!", "T, warning W004", "!"]),
        ("else-if", ["b", "!", "b", "b", "b"]),
        ("dangling-else", ["!"; 5]),
        ("fall-through", ["!", "!", "!", "!", "a"]),
        ("default-case", ["!"; 5]),
        ("global", ["!"; 5]),
        ("assign-parameter", ["1", "!", "1", "1", "!"]),
        ("overloading", ["!"; 5]),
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

/// The probes that do not compile and whose cause is wrong in some locale, each with that cause.
fn refusals_where(is_wrong: impl Fn(&str) -> bool) -> Vec<String> {
    let matrix = Matrix::whole();
    let mut wrong = Vec::new();
    for question in Locale::ALL.into_iter().flat_map(|locale| questions(&matrix, locale)) {
        for cell in items(&question["cells"]) {
            assert_eq!(cell["cause"].is_string(), cell["end"]["kind"] == "rejected");
            if cell["cause"].as_str().is_some_and(&is_wrong) {
                wrong.push(format!("{}: {}", cell["file"], cell["cause"]));
            }
        }
    }
    wrong
}

#[test]
fn a_refusal_names_the_design_and_not_a_stray_symbol() {
    let wrong = refusals_where(|cause| cause.starts_with("no `") || cause.starts_with("sem `"));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_refusal_takes_a_few_words() {
    let wrong = refusals_where(|cause| !(2..=4).contains(&cause.split(' ').count()));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_refusal_is_shown_by_its_cause_and_not_its_code() {
    let report = Matrix::whole().render(Format::Markdown, Locale::English);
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
fn each_chapter_on_design_has_a_topic_that_names_it() {
    let matrix = Matrix::whole();
    let report = parse(&matrix.render(Format::Json, Locale::English));
    let chapters = items(&report["topics"]).flat_map(|topic| items(&topic["chapters"]));
    let chapters: BTreeSet<_> = chapters.map(|number| number.as_u64().unwrap()).collect();
    assert!(chapters.iter().copied().eq(3..=9));

    let handout = matrix.render(Format::Markdown, Locale::English);
    assert!(chapters.iter().all(|number| handout.contains(&format!("chapter {number} ("))));
    assert!(matrix.page(Locale::Portuguese).contains("No Sebesta: capítulo 9 (subprogramas)."));
}

#[test]
fn the_names_of_topics_and_questions_are_all_different() {
    // Each is the id of an element of the page.
    let questions = questions(&Matrix::whole(), Locale::English);
    let mut names: BTreeSet<_> = Topic::ALL.iter().map(|topic| topic.name()).collect();
    for question in &questions {
        assert!(names.insert(question["name"].as_str().unwrap().to_owned()), "{question}");
    }
}

#[test]
fn a_topic_is_found_by_its_name_or_a_noun_of_its_title() {
    for (given, name) in [
        ("io", "io"),
        ("LOOPS", "loops"),
        ("laços", "loops"),
        ("strings", "arrays"),
        ("vetores", "arrays"),
        ("seleção", "selection"),
    ] {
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
