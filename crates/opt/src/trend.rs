//! The locals that a `while` moves only one way, towards a limit in its condition.

use polyc_mir::{BinaryOp, Expr, ExprKind, Function, Local, Stmt, StmtKind, Value};

use crate::edit::mirrored;

pub(crate) struct Trend {
    pub local: Local,
    pub rises: bool,
    /// What the local is short of whenever a round starts.
    pub limit: Expr,
    pub includes_limit: bool,
    /// What one round may add to it, or take from it if it falls.
    pub steps: Vec<Expr>,
}

pub(crate) fn trends(function: &Function, condition: Expr, body: &[Stmt]) -> Vec<Trend> {
    use BinaryOp::{And, Ge, Gt, Le, Lt};
    match function[condition].kind {
        ExprKind::Binary(And, left, right) => {
            [left, right].into_iter().flat_map(|part| trends(function, part, body)).collect()
        }
        ExprKind::Binary(op @ (Lt | Le | Gt | Ge), left, right)
            if function.scalar(left).is_integer() =>
        {
            let trend = |(op, moving, limit): (BinaryOp, Expr, Expr)| {
                let (rises, includes_limit) = (matches!(op, Lt | Le), matches!(op, Le | Ge));
                let local = function[moving].as_local()?;
                let mut trend = Trend { local, rises, limit, includes_limit, steps: Vec::new() };
                (trend.collect(function, body) && !trend.steps.is_empty()).then_some(trend)
            };
            [(op, left, right), (mirrored(op), right, left)].into_iter().filter_map(trend).collect()
        }
        _ => Vec::new(),
    }
}

impl Trend {
    /// Notes the steps in `block`, and says whether nothing else there changes the local.
    fn collect(&mut self, function: &Function, block: &[Stmt]) -> bool {
        block.iter().all(|stmt| match stmt.kind {
            StmtKind::Assign(local, Value::Expr(next)) if local == self.local => {
                let towards = if self.rises { BinaryOp::Add } else { BinaryOp::Sub };
                let ExprKind::Binary(op, old, step) = function[next].kind else { return false };
                self.steps.push(step);
                op == towards && function[old].as_local() == Some(local)
            }
            _ if stmt.assigned() == Some(self.local) => false,
            _ => {
                let before = self.steps.len();
                let repeats = stmt.is_loop();
                stmt.blocks().all(|inner| self.collect(function, inner))
                    && !(repeats && self.steps.len() > before)
            }
        })
    }
}
