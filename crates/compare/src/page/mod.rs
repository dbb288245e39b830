//! One self-contained web page: the files under `page/`, with a report as JSON inside them.

mod data;
pub mod embedded;
mod html;
mod listing;
mod pipeline;
mod program;
mod recording;

use data::{Cell, ComparisonData, MatrixData, Phrase, Program, Question, Report, Topic, Version};
use polyc::Locale;

use crate::comparison::Translated;
use crate::{Comparison, Matrix, Run, matrix};

impl Matrix {
    /// The matrix as a page of HTML that needs no other file. Each cell opens to its probe.
    pub fn page(&self, locale: Locale) -> String {
        let matrix = self.data(locale, |probe| Program::new(probe, probe.language.title(), locale));
        let title = self.title().get(locale).to_owned();
        html::page(&Report::Matrix { title, matrix }, locale)
    }

    /// What the page's scripts take, with what `program` makes of each probe.
    fn data<P>(&self, locale: Locale, program: impl Fn(&Run) -> P) -> MatrixData<P> {
        let question = |question: &matrix::Question| {
            let cells = question.probes.iter().map(|probe| Cell {
                answer: Phrase::new(&question.answer(probe, locale)),
                program: program(probe),
            });
            Question {
                name: question.name,
                text: Phrase::prose(&question.text, locale),
                trade_off: Phrase::prose(&question.trade_off, locale),
                cells: cells.collect(),
            }
        };
        let topics = self.sections.iter().map(|(topic, questions)| Topic {
            name: topic.name(),
            title: topic.title().get(locale).to_owned(),
            reading: topic.reading().map(|reading| reading.get(locale).to_owned()),
            questions: questions.iter().map(question).collect(),
        });
        MatrixData {
            introduction: self.introduction().get(locale).to_owned(),
            languages: self.languages.iter().map(|language| language.title()).collect(),
            topics: topics.collect(),
            key: self.key().iter().map(|entry| Phrase::prose(entry, locale)).collect(),
        }
    }
}

impl Comparison {
    /// The comparison as a page of HTML that needs no other file: the programs side by side, what
    /// each is compiled to, and a stepper through each one's run.
    pub fn page(&self, locale: Locale) -> String {
        let figures = self.table(0..self.runs.len(), locale).rows;
        let programs = self.runs.iter().map(|run| Program::new(run, self.label(run), locale));
        let translated = self.translated.as_ref();
        let comparison = ComparisonData {
            verdict: self.conclusion(locale).as_ref().map(Phrase::new),
            remarks: Phrase::list(&[self.excerpts(locale), self.absences(locale)].concat()),
            figures: figures.iter().map(|row| Phrase::list(row)).collect(),
            programs: programs.collect(),
            translations: translated.map(|translated| versions(&self.runs, translated, locale)),
        };
        let title = self.title().get(locale).to_owned();
        html::page(&Report::Comparison { title, comparison }, locale)
    }
}

fn versions(runs: &[Run], translated: &Translated, locale: Locale) -> Vec<Version> {
    let mut versions = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let mut origins = translated.origins(index, run);
        origins.truncate(listing::MAX_LINES);
        versions.push(Version {
            language: run.language.title(),
            source: listing::source(&run.source, run.language, &[], locale),
            origins,
            reasons: Phrase::list(&translated.reasons(index, locale)),
        });
    }
    versions
}
