//! What `--format json` writes. These types are its schema, which `docs/marking.md` describes.
//!
//! Their fields are released: one may be added, and none may be renamed or removed.

use polyc::Locale;
use polyc::diagnostics::Code;
use serde::Serialize;

use super::summary::Summary;
use crate::{CaseResult, Detail, Fault, Limit, Marked, Report};

#[derive(Serialize)]
struct JsonReport<'a> {
    programs: Vec<JsonProgram<'a>>,
    passed_over: Vec<JsonPassedOver<'a>>,
    most_failed_cases: Vec<JsonFailedCase<'a>>,
    most_failed_codes: Vec<JsonFailedCode>,
}

#[derive(Serialize)]
struct JsonProgram<'a> {
    file: &'a str,
    language: &'a str,
    verdict: &'static str,
    accepted: usize,
    errors: Vec<JsonFault<'a>>,
    cases: Vec<JsonCase<'a>>,
    first_failure: Option<JsonFailure<'a>>,
}

#[derive(Serialize)]
struct JsonCase<'a> {
    name: &'a str,
    verdict: &'static str,
    limit: Option<&'static str>,
    code: Option<&'static str>,
    status: Option<u8>,
    steps: Option<u64>,
}

#[derive(Serialize)]
struct JsonFailure<'a> {
    case: &'a str,
    difference: Option<&'a str>,
    printed_by_line: Option<u32>,
    error: Option<JsonFault<'a>>,
}

#[derive(Serialize)]
struct JsonFault<'a> {
    code: Option<&'static str>,
    line: Option<u32>,
    message: &'a str,
}

#[derive(Serialize)]
struct JsonPassedOver<'a> {
    file: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct JsonFailedCase<'a> {
    name: &'a str,
    programs: usize,
}

#[derive(Serialize)]
struct JsonFailedCode {
    code: &'static str,
    title: Option<&'static str>,
    programs: usize,
}

pub(super) fn write(report: &Report, locale: Locale) -> String {
    let Summary { cases, codes } = Summary::new(&report.programs);
    let passed_over = report
        .passed_over
        .iter()
        .map(|each| JsonPassedOver { file: &each.file, reason: each.reason.get(locale) });
    let cases = cases.into_iter().map(|(name, programs)| JsonFailedCase { name, programs });
    let codes = codes.into_iter().map(|(code, programs)| JsonFailedCode {
        code: code.as_str(),
        title: Summary::title(code, locale),
        programs,
    });
    let json = JsonReport {
        programs: report.programs.iter().map(|each| JsonProgram::new(each, locale)).collect(),
        passed_over: passed_over.collect(),
        most_failed_cases: cases.collect(),
        most_failed_codes: codes.collect(),
    };
    serde_json::to_string(&json).expect("a report has no map") + "\n"
}

impl<'a> JsonProgram<'a> {
    fn new(program: &'a Marked, locale: Locale) -> Self {
        Self {
            file: &program.file,
            language: program.language,
            verdict: program.verdict().name(),
            accepted: program.accepted(),
            errors: program.errors.iter().map(|error| JsonFault::new(error, locale)).collect(),
            cases: program.cases.iter().map(JsonCase::new).collect(),
            first_failure: program.first_failure.as_ref().map(|own| JsonFailure::new(own, locale)),
        }
    }
}

impl<'a> JsonCase<'a> {
    fn new(result: &'a CaseResult) -> Self {
        Self {
            name: &result.name,
            verdict: result.verdict.name(),
            limit: result.limit.map(Limit::name),
            code: result.code.map(Code::as_str),
            status: result.status,
            steps: result.steps,
        }
    }
}

impl<'a> JsonFailure<'a> {
    fn new(detail: &'a Detail, locale: Locale) -> Self {
        Self {
            case: &detail.case,
            difference: detail.difference.as_ref().map(|text| text.get(locale)),
            printed_by_line: detail.printed_by.as_ref().map(|&(line, _)| line),
            error: detail.fault.as_ref().map(|fault| JsonFault::new(fault, locale)),
        }
    }
}

impl<'a> JsonFault<'a> {
    fn new(fault: &'a Fault, locale: Locale) -> Self {
        Self {
            code: fault.code.map(Code::as_str),
            line: fault.line,
            message: fault.message.get(locale),
        }
    }
}
