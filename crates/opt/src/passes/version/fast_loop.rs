//! The fast copy of a loop while it is being built, and the tests before it.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Block, Expr, ExprKind, Function, Label, Local, Scalar};

use crate::Context;
use crate::alias::{Access, OverlapTests};
use crate::edit::{Edit, break_to, when};
use crate::effects::Effects;
use crate::fold::plus;

pub(crate) struct FastLoop<'a> {
    pub function: &'a mut Function,
    pub span: Span,
    /// A `break` to this label runs the original loop instead.
    slow: Label,
    /// What runs before the loop: the tests, and the values that the body starts from.
    pub before: Block,
    pub body: Block,
    pub after: Block,
    /// The counters, which change in each iteration though the body does not assign them.
    pub counters: Vec<Local>,
    overlap_tests: OverlapTests,
}

impl<'a> FastLoop<'a> {
    pub(super) fn new(function: &'a mut Function, body: Block, slow: Label, span: Span) -> Self {
        Self {
            function,
            span,
            slow,
            before: Block::new(),
            body,
            after: Block::new(),
            counters: Vec::new(),
            overlap_tests: OverlapTests::default(),
        }
    }

    /// Falls back to the original loop unless `condition` holds.
    pub(crate) fn require(&mut self, condition: Expr) {
        let fails = self.function.not(condition);
        let leave = break_to(self.slow, self.span);
        self.before.push(when(fails, vec![leave], self.span));
    }

    /// Requires that `position + offset` is not negative. The test names no array, so that `Ranges`
    /// can remove its repeats.
    pub(super) fn require_at_least(&mut self, position: Expr, offset: i128) {
        let position = self.widened(position);
        let is_inside = self.function.with_int(BinaryOp::Ge, position, -offset);
        self.require(is_inside);
    }

    /// Requires that `position + offset` is less than the length of `array`.
    pub(super) fn require_below_length(&mut self, position: Expr, offset: i128, array: Local) {
        let length = self.function.build(ExprKind::Length(array), Scalar::I64);
        let position = self.widened(position);
        let room = plus(self.function, length, -offset);
        let is_inside = self.function.binary(BinaryOp::Lt, position, room);
        self.require(is_inside);
    }

    /// Requires that none of `others` is in an alias of `array`.
    pub(crate) fn require_no_overlap(
        &mut self,
        array: Local,
        others: impl IntoIterator<Item = Access>,
    ) {
        for test in self.overlap_tests.tests(self.function, array, others) {
            self.require(test);
        }
    }

    /// Evaluates `value` before the loop, and returns a read of it to duplicate for each use.
    pub(super) fn precompute(&mut self, value: Expr) -> Expr {
        self.function.save_in_temporary(value, &mut self.before, self.span)
    }

    /// Saves a copy of `value` as an `i64`, and requires that it fits in 32 bits, so that no
    /// arithmetic on it can overflow.
    pub(super) fn precompute_narrow(&mut self, value: Expr) -> Expr {
        let ty = self.function.scalar(value);
        if ty.size() == 8 {
            let copy = self.function.duplicate(value);
            let original = self.function.duplicate(value);
            let narrow =
                self.function.convert(copy, if ty.is_signed() { Scalar::I32 } else { Scalar::U32 });
            let back = self.function.convert(narrow, ty);
            let fits = self.function.binary(BinaryOp::Eq, back, original);
            self.require(fits);
        }
        let wide = self.widened(value);
        self.precompute(wide)
    }

    fn widened(&mut self, value: Expr) -> Expr {
        let copy = self.function.duplicate(value);
        self.function.convert(copy, Scalar::I64)
    }

    pub(crate) fn effects(&self, context: &Context<'_>) -> Effects {
        let mut effects = Effects::of(self.function, &self.body, &context.resizing);
        for &counter in &self.counters {
            effects.change(counter);
        }
        effects
    }
}
