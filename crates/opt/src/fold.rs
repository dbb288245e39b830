//! Constant folding and algebraic simplification of one operation, whose operands have been folded
//! already. For example, `(x + 1) + 2` becomes `x + 3`, and `not(a < b)` becomes `a >= b`.

use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Function, Node, Scalar, UnaryOp};

use crate::edit::Edit;

/// Simplifies a node in place, and tells whether it did.
pub(crate) fn fold(function: &mut Function, expr: Expr) -> bool {
    let node = function[expr];
    let ty = node.ty.scalar();
    let simpler = match node.kind {
        _ if let Some(word) = function.evaluate(&node, |operand| function[operand].as_word()) => {
            Some(function.add_word(ty, word))
        }
        ExprKind::Unary(UnaryOp::Not, operand) => negation(function, operand),
        ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
            logic(function, op, left, right)
        }
        ExprKind::Binary(op, left, right) if op.is_comparison() => {
            comparison(function, op, left, right)
        }
        ExprKind::Binary(op, left, right) if ty.is_float() => float(function, op, left, right),
        ExprKind::Binary(op, left, right) => integer(function, op, &node, left, right),
        ExprKind::Convert(operand) => conversion(function, operand, ty),
        ExprKind::Select(condition, first, second) => match function[condition].as_int() {
            Some(1) if !function.can_fail(second) => Some(first),
            Some(0) if !function.can_fail(first) => Some(second),
            // An element that is a truth value is 1 or 0 already.
            None if matches!(function[condition].kind, ExprKind::Index(..))
                && [first, second].map(|arm| function[arm].as_int()) == [Some(1), Some(0)] =>
            {
                Some(function.convert(condition, ty))
            }
            _ => None,
        },
        _ => None,
    };
    let Some(simpler) = simpler else { return false };
    function[expr] = function[simpler];
    function[expr].is_in_range_throughout = node.is_in_range_throughout;
    true
}

fn negation(function: &mut Function, operand: Expr) -> Option<Expr> {
    match function[operand].kind {
        ExprKind::Unary(UnaryOp::Not, inner) => Some(inner),
        ExprKind::Binary(op, left, right)
            if op.is_comparison() && !function.scalar(left).is_float() =>
        {
            Some(function.binary(op.negated(), left, right))
        }
        _ => None,
    }
}

fn logic(function: &Function, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
    let neutral = i128::from(op == BinaryOp::And);
    match (function[left].as_int(), function[right].as_int()) {
        (Some(truth), _) => Some(if truth == neutral { right } else { left }),
        (_, Some(truth)) if truth == neutral => Some(left),
        _ => None,
    }
}

fn comparison(function: &mut Function, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
    let constant = function[right].as_int();
    let ty = function.scalar(left);
    if !matches!(op, BinaryOp::Eq | BinaryOp::Ne) || ty.is_float() {
        return None;
    }
    if let Some(rest) =
        remainder(function, left, right).or_else(|| remainder(function, right, left))
    {
        return Some(function.with_int(op, rest, 0));
    }
    match (function[left].kind, constant?) {
        // A language with no truth values tests them as numbers.
        (ExprKind::Convert(truth), constant @ (0 | 1))
            if function.scalar(truth) == Scalar::Bool =>
        {
            Some(if (op == BinaryOp::Eq) == (constant == 1) { truth } else { function.not(truth) })
        }
        // Widening keeps a zero a zero.
        (ExprKind::Convert(narrow), 0)
            if function.scalar(narrow).is_integer()
                && function.scalar(narrow).size() <= ty.size() =>
        {
            Some(function.with_int(op, narrow, 0))
        }
        // Whether a power of two divides a number does not depend on its sign.
        (ExprKind::Binary(BinaryOp::Rem, dividend, divisor), 0) if ty.is_signed() => {
            let divisor = function[divisor]
                .as_int()
                .filter(|&divisor| divisor > 0 && divisor.count_ones() == 1)?;
            let bits = function.convert(dividend, unsigned(ty));
            let rest = function.with_int(BinaryOp::Rem, bits, divisor);
            Some(function.with_int(op, rest, 0))
        }
        _ => None,
    }
}

