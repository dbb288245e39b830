//! The results as text, CSV and JSON.

mod class;
mod csv;
mod json;
mod single;
mod summary;
mod terminal;

use polyc::diagnostics::{Text, text};
use polyc::{Color, Locale};
use terminal::{Cell, Page, Style};

use crate::{Marked, Verdict};

/// The results of a class, or of one program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The programs. All have been marked on the same cases.
    pub programs: Vec<Marked>,
    /// The files that were not marked.
    pub passed_over: Vec<PassedOver>,
}

/// A file or a folder among the submissions that is not a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PassedOver {
    /// Its name.
    pub file: String,
    /// Why it was not marked.
    pub reason: Text,
}

impl PassedOver {
    /// A file that was not marked, for this reason.
    pub fn new(file: impl Into<String>, reason: Text) -> Self {
        Self { file: file.into(), reason }
    }
}

impl Report {
    /// A report that keeps the order of both lists.
    pub const fn new(programs: Vec<Marked>, passed_over: Vec<PassedOver>) -> Self {
        Self { programs, passed_over }
    }

    /// Whether every program was accepted in every case.
    pub fn is_all_accepted(&self) -> bool {
        self.programs.iter().all(|program| program.verdict() == Verdict::Accepted)
    }

    /// For a terminal. One program has its first failing case shown, and a class has a table and
    /// what was failed most.
    pub fn to_text(&self, locale: Locale, color: Color) -> String {
        let mut page = Page::new(locale, color);
        match &self.programs[..] {
            [] => {}
            [program] => single::write(&mut page, program),
            programs => class::write(&mut page, programs),
        }
        if !self.passed_over.is_empty() {
            page.heading(&text!("Passed over", "Arquivos ignorados"));
            for PassedOver { file, reason } in &self.passed_over {
                let reason = Cell::new(reason.get(locale), Style::Faint);
                page.line(&[Cell::plain(format!("  {file}: ")), reason]);
            }
        }
        page.finish()
    }

    /// A row for each program, and a column for each case. In Portuguese it has the `;` and the
    /// byte-order mark that Excel needs in Brazil.
    pub fn to_csv(&self, locale: Locale) -> String {
        csv::write(&self.programs, locale)
    }

    /// One JSON object, on one line. Only its messages depend on the locale.
    pub fn to_json(&self, locale: Locale) -> String {
        json::write(self, locale)
    }
}
