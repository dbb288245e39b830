//! Operators on numbers.

use polyc_mir::{BinaryOp, Check, Expr, Node, Scalar};
use polyc_runtime::Operator;
use polyc_runtime::abi::{Failure, Routine};
use wasm_encoder::{BlockType, Encode, Instruction, ValType};

use super::frame::Slot;
use super::{Translator, machine_type, unknown};

/// The instruction for an operator, from a row for `i32`, `u32`, `i64`, `u64`, `f32` and `f64`.
fn instruction(op: BinaryOp, ty: Scalar) -> Instruction<'static> {
    use Instruction::*;
    let row = match op {
        BinaryOp::Add => [I32Add, I32Add, I64Add, I64Add, F32Add, F64Add],
        BinaryOp::Sub => [I32Sub, I32Sub, I64Sub, I64Sub, F32Sub, F64Sub],
        BinaryOp::Mul => [I32Mul, I32Mul, I64Mul, I64Mul, F32Mul, F64Mul],
        BinaryOp::Div => [I32DivS, I32DivU, I64DivS, I64DivU, F32Div, F64Div],
        BinaryOp::Rem => [I32RemS, I32RemU, I64RemS, I64RemU, Unreachable, Unreachable],
        BinaryOp::Eq => [I32Eq, I32Eq, I64Eq, I64Eq, F32Eq, F64Eq],
        BinaryOp::Ne => [I32Ne, I32Ne, I64Ne, I64Ne, F32Ne, F64Ne],
        BinaryOp::Lt => [I32LtS, I32LtU, I64LtS, I64LtU, F32Lt, F64Lt],
        BinaryOp::Le => [I32LeS, I32LeU, I64LeS, I64LeU, F32Le, F64Le],
        BinaryOp::Gt => [I32GtS, I32GtU, I64GtS, I64GtU, F32Gt, F64Gt],
        BinaryOp::Ge => [I32GeS, I32GeU, I64GeS, I64GeU, F32Ge, F64Ge],
        other => unknown(&other),
    };
    let column = [Scalar::I32, Scalar::U32, Scalar::I64, Scalar::U64, Scalar::F32, Scalar::F64];
    // Characters and truth values work as `u32`.
    row[column.iter().position(|&own| own == ty).unwrap_or(1)].clone()
}

