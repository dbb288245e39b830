//! The desk check: a run, as a row for each source statement that it executed.

mod recorder;
mod report;
mod table;
mod value;
mod variables;

use polyc::diagnostics::codes;
use polyc::interpreter::RunError;
use polyc::mir::{FuncId, Local, Type};
use polyc::{Locale, Mir, Span};
pub(crate) use table::{ColumnKind, Detail};
pub(crate) use value::Value;

use crate::Format;
use crate::document::shortened;
use crate::json::JsonTrace;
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
    pub(crate) mir: &'a Mir,
    pub(crate) rows: Vec<Row>,
    pub(crate) ending: Ending,
    /// Whether it was the number of rows that stopped the run.
    has_reached_max_rows: bool,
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
    Call {
        callee: FuncId,
        /// A change for each parameter.
        arguments: Vec<Change>,
    },
    Return {
        result: Option<Value>,
        /// The index of the row that made the call. The entry has none.
        call_row: Option<usize>,
    },
}

/// A variable or an element that is given a value.
pub(crate) struct Change {
    pub variable: VariableId,
    pub name: String,
    /// The variable's place among those in scope, in the order of their declarations.
    pub slot: usize,
    /// The variable's type.
    pub ty: Type,
    /// The element's position, from 0.
    pub index: Option<usize>,
    /// The index that the source gives position 0.
    pub first_index: i64,
    pub value: Value,
}

impl Change {
    /// The element's index as the source counts it.
    fn source_index(&self) -> Option<i128> {
        self.index.map(|index| index as i128 + i128::from(self.first_index))
    }
}

/// One declaration. Several can have one name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct VariableId {
    function: FuncId,
    local: Local,
}

impl Row {
    /// The parameters' values, if it makes a call.
    fn arguments(&self) -> &[Change] {
        match &self.event {
            Some(RowEvent::Call { arguments, .. }) => arguments,
            _ => &[],
        }
    }

    fn changes_and_arguments(&self) -> impl Iterator<Item = &Change> {
        self.changes.iter().chain(self.arguments())
    }
}

impl<'a> Trace<'a> {
    /// Runs a program on `input`, and stops it after `max_steps` rows or when they take 64 MB.
    /// The rows follow the source only if `mir` has not been optimised.
    pub fn record(mir: &'a Mir, input: &[u8], max_steps: usize) -> Self {
        Self::record_within(mir, input, max_steps, MAX_BYTES)
    }

    /// The trace as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        format.render(locale, |document| self.describe(document), || JsonTrace::new(self, locale))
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

    /// Whether it ended at a read that found no more input.
    pub(crate) fn ran_out_of_input(&self) -> bool {
        self.error().is_some_and(|error| error.fault.code() == codes::END_OF_INPUT.as_str())
    }

    pub(crate) fn line(&self, row: &Row) -> u32 {
        self.mir.source().position(row.span.start).line
    }

    pub(crate) fn function_name(&self, function: FuncId) -> &str {
        &self.mir.program()[function].name
    }

    pub(crate) fn type_name(&self, ty: Type) -> String {
        self.mir.language().type_name(ty)
    }

    /// A row's source text, on one line.
    pub(crate) fn statement(&self, row: &Row) -> String {
        let text = shortened(self.mir.source().slice(row.span), STATEMENT_LENGTH);
        text.lines().map(str::trim).collect::<Vec<_>>().join(" ").replace('\t', " ")
    }
}
