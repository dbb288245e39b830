//! One self-contained web page: the files under `page/`, with a report as JSON inside them.
//!
//! Nothing that a user wrote is ever pasted into HTML. It travels as JSON with every `<` escaped,
//! and the scripts only make text nodes of it.

pub mod embedded;
mod listing;
mod program;

use polyc::Locale;
use polyc::diagnostics::Text;
use polyc::languages::BUILT_IN;
use serde_json::{Value, json};

use crate::comparison::Translated;
use crate::document::{Phrase, Style};
use crate::matrix::Question;
use crate::{Comparison, Matrix, Run};

const TEMPLATE: &str = include_str!("../../page/page.html");

macro_rules! files {
    ($($name:literal),+) => { &[$(($name, include_str!(concat!("../../page/", $name)))),+] };
}

/// The styles that the template names.
const STYLES: &[(&str, &str)] = files!["page.css", "code.css"];
/// The module that the template names, after those that it imports.
const MODULES: &[(&str, &str)] = files![
    "words.js",
    "elements.js",
    "source.js",
    "panes.js",
    "stepper.js",
    "translations.js",
    "comparison.js",
    "matrix.js",
    "main.js"
];

impl Matrix {
    /// The matrix as a page of HTML that needs no other file. Each cell opens to its probe.
    pub fn page(&self, locale: Locale) -> String {
        let matrix =
            self.data(locale, |probe| program::data(probe, probe.language.title(), locale));
        assemble(&json!({ "title": Self::TITLE.get(locale), "matrix": matrix }), locale)
    }

    /// What the page's scripts take, with what `program` makes of each probe.
    pub(crate) fn data(&self, locale: Locale, program: impl Fn(&Run) -> Value) -> Value {
        let question = |question: &Question| {
            let cells = question.probes.iter().map(|probe| {
                json!({
                    "answer": phrase(&question.answer(probe, locale)),
                    "program": program(probe),
                })
            });
            json!({
                "name": question.name,
                "text": prose(&question.text, locale),
                "tradeOff": prose(&question.trade_off, locale),
                "cells": cells.collect::<Value>(),
            })
        };
        let topics = self.sections.iter().map(|(topic, questions)| {
            json!({
                "name": topic.name(),
                "title": topic.title().get(locale),
                "questions": questions.iter().map(question).collect::<Value>(),
            })
        });
        json!({
            "introduction": Self::INTRODUCTION.get(locale),
            "languages": BUILT_IN.iter().map(|language| language.title()).collect::<Value>(),
            "topics": topics.collect::<Value>(),
            "key": self.key().iter().map(|entry| prose(entry, locale)).collect::<Value>(),
        })
    }
}

impl Comparison {
    /// The comparison as a page of HTML that needs no other file: the programs side by side, what
    /// each is compiled to, and a stepper through each one's run.
    pub fn page(&self, locale: Locale) -> String {
        let figures = self.table(0..self.runs.len(), locale).rows;
        let programs = self.runs.iter().map(|run| program::data(run, self.label(run), locale));
        let comparison = json!({
            "verdict": self.verdict(locale).as_ref().map(phrase),
            "remarks": phrases(&[self.excerpts(locale), self.absences(locale)].concat()),
            "figures": figures.iter().map(|row| phrases(row)).collect::<Value>(),
            "programs": programs.collect::<Value>(),
            "translations": self.translated.as_ref().map(|translated| versions(&self.runs, translated, locale)),
        });
        assemble(&json!({ "title": self.title().get(locale), "comparison": comparison }), locale)
    }
}

/// Each version of a translated program, with the lines of the original that its own come from.
fn versions(runs: &[Run], translated: &Translated, locale: Locale) -> Value {
    let version = |(place, run): (usize, &Run)| {
        let origins = translated.origins(place, run);
        json!({
            "language": run.language.title(),
            "source": listing::source(&run.source, run.language, &[], locale),
            "origins": origins[..origins.len().min(listing::MAX_LINES)],
            "reasons": phrases(&translated.reasons(place, locale)),
        })
    };
    runs.iter().enumerate().map(version).collect()
}

/// The template, with the files that it names in their places.
fn assemble(report: &Value, locale: Locale) -> String {
    let tag = if locale == Locale::Portuguese { "pt-BR" } else { "en" };
    let fill = |line: &str| {
        let style = STYLES.iter().find(|(name, _)| line.contains(&format!("=\"{name}\"")));
        match (line.trim(), style) {
            (_, Some((_, text))) => format!("<style>\n{text}</style>\n"),
            (r#"<script type="module" src="main.js"></script>"#, _) => {
                format!("<script type=\"module\">\n{}</script>\n", bundle())
            }
            (r#"<html lang="en">"#, _) => format!("<html lang=\"{tag}\">\n"),
            (r#"<script id="report" type="application/json"></script>"#, _) => {
                let json = report.to_string().replace('<', "\\u003c");
                format!("<script id=\"report\" type=\"application/json\">{json}</script>\n")
            }
            _ => format!("{line}\n"),
        }
    };
    TEMPLATE.lines().map(fill).collect()
}

/// The modules as one. No two of them define one name, and each import is on a line of its own.
fn bundle() -> String {
    let lines = MODULES
        .iter()
        .flat_map(|(_, text)| text.lines())
        .filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

fn phrases(phrases: &[Phrase]) -> Value {
    phrases.iter().map(phrase).collect()
}

fn prose(text: &Text, locale: Locale) -> Value {
    phrase(&Phrase::new(text.get(locale), Style::Prose))
}

/// A phrase as pairs of a text and its class.
fn phrase(phrase: &Phrase) -> Value {
    phrase.pieces().iter().map(|(text, style)| json!([text, class(*style)])).collect()
}

const fn class(style: Style) -> &'static str {
    match style {
        Style::Plain | Style::Prose => "plain",
        Style::Literal | Style::Quoted => "literal",
        Style::Strong => "strong",
        Style::Faint => "faint",
        Style::Good => "good",
        Style::Warning => "warning",
        Style::Error => "error",
    }
}
