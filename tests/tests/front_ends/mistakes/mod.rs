//! Each mistake is named, in both locales, and its replacements give what its author meant.

mod table;

use harness::engines::{Job, interpret};
use polyc::diagnostics::codes::NOT_SOURCE_TEXT;
use polyc::diagnostics::explanations;
use polyc::{Compiler, Diagnostic, Locale, Source};

use self::table::{ADVISED, Mistake, REJECTED};
use crate::explanations::is_of_source;
use crate::support::{Lang, codes, compare_snapshot, render};

fn diagnostics(lang: Lang, source: &Source) -> Vec<Diagnostic> {
    Compiler::new().analyse(source, lang.language()).diagnostics
}

fn mended(source: &Source, diagnostics: &[Diagnostic]) -> Option<String> {
    let mut edits: Vec<_> = diagnostics.iter().flat_map(|found| &found.replacements).collect();
    edits.sort_by_key(|edit| edit.span);
    let mut text = source.text().to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    (!edits.is_empty()).then_some(text)
}

fn check(mistakes: &[Mistake], file: &str, is_accepted: bool) {
    let mut snapshots = Locale::ALL.map(|locale| (locale, String::new()));
    let mut failures = Vec::new();
    for &(name, lang, text, expected, meant) in mistakes {
        let source = Source::decode(lang.file_name(), lang.program(text).as_bytes());
        for (locale, snapshot) in &mut snapshots {
            let shown = match &source {
                Ok(source) => render(&diagnostics(lang, source), source, *locale),
                Err(error) => format!("{}\n", error.text().get(*locale)),
            };
            *snapshot += &format!("=== {name}\n{shown}\n");
        }
        let Ok(source) = source else {
            assert_eq!(expected, NOT_SOURCE_TEXT.as_str(), "{name}");
            continue;
        };
        let found = diagnostics(lang, &source);
        assert_eq!(!found.iter().any(Diagnostic::is_error), is_accepted, "{name}");
        let printed = mended(&source, &found).map(|text| {
            let mir = Job::new(source.name(), text).check().unwrap_or_else(|left| panic!("{left}"));
            interpret(&mir, b"").stdout
        });
        if (&*codes(&found), printed.as_deref()) != (expected, meant) {
            failures.push(format!("{name}: {} and {printed:?}", codes(&found)));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    for ((_, snapshot), tag) in snapshots.iter().zip(["en", "pt-BR"]) {
        compare_snapshot(&format!("{file}.{tag}.txt"), snapshot);
    }
}

#[test]
fn a_rejected_program_gets_its_real_cause() {
    check(REJECTED, "mistakes", false);
}

#[test]
fn a_valid_program_that_is_wrong_gets_advice() {
    check(ADVISED, "advice", true);
}

#[test]
fn a_mended_program_prints_what_its_author_meant() {
    let mut snapshots = Locale::ALL.map(|locale| (locale, String::new()));
    let mut failures = Vec::new();
    let cases = include_str!("fixes.txt").lines();
    for case in cases.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (extension, rest) = case.split_once(' ').unwrap();
        let (program, meant) = rest.split_once(" ⇒ ").unwrap();
        let lang = Lang(extension);
        let source = lang.source(&program.replace('⏎', "\n"));
        let found = diagnostics(lang, &source);
        for (locale, snapshot) in &mut snapshots {
            *snapshot += &format!("{extension} {program}\n{}", summary(&found, *locale));
        }
        let text = mended(&source, &found).unwrap_or_default();
        let printed = match Job::new(source.name(), &*text).check() {
            Ok(mir) if mir.advice().is_empty() => interpret(&mir, b"4 5 6").stdout,
            _ => codes(&diagnostics(lang, &Source::new(source.name(), &text))),
        };
        if printed != meant.replace('⏎', "\n") {
            failures.push(format!("{case}\n  became {text:?}\n  and gave {printed:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    for ((_, snapshot), tag) in snapshots.iter().zip(["en", "pt-BR"]) {
        compare_snapshot(&format!("fixes.{tag}.txt"), snapshot);
    }
}

/// Each diagnostic's words, on one line.
fn summary(diagnostics: &[Diagnostic], locale: Locale) -> String {
    let mut lines = String::new();
    for found in diagnostics {
        let texts = [&found.message].into_iter().chain(&found.label).chain(&found.hints);
        let words: Vec<_> = texts.map(|text| text.get(locale)).collect();
        lines += &format!("    {}: {}\n", found.code, words.join(" │ "));
    }
    lines
}

#[test]
fn the_fix_of_an_example_in_the_catalogue_gives_its_correction() {
    let mut fixed = 0;
    for entry in explanations().filter(|entry| is_of_source(entry)) {
        let Some(example) = entry.example.filter(|example| !example.wrong.contains('⋮')) else {
            continue;
        };
        let source = Source::new(format!("example.{}", example.extension), example.wrong);
        let found = diagnostics(Lang(example.extension), &source);
        let Some(text) = mended(&source, &found) else { continue };
        let [printed, meant] = [&text, example.corrected].map(|program| {
            let mir = Job::new(source.name(), program).check();
            interpret(&mir.unwrap_or_else(|left| panic!("{left}")), example.input.as_bytes()).stdout
        });
        assert_eq!(printed, meant, "{}", entry.code);
        fixed += 1;
    }
    assert!(fixed >= 45, "only {fixed} examples have a fix");
}

#[test]
fn advice_changes_nothing_else() {
    for &(name, lang, text, ..) in ADVISED {
        let check = |compiler: Compiler| compiler.check(&lang.source(text), lang.language());
        let advised = check(Compiler::new()).unwrap();
        let plain = check(Compiler::new().without_advice()).unwrap();
        assert!(!advised.advice().is_empty() && plain.advice().is_empty(), "{name}");
        assert_eq!(advised.to_string(), plain.to_string(), "{name}");
        assert_eq!(advised.warnings(), plain.warnings(), "{name}");
        let is_accepted = check(Compiler::new().denying_warnings()).is_ok();
        assert_eq!(is_accepted, plain.warnings().is_empty(), "{name}");
    }
}
