//! Finds a fast loop's affine indices, tests them at both ends, and marks their accesses as proven.
//!
//! An index wraps in its own type. Sums and products keep their meaning under wrapping, so the
//! index is `first + offset + slope × round` in that arithmetic. The tests compute this exactly,
//! and where the exact value is in range, the wrapped one equals it.

use polyc_mir::{
    BinaryOp, Check, Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, StoreMode, UnaryOp,
};
use rustc_hash::FxHashMap;

use super::{Count, FastLoop};
use crate::Context;
use crate::edit::Edit;
use crate::effects::{Effects, steady_definitions};

/// An index is not followed through more nodes than this, however its locals share them.
const MOST_NODES: usize = 48;
/// Each group costs a register and two tests.
const MOST_GROUPS: usize = 16;
const LARGEST_OFFSET: i128 = 1 << 24;

/// `first + offset + slope × round`, in one integer type.
#[derive(Clone, Copy)]
struct Affine {
    first: Expr,
    offset: i128,
    slope: Expr,
}

/// The accesses to one array that differ only in their offsets.
struct Group {
    array: Local,
    index: Affine,
    /// Each access's index expression and offset.
    members: Vec<(Expr, i128)>,
}

/// Gives how many accesses it proved. `start` is the counter's first value, in its own type.
pub(super) fn prove(
    fast: &mut FastLoop<'_>,
    count: &Count,
    start: Expr,
    context: &Context<'_>,
) -> usize {
    let effects = fast.effects(context);
    let definitions = steady_definitions(&fast.body);
    let mut finder = Finder {
        function: fast.function,
        effects: &effects,
        counter: count.counter,
        start,
        definitions,
        groups: Vec::new(),
        fuel: 0,
    };
    finder.block(&fast.body);
    let groups = finder.groups;

    let mut proven = Vec::new();
    for group in groups {
        let (first, slope) = require_in_range(fast, &group, count);
        for (index, offset) in group.members {
            let [first, slope] = [first, slope].map(|part| fast.function.duplicate(part));
            let round = fast.function.add_load(count.round);
            let moved = fast.function.binary(BinaryOp::Mul, round, slope);
            let position = fast.function.binary(BinaryOp::Add, first, moved);
            let position = fast.function.with_int(BinaryOp::Add, position, offset);
            fast.function[index] = fast.function[position];
            proven.push(index);
        }
    }
    mark_proven(fast, &proven);
    proven.len()
}

/// Tests a group at both ends of the loop, and gives its `first` and `slope` as `i64`s.
fn require_in_range(fast: &mut FastLoop<'_>, group: &Group, count: &Count) -> (Expr, Expr) {
    let ty = fast.function.scalar(group.index.first);
    let first = fast.function.convert(group.index.first, Scalar::I64);
    let first = fast.keep(first);
    let slope = fast
        .function
        .convert(group.index.slope, if ty.size() == 8 { Scalar::I64 } else { Scalar::I32 });
    let slope = fast.keep_narrow(slope);
    let moved = fast.combine(BinaryOp::Mul, count.last, slope);
    let last = fast.combine(BinaryOp::Add, first, moved);
    let last = fast.keep(last);

    let offsets = || group.members.iter().map(|&(_, offset)| offset);
    let (least, most) = (offsets().min().unwrap_or(0), offsets().max().unwrap_or(0));
    let mut corners = match fast.function[slope].as_int() {
        Some(slope) if (slope >= 0) == count.ascends => vec![(first, least), (last, most)],
        Some(_) => vec![(first, most), (last, least)],
        None => vec![(first, least), (first, most), (last, least), (last, most)],
    };
    corners.dedup();
    for (end, offset) in corners {
        let end = fast.function.duplicate(end);
        let position = fast.function.with_int(BinaryOp::Add, end, offset);
        if ty.size() < 8 {
            let copy = fast.function.duplicate(position);
            let fits_type = fast.function.with_int(BinaryOp::Le, copy, *ty.range().end());
            fast.require(fits_type);
        }
        fast.require_index(group.array, position);
    }
    (first, slope)
}

fn mark_proven(fast: &mut FastLoop<'_>, indices: &[Expr]) {
    let mut loads = Vec::new();
    polyc_mir::walk_mut(&mut fast.body, &mut |stmt| {
        if let StmtKind::Store { index, mode, .. } = &mut stmt.kind
            && indices.contains(index)
        {
            *mode = StoreMode::Proven;
        }
        let is_proven = |node: Expr| matches!(fast.function[node].kind, ExprKind::Index(_, index) if indices.contains(&index));
        stmt.each_expr(|&expr| {
            fast.function.each_node(expr, &mut |node| loads.extend(is_proven(node).then_some(node)))
        });
    });
    loads.into_iter().for_each(|load| fast.function[load].check = Check::Proven);
}

struct Finder<'a> {
    function: &'a mut Function,
    effects: &'a Effects,
    counter: Local,
    start: Expr,
    definitions: FxHashMap<Local, Expr>,
    groups: Vec<Group>,
    fuel: usize,
}

impl Finder<'_> {
    /// Skips what a test of the counter guards, as in `if i > 0 { a[i - 1] }`: that would be out of
    /// range at one end, and always send the loop the slow way.
    fn block(&mut self, block: &[Stmt]) {
        for stmt in block {
            stmt.each_expr(|&expr| self.expr(expr));
            match &stmt.kind {
                StmtKind::Store { array, index, .. } => self.access(*array, *index),
                StmtKind::If(condition, then, otherwise) if self.tests_counter(*condition) => {
                    if !self.function.can_complete(then) || !self.function.can_complete(otherwise) {
                        return;
                    }
                }
                _ => stmt.blocks().for_each(|inner| self.block(inner)),
            }
        }
    }

    fn expr(&mut self, expr: Expr) {
        let kind = self.function[expr].kind;
        match kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, _) if self.tests_counter(left) => {
                self.expr(left)
            }
            ExprKind::Index(array, index) => {
                self.expr(index);
                self.access(array, index);
            }
            _ => kind.each_expr(|&operand| self.expr(operand)),
        }
    }

    fn tests_counter(&mut self, condition: Expr) -> bool {
        match self.function[condition].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.tests_counter(operand),
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) => {
                self.tests_counter(left) || self.tests_counter(right)
            }
            ExprKind::Binary(_, left, right) => [left, right].into_iter().any(|side| {
                self.analyse(side)
                    .is_some_and(|affine| self.function[affine.slope].as_int() != Some(0))
            }),
            _ => false,
        }
    }

    fn access(&mut self, array: Local, index: Expr) {
        let is_outer = !self.effects.varies(array) || self.effects.changed.contains(&array);
        let may_shrink = self.effects.replaced.contains(&array);
        let Some(affine) = self
            .analyse(index)
            .filter(|affine| is_outer && !may_shrink && affine.offset.abs() < LARGEST_OFFSET)
        else {
            return;
        };
        let function = &*self.function;
        let is_alike = |group: &Group| {
            group.array == array
                && function.same(group.index.first, affine.first)
                && function.same(group.index.slope, affine.slope)
        };
        match self.groups.iter().position(is_alike) {
            Some(group) => self.groups[group].members.push((index, affine.offset)),
            None if self.groups.len() < MOST_GROUPS => self.groups.push(Group {
                array,
                index: affine,
                members: vec![(index, affine.offset)],
            }),
            None => {}
        }
    }

    fn analyse(&mut self, expr: Expr) -> Option<Affine> {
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
    fn settled(&mut self, affine: Affine) -> Expr {
        self.function.with_int(BinaryOp::Add, affine.first, affine.offset)
    }
}
