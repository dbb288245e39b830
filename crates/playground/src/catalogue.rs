//! The languages and the programs that the page offers.

use polyc::languages::{BUILT_IN, MirText, Valcode};
use polyc::{Compiler, Language, Locale};
use polyc_compare::embedded;
use serde::Serialize;

use crate::blocks::Blocks;
use crate::portuguese;

/// The name and the text of each file in some folders.
macro_rules! files {
    ($($folder:literal: $($name:literal)+,)+) => {
        &[$($(($name, include_str!(concat!("../../../", $folder, "/", $name)))),+),+]
    };
}

const EXAMPLES: &[(&str, &str)] = files![
    "langs/neo-gorm/examples":
        "factorials.ng" "histogram.ng" "sieve.ng" "square-root.ng" "temperatures.ng",
    "langs/cgvlang/examples":
        "alphabet.cgv" "binary.cgv" "caesar.cgv" "circle.cgv" "pyramid.cgv",
    "langs/valcode/examples":
        "binary.val" "grades.val" "greeting.val" "hanoi.val" "sort-names.val",
    "langs/poglang/examples":
        "fizzbuzz.pog" "palindromes.pog" "pascal.pog" "savings.pog" "selection-sort.pog",
    "langs/nome/examples":
        "calculator.nome" "greatest-divisor.nome" "guess.nome" "leap-year.nome" "times-table.nome",
];

/// The first program in each language, and the gallery's programs that read. In the gallery those
/// print no prompt, because their outputs are compared.
const OWN_PROGRAMS: &[(&str, &str)] = files![
    "crates/playground/programs":
        "starter.ng" "starter.cgv" "starter.val" "starter.pog" "starter.nome" "starter.mir"
        "sum.ng" "sum.cgv" "sum.val" "sum.nome",
];

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Catalogue {
    languages: Vec<LanguageEntry>,
    /// That of a first visit, if it is among them.
    first_language: &'static str,
    /// Whether they include all those of the design matrix.
    has_matrix: bool,
    /// The page offers those whose extension is the open program's.
    examples: Vec<Example>,
    gallery: Vec<Example>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Language"))]
pub(crate) struct LanguageEntry {
    name: &'static str,
    title: &'static str,
    extension: &'static str,
    indent: usize,
    comment: Option<&'static str>,
    blocks: Blocks,
    starter: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Example {
    title: String,
    name: String,
    text: String,
}

/// `added` has the name and the text of more examples.
pub(crate) fn catalogue(compiler: &Compiler, added: &[(&str, &str)], locale: Locale) -> Catalogue {
    let mut languages: Vec<LanguageEntry> = Vec::new();
    for &language in compiler.languages() {
        // The later of two with one name wins.
        languages.retain(|earlier| earlier.name != language.name());
        languages.push(LanguageEntry::new(language, added, locale));
    }
    let last_added = languages.iter().rfind(|language| !is_built_in(language.name));
    let first_language = last_added.map_or(Valcode.name(), |language| language.name);
    let has_matrix = BUILT_IN.iter().all(|language| compiler.language(language.name()).is_some());

    let mut examples: Vec<_> =
        EXAMPLES.iter().map(|(name, text)| example(name, text, locale)).collect();
    for &(name, text) in added {
        examples.push(Example { title: name.into(), name: name.into(), text: text.into() });
    }

    let mut gallery = Vec::new();
    for file in embedded::gallery(locale) {
        let text = own_program(file.name).unwrap_or(file.text);
        let title = file.title.to_string();
        gallery.push(Example { title, ..example(file.name, text, locale) });
    }
    Catalogue { languages, first_language, has_matrix, examples, gallery }
}

impl LanguageEntry {
    fn new(language: &dyn Language, added: &[(&str, &str)], locale: Locale) -> Self {
        let vocabulary = language.vocabulary();
        let extension = format!(".{}", language.extension());
        let starter = if is_built_in(language.name()) {
            let name = format!("starter{extension}");
            example(&name, own_program(&name).unwrap_or_default(), locale).text
        } else {
            let first = added.iter().find(|(name, _)| name.ends_with(&extension));
            first.map_or("", |(_, text)| text).to_owned()
        };
        Self {
            name: language.name(),
            title: language.title(),
            extension: language.extension(),
            indent: vocabulary.style.indent,
            comment: vocabulary.comment,
            blocks: Blocks::new(&vocabulary),
            starter,
        }
    }
}

fn is_built_in(name: &str) -> bool {
    name == MirText.name() || BUILT_IN.iter().any(|language| language.name() == name)
}

fn own_program(name: &str) -> Option<&'static str> {
    OWN_PROGRAMS.iter().find(|(own, _)| *own == name).map(|(_, text)| *text)
}

/// A program in the page's language, with its file's name as its title.
fn example(name: &str, text: &str, locale: Locale) -> Example {
    let (name, text) = match locale {
        Locale::Portuguese => (portuguese::file_name(name), portuguese::program(name, text)),
        _ => (name.to_owned(), text.to_owned()),
    };
    Example { title: name.clone(), name, text }
}
