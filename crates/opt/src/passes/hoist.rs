//! In a loop's fast copy, keeps an element whose index never changes in a local: it is loaded
//! before the loop and, if the loop stores it, stored after.
//!
//! Nothing else in the loop may reach that element. Where two parameters could be one array, the
//! fast copy tests that they are not.

use polyc_mir::{
    Check, Expr, ExprKind, Local, Scalar, Stmt, StmtKind, StoreMode, Value, walk, walk_mut,
};

use super::version::FastLoop;
use crate::edit::Edit;
use crate::effects::Effects;
use crate::{Context, Pass};

/// More would only be spilled.
const MOST_ELEMENTS: usize = 12;

/// Gives how many elements it hoisted.
pub(super) fn run(fast: &mut FastLoop<'_>, context: &mut Context<'_>) -> usize {
    let mut distinct = Vec::new();
    for hoisted in 0..MOST_ELEMENTS {
        // Hoisting one element can make another's index invariant.
        let (effects, accesses) = (fast.effects(context), accesses(fast));
        let Some(&(array, index)) = accesses.iter().find(|&&access| {
            is_hoistable(fast, &effects, &accesses, access)
                && !(context.is_library && may_add_store(fast, &effects, access.0))
        }) else {
            return hoisted;
        };
        let is_stored = effects.stored.contains(&array);
        let rivals: Vec<_> = fast.function.aliases(array).skip(1).collect();
        for rival in rivals {
            let conflicts = effects.stored.contains(&rival)
                || is_stored && accesses.iter().any(|&(other, _)| other == rival);
            if conflicts && !distinct.contains(&(array, rival)) {
                distinct.extend([(array, rival), (rival, array)]);
                fast.require_apart(array, rival);
            }
        }
        promote(fast, array, index, is_stored);
        context.fired(Pass::Hoist);
    }
    MOST_ELEMENTS
}

/// The array and the index of every load and store in the body.
fn accesses(fast: &FastLoop<'_>) -> Vec<(Local, Expr)> {
    let mut found = Vec::new();
    walk(&fast.body, &mut |stmt| {
        if let StmtKind::Store { array, index, .. } = stmt.kind {
            found.push((array, index));
        }
        found
            .extend(loads(fast.function, stmt).into_iter().map(|(_, array, index)| (array, index)));
    });
    found
}

fn loads(function: &polyc_mir::Function, stmt: &Stmt) -> Vec<(Expr, Local, Expr)> {
    let mut found = Vec::new();
    stmt.each_expr(|&expr| {
        function.each_node(expr, &mut |node| {
            if let ExprKind::Index(array, index) = function[node].kind {
                found.push((node, array, index));
            }
        });
    });
    found
}

fn is_hoistable(
    fast: &FastLoop<'_>,
    effects: &Effects,
    accesses: &[(Local, Expr)],
    (array, index): (Local, Expr),
) -> bool {
    let function = &*fast.function;
    let is_outer = !effects.varies(array) || effects.changed.contains(&array);
    let is_used_whole = function.aliases(array).any(|alias| effects.used_whole.contains(&alias));
    if !is_outer
        || is_used_whole
        || function[array].ty.scalar() == Scalar::Str
        || !effects.is_invariant(function, index)
    {
        return false;
    }
    let is_alone =
        || accesses.iter().all(|&(other, at)| other != array || function.same(at, index));
    !effects.stored.contains(&array) || is_alone() && !effects.returns && !effects.breaks_out
}

/// Whether the store after the loop could be to a parameter's element that no round stores to.
fn may_add_store(fast: &FastLoop<'_>, effects: &Effects, array: Local) -> bool {
    let stores =
        |stmt: &Stmt| matches!(stmt.kind, StmtKind::Store { array: to, .. } if to == array);
    fast.function.params.contains(&array)
        && effects.stored.contains(&array)
        && !fast.body.iter().any(stores)
}

fn promote(fast: &mut FastLoop<'_>, array: Local, index: Expr, is_stored: bool) {
    let (ty, index) = (fast.function[array].ty.scalar(), fast.function.duplicate(index));
    let [tested, loaded, stored] = [(); 3].map(|()| fast.function.duplicate(index));
    let position = fast.function.convert(tested, Scalar::I64);
    fast.require_index(array, position);
    let (element, load) = (
        fast.function.add_local(None, ty.into()),
        fast.function.build(ExprKind::Index(array, loaded), ty),
    );
    fast.function[load].check = Check::Proven;
    fast.before.push(Stmt::new(StmtKind::Let(element, Value::Expr(load)), fast.span));

    let function = &mut *fast.function;
    walk_mut(&mut fast.body, &mut |stmt| {
        for (load, other, at) in loads(function, stmt) {
            if other == array && function.same(at, index) {
                (function[load].kind, function[load].check) =
                    (ExprKind::Local(element), Check::Normal);
            }
        }
        if let StmtKind::Store { array: other, value, .. } = stmt.kind
            && other == array
        {
            stmt.kind = StmtKind::Assign(element, Value::Expr(value));
        }
    });
    if is_stored {
        let value = function.add_load(element);
        fast.after.push(Stmt::new(
            StmtKind::Store { array, index: stored, value, mode: StoreMode::Proven },
            fast.span,
        ));
    }
}
