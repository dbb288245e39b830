//! Branches and labelled blocks.

use cranelift_codegen::ir::types::I8;
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, Value};
use polyc_mir::{BinaryOp, Expr, ExprKind, Label, Stmt, UnaryOp};

use super::{Flow, Translator};

impl Translator<'_, '_, '_> {
    pub(super) fn if_else(
        &mut self,
        condition: Expr,
        [then, otherwise]: [&[Stmt]; 2],
        stmt: &Stmt,
    ) -> Flow {
        let (on_true, on_false) = (self.b.create_block(), self.b.create_block());
        self.branch(condition, on_true, on_false);
        if otherwise.is_empty()
            && self.is_unlikely(condition, then)
            && !self.function.is_likely_exit(stmt)
        {
            self.b.set_cold_block(on_true);
        }
        let mut after = otherwise.is_empty().then_some(on_false);
        for (start, body) in [(on_true, then), (on_false, otherwise)] {
            if after != Some(start) {
                self.b.enter(start);
                if self.block(body) == Flow::Continues {
                    self.jump_to(&mut after);
                }
            }
        }
        self.continue_at(after)
    }

    /// Static branch prediction for a simple arm in a loop. It is unlikely if it leaves, or if it
    /// tests that an integer is negative, equal to another, or above a large constant. An unlikely
    /// arm is laid out of line, so that the loop skips it without a jump.
    fn is_unlikely(&self, condition: Expr, arm: &[Stmt]) -> bool {
        let is_straight = arm.iter().all(|stmt| {
            stmt.blocks().next().is_none()
                && !matches!(stmt.value(), Some(polyc_mir::Value::Call(..)))
        });
        let is_exceptional = match self.function[condition].kind {
            ExprKind::Binary(op, left, right) if self.function.scalar(left).is_integer() => {
                matches!(
                    (op, self.function[right].as_int()),
                    (BinaryOp::Lt, Some(0))
                        | (BinaryOp::Eq, None | Some(2..))
                        | (BinaryOp::Gt | BinaryOp::Ge, Some(64..))
                )
            }
            _ => false,
        };
        self.loops > 0
            && self.is_optimising()
            && is_straight
            && (is_exceptional || !self.function.can_complete(arm))
    }

    pub(super) fn labelled(&mut self, label: Option<Label>, body: &[Stmt]) -> Flow {
        let flow = self.block(body);
        let mut after = label.and_then(|label| self.exits[label.index()].take());
        if after.is_none() {
            return flow;
        }
        if flow == Flow::Continues {
            self.jump_to(&mut after);
        }
        self.continue_at(after)
    }

    pub(super) fn leave(&mut self, label: Label) -> Flow {
        let mut exit = self.exits[label.index()];
        self.jump_to(&mut exit);
        self.exits[label.index()] = exit;
        Flow::Leaves
    }

    /// Jumps to `on_true` or to `on_false`, without computing the condition as a value.
    pub(super) fn branch(&mut self, condition: Expr, on_true: Block, on_false: Block) {
        match self.function[condition].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.branch(operand, on_false, on_true),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                let undecided = self.b.create_block();
                if op == BinaryOp::And {
                    self.branch(left, undecided, on_false);
                } else {
                    self.branch(left, on_true, undecided);
                }
                self.b.enter(undecided);
                let divisions = self.divisions.mark();
                self.branch(right, on_true, on_false);
                self.divisions.rewind(divisions);
            }
            _ => {
                let value = self.expr(condition);
                self.b.ins().brif(value, on_true, &[], on_false, &[]);
            }
        }
    }

    /// The value of `&&` or `||`.
    pub(super) fn short_circuit(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Value {
        let left = self.expr(left);
        if self.function.is_speculable(right) {
            let right = self.expr(right);
            return if op == BinaryOp::And {
                self.b.ins().band(left, right)
            } else {
                self.b.ins().bor(left, right)
            };
        }
        let undecided = self.b.create_block();
        let after = self.b.create_block();
        let result = self.b.append_block_param(after, I8);
        let decided = [BlockArg::from(left)];
        if op == BinaryOp::And {
            self.b.ins().brif(left, undecided, &[], after, &decided);
        } else {
            self.b.ins().brif(left, after, &decided, undecided, &[]);
        }
        self.b.enter(undecided);
        let divisions = self.divisions.mark();
        let right = self.expr(right);
        self.divisions.rewind(divisions);
        self.b.ins().jump(after, &[right.into()]);
        self.b.enter(after);
        result
    }

    /// Jumps to a block, which is made when the first jump needs it.
    fn jump_to(&mut self, target: &mut Option<Block>) {
        let target = *target.get_or_insert_with(|| self.b.create_block());
        self.b.ins().jump(target, &[]);
    }

    /// Continues in `block`. Without one, nothing has jumped there, and control does not go on.
    pub(super) fn continue_at(&mut self, block: Option<Block>) -> Flow {
        let Some(block) = block else { return Flow::Leaves };
        self.b.enter(block);
        Flow::Continues
    }
}
