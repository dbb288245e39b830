//! A trace's rows as a table.

use std::collections::HashMap;

use polyc::Locale;
use polyc::diagnostics::{Text, text};
use serde::Serialize;

use super::variables::Variable;
use super::{Change, Row, Trace, Value};
use crate::document::{self, Column, Fit, Phrase, Style, Table, quoted, shortened};

/// With more variables than this, they share one column.
const MAX_VARIABLES_IN_A_TERMINAL: usize = 12;
const MAX_VARIABLES_ON_A_PAGE: usize = 30;
/// Calls deeper than this are indented no further.
const MAX_INDENT: usize = 6;

/// How much of a long value or output is shown.
#[derive(Clone, Copy)]
pub(crate) enum Detail {
    Brief,
    Full,
}

/// What a column of the desk check holds.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum ColumnKind {
    Number,
    Statement,
    Variable,
    Flow,
    Output,
}

/// A column with its cells, one for each row.
pub(crate) struct TraceColumn {
    pub kind: ColumnKind,
    pub title: Phrase,
    pub cells: Vec<Phrase>,
}

/// How the variables that changed are shown.
#[derive(Clone, Copy)]
enum Layout {
    /// A column for each variable, as on paper.
    ColumnEach,
    /// `name = value`, in one column.
    Assignments,
}

impl Trace<'_> {
    /// A table with a column for each variable, if a terminal has room for that.
    pub(super) fn terminal_table(&self, locale: Locale) -> Table {
        let variables = self.variables(locale);
        let table = |layout| as_table(self.columns(&variables, layout, Detail::Brief, locale));
        if variables.len() <= MAX_VARIABLES_IN_A_TERMINAL {
            let wide = table(Layout::ColumnEach);
            if document::fits(&wide) {
                return wide;
            }
        }
        table(Layout::Assignments)
    }

    /// The columns for a page, which has room for whatever was recorded.
    pub(crate) fn page_columns(&self, locale: Locale) -> Vec<TraceColumn> {
        let variables = self.variables(locale);
        let is_few = variables.len() <= MAX_VARIABLES_ON_A_PAGE;
        let layout = if is_few { Layout::ColumnEach } else { Layout::Assignments };
        self.columns(&variables, layout, Detail::Full, locale)
    }

    /// The columns that have something in them.
    fn columns(
        &self,
        variables: &[Variable<'_>],
        layout: Layout,
        detail: Detail,
        locale: Locale,
    ) -> Vec<TraceColumn> {
        let say = |title: Text| Phrase::plain(title.get(locale));
        let column = |kind, title, cell: &dyn Fn(&Row) -> Phrase| TraceColumn {
            kind,
            title,
            cells: self.rows.iter().map(cell).collect(),
        };
        let mut columns = vec![
            TraceColumn {
                kind: ColumnKind::Number,
                title: say(text!("Step", "Passo")),
                cells: (1..=self.rows.len()).map(Phrase::plain).collect(),
            },
            column(ColumnKind::Number, say(text!("Line", "Linha")), &|row| {
                Phrase::plain(self.line(row))
            }),
            column(ColumnKind::Statement, say(text!("Statement", "Comando")), &|row| {
                let indent = Phrase::new(&"·".repeat(row.depth.min(MAX_INDENT)), Style::Faint);
                Phrase::joined([indent, Phrase::literal(&self.statement(row))], " ")
            }),
        ];
        match layout {
            Layout::ColumnEach => {
                for variable in variables {
                    let cell = |row: &Row| values_of(variable, row, detail);
                    columns.push(column(ColumnKind::Variable, title_of(variable), &cell));
                }
            }
            Layout::Assignments => {
                let by_id: HashMap<_, _> = variables.iter().map(|each| (each.id, each)).collect();
                let cell = |row: &Row| {
                    let changes = row.changes_and_arguments();
                    let all = changes.map(|each| assignment(by_id[&each.variable], each, detail));
                    Phrase::joined(all, "; ")
                };
                let title = say(text!("Variables", "Variáveis"));
                columns.push(column(ColumnKind::Variable, title, &cell));
            }
        }
        columns.push(column(ColumnKind::Flow, say(text!("Flow", "Fluxo")), &|row| {
            self.flow(row, detail, locale)
        }));
        columns.push(column(ColumnKind::Output, say(text!("Output", "Saída")), &|row| {
            detail.output(&row.output)
        }));
        columns.retain(|column| !column.cells.iter().all(Phrase::is_empty));
        columns
    }
}

impl Detail {
    pub(super) fn value(self, value: &Value) -> String {
        match self {
            Self::Brief => value.in_brief(),
            Self::Full => value.in_full(),
        }
    }

    fn output(self, output: &str) -> Phrase {
        if output.is_empty() {
            return Phrase::default();
        }
        let max_characters = match self {
            Self::Brief => 80,
            Self::Full => 1000,
        };
        Phrase::literal(&quoted(&shortened(output, max_characters), '"'))
    }
}

fn title_of(variable: &Variable<'_>) -> Phrase {
    Phrase::literal(variable.name).then(qualifier_of(variable))
}

fn qualifier_of(variable: &Variable<'_>) -> Phrase {
    match &variable.qualifier {
        Some(qualifier) => Phrase::new(&format!(" ({qualifier})"), Style::Faint),
        None => Phrase::default(),
    }
}

/// What a row gives one variable: `7`, or `[2] = 7` for an element.
fn values_of(variable: &Variable<'_>, row: &Row, detail: Detail) -> Phrase {
    let changes = row.changes_and_arguments().filter(|change| change.variable == variable.id);
    let values = changes.map(|change| {
        let value = detail.value(&change.value);
        match change.source_index() {
            Some(index) => Phrase::literal(&format!("[{index}] = {value}")),
            None => Phrase::literal(&value),
        }
    });
    Phrase::joined(values, "; ")
}

/// `v = 7` or `v[2] = 7`, and then which `v` that is.
fn assignment(variable: &Variable<'_>, change: &Change, detail: Detail) -> Phrase {
    let index = change.source_index().map(|index| format!("[{index}]")).unwrap_or_default();
    let text = format!("{}{index} = {}", variable.name, detail.value(&change.value));
    Phrase::literal(&text).then(qualifier_of(variable))
}

fn as_table(columns: Vec<TraceColumn>) -> Table {
    let mut table = Table { columns: Vec::new(), rows: Vec::new() };
    for TraceColumn { kind, title, cells } in columns {
        let fit = match kind {
            ColumnKind::Number => Fit::Number,
            ColumnKind::Statement => Fit::Code,
            ColumnKind::Variable | ColumnKind::Flow | ColumnKind::Output => Fit::Text,
        };
        table.columns.push(Column { title, fit });
        table.rows.resize(cells.len(), Vec::new());
        for (row, cell) in table.rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }
    table
}
