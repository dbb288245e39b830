//! Advice on variables that still hold the zero that they started with, where that cannot be meant.
//! A counter or a sum that relies on its zero is changed by adding to it, and gets none.

use polyc_diagnostics::{Diagnostic, Span};
use polyc_mir::BinaryOp::{Add, Div, Eq, Mul, Ne, Rem, Sub};
use polyc_mir::{Desugaring, Expr, ExprKind, Function, Local, Range, Stmt, StmtKind, Value, walk};
use rustc_hash::FxHashMap;

use crate::messages::zeros as say;
use crate::view::SourceView;

pub(super) fn on_function(
    function: &Function,
    view: SourceView<'_>,
    advise: &mut impl FnMut(Diagnostic),
) {
    let mut zeros =
        Zeros { function, view, lives: Vec::new(), early: Vec::new(), kept: FxHashMap::default() };
    zeros.follow(&function.body, false);
    for (index, life) in zeros.lives.iter().enumerate() {
        let local = Local::new(index);
        if let Some(Life { zero, product: Some(product), has_other_change: false, .. }) = life {
            advise(zeros.product_advice(local, zero, product));
        }
    }
    for &stmt in &zeros.early {
        if let Some(advice) = zeros.computed_early(stmt) {
            advise(advice);
        }
    }
    if (0..zeros.lives.len()).any(|index| zeros.is_unset(Local::new(index))) {
        zeros.unset_uses(advise);
    }
}

/// What happens to a number that is declared as zero.
#[derive(Clone, Copy)]
struct Life<'p> {
    declaration: &'p Stmt,
    /// The last statement that sets it to zero before it is multiplied.
    zero: &'p Stmt,
    first_change: Option<&'p Stmt>,
    /// The first statement that multiplies it.
    product: Option<&'p Stmt>,
    /// Whether it is ever given a value that may not be zero.
    has_other_change: bool,
}

struct Zeros<'p> {
    function: &'p Function,
    view: SourceView<'p>,
    /// By local.
    lives: Vec<Option<Life<'p>>>,
    /// The statements outside loops that compute from a number which has not yet been changed.
    early: Vec<&'p Stmt>,
    /// The value of each temporary, such as the one that holds an array's length.
    kept: FxHashMap<Local, Expr>,
}

impl<'p> Zeros<'p> {
    fn follow(&mut self, block: &'p [Stmt], is_in_loop: bool) {
        for stmt in block {
            if let StmtKind::Let(local, Value::Expr(value)) = stmt.kind
                && self.is_zero(value)
                && self.function[local].name.is_some()
            {
                self.lives.resize(self.lives.len().max(local.index() + 1), None);
                self.lives[local.index()] = Some(Life {
                    declaration: stmt,
                    zero: stmt,
                    first_change: None,
                    product: None,
                    has_other_change: false,
                });
            } else if let StmtKind::Let(local, Value::Expr(value)) = stmt.kind
                && self.function[local].name.is_none()
            {
                self.kept.insert(local, value);
            } else if !self.lives.is_empty() {
                if !is_in_loop
                    && self.is_computation(stmt)
                    && !self.operands(stmt, |life| life.first_change.is_none()).is_empty()
                {
                    self.early.push(stmt);
                }
                self.note_change(stmt, is_in_loop);
            }
            for inner in stmt.blocks() {
                self.follow(inner, is_in_loop || stmt.is_loop());
            }
        }
    }

    fn note_change(&mut self, stmt: &'p Stmt, is_in_loop: bool) {
        let Some(local) = stmt.assigned() else { return };
        let Some(mut life) = self.life(local).filter(|life| !life.has_other_change) else { return };
        life.first_change.get_or_insert(stmt);
        match stmt.value() {
            Some(&Value::Expr(value)) if self.is_zero(value) && life.product.is_none() => {
                life.zero = stmt
            }
            // Outside a loop, `z = z * -1.0` is how to get a negative zero.
            Some(&Value::Expr(value))
                if self.is_multiple_of(value, local)
                    && (is_in_loop || self.names_in(value).len() > 1) =>
            {
                life.product.get_or_insert(stmt);
            }
            _ => life.has_other_change = true,
        }
        self.lives[local.index()] = Some(life);
    }

