//! In a loop's fast copy, hands the element that one round stores to the next round in a local, as
//! in `sum[i] = sum[i - 1] + x`. The next round then need not wait for the store to reach memory.

use polyc_mir::{Check, ExprKind, Local, Scalar, StmtKind};

use super::version::FastLoop;
use crate::affine::Analysis;
use crate::alias::{Access, accesses};
use crate::edit::{Edit, assignment, declaration};
use crate::{Context, Pass};

/// `round` counts up by 1 from 0, and the loop runs at least once. Gives how many it carried.
pub(super) fn run(fast: &mut FastLoop<'_>, round: Local, context: &mut Context<'_>) -> usize {
    // A break to a label inside the body could skip a store.
    if fast.body.iter().any(|stmt| stmt.blocks().next().is_some()) {
        return 0;
    }
    let (effects, mut count) = (fast.effects(context), 0);
    let mut stores = accesses(fast.function, &fast.body);
    stores.retain(Access::is_store);
    for position in (0..fast.body.len()).rev() {
        let StmtKind::Store { array, index, value, mode } = fast.body[position].kind else {
            continue;
        };
        if stores.iter().filter(|store| store.array == array).count() > 1
            || !fast.function[index].is_in_range_throughout
            || !effects.only_indexes(fast.function, array)
            || fast.function.scalar(value) == Scalar::Str
        {
            continue;
        }
        let mut loads = accesses(fast.function, &fast.body[..=position]);
        loads
            .retain(|load| load.array == array && fast.function[load.index].is_in_range_throughout);
        let mut analysis = Analysis::from_zero(fast.function, &effects, &fast.body, round);
        let Some(slope) = analysis.of(index).map(|stored| stored.slope) else { continue };
        // What is one slope behind the store is what the round before has stored.
        loads.retain(|load| {
            let behind = analysis.distance(load.index, index);
            !load.is_store() && behind.is_some_and(|behind| analysis.function.same(behind, slope))
        });
        let Some(first) = loads.first().and_then(|load| analysis.of(load.index)) else { continue };
        let first = analysis.settled(first);
        fast.require_apart(array, stores.iter().copied());

        let (function, span) = (&mut *fast.function, fast.body[position].span);
        let carried = function.add_local(None, function[value].ty);
        fast.before.push(declaration(carried, function.proven_element(array, first), span));
        for load in loads.iter().filter_map(|access| access.load) {
            (function[load].kind, function[load].check) = (ExprKind::Local(carried), Check::Normal);
        }
        fast.body[position].kind =
            StmtKind::Store { array, index, value: function.add_load(carried), mode };
        fast.body.insert(position, assignment(carried, value, span));
        context.fired(Pass::Carry);
        count += 1;
    }
    count
}
