//! Expressions, and the choice of an operation for each.

use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Local, UnaryOp};
use polyc_runtime::abi::Kind;

use super::{Compiler, register, unknown};
use crate::code::{Binary, Element, Managed, Op, Register, Unary};
use crate::heap::literal_handle;

impl Compiler<'_> {
    /// Evaluates an expression, and returns the register that holds it.
    pub(super) fn expr(&mut self, expr: Expr) -> Register {
        self.ready(expr).unwrap_or_else(|| self.fresh(expr))
    }

    /// Evaluates an expression into a new register.
    pub(super) fn fresh(&mut self, expr: Expr) -> Register {
        let to = self.temporary();
        self.expr_into(expr, to);
        to
    }

    /// Writes `to` last, since the expression may read it.
    pub(super) fn expr_into(&mut self, expr: Expr, to: Register) {
        let expr = self.without_widening(expr);
        let node = &self.function[expr];
        let free = self.free;
        let kind = self.kind(expr);
        let checked = node.check == Check::Overflow;
        let op = match node.kind {
            ExprKind::Local(local) => Op::Move(Unary { to, from: register(local) }),
            ExprKind::Unary(UnaryOp::Not, operand) => Op::Not(self.unary(to, operand)),
            ExprKind::Unary(UnaryOp::Neg, operand) => {
                Op::Negate { operands: self.unary(to, operand), kind, checked }
            }
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                let from = self.fresh(left);
                let decided = self.jump_if_register(from, op == BinaryOp::Or);
                self.expr_into(right, from);
                self.patch(&[decided], self.here());
                Op::Move(Unary { to, from })
            }
            ExprKind::Binary(op, left, right) if op.is_comparison() => {
                let operands = self.binary(to, left, right);
                match self.kind(left) {
                    Kind::Str => Managed::CompareTexts(operands, op).into(),
                    kind => Op::Compare { operands, op, kind },
                }
            }
            ExprKind::Binary(op, left, right) if checked => {
                Op::Integer { operands: self.binary(to, left, right), op, kind, checked }
            }
            ExprKind::Binary(op, left, right) => match self.with_product(op, to, left, right) {
                Some(fused) => fused,
                None => arithmetic(op, kind, self.binary(to, left, right)),
            },
            ExprKind::Convert(operand) => {
                conversion(self.kind(operand), kind, self.unary(to, operand))
            }
            ExprKind::Index(array, index) => load(kind, self.element(array, index), to),
            ExprKind::Retain(text) => Op::Retain(self.unary(to, text)),
            ExprKind::Length(array) => Op::Length(Unary { to, from: register(array) }),
            ExprKind::Select(condition, first, second) => Op::Select {
                condition: self.expr(condition),
                operands: self.binary(to, first, second),
            },
            ExprKind::Overlap(first, second) => {
                Op::Overlap(Binary { to, left: register(first), right: register(second) })
            }
            other => Op::Constant { to, word: self.word(expr).unwrap_or_else(|| unknown(&other)) },
        };
        self.emit_at(op, node.fault_site());
        self.free = free;
    }

    /// Evaluates an index, except for a last addition of a local or a constant.
    pub(super) fn element(&mut self, array: Local, index: Expr) -> Element {
        let index = self.without_widening(index);
        let (base, offset) = self.split_index(index).unwrap_or((index, self.zero()));
        let index_kind = self.kind(index);
        Element { array: register(array), base: self.expr(base), offset, index_kind, grows: false }
    }

    /// The register of an expression that is a constant, if it gets one.
    pub(super) fn literal(&mut self, expr: Expr) -> Option<Register> {
        self.constant(self.word(expr)?)
    }

    pub(super) fn kind(&self, expr: Expr) -> Kind {
        self.function.scalar(expr).kind()
    }

    /// The register of an expression that takes no operation to evaluate.
    fn ready(&mut self, expr: Expr) -> Option<Register> {
        let expr = self.without_widening(expr);
        self.function[expr].as_local().map(register).or_else(|| self.literal(expr))
    }

    fn word(&self, expr: Expr) -> Option<u64> {
        match self.function[expr].kind {
            ExprKind::Str(id) => Some(literal_handle(id)),
            _ => self.function[expr].as_word(),
        }
    }

    /// Skips the conversions to a type that has every value of the operand's, as the same word.
    fn without_widening(&self, expr: Expr) -> Expr {
        let ExprKind::Convert(operand) = self.function[expr].kind else { return expr };
        let (source, target) = (self.function.scalar(operand), self.function.scalar(expr));
        let widens = !source.is_float()
            && target.is_integer()
            && target.range().contains(source.range().start())
            && target.range().contains(source.range().end());
        if widens { self.without_widening(operand) } else { expr }
    }

    fn split_index(&mut self, index: Expr) -> Option<(Expr, Register)> {
        // A sum of characters wraps too soon for the machine to ignore it.
        if self.kind(index) == Kind::Char {
            return None;
        }
        if let Some((base, offset)) = self.unchecked(BinaryOp::Sub, index) {
            return Some((base, self.constant(self.word(offset)?.wrapping_neg())?));
        }
        let (left, right) = self.unchecked(BinaryOp::Add, index)?;
        match self.ready(right) {
            Some(offset) => Some((left, offset)),
            None => Some((right, self.ready(left)?)),
        }
    }

    /// Evaluates the operands of `a * b + c`, `c + a * b` or `c - a * b`, if it is one operation.
    fn with_product(&mut self, op: BinaryOp, to: Register, left: Expr, right: Expr) -> Option<Op> {
        let fused = match (op, self.kind(left)) {
            (BinaryOp::Add, Kind::I32) => Op::MulAddI32,
            (BinaryOp::Add, Kind::I64 | Kind::U64) => Op::MulAdd64,
            (BinaryOp::Add, Kind::F64) => Op::MulAddF64,
            (BinaryOp::Sub, Kind::F64) => Op::MulSubF64,
            _ => return None,
        };
        let ((a, b), other) = match self.unchecked(BinaryOp::Mul, right) {
            Some(factors) => (factors, self.expr(left)),
            None if op == BinaryOp::Add => {
                (self.unchecked(BinaryOp::Mul, left)?, self.ready(right)?)
            }
            None => return None,
        };
        Some(fused(self.binary(to, a, b), other))
    }

    /// The operands of `expr`, if its operator is `wanted` and may overflow.
    fn unchecked(&self, wanted: BinaryOp, expr: Expr) -> Option<(Expr, Expr)> {
        let node = &self.function[expr];
        let ExprKind::Binary(op, left, right) = node.kind else { return None };
        (op == wanted && node.check != Check::Overflow).then_some((left, right))
    }

    fn unary(&mut self, to: Register, operand: Expr) -> Unary {
        Unary { to, from: self.expr(operand) }
    }

    fn binary(&mut self, to: Register, left: Expr, right: Expr) -> Binary {
        Binary { to, left: self.expr(left), right: self.expr(right) }
    }
}

