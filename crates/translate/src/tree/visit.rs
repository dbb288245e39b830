//! Walking a tree, and changing it on the way.

use polyc_mir::Local;
use rustc_hash::FxHashMap;

use super::{Block, Expr, ExprKind, Stmt, StmtKind};

macro_rules! accessors {
    ($exprs:ident, $blocks:ident, $iter:ident, $($mut:tt)?) => {
        impl Stmt {
            /// The statement's own expressions, in the order of evaluation.
            pub(crate) fn $exprs(&$($mut)? self) -> Vec<&$($mut)? Expr> {
                match &$($mut)? self.kind {
                    StmtKind::Declare(_, value) | StmtKind::Return(value) => value.$iter().collect(),
                    StmtKind::Assign(place, value) => vec![place, value],
                    StmtKind::Evaluate(expr)
                    | StmtKind::Read(expr)
                    | StmtKind::While(expr, _)
                    | StmtKind::DoWhile(_, expr)
                    | StmtKind::For(_, expr, ..) => vec![expr],
                    StmtKind::Print(pieces) => pieces.$iter().collect(),
                    StmtKind::If(arms, _) => arms.$iter().map(|arm| &$($mut)? arm.test).collect(),
                    StmtKind::Counted(counted) => {
                        vec![&$($mut)? counted.start, &$($mut)? counted.end, &$($mut)? counted.step]
                    }
                    _ => Vec::new(),
                }
            }

            pub(crate) fn $blocks(&$($mut)? self) -> Vec<&$($mut)? Block> {
                match &$($mut)? self.kind {
                    StmtKind::If(arms, otherwise) => {
                        arms.$iter().map(|arm| &$($mut)? arm.body).chain([otherwise]).collect()
                    }
                    StmtKind::While(_, body)
                    | StmtKind::DoWhile(body, _)
                    | StmtKind::Block(body)
                    | StmtKind::Labelled(_, body) => vec![body],
                    StmtKind::For(first, _, step, body) => vec![first, body, step],
                    StmtKind::Counted(counted) => vec![&$($mut)? counted.body],
                    _ => Vec::new(),
                }
            }
        }
    };
}

accessors!(exprs, blocks, iter,);
accessors!(exprs_mut, blocks_mut, iter_mut, mut);

impl Expr {
    /// Whether `test` holds for it or for a part of it, in any statements that it has too.
    pub(crate) fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self)
            || matches!(&self.kind, ExprKind::After(block) if any_expr(block, test))
            || self.operands.iter().any(|operand| operand.any(test))
    }

    pub(crate) fn each(&self, visit: &mut impl FnMut(&Self)) {
        self.any(&mut |part| {
            visit(part);
            false
        });
    }

    pub(crate) fn mentions(&self, variable: Local) -> bool {
        self.any(&mut |expr| expr.as_variable() == Some(variable))
    }

    /// Visits each part, after its operands. It does not go into an `After`'s statements.
    pub(crate) fn edit(&mut self, visit: &mut impl FnMut(&mut Self)) {
        self.operands.iter_mut().for_each(|operand| operand.edit(visit));
        visit(self);
    }
}

impl Stmt {
    /// Whether it names the variable, in its blocks too.
    pub(crate) fn mentions(&self, variable: Local) -> bool {
        any_stmt(std::slice::from_ref(self), &mut |stmt| {
            stmt.target() == Some(variable)
                || stmt.exprs().iter().any(|expr| expr.mentions(variable))
        })
    }

    /// Makes it name the variables that `new` gives for its own, in its blocks too.
    pub(crate) fn rename(&mut self, new: &mut impl FnMut(Local) -> Local) {
        match &mut self.kind {
            StmtKind::Declare(variable, _) => *variable = new(*variable),
            StmtKind::Counted(counted) => counted.counter = new(counted.counter),
            StmtKind::Labelled(label, _) | StmtKind::Break(label) => label.flag = new(label.flag),
            _ => {}
        }
        for expr in self.exprs_mut() {
            expr.edit(&mut |expr| {
                if let ExprKind::Variable(variable) = &mut expr.kind {
                    *variable = new(*variable);
                }
            });
        }
        self.blocks_mut().into_iter().flatten().for_each(|stmt| stmt.rename(new));
    }
}

