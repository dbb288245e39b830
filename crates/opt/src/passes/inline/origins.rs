//! Records which call each inlined statement and expression came from.

use polyc_mir::{Function, InlinedCall, InlinedId, Site, Stmt, walk_mut};
use rustc_hash::FxHashMap;

use super::Callee;

/// Marks `copy`, and the expressions of `function` from `first_expr` on, as inlined at `call`.
pub(super) fn record(
    function: &mut Function,
    callee: Callee<'_>,
    call: &Stmt,
    copy: &mut [Stmt],
    first_expr: usize,
) {
    let root = function.add_inlined(InlinedCall {
        callee: callee.body.name.clone(),
        site: function.call_site(call.fault_site()),
        is_partial: callee.is_partial,
    });
    let mut origins = Origins { callee: callee.body, root, copies: FxHashMap::default() };
    walk_mut(copy, &mut |stmt| stmt.inlined = Some(origins.copy(function, stmt.inlined)));
    for index in first_expr..function.exprs.len() {
        function.exprs[index].inlined = Some(origins.copy(function, function.exprs[index].inlined));
    }
}

/// How many inlined calls stand one in another in `function`, at the most.
pub(super) fn depth(function: &Function) -> usize {
    let depth_of = |call: &InlinedCall| 1 + function.inlined_calls(call.site.inlined).count();
    function.inlined.iter().map(depth_of).max().unwrap_or(0)
}

struct Origins<'a> {
    callee: &'a Function,
    /// The call that is being inlined.
    root: InlinedId,
    /// The caller's copy of each call that had been inlined into the callee.
    copies: FxHashMap<InlinedId, InlinedId>,
}

impl Origins<'_> {
    /// The call in `function` that stands for the callee's `original`. Only calls that still have
    /// code are copied, or their number could double at each level.
    fn copy(&mut self, function: &mut Function, original: Option<InlinedId>) -> InlinedId {
        let Some(original) = original else { return self.root };
        if let Some(&copy) = self.copies.get(&original) {
            return copy;
        }
        let call = self.callee[original].clone();
        let site = Site { inlined: Some(self.copy(function, call.site.inlined)), ..call.site };
        let copy = function.add_inlined(InlinedCall { site, ..call });
        self.copies.insert(original, copy);
        copy
    }
}
