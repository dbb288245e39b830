//! Expressions, as values and as jumps.

use polyc::mir::{BinaryOp, Check, Expr, ExprKind, Scalar, UnaryOp};

use super::lower::{Lowering, Place};
use super::{Instruction, Operand, Operation};

impl Lowering<'_> {
    /// An address that has the expression's value.
    pub(super) fn operand(&mut self, expr: Expr) -> Operand {
        let node = self.source[expr];
        let ty = node.ty.scalar();
        match node.kind {
            ExprKind::Int(bits) => Operand::Integer(ty.wrap(bits.into()), ty),
            ExprKind::Float(value) => Operand::Float(value, ty),
            ExprKind::Str(id) => Operand::String(Some(self.mir.program()[id].to_string())),
            ExprKind::Null => Operand::String(None),
            ExprKind::Local(local) => self.read(local),
            _ => self.expression(expr, Place::Temporary(node.ty)),
        }
    }

    /// Computes an expression into `place`, which it sets only after it has read all that it needs.
    pub(super) fn expression(&mut self, expr: Expr, place: Place) -> Operand {
        let node = self.source[expr];
        let (operation, operands) = match node.kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) => {
                let [yes, no] = [1, 0].map(|truth| Operand::Integer(truth, Scalar::Bool));
                let otherwise = self.new_label();
                self.jump_if(expr, false, otherwise);
                return self.either(place, yes, otherwise, no);
            }
            ExprKind::Select(condition, yes, no) => {
                let [condition, yes, no] = [condition, yes, no].map(|part| self.operand(part));
                let otherwise = self.new_label();
                self.jump(Operation::IfNot(None), vec![condition], otherwise);
                return self.either(place, yes, otherwise, no);
            }
            ExprKind::Unary(op, operand) => (Operation::Unary(op), vec![self.operand(operand)]),
            ExprKind::Binary(op, left, right) => {
                (Operation::Binary(op), vec![self.operand(left), self.operand(right)])
            }
            ExprKind::Convert(operand) => match self.source[operand].kind {
                // The MIR's lengths are all `i64`, and a language's have a type of its own.
                ExprKind::Length(array) if node.ty.scalar().is_integer() => {
                    (Operation::Length, vec![self.read(array)])
                }
                _ => (Operation::Convert, vec![self.operand(operand)]),
            },
            ExprKind::Index(array, index) => {
                (Operation::Load, vec![self.read(array), self.operand(index)])
            }
            ExprKind::Length(array) => (Operation::Length, vec![self.read(array)]),
            ExprKind::Overlap(a, b) => (Operation::Overlap, vec![self.read(a), self.read(b)]),
            _ => (Operation::Copy, vec![self.operand(expr)]),
        };
        let result = self.variable_at(place);
        let checks_overflow = node.check == Check::Overflow;
        let instruction = self.instruction(operation, operands);
        self.push(Instruction { result: Some(result), checks_overflow, ..instruction });
        Operand::Variable(result)
    }

    /// Sets `place` to `yes` here, and to `no` at the label `otherwise`.
    fn either(&mut self, place: Place, yes: Operand, otherwise: usize, no: Operand) -> Operand {
        let result = self.variable_at(place);
        let end = self.new_label();
        self.set_variable(result, Operation::Copy, vec![yes]);
        self.goto(end);
        self.place(otherwise);
        self.set_variable(result, Operation::Copy, vec![no]);
        self.place(end);
        Operand::Variable(result)
    }

    /// Jumping code: goes to `label` if the condition is `wanted`, and else falls through.
    pub(super) fn jump_if(&mut self, condition: Expr, wanted: bool, label: usize) {
        let test = if wanted { Operation::If } else { Operation::IfNot };
        match self.source[condition].kind {
            ExprKind::Int(truth) => {
                if (truth != 0) == wanted {
                    self.goto(label);
                }
            }
            ExprKind::Unary(UnaryOp::Not, operand) => self.jump_if(operand, !wanted, label),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                // The value of the left operand that decides the whole.
                let deciding = op == BinaryOp::Or;
                let after = self.new_label();
                self.jump_if(left, deciding, if deciding == wanted { label } else { after });
                self.jump_if(right, wanted, label);
                self.place(after);
            }
            ExprKind::Binary(op, left, right) if op.is_comparison() => {
                let operands = vec![self.operand(left), self.operand(right)];
                self.jump(test(Some(op)), operands, label);
            }
            _ => {
                let operand = self.operand(condition);
                self.jump(test(None), vec![operand], label);
            }
        }
    }
}
