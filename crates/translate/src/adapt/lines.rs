//! Builds each line in a string, for a target whose print always ends the line.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, FuncId, Local, Scalar, Type};

use super::Adapter;
use super::idioms::tidy_pieces;
use super::prints::ends_line;
use crate::Feature;
use crate::analysis::flow::{self, Transfer};
use crate::analysis::{Calls, Summaries};
use crate::report::{Change, Risk};
use crate::tree::{self, Block, Expr, ExprKind, Stmt, StmtKind};

/// Nothing has been printed on the current line.
const EMPTY: u8 = 1;
const STARTED: u8 = 2;

impl Adapter<'_, '_> {
    pub(super) fn build_lines(&mut self) {
        if self.has(Feature::PartialLines) {
            return;
        }
        self.end_last_line();
        let shares = self.follow_lines();
        self.hold_calls_that_print(&shares);
        self.follow_lines();
        let (calls, mut unfinished) = (Calls::new(&self.program), Vec::new());
        let mut ends_unfinished = false;
        self.edit_bodies(|this, id, body| {
            let is_passed =
                shares[id.index()] || calls.callees(id).iter().any(|callee| shares[callee.index()]);
            let line = this.program.invent(
                "line",
                if is_passed { Type::Array(Scalar::Str) } else { Scalar::Str.into() },
            );
            let (whole, is_entry) = (this.program.load(line), this.program[id].is_entry);
            let text = if is_passed {
                whole.clone().element(Expr::number(this.int(), 0))
            } else {
                whole.clone()
            };
            tree::edit_exprs(body, &mut |expr| {
                expr.operands.extend(
                    expr.as_call().filter(|callee| shares[callee.index()]).map(|_| whole.clone()),
                )
            });
            tree::rewrite(body, &mut |stmt, out| match stmt.kind {
                StmtKind::Print(pieces) => {
                    unfinished.extend((!ends_line(&pieces)).then_some(stmt.span));
                    print_through(&text, pieces, stmt.states, stmt.span, out);
                }
                StmtKind::Return(_) if is_entry && stmt.states & STARTED != 0 => {
                    ends_unfinished = true;
                    out.extend([flush(&text, stmt.states), stmt]);
                }
                _ => out.push(stmt),
            });
            body.pop_if(|last| {
                matches!(last.kind, StmtKind::Return(None)) && last.span == Span::default()
            });
            this.provide_line(id, line, shares[id.index()], body);
        });
        unfinished.iter().for_each(|&place| self.note(Change::Line, place));
        if ends_unfinished {
            self.report.warn(Risk::LastLine, unfinished.last().copied().unwrap_or_default());
        }
    }

    /// A program's very last print needs no string: it just ends its line.
    fn end_last_line(&mut self) {
        self.edit_body(self.program.entry(), |this, body| {
            let is_status = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Return(status) if status.iter().all(Expr::calls_nothing));
            let end = body.iter().position(is_status).unwrap_or(body.len());
            let Some(last) = body[..end].iter_mut().rfind(|stmt| !stmt.is_note()) else { return };
            last.each_last_print(&mut |span, pieces| {
                if after(pieces, EMPTY) == STARTED {
                    pieces.push(Expr::text("\n"));
                    tidy_pieces(pieces);
                    this.report.warn(Risk::LastLine, span);
                }
            });
        });
    }

    /// Notes the line's states in every statement, and tells which functions share it with their callers.
    fn follow_lines(&mut self) -> Vec<bool> {
        self.summarise();
        let (count, entry) = (self.program.functions.len(), self.program.entry());
        // A return at the end is a place to note the states there.
        let body = &mut self.program[entry].body;
        if !body.last().is_some_and(|last| matches!(last.kind, StmtKind::Return(_))) {
            body.push(StmtKind::Return(None).at(Span::default()));
        }
        let mut lines =
            Lines { effects: &self.effects, entries: vec![EMPTY; count], exits: vec![0; count] };
        loop {
            let before = (lines.entries.clone(), lines.exits.clone());
            for id in self.program.order.clone() {
                lines.exits[id.index()] |=
                    flow::follow(&mut self.program[id].body, lines.entries[id.index()], &mut lines);
            }
            if before.0 == lines.entries && before.1 == lines.exits {
                break;
            }
        }
        let shares =
            |id: usize| id != entry.index() && (lines.entries[id] | lines.exits[id]) & STARTED != 0;
        (0..count).map(shares).collect()
    }

    /// Makes a call that prints come before the line is read, and before any part of a print is written.
    fn hold_calls_that_print(&mut self, shares: &[bool]) {
        let adds = |expr: &Expr| {
            expr.any(&mut |part| part.as_call().is_some_and(|callee| shares[callee.index()]))
        };
        self.edit_body(self.program.entry(), |this, body| {
            tree::edit_stmts(body, &mut |stmt| match &mut stmt.kind {
                StmtKind::Return(Some(status)) if adds(status) => this.hold("status", status),
                _ => {}
            });
        });
        let is_split = |pieces: &[&Expr]| {
            let ends = pieces
                .iter()
                .filter_map(|piece| piece.as_text())
                .map(|text| text.matches('\n').count())
                .sum::<usize>();
            ends > usize::from(
                pieces.last().is_some_and(|last| ends_line(std::slice::from_ref(last))),
            )
        };
        self.hold_pieces_that_print(0, |stmt| {
            stmt.exprs().into_iter().any(adds) || is_split(&stmt.exprs())
        });
    }

    fn provide_line(&mut self, id: FuncId, line: Local, is_shared: bool, body: &mut Block) {
        if is_shared {
            self.note(Change::SharedLine, self.program[id].span);
            self.program[id].params.push(line);
        } else if let Some(first) = body.iter().position(|stmt| stmt.mentions(line)) {
            self.declare_line(line, first, body);
            // The last line need not be cleared.
            if let Some(last) = body.iter().rposition(|stmt| stmt.mentions(line))
                && matches!(&body[last].kind, StmtKind::Assign(_, value) if value.is_constant())
            {
                body.remove(last);
            }
        }
    }

    /// `first` is the place of the first statement that names the line.
    fn declare_line(&self, line: Local, first: usize, body: &mut Block) {
        if let StmtKind::Assign(place, value) = &mut body[first].kind
            && place.as_variable() == Some(line)
            && !value.mentions(line)
        {
            body[first].kind = StmtKind::Declare(line, Some(value.take()));
            return;
        }
        let (ty, text) = (self.program[line].ty, Expr::text(""));
        let empty = if ty.is_array() { Expr::new(ExprKind::List, ty, [text]) } else { text };
        let declaration = StmtKind::Declare(line, Some(empty)).at(Span::default());
        body.insert(tree::after_declarations(&body[..first]), declaration);
    }
}

