//! One self-contained web page: the files under `page/`, with a report as JSON inside them.
//!
//! Nothing that a user wrote is ever pasted into HTML. It travels as JSON with every `<` escaped,
//! and the scripts only make text nodes of it.

mod listing;
mod program;

use polyc::Locale;
use polyc::diagnostics::Text;
use polyc::languages::BUILT_IN;
use serde_json::{Value, json};

use crate::document::{Phrase, Style};
use crate::matrix::Question;
use crate::{Comparison, Matrix};

const TEMPLATE: &str = include_str!("../../page/page.html");

macro_rules! files {
    ($($name:literal),+) => { &[$(($name, include_str!(concat!("../../page/", $name)))),+] };
}

/// The files that the template names.
const PARTS: &[(&str, &str)] = files![
    "page.css",
    "code.css",
    "words.js",
    "elements.js",
    "source.js",
    "panes.js",
    "stepper.js",
    "comparison.js",
    "matrix.js",
    "main.js"
];

impl Matrix {
    /// The matrix as a page of HTML that needs no other file. Each cell opens to its probe.
    pub fn page(&self, locale: Locale) -> String {
        let question = |question: &Question| {
            let cells = question.probes.iter().map(|probe| {
                json!({
                    "answer": phrase(&question.answer(probe, locale)),
                    "program": program::data(probe, probe.language.title(), locale),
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
        let matrix = json!({
            "introduction": Self::INTRODUCTION.get(locale),
            "languages": BUILT_IN.iter().map(|language| language.title()).collect::<Value>(),
            "topics": topics.collect::<Value>(),
            "key": self.key().iter().map(|entry| prose(entry, locale)).collect::<Value>(),
        });
        assemble(&json!({ "title": Self::TITLE.get(locale), "matrix": matrix }), locale)
    }
}

impl Comparison {
    /// The comparison as a page of HTML that needs no other file: the programs side by side, what
    /// each is compiled to, and a stepper through each one's run.
    pub fn page(&self, locale: Locale) -> String {
        let phrases = |phrases: &[Phrase]| phrases.iter().map(phrase).collect::<Value>();
        let figures = self.table(0..self.runs.len(), locale).rows;
        let programs = self.runs.iter().map(|run| program::data(run, self.label(run), locale));
        let comparison = json!({
            "verdict": self.verdict(locale).as_ref().map(phrase),
            "remarks": phrases(&[self.excerpts(locale), self.absences(locale)].concat()),
            "figures": figures.iter().map(|row| phrases(row)).collect::<Value>(),
            "programs": programs.collect::<Value>(),
        });
        assemble(&json!({ "title": self.title().get(locale), "comparison": comparison }), locale)
    }
}

/// The template, with the files that it names in their places.
fn assemble(report: &Value, locale: Locale) -> String {
    let tag = if locale == Locale::Portuguese { "pt-BR" } else { "en" };
    let fill = |line: &str| {
        let part = PARTS.iter().find(|(name, _)| line.contains(&format!("=\"{name}\"")));
        match (line.trim(), part) {
            (_, Some((name, text))) if name.ends_with(".css") => {
                format!("<style>\n{text}</style>\n")
            }
            (_, Some((_, text))) => format!("<script>\n{text}</script>\n"),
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
