//! Which branches may become `select`s, and gain by it.

use polyc_mir::{
    BinaryOp, Block, Check, Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, StoreMode,
    Value,
};
use rustc_hash::FxHashMap;

use super::Setting;
use crate::Context;
use crate::edit::Edit;
use crate::fold::offset;

/// The most operations that both arms together may have.
const MOST_OPERATIONS: usize = 10;
const MOST_STATEMENTS: usize = 16;

/// Whether the arms choose which element the condition reads next, as in a binary search. A branch
/// lets the processor fetch that element on a guess, which beats waiting for each in turn. The next
/// element along, as in a merge, is already near.
pub(super) fn steers_own_load(
    function: &Function,
    condition: Expr,
    arms: [&Block; 2],
    definitions: &FxHashMap<Local, Expr>,
) -> bool {
    let jumps = |stmt: &Stmt| match stmt.kind {
        StmtKind::Assign(local, Value::Expr(value)) => {
            offset(function, value).is_none_or(|(old, _)| function[old].as_local() != Some(local))
        }
        _ => true,
    };
    let is_assigned = |local| {
        arms.into_iter().flatten().any(|stmt| stmt.assigned() == Some(local) && jumps(stmt))
    };
    let defined_as = |local: Local, test: &dyn Fn(Expr) -> bool| {
        definitions.get(&local).is_some_and(|&value| test(value))
    };
    let is_steered = |index| {
        function.mentions(index, |local| {
            is_assigned(local) || defined_as(local, &|value| function.mentions(value, is_assigned))
        })
    };
    let loads_steered = |expr| {
        function.any_node(expr, &mut |node| matches!(function[node].kind, ExprKind::Index(_, index) if is_steered(index)))
    };
    loads_steered(condition)
        || function.mentions(condition, |local| defined_as(local, &loads_steered))
}

/// An arm that has only declarations, assignments, and at most one store.
#[derive(Clone, Copy)]
pub(super) struct Arm<'a> {
    pub all: &'a [Stmt],
    pub store: Option<Store>,
}

#[derive(Clone, Copy)]
pub(super) struct Store {
    pub array: Local,
    pub index: Expr,
    pub value: Expr,
    pub is_proven: bool,
}

impl<'a> Arm<'a> {
    pub(super) fn of(function: &Function, all: &'a [Stmt]) -> Option<Self> {
        let mut store = None;
        for (position, stmt) in all.iter().enumerate() {
            let loads = |value| {
                function
                    .any_node(value, &mut |node| matches!(function[node].kind, ExprKind::Index(..)))
            };
            match stmt.kind {
                _ if position >= MOST_STATEMENTS => return None,
                StmtKind::Store { array, index, value, mode } if store.is_none() => {
                    let is_proven = mode == StoreMode::Proven;
                    store = Some(Store { array, index, value, is_proven });
                }
                // The store will come after these.
                StmtKind::Let(_, Value::Expr(value)) | StmtKind::Assign(_, Value::Expr(value))
                    if store.is_none() || !loads(value) => {}
                _ => return None,
            }
        }
        Some(Self { all, store })
    }
}

