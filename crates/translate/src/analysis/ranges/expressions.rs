//! The values of expressions, and what a condition tells of its variables.

use polyc_mir::{BinaryOp, Scalar, UnaryOp};

use super::{Fact, Finder, State};
use crate::analysis::Interval;
use crate::tree::{Expr, ExprKind};

impl Expr {
    /// The results of an integer operation before they wrap, from the values of its operands.
    pub(crate) fn unwrapped(&self) -> Interval {
        if let Some([whole, divisor]) = self.as_remainder() {
            return whole.values.apply(BinaryOp::Rem, divisor.values);
        }
        if let Some([whole, _]) = self.as_multiple() {
            return whole.values.hull(Interval::only(0));
        }
        match (&self.kind, &self.operands[..]) {
            (ExprKind::Unary(UnaryOp::Neg), [operand]) => operand.values.negated(),
            (&ExprKind::Binary(operator), [left, right]) if operator.is_arithmetic() => {
                let results = left.values.apply(operator, right.values);
                let is_square = operator == BinaryOp::Mul && left.is_same(right);
                if is_square { results.meet(Interval::at_least(0)) } else { results }
            }
            (ExprKind::Convert, [operand]) if !operand.scalar().is_float() => operand.values,
            (ExprKind::Convert, [operand]) if !operand.values.is_empty() => Interval::UNBOUNDED,
            _ => self.values,
        }
    }
}

impl Finder {
    pub(super) fn expr(&mut self, expr: &mut Expr, state: &State) -> Interval {
        if matches!(expr.kind, ExprKind::Binary(BinaryOp::And | BinaryOp::Or)) {
            self.branch(expr, state.clone());
            return expr.values;
        }
        expr.operands.iter_mut().for_each(|operand| _ = self.expr(operand, state));
        expr.values = if state.0.is_some() { self.operation(expr, state) } else { Interval::EMPTY };
        expr.values
    }

    fn operation(&mut self, expr: &Expr, state: &State) -> Interval {
        let (ty, operands) = (expr.scalar(), &expr.operands[..]);
        if let ExprKind::Call(callee) = expr.kind {
            for (place, argument) in operands.iter().enumerate() {
                let param = self.params[callee.index()][place];
                self.pass(Fact::Variable(param), self.ranges.groups.of_variable(param), argument);
            }
        }
        if let Some(group) = self.ranges.groups.of(expr) {
            return self.ranges.fact(Fact::Elements(group));
        }
        let hull =
            |exprs: &[Expr]| exprs.iter().fold(Interval::EMPTY, |all, expr| all.hull(expr.values));
        match expr.kind {
            ExprKind::Int(value) => Interval::only(value),
            ExprKind::Null => Interval::only(0),
            ExprKind::Text(_) | ExprKind::Join | ExprKind::Formatted(_) => Interval::only(1),
            ExprKind::Variable(variable) => state.get(variable),
            ExprKind::Call(callee) => self.ranges.fact(Fact::Result(callee)),
            ExprKind::Index => operands[0].values,
            ExprKind::Length => self.ranges.length(&operands[0]),
            ExprKind::List | ExprKind::Characters => hull(operands),
            ExprKind::Filled | ExprKind::Select => hull(&operands[1..]),
            ExprKind::Unary(_) | ExprKind::Binary(_) | ExprKind::Convert if ty.is_integer() => {
                expr.unwrapped().wrapped(ty)
            }
            _ => Interval::of(ty),
        }
    }

    /// Evaluates a condition, and gives the states where it is true and where it is false.
    pub(super) fn branch(&mut self, test: &mut Expr, state: State) -> [State; 2] {
        let outcomes = match (&test.kind, &mut test.operands[..]) {
            (ExprKind::Unary(UnaryOp::Not), [operand]) => {
                let [holds, fails] = self.branch(operand, state);
                [fails, holds]
            }
            (ExprKind::Binary(BinaryOp::And), [left, right]) => {
                let [holds, mut fails] = self.branch(left, state);
                let [both, one] = self.branch(right, holds);
                fails.join(one);
                [both, fails]
            }
            (ExprKind::Binary(BinaryOp::Or), [left, right]) => {
                let [mut holds, fails] = self.branch(left, state);
                let [one, neither] = self.branch(right, fails);
                holds.join(one);
                [holds, neither]
            }
            _ => {
                self.expr(test, &state);
                [assuming(test, true, state.clone()), assuming(test, false, state)]
            }
        };
        let [can_hold, can_fail] = [0, 1].map(|side| outcomes[side].0.is_some());
        test.values = Interval::new((!can_fail).into(), can_hold.into());
        outcomes
    }
}

/// The state in which a condition with no logical operator has this outcome.
fn assuming(test: &Expr, outcome: bool, mut state: State) -> State {
    use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
    let narrow = |state: &mut State, side: &Expr, operator, other| {
        let values = side.values.compared(operator, other);
        let keeps_value = |operand: &&Expr| {
            matches!(side.kind, ExprKind::Convert)
                && operand.scalar().is_integer()
                && operand.values.fits(side.scalar())
        };
        match side.operands.first().filter(keeps_value).unwrap_or(side).as_variable() {
            // Nothing may be known yet of a call's result.
            _ if side.values.is_empty() || other.is_empty() => {}
            _ if values.is_empty() => *state = State::default(),
            Some(variable) => state.set(variable, values),
            None => {}
        }
    };
    match (&test.kind, &test.operands[..]) {
        (&ExprKind::Binary(operator), [left, right])
            if left.scalar().is_integer() || left.ty == Scalar::Bool =>
        {
            let [operator, mirrored] = match (operator, outcome) {
                (Eq, true) | (Ne, false) => [Eq, Eq],
                (Lt, true) | (Ge, false) => [Lt, Gt],
                (Le, true) | (Gt, false) => [Le, Ge],
                (Gt, true) | (Le, false) => [Gt, Lt],
                (Ge, true) | (Lt, false) => [Ge, Le],
                _ => [Ne, Ne],
            };
            narrow(&mut state, left, operator, right.values);
            narrow(&mut state, right, mirrored, left.values);
        }
        _ => narrow(&mut state, test, Eq, Interval::only(outcome.into())),
    }
    state
}
