//! What an error's code means, with an example in the student's own programming language.
//!
//! The catalogue of `polyc explain` has one example for each code. `mistakes/LANGUAGE.txt` has
//! those of the other languages that can have the fault, each as `=== CODE INPUT`, the wrong
//! program, `---` and the corrected one.

use polyc::{Language, Locale, diagnostics};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Explanation {
    title: &'static str,
    cause: &'static str,
    example: Option<Mistake>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Mistake {
    extension: &'static str,
    wrong: String,
    corrected: String,
    /// What both programs are given to read.
    input: &'static str,
}

pub(crate) fn explain(
    code: &str,
    language: Option<&dyn Language>,
    locale: Locale,
) -> Option<Explanation> {
    let entry = diagnostics::explain(code)?;
    let general = entry.example.map(|example| Mistake {
        extension: example.extension,
        wrong: example.wrong.to_owned(),
        corrected: example.corrected.to_owned(),
        input: example.input,
    });
    Some(Explanation {
        title: entry.title.get(locale),
        cause: entry.cause.get(locale),
        example: language
            .and_then(|language| mistake_in(language, entry.code.as_str()))
            .or(general),
    })
}

fn mistake_in(language: &dyn Language, code: &str) -> Option<Mistake> {
    let extension = language.extension();
    let mistakes = match language.name() {
        "neo-gorm" => include_str!("../mistakes/neo-gorm.txt"),
        "cgvlang" => include_str!("../mistakes/cgvlang.txt"),
        "valcode" => include_str!("../mistakes/valcode.txt"),
        "poglang" => include_str!("../mistakes/poglang.txt"),
        "nome" => include_str!("../mistakes/nome.txt"),
        _ => return None,
    };
    let entry = mistakes.split("=== ").find_map(|entry| entry.strip_prefix(code))?;
    let (input, programs) = entry.split_once('\n')?;
    let (wrong, corrected) = programs.split_once("\n---\n")?;
    Some(Mistake {
        extension,
        wrong: whole_program(wrong, extension),
        corrected: whole_program(corrected.trim_end(), extension),
        input: input.trim(),
    })
}

/// Puts bare statements inside the entry function, in the languages that need one.
fn whole_program(text: &str, extension: &str) -> String {
    let header = match extension {
        "val" if !text.contains("function ") => "function init(): void",
        "ng" if !text.contains("fn ") => "fn i32 main()",
        _ => return text.to_owned(),
    };
    format!("{header} {{\n    {}\n}}", text.replace('\n', "\n    "))
}
