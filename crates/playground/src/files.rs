//! The files that the page offers, and those that a user opens and saves.

use polyc::languages::{BUILT_IN, MirText};
use polyc::{Compiler, Language, Locale, Source, Span};
use polyc_compare::embedded;
use polyc_ide::{Edit, edited_file};
use serde_json::{Value, json};

macro_rules! examples {
    ($($language:literal: $($name:literal)+,)+) => {
        &[$($(($name, include_str!(concat!("../../../langs/", $language, "/examples/", $name)))),+),+]
    };
}

const EXAMPLES: &[(&str, &str)] = examples![
    "neo-gorm": "factorials.ng" "histogram.ng" "sieve.ng" "square-root.ng" "temperatures.ng",
    "cgvlang": "alphabet.cgv" "binary.cgv" "caesar.cgv" "circle.cgv" "pyramid.cgv",
    "valcode": "binary.val" "grades.val" "greeting.val" "hanoi.val" "sort-names.val",
    "poglang": "fizzbuzz.pog" "palindromes.pog" "pascal.pog" "savings.pog" "selection-sort.pog",
    "nome": "calculator.nome" "greatest-divisor.nome" "guess.nome" "leap-year.nome" "times-table.nome",
];

/// The first program in each language.
fn starter(language: &dyn Language, locale: Locale) -> String {
    let text = match language.extension() {
        "ng" => include_str!("../starters/starter.ng"),
        "cgv" => include_str!("../starters/starter.cgv"),
        "val" => include_str!("../starters/starter.val"),
        "pog" => include_str!("../starters/starter.pog"),
        "nome" => include_str!("../starters/starter.nome"),
        _ => "polyc-mir 1\n\nentry fn @main() {\n    print(6 * 7, '\\n')\n}\n",
    };
    match locale {
        Locale::Portuguese => text.replace("Which table?", "Qual tabuada?"),
        _ => text.to_owned(),
    }
}

/// The languages, each with its first program, and the examples and the gallery.
pub(crate) fn catalogue(locale: Locale) -> Value {
    let language = |language: &dyn Language| {
        let vocabulary = language.vocabulary();
        json!({
            "name": language.name(),
            "title": language.title(),
            "extension": language.extension(),
            "indent": vocabulary.style.indent,
            "comment": vocabulary.comment,
            "starter": starter(language, locale),
        })
    };
    let examples = EXAMPLES
        .iter()
        .map(|(name, text)| json!({ "title": name, "name": name, "text": text, "input": "" }));
    json!({
        "languages": BUILT_IN.iter().copied().chain([&MirText as &dyn Language]).map(language).collect::<Value>(),
        "examples": examples.collect::<Value>(),
        "gallery": embedded::gallery(locale),
    })
}

/// A file's text and any language that its name stands for, or why it is not a source.
pub(crate) fn decode(name: &str, bytes: &[u8], locale: Locale) -> Value {
    match Source::decode(name, bytes) {
        Ok(source) => {
            json!({ "text": source.text(), "language": Compiler::new().language_of(name).map(|language| language.name()) })
        }
        Err(error) => json!({ "refusal": error.text().get(locale) }),
    }
}

/// A text in the encoding and with the line ends of the file `opened`, or in UTF-8 if those cannot hold it.
pub(crate) fn encode(opened: &[u8], text: &str) -> Value {
    let as_before = Source::decode("", opened).ok().and_then(|source| {
        let whole = Edit { span: Span::new(0, source.text().len() as u32), text: text.to_owned() };
        edited_file(opened, &source, &[whole][..usize::from(source.text() != text)])
    });
    as_before.unwrap_or_else(|| text.into()).into()
}
