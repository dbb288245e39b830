//! Writes a function's body in place of its calls, where the target cannot have the function.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, FuncId, Local, Scalar};
use rustc_hash::FxHashMap;

use super::Adapter;
use crate::Feature;
use crate::analysis::Calls;
use crate::report::{Change, Refusal};
use crate::tree::{self, Block, Expr, ExprKind, Function, Label, Stmt, StmtKind};

/// The most statements that writing bodies in place may add.
const MOST_STATEMENTS: usize = 50_000;

impl Adapter<'_, '_> {
    pub(super) fn inline_functions(&mut self) {
        if !self.has(Feature::Functions) {
            let used = Calls::new(&self.program).bottom_up(&[self.program.entry()]);
            for id in std::mem::replace(&mut self.program.order, used) {
                if !self.program.order.contains(&id) {
                    self.note(Change::Unused, self.program[id].span);
                }
            }
            return self.inline_all(
                |function| !function.is_entry,
                Change::Inlined,
                Refusal::Recursion,
            );
        }
        if !self.has(Feature::ArrayValues) {
            let returns_array =
                |function: &Function| function.result.is_some_and(|result| result.is_array());
            self.inline_all(returns_array, Change::InlinedResult, Refusal::ArrayResults);
        }
        if !self.has(Feature::CallsBelow) {
            self.break_cycles();
        }
    }

    pub(super) fn inline_helpers(&mut self) {
        if !self.has(Feature::Functions) {
            self.inline_all(|function| !function.is_entry, Change::Inlined, Refusal::Recursion);
        }
    }

    fn inline_all(
        &mut self,
        is_chosen: impl Fn(&Function) -> bool,
        change: Change,
        refusal: Refusal,
    ) {
        let chosen: Vec<_> =
            self.program.order.iter().copied().filter(|&id| is_chosen(&self.program[id])).collect();
        self.inline(&chosen, change, refusal);
    }

    /// Leaves no cycle of calls but that of a function which calls itself.
    fn break_cycles(&mut self) {
        while self.report.check().is_ok() {
            let calls = Calls::new(&self.program);
            let back_calls = calls.back_calls(&calls.bottom_up(&self.program.order));
            let Some(&(caller, callee)) =
                back_calls.iter().find(|(caller, callee)| caller != callee)
            else {
                return;
            };
            let chosen = if calls.callees(caller).contains(&caller) { callee } else { caller };
            self.inline(&[chosen], Change::InlinedCycle, Refusal::MutualRecursion);
        }
    }

    /// Takes the `chosen` functions out of the program, or refuses if they call one another in a cycle.
    pub(super) fn inline(&mut self, chosen: &[FuncId], change: Change, refusal: Refusal) {
        if chosen.is_empty() {
            return;
        }
        let calls = Calls::new(&self.program).only_of(chosen);
        let order = calls.bottom_up(&self.program.order);
        let cycles = calls.back_calls(&order);
        for &(caller, callee) in &cycles {
            tree::each_expr(&self.program[caller].body, &mut |expr| {
                if expr.as_call() == Some(callee) {
                    self.report.refuse(refusal.clone(), expr.span);
                }
            });
        }
        if !cycles.is_empty() {
            return;
        }
        self.summarise();
        let mut added = 0;
        for caller in order {
            self.edit_body(caller, |this, body| {
                tree::edit_exprs(body, &mut |expr| {
                    let Some(callee) =
                        expr.as_call().filter(|callee| calls.callees(caller).contains(callee))
                    else {
                        return;
                    };
                    if added > MOST_STATEMENTS {
                        return this.report.refuse(Refusal::TooLarge, Span::default());
                    }
                    tree::each_stmt(&this.program[callee].body, &mut |_| added += 1);
                    if this.program[callee].span != Span::default() {
                        this.note(change, expr.span);
                    }
                    *expr = this.body_in_place(callee, expr.take());
                });
                *body = this.sequenced(std::mem::take(body));
            });
        }
        self.program.order.retain(|id| !chosen.contains(id));
    }

    fn body_in_place(&mut self, callee: FuncId, call: Expr) -> Expr {
        let Function { params, mut body, .. } = self.program[callee].clone();
        let changed = self.effects.of_block(&body).writes;
        // The comments above the function go with its first copy.
        let (mut setup, mut copies) =
            (std::mem::take(&mut self.program[callee].heading), FxHashMap::default());
        setup.retain(|note| !note.is_blank());
        let mut constants = FxHashMap::default();
        for (param, argument) in params.into_iter().zip(call.operands) {
            let is_shared = argument.ty.is_array() || !changed.contains(&param);
            let copy = argument.as_variable().filter(|_| is_shared).unwrap_or_else(|| {
                let copy = self.program.add(self.program[param].clone());
                match is_shared && argument.is_constant() && self.program[param].is_invented {
                    true => _ = constants.insert(copy, argument),
                    false => setup.push(StmtKind::Declare(copy, Some(argument)).at(call.span)),
                }
                copy
            });
            copies.insert(param, copy);
        }
        let copy = &mut |own| {
            *copies.entry(own).or_insert_with(|| self.program.add(self.program[own].clone()))
        };
        body.iter_mut().for_each(|stmt| stmt.rename(copy));
        fill_in(&mut body, &constants);
        // A helper's statements stand for the expression that needed it.
        tree::edit_stmts(&mut body, &mut |stmt| {
            stmt.span = if stmt.span == Span::default() { call.span } else { stmt.span }
        });
        let value = self.without_returns(callee, body, call.span, &mut setup);
        Expr::after(setup, value).at(call.span)
    }

