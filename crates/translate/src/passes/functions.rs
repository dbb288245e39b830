//! Which functions the target can have, in what order, and how they end.

use std::cmp::Reverse;

use super::*;

/// So many functions of a cycle are tried as the one to keep.
const MAX_TRIED: usize = 32;

pub(super) fn inline_functions(program: &mut Program, cx: &mut Context<'_>) {
    if !cx.has(Feature::Functions) {
        let used = callees_first(&analysis::calls(program), &[program.entry]);
        let is_used: FxHashSet<_> = used.iter().copied().collect();
        for id in std::mem::replace(&mut program.order, used) {
            if !is_used.contains(&id) {
                cx.report.note(Change::Unused, program[id].origin);
            }
        }
        return inline_helpers(program, cx);
    }
    if !cx.has(Feature::ArrayValues) {
        let returns_array = |id: &FuncId| program[*id].result.is_some_and(|ty| ty.is_array());
        let chosen = program.order.iter().copied().filter(returns_array).collect();
        inline::inline(program, cx, chosen, Change::InlinedResult, Refusal::ArrayResults);
    }
    if cx.has(Feature::LocalArrays) {
        let takes_array =
            |id: &FuncId| program[*id].params.iter().any(|&it| program[it].ty.is_array());
        let chosen = program.order.iter().copied().filter(takes_array).collect();
        inline::inline(program, cx, chosen, Change::InlinedParameter, Refusal::ArrayParameters);
    }
    if !cx.has(Feature::CallsBelow) {
        let chosen = cycle_breakers(program);
        inline::inline(program, cx, chosen, Change::InlinedCycle, Refusal::MutualRecursion);
    }
}

/// Leaves only the entry, for a target that has no functions.
pub(super) fn inline_helpers(program: &mut Program, cx: &mut Context<'_>) {
    let chosen = program.order.iter().copied().filter(|&id| id != program.entry).collect();
    inline::inline(program, cx, chosen, Change::Inlined, Refusal::Recursion);
}

/// Of each set of functions that call one another, all but one. If any of them is on every cycle
/// among them, it is that one, which is then left calling only itself.
fn cycle_breakers(program: &Program) -> FxHashSet<FuncId> {
    let calls = analysis::calls(program);
    let mut chosen = FxHashSet::default();
    for cycle in analysis::cycles(&calls) {
        if cycle.len() > 1 {
            let mut candidates = cycle.to_vec();
            let calls_itself = |id: FuncId| calls.callees(id).contains(&id);
            candidates.sort_by_key(|&id| (!calls_itself(id), Reverse(calls.callees(id).len()), id));
            let found =
                candidates.iter().take(MAX_TRIED).find(|&&id| is_on_every_cycle(id, cycle, &calls));
            let kept = *found.unwrap_or(&candidates[0]);
            chosen.extend(cycle.iter().filter(|&&id| id != kept));
        }
    }
    chosen
}

fn is_on_every_cycle(function: FuncId, among: &[FuncId], calls: &CallGraph) -> bool {
    let others = among.iter().filter(|&&id| id != function);
    let numbers: FxHashMap<FuncId, FuncId> =
        others.clone().copied().zip((0..).map(FuncId::new)).collect();
    let callees = |&id: &FuncId| {
        calls.callees(id).iter().filter_map(|callee| numbers.get(callee)).copied().collect()
    };
    let rest = CallGraph::of_callees(others.map(callees).collect());
    numbers.values().all(|&id| !rest.is_recursive(id))
}

/// Ends each function that has a result with a `return`, unless it cannot reach its end.
pub(super) fn complete_returns(program: &mut Program, cx: &mut Context<'_>) {
    program.edit_bodies(|program, id, body| {
        let (Some(ty), true) = (program[id].result, body.iter().all(Stmt::can_complete)) else {
            return;
        };
        let value = if ty.is_array() && !cx.has(Feature::GrowingArrays) {
            Expr::list(vec![Expr::zero(ty.scalar().into())], ty.scalar())
        } else if ty == Scalar::Str && !cx.has(Feature::Null) {
            Expr::text("")
        } else {
            Expr::zero(ty)
        };
        body.push(StmtKind::Return(Some(value)).at(None));
    });
}

/// Puts the helpers first, and moves only the functions that the target has a rule for.
pub(super) fn order_functions(program: &mut Program, cx: &mut Context<'_>) {
    let mut order = program.order.clone();
    order.sort_by_key(|&id| program[id].origin.is_some());
    let before = order.clone();
    if !cx.has(Feature::EntryAnywhere) {
        order.sort_by_key(|&id| id == program.entry);
    }
    if !cx.has(Feature::CallsBelow) {
        order = callees_first(&analysis::calls(program), &order);
    }
    if let Some((&moved, _)) = before.iter().zip(&order).find(|(old, new)| old != new) {
        cx.report.note(Change::Reordered, program[moved].origin);
    }
    program.order = order;
}

/// The functions that `roots` are or can call, each after those that it calls, cycles apart.
fn callees_first(calls: &CallGraph, roots: &[FuncId]) -> Vec<FuncId> {
    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    // A stack of its own, because a chain of calls can be very long.
    let mut path: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
    while let Some((function, is_finished)) = path.pop() {
        if is_finished {
            order.push(function);
        } else if seen.insert(function) {
            path.push((function, true));
            path.extend(calls.callees(function).iter().rev().map(|&callee| (callee, false)));
        }
    }
    order
}
