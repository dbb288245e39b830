//! What operators and conversions give, on the runtime's words. The interpreter, the optimiser
//! and the front ends all compute with these.

#![doc(hidden)]

use std::cmp::Ordering;

use polyc_runtime::abi::Kind;
use polyc_runtime::{Fault, Operator, math};

use crate::{BinaryOp, Check, Expr, ExprKind, Function, Node, Range, Scalar, UnaryOp};

impl Function {
    /// Constant-folds an operation on numbers: its result as a word, if `known` has its operands
    /// and it does not fail.
    pub fn evaluate(&self, node: &Node, known: impl Fn(Expr) -> Option<u64>) -> Option<u64> {
        let kind = node.ty.scalar().kind();
        let checked = node.check == Check::Overflow;
        match node.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => Some(known(operand)? ^ 1),
            ExprKind::Unary(UnaryOp::Neg, operand) => negate(kind, checked, known(operand)?).ok(),
            ExprKind::Convert(operand) => {
                Some(convert(self.scalar(operand).kind(), kind, known(operand)?))
            }
            ExprKind::Binary(op, left, right) => {
                let ty = self.scalar(left);
                let right = known(right)?;
                let left = known(left)?;
                match op {
                    _ if ty == Scalar::Str => None,
                    BinaryOp::And | BinaryOp::Or => None,
                    _ if op.is_comparison() => {
                        Some(holds(op, order(ty.kind(), left, right)).into())
                    }
                    _ if ty.is_float() => Some(float(op, kind, left, right)),
                    _ => integer(op, kind, checked, left, right).ok(),
                }
            }
            _ => None,
        }
    }

    /// Adds the constant of type `ty` whose word this is.
    pub fn add_word(&mut self, ty: Scalar, word: u64) -> Expr {
        let kind = if ty.is_float() {
            ExprKind::Float(to_double(ty.kind(), word))
        } else {
            ExprKind::Int(word as i64)
        };
        self.add_expr(kind, ty, Default::default())
    }
}

#[inline(always)]
pub fn integer(
    op: BinaryOp,
    kind: Kind,
    checked: bool,
    left: u64,
    right: u64,
) -> Result<u64, Box<Fault>> {
    let is_signed = matches!(kind, Kind::I32 | Kind::I64);
    let wrapped = match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Sub => left.wrapping_sub(right),
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Pow => return Ok(math::power(left, right, kind, checked)?),
        _ if right == 0 => return Err(failure(op, kind, left, right)),
        BinaryOp::Div if is_signed => (left as i64).wrapping_div(right as i64) as u64,
        BinaryOp::Div => left / right,
        _ if is_signed => (left as i64).wrapping_rem(right as i64) as u64,
        _ => left % right,
    };
    if checked && exact(op, kind.integer(left), kind.integer(right)) != Some(kind.integer(wrapped))
    {
        return Err(failure(op, kind, left, right));
    }
    Ok(kind.integer(wrapped) as u64)
}

#[inline(never)]
fn exact(op: BinaryOp, left: i128, right: i128) -> Option<i128> {
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Sub => left.checked_sub(right),
        BinaryOp::Mul => left.checked_mul(right),
        BinaryOp::Div => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

#[cold]
fn failure(op: BinaryOp, kind: Kind, left: u64, right: u64) -> Box<Fault> {
    Fault::arithmetic(kind, kind.integer(left), op.operator(), kind.integer(right)).into()
}

#[inline]
pub fn negate(kind: Kind, checked: bool, word: u64) -> Result<u64, Box<Fault>> {
    if let Kind::F32 | Kind::F64 = kind {
        return Ok(word ^ 1 << (8 * kind.size() - 1));
    }
    let value = kind.integer(word);
    let result = kind.integer(word.wrapping_neg());
    if checked && result != -value {
        return Err(Fault::arithmetic(kind, value, Operator::Neg, 0).into());
    }
    Ok(result as u64)
}

/// A double has over twice a single's digits, so rounding through it gives the single's own result.
#[inline]
pub fn float(op: BinaryOp, kind: Kind, left: u64, right: u64) -> u64 {
    let (left, right) = (to_double(kind, left), to_double(kind, right));
    from_double(
        kind,
        match op {
            BinaryOp::Add => left + right,
            BinaryOp::Sub => left - right,
            BinaryOp::Mul => left * right,
            BinaryOp::Div => left / right,
            BinaryOp::Rem => math::fmod(left, right),
            _ => math::pow(left, right),
        },
    )
}

#[inline]
pub fn to_double(kind: Kind, word: u64) -> f64 {
    if kind == Kind::F32 { f32::from_bits(word as u32).into() } else { f64::from_bits(word) }
}

#[inline]
pub fn from_double(kind: Kind, value: f64) -> u64 {
    if kind == Kind::F32 { (value as f32).to_bits().into() } else { value.to_bits() }
}

/// The order of two numbers, characters or truth values. NaN has none.
#[inline]
pub fn order(kind: Kind, left: u64, right: u64) -> Option<Ordering> {
    match kind {
        Kind::F32 | Kind::F64 => to_double(kind, left).partial_cmp(&to_double(kind, right)),
        Kind::U64 => Some(left.cmp(&right)),
        _ => Some((left as i64).cmp(&(right as i64))),
    }
}

#[inline]
pub fn holds(op: BinaryOp, order: Option<Ordering>) -> bool {
    // A bit each for greater, equal and less, so that no branch depends on the operator.
    let accepted: u8 = match op {
        BinaryOp::Eq => 0b010,
        BinaryOp::Ne => 0b101,
        BinaryOp::Lt => 0b001,
        BinaryOp::Le => 0b011,
        BinaryOp::Gt => 0b100,
        _ => 0b110,
    };
    order.map_or(op == BinaryOp::Ne, |order| (accepted >> (order as i8 + 1)) & 1 == 1)
}

#[inline]
pub fn convert(source: Kind, target: Kind, word: u64) -> u64 {
    match (source, target) {
        (Kind::F32 | Kind::F64, Kind::F32 | Kind::F64) => {
            from_double(target, to_double(source, word))
        }
        (Kind::F32 | Kind::F64, _) => {
            let (min, max) = target.limits();
            (to_double(source, word) as i128).clamp(min, max) as u64
        }
        (Kind::U64, Kind::F32) => (word as f32).to_bits().into(),
        (Kind::U64, Kind::F64) => (word as f64).to_bits(),
        (_, Kind::F32) => (word as i64 as f32).to_bits().into(),
        (_, Kind::F64) => (word as i64 as f64).to_bits(),
        _ => target.integer(word) as u64,
    }
}

#[inline]
pub fn in_range(range: Range, kind: Kind, counter: u64, end: u64, step: u64) -> bool {
    let descends = range != Range::Below && kind.integer(step) < 0;
    let (low, high) = if descends { (end, counter) } else { (counter, end) };
    holds(if range == Range::Through { BinaryOp::Le } else { BinaryOp::Lt }, order(kind, low, high))
}

/// The counter's next value, unless that overflows.
#[inline]
pub fn advance(kind: Kind, counter: u64, step: u64) -> Option<u64> {
    match kind {
        Kind::I32 => (counter as i32).checked_add(step as i32).map(|next| next as u64),
        Kind::I64 => (counter as i64).checked_add(step as i64).map(|next| next as u64),
        _ => counter.checked_add(step).filter(|&next| i128::from(next) <= kind.limits().1),
    }
}
