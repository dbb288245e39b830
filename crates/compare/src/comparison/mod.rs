//! Programs side by side.

mod agreement;
mod figures;
mod report;
mod translated;

use agreement::Agreement;
use figures::Figures;
use polyc::Locale;
use serde_json::{Value, json};
pub(crate) use translated::Translated;

use crate::{Format, Run, Task};

/// Several programs: whether their outputs agree, and what each one costs.
pub struct Comparison {
    pub(crate) runs: Vec<Run>,
    /// One for each run.
    figures: Vec<Figures>,
    agreement: Agreement,
    pub(crate) task: Option<&'static Task>,
    pub(crate) translated: Option<Translated>,
}

impl Comparison {
    /// Measures the programs, and compares their outputs.
    pub fn new(runs: impl IntoIterator<Item = Run>) -> Self {
        let runs: Vec<_> = runs.into_iter().collect();
        let figures = runs.iter().map(Figures::of).collect();
        Self { agreement: Agreement::among(&runs), figures, runs, task: None, translated: None }
    }

    /// The comparison as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        format.render(locale, |document| self.describe(document), || self.to_json(locale))
    }

    pub(crate) fn of_task(self, task: &'static Task) -> Self {
        Self { task: Some(task), ..self }
    }

    /// What a run's column is called: the least that tells it from the others.
    pub(crate) fn label<'a>(&self, run: &'a Run) -> &'a str {
        fn file_name(run: &Run) -> &str {
            run.source.name().rsplit('/').next().unwrap_or_default()
        }
        let is_namesake = |other: &Run| {
            file_name(other) == file_name(run) && other.source.name() != run.source.name()
        };
        match self.is_by_language() {
            true => run.language.title(),
            false if self.runs.iter().any(is_namesake) => run.source.name(),
            false => file_name(run),
        }
    }

    /// Whether the runs are one program in several languages, whose sources the reader has not seen.
    const fn is_by_language(&self) -> bool {
        self.task.is_some() || self.translated.is_some()
    }

    fn to_json(&self, locale: Locale) -> Value {
        let program = |(place, (run, figures)): (usize, (&Run, &Figures))| {
            let mut program = run.to_json(locale);
            program["figures"] = figures.to_json();
            if let Some(translated) = &self.translated {
                program["translation"] = translated.run_to_json(place, locale);
            }
            program
        };
        let task = self.task.map(|task| {
            let absent = task.absences().into_iter().map(|(language, reason)| {
                json!({ "language": language.name(), "reason": reason.get(locale) })
            });
            json!({ "name": task.name(), "title": task.title().get(locale), "absent": absent.collect::<Value>() })
        });
        let mut report = json!({
            "task": task,
            "outputs": self.agreement.to_json(),
            "programs": self.runs.iter().zip(&self.figures).enumerate().map(program).collect::<Value>(),
        });
        if let Some(translated) = &self.translated {
            report["refusals"] = translated.refusals_to_json(locale);
        }
        report
    }
}