impl Translator<'_> {
    /// Compares the two values on the stack.
    pub(super) fn compare(&mut self, op: BinaryOp, ty: Scalar) {
        if ty == Scalar::Str {
            self.order_texts();
            self.word(0);
        }
        instruction(op, if ty == Scalar::Str { Scalar::I64 } else { ty }).encode(&mut self.bytes);
    }

    /// Applies an operator, with no check, to the two values on the stack.
    pub(super) fn wrapping(&mut self, op: BinaryOp, ty: Scalar) {
        instruction(op, ty).encode(&mut self.bytes);
        self.wrap(ty);
    }

    pub(super) fn negate(&mut self, node: &Node, operand: Expr) {
        let ty = node.ty.scalar();
        if ty.is_float() {
            self.expr(operand);
            if ty == Scalar::F32 {
                self.code().f32_neg();
            } else {
                self.code().f64_neg();
            }
            return;
        }
        let value = self.operand(operand);
        if node.check == Check::Overflow {
            self.compare_with(
                value,
                if ty.is_signed() { BinaryOp::Eq } else { BinaryOp::Ne },
                *ty.range().start(),
                ty,
            );
            self.fail_if(Failure::Arithmetic(Operator::Neg), ty, &[value], node.fault_site());
        }
        self.negative_of(value, ty);
    }

    pub(super) fn arithmetic(&mut self, op: BinaryOp, node: &Node, left: Expr, right: Expr) {
        let ty = node.ty.scalar();
        let divides = ty.is_integer() && matches!(op, BinaryOp::Div | BinaryOp::Rem);
        let is_safe = node.check == Check::Proven
            || self.function[right].as_int().is_some_and(|divisor| !matches!(divisor, 0 | -1));
        if op == BinaryOp::Pow || op == BinaryOp::Rem && ty.is_float() {
            self.in_runtime(op, node, left, right);
        } else if divides && !is_safe {
            let operands = [self.operand(left), self.operand(right)];
            self.divide(op, node, operands);
        } else if !divides && node.check == Check::Overflow {
            let operands = [self.operand(left), self.operand(right)];
            self.checked(op, node, operands);
        } else {
            self.expr(left);
            self.expr(right);
            self.wrapping(op, ty);
        }
    }

    fn in_runtime(&mut self, op: BinaryOp, node: &Node, left: Expr, right: Expr) {
        self.word_of(left);
        self.word_of(right);
        self.word(node.ty.scalar().kind() as u64);
        if op == BinaryOp::Pow {
            self.word((node.check == Check::Overflow).into());
            self.site(node.fault_site());
        }
        self.routine(if op == BinaryOp::Pow { Routine::Power } else { Routine::Remainder });
        self.narrow(node.ty);
    }

    fn divide(&mut self, op: BinaryOp, node: &Node, [left, right]: [Slot; 2]) {
        let ty = node.ty.scalar();
        let failure = Failure::Arithmetic(op.operator());
        self.compare_with(right, BinaryOp::Eq, 0, ty);
        self.fail_if(failure, ty, &[left], node.fault_site());
        // WebAssembly traps on `MIN / -1`, but not on its remainder.
        if op == BinaryOp::Rem || !ty.is_signed() {
            return self.apply(left, op, right, ty);
        }
        self.compare_with(right, BinaryOp::Eq, -1, ty);
        self.code().if_(BlockType::Result(machine_type(ty)));
        if node.check == Check::Overflow {
            self.compare_with(left, BinaryOp::Eq, *ty.range().start(), ty);
            self.fail_if(failure, ty, &[left, right], node.fault_site());
        }
        self.negative_of(left, ty);
        self.code().else_();
        self.apply(left, op, right, ty);
        self.code().end();
    }

    fn checked(&mut self, op: BinaryOp, node: &Node, [left, right]: [Slot; 2]) {
        let ty = node.ty.scalar();
        self.apply(left, op, right, ty);
        let result = self.save(machine_type(ty));
        if op == BinaryOp::Mul {
            self.product_overflows([left, right, result], ty);
        } else {
            // A sum has overflowed if `(result < left) != (right < 0)`, and a difference if
            // `(result > left) != (right < 0)`.
            self.compare_slots(
                result,
                if op == BinaryOp::Add { BinaryOp::Lt } else { BinaryOp::Gt },
                left,
                ty,
            );
            self.compare_with(right, BinaryOp::Lt, 0, ty);
            self.code().i32_xor();
        }
        self.fail_if(Failure::Arithmetic(op.operator()), ty, &[left, right], node.fault_site());
        self.get(result);
    }

    /// Pushes whether the product has overflowed: if not, dividing it by one factor gives the
    /// other.
    fn product_overflows(&mut self, [left, right, product]: [Slot; 3], ty: Scalar) {
        let truth = BlockType::Result(ValType::I32);
        self.compare_with(right, BinaryOp::Eq, 0, ty);
        self.code().if_(truth).i32_const(0).else_();
        if ty.is_signed() {
            self.compare_with(right, BinaryOp::Eq, -1, ty);
            self.code().if_(truth);
            self.compare_with(left, BinaryOp::Eq, *ty.range().start(), ty);
            self.code().else_();
        }
        self.apply(product, BinaryOp::Div, right, ty);
        self.get(left);
        self.compare(BinaryOp::Ne, ty);
        if ty.is_signed() {
            self.code().end();
        }
        self.code().end();
    }

    fn apply(&mut self, left: Slot, op: BinaryOp, right: Slot, ty: Scalar) {
        self.get(left);
        self.get(right);
        self.wrapping(op, ty);
    }

    fn negative_of(&mut self, value: Slot, ty: Scalar) {
        self.int(ty, 0);
        self.get(value);
        self.wrapping(BinaryOp::Sub, ty);
    }
}
