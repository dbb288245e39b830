//! All that the page shows of one program.

use polyc::diagnostics::text;
use polyc::{Diagnostic, Locale};

use super::data::{Card, Class, Fault, Phrase, Pipeline, Program, Recording};
use super::listing;
use crate::document::{shortened, visible_lines};
use crate::{Run, wording};

const MAX_FAULTS: usize = 200;
/// The most input, and the most output, that is shown at once.
pub(super) const MAX_TEXT_BYTES: usize = 20_000;

impl Program {
    pub(super) fn new(run: &Run, label: &str, locale: Locale) -> Self {
        let input_is_ended = true;
        let mir = run.mir.as_ref();
        Self {
            card: Card::new(run, label, locale),
            compiled: mir.map(|mir| Pipeline::new(mir, locale)),
            record: mir.map(|mir| Recording::new(mir, &run.input, input_is_ended, locale)),
        }
    }
}

impl Card {
    pub(super) fn new(run: &Run, label: &str, locale: Locale) -> Self {
        let mut faults = run.faults();
        faults.sort_by_key(|fault| !fault.is_error());
        let mut remarks = Vec::new();
        if let Some(reason) = run.ending.stop_reason(run.steps) {
            remarks.push(reason);
        }
        if faults.len() > MAX_FAULTS {
            let more = faults.len() - MAX_FAULTS;
            remarks.push(text!("Warnings not shown: {more}.", "Avisos omitidos: {more}."));
            faults.truncate(MAX_FAULTS);
        }
        if run.output.len() > MAX_TEXT_BYTES {
            let bytes = wording::grouped(run.output.len() as u64);
            remarks.push(text!(
                "This is only the start of the output, which has {bytes} bytes.",
                "Este é só o começo da saída, que tem {bytes} bytes."; bytes
            ));
        }
        let (result, style) = run.result();
        Self {
            label: visible_lines(label),
            language: run.language.title(),
            source: listing::source(&run.source, run.language, &faults, locale),
            faults: faults.iter().map(|fault| Fault::new(fault, run, locale)).collect(),
            result: (result.get(locale).to_owned(), Class::of(style)),
            remarks: remarks.iter().map(|remark| Phrase::prose(remark, locale)).collect(),
            input: visible_lines(&shortened(&String::from_utf8_lossy(&run.input), MAX_TEXT_BYTES)),
            output: run.mir.is_some().then(|| visible_lines(run.output_within(MAX_TEXT_BYTES))),
        }
    }
}

impl Fault {
    fn new(fault: &Diagnostic, run: &Run, locale: Locale) -> Self {
        let (name, style) = wording::fault_name(fault);
        Self {
            line: run.source.position(fault.span.start).line,
            class: Class::of(style),
            name: name.get(locale).to_owned(),
            message: Phrase::prose(&fault.message, locale),
            hints: fault.hints.iter().map(|hint| Phrase::prose(hint, locale)).collect(),
        }
    }
}