/// Prints each line that `pieces` end, and keeps what is left of them in `line`.
fn print_through(line: &Expr, pieces: Vec<Expr>, states: u8, span: Span, out: &mut Block) {
    let is_started = states & STARTED != 0;
    let mut current: Vec<Expr> = is_started.then(|| line.clone()).into_iter().collect();
    let mut lines = Vec::new();
    for piece in pieces {
        let Some(text) = piece.as_text() else {
            current.push(piece);
            continue;
        };
        for part in text.split_inclusive('\n') {
            current.push(Expr::text(part));
            lines.extend(part.ends_with('\n').then(|| std::mem::take(&mut current)));
        }
    }
    out.extend(lines.into_iter().map(|pieces| StmtKind::Print(pieces).at(span)));
    let value = match &current[..] {
        [] if !is_started => return,
        [] => Expr::text(""),
        [only] if only.as_text().is_some() => only.clone(),
        _ => Expr::join(current),
    };
    out.push(StmtKind::Assign(line.clone(), value).at(span));
}

fn flush(line: &Expr, states: u8) -> Stmt {
    let print = StmtKind::Print(vec![line.clone(), Expr::text("\n")]).at(Span::default());
    match states & EMPTY {
        0 => print,
        _ => Stmt::when(
            line.clone().binary(BinaryOp::Ne, Expr::text("")),
            vec![print],
            Block::new(),
            Span::default(),
        ),
    }
}

/// The line's states after some pieces are printed.
fn after(pieces: &[Expr], states: u8) -> u8 {
    pieces.iter().fold(states, |states, piece| match piece.as_text() {
        Some(text) if text.is_empty() => states,
        Some(text) if text.ends_with('\n') => EMPTY,
        None if piece.as_piece().0.ty == Scalar::Str => states | STARTED,
        _ => STARTED,
    })
}

/// The states in which each function that prints can start and end.
struct Lines<'a> {
    effects: &'a Summaries,
    entries: Vec<u8>,
    exits: Vec<u8>,
}

impl Transfer for Lines<'_> {
    fn expr(&mut self, expr: &Expr, states: u8) -> u8 {
        if let Some([left, right]) = expr.as_binary(BinaryOp::And).or(expr.as_binary(BinaryOp::Or))
        {
            let states = self.expr(left, states);
            return states | self.expr(right, states);
        }
        let states =
            expr.operands.iter().fold(states, |states, operand| self.expr(operand, states));
        match expr.as_call().filter(|&callee| states != 0 && self.effects.of_call(callee).prints) {
            Some(callee) => {
                self.entries[callee.index()] |= states;
                self.exits[callee.index()]
            }
            None => states,
        }
    }

    fn simple(&mut self, stmt: &Stmt, states: u8) -> u8 {
        if let StmtKind::Print(pieces) = &stmt.kind { after(pieces, states) } else { states }
    }
}
