//! Helpers with which passes build and rewrite a function's code.

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Check, Expr, ExprKind, Function, Label, Local, Scalar, Stmt, StmtKind,
    UnaryOp, Value, walk,
};

use crate::fold::fold;

pub(crate) trait Edit {
    /// A new operation, folded where it can be.
    fn build(&mut self, kind: ExprKind, ty: Scalar) -> Expr;
    fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr;
    /// `left op constant`.
    fn with_int(&mut self, op: BinaryOp, left: Expr, constant: i128) -> Expr;
    fn convert(&mut self, operand: Expr, to: Scalar) -> Expr;
    fn not(&mut self, operand: Expr) -> Expr;
    /// `left op right`, on copies of both.
    fn combine(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr;
    /// The `&&` of all the `tests`.
    fn all(&mut self, tests: impl IntoIterator<Item = Expr>) -> Expr;
    /// The bounds check `0 <= index < length(array)`, on a copy of `index`.
    fn bounds_test(&mut self, array: Local, index: Expr) -> Expr;
    /// An unchecked load of `array[index]`, on a copy of `index`.
    fn proven_element(&mut self, array: Local, index: Expr) -> Expr;
    /// A deep copy of `expr`. A node may have only one parent, so each further use needs a copy.
    fn duplicate(&mut self, expr: Expr) -> Expr;
    /// Makes `expr` a read of `local`, which must hold its value.
    fn replace_with_local(&mut self, expr: Expr, local: Local);
    /// Whether `expr` uses a local that passes `test`.
    fn mentions(&self, expr: Expr, test: impl Fn(Local) -> bool) -> bool;
    /// Appends `let temporary = value` to `block`, and returns a read of the temporary, or `value`
    /// itself if it is a constant. [`Edit::duplicate`] the result for each use.
    fn save_in_temporary(&mut self, value: Expr, block: &mut Block, span: Span) -> Expr;
    /// Declares a temporary at the end of `block`, with zero, `false` or null in it.
    fn declare_zero(&mut self, ty: Scalar, block: &mut Block, span: Span) -> Local;
    /// The number of statements and operations in `block`.
    fn size(&self, block: &[Stmt]) -> usize;
    /// Whether strings or arrays are freed at the block's end, which must then stay where it is.
    fn holds_memory(&self, block: &[Stmt]) -> bool;
    /// Calls `rewrite` on each statement, inner ones first, to add its replacement to a block.
    fn rewrite(&mut self, rewrite: &mut impl FnMut(&mut Self, Stmt, &mut Block));
}

impl Edit for Function {
    fn build(&mut self, kind: ExprKind, ty: Scalar) -> Expr {
        let expr = self.add_expr(kind, ty, Span::default());
        fold(self, expr);
        expr
    }

    fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        self.build(
            ExprKind::Binary(op, left, right),
            if op.is_arithmetic() { self.scalar(left) } else { Scalar::Bool },
        )
    }

    fn with_int(&mut self, op: BinaryOp, left: Expr, constant: i128) -> Expr {
        let right = self.add_int(self.scalar(left), constant);
        self.binary(op, left, right)
    }

    fn convert(&mut self, operand: Expr, to: Scalar) -> Expr {
        self.build(ExprKind::Convert(operand), to)
    }

    fn not(&mut self, operand: Expr) -> Expr {
        self.build(ExprKind::Unary(UnaryOp::Not, operand), Scalar::Bool)
    }

    fn combine(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        let left = self.duplicate(left);
        let right = self.duplicate(right);
        self.binary(op, left, right)
    }

    fn all(&mut self, tests: impl IntoIterator<Item = Expr>) -> Expr {
        let mut all = self.add_int(Scalar::Bool, 1);
        for test in tests {
            all = self.binary(BinaryOp::And, all, test);
        }
        all
    }

