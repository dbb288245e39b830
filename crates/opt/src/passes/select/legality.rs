//! Decides whether if-conversion of a branch is safe, and whether its arms are cheap enough.

use polyc_mir::{
    BinaryOp, Check, Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, StoreMode, Value,
};

use super::Setting;
use crate::Context;
use crate::edit::Edit;

/// The most operations that both arms together may have.
const MAX_OPERATIONS: usize = 10;
const MAX_STATEMENTS: usize = 16;

/// An arm that has only declarations, assignments, and at most one store.
#[derive(Clone, Copy)]
pub(super) struct Arm<'a> {
    pub stmts: &'a [Stmt],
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
    pub(super) fn of(function: &Function, stmts: &'a [Stmt]) -> Option<Self> {
        if stmts.len() > MAX_STATEMENTS {
            return None;
        }
        let loads = |value| {
            function.any_node(value, &mut |node| matches!(function[node].kind, ExprKind::Index(..)))
        };
        let mut store = None;
        for stmt in stmts {
            match stmt.kind {
                StmtKind::Store { array, index, value, mode } if store.is_none() => {
                    let is_proven = mode == StoreMode::Proven;
                    store = Some(Store { array, index, value, is_proven });
                }
                // The store moves to the end of the arm, so nothing after it may load an element.
                StmtKind::Let(_, Value::Expr(value)) | StmtKind::Assign(_, Value::Expr(value))
                    if store.is_none() || !loads(value) => {}
                _ => return None,
            }
        }
        Some(Self { stmts, store })
    }
}

pub(super) fn is_convertible(
    function: &Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    setting: Setting,
    context: &Context<'_>,
) -> bool {
    let statements = || arms.iter().flat_map(|arm| arm.stmts);
    let is_selectable =
        |ty: Scalar| ty != Scalar::Str && (!ty.is_float() || setting == Setting::Vector);
    let mut speculation = Speculation { function, condition, earlier: &[], operations: 0 };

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
                && (function[store.index].is_in_range_throughout
                    || speculation.is_read_by(condition, store.array, store.index))
        }
    };
    if !stores_agree {
        return false;
    }
    for arm in arms {
        for (position, stmt) in arm.stmts.iter().enumerate() {
            speculation.earlier = &arm.stmts[..position];
            let can_convert = match stmt.kind {
                StmtKind::Let(_, Value::Expr(value)) => speculation.is_safe(value),
                StmtKind::Assign(local, Value::Expr(value)) => {
                    (is_selectable(function.scalar(value))
                        || is_min_or_max(function, condition, arms, local, value))
                        && speculation.is_safe(value)
                }
                StmtKind::Store { index, value, .. } => {
                    function.is_speculable(index)
                        && !speculation.depends_on_earlier(index)
                        && is_selectable(function.scalar(value))
                        && speculation.is_safe(value)
                }
                _ => false,
            };
            if !can_convert {
                return false;
            }
        }
    }
    (setting == Setting::Vector || speculation.has_no_branch(condition))
        && speculation.operations <= MAX_OPERATIONS
}

/// Whether this is `if x < best { best = x … }`. A minimum or maximum is the only `select` of
/// floats that x86-64 does without a branch.
fn is_min_or_max(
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
        && arms[1].stmts.is_empty()
        && (compares(left, right) || compares(right, left))
}

/// Decides whether an arm's expressions may be evaluated whichever way the condition goes.
struct Speculation<'a> {
    function: &'a Function,
    condition: Expr,
    /// What the arm does before the expression.
    earlier: &'a [Stmt],
    operations: usize,
}

impl Speculation<'_> {
    /// Whether `expr` is safe to evaluate speculatively. Adds its cost to `operations`.
    fn is_safe(&mut self, expr: Expr) -> bool {
        let node = &self.function[expr];
        let is_harmless = match node.kind {
            _ if node.ty == Scalar::Str => false,
            ExprKind::Index(array, index) => {
                self.operations += 1;
                return self.function[index].is_in_range_throughout
                    || (!self.depends_on_earlier(index)
                        && self.is_read_by(self.condition, array, index));
            }
            ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor) => {
                self.operations += if is_slow_division(self.function, expr) { 4 } else { 0 };
                self.function[divisor].as_int().is_some_and(|divisor| divisor > 0)
            }
            ExprKind::Binary(BinaryOp::Pow | BinaryOp::And | BinaryOp::Or, ..) => false,
            _ => node.check == Check::Normal,
        };
        if !node.is_constant() && node.as_local().is_none() {
            self.operations += 1;
        }
        let mut all = is_harmless;
        node.kind.each_expr(|&operand| all = all && self.is_safe(operand));
        all
    }

    /// Whether `expr` uses a local that the arm has set before it.
    fn depends_on_earlier(&self, expr: Expr) -> bool {
        self.function.mentions(expr, |local| {
            self.earlier.iter().any(|stmt| stmt.assigned().or(stmt.declared()) == Some(local))
        })
    }

    /// Whether evaluating `expr` always loads this element, whose index is then known to be in
    /// range.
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

    /// A condition that must branch to be computed might as well branch to the arms. So might one
    /// whose `&&` or `||` skips a division.
    fn has_no_branch(&self, condition: Expr) -> bool {
        let function = self.function;
        let branches = &mut |node: Expr| match function[node].kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, right) => {
                !function.is_speculable(right)
                    || function.any_node(right, &mut |node| is_slow_division(function, node))
            }
            _ => false,
        };
        !function.any_node(condition, branches)
    }
}

/// Whether `expr` divides by other than a power of two.
fn is_slow_division(function: &Function, expr: Expr) -> bool {
    matches!(function[expr].kind, ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor)
        if function[divisor].as_int().unwrap_or(0).count_ones() != 1)
}
