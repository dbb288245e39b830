//! A comparison as a document.

use std::ops::Range;

use polyc::Locale;
use polyc::diagnostics::{Text, codes, text};
use polyc::interpreter::Limit;

use super::Comparison;
use super::agreement::Agreement;
use super::figures::MEASURES;
use crate::document::{
    Block, Column, Document, Fit, Listing, Phrase, Style, Table, quoted, shortened,
};
use crate::run::{Ending, Run};
use crate::wording;

/// More programs than this go on in another table.
const PROGRAMS_PER_TABLE: usize = 5;
/// Files that the reader has are shown only if they are this short.
const MAX_LINES_SIDE_BY_SIDE: usize = 200;
const FAULTS_SHOWN: usize = 3;
const OUTPUT_LINES: usize = 20;
const OUTPUT_COLUMNS: usize = 200;

impl Comparison {
    pub(super) fn describe(&self, document: &mut Document) {
        let locale = document.locale;
        document.add(Block::Title(document.prose(&self.title())));
        for start in (0..self.runs.len()).step_by(PROGRAMS_PER_TABLE) {
            let end = self.runs.len().min(start + PROGRAMS_PER_TABLE);
            document.add(Block::Table(self.table(start..end, locale)));
        }
        if let Some(conclusion) = self.conclusion(locale) {
            document.add(Block::Paragraph(conclusion));
        }
        for list in [self.excerpts(locale), self.absences(locale)] {
            if !list.is_empty() {
                document.add(Block::List(list));
            }
        }
        if self.task.is_some()
            && let Some(run) = self.runs.first()
            && !run.input.is_empty()
        {
            document.paragraph(&text!("Input:", "Entrada:"));
            document.add(first_lines(&String::from_utf8_lossy(&run.input)));
        }
        let agreeing: &[usize] = match &self.agreement {
            Agreement::Same(runs) => runs,
            _ => &[],
        };
        if let Some(&first) = agreeing.first() {
            add_output(&self.runs[first], document);
        }
        let are_sources_shown = self.add_sources_side_by_side(document);
        let needs_source = self.is_by_language() && !are_sources_shown;
        for (index, run) in self.runs.iter().enumerate() {
            let mut all_notes = match &self.translated {
                Some(translated) => translated.reasons(index, locale),
                None => Vec::new(),
            };
            all_notes.extend(notes(run, locale));
            let needs_output = run.mir.is_some() && !agreeing.contains(&index);
            if needs_source || needs_output || !all_notes.is_empty() {
                document.add(Block::Heading(Phrase::plain(self.label(run))));
            }
            if needs_source {
                document.add(Block::Code(run.source.text().to_owned(), run.language.name()));
            }
            if !all_notes.is_empty() {
                document.add(Block::List(all_notes));
            }
            if needs_output {
                add_output(run, document);
            }
        }
    }

    /// Says whether the sources were added, which takes a wide terminal.
    fn add_sources_side_by_side(&self, document: &mut Document) -> bool {
        let is_long = |run: &Run| run.source.text().lines().count() > MAX_LINES_SIDE_BY_SIDE;
        if !self.is_by_language() && self.runs.iter().any(is_long) {
            return false;
        }
        let listings = self.runs.iter().map(|run| Listing {
            title: Phrase::plain(self.label(run)),
            text: run.source.text().to_owned(),
        });
        document.add_side_by_side(&listings.collect::<Vec<_>>())
    }

    pub(crate) fn title(&self) -> Text {
        match (self.task, self.translated.as_ref().map(|translated| translated.original.name())) {
            (Some(task), _) => task.title().clone(),
            (_, Some(name)) => text!("{name} and its translations", "{name} e suas traduções"),
            _ => text!("Programs side by side", "Programas lado a lado"),
        }
    }