    fn bounds_test(&mut self, array: Local, index: Expr) -> Expr {
        let index = self.duplicate(index);
        let length = self.build(ExprKind::Length(array), Scalar::I64);
        // As an unsigned number a negative index is huge, so one comparison tests both bounds.
        let index = self.convert(index, Scalar::U64);
        let length = self.convert(length, Scalar::U64);
        self.binary(BinaryOp::Lt, index, length)
    }

    fn proven_element(&mut self, array: Local, index: Expr) -> Expr {
        let index = self.duplicate(index);
        self[index].is_in_range_throughout = false;
        let element = self.build(ExprKind::Index(array, index), self[array].ty.scalar());
        self[element].check = Check::Proven;
        element
    }

    fn duplicate(&mut self, expr: Expr) -> Expr {
        let mut node = self[expr];
        node.kind.each_expr_mut(|operand| *operand = self.duplicate(*operand));
        self.add_node(node)
    }

    fn replace_with_local(&mut self, expr: Expr, local: Local) {
        self[expr].kind = ExprKind::Local(local);
        self[expr].check = Check::Normal;
    }

    fn mentions(&self, expr: Expr, test: impl Fn(Local) -> bool) -> bool {
        self.any_node(expr, &mut |node| {
            let mut found = false;
            self[node].kind.each_local(|&local| found |= test(local));
            found
        })
    }

    fn save_in_temporary(&mut self, value: Expr, block: &mut Block, span: Span) -> Expr {
        if self[value].is_constant() {
            return value;
        }
        let local = self.add_local(None, self[value].ty);
        block.push(declaration(local, value, span));
        self.add_load(local)
    }

    fn declare_zero(&mut self, ty: Scalar, block: &mut Block, span: Span) -> Local {
        let zero = match ty {
            Scalar::Str => ExprKind::Null,
            _ if ty.is_float() => ExprKind::Float(0.0),
            _ => ExprKind::Int(0),
        };
        let local = self.add_local(None, ty.into());
        let zero = self.build(zero, ty);
        block.push(declaration(local, zero, span));
        local
    }

    fn size(&self, block: &[Stmt]) -> usize {
        let mut size = 0;
        walk(block, &mut |stmt| {
            size += 1;
            stmt.each_expr(|&expr| self.each_node(expr, &mut |_| size += 1));
        });
        size
    }

    fn holds_memory(&self, block: &[Stmt]) -> bool {
        block.iter().filter_map(Stmt::declared).any(|local| self[local].ty.is_managed())
    }

    fn rewrite(&mut self, rewrite: &mut impl FnMut(&mut Self, Stmt, &mut Block)) {
        let mut body = std::mem::take(&mut self.body);
        rewrite_block(self, &mut body, rewrite);
        self.body = body;
    }
}

/// As [`Edit::rewrite`], for a block that has been taken out of the function's body.
pub(crate) fn rewrite_block(
    function: &mut Function,
    block: &mut Block,
    rewrite: &mut impl FnMut(&mut Function, Stmt, &mut Block),
) {
    for mut stmt in std::mem::replace(block, Block::with_capacity(block.len())) {
        for inner in stmt.blocks_mut() {
            rewrite_block(function, inner, rewrite);
        }
        rewrite(function, stmt, block);
    }
}

/// `local = value`.
pub(crate) const fn assignment(local: Local, value: Expr, span: Span) -> Stmt {
    Stmt::new(StmtKind::Assign(local, Value::Expr(value)), span)
}

/// `let local = value`.
pub(crate) const fn declaration(local: Local, value: Expr, span: Span) -> Stmt {
    Stmt::new(StmtKind::Let(local, Value::Expr(value)), span)
}

/// `break label`.
pub(crate) const fn break_to(label: Label, span: Span) -> Stmt {
    Stmt::new(StmtKind::Break(label), span)
}

/// `block label { body }`.
pub(crate) const fn labelled(label: Label, body: Block, span: Span) -> Stmt {
    Stmt::new(StmtKind::Block(Some(label), body), span)
}

/// `if condition { then }`.
pub(crate) const fn when(condition: Expr, then: Block, span: Span) -> Stmt {
    Stmt::new(StmtKind::If(condition, then, Block::new()), span)
}
