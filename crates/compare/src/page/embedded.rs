//! The data of the page's components, for another page that has them.

use polyc::{Locale, Mir};
use serde_json::{Value, json};

use super::{listing, phrase, phrases, program};
use crate::document::{Block, Document};
use crate::{Matrix, Run, Setup, Task, Trace};

/// The most rows of a desk check.
const MAX_ROWS: usize = 1000;

/// For `stepper`.
pub fn steps(mir: &Mir, input: &[u8], locale: Locale) -> Value {
    json!({ "source": listing::source(mir.source(), mir.language(), &[], locale), "record": program::record(mir, input, locale) })
}

/// For `linkedPanes`.
pub fn compiled(mir: &Mir, locale: Locale) -> Value {
    json!({ "source": listing::source(mir.source(), mir.language(), &[], locale), "compiled": program::compiled(mir, locale) })
}

/// The table of `polyc trace`, and how the run ended.
pub fn desk_check(mir: &Mir, input: &[u8], locale: Locale) -> Value {
    let trace = Trace::record_within(mir, input, MAX_ROWS, program::MAX_RECORD_BYTES);
    let blocks = Document::blocks(locale, 0, |document| trace.describe(document));
    let table = blocks
        .iter()
        .find_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    json!({
        "columns": table.iter().flat_map(|table| &table.columns).map(|column| phrase(&column.title)).collect::<Value>(),
        "rows": table.iter().flat_map(|table| &table.rows).map(|row| phrases(row)).collect::<Value>(),
        "conclusion": phrase(&trace.conclusion(locale)),
    })
}

/// For `translationsView`, with each version's file, and why any language is missing.
pub fn translations(mir: &Mir, setup: &Setup, locale: Locale) -> Value {
    let (runs, translated) =
        setup.clone().with_max_steps(1).versions(mir.source().clone(), mir.language());
    json!({
        "versions": super::versions(&runs, &translated, locale),
        "files": runs.iter().map(file).collect::<Value>(),
        "refusals": phrases(&translated.absences(locale)),
    })
}

/// For `matrixView`, with each probe's file in place of its program.
pub fn matrix(locale: Locale) -> Value {
    Matrix::whole().data(locale, file)
}

/// The gallery's files, each with its task's title.
pub fn gallery(locale: Locale) -> Vec<Value> {
    let files = |task: &'static Task| {
        task.programs.iter().map(move |(name, text)| json!({ "title": task.title().get(locale), "name": name, "text": text, "input": task.input }))
    };
    Task::all().iter().flat_map(files).collect()
}

fn file(run: &Run) -> Value {
    json!({ "name": run.source.name(), "language": run.language.name(), "text": run.source.text(), "input": String::from_utf8_lossy(&run.input) })
}
