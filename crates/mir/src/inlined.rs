//! Where inlined code came from, so that a run-time error can name the calls that it stands in.

use std::num::NonZeroU32;
use std::ops::Index;

use polyc_diagnostics::Span;

use crate::{Function, Node, Stmt};

/// An [`InlinedCall`] of a [`Function`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InlinedId(NonZeroU32);

impl InlinedId {
    const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A call that the optimiser has replaced with its callee's code. MIR text does not keep it.
#[derive(Clone, Debug)]
pub struct InlinedCall {
    /// The callee's name, since the function itself may be gone.
    pub callee: Box<str>,
    /// Where the call was.
    pub site: Site,
    /// Whether only the callee's early exits were inlined. The one call among those statements is
    /// then this call, made after all, and not a further one.
    pub is_partial: bool,
}

/// A place in the source, as one copy of its code has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Site {
    /// The place.
    pub span: Span,
    /// The innermost inlined call that the copy stands in.
    pub inlined: Option<InlinedId>,
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Self { span, inlined: None }
    }
}

impl Stmt {
    /// Where a fault of the statement itself is reported, and in which calls.
    #[doc(hidden)]
    pub const fn fault_site(&self) -> Site {
        Site { span: self.site, inlined: self.inlined }
    }
}

impl Node {
    /// Where a fault of the operation is reported, and in which calls.
    #[doc(hidden)]
    pub const fn fault_site(&self) -> Site {
        Site { span: self.span, inlined: self.inlined }
    }
}

impl Function {
    /// Records that a call has been inlined.
    #[doc(hidden)]
    pub fn add_inlined(&mut self, call: InlinedCall) -> InlinedId {
        let id = InlinedId(NonZeroU32::MIN.saturating_add(self.inlined.len() as u32));
        self.inlined.push(call);
        id
    }

    /// Where the source has the call that a statement with this [`Stmt::fault_site`] makes.
    #[doc(hidden)]
    pub fn call_site(&self, site: Site) -> Site {
        match site.inlined.map(|id| &self[id]) {
            Some(call) if call.is_partial => call.site,
            _ => site,
        }
    }

    /// An inlined call and those that it stands in, innermost first.
    #[doc(hidden)]
    pub fn inlined_calls(&self, first: Option<InlinedId>) -> impl Iterator<Item = &InlinedCall> {
        let call = |id: Option<InlinedId>| id.map(|id| &self[id]);
        std::iter::successors(call(first), move |inner| call(inner.site.inlined))
    }

    /// Whether `id` is one of this function's, as a handle from another program need not be.
    pub(crate) fn has_inlined(&self, id: Option<InlinedId>) -> bool {
        id.is_none_or(|id| id.index() < self.inlined.len())
    }

    /// Whether each inlined call comes after the one that it stands in, so that none is in a cycle.
    pub(crate) fn has_ordered_inlined_calls(&self) -> bool {
        let mut calls = self.inlined.iter().enumerate();
        calls.all(|(index, call)| call.site.inlined.is_none_or(|outer| outer.index() < index))
    }
}

impl Index<InlinedId> for Function {
    type Output = InlinedCall;

    fn index(&self, id: InlinedId) -> &InlinedCall {
        &self.inlined[id.index()]
    }
}
