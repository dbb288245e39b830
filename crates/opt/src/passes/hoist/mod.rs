//! Scalar promotion: keeps an array element with a loop-invariant index in a local. It is loaded
//! before the loop and, if the loop stores it, stored after. No other access in the loop may alias
//! it.
//!
//! ```text
//!                               let sum = c[i]
//! for k = 0 until n {           for k = 0 until n {
//!     c[i] = c[i] + a[k]    =>      sum = sum + a[k]
//! }                             }
//!                               c[i] = sum
//! ```

pub(crate) mod swept;

use polyc_diagnostics::Span;
use polyc_mir::{Block, Function, Scalar, Stmt, StmtKind, StoreMode, Value, walk_mut};

use super::version::FastLoop;
use crate::alias::{Access, accesses};
use crate::edit::{Edit, declaration};
use crate::effects::Effects;
use crate::{Context, Pass};

/// More would only be spilled.
const MAX_ELEMENTS: usize = 12;

/// Hoists each element that no other access to the same array conflicts with. Returns how many.
pub(super) fn run(fast: &mut FastLoop<'_>, context: &mut Context<'_>) -> usize {
    for hoisted in 0..MAX_ELEMENTS {
        // Hoisting one element can make another's index invariant.
        let effects = fast.effects(context);
        let all = accesses(fast.function, &fast.body);
        let found = all.iter().find_map(|&access| {
            let element = Element::of(fast.function, access, &all, &fast.body, &effects, context)?;
            element.conflicts.iter().all(|other| other.array != access.array).then_some(element)
        });
        let Some(element) = found else { return hoisted };
        let Access { array, index, .. } = element.access;
        fast.require_no_overlap(array, element.conflicts.iter().copied());
        let in_bounds = fast.function.bounds_test(array, index);
        fast.require(in_bounds);
        let (load, store) = element.promote(fast.function, &mut fast.body, fast.span);
        fast.before.push(load);
        if let Some(store) = store {
            fast.after.push(store);
        }
        context.fired(Pass::Hoist);
    }
    MAX_ELEMENTS
}

/// An element that may be hoisted, if none of its `conflicts` aliases it.
struct Element {
    access: Access,
    is_stored: bool,
    /// The other accesses that must not alias it: every store, and every load too if it is stored.
    conflicts: Vec<Access>,
}

impl Element {
    fn of(
        function: &Function,
        access: Access,
        all: &[Access],
        body: &[Stmt],
        effects: &Effects,
        context: &Context<'_>,
    ) -> Option<Self> {
        let array = access.array;
        if !effects.is_invariant(function, access.index)
            || !effects.never_shrinks(array)
            || !effects.only_indexes(function, array)
            || function[array].ty.scalar() == Scalar::Str
        {
            return None;
        }
        let is_own = |other: &Access| access.is_same_element(function, other);
        let is_stored = all.iter().any(|other| other.is_store() && is_own(other));
        let always_stores = |stmt: &Stmt| match stmt.kind {
            StmtKind::Store { array, index, .. } => is_own(&Access { array, index, load: None }),
            _ => false,
        };
        let may_add_store = context.is_library
            && function.params.contains(&array)
            && !body.iter().any(always_stores);
        if is_stored && (effects.returns || effects.breaks_out || may_add_store) {
            return None;
        }
        let conflicts =
            all.iter().filter(|other| !is_own(other) && (is_stored || other.is_store()));
        Some(Self { access, is_stored, conflicts: conflicts.copied().collect() })
    }

    /// Makes `body` use a local for the element. Returns the load that goes before the loop, and
    /// the store, if any, that goes after it.
    fn promote(
        &self,
        function: &mut Function,
        body: &mut Block,
        span: Span,
    ) -> (Stmt, Option<Stmt>) {
        let array = self.access.array;
        let own = Access { index: function.duplicate(self.access.index), ..self.access };
        function[own.index].is_in_range_throughout = false;
        let local = function.add_local(None, function[array].ty.scalar().into());
        for access in accesses(function, body) {
            if let Some(load) = access.load
                && own.is_same_element(function, &access)
            {
                function.replace_with_local(load, local);
            }
        }
        walk_mut(body, &mut |stmt| {
            if let StmtKind::Store { array, index, value, .. } = stmt.kind
                && own.is_same_element(function, &Access { array, index, load: None })
            {
                stmt.kind = StmtKind::Assign(local, Value::Expr(value));
            }
        });
        let load = declaration(local, function.proven_element(array, own.index), span);
        let value = function.add_load(local);
        let store = Stmt::new(
            StmtKind::Store { array, index: own.index, value, mode: StoreMode::Proven },
            span,
        );
        (load, self.is_stored.then_some(store))
    }
}
