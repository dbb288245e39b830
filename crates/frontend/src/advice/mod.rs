//! Advice that needs the whole of a valid program. The checker gives advice on single constructs.

mod zeros;

use polyc_diagnostics::Diagnostic;
use polyc_mir::{
    CallGraph, Check, Desugaring, Expr, FuncId, Function, Local, Program, Stmt, StmtKind, Value,
    walk,
};

use crate::Lexicon;
use crate::messages::advice as say;
use crate::view::SourceView;

pub(crate) fn on_program(
    program: &Program,
    view: SourceView<'_>,
    advise: &mut impl FnMut(Diagnostic),
) {
    let lexicon = view.lexicon;
    let mut dropped = Vec::new();
    let mut is_result_used = vec![false; program.functions.len()];
    for function in &program.functions {
        walk(&function.body, &mut |stmt| match (&stmt.kind, stmt.value()) {
            (StmtKind::While(condition, body), _) => {
                if let Some(advice) = endless_loop(function, stmt, *condition, body) {
                    advise(advice);
                }
            }
            (StmtKind::Discard(_), Some(&Value::Call(callee, _))) => dropped.push((callee, stmt)),
            (_, Some(&Value::Call(callee, _))) => is_result_used[callee.index()] = true,
            _ => {}
        });
        zeros::on_function(function, view, advise);
    }
    for (id, function) in program.iter().filter(|&(id, _)| Some(id) != program.entry) {
        // If a function is called only for its effects, its needless result is a matter of style.
        if let Some(result) = function.result
            && never_returns(function)
            && (is_result_used[id.index()] || !has_effect(function))
        {
            advise(say::no_return(function, result, lexicon));
        }
    }
    idle_calls(program, dropped, advise);
    if let Some(advice) = idle_program(program, lexicon) {
        advise(advice);
    }
}

/// A program with no statement, or that calls none of its functions.
fn idle_program(program: &Program, lexicon: &Lexicon) -> Option<Diagnostic> {
    let entry = &program[program.entry?];
    let other = program.functions.iter().find(|&function| !std::ptr::eq(function, entry));
    let is_empty = entry.body.iter().all(|stmt| stmt.is(Desugaring::ImplicitReturn));
    let is_idle = is_empty || other.is_some() && !is_observable(entry);
    is_idle.then(|| say::does_nothing(entry, other, lexicon))
}

/// Whether a program's entry has an effect, calls a function or gives an exit status.
fn is_observable(entry: &Function) -> bool {
    any(&entry.body, &|stmt| match stmt.kind {
        StmtKind::Return(Some(status)) => entry[status].as_int() != Some(0),
        _ => is_effect(entry, stmt) || matches!(stmt.value(), Some(Value::Call(..))),
    })
}

/// Advises on each call whose result, if it has one, is `dropped`, and that does nothing else.
fn idle_calls(
    program: &Program,
    mut dropped: Vec<(FuncId, &Stmt)>,
    advise: &mut impl FnMut(Diagnostic),
) {
    if dropped.is_empty() {
        return;
    }
    // A function with no result and no effect may be a stub, or be there to stop the program.
    let is_needed = |function: &Function| {
        has_effect(function)
            || function.result.is_none() && (function.body.is_empty() || may_stop(function))
    };
    let is_needed: Vec<bool> = program.functions.iter().map(is_needed).collect();
    dropped.retain(|(callee, _)| !is_needed[callee.index()]);
    if dropped.is_empty() {
        return;
    }
    let reaches_needed = CallGraph::new(program).reaches(|id| is_needed[id.index()]);
    for (callee, call) in dropped {
        if !reaches_needed[callee.index()] {
            advise(say::idle_call(call, &program[callee]));
        }
    }
}

