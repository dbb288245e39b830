//! Copies of statements, with new locals and labels for those that they declare.

use polyc_mir::{Block, Expr, Function, Label, Local, Stmt, StmtKind};
use rustc_hash::FxHashMap;

use crate::edit::Edit;

#[derive(Default)]
pub(crate) struct Copier<'a> {
    /// The function that is copied from, unless it is the one copied into.
    source: Option<&'a Function>,
    locals: FxHashMap<Local, Local>,
    labels: FxHashMap<Label, Label>,
    substitute: Option<(Local, Expr)>,
}

impl<'a> Copier<'a> {
    pub(crate) fn from(source: &'a Function) -> Self {
        Self { source: Some(source), ..Self::default() }
    }

    /// Makes the copy use `new` wherever the original uses `old`.
    pub(crate) fn rename(&mut self, old: Local, new: Local) {
        self.locals.insert(old, new);
    }

    /// Makes the copy compute `value` wherever the original reads the scalar `old`.
    pub(crate) fn substitute(&mut self, old: Local, value: Expr) {
        self.substitute = Some((old, value));
    }

    /// Renames `old` to a new local with its name and type.
    pub(crate) fn fresh(&mut self, target: &mut Function, old: Local) -> Local {
        let variable = self.source.unwrap_or(target)[old].clone();
        let new = target.add_local(variable.name.as_deref(), variable.ty);
        self.rename(old, new);
        new
    }

    pub(crate) fn block(&mut self, target: &mut Function, block: &[Stmt]) -> Block {
        let mut copy = block.to_vec();
        polyc_mir::walk_mut(&mut copy, &mut |stmt| {
            if let Some(declared) = stmt.declared() {
                self.fresh(target, declared);
            }
            match &mut stmt.kind {
                StmtKind::Block(Some(label), _) => {
                    let new = target.add_label();
                    self.labels.insert(*label, new);
                    *label = new;
                }
                StmtKind::Break(label) => *label = *self.labels.get(label).unwrap_or(label),
                _ => {}
            }
            stmt.each_local_mut(|local| self.apply(local));
            stmt.each_expr_mut(|expr| *expr = self.expr(target, *expr));
        });
        copy
    }

    pub(crate) fn expr(&self, target: &mut Function, expr: Expr) -> Expr {
        let mut node = self.source.unwrap_or(target)[expr];
        if let Some((old, value)) = self.substitute
            && node.as_local() == Some(old)
        {
            let copy = target.duplicate(value);
            target[copy].is_in_range_throughout = node.is_in_range_throughout;
            return copy;
        }
        node.kind.each_local_mut(|local| self.apply(local));
        node.kind.each_expr_mut(|operand| *operand = self.expr(target, *operand));
        target.add_node(node)
    }

    fn apply(&self, local: &mut Local) {
        *local = *self.locals.get(local).unwrap_or(local);
    }
}
