//! Turning run-time checks on, and counting them.

use crate::{
    BinaryOp, Check, Expr, ExprKind, Function, Node, Program, Schedule, Stmt, StmtKind, StoreMode,
    UnaryOp, Value, walk, walk_mut, with_deep_stack,
};

impl Program {
    /// Makes integer overflow in arithmetic a run-time error. Call it before optimising.
    ///
    /// An operation fails where it stands in the MIR. A front end's may stand after a call that
    /// follows it in the source, unless it used
    /// [`Builder::with_overflow_checks`](crate::Builder::with_overflow_checks).
    pub fn check_overflow(&mut self) {
        for node in self.functions.iter_mut().flat_map(|function| &mut function.exprs) {
            node.check_overflow();
        }
    }

    /// Forgets all that an optimiser claims to have proven, which the verifier cannot check.
    /// This makes MIR from outside safe to run, and changes nothing where the claims are true.
    pub fn restore_checks(&mut self) {
        for function in &mut self.functions {
            for node in function.exprs.iter_mut().filter(|node| node.check == Check::Proven) {
                node.check = Check::Normal;
            }
            let restore = &mut |stmt: &mut Stmt| match &mut stmt.kind {
                StmtKind::Store { mode: mode @ StoreMode::Proven, .. } => {
                    *mode = StoreMode::Checked
                }
                StmtKind::For(counted) => counted.schedule = Schedule::Sequential,
                _ => {}
            };
            with_deep_stack(|| walk_mut(&mut function.body, restore));
        }
    }

    /// Whether [`Program::restore_checks`] has anything to forget.
    pub fn has_claims(&self) -> bool {
        let mut found = false;
        let mut look = |stmt: &Stmt| found |= stmt.is_claim();
        with_deep_stack(|| {
            for function in &self.functions {
                walk(&function.body, &mut look);
            }
        });
        found
            || self
                .functions
                .iter()
                .flat_map(|function| &function.exprs)
                .any(|node| node.check == Check::Proven)
    }

    /// How many operations check an index, a divisor, a length, a step or an overflow.
    pub fn count_checks(&self) -> usize {
        let mut count = 0;
        for function in &self.functions {
            let tally = &mut |stmt: &Stmt| {
                count += usize::from(function.stmt_is_checked(stmt));
                stmt.each_expr(|&expr| {
                    function.each_node(expr, &mut |node| {
                        count += usize::from(function.is_checked(node))
                    });
                });
            };
            with_deep_stack(|| walk(&function.body, tally));
        }
        count
    }
}

impl Stmt {
    /// Whether it says that the optimiser has proven something.
    pub(crate) fn is_claim(&self) -> bool {
        match &self.kind {
            StmtKind::Store { mode, .. } => *mode == StoreMode::Proven,
            StmtKind::For(counted) => counted.schedule != Schedule::Sequential,
            _ => false,
        }
    }
}

impl Function {
    /// The length in a `require_length`, if the optimiser has shown that the array has it.
    #[doc(hidden)]
    pub fn proven_length(&self, length: Expr) -> Option<i128> {
        if self[length].check == Check::Proven { self[length].as_int() } else { None }
    }

    fn stmt_is_checked(&self, stmt: &Stmt) -> bool {
        match (&stmt.kind, stmt.value()) {
            (StmtKind::Store { mode, .. }, _) => *mode != StoreMode::Proven,
            (StmtKind::CopyInto { .. }, _) => true,
            (StmtKind::RequireLength(_, length), _) => self.proven_length(*length).is_none(),
            (StmtKind::For(counted), _) => self[counted.step].as_int().is_none_or(|step| step == 0),
            (_, Some(Value::Filled(length, _))) => {
                self.scalar(*length).is_signed() && self[*length].as_int().is_none_or(|n| n < 0)
            }
            _ => false,
        }
    }
}

impl Node {
    pub(crate) fn check_overflow(&mut self) {
        if self.takes(Check::Overflow) {
            self.check = Check::Overflow;
        }
    }

    /// Whether `check` means anything for this operation.
    pub(crate) fn takes(&self, check: Check) -> bool {
        let is_integer = self.ty.scalar().is_integer();
        match (check, self.kind) {
            (Check::Normal, _) | (Check::Proven, ExprKind::Index(..) | ExprKind::Int(_)) => true,
            (Check::Proven, ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, ..))
            | (Check::Overflow, ExprKind::Unary(UnaryOp::Neg, _)) => is_integer,
            (Check::Overflow, ExprKind::Binary(op, ..)) => is_integer && op != BinaryOp::Rem,
            _ => false,
        }
    }
}
