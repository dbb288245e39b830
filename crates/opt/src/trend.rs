//! Finds the monotonic variables of a `while`: the locals that only rise, or only fall, towards a
//! limit in its condition.
//!
//! In `while i < j { …; i = i + 1; j = j - 1 }`, `i` rises towards `j`, and `j` falls towards `i`.

use polyc_mir::{BinaryOp, Expr, ExprKind, Function, Local, Stmt, StmtKind, Value};

pub(crate) struct Trend {
    pub local: Local,
    pub rises: bool,
    /// The bound that the condition compares the local with.
    pub limit: Expr,
    /// Whether the comparison is `<=` or `>=`.
    pub includes_limit: bool,
    /// What one iteration may add to it, or take from it if it falls.
    pub steps: Vec<Expr>,
}

pub(crate) fn trends(function: &Function, condition: Expr, body: &[Stmt]) -> Vec<Trend> {
    use BinaryOp::{And, Ge, Gt, Le, Lt};
    let mut found = Vec::new();
    match function[condition].kind {
        ExprKind::Binary(And, left, right) => {
            found.extend(trends(function, left, body));
            found.extend(trends(function, right, body));
        }
        ExprKind::Binary(op @ (Lt | Le | Gt | Ge), left, right)
            if function.scalar(left).is_integer() =>
        {
            for (op, variable, limit) in [(op, left, right), (op.mirrored(), right, left)] {
                let Some(local) = function[variable].as_local() else { continue };
                let rises = matches!(op, Lt | Le);
                let includes_limit = matches!(op, Le | Ge);
                let mut trend = Trend { local, rises, limit, includes_limit, steps: Vec::new() };
                if trend.collect_steps(function, body) && !trend.steps.is_empty() {
                    found.push(trend);
                }
            }
        }
        _ => {}
    }
    found
}

impl Trend {
    /// Records the steps in `block`. Returns false if it changes the local in any other way.
    fn collect_steps(&mut self, function: &Function, block: &[Stmt]) -> bool {
        let towards = if self.rises { BinaryOp::Add } else { BinaryOp::Sub };
        for stmt in block {
            if stmt.assigned() == Some(self.local) {
                if let StmtKind::Assign(_, Value::Expr(next)) = stmt.kind
                    && let ExprKind::Binary(op, old, step) = function[next].kind
                    && op == towards
                    && function[old].as_local() == Some(self.local)
                {
                    self.steps.push(step);
                    continue;
                }
                return false;
            }
            let steps_before = self.steps.len();
            for inner in stmt.blocks() {
                if !self.collect_steps(function, inner) {
                    return false;
                }
            }
            // A step in an inner loop may be taken any number of times.
            if stmt.is_loop() && self.steps.len() > steps_before {
                return false;
            }
        }
        true
    }
}
