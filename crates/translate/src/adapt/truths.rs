//! Integers that stand for truth values, because the source's language has no others.

use polyc_mir::{BinaryOp, Local, Scalar};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Adapter;
use crate::report::Change;
use crate::tree::{Expr, ExprKind, StmtKind};

impl Adapter<'_, '_> {
    /// Makes a truth variable of each integer that is only ever 0 or 1, and only used as a condition.
    pub(super) fn use_truth_variables(&mut self) {
        if self.program.has_truth_type || !self.has_type(Scalar::Bool) {
            return;
        }
        // How often each variable is named, apart from as a condition and where it is given 0 or 1.
        let (mut other_uses, mut tested) =
            (FxHashMap::<Local, isize>::default(), FxHashSet::default());
        self.program.each_expr(|expr| {
            expr.as_variable()
                .into_iter()
                .for_each(|variable| *other_uses.entry(variable).or_default() += 1);
            if let Some(variable) = as_condition(expr) {
                *other_uses.entry(variable).or_default() -= 1;
                tested.insert(variable);
            }
        });
        self.program.each_stmt(|stmt| {
            let change = match &stmt.kind {
                StmtKind::Assign(_, value) if as_truth(value).is_some() => -1,
                StmtKind::Declare(_, value)
                    if value.iter().all(|value| as_truth(value).is_some()) =>
                {
                    0
                }
                _ => 1,
            };
            stmt.target()
                .into_iter()
                .for_each(|variable| *other_uses.entry(variable).or_default() += change);
        });
        tested.retain(|variable| {
            other_uses[variable] == 0
                && self.program.written().all(|function| !function.params.contains(variable))
        });

        tested.iter().for_each(|&variable| self.program[variable].ty = Scalar::Bool.into());
        self.edit_exprs(|this, expr| {
            if let Some(variable) = as_condition(expr)
                .or(expr.as_variable())
                .filter(|variable| tested.contains(variable))
            {
                *expr = this.program.load(variable).at(expr.span);
            }
        });
        self.edit_stmts(|this, stmt| {
            if stmt.target().is_some_and(|variable| tested.contains(&variable)) {
                stmt.declared()
                    .into_iter()
                    .for_each(|_| this.report.note(Change::Truth, stmt.span));
                stmt.exprs_mut()
                    .pop()
                    .into_iter()
                    .for_each(|value| *value = as_truth(value).unwrap_or_else(|| value.take()));
            }
        });
    }
}

/// The variable of a test that it is not zero.
fn as_condition(expr: &Expr) -> Option<Local> {
    let [value, zero] = expr.as_binary(BinaryOp::Ne)?;
    value.as_variable().filter(|_| zero.as_int() == Some(0))
}

fn as_truth(value: &Expr) -> Option<Expr> {
    match (&value.kind, &value.operands[..]) {
        (&ExprKind::Int(bit @ 0..=1), _) => Some(Expr::truth(bit == 1)),
        (ExprKind::Convert, [truth]) if truth.ty == Scalar::Bool => Some(truth.clone()),
        _ => None,
    }
}
