//! Expressions and conversions.

use polyc_mir::{BinaryOp, Expr, ExprKind, Scalar, Type, UnaryOp};
use wasm_encoder::{BlockType, InstructionSink, ValType};

use super::frame::Slot;
use super::{Translator, machine_type, unknown};

/// Turns the value on the stack into the word that the runtime takes.
pub(super) fn widen(code: &mut InstructionSink<'_>, ty: Type) {
    match machine_type(ty) {
        ValType::I32 if ty == Scalar::I32 => code.i64_extend_i32_s(),
        ValType::I32 => code.i64_extend_i32_u(),
        ValType::F32 => code.i32_reinterpret_f32().i64_extend_i32_u(),
        ValType::F64 => code.i64_reinterpret_f64(),
        _ => code,
    };
}

impl Translator<'_> {
    /// Pushes an expression's value.
    pub(super) fn expr(&mut self, expr: Expr) {
        let node = &self.function[expr];
        let mark = self.frame.mark();
        let ty = node.ty.scalar();
        match node.kind {
            ExprKind::Int(bits) => self.int(ty, bits.into()),
            ExprKind::Float(value) if ty == Scalar::F32 => {
                _ = self.code().f32_const((value as f32).into())
            }
            ExprKind::Float(value) => _ = self.code().f64_const(value.into()),
            ExprKind::Str(id) => self.word(self.shared.strings[id.index()]),
            ExprKind::Null => self.word(0),
            ExprKind::Local(local) => self.get(self.frame.slot(local)),
            ExprKind::Unary(UnaryOp::Not, operand) => {
                self.expr(operand);
                self.code().i32_eqz();
            }
            ExprKind::Unary(UnaryOp::Neg, operand) => self.negate(node, operand),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                self.short_circuit(op, left, right)
            }
            ExprKind::Binary(op, left, right) if op.is_comparison() => {
                self.expr(left);
                self.expr(right);
                self.compare(op, self.function.scalar(left));
            }
            ExprKind::Binary(op, left, right) => self.arithmetic(op, node, left, right),
            ExprKind::Convert(operand) => {
                self.expr(operand);
                self.convert(self.function.scalar(operand), ty);
            }
            ExprKind::Index(array, index) => self.element(array, index, node),
            ExprKind::Length(array) => {
                self.get(self.frame.fields(array).length);
                self.code().i64_extend_i32_u();
            }
            ExprKind::Select(condition, first, second) => {
                // WebAssembly takes the condition last, and it must be evaluated first if it can
                // fail.
                let saved = self.function.can_fail(condition).then(|| self.operand(condition));
                self.expr(first);
                self.expr(second);
                if let Some(saved) = saved {
                    self.get(saved)
                } else {
                    self.expr(condition)
                }
                self.code().select();
            }
            ExprKind::Overlap(first, second) => {
                self.compare_slots(
                    self.frame.slot(first),
                    BinaryOp::Eq,
                    self.frame.slot(second),
                    Scalar::U32,
                );
                self.compare_with(self.frame.fields(first).length, BinaryOp::Ne, 0, Scalar::U32);
                self.code().i32_and();
            }
            ExprKind::Retain(text) => {
                let text = self.operand(text);
                self.retain_text(text);
                self.get(text);
            }
            other => unknown(&other),
        }
        self.frame.vacate(mark);
    }

    /// Evaluates an expression into a local, to be read more than once.
    pub(super) fn operand(&mut self, expr: Expr) -> Slot {
        if let Some(local) = self.function[expr].as_local() {
            return self.frame.slot(local);
        }
        self.expr(expr);
        self.save(machine_type(self.function[expr].ty))
    }

    pub(super) fn int(&mut self, ty: Scalar, value: i128) {
        if machine_type(ty) == ValType::I64 {
            self.code().i64_const(value as i64);
        } else {
            self.code().i32_const(value as i32);
        }
    }

    pub(super) fn word_of(&mut self, expr: Expr) {
        self.expr(expr);
        self.widen(self.function[expr].ty);
    }

    pub(super) fn widen(&mut self, ty: Type) {
        widen(&mut self.code(), ty);
    }

    /// Turns a word that the runtime gave into its value.
    pub(super) fn narrow(&mut self, ty: impl Into<Type>) {
        let mut code = self.code();
        match machine_type(ty) {
            ValType::I32 => code.i32_wrap_i64(),
            ValType::F32 => code.i32_wrap_i64().f32_reinterpret_i32(),
            ValType::F64 => code.f64_reinterpret_i64(),
            _ => return,
        };
    }

    fn short_circuit(&mut self, op: BinaryOp, left: Expr, right: Expr) {
        self.expr(left);
        if op == BinaryOp::Or {
            self.code().i32_eqz();
        }
        self.code().if_(BlockType::Result(ValType::I32));
        self.expr(right);
        self.code().else_().i32_const((op == BinaryOp::Or).into()).end();
    }

    fn convert(&mut self, from: Scalar, to: Scalar) {
        use ValType::{F32, F64, I32, I64};
        let is_signed = if from.is_float() { to.is_signed() } else { from.is_signed() };
        let mut code = self.code();
        match (machine_type(from), machine_type(to), is_signed) {
            (I32, I64, true) => code.i64_extend_i32_s(),
            (I32, I64, false) => code.i64_extend_i32_u(),
            (I64, I32, _) => code.i32_wrap_i64(),
            (I32, F32, true) => code.f32_convert_i32_s(),
            (I32, F32, false) => code.f32_convert_i32_u(),
            (I64, F32, true) => code.f32_convert_i64_s(),
            (I64, F32, false) => code.f32_convert_i64_u(),
            (I32, F64, true) => code.f64_convert_i32_s(),
            (I32, F64, false) => code.f64_convert_i32_u(),
            (I64, F64, true) => code.f64_convert_i64_s(),
            (I64, F64, false) => code.f64_convert_i64_u(),
            (F32, I32, true) => code.i32_trunc_sat_f32_s(),
            (F32, I32, false) => code.i32_trunc_sat_f32_u(),
            (F64, I32, true) => code.i32_trunc_sat_f64_s(),
            (F64, I32, false) => code.i32_trunc_sat_f64_u(),
            (F32, I64, true) => code.i64_trunc_sat_f32_s(),
            (F32, I64, false) => code.i64_trunc_sat_f32_u(),
            (F64, I64, true) => code.i64_trunc_sat_f64_s(),
            (F64, I64, false) => code.i64_trunc_sat_f64_u(),
            (F32, F64, _) => code.f64_promote_f32(),
            (F64, F32, _) => code.f32_demote_f64(),
            _ => &mut code,
        };
        if to == Scalar::Char && from.is_float() {
            let wide = self.save(I32);
            self.code().local_get(wide.index).i32_const(u8::MAX.into());
            self.compare_with(wide, BinaryOp::Lt, u8::MAX.into(), Scalar::U32);
            self.code().select();
        } else {
            self.wrap(to);
        }
    }

    /// A character is kept in 32 bits, the top 24 of them zero.
    pub(super) fn wrap(&mut self, ty: Scalar) {
        if ty == Scalar::Char {
            self.code().i32_const(u8::MAX.into()).i32_and();
        }
    }
}
