//! Writes a second counter, such as the `k` of `to[k] = from[i]; k = k + 1`, in terms of the first.

use polyc_mir::{BinaryOp, Expr, ExprKind, Function, Local, Stmt, StmtKind, Value, walk};

use super::FastLoop;
use super::counted::Count;
use crate::Context;
use crate::alias::accesses;
use crate::edit::{Edit, assignment, declaration};
use crate::fold::offset;

/// `start` is the counter's first value, in its own type.
pub(super) fn follow_counter(
    fast: &mut FastLoop<'_>,
    count: &Count,
    start: Expr,
    context: &Context<'_>,
) {
    let Some(sign @ (1 | -1)) = fast.function[count.step].as_int() else { return };
    let effects = fast.effects(context);
    for &local in &effects.changed {
        let Some((at, step)) = sole_step(fast.function, &fast.body, local) else { continue };
        let (ty, span) = (fast.function[local].ty.scalar(), fast.span);
        let entry = fast.function.add_load(local);
        let entry = fast.keep(entry);
        let function = &mut *fast.function;
        let value_at = |function: &mut Function, moved: Expr| {
            let moved = function.with_int(BinaryOp::Mul, moved, step * sign);
            function.combine(BinaryOp::Add, entry, moved)
        };

        let [before, after] = [(); 2].map(|()| function.add_local(None, ty.into()));
        rename(function, &fast.body[..at], local, before);
        rename(function, &fast.body[at + 1..], local, after);
        let [now, start, distance] =
            [function.add_load(count.counter), start, count.distance].map(|value| {
                let value = function.duplicate(value);
                function.convert(value, ty)
            });
        let (moved, old) = (function.binary(BinaryOp::Sub, now, start), function.add_load(before));
        let stepped = declaration(after, function.with_int(BinaryOp::Add, old, step), span);
        // What follows a `break` sees the local as it is then.
        let kept = effects.breaks_out.then(|| assignment(local, function.add_load(after), span));
        fast.body.splice(at..=at, [stepped].into_iter().chain(kept));
        fast.body.insert(0, declaration(before, value_at(function, moved), span));
        fast.after.push(assignment(local, value_at(function, distance), span));
    }
}

/// Where each round adds a constant to a `local` that is an index, if nothing else changes it.
fn sole_step(function: &Function, body: &[Stmt], local: Local) -> Option<(usize, i128)> {
    let at = body.iter().position(|stmt| stmt.assigned() == Some(local))?;
    let StmtKind::Assign(_, Value::Expr(next)) = body[at].kind else { return None };
    let (old, step) = offset(function, next)?;
    let mut assignments = 0;
    walk(body, &mut |stmt| assignments += usize::from(stmt.assigned() == Some(local)));
    let is_index = |index| function.mentions(index, |other| other == local);
    (function[old].as_local() == Some(local)
        && assignments == 1
        && accesses(function, body).iter().any(|access| is_index(access.index)))
    .then_some((at, step))
}

fn rename(function: &mut Function, block: &[Stmt], old: Local, new: Local) {
    let mut reads = Vec::new();
    let mut note =
        |node: Expr| reads.extend((function[node].as_local() == Some(old)).then_some(node));
    walk(block, &mut |stmt| stmt.each_expr(|&expr| function.each_node(expr, &mut note)));
    reads.into_iter().for_each(|read| function[read].kind = ExprKind::Local(new));
}
