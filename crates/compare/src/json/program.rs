//! One program and its run.

use polyc::interpreter::{Call, Limit};
use polyc::{Diagnostic, Locale, Source};
use serde::Serialize;

use crate::run::{Ending, Run};

/// The most output that JSON carries for one program.
const MAX_OUTPUT_BYTES: usize = 1 << 20;

#[derive(Serialize)]
pub(super) struct JsonProgram<'a> {
    file: &'a str,
    language: &'a str,
    source: &'a str,
    diagnostics: Vec<JsonDiagnostic>,
    output: &'a str,
    output_bytes: usize,
    end: JsonEnd,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum JsonEnd {
    Rejected,
    Finished {
        status: u8,
    },
    Failed {
        status: Option<u8>,
        error: Option<JsonDiagnostic>,
        calls: Vec<JsonCall>,
        has_more_calls: bool,
    },
    Stopped {
        limit: &'static str,
        line: u32,
    },
}

/// Calls that were under way at a run-time error.
#[derive(Serialize)]
pub(super) struct JsonCall {
    function: String,
    file: String,
    line: u32,
    times: Option<u64>,
}

/// The object that `polyc check --message-format json` writes, whose type is private to its crate.
#[derive(Serialize)]
pub(super) struct JsonDiagnostic(serde_json::Value);

impl<'a> JsonProgram<'a> {
    pub(super) fn new(run: &'a Run, locale: Locale) -> Self {
        Self {
            file: run.source.name(),
            language: run.language.name(),
            source: run.source.text(),
            diagnostics: JsonDiagnostic::list(&run.diagnostics, &run.source, locale),
            output: run.output_within(MAX_OUTPUT_BYTES),
            output_bytes: run.output.len(),
            end: JsonEnd::new(&run.ending, &run.source, locale),
        }
    }
}

impl JsonEnd {
    pub(super) fn new(ending: &Ending, source: &Source, locale: Locale) -> Self {
        match *ending {
            Ending::Rejected => Self::Rejected,
            Ending::Finished(status) => Self::Finished { status },
            Ending::Failed(ref error) => Self::Failed {
                status: ending.status(),
                error: ending.fault().map(|fault| JsonDiagnostic::new(&fault, source, locale)),
                calls: error
                    .calls(source)
                    .into_iter()
                    .map(|call| JsonCall::new(call, source))
                    .collect(),
                has_more_calls: error.has_more_calls(),
            },
            Ending::Stopped { limit, line } => {
                let limit = match limit {
                    Limit::Memory => "memory",
                    Limit::Depth => "depth",
                    Limit::Output => "output",
                    _ => "steps",
                };
                Self::Stopped { limit, line }
            }
        }
    }
}

impl JsonCall {
    fn new(Call { function, line, times, .. }: Call, source: &Source) -> Self {
        Self { function, file: source.name().to_owned(), line, times }
    }
}

impl JsonDiagnostic {
    fn new(diagnostic: &Diagnostic, source: &Source, locale: Locale) -> Self {
        Self(serde_json::from_str(&diagnostic.to_json(source, locale)).unwrap_or_default())
    }

    pub(super) fn list(all: &[Diagnostic], source: &Source, locale: Locale) -> Vec<Self> {
        all.iter().map(|diagnostic| Self::new(diagnostic, source, locale)).collect()
    }
}
