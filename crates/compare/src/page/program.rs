//! All that the page shows of one program.

use polyc::diagnostics::text;
use polyc::{Diagnostic, Locale, Mir};
use serde_json::{Value as Json, json};

use super::{class, listing, phrase, prose};
use crate::document::{shortened, visible_lines};
use crate::trace::{Change, Row, RowEvent, Value};
use crate::{Run, Trace, wording};

const MAX_FAULTS: usize = 200;
/// The most input, and the most output, that is shown at once.
const MAX_TEXT_BYTES: usize = 20_000;
/// How much of a run the stepper has.
const MAX_STEPS: usize = 5000;
pub(super) const MAX_RECORD_BYTES: usize = 8 << 20;

pub(super) fn data(run: &Run, label: &str, locale: Locale) -> Json {
    let mut faults = run.faults();
    faults.sort_by_key(|fault| !fault.is_error());
    let mut remarks = Vec::from_iter(run.ending.stoppage(run.steps));
    if let more @ 1.. = faults.len().saturating_sub(MAX_FAULTS) {
        remarks.push(text!("Warnings not shown: {more}.", "Avisos não mostrados: {more}."));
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
    json!({
        "label": visible_lines(label),
        "language": run.language.title(),
        "source": listing::source(&run.source, run.language, &faults, locale),
        "faults": faults.iter().map(|found| fault(found, run, locale)).collect::<Json>(),
        "result": [result.get(locale), class(style)],
        "remarks": remarks.iter().map(|remark| prose(remark, locale)).collect::<Json>(),
        "input": visible_lines(&shortened(&String::from_utf8_lossy(&run.input), MAX_TEXT_BYTES)),
        "output": visible_lines(run.output_within(MAX_TEXT_BYTES)),
        "compiled": run.mir.as_ref().map(|mir| compiled(mir, locale)),
        "record": run.mir.as_ref().map(|mir| record(mir, &run.input, locale)),
    })
}

fn fault(fault: &Diagnostic, run: &Run, locale: Locale) -> Json {
    let (name, style) = wording::fault_name(fault);
    json!({
        "line": run.source.position(fault.span.start).line,
        "class": class(style),
        "name": name.get(locale),
        "message": prose(&fault.message, locale),
        "hints": fault.hints.iter().map(|hint| prose(hint, locale)).collect::<Json>(),
    })
}

pub(super) fn compiled(mir: &Mir, locale: Locale) -> Json {
    let pane = |lines| listing::compiled(lines, mir.source(), locale);
    let text_of = |mir: &Mir| {
        polyc::mir::listing(mir.program()).into_iter().map(|line| (line.text, line.span)).collect()
    };
    let optimised = mir.clone().optimise();
    let assembly = match optimised.assembly() {
        Ok(lines) => lines.into_iter().map(|line| (line.text, line.span)).collect(),
        Err(error) => vec![(error.text().get(locale).to_owned(), None)],
    };
    json!({ "mir": pane(text_of(mir)), "optimised": pane(text_of(&optimised)), "assembly": pane(assembly) })
}

/// The run as changes, which the stepper replays.
pub(super) fn record(mir: &Mir, input: &[u8], locale: Locale) -> Json {
    let trace = Trace::record_within(mir, input, MAX_STEPS, MAX_RECORD_BYTES);
    json!({
        "entry": mir.program().entry.map(|entry| trace.name(entry)),
        "steps": trace.rows.iter().map(|row| step(&trace, row, locale)).collect::<Json>(),
        "conclusion": phrase(&trace.conclusion(locale)),
    })
}

fn step(trace: &Trace<'_>, row: &Row, locale: Locale) -> Json {
    let changes =
        |changes: &[Change]| changes.iter().map(|each| change(trace, each)).collect::<Json>();
    let mut step = json!({ "line": trace.line(row), "depth": row.depth, "inScope": row.in_scope });
    if !row.changes.is_empty() {
        step["changes"] = changes(&row.changes);
    }
    if !row.output.is_empty() {
        step["output"] = visible_lines(&shortened(&row.output, MAX_TEXT_BYTES)).into();
    }
    if row.event.is_some() {
        step["flow"] = phrase(&trace.flow(row, locale));
    }
    match &row.event {
        Some(RowEvent::Call(callee, arguments)) => {
            step["call"] = json!({ "name": trace.name(*callee), "parameters": changes(arguments) });
        }
        Some(RowEvent::Return(Some(result))) => step["result"] = result.in_full().into(),
        _ => {}
    }
    step
}

fn change(trace: &Trace<'_>, change: &Change) -> Json {
    let value = match &change.value {
        Value::Scalar(text) => json!(text),
        Value::Array { id, length, first } => json!({ "id": id, "length": length, "first": first }),
    };
    match change.index {
        Some(index) => json!({ "slot": change.slot, "index": index, "value": value }),
        None => {
            json!({ "slot": change.slot, "name": change.name, "type": trace.type_name(change.ty), "value": value })
        }
    }
}
