//! A run for the stepper.

use polyc::diagnostics::text;
use polyc::{Locale, Mir};

use super::data::{Call, Change, Phrase, Recording, Step, Value};
use super::program::MAX_TEXT_BYTES;
use crate::Trace;
use crate::document::{shortened, visible_lines};
use crate::trace::{self, Detail, Row, RowEvent};

/// How much of a run the stepper has.
const MAX_STEPS: usize = 5000;
pub(super) const MAX_BYTES: usize = 8 << 20;

impl Recording {
    pub(super) fn new(mir: &Mir, input: &[u8], input_is_ended: bool, locale: Locale) -> Self {
        let trace = Trace::record_within(mir, input, MAX_STEPS, MAX_BYTES);
        let needs_input = !input_is_ended && trace.ran_out_of_input();
        Self {
            entry: mir.program().entry.map(|entry| trace.function_name(entry).to_owned()),
            steps: trace.rows.iter().map(|row| step(&trace, row, locale)).collect(),
            conclusion: conclusion(&trace, needs_input, locale),
            needs_input,
        }
    }
}

/// How a run ended, or where it waits.
pub(super) fn conclusion(trace: &Trace<'_>, needs_input: bool, locale: Locale) -> Phrase {
    if needs_input && let Some(row) = trace.rows.last() {
        let line = trace.line(row);
        let waits =
            text!("Line {line} waits for input.", "A linha {line} aguarda a entrada de dados.");
        return Phrase::prose(&waits, locale);
    }
    Phrase::new(&trace.conclusion(locale))
}

fn step(trace: &Trace<'_>, row: &Row, locale: Locale) -> Step {
    let changes = |all: &[trace::Change]| all.iter().map(|each| change(trace, each)).collect();
    let output = || visible_lines(&shortened(&row.output, MAX_TEXT_BYTES));
    let mut step = Step {
        line: trace.line(row),
        depth: row.depth,
        in_scope: row.in_scope,
        changes: (!row.changes.is_empty()).then(|| changes(&row.changes)),
        output: (!row.output.is_empty()).then(output),
        flow: row.event.is_some().then(|| Phrase::new(&trace.flow(row, Detail::Brief, locale))),
        call: None,
        result: None,
    };
    match &row.event {
        Some(RowEvent::Call { callee, arguments }) => {
            let name = trace.function_name(*callee).to_owned();
            step.call = Some(Call { name, parameters: changes(arguments) });
        }
        Some(RowEvent::Return { result: Some(result), .. }) => step.result = Some(result.in_full()),
        _ => {}
    }
    step
}

fn change(trace: &Trace<'_>, change: &trace::Change) -> Change {
    let slot = change.slot;
    if let Some(index) = change.index {
        return Change::Element { slot, index, value: change.value.in_full() };
    }
    let value = match &change.value {
        trace::Value::Scalar(text) => Value::Scalar(text.clone()),
        trace::Value::Array { id, length, first } => {
            let from = (change.first_index != 0).then_some(change.first_index);
            Value::Array { id: *id, length: *length, first: first.clone(), from }
        }
    };
    Change::Variable { slot, name: change.name.clone(), r#type: trace.type_name(change.ty), value }
}
