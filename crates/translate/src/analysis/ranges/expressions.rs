//! The values of expressions, and what a condition tells of its variables.

use super::*;

impl Ranges {
    /// The values that an expression, or an element of it, can have.
    pub(crate) fn of(&self, expr: &Expr) -> Interval {
        self.values.get(&expr.id).unwrap_or_else(|| self.of_operation(expr))
    }

    /// As [`of`](Self::of), from the values of its operands alone.
    fn of_operation(&self, expr: &Expr) -> Interval {
        let ty = expr.scalar();
        match &expr.kind {
            ExprKind::Int(value) => Interval::only(*value),
            ExprKind::Null => Interval::only(0),
            ExprKind::Text(_) | ExprKind::Join(_) => Interval::only(1),
            ExprKind::Index { array, .. } => self.of(array),
            ExprKind::Filled { element, .. } => self.of(element),
            ExprKind::Length(array) => self.length(array),
            ExprKind::List(all) => all.iter().fold(Interval::EMPTY, |a, b| a.hull(self.of(b))),
            ExprKind::Characters(text) => {
                let codes = text.chars().map(|code| Interval::only(u32::from(code).into()));
                codes.fold(Interval::EMPTY, Interval::hull)
            }
            _ if expr.is_operation() && ty.is_integer() => self.before_wrapping(expr).wrapped(ty),
            _ => Interval::of(ty),
        }
    }

    /// The exact results of an integer operation.
    pub(crate) fn before_wrapping(&self, expr: &Expr) -> Interval {
        if let Some([whole, divisor]) = expr.as_remainder() {
            return self.of(whole).apply(BinaryOp::Rem, self.of(divisor));
        } else if let Some([whole, _]) = expr.as_multiple() {
            return self.of(whole).hull(Interval::only(0));
        }
        match &expr.kind {
            ExprKind::Unary(_, operand) => self.of(operand).negated(),
            ExprKind::Binary(operator, left, right) => {
                let results = self.of(left).apply(*operator, self.of(right));
                let is_square = *operator == BinaryOp::Mul && left.is_same(right);
                if is_square { results.meet(Interval::at_least(0)) } else { results }
            }
            ExprKind::Convert(operand) => match self.of(operand) {
                values if values.is_empty() || !operand.scalar().is_float() => values,
                _ => Interval::UNBOUNDED,
            },
            _ => self.of(expr),
        }
    }
}

impl Finder<'_> {
    pub(super) fn expr(&mut self, expr: &Expr, state: &State) {
        if matches!(expr.kind, ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..)) {
            self.branch(expr, state);
            return;
        }
        for operand in expr.operands() {
            self.expr(operand, state);
        }
        let values = if state.is_reached() { self.operation(expr, state) } else { Interval::EMPTY };
        self.ranges.values.insert(&expr.id, values.meet(Interval::of(expr.scalar())));
    }

    fn operation(&mut self, expr: &Expr, state: &State) -> Interval {
        if let ExprKind::Call(callee, arguments) = &expr.kind {
            for (&param, argument) in self.program[*callee].params.iter().zip(arguments) {
                self.pass(Fact::Variable(param), self.ranges.groups.of_variable(param), argument);
            }
        }
        match (self.ranges.groups.of(expr), &expr.kind) {
            (Some(group), _) => self.ranges.fact(Fact::Elements(group)),
            (_, ExprKind::Variable(variable)) => state.get(*variable),
            (_, ExprKind::Call(callee, _)) => self.ranges.fact(Fact::Result(*callee)),
            _ => self.ranges.of_operation(expr),
        }
    }

    /// Evaluates a condition, and gives the states where it is true and where it is false.
    pub(super) fn branch(&mut self, test: &Expr, state: &State) -> [State; 2] {
        let [holds, fails] = match &test.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let [holds, fails] = self.branch(operand, state);
                [fails, holds]
            }
            ExprKind::Binary(BinaryOp::And, left, right) => {
                let [left_holds, left_fails] = self.branch(left, state);
                let [both, right_fails] = self.branch(right, &left_holds);
                [both, State::joined(&[left_fails, right_fails])]
            }
            ExprKind::Binary(BinaryOp::Or, left, right) => {
                let [left_holds, left_fails] = self.branch(left, state);
                let [right_holds, neither] = self.branch(right, &left_fails);
                [State::joined(&[left_holds, right_holds]), neither]
            }
            _ => {
                self.expr(test, state);
                [true, false].map(|outcome| self.assuming(test, outcome, state.clone()))
            }
        };
        let outcomes = Interval::new((!fails.is_reached()).into(), holds.is_reached().into());
        self.ranges.values.insert(&test.id, outcomes);
        [holds, fails]
    }

    /// The state in which a condition with no logical operator has this outcome.
    fn assuming(&self, test: &Expr, outcome: bool, mut state: State) -> State {
        match &test.kind {
            ExprKind::Binary(operator, left, right)
                if left.scalar().is_integer() || left.ty == Scalar::Bool =>
            {
                let operator = if outcome { *operator } else { operator.negated() };
                self.narrow(&mut state, left, operator, self.ranges.of(right));
                self.narrow(&mut state, right, operator.mirrored(), self.ranges.of(left));
            }
            _ => self.narrow(&mut state, test, BinaryOp::Eq, Interval::only(outcome.into())),
        }
        state
    }

    /// Learns that `side` is on the left of a true comparison with one of `others`.
    fn narrow(&self, state: &mut State, side: &Expr, operator: BinaryOp, others: Interval) {
        let known = self.ranges.of(side);
        // Nothing may be known yet of a call's result.
        if known.is_empty() || others.is_empty() {
            return;
        }
        let values = known.compared(operator, others);
        let keeps_value = |operand: &&Expr| {
            operand.scalar().is_integer() && self.ranges.of(operand).fits(side.scalar())
        };
        let tested = side.as_conversion().filter(keeps_value).unwrap_or(side);
        if values.is_empty() {
            *state = State::default();
        } else if let Some(variable) = tested.as_variable() {
            state.set(variable, values);
        }
    }
}
