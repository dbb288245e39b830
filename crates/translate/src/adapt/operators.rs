//! Operators that the target lacks.

use polyc_mir::{BinaryOp, Scalar, UnaryOp};

use super::bytes::{as_code, code_of};
use super::{Adapter, helpers};
use crate::analysis::Interval;
use crate::report::{Change, Refusal, Risk};
use crate::tree::{Block, Expr, ExprKind};

impl Adapter<'_, '_> {
    pub(super) fn adapt_operators(&mut self) {
        self.annotate();
        self.edit_exprs(Self::adapt_operator);
        self.sequence();
    }

    fn adapt_operator(&mut self, expr: &mut Expr) {
        let Some(ty) = expr.operands.first().map(Expr::scalar) else { return };
        let is_missing = match expr.kind {
            ExprKind::Binary(operator) => self.writer.infix(operator, ty).is_none(),
            ExprKind::Unary(operator) => self.writer.prefix(operator, ty).is_none(),
            _ => false,
        };
        if is_missing {
            let (span, values) = (expr.span, expr.values);
            *expr = Expr { values, ..self.without_operator(expr.take(), ty).at(span) };
        }
    }

    fn without_operator(&mut self, mut expr: Expr, ty: Scalar) -> Expr {
        let span = expr.span;
        let (change, new) = match expr.kind {
            ExprKind::Binary(BinaryOp::Ne) => (
                Change::NotEqual,
                Expr::new(ExprKind::Unary(UnaryOp::Not), Scalar::Bool, [expr.negated()]),
            ),
            _ if ty == Scalar::Char => (Change::CharacterCodes, self.on_codes(expr)),
            ExprKind::Unary(_) => (
                Change::Negative,
                Expr::number(ty, 0).binary(BinaryOp::Sub, expr.operands[0].take()),
            ),
            ExprKind::Binary(BinaryOp::Rem) if ty.is_float() => (
                Change::FloatRemainder,
                self.call_helper(&helpers::float_remainder(ty), expr.operands),
            ),
            ExprKind::Binary(BinaryOp::Rem) => {
                (Change::Remainder, self.remainder_by_division(expr.take_operands()))
            }
            ExprKind::Binary(BinaryOp::Pow) => self.power(expr),
            ExprKind::Binary(operator) => {
                self.report.refuse(Refusal::Operation(operator.symbol()), span);
                return expr;
            }
            _ => return expr,
        };
        self.note(change, span);
        new
    }

    /// An operation on characters, done on their codes.
    fn on_codes(&mut self, mut expr: Expr) -> Expr {
        let (int, result) = (self.int(), expr.scalar());
        let keeps_low_bits =
            matches!(expr.kind, ExprKind::Binary(BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul));
        for operand in &mut expr.operands {
            // The result wraps round, so an operand need not.
            *operand = match as_code(operand) {
                Some(number) if keeps_low_bits && number.ty == int => operand.operands[0].take(),
                _ => code_of(operand.take(), int),
            };
        }
        expr.ty = if result == Scalar::Char { int.into() } else { expr.ty };
        self.adapt_operator(&mut expr);
        expr.converted(result)
    }

    fn remainder_by_division(&mut self, [mut whole, mut divisor]: [Expr; 2]) -> Expr {
        let mut setup = Block::new();
        if !whole.is_repeatable() || !divisor.calls_nothing() && !whole.is_constant() {
            self.spill("dividend", &mut whole, &mut setup);
        }
        if !divisor.is_repeatable() {
            self.spill("divisor", &mut divisor, &mut setup);
        }
        let multiple =
            whole.clone().binary(BinaryOp::Div, divisor.clone()).binary(BinaryOp::Mul, divisor);
        Expr::after(setup, whole.binary(BinaryOp::Sub, multiple))
    }

    fn power(&mut self, mut expr: Expr) -> (Change, Expr) {
        let ([mut base, mut exponent], ty) = (expr.take_operands(), expr.scalar());
        match (&exponent.kind, &mut exponent.operands[..]) {
            (&ExprKind::Float(whole), _)
                if whole.fract() == 0.0 && Interval::only(whole as i128).fits(Scalar::I32) =>
            {
                exponent = Expr::number(self.int(), whole as i128);
            }
            (ExprKind::Convert, [whole]) if ty.is_float() && whole.scalar().is_signed() => {
                exponent = whole.take()
            }
            _ => {}
        }
        // Of the powers of a float, only the square is rounded as a product is.
        if let Some(factors @ 2..=3) =
            exponent.as_int().filter(|&factors| factors == 2 || !ty.is_float())
        {
            let mut setup = Block::new();
            if !base.is_repeatable() {
                self.spill("base", &mut base, &mut setup);
            }
            let product = (1..factors)
                .fold(base.clone(), |product, _| product.binary(BinaryOp::Mul, base.clone()));
            return (Change::Product, Expr::after(setup, product));
        }
        if ty.is_float() {
            self.report.warn(Risk::Power, expr.span);
        }
        let helper = match exponent.scalar() {
            float if float.is_float() => helpers::float_power(ty),
            int => helpers::power(ty, int, exponent.values),
        };
        (Change::Power, self.call_helper(&helper, vec![base, exponent]))
    }
}
