//! Integers that move by a fixed amount when a loop's counter moves by 1.

use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Function, Local, Scalar, Stmt};
use rustc_hash::FxHashMap;

use crate::edit::Edit;
use crate::effects::{Effects, steady_definitions};

/// An index is not followed through more nodes than this, however its locals share them.
const MOST_NODES: usize = 48;
pub(crate) const LARGEST_OFFSET: i128 = 1 << 24;

/// `first + offset + slope × (counter - start)`, in the wrapping arithmetic of one integer type.
#[derive(Clone, Copy)]
pub(crate) struct Affine {
    pub first: Expr,
    pub offset: i128,
    pub slope: Expr,
}

pub(crate) struct Analysis<'a> {
    pub function: &'a mut Function,
    pub effects: &'a Effects,
    counter: Local,
    start: Expr,
    definitions: FxHashMap<Local, Expr>,
    fuel: usize,
}

impl<'a> Analysis<'a> {
    /// `effects` are those of the `body` and its `counter`.
    pub(crate) fn new(
        function: &'a mut Function,
        effects: &'a Effects,
        body: &[Stmt],
        counter: Local,
        start: Expr,
    ) -> Self {
        Self { function, effects, counter, start, definitions: steady_definitions(body), fuel: 0 }
    }

    /// For a loop that counts an `i64` from 0, as a fast copy does.
    pub(crate) fn from_zero(
        function: &'a mut Function,
        effects: &'a Effects,
        body: &[Stmt],
        round: Local,
    ) -> Self {
        let zero = function.add_int(Scalar::I64, 0);
        Self::new(function, effects, body, round, zero)
    }

    /// How far `second` is beyond `first` in every round, if they move alike.
    pub(crate) fn distance(&mut self, first: Expr, second: Expr) -> Option<Expr> {
        let (a, b) = (self.of(first)?, self.of(second)?);
        let function = &mut *self.function;
        function.same(a.slope, b.slope).then(|| {
            let apart = match function.same(a.first, b.first) {
                true => function.add_int(function.scalar(first), 0),
                false => function.binary(BinaryOp::Sub, b.first, a.first),
            };
            function.with_int(BinaryOp::Add, apart, b.offset - a.offset)
        })
    }

    pub(crate) fn of(&mut self, expr: Expr) -> Option<Affine> {
        self.fuel = MOST_NODES;
        self.affine(expr)
    }

    fn affine(&mut self, expr: Expr) -> Option<Affine> {
        let (node, ty) = (self.function[expr], self.function.scalar(expr));
        self.fuel =
            self.fuel.checked_sub(1).filter(|_| ty.is_integer() && node.check == Check::Normal)?;
        let line = |function: &mut Function, first, offset, slope| {
            Some(Affine { first, offset, slope: function.add_int(ty, slope) })
        };
        match node.kind {
            ExprKind::Int(_) => {
                let zero = self.function.add_int(ty, 0);
                line(self.function, zero, node.as_int()?, 0)
            }
            ExprKind::Local(local) if local == self.counter => {
                let start = self.function.duplicate(self.start);
                line(self.function, start, 0, 1)
            }
            ExprKind::Local(local) if self.effects.varies(local) => {
                self.affine(*self.definitions.get(&local)?)
            }
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), left, right) => {
                let (a, b) = (self.affine(left)?, self.affine(right)?);
                let offset =
                    if op == BinaryOp::Add { a.offset + b.offset } else { a.offset - b.offset };
                Some(Affine {
                    first: self.function.binary(op, a.first, b.first),
                    offset,
                    slope: self.function.binary(op, a.slope, b.slope),
                })
            }
            ExprKind::Binary(BinaryOp::Mul, left, right) => {
                let (a, b) = (self.affine(left)?, self.affine(right)?);
                let (moving, factor) = if self.is_level(b) {
                    (a, b)
                } else {
                    (b, Some(a).filter(|&a| self.is_level(a))?)
                };
                let factor = self.settled(factor);
                let (first, offset) = match self.function[factor]
                    .as_int()
                    .and_then(|factor| factor.checked_mul(moving.offset))
                {
                    Some(offset) if offset.abs() < LARGEST_OFFSET => (moving.first, offset),
                    _ => (self.settled(moving), 0),
                };
                let again = self.function.duplicate(factor);
                Some(Affine {
                    first: self.function.binary(BinaryOp::Mul, first, factor),
                    offset,
                    slope: self.function.binary(BinaryOp::Mul, moving.slope, again),
                })
            }
            _ if self.effects.is_invariant(self.function, expr) => {
                let copy = self.function.duplicate(expr);
                line(self.function, copy, 0, 0)
            }
            // Widening would lose a wrap, unless it is of the counter, which does not wrap.
            ExprKind::Convert(operand)
                if ty.size() <= self.function.scalar(operand).size()
                    || self.function[operand].as_local() == Some(self.counter) =>
            {
                let inner = self.affine(operand)?;
                Some(Affine {
                    first: self.function.convert(inner.first, ty),
                    offset: inner.offset,
                    slope: self.function.convert(inner.slope, ty),
                })
            }
            _ => None,
        }
    }

    fn is_level(&self, affine: Affine) -> bool {
        self.function[affine.slope].as_int() == Some(0)
    }

    /// The value in the first round, with the offset added in.
    pub(crate) fn settled(&mut self, affine: Affine) -> Expr {
        self.function.with_int(BinaryOp::Add, affine.first, affine.offset)
    }
}