    fn product_advice(&self, local: Local, zero: &Stmt, product: &Stmt) -> Diagnostic {
        let start = self.place_of(local, zero);
        let one = self.view.edit_for_one(start, self.function[local].ty.scalar());
        say::product_from_zero(self.view.source.slice(start), start, product.span, one)
    }

    /// Advice on a result that is used after its operands have got their values, and never changes.
    fn computed_early(&self, stmt: &Stmt) -> Option<Diagnostic> {
        let result = stmt.assigned().or(stmt.declared())?;
        let is_given_later = |life: Life<'_>| {
            let Some(change) = life.first_change else { return false };
            change.span.start >= stmt.span.end
                && match change.value() {
                    Some(Value::Read(..)) => true,
                    Some(&Value::Expr(value)) => {
                        life.declaration.is(Desugaring::DefaultValue)
                            && self.function[value].is_constant()
                    }
                    _ => false,
                }
        };
        let operands = self.operands(stmt, is_given_later);
        let changes = operands.iter().filter_map(|&operand| self.life(operand)?.first_change);
        let last_change = changes.max_by_key(|change| change.span)?;
        let mut is_used = false;
        let mut is_changed = false;
        walk(&self.function.body, &mut |later| {
            is_changed |= later.span.start >= stmt.span.end && later.assigned() == Some(result);
            if later.span.start >= last_change.span.end {
                self.function.each_mention(later, |local| is_used |= local == result);
            }
        });
        if !is_used || is_changed {
            return None;
        }
        let names: Vec<_> =
            operands.iter().filter_map(|&operand| self.function[operand].name.as_deref()).collect();
        let is_read = matches!(last_change.value(), Some(Value::Read(..)));
        let place = self.place_of(result, stmt);
        Some(say::computed_early(
            self.view.source.slice(place),
            place,
            &names,
            last_change.span,
            is_read,
        ))
    }

    /// Advises on the first use of each unset variable that only another value gives a sense to.
    fn unset_uses(&self, advise: &mut impl FnMut(Diagnostic)) {
        let mut reported = Vec::new();
        walk(&self.function.body, &mut |stmt| {
            let mut needed = Vec::new();
            let mut never_runs = false;
            match (&stmt.kind, stmt.value()) {
                (StmtKind::For(counted), _) => {
                    needed = self.names_in(counted.end);
                    let least = i128::from(counted.range == Range::Through);
                    never_runs = self.function[counted.end].as_local().is_some()
                        && self.function[counted.start]
                            .as_int()
                            .is_some_and(|start| start >= least)
                        && self.function[counted.step].as_int().is_some_and(|step| step > 0);
                }
                (_, Some(&Value::Filled(length, _))) => needed = self.names_in(length),
                _ => {}
            }
            stmt.each_expr(|&expr| {
                self.function.each_node(expr, &mut |node| {
                    needed.extend(self.needed_by(node, stmt.is_loop()))
                });
            });
            for local in needed {
                if let Some(life) = self.life(local)
                    && self.is_unset(local)
                    && !reported.contains(&local)
                {
                    reported.push(local);
                    let place = self.place_of(local, stmt);
                    let declared = self.place_of(local, life.declaration);
                    advise(say::never_given(
                        self.view.source.slice(place),
                        place,
                        declared,
                        never_runs,
                    ));
                }
            }
        });
    }

    /// An unset operand for which the operation is pointless. `n == 0` and `1 / n` may be there to
    /// show what a variable starts as, or what a division by zero does.
    fn needed_by(&self, node: Expr, is_loop_test: bool) -> Option<Local> {
        let ExprKind::Binary(operator, left, right) = self.function[node].kind else { return None };
        let unset = |side| self.variable(side).filter(|&local| self.is_unset(local));
        let is_pointless = match operator {
            Add | Sub => unset(left).is_some() && unset(right).is_some(),
            Div | Rem => !self.names_in(left).is_empty() && unset(left) != unset(right),
            Eq | Ne => is_loop_test || !self.is_zero(left) && !self.is_zero(right),
            _ => operator == Mul || operator.is_comparison(),
        };
        if is_pointless { unset(left).or(unset(right)) } else { None }
    }

    fn life(&self, local: Local) -> Option<Life<'p>> {
        *self.lives.get(local.index())?
    }

    /// Whether the source gives a variable no value at all.
    fn is_unset(&self, local: Local) -> bool {
        self.life(local).is_some_and(|life| {
            life.first_change.is_none() && life.declaration.is(Desugaring::DefaultValue)
        })
    }

    fn is_zero(&self, expr: Expr) -> bool {
        let node = &self.function[expr];
        match node.kind {
            ExprKind::Convert(inner) => self.is_zero(inner),
            _ => node.ty.scalar().is_numeric() && node.as_word() == Some(0),
        }
    }

    /// The variable that an expression is, in its own type or converted.
    fn variable(&self, expr: Expr) -> Option<Local> {
        match self.function[expr].kind {
            ExprKind::Convert(inner) => self.variable(inner),
            _ => self.function[expr].as_local(),
        }
    }

    /// Whether an expression is a product with `local` as a factor.
    fn is_multiple_of(&self, expr: Expr, local: Local) -> bool {
        let has_factor =
            |side| self.variable(side) == Some(local) || self.is_multiple_of(side, local);
        match self.function[expr].kind {
            ExprKind::Binary(Mul, left, right) => has_factor(left) || has_factor(right),
            ExprKind::Binary(Div, dividend, _) | ExprKind::Convert(dividend) => {
                self.is_multiple_of(dividend, local)
            }
            _ => false,
        }
    }

    /// Whether a statement gives a named variable something other than a copy or a constant.
    fn is_computation(&self, stmt: &Stmt) -> bool {
        let (StmtKind::Let(result, value) | StmtKind::Assign(result, value)) = &stmt.kind else {
            return false;
        };
        let is_copy = matches!(*value, Value::Expr(expr) if self.variable(expr).is_some());
        !is_copy && self.function[*result].name.is_some()
    }

    /// The variables that a statement reads, and whose lives pass `test`.
    fn operands(&self, stmt: &Stmt, test: impl Fn(Life<'p>) -> bool) -> Vec<Local> {
        let mut operands = Vec::new();
        stmt.each_expr(|&expr| {
            self.each_name(expr, &mut |local| {
                if self.life(local).is_some_and(&test) && !operands.contains(&local) {
                    operands.push(local);
                }
            });
        });
        operands
    }

    fn names_in(&self, expr: Expr) -> Vec<Local> {
        let mut locals = Vec::new();
        self.each_name(expr, &mut |local| locals.push(local));
        locals
    }

    /// Visits the variables of an expression, and those of the temporaries in it.
    fn each_name(&self, expr: Expr, visit: &mut impl FnMut(Local)) {
        let each_local = |expr, visit: &mut dyn FnMut(Local)| {
            self.function.each_node(expr, &mut |node| {
                self.function[node].kind.each_local(|&local| visit(local))
            });
        };
        each_local(expr, &mut |local| match self.kept.get(&local) {
            Some(&value) => each_local(value, visit),
            None => visit(local),
        });
    }

    /// Where a statement first names a variable.
    fn place_of(&self, local: Local, stmt: &Stmt) -> Span {
        let name = self.function[local].name.as_deref().unwrap_or_default();
        self.view.name_in(stmt.span, name).unwrap_or(stmt.span)
    }
}