    /// The results and figures of some of the runs, a column for each.
    pub(crate) fn table(&self, shown: Range<usize>, locale: Locale) -> Table {
        let runs = &self.runs[shown.clone()];
        let figures = &self.figures[shown];
        let row = |label: &Text, cells: Vec<Phrase>| {
            [vec![Phrase::plain(label.get(locale))], cells].concat()
        };
        let mut columns = vec![Column { title: Phrase::default(), fit: Fit::Label }];
        columns.extend(
            runs.iter()
                .map(|run| Column { title: Phrase::plain(self.label(run)), fit: Fit::Number }),
        );

        let mut rows = Vec::new();
        if !self.is_by_language() {
            let languages = runs.iter().map(|run| Phrase::plain(run.language.title()));
            rows.push(row(&text!("Language", "Linguagem"), languages.collect()));
        }
        let results = runs
            .iter()
            .map(Run::result)
            .map(|(result, style)| Phrase::new(result.get(locale), style));
        rows.push(row(&text!("Result", "Resultado"), results.collect()));
        let warnings =
            runs.iter().map(|run| run.diagnostics.iter().filter(|found| !found.is_error()).count());
        rows.push(row(&text!("Warnings", "Avisos"), warnings.map(Phrase::plain).collect()));
        for (at, measure) in MEASURES.iter().enumerate() {
            let counts = figures
                .iter()
                .map(|figures| figures.0[at].map_or(Phrase::new("–", Style::Faint), Phrase::plain));
            rows.push(row(&measure.label, counts.collect()));
        }
        Table { columns, rows }
    }

    /// What each program printed where the outputs first differ.
    pub(crate) fn excerpts(&self, locale: Locale) -> Vec<Phrase> {
        let Agreement::Different(difference) = &self.agreement else { return Vec::new() };
        let item = |(run, excerpt): &(usize, String)| {
            let label = Phrase::literal(self.label(&self.runs[*run])).and(": ", Style::Plain);
            match excerpt.as_str() {
                "" => label.and(
                    text!("its output ends before this line", "a saída termina antes desta linha")
                        .get(locale),
                    Style::Faint,
                ),
                text => label.and(&quoted(text, '"'), Style::Literal),
            }
        };
        difference.excerpts.iter().map(item).collect()
    }

    /// Why some languages have no program.
    pub(crate) fn absences(&self, locale: Locale) -> Vec<Phrase> {
        if let Some(translated) = &self.translated {
            return translated.absences(locale);
        }
        self.absent_from_task.iter().map(|(_, reason)| Phrase::plain(reason.get(locale))).collect()
    }
}

/// A run's first faults, errors before warnings, and why it was stopped.
fn notes(run: &Run, locale: Locale) -> Vec<Phrase> {
    let mut faults = run.faults();
    faults.sort_by_key(|fault| !fault.is_error());
    let mut remarks = Vec::new();
    if faults.len() > FAULTS_SHOWN {
        let more = faults.len() - FAULTS_SHOWN;
        remarks.push(text!(
            "and {more} more: `polyc check` shows all",
            "e mais {more}: `polyc check` mostra todas as mensagens"
        ));
    }
    if run.input.is_empty() && faults.iter().any(|fault| fault.code == codes::END_OF_INPUT) {
        remarks.push(text!(
            "`--stdin FILE` gives the programs their input.",
            "`--stdin ARQUIVO` fornece a entrada dos programas."
        ));
    }
    if let Some(reason) = run.ending.stop_reason(run.steps) {
        remarks.push(reason);
    }
    if matches!(run.ending, Ending::Stopped { limit: Limit::Steps, .. }) {
        remarks.push(text!(
            "`--max-steps N` lets it run for longer.",
            "`--max-steps N` aumenta o limite de passos."
        ));
    }
    let shown = faults
        .iter()
        .take(FAULTS_SHOWN)
        .map(|fault| wording::fault_line(fault, &run.source, locale));
    shown
        .chain(remarks.iter().map(|remark| Phrase::new(remark.get(locale), Style::Prose)))
        .collect()
}

fn add_output(run: &Run, document: &mut Document) {
    let count = run.output.lines().count();
    if count == 0 {
        document.paragraph(&text!("Nothing was printed.", "Nada foi impresso."));
        return;
    }
    if count > OUTPUT_LINES {
        let lines = wording::grouped(count as u64);
        document.paragraph(&text!(
            "Output, the first {OUTPUT_LINES} of {lines} lines:",
            "Saída (as primeiras {OUTPUT_LINES} de {lines} linhas):"; lines
        ));
    } else {
        document.paragraph(&text!("Output:", "Saída:"));
    }
    document.add(first_lines(&run.output));
}

fn first_lines(text: &str) -> Block {
    let shown = text.lines().take(OUTPUT_LINES).map(|line| shortened(line, OUTPUT_COLUMNS) + "\n");
    Block::Code(shown.collect(), "text")
}
