//! Branches and loops, as labels and jumps.

use std::collections::HashSet;

use polyc::mir::{BinaryOp, CountedLoop, Expr, Local, Range, Stmt, StmtKind, walk};

use super::jumps::Label;
use super::lower::{Lowering, Place, zero};
use super::{Instruction, Operand, Operation};

impl Lowering<'_> {
    pub(super) fn control(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::If(condition, then, otherwise) => {
                let [second, end] = [self.new_label(), self.new_label()];
                self.jump_if(*condition, false, second);
                self.block(then);
                if !otherwise.is_empty() {
                    self.goto(end);
                }
                self.place(second);
                self.block(otherwise);
                self.place(end);
            }
            StmtKind::While(condition, body) => {
                let [top, end] = [self.new_label(), self.new_label()];
                self.place(top);
                self.jump_if(*condition, false, end);
                self.block(body);
                self.goto(top);
                self.place(end);
            }
            StmtKind::For(counted) => self.counted_loop(counted),
            StmtKind::Block(label, body) => {
                let end = self.new_label();
                if let Some(label) = label {
                    self.exits.insert(*label, end);
                }
                self.block(body);
                self.place(end);
            }
            StmtKind::Break(label) => self.goto(self.exits[label]),
            // The other statements manage memory, and are added only for an engine.
            _ => {}
        }
    }

    fn counted_loop(&mut self, counted: &CountedLoop) {
        let mut assigned = HashSet::new();
        walk(&counted.body, &mut |stmt| assigned.extend(stmt.assigned()));
        let constant_step = self.source[counted.step].as_int();
        let stays_in_range = constant_step == Some(0) || self.source.stops_before_overflow(counted);
        let may_overflow = assigned.contains(&counted.counter) || !stays_in_range;
        assigned.insert(counted.counter);

        let start = self.operand(counted.start);
        let limit = self.evaluated_once(counted.end, &assigned);
        let step = self.evaluated_once(counted.step, &assigned);
        let ty = self.source.scalar(counted.step);
        if constant_step.is_none_or(|step| step == 0) {
            self.emit(Operation::Require(BinaryOp::Ne), vec![step.clone(), zero(ty)]);
        }
        let place = Place::Local(counted.counter);
        let counter = self.set(place, Operation::Copy, vec![start]);

        let [top, end] = [self.new_label(), self.new_label()];
        let (rising, falling) = match counted.range {
            Range::Through => (BinaryOp::Gt, BinaryOp::Lt),
            _ => (BinaryOp::Ge, BinaryOp::Le),
        };
        let leave_if = |lowering: &mut Self, op: BinaryOp| {
            lowering.jump(Operation::If(Some(op)), vec![counter.clone(), limit.clone()], end);
        };
        self.place(top);
        match constant_step {
            _ if counted.range == Range::Below || !ty.is_signed() => leave_if(self, rising),
            Some(step) => leave_if(self, if step < 0 { falling } else { rising }),
            None => {
                let [down, body] = [self.new_label(), self.new_label()];
                self.jump(Operation::If(Some(BinaryOp::Lt)), vec![step.clone(), zero(ty)], down);
                leave_if(self, rising);
                self.goto(body);
                self.place(down);
                leave_if(self, falling);
                self.place(body);
            }
        }
        self.block(&counted.body);
        if self.is_reachable {
            if may_overflow {
                self.jump(Operation::IfOverflows, vec![counter.clone(), step.clone()], end);
            }
            self.set(place, Operation::Binary(BinaryOp::Add), vec![counter, step]);
            self.goto(top);
        }
        self.place(end);
    }

    /// An address for a loop's bound that keeps its value, whatever the loop assigns.
    fn evaluated_once(&mut self, bound: Expr, assigned: &HashSet<Local>) -> Operand {
        let node = self.source[bound];
        if node.as_local().is_some_and(|local| assigned.contains(&local)) {
            return self.expression(bound, Place::Temporary(node.ty));
        }
        self.operand(bound)
    }

    pub(super) fn new_label(&mut self) -> usize {
        self.labels.push(Label::default());
        self.labels.len() - 1
    }

    /// Puts a label before the next instruction.
    pub(super) fn place(&mut self, label: usize) {
        self.labels[label].position = self.function.instructions.len();
        self.is_reachable |= self.labels[label].is_used;
    }

    pub(super) fn goto(&mut self, label: usize) {
        if self.is_reachable {
            self.jump(Operation::Goto, Vec::new(), label);
        }
    }

    pub(super) fn jump(&mut self, operation: Operation, operands: Vec<Operand>, label: usize) {
        self.labels[label].is_used = true;
        self.push(Instruction { target: Some(label), ..self.instruction(operation, operands) });
    }
}
