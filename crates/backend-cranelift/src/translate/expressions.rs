//! Expressions and conversions.

use cranelift_codegen::ir::types::{F32, F64, I8, I32};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Expr, ExprKind, Scalar, UnaryOp};

use super::{Translator, unknown};
use crate::symbols::{Symbol, machine_type};

impl Translator<'_, '_, '_> {
    pub(super) fn expr(&mut self, expr: Expr) -> Value {
        let node = &self.function[expr];
        let ty = node.ty.scalar();
        match node.kind {
            ExprKind::Int(bits) => self.b.int(machine_type(ty), bits.into()),
            ExprKind::Float(value)
                if value.to_bits() != 0 && self.loops > 0 && self.is_optimising() =>
            {
                self.load_float_constant(expr)
            }
            ExprKind::Float(value) if ty == Scalar::F32 => self.b.ins().f32const(value as f32),
            ExprKind::Float(value) => self.b.ins().f64const(value),
            ExprKind::Str(id) => {
                self.b.address(Symbol::Strings, self.b.shared.string_offsets[id.index()])
            }
            ExprKind::Null => self.b.word(0),
            ExprKind::Local(local) => self.get(local),
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let value = self.expr(operand);
                self.b.ins().bxor_imm_u(value, 1)
            }
            ExprKind::Unary(UnaryOp::Neg, operand) => {
                let value = self.expr(operand);
                self.negate(node, value)
            }
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                self.short_circuit(op, left, right)
            }
            ExprKind::Binary(BinaryOp::Pow, base, exponent)
                if ty == Scalar::F64 && self.function[exponent].kind == ExprKind::Float(0.5) =>
            {
                let base = self.expr(base);
                self.square_root(base)
            }
            ExprKind::Binary(op @ (BinaryOp::Eq | BinaryOp::Ne), left, right)
                if let Some(test) = self.divisibility_test(op, left, right) =>
            {
                test
            }
            ExprKind::Binary(BinaryOp::Rem, sum, modulus)
                if ty.is_integer()
                    && let Some(remainder) = self.modular_sum(node, sum, modulus) =>
            {
                remainder
            }
            ExprKind::Binary(op, left, right) => {
                let operands = [self.expr(left), self.expr(right)];
                if op.is_comparison() {
                    self.compare(op, self.function.scalar(left), operands)
                } else if ty.is_integer() && matches!(op, BinaryOp::Div | BinaryOp::Rem) {
                    self.divide(op, node, operands, right)
                } else {
                    self.arithmetic(op, node, operands)
                }
            }
            ExprKind::Convert(operand) => {
                let value = self.expr(operand);
                self.convert(value, self.function.scalar(operand), ty)
            }
            ExprKind::Index(array, index) => self.element(array, index, node),
            ExprKind::Length(array) => self.length(array),
            ExprKind::Select(condition, first, second) => {
                let condition = self.expr(condition);
                let first = self.select_arm(first, |this| this.expr(first));
                let second = self.select_arm(second, |this| this.expr(second));
                self.b.ins().select(condition, first, second)
            }
            ExprKind::Overlap(first, second) => self.overlap(first, second),
            ExprKind::Retain(text) => {
                let text = self.expr(text);
                self.retain_text(text);
                text
            }
            other => unknown(&other),
        }
    }

    /// Translates one value of a `select`. It was a statement in an arm of an `if`, so it keeps its
    /// own line.
    pub(super) fn select_arm(
        &mut self,
        arm: Expr,
        translate: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let span = self.function[arm].span;
        if span == Span::default() {
            return translate(self);
        }
        let outer = self.notes.marks[self.notes.marks.len() - 1];
        self.mark(span);
        let value = translate(self);
        self.mark_as(outer.span, outer.role);
        value
    }

    /// Loads a float from the function's constants. Cranelift hoists such a load out of a loop, but
    /// would rematerialise a float constant in every iteration.
    fn load_float_constant(&mut self, constant: Expr) -> Value {
        let node = &self.function[constant];
        let word = node.as_word().unwrap_or(0);
        let offset = *self
            .floats
            .entry(word)
            .or_insert_with(|| self.notes.add_constants(word.to_le_bytes()));
        let address = self.b.address(Symbol::Constants(self.id), 0);
        let flags = MemFlagsData::trusted().with_readonly().with_can_move();
        self.b.ins().load(machine_type(node.ty), flags, address, offset as i32)
    }

    fn convert(&mut self, value: Value, from: Scalar, to: Scalar) -> Value {
        let (source, target) = (machine_type(from), machine_type(to));
        match (from.is_float(), to.is_float()) {
            _ if source == target => value,
            (true, true) if target == F64 => self.b.ins().fpromote(F64, value),
            (true, true) => self.b.ins().fdemote(F32, value),
            (true, false) if to.is_signed() => self.b.ins().fcvt_to_sint_sat(target, value),
            (true, false) if target == I8 => {
                let wide = self.b.ins().fcvt_to_uint_sat(I32, value);
                let max = self.b.int(I32, u8::MAX.into());
                let clamped = self.b.ins().umin(wide, max);
                self.b.ins().ireduce(I8, clamped)
            }
            (true, false) => self.b.ins().fcvt_to_uint_sat(target, value),
            (false, true) if from.is_signed() => self.b.ins().fcvt_from_sint(target, value),
            (false, true) => self.b.ins().fcvt_from_uint(target, value),
            (false, false) if target.bits() < source.bits() => self.b.ins().ireduce(target, value),
            (false, false) if from.is_signed() => self.b.ins().sextend(target, value),
            (false, false) => self.b.ins().uextend(target, value),
        }
    }
}
