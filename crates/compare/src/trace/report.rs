//! A trace as a document.

use polyc::Locale;
use polyc::diagnostics::{Text, text};
use polyc::interpreter::Limit;

use super::{Change, Row, RowEvent, Trace};
use crate::document::{
    self, Block, Column, Document, Fit, Phrase, Style, Table, quoted, shortened,
};
use crate::run::Ending;
use crate::wording;

/// The lengths that a statement may be cut to, so that each variable can have a column.
const STATEMENT_LENGTHS: [usize; 4] = [40, 32, 26, 20];
/// More variables than this never have a column each.
const VARIABLE_COLUMNS: usize = 12;
/// Calls deeper than this are indented no further.
const INDENTED_DEPTH: usize = 6;
const OUTPUT_LENGTH: usize = 80;

/// How the variables that changed are shown.
#[derive(Clone, Copy)]
enum Layout<'a> {
    /// A column for each of these names, as on paper.
    Columns(&'a [&'a str]),
    /// `name = value`, in one column.
    Assignments,
}

impl Trace<'_> {
    pub(crate) fn describe(&self, document: &mut Document) {
        let title = document.prose(&text!("Desk check of ", "Teste de mesa de "));
        document.add(Block::Title(title.and(self.mir.source().name(), Style::Literal)));
        if !self.rows.is_empty() {
            document.add(Block::Table(self.fitting_table(document)));
        }
        let mut conclusion = self.conclusion(document.locale);
        if self.has_all_rows_asked
            && matches!(self.ending, Ending::Stopped { limit: Limit::Steps, .. })
        {
            let advice =
                text!(" `--max-steps N` raises the limit.", " `--max-steps N` aumenta o limite.");
            conclusion = conclusion.then(document.prose(&advice));
        }
        document.add(Block::Paragraph(conclusion));
    }

    /// How the run ended.
    pub(crate) fn conclusion(&self, locale: Locale) -> Phrase {
        if let Some(fault) = self.ending.fault() {
            let lead = Phrase::plain(
                text!("The program ended with ", "O programa terminou com ").get(locale),
            );
            return lead.then(wording::fault_line(&fault, self.mir.source(), locale));
        }
        let (count, status) = (self.rows.len() as u64, self.status().unwrap_or(0));
        let steps = wording::steps(count);
        let (conclusion, style) = match (&self.ending, self.ending.stoppage(count)) {
            (Ending::Stopped { limit: Limit::Steps, line }, _) if !self.has_all_rows_asked => (
                text!(
                    "The program was stopped at line {line}, after {steps}: going on would take too much time or memory.",
                    "O programa foi interrompido na linha {line}, depois de {steps}: continuar gastaria tempo ou memória demais."; steps
                ),
                Style::Warning,
            ),
            (_, Some(stoppage)) => (stoppage, Style::Warning),
            (_, None) => (
                text!(
                    "The program finished after {steps}, with exit status {status}.",
                    "O programa terminou depois de {steps}, com código de saída {status}."; steps
                ),
                Style::Good,
            ),
        };
        Phrase::new(conclusion.get(locale), style)
    }

    /// A table with a column for each variable, if a terminal has room for that.
    fn fitting_table(&self, document: &Document) -> Table {
        let mut names = Vec::new();
        for change in self.rows.iter().flat_map(|row| row.changes.iter().chain(arguments(row))) {
            if names.len() <= VARIABLE_COLUMNS && !names.contains(&&*change.name) {
                names.push(&*change.name);
            }
        }
        let lengths = STATEMENT_LENGTHS.into_iter().filter(|_| names.len() <= VARIABLE_COLUMNS);
        let mut tables =
            lengths.map(|length| self.table(Layout::Columns(&names), length, document));
        tables
            .find(document::fits)
            .unwrap_or_else(|| self.table(Layout::Assignments, STATEMENT_LENGTHS[0], document))
    }

    fn table(&self, layout: Layout<'_>, statement_length: usize, document: &Document) -> Table {
        let mut table = Table { columns: Vec::new(), rows: vec![Vec::new(); self.rows.len()] };
        // A column with nothing in it is left out.
        let mut add = |title: Phrase, fit, cell: &dyn Fn(usize, &Row) -> Phrase| {
            let cells: Vec<_> =
                self.rows.iter().enumerate().map(|(at, row)| cell(at, row)).collect();
            if !cells.iter().all(Phrase::is_empty) {
                table.columns.push(Column { title, fit });
                table.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
            }
        };
        let title = |title: Text| document.prose(&title);
        add(title(text!("Step", "Passo")), Fit::Number, &|at, _| Phrase::plain(at + 1));
        add(title(text!("Line", "Linha")), Fit::Number, &|_, row| Phrase::plain(self.line(row)));
        add(title(text!("Statement", "Comando")), Fit::Clipped, &|_, row| {
            let depth = row.depth.min(INDENTED_DEPTH);
            let indent = Phrase::new(&"·".repeat(depth), Style::Faint);
            let statement = shortened(&self.statement(row), statement_length - depth);
            Phrase::joined([indent, Phrase::literal(&statement)], " ")
        });
        match layout {
            Layout::Columns(names) => names.iter().for_each(|&name| {
                add(Phrase::literal(name), Fit::Text, &|_, row| {
                    let changes = row.changes.iter().chain(arguments(row));
                    listed(changes.filter(|change| change.name == name), |_| "")
                });
            }),
            Layout::Assignments => {
                add(title(text!("Variables", "Variáveis")), Fit::Text, &|_, row| {
                    listed(row.changes.iter().chain(arguments(row)), |change| &change.name)
                })
            }
        }
        add(title(text!("Flow", "Fluxo")), Fit::Text, &|_, row| self.flow(row, document.locale));
        add(title(text!("Output", "Saída")), Fit::Text, &|_, row| match &*row.output {
            "" => Phrase::default(),
            output => Phrase::literal(&quoted(&shortened(output, OUTPUT_LENGTH), '"')),
        });
        table
    }

    /// A row's test, call or return.
    pub(crate) fn flow(&self, row: &Row, locale: Locale) -> Phrase {
        let say = |words: Text, style| Phrase::new(words.get(locale), style);
        match &row.event {
            None => Phrase::default(),
            Some(RowEvent::Test(true)) => say(text!("true", "verdadeiro"), Style::Good),
            Some(RowEvent::Test(false)) => say(text!("false", "falso"), Style::Warning),
            Some(RowEvent::Call(callee, _)) => {
                say(text!("call ", "chama "), Style::Plain).and(self.name(*callee), Style::Literal)
            }
            Some(RowEvent::Return(result)) => {
                let result = result.as_ref().map(|result| Phrase::literal(&result.in_brief()));
                Phrase::joined(
                    [say(text!("return", "retorna"), Style::Plain)].into_iter().chain(result),
                    " ",
                )
            }
        }
    }
}

fn arguments(row: &Row) -> &[Change] {
    match &row.event {
        Some(RowEvent::Call(_, arguments)) => arguments,
        _ => &[],
    }
}

/// Changes as `name[index] = value`, or as much of that as there is.
fn listed<'a>(changes: impl Iterator<Item = &'a Change>, name: impl Fn(&Change) -> &str) -> Phrase {
    let assignment = |change: &Change| {
        let index = change.index.map(|index| format!("[{index}]")).unwrap_or_default();
        let (place, value) = (format!("{}{index}", name(change)), change.value.in_brief());
        Phrase::literal(&if place.is_empty() { value } else { format!("{place} = {value}") })
    };
    Phrase::joined(changes.map(assignment), "; ")
}
