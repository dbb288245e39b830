//! Statements, and the values that they compute.

use polyc_mir::{
    CountedLoop, Expr, Fraction, Local, Piece, Range, Scalar, Site, Stmt, StmtKind, StoreMode,
    Value,
};
use polyc_runtime::abi::Kind;

use super::{Compiler, Mode, register, unknown};
use crate::Step;
use crate::code::{
    Call, Counter, Effect, Element, Managed, Notice, Op, Pair, Register, Target, Unary,
};

impl Compiler<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        let outer = (self.scope, self.place, self.current, self.nodes);
        for stmt in block {
            let free = self.free;
            self.place = Site { span: stmt.span, inlined: stmt.inlined };
            self.current = step_of(stmt);
            self.nodes = 0;
            stmt.each_expr(|&expr| self.function.each_node(expr, &mut |_| self.nodes += 1));
            self.stmt(stmt);
            self.free = free;
        }
        (self.scope, self.place, self.current, self.nodes) = outer;
    }

    pub(super) fn leave(&mut self, result: Option<Register>) {
        self.notify(Notice::Returning(result));
        self.emit(Op::Return(result));
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::If(condition, then, otherwise) => self.branch(*condition, then, otherwise),
            StmtKind::While(condition, body) => self.while_loop(*condition, body),
            StmtKind::For(counted) => self.counted_loop(counted, stmt.fault_site()),
            StmtKind::Block(label, body) => {
                let first = self.breaks.len();
                self.block(body);
                let ours = self.breaks.extract_if(first.., |(target, _)| Some(*target) == *label);
                let jumps: Vec<_> = ours.map(|(_, jump)| jump).collect();
                self.patch(&jumps, self.here());
            }
            StmtKind::Break(label) => {
                let jump = self.jump();
                self.breaks.push((*label, jump));
            }
            StmtKind::Release(local) => {
                self.emit(Managed::Release(register(*local), self.function[*local].ty));
            }
            StmtKind::Return(result) => {
                self.step();
                let result = result.map(|result| self.expr(result));
                self.leave(result);
            }
            _ => {
                self.step();
                self.simple(stmt);
                self.notify(Notice::End);
            }
        }
    }

    fn branch(&mut self, condition: Expr, then: &[Stmt], otherwise: &[Stmt]) {
        self.step();
        if let [Stmt { kind: StmtKind::Break(label), .. }] = then
            && self.mode == Mode::Plain
        {
            let jumps = self.jump_if(condition, true);
            self.breaks.extend(jumps.into_iter().map(|jump| (*label, jump)));
            return self.block(otherwise);
        }
        let mut pending = self.jump_if(condition, false);
        self.notify(Notice::Tested(true));
        self.block(then);
        if !otherwise.is_empty() || self.mode == Mode::Observed {
            let after = self.jump();
            self.patch(&pending, self.here());
            self.notify(Notice::Tested(false));
            self.block(otherwise);
            pending = vec![after];
        }
        self.patch(&pending, self.here());
    }

    /// The test is made again after the body, so that an iteration takes one jump.
    fn while_loop(&mut self, condition: Expr, body: &[Stmt]) {
        self.loops += 1;
        self.step();
        let exits = self.jump_if(condition, false);
        let top = self.here();
        self.notify(Notice::Tested(true));
        self.block(body);
        self.step();
        let repeats = self.jump_if(condition, true);
        self.patch(&repeats, top);
        self.patch(&exits, self.here());
        self.notify(Notice::Tested(false));
        self.loops -= 1;
    }

    fn counted_loop(&mut self, counted: &CountedLoop, site: Site) {
        let scope = self.scope;
        self.loops += 1;
        self.step();
        let counter = self.set_counter(counted, site);
        let exit = self.jump_unless_in_range(counter);
        let top = self.here();
        self.notify(Notice::Tested(true));
        self.block(&counted.body);
        self.step();
        let next = match (counter.range, counter.kind) {
            (Range::Below, Kind::I32) => Op::NextBelowI32,
            (Range::Below, Kind::I64) => Op::NextBelowI64,
            (_, Kind::I32) => Op::NextI32,
            _ => Op::Next,
        };
        let repeat = self.emit(next(counter, Target::default()));
        self.patch(&[repeat], top);
        self.patch(&[exit], self.here());
        self.notify(Notice::Tested(false));
        self.loops -= 1;
        self.scope = scope;
    }

    /// Evaluates a loop's bounds, and gives its counter the first value.
    fn set_counter(&mut self, counted: &CountedLoop, site: Site) -> Counter {
        let value = register(counted.counter);
        let start = self.expr(counted.start);
        let (end, step) = (self.unchanging(counted.end), self.unchanging(counted.step));
        let known_step = self.function[counted.step].as_int().unwrap_or(0);
        if known_step == 0 {
            self.emit_at(Op::CheckStep(step), site);
        }
        self.emit(Op::Move(Unary { to: value, from: start }));
        if counted.declares_counter {
            self.declare(counted.counter);
        }
        let ascends = counted.range == Range::Until && known_step > 0;
        let range = if ascends { Range::Below } else { counted.range };
        Counter { value, end, step, range, kind: self.kind(counted.start) }
    }

    fn jump_unless_in_range(&mut self, counter: Counter) -> usize {
        if counter.range == Range::Below && counter.kind != Kind::U64 {
            return self
                .emit(Op::JumpIfAtMost(Pair(counter.end, counter.value), Target::default()));
        }
        self.emit(Op::JumpUnlessInRange(counter, Target::default()))
    }

    /// Evaluates an expression into a register that no statement assigns to.
    fn unchanging(&mut self, expr: Expr) -> Register {
        self.literal(expr).unwrap_or_else(|| self.fresh(expr))
    }

    fn simple(&mut self, stmt: &Stmt) {
        let op = match &stmt.kind {
            StmtKind::Let(local, value) => {
                self.value(value, register(*local), stmt.fault_site());
                return self.declare(*local);
            }
            StmtKind::Assign(local, value) => {
                return self.value(value, register(*local), stmt.fault_site());
            }
            StmtKind::Discard(value) => {
                self.computed(value, stmt.fault_site());
                return;
            }
            StmtKind::Overwrite(local, value) => {
                let from = self.computed(value, stmt.fault_site());
                let to = register(*local);
                self.emit(Managed::Release(to, Scalar::Str.into()));
                self.emit(Op::Move(Unary { to, from }));
                return;
            }
            StmtKind::Append(local, pieces) => {
                let pieces = self.pieces(pieces);
                return self.append(register(*local), pieces, stmt.fault_site());
            }
            StmtKind::Store { array, index, value, mode }
            | StmtKind::OverwriteElement { array, index, value, mode } => {
                let grows = *mode == StoreMode::Grow;
                let element = Element { grows, ..self.element(*array, *index) };
                return self.store(*array, element, *value, stmt.fault_site());
            }
            StmtKind::Print(pieces) => {
                for (value, spec) in self.pieces(pieces) {
                    self.emit(Effect::Print(value, spec));
                }
                return;
            }
            StmtKind::Replace(local, value) => Managed::Replace {
                source: self.computed(value, stmt.fault_site()),
                target: register(*local),
            },
            StmtKind::CopyInto { target, source } => {
                Managed::CopyInto { target: register(*target), source: register(*source) }
            }
            StmtKind::RequireLength(array, length) => Managed::RequireLength {
                array: register(*array),
                length: self.expr(*length),
                kind: self.kind(*length),
            },
            other => unknown(other),
        };
        self.emit_at(op, stmt.fault_site());
    }

    fn store(&mut self, array: Local, element: Element, value: Expr, site: Site) {
        let from = self.expr(value);
        let op = match self.kind(value) {
            Kind::Str => Managed::Overwrite(element, from).into(),
            Kind::Bool | Kind::Char => Op::Store8(element, from),
            Kind::I32 | Kind::U32 | Kind::F32 => Op::Store32(element, from),
            _ => Op::Store64(element, from),
        };
        self.emit_at(op, site);
        self.notify(Notice::Stored(element, self.function[array].ty));
    }

    /// Computes a value, and returns the new register that holds it.
    fn computed(&mut self, value: &Value, site: Site) -> Register {
        let to = self.temporary();
        self.value(value, to, site);
        to
    }

    fn value(&mut self, value: &Value, to: Register, site: Site) {
        let op = match value {
            Value::Expr(expr) => return self.expr_into(*expr, to),
            Value::Call(callee, arguments) => {
                let pairs = arguments.iter().zip(&self.program[*callee].params);
                let arguments = pairs.map(|(&from, &to)| (self.argument(from), register(to)));
                Op::Call(Box::new(Call { to, callee: *callee, arguments: arguments.collect() }))
            }
            Value::Text(pieces) => {
                let pieces = self.pieces(pieces);
                self.emit_at(Managed::NewText { to }, site);
                return self.append(to, pieces, site);
            }
            Value::Read(ty, fraction) => {
                Effect::Read { to, kind: ty.kind(), drops_fraction: *fraction == Fraction::Drop }
                    .into()
            }
            Value::Filled(length, element) => Managed::Filled {
                to,
                length: self.expr(*length),
                value: self.expr(*element),
                length_kind: self.kind(*length),
                kind: self.kind(*element),
            }
            .into(),
            Value::List(ty, elements) => {
                let first = self.free;
                for &element in elements {
                    self.fresh(element);
                }
                Managed::List { to, first, count: self.free - first, kind: ty.kind() }.into()
            }
            Value::Copy(source) => Managed::Copy(Unary { to, from: register(*source) }).into(),
            other => unknown(other),
        };
        self.emit_at(op, site);
    }

    /// Evaluates an expression into the frame, since the callee's frame overwrites the constants.
    fn argument(&mut self, expr: Expr) -> Register {
        self.function[expr].as_local().map_or_else(|| self.fresh(expr), register)
    }

    fn pieces(&mut self, pieces: &[Piece]) -> Vec<(Register, u64)> {
        pieces.iter().map(|piece| (self.expr(piece.value), self.function.spec(piece))).collect()
    }

    fn append(&mut self, text: Register, pieces: Vec<(Register, u64)>, site: Site) {
        for (value, spec) in pieces {
            self.emit_at(Managed::Append { text, value, spec }, site);
        }
    }
}

fn step_of(stmt: &Stmt) -> Step {
    let target = match stmt.kind {
        StmtKind::Store { array, .. }
        | StmtKind::OverwriteElement { array, .. }
        | StmtKind::CopyInto { target: array, .. } => Some(array),
        _ => stmt.declared().or(stmt.assigned()),
    };
    Step { statement: stmt.id, desugaring: stmt.desugaring, declared: stmt.declared(), target }
}
