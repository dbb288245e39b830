//! One mistake gives one error, which names it and has no advice for another language.

use std::fs;

use polyc::{Color, Diagnostic, Locale, Source};
use polyc_ide::{Edit, edited};

use crate::{errors, folder, program};

fn faulty() -> Vec<Source> {
    let mut all = Vec::new();
    for path in harness::corpus::entries(&folder().join("faulty")) {
        let name = path.file_name().unwrap().to_str().unwrap();
        all.push(Source::new(name, fs::read_to_string(&path).unwrap()));
    }
    for case in fs::read_to_string(folder().join("mistakes.txt")).unwrap().split("\n---\n").skip(1)
    {
        all.push(match case.strip_prefix('!') {
            Some(whole) => Source::new("a.alg", whole),
            None => program(case),
        });
    }
    all
}

fn only_error(source: &Source) -> Diagnostic {
    let mut found = errors(source);
    assert_eq!(found.len(), 1, "{}\n{found:#?}", source.text());
    found.remove(0)
}

#[test]
fn each_is_named() {
    let render = |source: &Source| only_error(source).render(source, Locale::English, Color::Never);
    let rendered: Vec<_> = faulty().iter().map(render).collect();
    harness::assert_matches_file(&folder().join("mistakes.errors"), &rendered.join("\n"));
}

#[test]
fn no_advice_is_for_a_language_like_c() {
    for source in faulty() {
        let error = only_error(&source);
        for text in error.hints.iter().chain(&error.label).chain([&error.message]) {
            for locale in Locale::ALL {
                let text = text.get(locale);
                for foreign in ["{", "}", ";`", "==", "!=", "&&", "`return", "`bool", "`if"] {
                    let is_quoted = source.text().contains(foreign.trim_matches('`'));
                    assert!(is_quoted || !text.contains(foreign), "{text}");
                }
            }
        }
    }
}

#[test]
fn each_fix_makes_the_program_valid() {
    let mut fixes = 0;
    for source in faulty() {
        let replacements = only_error(&source).replacements.into_iter();
        let edits: Vec<_> = replacements.map(|it| Edit { span: it.span, text: it.text }).collect();
        if !edits.is_empty() {
            let mended = Source::new("a.alg", edited(&source, &edits));
            assert!(errors(&mended).is_empty(), "{}", mended.text());
            fixes += 1;
        }
    }
    assert!(fixes > 45, "{fixes}");
}

#[test]
fn any_closer_that_is_left_out_is_blamed_on_its_own_block() {
    let closers = ["fimse", "fimpara", "fimenquanto", "fimfun", "fimproc", "fimalgoritmo", "at"];
    for sample in crate::samples() {
        let lines: Vec<_> = sample.source.text().lines().collect();
        for (number, line) in lines.iter().enumerate() {
            if !closers.iter().any(|closer| line.trim().to_lowercase().starts_with(closer)) {
                continue;
            }
            let source =
                Source::new("a.alg", [&lines[..number], &lines[number + 1..]].concat().join("\n"));
            let error = only_error(&source);
            let opener = source.position(error.span.start);
            let indent = line.len() - line.trim_start().len();
            assert_eq!(error.code, polyc::diagnostics::codes::UNCLOSED_BRACKET, "{line}");
            assert_eq!(opener.column as usize, indent + 1, "{line}");
        }
    }
}

#[test]
fn a_variable_may_have_the_name_of_another_languages_word() {
    let text = "algoritmo \"t\"\nvar\n  fim, Do, next: inteiro\n\
        inicio\n  leia(FIM, do, next, y)\nfimalgoritmo";
    let source = Source::new("a.alg", text);
    assert_eq!(source.slice(only_error(&source).span), "y");
}
