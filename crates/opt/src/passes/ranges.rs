//! Follows what constants, tests, loops and earlier checks say about each integer. It drops the
//! checks and tests whose outcome is known, and divides without a sign where there is none.

use polyc_mir::{
    BinaryOp, Block, Check, CountedLoop, Expr, ExprKind, Function, Local, Range, Scalar, Stmt,
    StmtKind, StoreMode, UnaryOp, Value,
};

use crate::edit::{Edit, negated};
use crate::effects::Effects;
use crate::facts::{Facts, Interval, Number, Origin};
use crate::fold::unsigned;
use crate::trend::{Trend, trends};
use crate::{Context, Pass};

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut body = std::mem::take(&mut function.body);
    let (facts, numbers) =
        (Facts::new(function.locals.len()), vec![Number::default(); function.exprs.len()]);
    let mut pass = Analysis { function, context, facts, numbers };
    pass.forget(&pass.function.params.clone());
    pass.block(&mut body);
    function.body = body;
}

struct Analysis<'a, 'c> {
    function: &'a mut Function,
    context: &'a mut Context<'c>,
    facts: Facts,
    /// The number of each expression that has been visited.
    numbers: Vec<Number>,
}

impl Analysis<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        block.iter_mut().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let StmtKind::While(condition, body) = &mut stmt.kind {
            self.enter_while(*condition, body);
            self.expr(*condition);
            let mark = self.facts.mark();
            self.assume(*condition, true);
            self.block(body);
            self.facts.rewind(mark);
            return self.assume(*condition, false);
        }
        stmt.each_expr(|&expr| _ = self.expr(expr));
        if let StmtKind::Store { array, index, mode, .. } = &mut stmt.kind
            && *mode != StoreMode::Proven
            && self.is_in_bounds(*array, *index)
        {
            *mode = StoreMode::Proven;
            self.context.fired(Pass::Ranges);
        }
        let mut resized = Vec::new();
        self.context.resizing.each_resized(self.function, stmt, |array| resized.push(array));
        match stmt.kind {
            StmtKind::Store { .. } => resized.into_iter().for_each(|array| self.grow(array)),
            _ => self.forget(&resized),
        }
        match &mut stmt.kind {
            StmtKind::Let(local, value) | StmtKind::Assign(local, value) => {
                self.give(*local, value)
            }
            StmtKind::Store { array, index, .. } => self.passed_check(*array, *index),
            StmtKind::RequireLength(array, length) => {
                self.facts.assume(BinaryOp::Eq, self.facts.held(*array), self.number(*length))
            }
            StmtKind::If(condition, then, otherwise) => self.branch(*condition, then, otherwise),
            StmtKind::For(counted) => self.counted_loop(counted),
            StmtKind::Block(None, body) => self.block(body),
            StmtKind::Block(Some(_), body) => {
                let mark = self.facts.mark();
                self.block(body);
                self.facts.rewind(mark);
                self.forget_changed_by(body);
            }
            _ => {}
        }
    }

    /// Forgets what the rounds change, but for which side of its start a local with a trend is on.
    fn enter_while(&mut self, condition: Expr, body: &[Stmt]) {
        let effects = Effects::of(self.function, body, &self.context.resizing);
        let starts: Vec<_> = trends(self.function, condition, body)
            .into_iter()
            .filter(|trend| self.never_wraps(trend, &effects))
            .map(|trend| (trend.local, trend.rises, self.facts.held(trend.local)))
            .collect();
        self.apply(&effects);
        for (local, rises, start) in starts {
            let side = if rises { BinaryOp::Ge } else { BinaryOp::Le };
            self.facts.assume(side, self.facts.held(local), start);
        }
    }

    fn never_wraps(&self, trend: &Trend, effects: &Effects) -> bool {
        let whole = Interval::of(self.function.scalar(trend.limit));
        let throughout =
            |expr: Expr| match (self.function[expr].as_int(), self.function[expr].as_local()) {
                (Some(value), _) => Interval { low: value, high: value },
                (_, Some(local)) if !effects.varies(local) => {
                    self.facts.interval(self.facts.held(local))
                }
                _ => whole,
            };
        let steps = || trend.steps.iter().map(|&step| throughout(step));
        let most = steps().map(|step| step.high).sum::<i128>() - i128::from(!trend.includes_limit);
        let limit = throughout(trend.limit);
        let room = if trend.rises { whole.high - limit.high } else { limit.low - whole.low };
        steps().all(|step| step.low >= 0) && most <= room
    }

    fn give(&mut self, local: Local, value: &Value) {
        let number = match value {
            Value::Expr(expr) => self.number(*expr),
            Value::Filled(length, _) => {
                self.facts.narrow(self.number(*length), self.lengths(local));
                self.number(*length)
            }
            Value::List(_, elements) => self.facts.constant(elements.len() as i128),
            Value::Copy(source) => self.facts.held(*source),
            _ => return self.forget(&[local]),
        };
        self.facts.hold(local, number);
    }

    fn branch(&mut self, condition: Expr, then: &mut Block, otherwise: &mut Block) {
        let (mark, stays) =
            (self.facts.mark(), |arm: &Block| !arm.last().is_some_and(Stmt::is_jump));
        // Where one arm leaves, all that the other learns holds afterwards, so that one goes last.
        let mut arms = [(true, then), (false, otherwise)];
        arms.sort_by_key(|(_, arm)| stays(arm));
        let (joins, mut outcomes) = (stays(arms[0].1), Vec::new());
        for (truth, arm) in arms {
            self.facts.rewind(mark);
            self.assume(condition, truth);
            self.block(arm);
            outcomes.push(if joins { self.facts.changed_since(mark) } else { Vec::new() });
        }
        if joins {
            self.facts.rewind(mark);
            let in_arm = |arm: &[(Local, Interval)], local| {
                arm.binary_search_by_key(&local, |&(local, _)| local).ok().map(|at| arm[at].1)
            };
            let joined = |&(local, _): &(Local, Interval)| {
                let before = self.facts.interval(self.facts.held(local));
                (
                    local,
                    in_arm(&outcomes[0], local)
                        .unwrap_or(before)
                        .join(in_arm(&outcomes[1], local).unwrap_or(before)),
                )
            };
            for (local, interval) in outcomes.concat().iter().map(joined).collect::<Vec<_>>() {
                self.forget(&[local]);
                self.facts.narrow(self.facts.held(local), interval);
            }
        }
    }

    fn counted_loop(&mut self, counted: &mut CountedLoop) {
        let [start, end, step] =
            [counted.start, counted.end, counted.step].map(|bound| self.number(bound));
        self.forget_changed_by(&counted.body);
        let mark = self.facts.mark();
        self.forget(&[counted.counter]);
        let (counter, step) = (self.facts.held(counted.counter), self.facts.interval(step));
        let direction = match counted.range {
            _ if step.low >= 0 => Some((BinaryOp::Ge, BinaryOp::Lt, BinaryOp::Le)),
            Range::Until | Range::Through if step.high <= 0 => {
                Some((BinaryOp::Le, BinaryOp::Gt, BinaryOp::Ge))
            }
            _ => None,
        };
        if let Some((from_start, exclusive, inclusive)) = direction {
            self.facts.assume(
                if counted.range == Range::Through { inclusive } else { exclusive },
                counter,
                end,
            );
            if !self.function.assigns_counter(counted) {
                self.facts.assume(from_start, counter, start);
            }
        }
        self.block(&mut counted.body);
        self.facts.rewind(mark);
        self.forget(&[counted.counter]);
    }

    fn expr(&mut self, expr: Expr) -> Number {
        let node = self.function[expr];
        let ty = node.ty.scalar();
        if let ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) = node.kind {
            self.expr(left);
            let mark = self.facts.mark();
            self.assume(left, op == BinaryOp::And);
            self.expr(right);
            self.facts.rewind(mark);
        } else {
            node.kind.each_expr(|&operand| _ = self.expr(operand));
        }
        let known = match node.kind {
            ExprKind::Int(_) => node.as_int().map(|value| self.facts.constant(value)),
            ExprKind::Local(local) | ExprKind::Length(local) => Some(self.facts.held(local)),
            ExprKind::Index(array, index) => {
                if node.check != Check::Proven && self.is_in_bounds(array, index) {
                    self.set_check(expr, Check::Proven);
                }
                self.passed_check(array, index);
                None
            }
            ExprKind::Binary(op, left, right)
                if self.function.scalar(left).is_integer() && op.is_comparison() =>
            {
                self.decide(expr, op, self.number(left), self.number(right));
                None
            }
            _ if !ty.is_integer() => None,
            ExprKind::Binary(op, left, right) => Some(self.arithmetic(expr, op, left, right)),
            ExprKind::Convert(operand) if !self.function.scalar(operand).is_float() => {
                let number = self.number(operand);
                let keeps_value = self.facts.interval(number).fits(ty);
                Some(if keeps_value {
                    number
                } else {
                    self.facts.computed(Origin::Wrapped(ty, number), Interval::of(ty))
                })
            }
            ExprKind::Select(_, first, second) => {
                Some(self.facts.unknown(self.interval(first).join(self.interval(second))))
            }
            _ => None,
        };
        let number = known.unwrap_or_else(|| self.facts.unknown(Interval::of(ty)));
        self.numbers[expr.index()] = number;
        number
    }

    fn arithmetic(&mut self, expr: Expr, op: BinaryOp, left: Expr, right: Expr) -> Number {
        let (ty, a, b) = (self.function.scalar(expr), self.interval(left), self.interval(right));
        let number = self.facts.computed(
            Origin::Binary(op, ty, self.number(left), self.number(right)),
            Interval::of(ty),
        );
        let exact = a.apply(op, b).filter(|exact| exact.fits(ty));
        exact.into_iter().for_each(|exact| self.facts.narrow(number, exact));
        if exact.is_some() {
            self.relate(number, op, self.number(left), self.number(right));
        }
        if matches!(op, BinaryOp::Div | BinaryOp::Rem) {
            if b.low > 0 && self.function.is_checked(expr) {
                self.set_check(
                    expr,
                    if self.function[right].is_constant() { Check::Normal } else { Check::Proven },
                );
            }
            let narrowest = if a.fits(Scalar::U32) && b.fits(Scalar::U32) && ty != Scalar::Char {
                Scalar::U32
            } else {
                unsigned(ty)
            };
            if a.low >= 0 && b.low >= 0 && narrowest != ty {
                self.divide_as(narrowest, expr);
            }
        } else if exact.is_some() && self.function[expr].check == Check::Overflow {
            self.set_check(expr, Check::Normal);
        }
        number
    }

    /// Learns how a result that has not wrapped compares with its operands.
    fn relate(&mut self, result: Number, op: BinaryOp, left: Number, right: Number) {
        let (a, b) = (self.facts.interval(left), self.facts.interval(right));
        let added = match op {
            BinaryOp::Add => b,
            BinaryOp::Sub => Interval { low: -b.high, high: -b.low },
            BinaryOp::Div if a.low >= 0 => return self.facts.order(result, 0, left),
            BinaryOp::Rem if b.low >= 0 => return self.facts.order(result, 1, right),
            _ => return,
        };
        if added.high <= 0 || added.low == added.high {
            self.facts.order(result, -added.high, left);
        }
        if added.low == added.high && added.low > 0 {
            self.facts.order(left, added.low, result);
        }
        if op == BinaryOp::Sub && b.low != b.high && self.facts.knows(BinaryOp::Le, right, left) {
            let low = self.facts.knows(BinaryOp::Lt, right, left).into();
            self.facts.narrow(result, Interval { low, ..self.facts.interval(result) });
        }
    }

    /// Without a sign, a division by a constant is shorter, and `MIN / -1` needs no test.
    fn divide_as(&mut self, ty: Scalar, expr: Expr) {
        let mut node = self.function[expr];
        node.kind.each_expr_mut(|operand| *operand = self.function.convert(*operand, ty));
        node.ty = ty.into();
        let division = self.function.add_node(node);
        (self.function[expr].kind, self.function[expr].check) =
            (ExprKind::Convert(division), Check::Normal);
        self.numbers.resize(self.function.exprs.len(), Number::default());
        self.context.fired(Pass::Ranges);
    }

    fn decide(&mut self, test: Expr, op: BinaryOp, left: Number, right: Number) {
        let truth = [(op, 1), (negated(op), 0)]
            .into_iter()
            .find(|&(op, _)| self.facts.knows(op, left, right));
        if let Some((_, truth)) = truth.filter(|_| !self.function.can_fail(test)) {
            self.function[test].kind = ExprKind::Int(truth);
            self.context.fired(Pass::Ranges);
        }
    }

    /// Learns from the outcome of a condition that has just been visited.
    fn assume(&mut self, condition: Expr, truth: bool) {
        match self.function[condition].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.assume(operand, !truth),
            ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right)
                if truth == (op == BinaryOp::And) =>
            {
                self.assume(left, truth);
                self.was_evaluated(right);
                self.assume(right, truth);
            }
            ExprKind::Binary(op, left, right)
                if op.is_comparison() && self.function.scalar(left).is_integer() =>
            {
                self.facts.assume(
                    if truth { op } else { negated(op) },
                    self.number(left),
                    self.number(right),
                );
            }
            _ => {}
        }
    }

    /// Learns that the checks which `expr` always makes have passed.
    fn was_evaluated(&mut self, expr: Expr) {
        match self.function[expr].kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, _) => self.was_evaluated(left),
            ExprKind::Index(array, index) => self.passed_check(array, index),
            kind => kind.each_expr(|&operand| self.was_evaluated(operand)),
        }
    }

    fn is_in_bounds(&self, array: Local, index: Expr) -> bool {
        self.interval(index).low >= 0
            && self.facts.knows(BinaryOp::Lt, self.number(index), self.facts.held(array))
    }

    fn passed_check(&mut self, array: Local, index: Expr) {
        if self.number(index) != Number::default() {
            self.facts.narrow(self.number(index), self.lengths(array));
            self.facts.assume(BinaryOp::Lt, self.number(index), self.facts.held(array));
        }
    }

    fn set_check(&mut self, expr: Expr, check: Check) {
        self.function[expr].check = check;
        self.context.fired(Pass::Ranges);
    }

    fn forget_changed_by(&mut self, block: &[Stmt]) {
        self.apply(&Effects::of(self.function, block, &self.context.resizing));
    }

    fn apply(&mut self, effects: &Effects) {
        for &local in &effects.changed {
            match self.function[local].ty.is_array() && !effects.replaced.contains(&local) {
                true => self.grow(local),
                false => self.forget(&[local]),
            }
        }
    }

    /// Notes that an array may now be longer.
    fn grow(&mut self, array: Local) {
        let before = self.facts.held(array);
        self.forget(&[array]);
        self.facts.assume(BinaryOp::Le, before, self.facts.held(array));
    }

    fn forget(&mut self, locals: &[Local]) {
        for &local in locals {
            let ty = self.function[local].ty;
            let any = if ty.is_array() { self.lengths(local) } else { Interval::of(ty.scalar()) };
            let number = self.facts.unknown(any);
            self.facts.hold(local, number);
        }
    }

    fn lengths(&self, array: Local) -> Interval {
        Interval { low: 0, high: self.context.resizing.longest(self.function[array].ty.scalar()) }
    }

    fn number(&self, expr: Expr) -> Number {
        self.numbers[expr.index()]
    }

    fn interval(&self, expr: Expr) -> Interval {
        self.facts.interval(self.number(expr))
    }
}
