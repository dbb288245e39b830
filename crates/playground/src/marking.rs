//! A program's test cases, marked as `polyc test` marks them.

use polyc::diagnostics::Text;
use polyc::{Compiler, Locale};
use polyc_mark::{Case, Detail, Excerpt, Marked, Marker, Submission};
use serde::{Deserialize, Serialize};

use crate::request::Subject;

/// What a teacher adds to a program.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Exercise {
    cases: Vec<TestCase>,
    ignores_prompts: bool,
    /// How far a float may be from the answer's.
    tolerance: Option<f64>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TestCase {
    input: String,
    answer: String,
}

/// How the program did in one case.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Mark {
    /// As in the command's JSON.
    verdict: &'static str,
    /// The verdict in words.
    label: String,
    /// Absent if the case was accepted, or the program rejected.
    failure: Option<CaseFailure>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct CaseFailure {
    expected: ShownText,
    actual: ShownText,
    difference: Option<String>,
    /// A heading, and the source line.
    printed_by: Option<[String; 2]>,
    /// That of the run-time error or the limit.
    report: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct ShownText {
    lines: Vec<ShownLine>,
    more_lines: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ShownLine {
    number: usize,
    before: String,
    mark: Option<String>,
    after: String,
}

/// What the program prints for each case, or why it gives no answers.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub(crate) enum Recorded {
    Answers { answers: Vec<String> },
    Refused { refusal: String },
}

impl Exercise {
    /// Each case is marked alone, so that each failing one has its detail.
    pub(crate) fn mark(
        &self,
        compiler: &Compiler,
        subject: &Subject,
        locale: Locale,
    ) -> Option<Vec<Mark>> {
        let (marker, submission) = self.prepare(compiler, subject)?;
        let mut marks = Vec::new();
        for case in self.cases() {
            let Ok(marked) = marker.mark(&submission, &[case]);
            marks.push(Mark::new(&marked, locale)?);
        }
        Some(marks)
    }

    pub(crate) fn record(
        &self,
        compiler: &Compiler,
        subject: &Subject,
        locale: Locale,
    ) -> Option<Recorded> {
        let (marker, solution) = self.prepare(compiler, subject)?;
        let Ok(recorded) = marker.record(&solution, &self.cases());
        Some(match recorded {
            Ok(answers) => Recorded::Answers { answers },
            Err(refusal) => Recorded::Refused { refusal: refusal.report().get(locale).to_owned() },
        })
    }

    fn prepare(&self, compiler: &Compiler, subject: &Subject) -> Option<(Marker, Submission)> {
        let mut marker = Marker::new(subject.configure(compiler));
        if self.ignores_prompts {
            marker = marker.ignoring_prompts();
        }
        if let Some(tolerance) = self.tolerance {
            marker = marker.with_tolerance(tolerance);
        }
        Some((marker, Submission::new(subject.file.source(), subject.file.language(compiler)?)))
    }

    fn cases(&self) -> Vec<Case> {
        let numbered = (1u32..).zip(&self.cases);
        numbered
            .map(|(number, case)| Case::new(number.to_string(), &case.input, &case.answer))
            .collect()
    }
}

impl Mark {
    fn new(marked: &Marked, locale: Locale) -> Option<Self> {
        let result = marked.cases.first()?;
        Some(Self {
            verdict: result.verdict.name(),
            label: result.text().get(locale).to_owned(),
            failure: marked.first_failure.as_ref().map(|detail| CaseFailure::new(detail, locale)),
        })
    }
}

impl CaseFailure {
    fn new(detail: &Detail, locale: Locale) -> Self {
        let say = |text: &Text| text.get(locale).to_owned();
        let printed_by = detail.printed_by_heading().zip(detail.printed_by.as_ref());
        Self {
            expected: ShownText::new(&detail.expected),
            actual: ShownText::new(&detail.actual),
            difference: detail.difference.as_ref().map(say),
            printed_by: printed_by.map(|(heading, (_, line))| [say(&heading), line.clone()]),
            report: detail.fault.as_ref().map(|fault| say(&fault.report)),
        }
    }
}

impl ShownText {
    fn new(excerpt: &Excerpt) -> Self {
        let lines = excerpt.lines.iter().cloned().map(|line| ShownLine {
            number: line.number,
            before: line.before,
            mark: line.mark,
            after: line.after,
        });
        Self { lines: lines.collect(), more_lines: excerpt.more_lines }
    }
}
