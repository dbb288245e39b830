//! Builds each line in a string, for a target whose print always ends the line.
//!
//! A print that leaves its line open adds to the string, and one that ends the line prints the
//! string first. What is still in the string is printed before a read and at the program's end,
//! with a line end that the original does not have. A function that can start or end in the middle
//! of a line is passed its caller's string, in an array of one element.

use super::*;

/// Nothing has been printed on the current line.
const EMPTY: States = 1;
const STARTED: States = 2;

pub(super) fn build_lines(program: &mut Program, cx: &mut Context<'_>) {
    let effects = Summaries::new(program);
    program.edit_bodies(|program, id, body| {
        let at_return = (id == program.entry).then_some(Risk::LastLine);
        end_lines_in_place(body, at_return, at_return, cx, &effects);
    });
    if cx.census.has(Construct::Functions) {
        hold_calls_that_share(program, cx);
    }
    let (shares, flows) = follow_lines(program);
    program.edit_bodies(|program, id, body| {
        let callees = expressions(body).filter_map(Expr::as_call);
        let is_passed = callees.chain([id]).any(|function| shares[function.index()]);
        let ty = if is_passed { Type::Array(Scalar::Str) } else { Scalar::Str.into() };
        let variable = program.invent(text!("line", "linha"), ty);
        let mut line = Line { whole: program.load(variable), variable, cx };
        edit_exprs(body, |expr| {
            if let ExprKind::Call(callee, arguments) = &mut expr.kind
                && shares[callee.index()]
            {
                arguments.push(line.whole.clone());
            }
        });
        line.rewrite(body, &flows[id.index()], id == program.entry, program[id].origin);
        if shares[id.index()] {
            line.cx.report.note(Change::SharedLine, program[id].origin);
            program[id].params.push(variable);
        } else {
            line.declare(body);
        }
    });
}

/// A print that is the last before a read, or before the end, needs no string: it ends its line.
/// `next` is the warning for doing that at the end of the block, if it can be done there.
fn end_lines_in_place(
    block: &mut Block,
    mut next: Option<Risk>,
    at_return: Option<Risk>,
    cx: &mut Context<'_>,
    effects: &Summaries,
) {
    for stmt in block.iter_mut().rev() {
        let is_branch = matches!(stmt.kind, StmtKind::If(..));
        let is_silent = !effects.of_stmt(stmt).has_io() && !stmt.has_jump();
        for inner in stmt.blocks_mut() {
            end_lines_in_place(inner, if is_branch { next } else { None }, at_return, cx, effects);
        }
        if let (StmtKind::Print(pieces), Some(risk)) = (&mut stmt.kind, next)
            && after(pieces, EMPTY) == STARTED
        {
            Piece::Text("\n".into()).add_to(pieces);
            cx.report.note(Change::Ended, stmt.origin);
            cx.report.warn(risk, stmt.origin);
        }
        let calls_nothing = stmt.calls_nothing();
        next = match stmt.kind {
            StmtKind::Read(_) | StmtKind::SkipWord if calls_nothing => Some(Risk::Prompt),
            StmtKind::Return(_) if calls_nothing => at_return,
            _ if is_silent => next,
            _ => None,
        };
    }
}

/// Makes a call that adds to the line come before its statement uses the line.
fn hold_calls_that_share(program: &mut Program, cx: &mut Context<'_>) {
    let (shares, _) = follow_lines(program);
    let adds =
        |expr: &Expr| expr.parts().filter_map(Expr::as_call).any(|callee| shares[callee.index()]);
    program.edit_bodies(|program, id, body| {
        let is_entry = id == program.entry;
        edit_stmts(body, &mut |stmt| match &mut stmt.kind {
            StmtKind::Return(Some(end)) if is_entry && adds(end) => {
                program.hold(text!("status", "codigo_saida"), end)
            }
            StmtKind::Read(Place::Element { index, .. }) if adds(index) => {
                program.hold(text!("index", "indice"), index)
            }
            _ => {}
        });
    });
    // A print of several lines is taken apart, so no call in it may print.
    prints::hold_pieces_with_effects(program, cx, 0, |stmt| {
        let text: String =
            stmt.pieces().iter().map(|piece| piece.as_text().unwrap_or("_".into())).collect();
        text.strip_suffix('\n').unwrap_or(&text).contains('\n')
            || stmt.exprs().into_iter().any(adds)
    });
}

