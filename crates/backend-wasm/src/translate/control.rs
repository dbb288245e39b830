//! Branches and loops.

use polyc_mir::{BinaryOp, CountedLoop, Expr, Label, Range, Scalar, Schedule, Site, Stmt};
use polyc_runtime::abi::Failure;
use wasm_encoder::BlockType;

use super::frame::Slot;
use super::{Open, Translator, machine_type};

impl Translator<'_> {
    pub(super) fn if_else(&mut self, condition: Expr, then: &[Stmt], otherwise: &[Stmt]) {
        if self.has_points(then) || self.has_points(otherwise) {
            self.entry_test(Some(then), |this| this.expr(condition));
        } else {
            self.expr(condition);
        }
        self.code().if_(BlockType::Empty);
        self.open.push(Open::Plain);
        self.block(then);
        if !otherwise.is_empty() {
            self.code().else_();
            self.block(otherwise);
        }
        self.close();
    }

    pub(super) fn labelled(&mut self, label: Option<Label>, body: &[Stmt]) {
        self.code().block(BlockType::Empty);
        self.open.push(label.map_or(Open::Plain, Open::Labelled));
        self.block(body);
        self.close();
    }

    /// Jumps to the end of the innermost block that is a `target`.
    pub(super) fn jump(&mut self, target: impl Fn(&Open) -> bool) {
        let depth = self.open.iter().rev().take_while(|open| !target(open)).count();
        self.code().br(depth as u32);
    }

    /// Ends the innermost open instruction.
    pub(super) fn close(&mut self) -> Option<Open> {
        self.code().end();
        self.open.pop()
    }

    pub(super) fn while_loop(&mut self, condition: Expr, body: &[Stmt]) {
        self.rotated_loop(body, |this| this.expr(condition), |_| {});
    }

    pub(super) fn counted_loop(&mut self, counted: &CountedLoop, site: Site) {
        let ty = self.function.scalar(counted.start);
        let evaluate = |this: &mut Self, bound: Expr| {
            this.expr(bound);
            this.save(machine_type(ty))
        };
        // A constant that was saved and loaded again would no longer be one to the host's compiler.
        let [end, step] = [counted.end, counted.step]
            .map(|bound| self.function[bound].is_constant().then(|| evaluate(self, bound)));
        let scope = self.open_scope();
        let slots @ [counter, end, step] = self.skippable(0, Vec::new(), |this| {
            this.expr(counted.start);
            let end = end.unwrap_or_else(|| evaluate(this, counted.end));
            let step = step.unwrap_or_else(|| evaluate(this, counted.step));
            if this.function[counted.step].as_int().is_none_or(|step| step == 0) {
                this.compare_with(step, BinaryOp::Eq, 0, ty);
                this.fail_if(Failure::ZeroStep, ty, &[], site);
            }
            if counted.declares_counter {
                this.declare(counted.counter)
            } else {
                this.set(this.frame.slot(counted.counter))
            }
            [this.frame.slot(counted.counter), end, step]
        });
        if counted.schedule == Schedule::Vector {
            self.vector_iterations(counted, end);
        }
        self.rotated_loop(
            &counted.body,
            |this| this.in_range(counted, slots),
            |this| this.increment(counted, counter, step),
        );
        self.close_scope(scope);
    }

    /// The condition is tested once before the loop, and then at its bottom, so that an iteration
    /// takes one branch.
    fn rotated_loop(
        &mut self,
        body: &[Stmt],
        test: impl Fn(&mut Self),
        advance: impl FnOnce(&mut Self),
    ) {
        // At the loop's own point the test can be made again, and vector iterations may have run.
        if self.has_points(body) {
            self.entry_test(None, &test);
        } else {
            test(self);
        }
        self.code().if_(BlockType::Empty);
        let point = self.loop_point(body);
        self.code().loop_(BlockType::Empty);
        self.open.extend([Open::Plain, Open::Loop]);
        self.block(body);
        advance(self);
        test(self);
        self.repeat_if(point, body);
        self.close();
        self.close();
    }

    /// Leaves the loop if the increment overflows.
    fn increment(&mut self, counted: &CountedLoop, counter: Slot, step: Slot) {
        let ty = self.function.scalar(counted.start);
        self.get(counter);
        self.get(step);
        self.wrapping(BinaryOp::Add, ty);
        if self.function.assigns_counter(counted) || !self.function.stops_before_overflow(counted) {
            let next = self.save(counter.ty);
            self.compare_slots(next, BinaryOp::Lt, counter, ty);
            self.compare_with(step, BinaryOp::Lt, 0, ty);
            self.code().i32_xor().br_if(1);
            self.get(next);
        }
        self.set(counter);
    }

    fn in_range(&mut self, counted: &CountedLoop, [counter, end, step]: [Slot; 3]) {
        let ty = self.function.scalar(counted.start);
        let op = if counted.range == Range::Through { BinaryOp::Le } else { BinaryOp::Lt };
        match self.function[counted.step].as_int() {
            _ if counted.range == Range::Below => self.compare_slots(counter, op, end, ty),
            Some(0..) => self.compare_slots(counter, op, end, ty),
            Some(_) => self.compare_slots(end, op, counter, ty),
            None => {
                self.compare_slots(end, op, counter, ty);
                self.compare_slots(counter, op, end, ty);
                self.compare_with(step, BinaryOp::Lt, 0, ty);
                self.code().select();
            }
        }
    }

    pub(super) fn compare_slots(&mut self, left: Slot, op: BinaryOp, right: Slot, ty: Scalar) {
        self.get(left);
        self.get(right);
        self.compare(op, ty);
    }

    pub(super) fn compare_with(&mut self, left: Slot, op: BinaryOp, right: i128, ty: Scalar) {
        self.get(left);
        self.int(ty, right);
        self.compare(op, ty);
    }
}