/// Given `x` and `x / y * y`, returns their difference as `x % y`. A language with no `%` writes a
/// remainder that way. The result fails where the division would.
fn remainder(function: &mut Function, whole: Expr, multiple: Expr) -> Option<Expr> {
    let ExprKind::Binary(BinaryOp::Mul, quotient, factor) = function[multiple].kind else {
        return None;
    };
    let mut node = function[quotient];
    let ExprKind::Binary(BinaryOp::Div, dividend, divisor) = node.kind else { return None };
    let is_checked = node.check == Check::Overflow || function[multiple].check == Check::Overflow;
    let operands_match = function.same(divisor, factor) && function.same(dividend, whole);
    if is_checked || !operands_match || function.can_fail(whole) || function.can_fail(factor) {
        return None;
    }
    node.kind = ExprKind::Binary(BinaryOp::Rem, dividend, divisor);
    Some(function.add_node(node))
}

fn float(function: &mut Function, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
    let ExprKind::Float(constant) = function[right].kind else { return None };
    // Only a power of two has an exact reciprocal. Its 52 fraction bits are all zero.
    let has_reciprocal = constant.to_bits() << 12 == 0 && (1e-30..1e30).contains(&constant.abs());
    match op {
        BinaryOp::Pow if constant == 2.0 => square(function, left),
        BinaryOp::Div if has_reciprocal => {
            let reciprocal = function.build(ExprKind::Float(1.0 / constant), function.scalar(left));
            Some(function.binary(BinaryOp::Mul, left, reciprocal))
        }
        _ => None,
    }
}

/// `base * base`. Cranelift computes the two equal operands once. Only a small tree is copied, so
/// that nested squares cannot grow exponentially.
fn square(function: &mut Function, base: Expr) -> Option<Expr> {
    let mut nodes = 0;
    function.each_node(base, &mut |_| nodes += 1);
    if nodes > 16 {
        return None;
    }
    let copy = function.duplicate(base);
    Some(function.binary(BinaryOp::Mul, base, copy))
}

fn integer(
    function: &mut Function,
    op: BinaryOp,
    node: &Node,
    left: Expr,
    right: Expr,
) -> Option<Expr> {
    use BinaryOp::{Add, Div, Mul, Pow, Sub};
    match (op, function[left].as_int(), function[right].as_int()) {
        (Add | Sub, _, Some(0)) | (Mul | Div | Pow, _, Some(1)) => Some(left),
        _ if node.check == Check::Overflow => None,
        (Add | Mul, Some(_), _) => Some(function.binary(op, right, left)),
        (Mul, _, Some(0)) if !function.can_fail(left) => Some(right),
        (Pow, _, Some(2)) => square(function, left),
        (Add | Sub, _, Some(_)) => {
            let (inner, first) = offset(function, left)?;
            let second = function[right].as_int()?;
            Some(plus(function, inner, if op == Add { first + second } else { first - second }))
        }
        (Sub, ..) => remainder(function, left, right),
        _ => None,
    }
}

/// The `x` and `c` of a wrapping `x + c` or `x - (-c)`.
pub(crate) fn offset(function: &Function, expr: Expr) -> Option<(Expr, i128)> {
    match function[expr] {
        Node {
            kind: ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), inner, constant),
            check: Check::Normal,
            ..
        } => function[constant]
            .as_int()
            .map(|constant| (inner, if op == BinaryOp::Add { constant } else { -constant })),
        _ => None,
    }
}

/// `expr + constant`, as a subtraction if the constant is negative.
pub(crate) fn plus(function: &mut Function, expr: Expr, constant: i128) -> Expr {
    function.with_int(
        if constant < 0 { BinaryOp::Sub } else { BinaryOp::Add },
        expr,
        constant.abs(),
    )
}

fn conversion(function: &mut Function, operand: Expr, to: Scalar) -> Option<Expr> {
    let from = function.scalar(operand);
    match function[operand].kind {
        _ if from == to => Some(operand),
        // The first conversion keeps every bit that the second does.
        ExprKind::Convert(inner)
            if !function.scalar(inner).is_float()
                && from.is_integer()
                && to.is_integer()
                && to.size() <= from.size() =>
        {
            Some(function.convert(inner, to))
        }
        _ => None,
    }
}

/// The unsigned type of an integer type's size.
pub(crate) const fn unsigned(ty: Scalar) -> Scalar {
    match ty {
        Scalar::I32 => Scalar::U32,
        Scalar::I64 => Scalar::U64,
        other => other,
    }
}
