//! Induction variable substitution: rewrites a second induction variable in terms of the counter,
//! so that the indices that use it become affine.
//!
//! ```text
//! for i = 0 until n {           for i = 0 until n {
//!     to[k] = from[i]       =>      to[k0 + i] = from[i]
//!     k = k + 1                 }
//! }                             k = k0 + n
//! ```

use polyc_mir::{BinaryOp, Expr, ExprKind, Function, Local, Stmt, StmtKind, Value, walk};

use super::FastLoop;
use super::counted::Count;
use crate::Context;
use crate::alias::accesses;
use crate::edit::{Edit, assignment, declaration};
use crate::fold::offset;

/// `start` is the counter's first value, in its own type.
pub(super) fn substitute(
    fast: &mut FastLoop<'_>,
    count: &Count,
    start: Expr,
    context: &Context<'_>,
) {
    let Some(sign @ (1 | -1)) = fast.function[count.step].as_int() else { return };
    let effects = fast.effects(context);
    for &local in &effects.changed {
        let Some((at, step)) = only_increment(fast.function, &fast.body, local) else { continue };
        let ty = fast.function[local].ty.scalar();
        let span = fast.body[at].span;
        let entry = fast.function.add_load(local);
        let entry = fast.precompute(entry);
        let function = &mut *fast.function;
        let value_at = |function: &mut Function, moved: Expr| {
            let moved = function.with_int(BinaryOp::Mul, moved, step * sign);
            function.combine(BinaryOp::Add, entry, moved)
        };

        // The variable's values before and after its increment.
        let before = function.add_local(None, ty.into());
        let after = function.add_local(None, ty.into());
        rename(function, &fast.body[..at], local, before);
        rename(function, &fast.body[at + 1..], local, after);
        let in_own_type = |function: &mut Function, value: Expr| {
            let copy = function.duplicate(value);
            function.convert(copy, ty)
        };
        let counter = function.add_load(count.counter);
        let counter = function.convert(counter, ty);
        let start = in_own_type(function, start);
        let distance = in_own_type(function, count.distance);
        let moved = function.binary(BinaryOp::Sub, counter, start);
        let old = function.add_load(before);
        fast.body[at] = declaration(after, function.with_int(BinaryOp::Add, old, step), span);
        // The code after a `break` reads the variable, so it must be kept up to date.
        if effects.breaks_out {
            fast.body.insert(at + 1, assignment(local, function.add_load(after), span));
        }
        fast.body.insert(0, declaration(before, value_at(function, moved), span));
        fast.after.push(assignment(local, value_at(function, distance), span));
    }
}

/// The position in `body` of `local = local + constant`, and the constant, if nothing else assigns
/// `local` and an index uses it.
fn only_increment(function: &Function, body: &[Stmt], local: Local) -> Option<(usize, i128)> {
    let at = body.iter().position(|stmt| stmt.assigned() == Some(local))?;
    let StmtKind::Assign(_, Value::Expr(next)) = body[at].kind else { return None };
    let (old, step) = offset(function, next)?;
    let mut assignments = 0;
    walk(body, &mut |stmt| assignments += usize::from(stmt.assigned() == Some(local)));
    let is_index = |index| function.mentions(index, |other| other == local);
    let is_used_as_index = accesses(function, body).iter().any(|access| is_index(access.index));
    let is_increment = function[old].as_local() == Some(local);
    (is_increment && assignments == 1 && is_used_as_index).then_some((at, step))
}

fn rename(function: &mut Function, block: &[Stmt], old: Local, new: Local) {
    let mut reads = Vec::new();
    let mut note = |node: Expr| {
        if function[node].as_local() == Some(old) {
            reads.push(node);
        }
    };
    walk(block, &mut |stmt| stmt.each_expr(|&expr| function.each_node(expr, &mut note)));
    for read in reads {
        function[read].kind = ExprKind::Local(new);
    }
}
