//! Prefix and infix operators.

use polyc_mir::{Piece, Type, UnaryOp};

use super::state::Step;
use super::values::Form;
use super::{Checker, Evaluate, Typed, Value};
use crate::MAX_EXPRESSION_NESTING;
use crate::messages::{syntax, types as say};
use crate::syntax::{Binary, Infix, Node, Prefix, Unary};

impl<'a> Checker<'a> {
    /// Checks and lowers a prefix operation.
    pub fn unary<E: Evaluate<'a>>(&mut self, unary: &Unary<'a, E>) -> Option<Value> {
        let operand = self.value(unary.operand, None)?;
        self.prefix(unary.operator, operand)
    }

    /// Applies a prefix operator as the language's [`Typing`](super::Typing) allows.
    pub fn prefix(&mut self, operator: Node<Prefix>, operand: Value) -> Option<Value> {
        if let Form::Untyped(run) = operand.form
            && operator.kind != Prefix::Not
        {
            let step = Node { kind: Step::Prefix(operator.kind), span: operator.span };
            return Some(self.extend(run, step, operator.span.to(operand.span)));
        }
        let operand = self.settle(operand, None)?;
        self.typed_prefix(operator, operand).map(Value::from)
    }

    /// Checks and lowers an infix operation, with no recursion along its left operands.
    pub fn binary<E: Evaluate<'a>>(&mut self, binary: &Binary<'a, E>) -> Option<Value> {
        /// A chain of up to this many operations is cheaper to recurse over than to collect.
        const MAX_RECURSED: usize = 4;
        if binary.chain().nth(MAX_RECURSED).is_none() {
            let left = self.value(binary.left, None);
            return self.operation(left, binary);
        }
        let chain: Vec<_> = binary.chain().collect();
        let mut value = self.value(chain.last()?.left, None);
        for binary in chain.into_iter().rev() {
            value = self.operation(value, binary);
            self.types.note(binary.left.span.to(binary.right.span), value, E::source_type);
        }
        value
    }

    #[inline]
    fn operation<E: Evaluate<'a>>(
        &mut self,
        mut left: Option<Value>,
        binary: &Binary<'a, E>,
    ) -> Option<Value> {
        if matches!(binary.operator.kind, Infix::And | Infix::Or) {
            return self.short_circuit(left, binary);
        }
        let right = self.value_after(&mut left, binary.right);
        E::combine(self, binary.operator, left?, right?)
    }

    fn short_circuit<E: Evaluate<'a>>(
        &mut self,
        left: Option<Value>,
        binary: &Binary<'a, E>,
    ) -> Option<Value> {
        let Binary { operator, right, .. } = *binary;
        // Each `&&` or `||` can nest a block of the MIR. The parser's limit is not enough, since
        // one level of brackets can hold two of them: `a || b && (…)`.
        if self.emitter.logical_depth == MAX_EXPRESSION_NESTING {
            self.recovery.diagnostics.abort(syntax::expression_too_deep(operator.span));
            return None;
        }
        let is_left_known = left.is_some();
        let left = left.and_then(|left| E::truth(self, left, Some(operator.span)));
        self.emitter.logical_depth += 1;
        self.emitter.mir.open_block();
        // `1 && 2` is one mistake, so if the left side is no truth value the right is not tested.
        let is_left_rejected = is_left_known && left.is_none();
        let right = match self.value(right, None) {
            Some(right) if !is_left_rejected => E::truth(self, right, Some(operator.span)),
            _ => None,
        };
        self.emitter.logical_depth -= 1;
        let (Some(left), Some(right)) = (left, right) else {
            self.emitter.mir.close_block();
            return None;
        };
        let condition = self.emitter.mir.close_condition(right.expr);
        let expr = match operator.kind {
            Infix::And => self.emitter.mir.and(left.expr, condition),
            _ => self.emitter.mir.or(left.expr, condition),
        };
        Some(self.lowered(expr, left.span.to(right.span)).into())
    }

    /// Applies an infix operator to operands of one type, as the language's
    /// [`Typing`](super::Typing) allows.
    #[inline]
    pub fn infix(&mut self, operator: Node<Infix>, left: Value, right: Value) -> Option<Value> {
        if let (Form::Untyped(a), Form::Untyped(b)) = (left.form, right.form)
            && operator.kind.is_arithmetic()
            && let Some(run) = a.joined(b)
        {
            let step = Node { kind: Step::Infix(operator.kind), span: operator.span };
            return Some(self.extend(run, step, left.span.to(right.span)));
        }
        let (left, right) = self.settle_together(left, right)?;
        self.typed_infix(operator, left, right).map(Value::from)
    }

    pub(super) fn typed_prefix(&mut self, operator: Node<Prefix>, operand: Typed) -> Option<Typed> {
        let takes = |ty| (self.types.rules.prefix)(operator.kind, ty);
        if !matches!(operand.ty, Type::Scalar(ty) if takes(ty)) {
            let spelling = self.text(operator.span);
            let operand = self.quote(operand);
            return self.reject(say::prefix_operand(
                operator,
                spelling,
                operand,
                takes,
                self.view.lexicon,
            ));
        }
        let expr = match operator.kind {
            Prefix::Negate => self.emitter.mir.unary(UnaryOp::Neg, operand.expr, operator.span),
            Prefix::Not => self.emitter.mir.unary(UnaryOp::Not, operand.expr, operator.span),
            Prefix::Plus => operand.expr,
        };
        Some(Typed { expr, ty: operand.ty, span: operator.span.to(operand.span) })
    }

    /// Two operands of different types, with an integer widened if the other is a float.
    #[cold]
    fn widened_pair(&mut self, operator: Node<Infix>, left: Typed, right: Typed) -> (Typed, Typed) {
        let float = if left.ty.scalar().is_float() { left.ty } else { right.ty };
        if !(self.types.rules.infix)(operator.kind, float.scalar()) {
            return (left, right);
        }
        (self.widened(left, float).unwrap_or(left), self.widened(right, float).unwrap_or(right))
    }

    #[inline]
    pub(super) fn typed_infix(
        &mut self,
        operator: Node<Infix>,
        left: Typed,
        right: Typed,
    ) -> Option<Typed> {
        let (left, right) = if left.ty == right.ty {
            (left, right)
        } else {
            self.widened_pair(operator, left, right)
        };
        let takes = |ty| (self.types.rules.infix)(operator.kind, ty);
        if left.ty != right.ty || !matches!(left.ty, Type::Scalar(ty) if takes(ty)) {
            let spelling = self.text(operator.span);
            let operands = [self.quote(left), self.quote(right)];
            return self.reject(say::infix_operands(
                operator,
                spelling,
                operands,
                takes,
                self.view.lexicon,
            ));
        }
        let expr = match operator.kind.in_mir() {
            Some(mir) => self.emitter.mir.binary(mir, left.expr, right.expr, operator.span),
            None => {
                let pieces = vec![Piece::plain(left.expr), Piece::plain(right.expr)];
                self.emitter.mir.text(pieces, operator.span)
            }
        };
        Some(self.lowered(expr, left.span.to(right.span)))
    }
}
