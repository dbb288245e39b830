//! Tests before a `while` whose indices move one way, as in a merge or a reversal: each index starts
//! inside its array, and its limit is inside too. `Ranges` makes the proofs from them.

use polyc_mir::{Expr, Scalar, StmtKind};

use super::FastLoop;
use crate::Context;
use crate::alias::accesses;
use crate::fold::offset;
use crate::trend::trends;

/// The body is the loop. Gives how many accesses the tests are for.
pub(super) fn require(fast: &mut FastLoop<'_>, context: &Context<'_>) -> usize {
    let StmtKind::While(condition, body) = &fast.body[0].kind else { return 0 };
    let (trends, effects) = (trends(fast.function, *condition, body), fast.effects(context));
    let mut tested = Vec::new();
    for access in accesses(fast.function, &fast.body) {
        let function = &*fast.function;
        let (moving, offset) = offset(function, access.index).unwrap_or((access.index, 0));
        let trend_of =
            |expr: Expr| trends.iter().find(|trend| function[expr].as_local() == Some(trend.local));
        let Some(trend) = trend_of(moving) else { continue };
        let only_nears = effects.is_invariant(function, trend.limit)
            || trend_of(trend.limit).is_some_and(|limit| limit.rises != trend.rises);
        let key = (access.array, trend.local, offset);
        if !only_nears
            || !effects.keeps_elements(access.array)
            || function.scalar(moving) == Scalar::U64
            || tested.contains(&key)
        {
            continue;
        }
        tested.push(key);
        let short = i128::from(!trend.includes_limit);
        if trend.rises {
            fast.require_at_least(moving, offset);
            fast.require_below_length(trend.limit, offset - short, access.array);
        } else {
            fast.require_at_least(trend.limit, offset + short);
            fast.require_below_length(moving, offset, access.array);
        }
    }
    tested.len()
}
