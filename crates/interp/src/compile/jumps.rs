//! Jumps, and conditions as jumps.

use polyc_mir::{BinaryOp, Expr, ExprKind, UnaryOp};
use polyc_runtime::abi::Kind;

use super::Compiler;
use crate::code::{Op, Pair, Register, Target};

/// A point between two operations. Several steps may lie there too, so it says which it follows.
#[derive(Clone, Copy)]
pub(super) struct Point {
    position: u32,
    steps: u32,
}

impl Compiler<'_> {
    pub(super) const fn here(&self) -> Point {
        Point { position: self.code.instructions.len() as u32, steps: self.code.steps.len() as u32 }
    }

    /// Backpatches the jumps at these positions to go to `point`.
    pub(super) fn patch(&mut self, jumps: &[usize], point: Point) {
        for &jump in jumps {
            let skipped = point.steps as i32 - self.code.instructions[jump].steps_before as i32;
            let repeated = (jump as u32 + 1).saturating_sub(point.position);
            if let Some(target) = self.code.instructions[jump].op.target_mut() {
                *target = Target { position: point.position, skipped, repeated };
            }
        }
    }

    pub(super) fn jump(&mut self) -> usize {
        self.emit(Op::Jump(Target::default()))
    }

    /// Evaluates a condition, and returns the jumps that are taken if its value is `answer`.
    pub(super) fn jump_if(&mut self, condition: Expr, answer: bool) -> Vec<usize> {
        let free = self.free;
        let jumps = match self.function[condition].kind {
            ExprKind::Int(value) if (value != 0) == answer => vec![self.jump()],
            ExprKind::Int(_) => Vec::new(),
            ExprKind::Unary(UnaryOp::Not, operand) => self.jump_if(operand, !answer),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                let decisive = op == BinaryOp::Or;
                let decided = self.jump_if(left, decisive);
                let mut jumps = self.jump_if(right, answer);
                if answer == decisive {
                    jumps.extend(decided);
                } else {
                    self.patch(&decided, self.here());
                }
                jumps
            }
            ExprKind::Binary(op, left, right) if has_jump(op, self.kind(left)) => {
                let operands = Pair(self.expr(left), self.expr(right));
                vec![self.emit(comparing_jump(op, self.kind(left), operands, answer))]
            }
            _ => {
                let value = self.expr(condition);
                vec![self.jump_if_register(value, answer)]
            }
        };
        self.free = free;
        jumps
    }

    pub(super) fn jump_if_register(&mut self, value: Register, answer: bool) -> usize {
        self.emit(comparing_jump(BinaryOp::Ne, Kind::Bool, Pair(value, self.zero()), answer))
    }
}

/// Whether one operation can make this comparison and jump.
const fn has_jump(op: BinaryOp, kind: Kind) -> bool {
    let tests_equality = matches!(op, BinaryOp::Eq | BinaryOp::Ne);
    match kind {
        Kind::Str | Kind::F32 => false,
        Kind::F64 => !tests_equality,
        Kind::U64 => tests_equality,
        _ => true,
    }
}

/// The jump that is taken if the value of `left op right` is `answer`.
fn comparing_jump(op: BinaryOp, kind: Kind, Pair(left, right): Pair, answer: bool) -> Op {
    use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
    let (straight, swapped, target) = (Pair(left, right), Pair(right, left), Target::default());
    match (op, answer) {
        (Gt, _) => comparing_jump(Lt, kind, swapped, answer),
        (Ge, _) => comparing_jump(Le, kind, swapped, answer),
        (Lt, _) if kind == Kind::F64 => Op::JumpIfLessF64(answer, straight, target),
        (Le, _) if kind == Kind::F64 => Op::JumpIfAtMostF64(answer, straight, target),
        (Lt, true) => Op::JumpIfLess(straight, target),
        (Lt, false) => Op::JumpIfAtMost(swapped, target),
        (Le, true) => Op::JumpIfAtMost(straight, target),
        (Le, false) => Op::JumpIfLess(swapped, target),
        (Eq, true) | (Ne, false) => Op::JumpIfEqual(straight, target),
        _ => Op::JumpIfUnequal(straight, target),
    }
}
