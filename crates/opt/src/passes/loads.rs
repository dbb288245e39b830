//! Redundant load elimination: an element that has been loaded or stored, and cannot have changed
//! since, is kept in a local. `Ranges` can then remove the repeated checks of what it indexes.
//!
//! ```text
//!                                        let at = a[i]
//! if count[a[i]] < k {                   let old = count[at]
//!     count[a[i]] = count[a[i]] + 1  =>  if old < k {
//! }                                          count[at] = old + 1
//!                                        }
//! ```
//!
//! No value is kept across a call or into a loop, where it would only take a register.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Block, Expr, ExprKind, Function, Local, Stmt, StmtKind, Value};
use rustc_hash::FxHashMap;

use crate::edit::{Edit, declaration};
use crate::{Context, Pass};

/// The most elements that are remembered at once.
const MAX_AVAILABLE: usize = 12;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    if !function.locals.iter().any(|local| local.ty.is_array()) {
        return;
    }
    let is_library = context.is_library;
    let mut finder = Finder { function, is_library, available: Vec::new(), repeats: Vec::new() };
    finder.block(&function.body);
    let repeats = finder.repeats;
    if repeats.is_empty() {
        return;
    }
    let mut kept = FxHashMap::default();
    for (repeat, source) in repeats {
        let ty = function[source].ty;
        let local = *kept.entry(source).or_insert_with(|| function.add_local(None, ty));
        function.replace_with_local(repeat, local);
        context.fired(Pass::Loads);
    }
    function.rewrite(&mut |function, stmt, out| {
        let mut saver = Saver { function, kept: &kept, span: stmt.span, out, pending: Vec::new() };
        stmt.each_expr(|&expr| saver.expr(expr));
        out.push(stmt);
    });
}

/// An element whose value is that of `source`: a load of it, or what was stored to it.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Available {
    array: Local,
    index: Expr,
    source: Expr,
}

struct Finder<'a> {
    function: &'a Function,
    is_library: bool,
    available: Vec<Available>,
    /// Each needless load, with the source of its value.
    repeats: Vec<(Expr, Expr)>,
}

impl Finder<'_> {
    fn block(&mut self, block: &[Stmt]) {
        for stmt in block {
            self.stmt(stmt);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let function = self.function;
        // A string cannot be saved without a reference being taken to it.
        let mut has_string = false;
        stmt.each_expr(|&expr| {
            has_string |= function.any_node(expr, &mut |node| function[node].ty.is_managed());
        });
        if !has_string && !stmt.is_loop() {
            stmt.each_expr(|&expr| self.expr(expr, true));
        }
        match &stmt.kind {
            StmtKind::Let(_, Value::Expr(_)) => {}
            StmtKind::Assign(local, Value::Expr(_)) => self.forget(*local),
            &StmtKind::Store { array, index, value, .. } => {
                // What C passes may overlap, whatever its type.
                if self.is_library && function.params.contains(&array) {
                    return self.available.clear();
                }
                for alias in function.aliases(array) {
                    self.forget(alias);
                }
                let uses_array = |local| function.aliases(array).any(|alias| alias == local);
                if !has_string && !function.mentions(index, uses_array) {
                    self.remember(Available { array, index, source: value });
                }
            }
            StmtKind::If(_, then, otherwise) => {
                let before = self.available.clone();
                let mut surviving = before.clone();
                for arm in [then, otherwise] {
                    self.available.clone_from(&before);
                    self.block(arm);
                    if function.can_complete(arm) {
                        surviving.retain(|element| self.available.contains(element));
                    }
                }
                self.available = surviving;
            }
            _ => {
                if stmt.is_loop() {
                    self.available.clear();
                }
                for inner in stmt.blocks() {
                    self.block(inner);
                }
                self.available.clear();
            }
        }
    }

    /// Only a load that is always evaluated with its statement can be a source.
    fn expr(&mut self, expr: Expr, is_always_evaluated: bool) {
        match self.function[expr].kind {
            ExprKind::Index(array, index) => {
                let is_same = |known: &&Available| {
                    known.array == array && self.function.same(known.index, index)
                };
                if let Some(known) = self.available.iter().find(is_same) {
                    return self.repeats.push((expr, known.source));
                }
                self.expr(index, is_always_evaluated);
                if is_always_evaluated {
                    self.remember(Available { array, index, source: expr });
                }
            }
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) => {
                self.expr(left, is_always_evaluated);
                self.expr(right, false);
            }
            kind => kind.each_expr(|&operand| self.expr(operand, is_always_evaluated)),
        }
    }

    fn remember(&mut self, element: Available) {
        if self.available.len() == MAX_AVAILABLE {
            self.available.remove(0);
        }
        self.available.push(element);
    }

    /// Forgets the elements of an array that changes, and those whose index uses `changed`.
    fn forget(&mut self, changed: Local) {
        self.available.retain(|element| {
            element.array != changed
                && !self.function.mentions(element.index, |local| local == changed)
        });
    }
}

/// Moves the sources in one statement to locals before it.
struct Saver<'a> {
    function: &'a mut Function,
    kept: &'a FxHashMap<Expr, Local>,
    span: Span,
    out: &'a mut Block,
    /// The operations so far that can fail. They move too, before a later source does, so that
    /// errors keep their order.
    pending: Vec<Expr>,
}

impl Saver<'_> {
    fn expr(&mut self, expr: Expr) {
        let can_fail = match self.function[expr].kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) => {
                self.expr(left);
                self.function.can_fail(right)
            }
            kind => {
                kind.each_expr(|&operand| self.expr(operand));
                self.function.is_checked(expr)
            }
        };
        if let Some(&local) = self.kept.get(&expr) {
            for earlier in std::mem::take(&mut self.pending) {
                let temporary = self.function.add_local(None, self.function[earlier].ty);
                self.save(earlier, temporary);
            }
            self.save(expr, local);
        } else if can_fail {
            self.pending.push(expr);
        }
    }

    fn save(&mut self, expr: Expr, local: Local) {
        let moved = self.function.add_node(self.function[expr]);
        self.out.push(declaration(local, moved, self.span));
        self.function.replace_with_local(expr, local);
    }
}
