//! Passes from MIR to MIR.

use polyc_mir::{BinaryOp, Expr, ExprKind, Program};

/// Whether calls may be replaced by the bodies that they call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    /// They may.
    Allowed,
    /// They may not.
    Forbidden,
}

/// Folds products of integer constants, and marks the program for Cranelift's own passes.
pub fn optimise(program: &mut Program, _: Inlining) {
    for function in &mut program.functions {
        for expr in (0..function.exprs.len()).map(Expr::new) {
            if let ExprKind::Binary(BinaryOp::Mul, left, right) = function[expr].kind
                && let Some((left, right)) = function[left].as_int().zip(function[right].as_int())
                && !function.is_checked(expr)
            {
                function[expr].kind =
                    ExprKind::Int(function.scalar(expr).wrap(left.wrapping_mul(right)) as i64);
            }
        }
    }
    program.is_optimised = true;
}