/// For each function, whether it shares the line with its callers, and the line's states in it.
fn follow_lines(program: &Program) -> (Vec<bool>, Vec<Flow>) {
    let (count, calls) = (program.functions.len(), analysis::calls(program));
    let effects = Summaries::new(program);
    let mut lines = Lines { effects, exits: vec![[0; 2]; count], entries: vec![EMPTY; count] };
    // First how each function changes the line, from its callees up. Only a cycle needs a repeat.
    for cycle in analysis::cycles(&calls).filter(|&cycle| cycle != [program.entry]) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &id in cycle {
                let flows =
                    [EMPTY, STARTED].map(|start| Flow::new(&program[id].body, start, &mut lines));
                let exits = flows.map(|flow| flow.at_exits());
                let before = std::mem::replace(&mut lines.exits[id.index()], exits);
                has_changed |= before != exits && calls.is_recursive(id);
            }
        }
    }
    // Then the states that each is called in, from the callers down.
    lines.entries.fill(EMPTY);
    let mut flows: Vec<Flow> = std::iter::repeat_with(Flow::default).take(count).collect();
    for cycle in analysis::cycles(&calls).rev() {
        let entries =
            |lines: &Lines| cycle.iter().map(|id| lines.entries[id.index()]).collect::<Vec<_>>();
        let mut before = Vec::new();
        while before != entries(&lines) {
            before = entries(&lines);
            for &id in cycle.iter().rev() {
                flows[id.index()] =
                    Flow::new(&program[id].body, lines.entries[id.index()], &mut lines);
            }
        }
    }
    let shares = |(index, flow): (usize, &Flow)| {
        FuncId::new(index) != program.entry
            && (lines.entries[index] | flow.at_exits()) & STARTED != 0
    };
    (flows.iter().enumerate().map(shares).collect(), flows)
}

struct Lines {
    effects: Summaries,
    /// The states in which each function ends, if the line was empty and if it was started.
    exits: Vec<[States; 2]>,
    entries: Vec<States>,
}

impl Transfer for Lines {
    fn expr(&mut self, expr: &Expr, mut states: States) -> States {
        if let ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) = &expr.kind {
            states = self.expr(left, states);
            return states | self.expr(right, states);
        }
        for operand in expr.operands() {
            states = self.expr(operand, states);
        }
        let callee = expr.as_call().filter(|&callee| self.effects.of_call(callee).has_io());
        let Some(callee) = callee else { return states };
        self.entries[callee.index()] |= states;
        let [if_empty, if_started] = self.exits[callee.index()];
        (if states & EMPTY != 0 { if_empty } else { 0 })
            | if states & STARTED != 0 { if_started } else { 0 }
    }

    fn simple(&mut self, stmt: &Stmt, states: States) -> States {
        if stmt.takes_input() { EMPTY } else { after(stmt.pieces(), states) }
    }
}

/// The line's states after some pieces are printed.
fn after(pieces: &[Piece], mut states: States) -> States {
    for piece in pieces {
        states = match (piece.as_text(), piece.value()) {
            (Some(text), _) if text.is_empty() => states,
            (Some(text), _) if text.ends_with('\n') => EMPTY,
            (None, Some(value)) if value.ty == Scalar::Str => states | STARTED,
            _ => STARTED,
        };
    }
    states
}

/// One function's variable for the unfinished line.
struct Line<'a, 'c> {
    variable: Local,
    whole: Expr,
    cx: &'a mut Context<'c>,
}

impl Line<'_, '_> {
    fn text(&self) -> Expr {
        let whole = self.whole.clone();
        if whole.ty.is_array() { whole.element(self.first_index()) } else { whole }
    }

    fn first_index(&self) -> Expr {
        Expr::number(self.cx.target.int(), 0)
    }

