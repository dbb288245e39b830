//! The steps of a translation: what was written in another way, and the design that is behind it.

use polyc::diagnostics::text;
use polyc::translate::Step;
use polyc::{Locale, Source, Span, Translation};

use crate::Format;
use crate::document::{Block, Document, Phrase, Style, shortened};
use crate::json::JsonSteps;

/// The most lines that a step names, and the most that it quotes from the translation.
const LINES_NAMED: usize = 8;
const LINES_QUOTED: usize = 4;
const QUOTED_COLUMNS: usize = 120;

/// What a translation did, step by step, each with an example in the two languages.
pub struct Steps<'a> {
    original: &'a Source,
    pub(crate) translation: &'a Translation,
}

impl<'a> Steps<'a> {
    /// The steps from a program to its translation.
    pub const fn new(original: &'a Source, translation: &'a Translation) -> Self {
        Self { original, translation }
    }

    /// The steps as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        format.render(locale, |document| self.describe(document), || JsonSteps::new(self, locale))
    }

    fn describe(&self, document: &mut Document) {
        if self.translation.steps.is_empty() {
            document.paragraph(&text!("Only the spelling changes.", "Só a sintaxe muda."));
        }
        for (step, number) in self.translation.steps.iter().zip(1..) {
            document.add(Block::Paragraph(
                Phrase::new(&format!("{number}. "), Style::Strong)
                    .then(self.sentence(step, document.locale)),
            ));
            document.add(Block::Code(self.example(step.places[0]), "text"));
        }
    }

    /// One phrase for each step.
    pub(crate) fn sentences(&self, locale: Locale) -> Vec<Phrase> {
        self.translation.steps.iter().map(|step| self.sentence(step, locale)).collect()
    }

    fn sentence(&self, step: &Step, locale: Locale) -> Phrase {
        let lines = self.lines(step);
        let mut list =
            lines.iter().take(LINES_NAMED).map(u32::to_string).collect::<Vec<_>>().join(", ");
        if lines.len() > LINES_NAMED {
            list += ", …";
        }
        let places = if lines.len() == 1 {
            text!("line {list}", "linha {list}")
        } else {
            text!("lines {list}", "linhas {list}")
        };
        let words = format!("{} {}", step.difference.get(locale), step.change.get(locale));
        Phrase::new(&words, Style::Prose).and(&format!(" ({})", places.get(locale)), Style::Faint)
    }

    /// The lines of the original that a step changed.
    pub(crate) fn lines(&self, step: &Step) -> Vec<u32> {
        let mut lines: Vec<_> =
            step.places.iter().map(|place| self.original.position(place.start).line).collect();
        lines.dedup();
        lines
    }

    /// The original's line at a place, and under it the first lines that it became.
    fn example(&self, place: Span) -> String {
        let quote = |mark: char, source: &Source, line: Span| {
            format!("{mark} {}\n", shortened(source.slice(line).trim(), QUOTED_COLUMNS))
        };
        let original_line = self.original.line_around(place.start);
        let translated = &self.translation.source;
        let mut translated_lines = Vec::new();
        for link in &self.translation.links {
            if link.original.start <= original_line.end && original_line.start < link.original.end {
                translated_lines.push(translated.line_around(link.translated.start));
            }
        }
        translated_lines.dedup();

        let mut example = quote('-', self.original, original_line);
        for &line in translated_lines.iter().take(LINES_QUOTED) {
            example += &quote('+', translated, line);
        }
        if translated_lines.len() > LINES_QUOTED {
            example += "+ …\n";
        }
        example
    }
}