/// Advice on a loop whose body neither returns nor changes anything that its condition reads.
fn endless_loop(
    function: &Function,
    stmt: &Stmt,
    condition: Expr,
    body: &[Stmt],
) -> Option<Diagnostic> {
    let test = if stmt.is(Desugaring::EndlessLoop) {
        body.iter().find(|stmt| stmt.is(Desugaring::LoopExit))?
    } else {
        stmt
    };
    let condition = if let StmtKind::If(exit, ..) = test.kind { exit } else { condition };
    let mut read: Vec<Local> = Vec::new();
    function.each_node(condition, &mut |node| {
        function[node].kind.each_local(|&local| read.push(local))
    });
    let may_end = |stmt: &Stmt| {
        let mut changes =
            stmt.assigned().or(stmt.declared()).is_some_and(|local| read.contains(&local));
        each_changed_array(function, stmt, |array| {
            changes |= function.aliases(array).any(|alias| read.contains(&alias))
        });
        changes || matches!(stmt.kind, StmtKind::Return(_))
    };
    if read.is_empty() || any(body, &may_end) {
        return None;
    }
    let names: Vec<&str> =
        read.iter().filter_map(|&local| function[local].name.as_deref()).collect();
    let shadows = |stmt: &&Stmt| {
        stmt.declared()
            .and_then(|local| function[local].name.as_deref())
            .is_some_and(|name| names.contains(&name))
    };
    let shadow = body.iter().find(shadows).map(|stmt| stmt.span);
    (!names.is_empty()).then(|| say::endless_loop(test.span, &names, shadow))
}

/// Visits the arrays whose elements `stmt` may change.
fn each_changed_array(function: &Function, stmt: &Stmt, mut visit: impl FnMut(Local)) {
    match (&stmt.kind, stmt.value()) {
        (StmtKind::Store { array, .. } | StmtKind::CopyInto { target: array, .. }, _) => {
            visit(*array)
        }
        (StmtKind::Assign(array, _), _) if function[*array].ty.is_array() => visit(*array),
        _ => {}
    }
    if let Some(Value::Call(_, arguments)) = stmt.value() {
        for &argument in arguments {
            let node = &function[argument];
            if node.ty.is_array()
                && let Some(array) = node.as_local()
            {
                visit(array);
            }
        }
    }
}

/// Whether a statement prints, reads, or may change an array of the function's caller.
fn is_effect(function: &Function, stmt: &Stmt) -> bool {
    let mut changes_parameter = false;
    each_changed_array(function, stmt, |array| {
        changes_parameter |= function.params.contains(&array)
    });
    changes_parameter
        || matches!(stmt.kind, StmtKind::Print(_))
        || matches!(stmt.value(), Some(Value::Read(..)))
}

fn has_effect(function: &Function) -> bool {
    any(&function.body, &|stmt| is_effect(function, stmt))
}

/// Whether a function seems to fail or to wait on purpose: no language here has an `exit`.
fn may_stop(function: &Function) -> bool {
    any(&function.body, &|stmt| {
        let mut can_fail = matches!(stmt.kind, StmtKind::While(..) | StmtKind::Store { .. });
        stmt.each_expr(|&expr| {
            can_fail |= function.any_node(expr, &mut |node| {
                function[node].check != Check::Overflow && function.is_checked(node)
            })
        });
        can_fail
    })
}

/// Whether a function can run off its end, and has no `return` in its source.
fn never_returns(function: &Function) -> bool {
    let is_written = |stmt: &Stmt| {
        matches!(stmt.kind, StmtKind::Return(_)) && !stmt.is(Desugaring::ImplicitReturn)
    };
    function.body.last().is_some_and(|last| last.is(Desugaring::ImplicitReturn))
        && !any(&function.body, &is_written)
}

/// Whether a statement at any depth passes `test`. It searches backwards, since a loop's increment
/// is usually last.
fn any(block: &[Stmt], test: &impl Fn(&Stmt) -> bool) -> bool {
    block.iter().rev().any(|stmt| test(stmt) || stmt.blocks().any(|inner| any(inner, test)))
}
