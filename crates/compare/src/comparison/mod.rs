//! Programs side by side.

mod agreement;
mod conclusion;
mod figures;
mod report;
mod translated;
mod trees;

pub(crate) use agreement::Agreement;
pub(crate) use figures::Figures;
use polyc::diagnostics::Text;
use polyc::{Language, Locale};
pub(crate) use translated::Translated;
pub use trees::Trees;

use crate::json::JsonComparison;
use crate::{Format, Run, Task};

/// Several programs: whether their outputs agree, and what each one costs.
pub struct Comparison {
    pub(crate) runs: Vec<Run>,
    /// One for each run.
    pub(crate) figures: Vec<Figures>,
    pub(crate) agreement: Agreement,
    pub(crate) task: Option<&'static Task>,
    /// The languages in which the task has no program, each with the reason.
    pub(crate) absent_from_task: Vec<(&'static dyn Language, Text)>,
    pub(crate) translated: Option<Translated>,
}

impl Comparison {
    /// Measures the programs, and compares their outputs.
    pub fn new(runs: impl IntoIterator<Item = Run>) -> Self {
        let runs: Vec<_> = runs.into_iter().collect();
        let figures = runs.iter().map(Figures::of).collect();
        Self {
            agreement: Agreement::among(&runs),
            figures,
            runs,
            task: None,
            absent_from_task: Vec::new(),
            translated: None,
        }
    }

    /// The comparison as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        format.render(
            locale,
            |document| self.describe(document),
            || JsonComparison::new(self, locale),
        )
    }

    /// The title of a run's column: the shortest name that tells it from the others.
    pub(crate) fn label<'a>(&self, run: &'a Run) -> &'a str {
        fn file_name(run: &Run) -> &str {
            run.source.name().rsplit('/').next().unwrap_or_default()
        }
        let has_same_file_name = |other: &Run| {
            file_name(other) == file_name(run) && other.source.name() != run.source.name()
        };
        if self.is_by_language() {
            run.language.title()
        } else if self.runs.iter().any(has_same_file_name) {
            run.source.name()
        } else {
            file_name(run)
        }
    }

    /// Whether the runs are one program in several languages, which the reader has not seen.
    const fn is_by_language(&self) -> bool {
        self.task.is_some() || self.translated.is_some()
    }
}