pub(super) fn is_convertible(
    function: &Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    setting: Setting,
    context: &Context<'_>,
) -> bool {
    let statements = || arms.iter().flat_map(|arm| arm.all);
    let sets = |stmt: &Stmt, local| stmt.assigned().or(stmt.declared()) == Some(local);
    let is_selectable =
        |ty: Scalar| ty != Scalar::Str && (!ty.is_float() || setting == Setting::Vector);
    let mut judge = Judge { function, condition, earlier: &[], operations: 0 };

    let stores_agree = match arms.map(|arm| arm.store) {
        [None, None] => statements().any(|stmt| stmt.assigned().is_some()),
        [Some(first), Some(second)] => {
            first.array == second.array && function.same(first.index, second.index)
        }
        [Some(store), None] | [None, Some(store)] => {
            let may_be_shared = context.is_library && function.params.contains(&store.array);
            setting == Setting::Vector
                && !may_be_shared
                && store.is_proven
                && judge.is_read_by(condition, store.array, store.index)
        }
    };
    let fits = |all: &'_ [Stmt], position: usize, judge: &mut Judge<'_>| match all[position].kind {
        StmtKind::Let(_, Value::Expr(value)) => judge.admits(value),
        StmtKind::Assign(local, Value::Expr(value)) => {
            (is_selectable(function.scalar(value))
                || is_extreme(function, condition, arms, local, value))
                && judge.admits(value)
        }
        StmtKind::Store { index, value, .. } => {
            function.is_speculable(index)
                && !function
                    .mentions(index, |local| all[..position].iter().any(|stmt| sets(stmt, local)))
                && is_selectable(function.scalar(value))
                && judge.admits(value)
        }
        _ => false,
    };
    stores_agree
        && arms.iter().all(|arm| {
            (0..arm.all.len()).all(|position| {
                judge.earlier = &arm.all[..position];
                fits(arm.all, position, &mut judge)
            })
        })
        && judge.operations <= MOST_OPERATIONS
        && (setting == Setting::Vector || judge.has_no_branch(condition))
}

/// Whether this is `if x < best { best = x … }`: the one choice of floats that x86-64 makes with
/// no branch.
fn is_extreme(
    function: &Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    best: Local,
    value: Expr,
) -> bool {
    let ExprKind::Binary(BinaryOp::Lt | BinaryOp::Gt, left, right) = function[condition].kind
    else {
        return false;
    };
    let compares =
        |new, old: Expr| function.same(new, value) && function[old].as_local() == Some(best);
    function.scalar(value).is_float()
        && arms[1].all.is_empty()
        && (compares(left, right) || compares(right, left))
}

/// Decides whether an arm's expressions may be evaluated whichever way the condition goes.
struct Judge<'a> {
    function: &'a Function,
    condition: Expr,
    /// What the arm does before the expression.
    earlier: &'a [Stmt],
    operations: usize,
}

impl Judge<'_> {
    fn admits(&mut self, expr: Expr) -> bool {
        let node = &self.function[expr];
        let is_harmless = match node.kind {
            _ if node.ty == Scalar::Str => false,
            ExprKind::Index(array, index) => {
                self.operations += 1;
                let is_set = |local| {
                    self.earlier
                        .iter()
                        .any(|stmt| stmt.assigned().or(stmt.declared()) == Some(local))
                };
                return self.function[index].is_in_range_throughout
                    || !self.function.mentions(index, is_set)
                        && self.is_read_by(self.condition, array, index);
            }
            ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor) => {
                let divisor = self.function[divisor].as_int().unwrap_or(0);
                self.operations += if divisor.count_ones() == 1 { 0 } else { 4 };
                divisor > 0
            }
            ExprKind::Binary(BinaryOp::Pow | BinaryOp::And | BinaryOp::Or, ..) => false,
            _ => node.check == Check::Normal,
        };
        self.operations += usize::from(!node.is_constant() && node.as_local().is_none());
        let mut all = is_harmless;
        node.kind.each_expr(|&operand| all = all && self.admits(operand));
        all
    }

    /// Whether evaluating `expr` always reads this element, which then is there.
    fn is_read_by(&self, expr: Expr, array: Local, index: Expr) -> bool {
        match self.function[expr].kind {
            ExprKind::Index(read, at) if read == array && self.function.same(at, index) => true,
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, _) => {
                self.is_read_by(left, array, index)
            }
            kind => {
                let mut found = false;
                kind.each_expr(|&operand| found = found || self.is_read_by(operand, array, index));
                found
            }
        }
    }

    /// A condition that must branch to be computed might as well branch to the arms.
    fn has_no_branch(&self, condition: Expr) -> bool {
        let branches = &mut |node: Expr| matches!(self.function[node].kind, ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, right) if !self.function.is_speculable(right));
        !self.function.any_node(condition, branches)
    }
}
