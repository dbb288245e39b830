//! Dead code elimination: removes values that nothing reads, empty branches, and functions that
//! nothing calls. An expression that can fail stays, since its error can be observed.

use polyc_mir::{
    Block, CallGraph, Expr, FuncId, Function, Program, Stmt, StmtKind, Value, walk, walk_mut,
};

use crate::{Context, Pass};

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut body = std::mem::take(&mut function.body);
    let nothing = vec![false; function.locals.len()];
    let mut later = LaterUses { function, is_read: nothing.clone(), is_assigned: nothing };
    later.sweep(&mut body, context);
    function.body = body;
}

/// What the statements that may run after the current one do with each local.
struct LaterUses<'a> {
    function: &'a Function,
    is_read: Vec<bool>,
    is_assigned: Vec<bool>,
}

impl LaterUses<'_> {
    /// Removes dead statements, last first, so that a value's dead uses are gone before it is
    /// visited.
    fn sweep(&mut self, block: &mut Block, context: &mut Context<'_>) {
        block.reverse();
        block.retain_mut(|stmt| {
            if stmt.is_loop() {
                self.note_next_iteration(stmt);
            }
            for inner in stmt.blocks_mut() {
                self.sweep(inner, context);
            }
            if self.unused_expr(stmt).is_some_and(|unused| !self.function.can_fail(unused)) {
                context.fired(Pass::DeadCode);
                return false;
            }
            self.note_reads(stmt);
            if let Some(local) = stmt.assigned() {
                self.is_assigned[local.index()] = true;
            }
            true
        });
        block.reverse();
    }

    fn note_reads(&mut self, stmt: &Stmt) {
        let function = self.function;
        stmt.each_expr(|&expr| {
            function.each_node(expr, &mut |node| {
                function[node].kind.each_local(|local| self.is_read[local.index()] = true);
            });
        });
    }

    /// All of a loop may run after any part of it, but with new locals for those that it declares.
    fn note_next_iteration(&mut self, repeated: &Stmt) {
        let whole = std::slice::from_ref(repeated);
        walk(whole, &mut |stmt| self.note_reads(stmt));
        walk(whole, &mut |stmt| {
            if let Some(local) = stmt.declared() {
                self.is_read[local.index()] = false;
            }
        });
        // A loop reads its counter.
        if let StmtKind::For(counted) = &repeated.kind {
            self.is_read[counted.counter.index()] = true;
        }
    }

    /// The expression of a statement that is dead unless that expression can fail.
    fn unused_expr(&self, stmt: &Stmt) -> Option<Expr> {
        match &stmt.kind {
            StmtKind::Let(local, Value::Expr(expr))
                if !self.is_read[local.index()] && !self.is_assigned[local.index()] =>
            {
                Some(*expr)
            }
            // Overwriting a string or an array frees it, even if nothing reads the new one.
            StmtKind::Assign(local, Value::Expr(expr))
                if !self.is_read[local.index()] && !self.function[*local].ty.is_managed() =>
            {
                Some(*expr)
            }
            StmtKind::Discard(Value::Expr(expr)) => Some(*expr),
            StmtKind::If(condition, then, otherwise) if then.is_empty() && otherwise.is_empty() => {
                Some(*condition)
            }
            _ => None,
        }
    }
}

pub(crate) fn drop_functions(program: &mut Program, context: &mut Context<'_>) {
    let Some(entry) = program.entry else { return };
    let calls = CallGraph::new(program);
    let mut is_called = vec![false; program.functions.len()];
    let mut worklist = vec![entry];
    while let Some(id) = worklist.pop() {
        if !is_called[id.index()] {
            is_called[id.index()] = true;
            worklist.extend(calls.callees(id));
        }
    }
    let mut new_ids = Vec::new();
    for (function, is_called) in std::mem::take(&mut program.functions).into_iter().zip(is_called) {
        new_ids.push(FuncId::new(program.functions.len()));
        if is_called { program.functions.push(function) } else { context.fired(Pass::DeadCode) }
    }
    program.entry = Some(new_ids[entry.index()]);
    for function in &mut program.functions {
        walk_mut(&mut function.body, &mut |stmt| {
            if let Some(Value::Call(callee, _)) = stmt.value_mut() {
                *callee = new_ids[callee.index()];
            }
        });
    }
}
