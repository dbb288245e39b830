//! The template, with the files that it names in their places.
//!
//! Nothing that a user wrote is ever pasted into HTML. It travels as JSON with every `<` escaped,
//! and the scripts only make text nodes of it.

use std::collections::BTreeMap;

use polyc::Locale;
use serde::Serialize;

use super::data::Report;
use crate::json;

const TEMPLATE: &str = include_str!("../../page/page.html");

macro_rules! files {
    ($($name:literal),+) => { &[$(($name, include_str!(concat!("../../page/", $name)))),+] };
}

const STYLES: &[(&str, &str)] = files!["page.css", "code.css"];
const MODULES: &[(&str, &str)] = files![
    "breakpoints.js",
    "comparison.js",
    "elements.js",
    "input.js",
    "main.js",
    "matrix.js",
    "panes.js",
    "picture.js",
    "pipeline.js",
    "replay.js",
    "source.js",
    "stack.js",
    "stepper.js",
    "translations.js",
    "words.js"
];

pub(super) fn page(report: &Report, locale: Locale) -> String {
    let language = if locale == Locale::Portuguese { "pt-BR" } else { "en" };
    let mut page =
        TEMPLATE.replacen(r#"<html lang="en">"#, &format!(r#"<html lang="{language}">"#), 1);
    for (name, text) in STYLES {
        let link = format!(r#"<link rel="stylesheet" href="{name}" />"#);
        page = page.replacen(&link, &format!("<style>\n{text}</style>"), 1);
    }
    page = with_json(&page, r#"<script type="importmap">"#, &ImportMap::new());
    // Last, so that nothing is looked for in users' text.
    with_json(&page, r#"<script id="report" type="application/json">"#, report)
}

/// The page with a value in the empty `script` element that starts with `tag`.
fn with_json(page: &str, tag: &str, value: &impl Serialize) -> String {
    let json = json::to_string(value).replace('<', "\\u003c");
    page.replacen(tag, &format!("{tag}{json}"), 1)
}

/// Each module, unchanged, under the name that the others import it by. The browser links them,
/// so the build needs no bundler.
#[derive(Serialize)]
struct ImportMap {
    imports: BTreeMap<String, String>,
}

impl ImportMap {
    fn new() -> Self {
        let imports = MODULES.iter().map(|(name, text)| (format!("#page/{name}"), data_url(text)));
        Self { imports: imports.collect() }
    }
}

fn data_url(module: &str) -> String {
    let mut url = String::from("data:text/javascript;charset=utf-8,");
    for character in module.chars() {
        // A URL drops tabs and line ends, and gives a meaning to these three signs.
        if character.is_ascii_control() || matches!(character, '%' | '#' | '?') {
            url += &format!("%{:02X}", u32::from(character));
        } else {
            url.push(character);
        }
    }
    url
}

#[test]
fn every_module_that_is_imported_is_in_the_page() {
    let imports = ImportMap::new().imports;
    for text in MODULES.iter().map(|(_, text)| *text).chain([TEMPLATE]) {
        for specifier in text.split('"').filter(|part| part.starts_with("#page/")) {
            assert!(imports.contains_key(specifier), "{specifier} is not among the modules");
        }
    }
}
