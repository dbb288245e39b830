//! Operators that the target lacks.

use polyc_mir::BinaryOp::{Add, Div, Eq, Mul, Ne, Pow, Rem, Sub};

use super::*;

/// Up to this exponent, a power is worked out one factor at a time.
const SMALL_EXPONENT: i128 = 1000;

pub(super) fn adapt_operators(program: &mut Program, cx: &mut Context<'_>) {
    let ranges = Ranges::new(program);
    program.edit_exprs(|program, expr| adapt(program, cx, &ranges, expr));
}

fn adapt(program: &mut Program, cx: &mut Context<'_>, ranges: &Ranges, expr: &mut Expr) {
    if !cx.target.lacks_operator_of(expr) {
        return;
    }
    let (origin, ty) = (expr.origin, expr.operands()[0].scalar());
    let (change, new) = match &mut expr.kind {
        ExprKind::Binary(Ne, left, right) => {
            (Change::NotEqual, left.take().binary(Eq, right.take()).unary(UnaryOp::Not))
        }
        _ if ty == Scalar::Char => (Change::CharacterCodes, on_codes(program, cx, ranges, expr)),
        ExprKind::Unary(_, operand) => {
            (Change::Negative, Expr::number(ty, 0).binary(Sub, operand.take()))
        }
        ExprKind::Binary(Rem, left, right) if ty.is_float() => {
            let helper = Helper::new(helpers::REMAINDER).with_type(Scalar::F64, ty);
            (Change::FloatRemainder, helper.call(program, cx, vec![left.take(), right.take()]))
        }
        ExprKind::Binary(Rem, left, right) => {
            (Change::Remainder, remainder(program, left.take(), right.take()))
        }
        ExprKind::Binary(Pow, ..) => power(program, cx, ranges, expr),
        ExprKind::Binary(operator, ..) => {
            return cx.report.refuse(Refusal::Operation(operator.symbol()), origin);
        }
        _ => return,
    };
    cx.report.note(change, origin);
    expr.replace(new);
}

/// An operation on characters, done on their codes.
fn on_codes(program: &mut Program, cx: &mut Context<'_>, ranges: &Ranges, expr: &mut Expr) -> Expr {
    let (int, result) = (cx.target.int(), expr.scalar());
    let keeps_low_bits = matches!(expr.kind, ExprKind::Binary(Add | Sub | Mul, ..));
    for operand in expr.operands_mut() {
        // The result wraps round, so an operand need not.
        *operand = match codes::as_code(operand) {
            Some(number) if keeps_low_bits && number.ty == int => operand.operands_mut()[0].take(),
            _ => operand.take().converted(int),
        };
    }
    let kind = std::mem::replace(&mut expr.kind, ExprKind::Null);
    let mut on_codes =
        Expr::new(kind, if result == Scalar::Char { int } else { result }).at(expr.origin);
    adapt(program, cx, ranges, &mut on_codes);
    on_codes.converted(result)
}

fn remainder(program: &mut Program, mut whole: Expr, mut divisor: Expr) -> Expr {
    let mut setup = Block::new();
    if !whole.is_repeatable() || !divisor.calls_nothing() && !whole.is_constant() {
        program.spill(text!("dividend", "dividendo"), &mut whole, &mut setup);
    }
    if !divisor.is_repeatable() {
        program.spill(text!("divisor", "divisor"), &mut divisor, &mut setup);
    }
    let multiple = whole.clone().binary(Div, divisor.clone()).binary(Mul, divisor);
    whole.binary(Sub, multiple).after(setup)
}

fn power(
    program: &mut Program,
    cx: &mut Context<'_>,
    ranges: &Ranges,
    expr: &mut Expr,
) -> (Change, Expr) {
    let [mut base, exponent] = [0, 1].map(|side| expr.operands_mut()[side].take());
    let ty = base.scalar();
    let exponent = match exponent.kind {
        ExprKind::Float(whole) if f64::from(whole as i32) == whole => {
            Expr::number(cx.target.int(), whole as i128)
        }
        ExprKind::Convert(whole) if ty.is_float() && whole.scalar().is_signed() => *whole,
        _ => exponent,
    };
    // Of the powers of a float, only the square is rounded as a product is.
    if exponent.as_int() == Some(2) || exponent.as_int() == Some(3) && ty.is_integer() {
        let mut setup = Block::new();
        if !base.is_repeatable() {
            program.spill(text!("base", "base"), &mut base, &mut setup);
        }
        let square = base.clone().binary(Mul, base.clone());
        let product = if exponent.as_int() == Some(2) { square } else { square.binary(Mul, base) };
        return (Change::Product, product.after(setup));
    }
    if ty.is_float() {
        cx.report.warn(Risk::Power, expr.origin);
    }
    let exponents = ranges.of(&exponent);
    let helper = if exponent.scalar().is_float() {
        Helper::new(helpers::FLOAT_POWER)
    } else {
        Helper::new(helpers::POWER)
            .with_type(Scalar::I64, exponent.scalar())
            .with("can_be_negative", exponents.low < 0)
            .with("is_small", exponents.is_within(Interval::new(0, SMALL_EXPONENT)))
    };
    (Change::Power, helper.with_type(Scalar::F64, ty).call(program, cx, vec![base, exponent]))
}
