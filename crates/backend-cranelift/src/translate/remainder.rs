//! Remainders that need no division: a test of divisibility, and a modular addition.

use cranelift_codegen::ir::{InstBuilder, Value};
use polyc_mir::{BinaryOp, Expr, ExprKind, Function, Node, Scalar};

use super::Translator;
use crate::symbols::machine_type;

/// A smaller constant is seldom a modulus, below which both terms of a sum are kept.
const MIN_MODULUS: i128 = 1000;

/// The constants with which `x % divisor == 0` becomes
/// `rotate_right(x * inverse + bias, zeros) <= limit`.
///
/// Multiplying by the inverse of the divisor's odd part takes its multiples, and only those, to
/// small numbers. The rotation makes a number large unless it also ends in the divisor's zeros.
struct Divisibility {
    inverse: u64,
    /// Moves the multiples that are negative above zero.
    bias: u64,
    zeros: u32,
    limit: u64,
}

impl Divisibility {
    /// The divisor is positive, and not a power of two.
    fn of(divisor: u64, ty: Scalar) -> Self {
        let zeros = divisor.trailing_zeros();
        let odd = divisor >> zeros;
        // Newton's method: each step doubles the bits that are right, from 3.
        let mut inverse = odd;
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        }
        let multiples = *ty.range().end() as u64 / divisor;
        if ty.is_signed() {
            Self { inverse, bias: multiples << zeros, zeros, limit: 2 * multiples }
        } else {
            Self { inverse, bias: 0, zeros, limit: multiples }
        }
    }
}

impl Translator<'_, '_, '_> {
    /// Computes `left op right` with one product, if it compares `x % constant` with 0.
    pub(super) fn divisibility_test(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: Expr,
    ) -> Option<Value> {
        let ExprKind::Binary(BinaryOp::Rem, dividend, divisor) = self.function[left].kind else {
            return None;
        };
        let ty = self.function.scalar(left);
        let divisor = u64::try_from(self.function[divisor].as_int()?).ok()?;
        let is_zero = self.function[right].as_int() == Some(0);
        if !is_zero || divisor.count_ones() <= 1 || ty.size() < 4 || !self.is_optimising() {
            return None;
        }
        let Divisibility { inverse, bias, zeros, limit } = Divisibility::of(divisor, ty);
        let dividend = self.expr(dividend);
        let [inverse, bias, limit] =
            [inverse, bias, limit].map(|constant| self.b.int(machine_type(ty), constant.into()));
        let product = self.b.ins().imul(dividend, inverse);
        let biased = self.b.ins().iadd(product, bias);
        let rotated = self.b.ins().rotr_imm_u(biased, i64::from(zeros));
        let comparison = if op == BinaryOp::Eq { BinaryOp::Le } else { BinaryOp::Gt };
        Some(self.compare(comparison, Scalar::U64, [rotated, limit]))
    }

    /// Computes `(a + b) % m`, as in a circular queue or a table of counts. Both terms are usually
    /// below `m`, so one subtraction is enough. Any other sum is divided, out of line.
    pub(super) fn modular_sum(&mut self, node: &Node, sum: Expr, modulus: Expr) -> Option<Value> {
        let ty = node.ty.scalar();
        let constant = self.function[modulus].as_int();
        let is_large = |modulus: i128| modulus >= MIN_MODULUS && modulus.count_ones() > 1;
        if !self.is_optimising() || !constant.is_none_or(is_large) || terms(self.function, sum)? < 2
        {
            return None;
        }
        let [whole, divisor] = [self.expr(sum), self.expr(modulus)];
        let reaches = self.compare(BinaryOp::Ge, ty, [whole, divisor]);
        let less = self.b.ins().isub(whole, divisor);
        let reduced = self.b.ins().select(reaches, less, whole);
        // As an unsigned number a negative result is too large, and nothing is below a limit of 0.
        let zero = self.b.int(machine_type(ty), 0);
        let limit = if ty.is_signed() { self.b.ins().smax(divisor, zero) } else { divisor };
        let is_outside = self.compare(BinaryOp::Ge, Scalar::U64, [reduced, limit]);
        let divisions = self.divisions.mark();
        let divide = |this: &mut Self| this.divide(BinaryOp::Rem, node, [whole, divisor], modulus);
        let remainder = self.either(is_outside, divide, |_| reduced);
        self.divisions.rewind(divisions);
        Some(remainder)
    }
}

/// How many terms a sum has, if each is a constant, a local, an element or a remainder.
fn terms(function: &Function, sum: Expr) -> Option<usize> {
    match function[sum].kind {
        ExprKind::Binary(BinaryOp::Add | BinaryOp::Sub, left, right) => {
            Some(terms(function, left)? + terms(function, right)?)
        }
        ExprKind::Convert(operand) => terms(function, operand),
        ExprKind::Int(_)
        | ExprKind::Local(_)
        | ExprKind::Index(..)
        | ExprKind::Binary(BinaryOp::Rem, ..) => Some(1),
        _ => None,
    }
}

#[test]
fn divisibility_is_exact_around_zero_and_at_the_ends_of_the_range() {
    let divisors = (3..500).chain([1_000_000_007, 3 << 29, i32::MAX as u64]);
    for divisor in divisors.filter(|divisor| divisor.count_ones() > 1) {
        for ty in [Scalar::I32, Scalar::U32, Scalar::I64, Scalar::U64] {
            let Divisibility { inverse, bias, zeros, limit } = Divisibility::of(divisor, ty);
            let (min, max) = ty.range().into_inner();
            for x in (0..600).flat_map(|near| [min + near, -near, near, max - near]) {
                let x = ty.wrap(x);
                let biased = (x as u64).wrapping_mul(inverse).wrapping_add(bias);
                let rotated = match ty.size() {
                    4 => (biased as u32).rotate_right(zeros).into(),
                    _ => biased.rotate_right(zeros),
                };
                assert_eq!(rotated <= limit, x % i128::from(divisor) == 0, "{x} % {divisor}");
            }
        }
    }
}
