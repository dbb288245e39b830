//! Partial inlining: of a function that is recursive or large, only the paths that return early,
//! such as a base case or a hit in a memo table. They then pay for no call, prologue or epilogue.
//!
//! ```text
//! fn ways(memo, n) {                          fn wrapper(memo, n) {
//!     if n < 0 { return 0 }                       block ^call {
//!     if memo[n] != 0 { return memo[n] }  =>          if n < 0 { return 0 }
//!     …                                               if memo[n] != 0 { return memo[n] }
//! }                                               }
//!                                                 return ways(memo, n)
//!                                             }
//! ```
//!
//! The function starts again from its top, so a path may reach the call only while it has changed
//! nothing.

use polyc_diagnostics::Span;
use polyc_mir::{Block, FuncId, Function, Label, Stmt, StmtKind, Value, walk};

use crate::Context;
use crate::edit::{Edit, break_to, labelled};
use crate::effects::Effects;

/// The most statements and operations that the early exits may have.
const MAX_SIZE: usize = 80;

/// A function that takes the early exits of `function` itself, and otherwise calls it.
pub(super) fn wrapper(function: &Function, id: FuncId, context: &Context<'_>) -> Option<Function> {
    let mut wrapper = function.clone();
    let call = wrapper.add_label();
    let mut trimmer = Trimmer { function, context, call, budget: MAX_SIZE };
    let mut exits = trimmer.block(&function.body, function.result.is_none());
    if !exits.iter().any(may_return) && !function.can_complete(&exits) {
        return None;
    }
    if function.result.is_none() {
        exits.push(Stmt::new(StmtKind::Return(None), function.end));
    }

    // These statements have no place of their own, and take that of the call which they replace.
    let span = Span::default();
    let arguments = function.params.iter().map(|&param| wrapper.add_load(param)).collect();
    let result = function.result.map(|ty| wrapper.add_local(None, ty));
    let mut full_call = match result {
        Some(result) => Stmt::new(StmtKind::Let(result, Value::Call(id, arguments)), span),
        None => Stmt::new(StmtKind::Discard(Value::Call(id, arguments)), span),
    };
    // A stack overflow is still reported at the function's first call of itself.
    let first_call = super::recursive_calls(function, id).first().copied();
    full_call.site = first_call.map_or(span, |call| call.site);
    let result = result.map(|result| wrapper.add_load(result));
    wrapper.body =
        vec![labelled(call, exits, span), full_call, Stmt::new(StmtKind::Return(result), span)];
    Some(wrapper)
}

fn may_return(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Return(_)) || stmt.blocks().flatten().any(may_return)
}

struct Trimmer<'a, 'c> {
    function: &'a Function,
    context: &'a Context<'c>,
    /// A `break` to this label makes the call.
    call: Label,
    budget: usize,
}

impl Trimmer<'_, '_> {
    /// `block`, cut short where it starts real work. `returns_after` says that its end is the
    /// function's.
    fn block(&mut self, block: &[Stmt], returns_after: bool) -> Block {
        let mut out = Block::new();
        for (position, stmt) in block.iter().enumerate() {
            let rest = &block[position..];
            if (returns_after || !self.function.can_complete(rest)) && self.is_cheap(rest) {
                out.extend_from_slice(rest);
                break;
            }
            let is_last = returns_after && rest.len() == 1;
            let Some(trimmed) = self.stmt(stmt, is_last) else {
                // What only leads up to the call is wasted.
                while out.pop_if(|stmt| !self.may_avoid_call(stmt)).is_some() {}
                out.push(break_to(self.call, stmt.span));
                break;
            };
            out.push(trimmed);
        }
        out
    }

    /// What is kept of `stmt`, unless every path through it needs the call.
    fn stmt(&mut self, stmt: &Stmt, returns_after: bool) -> Option<Stmt> {
        let function = self.function;
        let kind = match &stmt.kind {
            StmtKind::Let(local, Value::Expr(_)) | StmtKind::Assign(local, Value::Expr(_))
                if !function[*local].ty.is_managed() && !function.params.contains(local) =>
            {
                self.pay_for(stmt)?;
                stmt.kind.clone()
            }
            StmtKind::RequireLength(..) => {
                self.pay_for(stmt)?;
                stmt.kind.clone()
            }
            StmtKind::If(condition, then, otherwise) => {
                self.pay_for(stmt)?;
                let arms = [then, otherwise].map(|arm| self.block(arm, returns_after));
                if arms.iter().all(|arm| arm.first().is_some_and(|first| self.is_call(first))) {
                    return None;
                }
                let [then, otherwise] = arms;
                StmtKind::If(*condition, then, otherwise)
            }
            StmtKind::Block(label, body) => {
                StmtKind::Block(*label, self.block(body, returns_after))
            }
            StmtKind::Break(label) => StmtKind::Break(*label),
            _ => return None,
        };
        let mut trimmed = Stmt::new(kind, stmt.span);
        (trimmed.site, trimmed.inlined) = (stmt.site, stmt.inlined);
        Some(trimmed)
    }

    /// Takes the statement and its own expressions from the budget.
    fn pay_for(&mut self, stmt: &Stmt) -> Option<()> {
        let mut size = 1;
        stmt.each_expr(|&expr| self.function.each_node(expr, &mut |_| size += 1));
        self.budget = self.budget.checked_sub(size)?;
        Some(())
    }

    /// Whether a path that ends the function is worth keeping whole. If so, it is paid for.
    fn is_cheap(&mut self, rest: &[Stmt]) -> bool {
        if rest.len() > self.budget {
            return false;
        }
        let effects = Effects::of(self.function, rest, &self.context.resizing);
        let size = self.function.size(rest);
        if effects.has_call || effects.has_loop || effects.breaks_out || size > self.budget {
            return false;
        }
        self.budget -= size;
        true
    }

    fn is_call(&self, stmt: &Stmt) -> bool {
        matches!(stmt.kind, StmtKind::Break(label) if label == self.call)
    }

    fn may_avoid_call(&self, stmt: &Stmt) -> bool {
        let mut leaves = false;
        walk(std::slice::from_ref(stmt), &mut |stmt| {
            leaves |= stmt.is_jump() && !self.is_call(stmt);
        });
        leaves
    }
}