    fn set(&self, text: Expr, origin: Origin) -> Stmt {
        if self.whole.ty.is_array() {
            return Stmt::store(self.variable, self.first_index(), text, false, origin);
        }
        Stmt::assign(self.variable, text, origin)
    }

    fn rewrite(&mut self, body: &mut Block, flow: &Flow, is_entry: bool, origin: Origin) {
        // The warning about the last line points at the last print that can leave it open.
        let leaves_open = |stmt: &&Stmt| stmt.pieces().last().is_some_and(|last| !last.ends_line());
        let passes_line = |stmt: &&Stmt| stmt.variables().any(|used| used == self.variable);
        let last_call = statements(body).filter(passes_line).last();
        let last_open = statements(body).filter(leaves_open).last().or(last_call);
        let last_open = last_open.map_or(origin, |stmt| stmt.origin);
        rewrite(body, |stmt, out| {
            let (states, origin) = (flow.at(&stmt), stmt.origin);
            match stmt.kind {
                StmtKind::Print(pieces) => return self.print(pieces, states, origin, out),
                StmtKind::Return(_) if is_entry => {
                    self.flush(states, Risk::LastLine, last_open, out)
                }
                _ if stmt.takes_input() => self.flush(states, Risk::Prompt, origin, out),
                _ => {}
            }
            out.push(stmt);
        });
        if is_entry {
            self.flush(flow.at_end, Risk::LastLine, last_open, body);
        }
    }

    /// Prints each line that `pieces` end, and keeps what is left of them.
    fn print(&mut self, pieces: Vec<Piece>, states: States, origin: Origin, out: &mut Block) {
        let is_started = states & STARTED != 0;
        let mut current = if is_started { vec![Piece::plain(self.text())] } else { Vec::new() };
        for piece in pieces {
            let Some(text) = piece.as_text() else {
                current.push(piece);
                continue;
            };
            for part in text.split_inclusive('\n') {
                current.push(Piece::Text(part.into()));
                if part.ends_with('\n') {
                    out.push(StmtKind::Print(std::mem::take(&mut current)).at(origin));
                }
            }
        }
        if !current.is_empty() {
            self.cx.report.note(Change::Line, origin);
        }
        if is_started || !current.is_empty() {
            out.push(self.set(Expr::join(current), origin));
        }
    }

    /// Prints the line and ends it, if it can have been started.
    fn flush(&mut self, states: States, risk: Risk, place: Origin, out: &mut Block) {
        if states & STARTED == 0 {
            return;
        }
        self.cx.report.note(Change::Ended, place);
        self.cx.report.warn(risk, place);
        let ended = vec![Piece::plain(self.text()), Piece::Text("\n".into())];
        let mut flush = vec![StmtKind::Print(ended).at(None)];
        if risk == Risk::Prompt {
            flush.push(self.set(Expr::text(""), None));
        }
        if states & EMPTY == 0 {
            return out.extend(flush);
        }
        out.push(Stmt::only_if(self.text().binary(BinaryOp::Ne, Expr::text("")), flush, None));
    }

    /// Declares the variable, if the function uses it.
    fn declare(&self, body: &mut Block) {
        let uses = |stmt: &Stmt| stmt.mentions(self.variable);
        let Some(first) = body.iter().position(uses) else { return };
        let last = body.iter().rposition(uses).unwrap_or(first);
        // The last line need not be cleared.
        if let StmtKind::Assign(place, value) = &body[last].kind
            && place.variable() == self.variable
            && value.is_constant()
        {
            body[last].kind = StmtKind::Nothing;
        }
        if let StmtKind::Assign(Place::Variable(variable), value) = &mut body[first].kind
            && *variable == self.variable
            && !value.mentions(self.variable)
        {
            body[first].kind = StmtKind::Declare(self.variable, Some(value.take()));
            return;
        }
        let mut empty = Expr::text("");
        if self.whole.ty.is_array() {
            empty = Expr::list(vec![empty], Scalar::Str);
        }
        let place = body[..first].iter().take_while(|stmt| stmt.declared().is_some()).count();
        body.insert(place, Stmt::declare(self.variable, empty, None));
    }
}
