//! Files as people save them.

use harness::corpus::cases;
use harness::engines::Job;
use polyc::frontend::Entry;
use polyc::{Locale, Source};

use crate::support::{ALL, POGLANG, render};

/// The ways that editors save `text`, which has only characters of Latin-1.
pub(crate) fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{windows}").encode_utf16().flat_map(bytes).collect()
    };
    vec![
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        format!("\u{FEFF}{windows}").into(),
        windows.chars().map(|character| u8::try_from(character).unwrap()).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ]
}

#[test]
fn every_example_compiles_alike_however_it_is_saved() {
    for case in cases().iter().filter(|case| case.name().contains("examples")) {
        let original = case.job();
        let mir = original.check().unwrap().to_string();
        for file in as_saved(str::from_utf8(&original.file).unwrap()) {
            let saved = Job { file, ..original.clone() }.check().unwrap();
            assert!(saved.warnings().is_empty() && saved.to_string() == mir, "{}", case.name());
        }
    }
}

#[test]
fn a_fault_is_shown_alike_however_the_file_is_saved() {
    let shown = as_saved("// ação\n\tprint(\"pão\");\tprint(totl);\n").into_iter().map(|file| {
        let source = Source::decode("prova.pog", &file).unwrap();
        let lowered = POGLANG.language().lower(&source, Entry::Required);
        render(&lowered.diagnostics, &source, Locale::Portuguese)
    });
    let expected = " 2 │     print(\"pão\");   print(totl);\n   │                           ──┬─\n";
    for shown in shown {
        assert!(shown.contains("prova.pog:2:22") && shown.contains(expected), "{shown}");
    }
}

#[test]
fn windows_1252_has_curly_quotes_too() {
    let mir = Job::new("prova.pog", b"print(\x93ol\xE1\x94); print(3 \x96 1);").check().unwrap();
    assert_eq!(harness::engines::interpret(&mir, b"").stdout, "olá2");
}

#[test]
fn a_file_edited_in_two_programs_prints_its_accents() {
    let file = [&b"print(\"m\xE9dia \");\r\n"[..], "print(\"ação\");".as_bytes()].concat();
    let mir = Job::new("prova.pog", file).check().unwrap();
    assert_eq!(harness::engines::interpret(&mir, b"").stdout, "média ação");
}

#[test]
fn an_empty_file_lacks_at_most_an_entry() {
    for (lang, codes) in ALL.into_iter().zip(["E205", "E205", "", "", ""]) {
        for text in ["§", " \n\n§", "\u{FEFF}§"] {
            lang.reports(text, codes);
        }
    }
}
