//! From the interpreter's events to rows.

use std::collections::HashMap;
use std::ops::ControlFlow::{self, Break, Continue};

use polyc::interpreter::{Datum, End, Event, Frame, Limit, Limits, Snapshot, Variable};
use polyc::mir::{Desugaring, FuncId, Program};
use polyc::{Mir, Span};

use super::{Change, Row, RowEvent, Trace, Value, VariableId};
use crate::run::Ending;

/// A bound on the work behind the rows, such as filling a huge array again and again.
const INTERPRETER_STEPS: u64 = 4_000_000;

impl<'a> Trace<'a> {
    pub(crate) fn record_within(
        mir: &'a Mir,
        input: &[u8],
        max_rows: usize,
        max_bytes: usize,
    ) -> Self {
        let mut recorder = Recorder {
            program: mir.program(),
            rows: Vec::new(),
            open: None,
            is_resumed: false,
            stored_index: None,
            call_rows: Vec::new(),
            lengths: HashMap::new(),
            max_rows,
            bytes_left: max_bytes,
            refused: None,
        };
        let limits = Limits::default().with_steps(INTERPRETER_STEPS);
        let outcome = mir
            .interpreter()
            .observe(input, limits, |event, snapshot| recorder.record(event, snapshot));
        // A statement that fails has a row, even if all that it did was to resume.
        if !matches!(outcome.end, End::Finished(_)) {
            recorder.is_resumed = false;
        }
        let _ = recorder.close();
        let ending = match recorder.refused {
            Some(next) => Ending::Stopped {
                limit: Limit::Steps,
                line: mir.source().position(next.start).line,
            },
            None => Ending::new(outcome.end, mir.source()),
        };
        Self {
            mir,
            has_reached_max_rows: recorder.rows.len() == max_rows,
            rows: recorder.rows,
            ending,
        }
    }
}

struct Recorder<'a> {
    program: &'a Program,
    rows: Vec<Row>,
    /// The row of the statement that is running.
    open: Option<Row>,
    /// Whether the open row continues a statement after a call. It is dropped if it does nothing.
    is_resumed: bool,
    /// The index that the running MIR statement has stored at.
    stored_index: Option<usize>,
    /// For each call under way, the index of the row that made it.
    call_rows: Vec<usize>,
    /// The last length seen of each array, to notice a store that leaves a gap.
    lengths: HashMap<u64, usize>,
    max_rows: usize,
    bytes_left: usize,
    /// The statement whose row there was no room for.
    refused: Option<Span>,
}

