//! Programs side by side, and the steps of a translation.

use polyc::{Locale, Source, Translation};
use serde::Serialize;

use super::program::{JsonDiagnostic, JsonProgram};
use crate::comparison::{Agreement, Figures, Translated};
use crate::{Comparison, Steps, Task};

#[derive(Serialize)]
pub(crate) struct JsonComparison<'a> {
    task: Option<JsonTask>,
    outputs: JsonOutputs<'a>,
    all_finished_alike: bool,
    conclusion: Option<String>,
    programs: Vec<JsonComparedProgram<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refusals: Option<Vec<JsonRefusal>>,
}

#[derive(Serialize)]
struct JsonTask {
    name: &'static str,
    title: &'static str,
    absent: Vec<JsonAbsence>,
}

#[derive(Serialize)]
struct JsonAbsence {
    language: &'static str,
    reason: String,
}

#[derive(Serialize)]
struct JsonOutputs<'a> {
    agree: Option<bool>,
    compared: Vec<usize>,
    first_difference: Option<JsonDifference<'a>>,
}

#[derive(Serialize)]
struct JsonDifference<'a> {
    line: usize,
    column: usize,
    excerpts: Vec<&'a str>,
}

#[derive(Serialize)]
struct JsonComparedProgram<'a> {
    #[serde(flatten)]
    program: JsonProgram<'a>,
    figures: &'a Figures,
    /// Absent unless translations are compared, and then `null` for the original.
    #[serde(skip_serializing_if = "Option::is_none")]
    translation: Option<Option<JsonTranslation<'a>>>,
}

#[derive(Serialize)]
struct JsonTranslation<'a> {
    warnings: Vec<JsonDiagnostic>,
    #[serde(flatten)]
    steps: JsonSteps<'a>,
}

#[derive(Serialize)]
struct JsonRefusal {
    language: &'static str,
    errors: Vec<JsonDiagnostic>,
}

#[derive(Serialize)]
pub(crate) struct JsonSteps<'a> {
    steps: Vec<JsonStep<'a>>,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    difference: &'a str,
    change: &'a str,
    lines: Vec<u32>,
}

impl<'a> JsonComparison<'a> {
    pub(crate) fn new(comparison: &'a Comparison, locale: Locale) -> Self {
        let translated = comparison.translated.as_ref();
        let mut programs = Vec::new();
        for (index, run) in comparison.runs.iter().enumerate() {
            let translation = translated.map(|translated| {
                let translation = translated.translations[index].as_ref()?;
                Some(JsonTranslation::new(&translated.original, translation, locale))
            });
            programs.push(JsonComparedProgram {
                program: JsonProgram::new(run, locale),
                figures: &comparison.figures[index],
                translation,
            });
        }
        Self {
            task: comparison.task.map(|task| JsonTask::new(task, comparison, locale)),
            outputs: JsonOutputs::new(&comparison.agreement),
            all_finished_alike: comparison.all_finished_alike(),
            conclusion: comparison.conclusion(locale).map(|phrase| phrase.to_plain_text()),
            programs,
            refusals: translated.map(|translated| JsonRefusal::list(translated, locale)),
        }
    }
}

impl JsonTask {
    fn new(task: &'static Task, comparison: &Comparison, locale: Locale) -> Self {
        let absent = comparison.absent_from_task.iter().map(|(language, reason)| JsonAbsence {
            language: language.name(),
            reason: reason.get(locale).to_owned(),
        });
        Self { name: task.name(), title: task.title().get(locale), absent: absent.collect() }
    }
}

impl<'a> JsonOutputs<'a> {
    fn new(agreement: &'a Agreement) -> Self {
        let (agree, first_difference) = match agreement {
            Agreement::Same(_) => (Some(true), None),
            Agreement::Different(difference) => {
                let first = JsonDifference {
                    line: difference.line,
                    column: difference.column,
                    excerpts: difference.excerpts.iter().map(|(_, text)| text.as_str()).collect(),
                };
                (Some(false), Some(first))
            }
            Agreement::Unknown => (None, None),
        };
        Self { agree, compared: agreement.compared(), first_difference }
    }
}

impl<'a> JsonTranslation<'a> {
    fn new(original: &'a Source, translation: &'a Translation, locale: Locale) -> Self {
        Self {
            warnings: JsonDiagnostic::list(&translation.warnings, original, locale),
            steps: JsonSteps::new(&Steps::new(original, translation), locale),
        }
    }
}

impl JsonRefusal {
    fn list(translated: &Translated, locale: Locale) -> Vec<Self> {
        let refusals = translated.refusals.iter().map(|refusal| Self {
            language: refusal.language.name(),
            errors: JsonDiagnostic::list(&refusal.errors, &translated.original, locale),
        });
        refusals.collect()
    }
}

impl<'a> JsonSteps<'a> {
    pub(crate) fn new(report: &Steps<'a>, locale: Locale) -> Self {
        let steps = report.translation.steps.iter().map(|step| JsonStep {
            difference: step.difference.get(locale),
            change: step.change.get(locale),
            lines: report.lines(step),
        });
        Self { steps: steps.collect() }
    }
}