/// Whether `test` holds for a statement of the block, at any depth.
pub(crate) fn any_stmt(block: &[Stmt], test: &mut impl FnMut(&Stmt) -> bool) -> bool {
    block
        .iter()
        .any(|stmt| test(stmt) || stmt.blocks().into_iter().any(|inner| any_stmt(inner, test)))
}

pub(crate) fn any_expr(block: &[Stmt], test: &mut impl FnMut(&Expr) -> bool) -> bool {
    any_stmt(block, &mut |stmt| stmt.exprs().into_iter().any(|expr| expr.any(test)))
}

pub(crate) fn each_stmt(block: &[Stmt], visit: &mut impl FnMut(&Stmt)) {
    any_stmt(block, &mut |stmt| {
        visit(stmt);
        false
    });
}

pub(crate) fn each_expr(block: &[Stmt], visit: &mut impl FnMut(&Expr)) {
    each_stmt(block, &mut |stmt| stmt.exprs().into_iter().for_each(|expr| expr.each(visit)));
}

/// Visits the variable at each place that names one.
pub(crate) fn each_mention(block: &[Stmt], visit: &mut impl FnMut(Local)) {
    each_stmt(block, &mut |stmt| stmt.target().into_iter().for_each(&mut *visit));
    each_expr(block, &mut |expr| expr.as_variable().into_iter().for_each(&mut *visit));
}

/// Visits a block, after those in it.
pub(crate) fn edit_blocks(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    block.iter_mut().flat_map(Stmt::blocks_mut).for_each(|inner| edit_blocks(inner, visit));
    visit(block);
}

/// Visits each statement, before those in its blocks.
pub(crate) fn edit_stmts(block: &mut [Stmt], visit: &mut impl FnMut(&mut Stmt)) {
    for stmt in block {
        visit(stmt);
        stmt.blocks_mut().into_iter().for_each(|inner| edit_stmts(inner, visit));
    }
}

pub(crate) fn edit_exprs(block: &mut [Stmt], visit: &mut impl FnMut(&mut Expr)) {
    edit_stmts(block, &mut |stmt| stmt.exprs_mut().into_iter().for_each(|expr| expr.edit(visit)));
}

/// Replaces each statement, after those in its blocks, with what `replace` adds to the new block.
pub(crate) fn rewrite(block: &mut Block, replace: &mut impl FnMut(Stmt, &mut Block)) {
    for mut stmt in std::mem::take(block) {
        stmt.blocks_mut().into_iter().for_each(|inner| rewrite(inner, replace));
        replace(stmt, block);
    }
}

/// Puts a value in place of each of some variables.
pub(crate) fn substitute(block: &mut [Stmt], values: &FxHashMap<Local, Expr>) {
    edit_exprs(block, &mut |expr| {
        if let Some(value) = expr.as_variable().and_then(|variable| values.get(&variable)) {
            *expr = value.clone();
        }
    });
}

/// The place after the declarations that a block starts with, and the comments among them.
pub(crate) fn after_declarations(block: &[Stmt]) -> usize {
    let opening = block.iter().take_while(|stmt| stmt.declared().is_some() || stmt.is_note());
    let is_last = |stmt: &Stmt| stmt.declared().is_some() || stmt.is_aside();
    block[..opening.count()].iter().rposition(is_last).map_or(0, |last| last + 1)
}

/// Drops a `return` with no value from the end of a function's body.
pub(crate) fn drop_last_return(body: &mut Block) {
    if let Some(last) = body.iter().rposition(|stmt| !stmt.is_note())
        && matches!(body[last].kind, StmtKind::Return(None))
    {
        body.remove(last);
    }
}
