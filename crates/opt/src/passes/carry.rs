//! In a loop's fast copy, hands the element that one round stores to the next round in a local, as
//! in `sum[i] = sum[i - 1] + x`. The next round then need not wait for the store to reach memory.

use polyc_mir::{
    BinaryOp, Check, Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, StoreMode, Value,
    walk,
};

use super::version::FastLoop;
use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::fold::offset;
use crate::{Context, Pass};

/// `round` counts up by 1 from 0, and the loop runs at least once.
pub(super) fn run(fast: &mut FastLoop<'_>, round: Local, context: &mut Context<'_>) {
    let effects = fast.effects(context);
    for position in (0..fast.body.len()).rev() {
        let StmtKind::Store { array, index, value, mode: StoreMode::Proven } =
            fast.body[position].kind
        else {
            continue;
        };
        let is_only_store = effects.stored.iter().filter(|&&stored| stored == array).count() == 1;
        let is_private =
            fast.function.aliases(array).all(|alias| !effects.used_whole.contains(&alias));
        // A break to a label inside the body could skip the store.
        let is_straight = fast.body.iter().all(|stmt| stmt.blocks().next().is_none());
        if !is_only_store
            || !is_private
            || !is_straight
            || fast.function.scalar(value) == Scalar::Str
        {
            continue;
        }
        let loads =
            previous_elements(fast.function, &fast.body[..=position], (array, index), round);
        let Some(&first) = loads.first() else { continue };
        for rival in fast
            .function
            .aliases(array)
            .skip(1)
            .filter(|rival| effects.stored.contains(rival))
            .collect::<Vec<_>>()
        {
            fast.require_apart(array, rival);
        }

        let (function, span) = (&mut *fast.function, fast.body[position].span);
        let mut copier = Copier::default();
        copier.substitute(round, function.add_int(Scalar::I64, 0));
        let (carried, initial) =
            (function.add_local(None, function[value].ty), copier.expr(function, first));
        fast.before.push(Stmt::new(StmtKind::Let(carried, Value::Expr(initial)), span));
        for load in loads {
            (function[load].kind, function[load].check) = (ExprKind::Local(carried), Check::Normal);
        }
        fast.body[position].kind = StmtKind::Store {
            array,
            index,
            value: function.add_load(carried),
            mode: StoreMode::Proven,
        };
        fast.body.insert(position, assignment(carried, value, span));
        context.fired(Pass::Carry);
    }
}

/// The loads in `block` of the element before `index`, if that goes up by 1 each round.
fn previous_elements(
    function: &Function,
    block: &[Stmt],
    (array, index): (Local, Expr),
    round: Local,
) -> Vec<Expr> {
    let split = |index| offset(function, index).unwrap_or((index, 0));
    let ((base, stored_at), mut loads) = (split(index), Vec::new());
    let is_round = |expr: Expr| function[expr].as_local() == Some(round);
    let goes_up = is_round(base)
        || matches!(function[base].kind, ExprKind::Binary(BinaryOp::Add, _, moving) if is_round(moving));
    let mut look = |node: Expr| {
        if let ExprKind::Index(read, at) = function[node].kind
            && goes_up
            && read == array
            && function.same(split(at).0, base)
            && split(at).1 == stored_at - 1
        {
            loads.push(node);
        }
    };
    walk(block, &mut |stmt| stmt.each_expr(|&expr| function.each_node(expr, &mut look)));
    loads
}