fn arithmetic(op: BinaryOp, kind: Kind, operands: Binary) -> Op {
    use BinaryOp::{Add, Div, Mul, Rem, Sub};
    use Kind::{F32, F64, I32, I64, U32, U64};
    match (op, kind) {
        (Add, I32) => Op::AddI32(operands),
        (Add, U32) => Op::AddU32(operands),
        (Add, I64 | U64) => Op::Add64(operands),
        (Add, F32) => Op::AddF32(operands),
        (Add, F64) => Op::AddF64(operands),
        (Sub, I32) => Op::SubI32(operands),
        (Sub, U32) => Op::SubU32(operands),
        (Sub, I64 | U64) => Op::Sub64(operands),
        (Sub, F32) => Op::SubF32(operands),
        (Sub, F64) => Op::SubF64(operands),
        (Mul, I32) => Op::MulI32(operands),
        (Mul, U32) => Op::MulU32(operands),
        (Mul, I64 | U64) => Op::Mul64(operands),
        (Mul, F32) => Op::MulF32(operands),
        (Mul, F64) => Op::MulF64(operands),
        (Div, I32) => Op::DivI32(operands),
        (Div, U32) => Op::DivU32(operands),
        (Div, I64) => Op::DivI64(operands),
        (Div, U64) => Op::DivU64(operands),
        (Div, F64) => Op::DivF64(operands),
        (Rem, I32) => Op::RemI32(operands),
        (Rem, U32) => Op::RemU32(operands),
        (Rem, I64) => Op::RemI64(operands),
        (Rem, U64) => Op::RemU64(operands),
        (_, F32 | F64) => Op::Float { operands, op, kind },
        _ => Op::Integer { operands, op, kind, checked: false },
    }
}

const fn conversion(source: Kind, target: Kind, operands: Unary) -> Op {
    use Kind::{F64, I32, I64, U32, U64};
    match (source, target) {
        (U32 | I64 | U64, I32) => Op::ToI32(operands),
        (I32 | I64 | U64, U32) => Op::ToU32(operands),
        (I32 | I64 | U64, I64 | U64) => Op::Move(operands),
        (I32 | U32 | I64, F64) => Op::SignedToF64(operands),
        _ => Op::Convert { operands, source, target },
    }
}

const fn load(kind: Kind, element: Element, to: Register) -> Op {
    match kind {
        Kind::Bool | Kind::Char => Op::Load8(element, to),
        Kind::I32 => Op::LoadI32(element, to),
        Kind::U32 | Kind::F32 => Op::Load32(element, to),
        _ => Op::Load64(element, to),
    }
}
