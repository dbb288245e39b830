//! Store-to-load forwarding across iterations, in a loop's fast copy. The element that one
//! iteration stores and the next one loads becomes a loop-carried local, so the load need not wait
//! for the store.
//!
//! ```text
//!                                  let last = sum[0]
//! for i = 1 until n {              for i = 1 until n {
//!     sum[i] = sum[i - 1] + x  =>      last = last + x
//! }                                    sum[i] = last
//!                                  }
//! ```

use polyc_mir::{Local, Scalar, StmtKind};

use super::version::FastLoop;
use crate::affine::Analysis;
use crate::alias::{Access, accesses};
use crate::edit::{Edit, assignment, declaration};
use crate::{Context, Pass};

/// `iteration` counts up by 1 from 0, and the loop runs at least once. Returns how many stores were
/// forwarded.
pub(super) fn run(fast: &mut FastLoop<'_>, iteration: Local, context: &mut Context<'_>) -> usize {
    let effects = fast.effects(context);
    let mut count = 0;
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
        let mut analysis = Analysis::from_zero(fast.function, &effects, &fast.body, iteration);
        let Some(slope) = analysis.of(index).map(|stored| stored.slope) else { continue };
        // A load whose index is one slope behind the store's reads what the previous iteration
        // stored.
        loads.retain(|load| {
            let behind = analysis.distance(load.index, index);
            !load.is_store() && behind.is_some_and(|behind| analysis.function.same(behind, slope))
        });
        let Some(first) = loads.first().and_then(|load| analysis.of(load.index)) else { continue };
        let first = analysis.initial_value(first);
        fast.require_no_overlap(array, stores.iter().copied());

        let function = &mut *fast.function;
        let span = fast.body[position].span;
        let carried = function.add_local(None, function[value].ty);
        fast.before.push(declaration(carried, function.proven_element(array, first), span));
        for load in loads.iter().filter_map(|access| access.load) {
            function.replace_with_local(load, carried);
        }
        fast.body[position].kind =
            StmtKind::Store { array, index, value: function.add_load(carried), mode };
        fast.body.insert(position, assignment(carried, value, span));
        context.fired(Pass::Carry);
        count += 1;
    }
    count
}
