//! The fast copy of a loop while it is being built, and the tests before it.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Block, Expr, ExprKind, Function, Label, Local, Scalar, Stmt, StmtKind};

use crate::Context;
use crate::alias::{Access, Separation};
use crate::edit::Edit;
use crate::effects::Effects;
use crate::fold::plus;

pub(crate) struct FastLoop<'a> {
    pub function: &'a mut Function,
    pub span: Span,
    slow: Label,
    /// What runs before the loop: the tests, and the values that the body starts from.
    pub before: Block,
    pub body: Block,
    pub after: Block,
    /// What changes from round to round without the body's doing so.
    pub counters: Vec<Local>,
    separation: Separation,
}

impl<'a> FastLoop<'a> {
    pub(super) fn new(function: &'a mut Function, body: Block, slow: Label, span: Span) -> Self {
        let (before, after, counters) = (Block::new(), Block::new(), Vec::new());
        Self {
            function,
            span,
            slow,
            before,
            body,
            after,
            counters,
            separation: Separation::default(),
        }
    }

    /// Takes the slow way unless `condition` holds.
    pub(crate) fn require(&mut self, condition: Expr) {
        let (fails, leave) =
            (self.function.not(condition), Stmt::new(StmtKind::Break(self.slow), self.span));
        self.before.push(Stmt::new(StmtKind::If(fails, vec![leave], Block::new()), self.span));
    }

    /// Requires that `position + offset` is not negative. Arrays that share an index share this.
    pub(super) fn require_at_least(&mut self, position: Expr, offset: i128) {
        let position = self.widened(position);
        let is_inside = self.function.with_int(BinaryOp::Ge, position, -offset);
        self.require(is_inside);
    }

    /// Requires that `position + offset` is less than the length of `array`.
    pub(super) fn require_below_length(&mut self, position: Expr, offset: i128, array: Local) {
        let length = self.function.build(ExprKind::Length(array), Scalar::I64);
        let (position, room) = (self.widened(position), plus(self.function, length, -offset));
        let is_inside = self.function.binary(BinaryOp::Lt, position, room);
        self.require(is_inside);
    }

    /// Requires that none of `others` reaches `array` under another name.
    pub(crate) fn require_apart(&mut self, array: Local, others: impl IntoIterator<Item = Access>) {
        for test in self.separation.tests(self.function, array, others) {
            self.require(test);
        }
    }

    /// Evaluates `value` before the loop, and gives a leaf to duplicate for its uses.
    pub(super) fn keep(&mut self, value: Expr) -> Expr {
        self.function.keep(value, &mut self.before, self.span)
    }

    /// A copy of `value` as an `i64`. The slow way is taken if it needs more than 32 bits, so that
    /// no arithmetic on it can overflow.
    pub(super) fn keep_narrow(&mut self, value: Expr) -> Expr {
        let ty = self.function.scalar(value);
        if ty.size() == 8 {
            let [copy, original] = [(); 2].map(|()| self.function.duplicate(value));
            let narrow =
                self.function.convert(copy, if ty.is_signed() { Scalar::I32 } else { Scalar::U32 });
            let back = self.function.convert(narrow, ty);
            let fits = self.function.binary(BinaryOp::Eq, back, original);
            self.require(fits);
        }
        let wide = self.widened(value);
        self.keep(wide)
    }

    fn widened(&mut self, value: Expr) -> Expr {
        let copy = self.function.duplicate(value);
        self.function.convert(copy, Scalar::I64)
    }

    pub(crate) fn effects(&self, context: &Context<'_>) -> Effects {
        let mut effects = Effects::of(self.function, &self.body, &context.resizing);
        self.counters.iter().for_each(|&counter| effects.change(counter));
        effects
    }
}
