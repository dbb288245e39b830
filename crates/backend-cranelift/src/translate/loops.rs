//! Loops. Each is rotated: its condition is tested once before it, and then at the bottom, so that
//! an iteration takes one branch.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, CountedLoop, Desugaring, Expr, Range, Scalar, Schedule, Stmt, StmtKind};
use polyc_runtime::abi::Failure;

use super::arithmetic::integer_condition;
use super::checks::UNREACHABLE;
use super::{Flow, Translator};
use crate::symbols::machine_type;

/// A counted loop's evaluated bounds.
#[derive(Clone, Copy)]
struct Bounds {
    ty: Scalar,
    end: Value,
    step: Value,
    constant_step: Option<i128>,
}

impl Translator<'_, '_, '_> {
    pub(super) fn while_loop(&mut self, condition: Expr, body: &[Stmt], span: Span) -> Flow {
        if self.function[condition].as_int() == Some(1)
            && let [first @ Stmt { kind: StmtKind::If(test, then, otherwise), .. }, rest @ ..] =
                body
            && self.is_optimising()
            && !self.function.can_complete(then)
        {
            return self.loop_until(*test, first.span, [otherwise, rest], then);
        }
        let exit = (self.function[condition].as_int() != Some(1)).then(|| self.b.create_block());
        let test = |translator: &mut Self, target: Block| match exit {
            Some(exit) => translator.branch(condition, target, exit),
            None => {
                translator.b.ins().jump(target, &[]);
            }
        };
        let preheader = self.b.create_block();
        test(self, preheader);
        let top = self.open_loop(preheader);
        if self.block(body) == Flow::Continues {
            // A loop that tests last repeats from its condition, and not from its first line.
            let last_test = body.last().filter(|last| last.is(Desugaring::LoopExit));
            self.mark(last_test.map_or(span, |test| test.span));
            test(self, top);
        }
        self.b.seal_block(top);
        self.continue_at(exit)
    }

    /// Rotates `while true { if test { leaving } else { otherwise }; rest }` on its `test`.
    fn loop_until(
        &mut self,
        test: Expr,
        span: Span,
        [otherwise, rest]: [&[Stmt]; 2],
        leaving: &[Stmt],
    ) -> Flow {
        let (preheader, exit) = (self.b.create_block(), self.b.create_block());
        self.mark(span);
        self.branch(test, exit, preheader);
        let top = self.open_loop(preheader);
        if self.block(otherwise) == Flow::Continues && self.block(rest) == Flow::Continues {
            let divisions = self.divisions.mark();
            self.mark(span);
            self.branch(test, exit, top);
            self.divisions.rewind(divisions);
        }
        self.b.seal_block(top);
        self.b.enter(exit);
        if self.block(leaving) == Flow::Continues {
            self.b.ins().trap(UNREACHABLE);
        }
        Flow::Leaves
    }

    /// Starts a loop, and returns its header block. The `preheader` is where Cranelift puts what it
    /// hoists.
    pub(super) fn open_loop(&mut self, preheader: Block) -> Block {
        let top = self.b.create_block();
        self.notes.has_loop = true;
        self.b.enter(preheader);
        self.b.ins().jump(top, &[]);
        self.b.switch_to_block(top);
        top
    }

    pub(super) fn counted_loop(&mut self, counted: &CountedLoop, stmt: &Stmt) {
        let [start, end, step] =
            [counted.start, counted.end, counted.step].map(|bound| self.expr(bound));
        let ty = self.function.scalar(counted.start);
        let constant_step = self.function[counted.step].as_int();
        let bounds = Bounds { ty, end, step, constant_step };
        if constant_step.is_none_or(|step| step == 0) {
            let is_zero = self.b.ins().icmp_imm_u(IntCC::Equal, step, 0);
            self.fail_if(is_zero, Failure::ZeroStep, ty, &[], stmt.fault_site());
        }
        let scope = self.open_scope();
        if counted.declares_counter {
            self.declare_counter(counted.counter, start);
        } else {
            self.set(counted.counter, start);
        }
        if counted.schedule == Schedule::Vector && self.is_optimising() {
            self.vector_iterations(counted, end, stmt.span);
        }

        let (preheader, exit) = (self.b.create_block(), self.b.create_block());
        let first = self.get(counted.counter);
        let runs = self.in_range(counted.range, first, bounds);
        self.b.ins().brif(runs, preheader, &[], exit, &[]);
        let top = self.open_loop(preheader);
        if self.block(&counted.body) == Flow::Continues {
            let repeats = self.advance(counted, bounds, exit, stmt.span);
            self.b.ins().brif(repeats, top, &[], exit, &[]);
        }
        self.b.seal_block(top);
        self.b.enter(exit);
        self.end_scope(scope);
    }

    /// Increments the counter, or goes to `exit` if that would overflow. Returns whether another
    /// iteration runs.
    fn advance(&mut self, counted: &CountedLoop, bounds: Bounds, exit: Block, span: Span) -> Value {
        let Bounds { ty, end, step, constant_step } = bounds;
        self.mark(counted.step_span.unwrap_or(span));
        let counter = self.get(counted.counter);
        let next = self.b.ins().iadd(counter, step);
        self.mark(span);
        let body_leaves_counter = !self.function.assigns_counter(counted);
        let is_bounded = self.function.stops_before_overflow(counted);
        if body_leaves_counter
            && !is_bounded
            && counted.declares_counter
            && counted.range == Range::Through
            && matches!(constant_step, Some(1 | -1))
        {
            // Testing `next != end + step` needs no overflow check, since both sides wrap alike.
            self.set(counted.counter, next);
            let past = self.b.ins().iadd(end, step);
            return self.b.ins().icmp(IntCC::NotEqual, next, past);
        }
        if !body_leaves_counter || !is_bounded {
            let fell = self.b.ins().icmp(integer_condition(BinaryOp::Lt, ty), next, counter);
            let descends = if ty.is_signed() {
                self.b.ins().icmp_imm_s(IntCC::SignedLessThan, step, 0)
            } else {
                self.b.int(machine_type(Scalar::Bool), 0)
            };
            let wrapped = match constant_step {
                Some(1..) => fell,
                Some(_) => self.b.ins().icmp(IntCC::SignedGreaterThan, next, counter),
                None => self.b.ins().bxor(fell, descends),
            };
            let fits = self.b.create_block();
            self.b.ins().brif(wrapped, exit, &[], fits, &[]);
            self.b.enter(fits);
        }
        self.set(counted.counter, next);
        self.in_range(counted.range, next, bounds)
    }

    fn in_range(&mut self, range: Range, counter: Value, bounds: Bounds) -> Value {
        let Bounds { ty, end, step, constant_step } = bounds;
        let condition = integer_condition(
            if range == Range::Through { BinaryOp::Le } else { BinaryOp::Lt },
            ty,
        );
        let (low, high) = match constant_step {
            _ if range == Range::Below || !ty.is_signed() => (counter, end),
            Some(0..) => (counter, end),
            Some(_) => (end, counter),
            None => {
                // Flipping every bit reverses the order, so one compare serves both directions.
                let flip = self.b.ins().sshr_imm_u(step, i64::from(machine_type(ty).bits() - 1));
                (self.b.ins().bxor(counter, flip), self.b.ins().bxor(end, flip))
            }
        };
        self.b.ins().icmp(condition, low, high)
    }
}
