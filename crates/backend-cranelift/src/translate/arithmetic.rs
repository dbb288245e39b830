//! Operators on numbers.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value};
use polyc_mir::{BinaryOp, Check, Node, Scalar};
use polyc_runtime::Operator;
use polyc_runtime::abi::{Failure, Routine};

use super::Translator;
use crate::symbols::machine_type;

pub(super) fn integer_condition(op: BinaryOp, ty: Scalar) -> IntCC {
    let signed = match op {
        BinaryOp::Eq => IntCC::Equal,
        BinaryOp::Ne => IntCC::NotEqual,
        BinaryOp::Lt => IntCC::SignedLessThan,
        BinaryOp::Le => IntCC::SignedLessThanOrEqual,
        BinaryOp::Gt => IntCC::SignedGreaterThan,
        _ => IntCC::SignedGreaterThanOrEqual,
    };
    if ty.is_signed() { signed } else { signed.unsigned() }
}

const fn float_condition(op: BinaryOp) -> FloatCC {
    match op {
        BinaryOp::Eq => FloatCC::Equal,
        BinaryOp::Ne => FloatCC::NotEqual,
        BinaryOp::Lt => FloatCC::LessThan,
        BinaryOp::Le => FloatCC::LessThanOrEqual,
        BinaryOp::Gt => FloatCC::GreaterThan,
        _ => FloatCC::GreaterThanOrEqual,
    }
}

/// `compare`, `negate` and the unchecked cases of `arithmetic` serve vectors too.
impl Translator<'_, '_, '_> {
    pub(super) fn compare(&mut self, op: BinaryOp, ty: Scalar, [left, right]: [Value; 2]) -> Value {
        if ty.is_float() {
            self.b.ins().fcmp(float_condition(op), left, right)
        } else if ty == Scalar::Str {
            let order = self.order_texts(left, right, matches!(op, BinaryOp::Eq | BinaryOp::Ne));
            self.b.ins().icmp_imm_s(integer_condition(op, Scalar::I64), order, 0)
        } else {
            self.b.ins().icmp(integer_condition(op, ty), left, right)
        }
    }

    pub(super) fn negate(&mut self, node: &Node, value: Value) -> Value {
        let ty = node.ty.scalar();
        if ty.is_float() {
            return self.b.ins().fneg(value);
        }
        if node.check == Check::Overflow {
            let min = self.b.int(machine_type(ty), *ty.range().start());
            let overflows = self.b.ins().icmp(
                if ty.is_signed() { IntCC::Equal } else { IntCC::NotEqual },
                value,
                min,
            );
            self.fail_if(
                overflows,
                Failure::Arithmetic(Operator::Neg),
                ty,
                &[value],
                node.fault_site(),
            );
        }
        self.b.ins().ineg(value)
    }

    /// Any operator but those that divide integers.
    pub(super) fn arithmetic(&mut self, op: BinaryOp, node: &Node, operands: [Value; 2]) -> Value {
        let [left, right] = operands;
        let ty = node.ty.scalar();
        match op {
            BinaryOp::Pow => self.power(node, operands),
            BinaryOp::Add if ty.is_float() => self.b.ins().fadd(left, right),
            BinaryOp::Sub if ty.is_float() => self.b.ins().fsub(left, right),
            BinaryOp::Mul if ty.is_float() => self.b.ins().fmul(left, right),
            BinaryOp::Div if ty.is_float() => self.b.ins().fdiv(left, right),
            BinaryOp::Rem if ty.is_float() => {
                let arguments = [self.b.widen(left, ty), self.b.widen(right, ty), self.kind(ty)];
                let word = self.routine_word(Routine::Remainder, &arguments);
                self.b.narrow(word, ty)
            }
            _ if node.check == Check::Overflow => self.checked(op, node, operands),
            BinaryOp::Add => self.b.ins().iadd(left, right),
            BinaryOp::Sub => self.b.ins().isub(left, right),
            _ => self.b.ins().imul(left, right),
        }
    }

    fn checked(&mut self, op: BinaryOp, node: &Node, [left, right]: [Value; 2]) -> Value {
        let ty = node.ty.scalar();
        let (result, overflows) = match (op, ty.is_signed()) {
            (BinaryOp::Add, true) => self.b.ins().sadd_overflow(left, right),
            (BinaryOp::Add, false) => self.b.ins().uadd_overflow(left, right),
            (BinaryOp::Sub, true) => self.b.ins().ssub_overflow(left, right),
            (BinaryOp::Sub, false) => self.b.ins().usub_overflow(left, right),
            (_, true) => self.b.ins().smul_overflow(left, right),
            (_, false) => self.b.ins().umul_overflow(left, right),
        };
        self.fail_if(
            overflows,
            Failure::Arithmetic(op.operator()),
            ty,
            &[left, right],
            node.fault_site(),
        );
        result
    }

    /// `x ** 0.5`, which is how a language with no library takes a root. Unlike the processor's
    /// root, it gives `0.0` for `-0.0` and infinity for minus infinity.
    pub(super) fn square_root(&mut self, base: Value) -> Value {
        let root = self.b.ins().sqrt(base);
        let lowest = self.b.ins().f64const(f64::NEG_INFINITY);
        let is_lowest = self.b.ins().fcmp(FloatCC::LessThanOrEqual, base, lowest);
        let signed = self.b.ins().select(is_lowest, base, root);
        self.b.ins().fabs(signed)
    }

    fn power(&mut self, node: &Node, [base, exponent]: [Value; 2]) -> Value {
        let ty = node.ty.scalar();
        let checks_overflow = self.b.word((node.check == Check::Overflow).into());
        let arguments = [
            self.b.widen(base, ty),
            self.b.widen(exponent, ty),
            self.kind(ty),
            checks_overflow,
            self.site(node.fault_site()),
        ];
        let word = self.routine_word(Routine::Power, &arguments);
        self.b.narrow(word, ty)
    }
}
