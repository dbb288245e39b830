//! Which functions call which.

use polyc_mir::FuncId;

use crate::tree::{ExprKind, Program, each_expr};

pub(crate) struct Calls {
    callees: Vec<Vec<FuncId>>,
}

impl Calls {
    pub(crate) fn new(program: &Program) -> Self {
        let callees_of = |function: &crate::tree::Function| {
            let mut callees = Vec::new();
            each_expr(&function.body, &mut |expr| {
                if let ExprKind::Call(callee) = expr.kind {
                    callees.push(callee);
                }
            });
            callees.sort_unstable();
            callees.dedup();
            callees
        };
        Self { callees: program.functions.iter().map(callees_of).collect() }
    }

    /// Only the calls of some functions.
    pub(crate) fn only_of(mut self, chosen: &[FuncId]) -> Self {
        let chosen: rustc_hash::FxHashSet<_> = chosen.iter().collect();
        self.callees
            .iter_mut()
            .for_each(|callees| callees.retain(|callee| chosen.contains(callee)));
        self
    }

    pub(crate) fn callees(&self, caller: FuncId) -> &[FuncId] {
        &self.callees[caller.index()]
    }

    /// The functions that `roots` are or can call, each after those that it calls, cycles apart.
    pub(crate) fn bottom_up(&self, roots: &[FuncId]) -> Vec<FuncId> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.callees.len()]);
        // A stack of its own, because a chain of calls can be very long.
        let mut path: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((function, is_finished)) = path.pop() {
            if is_finished {
                order.push(function);
            } else if !std::mem::replace(&mut is_seen[function.index()], true) {
                path.push((function, true));
                path.extend(self.callees(function).iter().rev().map(|&callee| (callee, false)));
            }
        }
        order
    }

    /// The calls that go back up an `order` from [`bottom_up`](Self::bottom_up), as caller and
    /// callee. Every cycle has one.
    pub(crate) fn back_calls(&self, order: &[FuncId]) -> Vec<(FuncId, FuncId)> {
        let (mut calls, mut is_above) = (Vec::new(), vec![false; self.callees.len()]);
        for &caller in order {
            let below = self.callees(caller).iter().filter(|callee| !is_above[callee.index()]);
            calls.extend(below.map(|&callee| (caller, callee)));
            is_above[caller.index()] = true;
        }
        calls
    }
}