    /// Adds a body to `out` with its returns turned into stores and breaks, and gives its value.
    fn without_returns(
        &mut self,
        callee: FuncId,
        mut body: Block,
        span: Span,
        out: &mut Block,
    ) -> Expr {
        let last = body
            .iter()
            .rposition(|stmt| !stmt.is_note())
            .filter(|&last| matches!(body[last].kind, StmtKind::Return(_)));
        let mut early = Vec::new();
        tree::each_stmt(&body[..last.unwrap_or(body.len())], &mut |stmt| {
            if let StmtKind::Return(value) = &stmt.kind {
                early.push(value.as_ref().and_then(Expr::as_int));
            }
        });
        let take_last = |body: &mut Block| {
            last.and_then(|last| body.remove(last).exprs_mut().pop().map(Expr::take))
        };
        if early.is_empty() {
            let mut value = take_last(&mut body).unwrap_or(Expr::truth(false));
            // An array is returned as a copy, which matters if the caller has it too.
            if value.ty.is_array()
                && value
                    .as_variable()
                    .is_some_and(|array| body.iter().all(|stmt| stmt.declared() != Some(array)))
            {
                self.spill("copy", &mut value, &mut body);
            }
            out.extend(body);
            return value;
        }
        let Function { ref name, result, .. } = self.program[callee];
        let name = name.clone();
        if result.is_some_and(|result| result.is_array()) {
            // The first of several arrays would fix the length of the variable that holds them.
            return self.one_of_several_arrays(callee, body, span, out);
        }
        let result = result.map(|ty| self.program.invent(&name, ty));
        // A search that answers `true` or `false` needs no flag but its answer.
        let fallback = last.and_then(|last| {
            body[last].exprs().first().filter(|value| value.ty == Scalar::Bool)?.as_int()
        });
        let label = match result
            .zip(fallback)
            .filter(|&(_, fallback)| early.iter().all(|&value| value == Some(1 - fallback)))
        {
            Some((flag, fallback)) => Label { flag, set_to: Some(fallback == 0) },
            None => Label { flag: self.program.invent("done", Scalar::Bool), set_to: None },
        };
        let first = label.set_to.and_then(|_| take_last(&mut body));
        out.extend(result.map(|result| StmtKind::Declare(result, first).at(span)));
        let result = result.map(|result| self.program.load(result));
        out.push(leaving_by_breaks(body, label, span, |value, at| {
            result.clone().zip(value).map(|(result, value)| StmtKind::Assign(result, value).at(at))
        }));
        result.unwrap_or(Expr::truth(false))
    }

    /// The result is kept in an array that takes the length of whatever is stored in it.
    fn one_of_several_arrays(
        &mut self,
        callee: FuncId,
        body: Block,
        span: Span,
        out: &mut Block,
    ) -> Expr {
        let Function { name, result, .. } = self.program[callee].clone();
        let ty = result.unwrap_or(Scalar::Bool.into());
        let (result, flag) =
            (self.program.invent(&name, ty), self.program.invent("done", Scalar::Bool));
        out.push(StmtKind::Declare(result, Some(Expr::new(ExprKind::List, ty, []))).at(span));
        out.push(leaving_by_breaks(body, Label { flag, set_to: None }, span, |value, at| {
            Some(
                StmtKind::Assign(Expr::variable(result, ty), value?)
                    .at(at)
                    .in_form(tree::Form::Resizing),
            )
        }));
        Expr::variable(result, ty)
    }
}

/// Writes a helper's constant arguments in its body, with `3` for a `width - 1` that has become `4 - 1`.
fn fill_in(body: &mut Block, constants: &FxHashMap<Local, Expr>) {
    let constant = |expr: &Expr| constants.get(&expr.as_variable()?).cloned();
    tree::edit_exprs(body, &mut |expr| {
        if let Some(less) = expr.right_constant(BinaryOp::Sub)
            && let Some(value) = constant(&expr.operands[0])
        {
            *expr = value.plus(-less);
        }
    });
    tree::substitute(body, constants);
}

/// A body in which each return is what `store` makes of its value, and then a break.
fn leaving_by_breaks(
    mut body: Block,
    label: Label,
    span: Span,
    store: impl Fn(Option<Expr>, Span) -> Option<Stmt>,
) -> Stmt {
    tree::rewrite(&mut body, &mut |stmt, out| match stmt.kind {
        StmtKind::Return(value) => out.extend(
            store(value, stmt.span).into_iter().chain([StmtKind::Break(label).at(stmt.span)]),
        ),
        _ => out.push(stmt),
    });
    StmtKind::Labelled(label, body).at(span)
}
