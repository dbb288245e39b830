use std::collections::BTreeSet;

use harness::corpus::showpieces;
use polyc::{BuildOptions, Locale};
use polyc_stages::{Assembly, Stage};
use serde_json::{Value, json};

use crate::{checked, programs};

#[test]
fn every_instruction_is_explained_in_both_locales() {
    let kernels = showpieces().into_iter().filter(|case| case.name().contains("kernels"));
    let kernels = kernels.map(|case| case.job().check().unwrap());
    let mut unexplained = BTreeSet::new();
    for mir in programs().map(|(_, mir)| mir).chain(kernels) {
        let assembly = Assembly::new(&mir.optimise(), &BuildOptions::new()).unwrap();
        for line in Locale::ALL.into_iter().flat_map(|locale| assembly.lines(locale)) {
            let is_instruction = line.text.starts_with(' ') && !line.text.starts_with("    ;");
            if is_instruction && line.meaning.is_none_or(|meaning| meaning.contains('$')) {
                unexplained.insert(line.text);
            }
        }
    }
    assert_eq!(unexplained, BTreeSet::new());
}

#[test]
fn source_lines_are_comments_in_the_text_and_numbers_in_json() {
    let program = "fn square(int n) -> int {\n    return n * n; // \u{1b}[2J\n}\nprint(square(3));";
    let assembly = Assembly::new(&checked("a.pog", program), &BuildOptions::new()).unwrap();
    let text = assembly.text(Locale::English);
    assert!(text.starts_with("fn.square:\n    ; (the function's own)\n    push rbp\n"), "{text}");
    assert!(text.contains("    ; 2: return n * n; // ␛[2J\n"), "{text}");

    let lines = assembly.lines(Locale::Portuguese);
    let product = lines.iter().find(|line| line.text.contains("imul")).unwrap();
    assert!(product.meaning.as_ref().unwrap().starts_with("Multiplica e"));

    let json: Value = serde_json::from_str(&assembly.json(Locale::English)).unwrap();
    let lines = json["lines"].as_array().unwrap();
    assert_eq!(lines[1], json!({ "text": "    push rbp", "line": 1, "overhead": true }));
    assert!(lines.contains(&json!({ "text": product.text, "line": 2, "overhead": false })));
}