impl Recorder<'_> {
    fn record(&mut self, event: Event<'_>, snapshot: Snapshot<'_>) -> ControlFlow<()> {
        let Some(frame) = snapshot.frames().next_back() else { return Continue(()) };
        let depth = snapshot.frames().len() - 1;
        match event {
            Event::Begin(span) => self.open_row(span, frame, depth)?,
            Event::Stored(_, index) => self.stored_index = Some(index),
            Event::End(span) => {
                let is_resumed = self.open.is_none();
                self.open_row(span, frame, depth)?;
                self.is_resumed |= is_resumed;
                self.note_change(frame);
            }
            Event::Tested(span, answer) => {
                self.open_row(span, frame, depth)?;
                self.note_change(frame);
                let source =
                    frame.step().statement.and_then(|id| self.program.statements.get(id.index()));
                let answer = answer != source.is_some_and(|stmt| stmt.is_negated);
                match frame.step().desugaring {
                    Some(
                        Desugaring::EndlessLoop
                        | Desugaring::ShortCircuit
                        | Desugaring::LengthCheck,
                    ) => {}
                    Some(Desugaring::LoopExit) => self.close_with(RowEvent::Test(!answer))?,
                    _ => self.close_with(RowEvent::Test(answer))?,
                }
            }
            Event::Entered => {
                let parameters = frame.variables().into_iter().zip(0..);
                let callee = frame.function();
                let arguments = parameters
                    .map(|(variable, slot)| self.whole_change(callee, variable, slot))
                    .collect();
                if depth > 0 {
                    self.call_rows.push(self.rows.len());
                }
                self.close_with(RowEvent::Call { callee, arguments })?;
            }
            Event::Returning(span, result) => {
                self.open_row(span, frame, depth)?;
                let call_row = self.call_rows.pop();
                self.close_with(RowEvent::Return { result: result.map(Value::of), call_row })?;
            }
            Event::Output(text) => {
                if let Some(row) = &mut self.open {
                    row.output += text;
                }
            }
            _ => {}
        }
        Continue(())
    }

    /// Makes the open row the one that the running MIR statement, at `span`, belongs to.
    fn open_row(&mut self, span: Span, frame: Frame<'_>, depth: usize) -> ControlFlow<()> {
        let step = frame.step();
        let function = frame.function();
        let span = match step.desugaring {
            Some(Desugaring::EndlessLoop) => return self.close(),
            // The entry's end is only the end of the program.
            Some(Desugaring::ImplicitReturn) if self.program.entry == Some(function) => {
                return self.close();
            }
            Some(Desugaring::ImplicitReturn) => self.program[function].end,
            _ => step
                .statement
                .and_then(|id| self.program.statements.get(id.index()))
                .map_or(span, |stmt| stmt.header),
        };
        if self.open.as_ref().is_some_and(|row| row.span != span) {
            self.close()?;
        }
        self.open.get_or_insert_with(|| Row {
            span,
            function,
            depth,
            in_scope: frame.locals().iter().filter(|&&local| Some(local) != step.declared).count(),
            changes: Vec::new(),
            event: None,
            output: String::new(),
        });
        Continue(())
    }

    fn note_change(&mut self, frame: Frame<'_>) {
        let index = self.stored_index.take();
        let target = frame.step().target;
        let mut variables = frame.variables().into_iter().zip(0..);
        let Some((variable, slot)) = variables.find(|(variable, _)| Some(variable.local) == target)
        else {
            return;
        };
        let mut changes = Vec::new();
        let known_length = self.note_length(variable.value);
        if index.is_none_or(|index| index > known_length) {
            changes.push(self.whole_change(frame.function(), variable, slot));
        }
        if let Some(element) = index.and_then(|index| variable.value.element(index)) {
            let value = Value::of(element);
            changes.push(self.change(frame.function(), variable, slot, index, value));
        }
        if let Some(row) = &mut self.open {
            row.changes.append(&mut changes);
        }
    }

    fn whole_change(&mut self, function: FuncId, variable: Variable<'_>, slot: usize) -> Change {
        self.note_length(variable.value);
        self.change(function, variable, slot, None, Value::of(variable.value))
    }

    fn change(
        &self,
        function: FuncId,
        variable: Variable<'_>,
        slot: usize,
        index: Option<usize>,
        value: Value,
    ) -> Change {
        Change {
            variable: VariableId { function, local: variable.local },
            name: variable.name.to_owned(),
            slot,
            ty: variable.value.ty(),
            index,
            first_index: self.program[function][variable.local].first_index,
            value,
        }
    }

    /// Remembers an array's length, and gives the one remembered before.
    fn note_length(&mut self, datum: Datum<'_>) -> usize {
        datum.array_id().and_then(|id| self.lengths.insert(id, datum.elements().len())).unwrap_or(0)
    }

    fn close_with(&mut self, event: RowEvent) -> ControlFlow<()> {
        if let Some(row) = &mut self.open {
            row.event = Some(event);
        }
        self.close()
    }

    fn close(&mut self) -> ControlFlow<()> {
        let is_resumed = std::mem::take(&mut self.is_resumed);
        let Some(row) = self.open.take() else { return Continue(()) };
        if is_resumed && row.changes.is_empty() && row.event.is_none() && row.output.is_empty() {
            return Continue(());
        }
        let size = bytes(&row);
        if size > self.bytes_left || self.rows.len() >= self.max_rows {
            self.refused = Some(row.span);
            return Break(());
        }
        self.bytes_left -= size;
        self.rows.push(row);
        Continue(())
    }
}

/// About the memory that a row takes, in the record and then in a report.
fn bytes(row: &Row) -> usize {
    const OVERHEAD: usize = 256;
    let of_changes = |changes: &[Change]| -> usize {
        changes.iter().map(|change| OVERHEAD + change.name.len() + change.value.bytes()).sum()
    };
    let of_event = match &row.event {
        Some(RowEvent::Call { arguments, .. }) => of_changes(arguments),
        Some(RowEvent::Return { result: Some(result), .. }) => result.bytes(),
        _ => 0,
    };
    OVERHEAD + of_changes(&row.changes) + of_event + row.output.len()
}

#[test]
fn a_record_stops_when_it_is_full() {
    let source = polyc::Source::new("a.pog", "while true { }");
    let mir = polyc::Compiler::new().check(&source, &polyc::languages::PogLang).unwrap();
    let trace = Trace::record_within(&mir, b"", usize::MAX, 10_000);
    assert!((1..100).contains(&trace.rows.len()));
    let report = trace.render(crate::Format::Markdown, polyc::Locale::English);
    assert!(report.contains("too much time or memory") && !report.contains("--max-steps"));
}
