//! Jump threading: where a flag is set and then tested, control goes straight to where the test
//! would lead.
//!
//! These languages have no `break` from a loop, so programs leave their [`loops`] by flags. And an
//! inlined function that returns a truth value leaves a flag for the caller's [`branches`].

mod branches;
mod loops;

use polyc_mir::{Expr, Function, Local, Stmt, StmtKind, Value, walk};

use crate::edit::Edit;
use crate::{Context, Pass};

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mentions = count_mentions(function);
    function.rewrite(&mut |function, mut stmt, out| {
        let has_changed = match stmt.kind {
            StmtKind::If(..) => {
                let has_absorbed = branches::absorb_temporaries(function, &stmt, out, &mentions);
                if branches::thread(function, &mut stmt, out) {
                    return context.fired(Pass::Thread);
                }
                has_absorbed
            }
            StmtKind::Block(..) => loops::restore_condition(function, &mut stmt),
            StmtKind::While(..) => loops::leave_at_flag(function, &mut stmt, context),
            _ => false,
        };
        if has_changed {
            context.fired(Pass::Thread);
        }
        out.push(stmt);
    });
}

/// How often each local is named, its declaration included.
fn count_mentions(function: &Function) -> Vec<usize> {
    let mut mentions = vec![0; function.locals.len()];
    walk(&function.body, &mut |stmt| {
        function.each_mention(stmt, |local| mentions[local.index()] += 1);
    });
    mentions
}

/// A condition that depends on one scalar alone and cannot fail, such as `not(found)` or `at < 0`.
#[derive(Clone, Copy)]
struct FlagTest {
    flag: Local,
    condition: Expr,
}

impl FlagTest {
    fn of(function: &Function, condition: Expr) -> Option<Self> {
        let mut locals = Vec::new();
        function.each_node(condition, &mut |node| {
            function[node].kind.each_local(|&local| locals.push(local));
        });
        let [flag] = locals[..] else { return None };
        let is_simple = !function[flag].ty.is_managed() && function.is_speculable(condition);
        is_simple.then_some(Self { flag, condition })
    }

    /// The condition's value when the flag holds `word`.
    fn outcome(self, function: &Function, word: u64) -> Option<bool> {
        fn evaluate(function: &Function, expr: Expr, flag: u64) -> Option<u64> {
            let node = &function[expr];
            if node.as_local().is_some() {
                return Some(flag);
            }
            let operand = |operand| evaluate(function, operand, flag);
            node.as_word().or_else(|| function.evaluate(node, operand))
        }
        evaluate(function, self.condition, word).map(|truth| truth != 0)
    }

    /// The expression that `stmt` itself gives the flag.
    fn value_set_by(self, stmt: &Stmt) -> Option<Expr> {
        match stmt.kind {
            StmtKind::Let(local, Value::Expr(value))
            | StmtKind::Assign(local, Value::Expr(value)) => (local == self.flag).then_some(value),
            _ => None,
        }
    }

    /// The condition's value after `stmt`, if that sets the flag to a constant.
    fn outcome_after(self, function: &Function, stmt: &Stmt) -> Option<bool> {
        self.outcome(function, function[self.value_set_by(stmt)?].as_word()?)
    }

    /// Whether `stmt`, or a statement inside it, gives the flag a value.
    fn is_set_in(self, stmt: &Stmt) -> bool {
        stmt.assigned().or(stmt.declared()) == Some(self.flag)
            || stmt.blocks().flatten().any(|inner| self.is_set_in(inner))
    }
}
