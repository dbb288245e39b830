//! Tests a fast loop's affine indices at both ends, and marks their accesses as proven.
//!
//! An index wraps in its own type. The tests compute it exactly, and where the exact value is in
//! range, the wrapped one equals it.

use polyc_mir::{
    BinaryOp, Check, Expr, ExprKind, Local, Scalar, Stmt, StmtKind, StoreMode, UnaryOp,
};

use super::FastLoop;
use super::counted::Count;
use crate::Context;
use crate::affine::{Affine, Analysis, LARGEST_OFFSET};
use crate::alias::accesses;
use crate::edit::Edit;

/// Each group costs a register and two tests.
const MOST_GROUPS: usize = 16;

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
    let analysis = Analysis::new(fast.function, &effects, &fast.body, count.counter, start);
    let mut finder = Finder { analysis, groups: Vec::new() };
    finder.block(&fast.body);
    let groups = finder.groups;

    let mut proven = Vec::new();
    for group in groups {
        let (first, slope) = require_in_range(fast, &group, count, start);
        for (index, offset) in group.members {
            let [first, slope] = [first, slope].map(|part| fast.function.duplicate(part));
            let round = fast.function.add_load(count.round);
            let moved = fast.function.binary(BinaryOp::Mul, round, slope);
            let position = fast.function.binary(BinaryOp::Add, first, moved);
            let position = fast.function.with_int(BinaryOp::Add, position, offset);
            fast.function[index] = fast.function[position];
            fast.function[index].is_in_range_throughout = true;
            proven.push(index);
        }
    }
    mark_proven(fast, &proven);
    proven.len()
}

/// Tests a group at both ends of the loop, and gives its `first` and `slope` as `i64`s.
fn require_in_range(
    fast: &mut FastLoop<'_>,
    group: &Group,
    count: &Count,
    start: Expr,
) -> (Expr, Expr) {
    let ty = fast.function.scalar(group.index.first);
    let first = fast.function.convert(group.index.first, Scalar::I64);
    let first = fast.keep(first);
    let slope = fast
        .function
        .convert(group.index.slope, if ty.size() == 8 { Scalar::I64 } else { Scalar::I32 });
    let slope = fast.keep_narrow(slope);
    let is_counter =
        fast.function.same(group.index.first, start) && fast.function[slope].as_int() == Some(1);
    let last = if is_counter {
        count.last_counter
    } else {
        let moved = fast.function.combine(BinaryOp::Mul, count.last, slope);
        let last = fast.function.combine(BinaryOp::Add, first, moved);
        fast.keep(last)
    };

    // A steep slope may wrap `last` to the other side.
    let (lows, highs) =
        match fast.function[slope].as_int().filter(|slope| slope.abs() < LARGEST_OFFSET) {
            Some(slope) if (slope >= 0) == count.ascends => (vec![first], vec![last]),
            Some(_) => (vec![last], vec![first]),
            None => (vec![first, last], vec![first, last]),
        };
    let offsets = || group.members.iter().map(|&(_, offset)| offset);
    let (least, most) = (offsets().min().unwrap_or(0), offsets().max().unwrap_or(0));
    // `first` may be any `i64`. Once it is known to be small, nothing here overflows.
    if ty.size() == 8 && !is_counter {
        fast.require_at_least(first, least);
        fast.require_below_length(first, most, group.array);
    }
    lows.into_iter().for_each(|low| fast.require_at_least(low, least));
    for high in highs {
        fast.require_below_length(high, most, group.array);
        if ty.size() < 8 {
            let high = fast.function.duplicate(high);
            let fits_type = fast.function.with_int(BinaryOp::Le, high, ty.range().end() - most);
            fast.require(fits_type);
        }
    }
    (first, slope)
}

fn mark_proven(fast: &mut FastLoop<'_>, indices: &[Expr]) {
    polyc_mir::walk_mut(&mut fast.body, &mut |stmt| {
        if let StmtKind::Store { index, mode, .. } = &mut stmt.kind
            && indices.contains(index)
        {
            *mode = StoreMode::Proven;
        }
    });
    for access in accesses(fast.function, &fast.body) {
        if let Some(load) = access.load.filter(|_| indices.contains(&access.index)) {
            fast.function[load].check = Check::Proven;
        }
    }
}

struct Finder<'a> {
    analysis: Analysis<'a>,
    groups: Vec<Group>,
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
                    if !self.analysis.function.can_complete(then)
                        || !self.analysis.function.can_complete(otherwise)
                    {
                        return;
                    }
                }
                _ => stmt.blocks().for_each(|inner| self.block(inner)),
            }
        }
    }

    fn expr(&mut self, expr: Expr) {
        let kind = self.analysis.function[expr].kind;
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
        match self.analysis.function[condition].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.tests_counter(operand),
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) => {
                self.tests_counter(left) || self.tests_counter(right)
            }
            ExprKind::Binary(_, left, right) => [left, right].into_iter().any(|side| {
                self.analysis
                    .of(side)
                    .is_some_and(|affine| self.analysis.function[affine.slope].as_int() != Some(0))
            }),
            _ => false,
        }
    }

    fn access(&mut self, array: Local, index: Expr) {
        let is_there = self.analysis.effects.keeps_elements(array);
        let Some(affine) = self
            .analysis
            .of(index)
            .filter(|affine| is_there && affine.offset.abs() < LARGEST_OFFSET)
        else {
            return;
        };
        let function = &*self.analysis.function;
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
}
