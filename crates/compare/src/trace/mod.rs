//! The desk check: a run, as a row for each source statement that it executed.

mod recorder;
mod report;
mod value;

use polyc::interpreter::RunError;
use polyc::mir::{FuncId, Type};
use polyc::{Locale, Mir, Span};
use serde_json::{Value as Json, json};
pub(crate) use value::Value;

use crate::Format;
use crate::document::shortened;
use crate::run::Ending;

/// About the most memory that a trace's rows take.
const MAX_BYTES: usize = 64 << 20;
/// The most characters of a statement that a row quotes.
const STATEMENT_LENGTH: usize = 200;

/// The record of one run.
///
/// ```
/// use polyc::{Compiler, Locale, Source, languages::PogLang};
/// use polyc_compare::{Format, Trace};
///
/// let mir = Compiler::new().check(&Source::new("a.pog", "let n = 6 * 7;"), &PogLang)?;
/// let table = Trace::record(&mir, b"", 100).render(Format::Markdown, Locale::English);
/// assert!(table.contains("| 1 | 1 | `let n = 6 * 7;` | `42` |"));
/// # Ok::<(), polyc::Rejected>(())
/// ```
pub struct Trace<'a> {
    mir: &'a Mir,
    pub(crate) rows: Vec<Row>,
    pub(crate) ending: Ending,
    /// Whether it was the number of rows that stopped the run.
    has_all_rows_asked: bool,
}

/// One statement or test. A statement that calls has a row for each call, and one more for what
/// it does with the results.
pub(crate) struct Row {
    pub span: Span,
    pub function: FuncId,
    /// How many calls are under way besides the entry's.
    pub depth: usize,
    /// How many of the function's variables are in scope before the row.
    pub in_scope: usize,
    pub changes: Vec<Change>,
    pub event: Option<RowEvent>,
    pub output: String,
}

/// What a row does to the flow of control.
pub(crate) enum RowEvent {
    Test(bool),
    /// With a change for each parameter.
    Call(FuncId, Vec<Change>),
    Return(Option<Value>),
}

/// A variable or an element that is given a value.
pub(crate) struct Change {
    pub name: String,
    /// The variable's place among those in scope, in the order of their declarations.
    pub slot: usize,
    /// The variable's type.
    pub ty: Type,
    pub index: Option<usize>,
    pub value: Value,
}

impl<'a> Trace<'a> {
    /// Runs a program on `input`, and stops it after `max_steps` rows or when they take 64 MB.
    /// The rows follow the source only if `mir` has not been optimised.
    pub fn record(mir: &'a Mir, input: &[u8], max_steps: usize) -> Self {
        Self::record_within(mir, input, max_steps, MAX_BYTES)
    }

    /// The trace as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        format.render(locale, |document| self.describe(document), || self.to_json(locale))
    }

    /// The program's exit status, unless it was stopped.
    pub fn status(&self) -> Option<u8> {
        self.ending.status()
    }

    /// The run-time error that ended the program, if one did.
    pub const fn error(&self) -> Option<&RunError> {
        match &self.ending {
            Ending::Failed(error) => Some(error),
            _ => None,
        }
    }

    pub(crate) fn line(&self, row: &Row) -> u32 {
        self.mir.source().position(row.span.start).line
    }

    pub(crate) fn name(&self, function: FuncId) -> &str {
        &self.mir.program()[function].name
    }

    pub(crate) fn type_name(&self, ty: Type) -> String {
        self.mir.language().type_name(ty)
    }

    /// A row's source text, on one line.
    fn statement(&self, row: &Row) -> String {
        let text = shortened(self.mir.source().slice(row.span), STATEMENT_LENGTH);
        text.lines().map(str::trim).collect::<Vec<_>>().join(" ").replace('\t', " ")
    }

    fn to_json(&self, locale: Locale) -> Json {
        let source = self.mir.source();
        json!({
            "file": source.name(),
            "language": self.mir.language().name(),
            "steps": self.rows.iter().zip(1..).map(|(row, step)| self.row_to_json(row, step)).collect::<Json>(),
            "output": self.rows.iter().map(|row| &*row.output).collect::<String>(),
            "end": self.ending.to_json(source, locale),
        })
    }

    fn row_to_json(&self, row: &Row, step: usize) -> Json {
        let changes = |changes: &[Change]| {
            changes.iter().map(|change| self.change_to_json(change)).collect::<Json>()
        };
        let place = self.mir.source().position(row.span.start);
        let mut json = json!({
            "step": step,
            "line": place.line,
            "column": place.column,
            "function": self.name(row.function),
            "depth": row.depth,
            "statement": self.statement(row),
            "changes": changes(&row.changes),
            "output": row.output,
        });
        match &row.event {
            Some(RowEvent::Test(answer)) => json["test"] = json!(answer),
            Some(RowEvent::Call(callee, arguments)) => {
                json["call"] =
                    json!({ "function": self.name(*callee), "arguments": changes(arguments) });
            }
            Some(RowEvent::Return(result)) => {
                json["return"] = json!({ "value": result.as_ref().map(Value::in_full) });
            }
            None => {}
        }
        json
    }

    fn change_to_json(&self, change: &Change) -> Json {
        let mut json = json!({ "name": change.name, "type": self.type_name(change.ty), "value": change.value.in_full() });
        if let Some(index) = change.index {
            json["index"] = json!(index);
        }
        if let Value::Array { length, .. } = change.value {
            json["length"] = json!(length);
        }
        json
    }
}
