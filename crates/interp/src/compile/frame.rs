//! The size of a function's frame.
//!
//! The limits on memory and on steps count frames, so the size depends on the MIR alone, and not on
//! which operations the compiler fuses. It has room for every operand, even one that needs none.

use polyc_mir::{BinaryOp, Expr, ExprKind, Function, Stmt, StmtKind, Value};

/// The registers for the function's locals, and for the most intermediate values at one time.
pub(super) fn size(function: &Function) -> u32 {
    function.locals.len() as u32 + in_block(function, &function.body)
}

fn in_block(function: &Function, block: &[Stmt]) -> u32 {
    block.iter().map(|stmt| in_stmt(function, stmt)).max().unwrap_or(0)
}

fn in_stmt(function: &Function, stmt: &Stmt) -> u32 {
    use StmtKind::{Discard, For, Overwrite, Replace};
    let result = u32::from(matches!(stmt.kind, Discard(_) | Overwrite(..) | Replace(..)));
    let copies_locals = match stmt.value() {
        Some(Value::Expr(expr)) => return result + in_expr(function, *expr),
        Some(value) => matches!(value, Value::Call(..) | Value::List(..)),
        None => matches!(stmt.kind, For(_)),
    };
    let mut operands = Operands { function, copies_locals, held: 0, most: 0 };
    stmt.each_expr(|&expr| operands.add(expr));
    let inner = stmt.blocks().map(|block| in_block(function, block)).max().unwrap_or(0);
    result + operands.most.max(operands.held + inner)
}

/// The intermediate values of an expression, other than its result.
fn in_expr(function: &Function, expr: Expr) -> u32 {
    let kind = function[expr].kind;
    if let ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, right) = kind {
        return 1 + in_expr(function, left).max(in_expr(function, right));
    }
    let copies_locals = matches!(kind, ExprKind::Select(..));
    let mut operands = Operands { function, copies_locals, held: 0, most: 0 };
    kind.each_expr(|&operand| operands.add(operand));
    operands.most
}

/// Operands, each of which holds a register while the later ones are evaluated.
struct Operands<'a> {
    function: &'a Function,
    /// Whether an operand that is a local takes a register too.
    copies_locals: bool,
    held: u32,
    most: u32,
}

impl Operands<'_> {
    fn add(&mut self, expr: Expr) {
        if self.copies_locals || self.function[expr].as_local().is_none() {
            self.held += 1;
            self.most = self.most.max(self.held + in_expr(self.function, expr));
        }
    }
}
