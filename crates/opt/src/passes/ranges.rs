//! Value range analysis: tracks what constants, tests, loops and earlier checks imply about each
//! integer. It removes the checks and comparisons whose outcome is known, and makes a division
//! unsigned where neither operand is negative.
//!
//! ```text
//! if 0 <= i && i < length(a) {        if 0 <= i && i < length(a) {
//!     print(a[i], i / 10)         =>      print(proven(a[i]), i32(u32(i) / 10))
//! }                                   }
//! ```

use polyc_mir::{
    BinaryOp, Block, Check, CountedLoop, Expr, ExprKind, Function, Interval, Local, Range, Scalar,
    Stmt, StmtKind, StoreMode, UnaryOp, Value,
};

use crate::edit::Edit;
use crate::effects::Effects;
use crate::facts::{Facts, Number, Origin};
use crate::fold::unsigned;
use crate::trend::{Trend, trends};
use crate::{Context, Pass};

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut body = std::mem::take(&mut function.body);
    let facts = Facts::new(function.locals.len());
    let numbers = vec![Number::default(); function.exprs.len()];
    let mut pass = Analysis { function, context, facts, numbers };
    pass.forget(&pass.function.params.clone());
    pass.block(&mut body);
    function.body = body;
}

struct Analysis<'a, 'c> {
    function: &'a mut Function,
    context: &'a mut Context<'c>,
    facts: Facts,
    /// The value number of each expression that has been visited.
    numbers: Vec<Number>,
}

impl Analysis<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        for stmt in block {
            self.stmt(stmt);
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if let StmtKind::While(condition, body) = &mut stmt.kind {
            self.enter_while(*condition, body);
            self.expr(*condition);
            let mark = self.facts.mark();
            self.assume(*condition, true);
            self.block(body);
            self.facts.rewind(mark);
            self.assume(*condition, false);
            return;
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
        if matches!(stmt.kind, StmtKind::Store { .. }) {
            for array in resized {
                self.grow(array);
            }
        } else {
            self.forget(&resized);
        }
        match &mut stmt.kind {
            StmtKind::Let(local, value) | StmtKind::Assign(local, value) => {
                self.assign(*local, value)
            }
            StmtKind::Store { array, index, .. } => self.assume_in_bounds(*array, *index),
            StmtKind::RequireLength(array, length) => {
                self.facts.assume(BinaryOp::Eq, self.facts.value_of(*array), self.number(*length))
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

    /// Forgets the locals that the loop changes. A monotonic one is still known to be at least its
    /// initial value if it rises, or at most that if it falls.
    fn enter_while(&mut self, condition: Expr, body: &[Stmt]) {
        let effects = Effects::of(self.function, body, &self.context.resizing);
        let starts: Vec<_> = trends(self.function, condition, body)
            .into_iter()
            .filter(|trend| self.never_wraps(trend, &effects))
            .map(|trend| (trend.local, trend.rises, self.facts.value_of(trend.local)))
            .collect();
        self.forget_changes(&effects);
        for (local, rises, start) in starts {
            let side = if rises { BinaryOp::Ge } else { BinaryOp::Le };
            self.facts.assume(side, self.facts.value_of(local), start);
        }
    }

    /// Whether one iteration's steps, taken from just inside the limit, stay in the type's range.
    fn never_wraps(&self, trend: &Trend, effects: &Effects) -> bool {
        let whole = Interval::of(self.function.scalar(trend.limit));
        let interval_in_loop =
            |expr: Expr| match (self.function[expr].as_int(), self.function[expr].as_local()) {
                (Some(value), _) => Interval::only(value),
                (_, Some(local)) if !effects.varies(local) => {
                    self.facts.interval(self.facts.value_of(local))
                }
                _ => whole,
            };
        let steps = || trend.steps.iter().map(|&step| interval_in_loop(step));
        let overshoot =
            steps().map(|step| step.high).sum::<i128>() - i128::from(!trend.includes_limit);
        let limit = interval_in_loop(trend.limit);
        let room = if trend.rises { whole.high - limit.high } else { limit.low - whole.low };
        steps().all(|step| step.low >= 0) && overshoot <= room
    }

    fn assign(&mut self, local: Local, value: &Value) {
        let number = match value {
            Value::Expr(expr) => self.number(*expr),
            Value::Filled(length, _) => {
                self.facts.narrow(self.number(*length), self.possible_lengths(local));
                self.number(*length)
            }
            Value::List(_, elements) => self.facts.constant(elements.len() as i128),
            Value::Copy(source) => self.facts.value_of(*source),
            _ => return self.forget(&[local]),
        };
        self.facts.set_value(local, number);
    }

    fn branch(&mut self, condition: Expr, then: &mut Block, otherwise: &mut Block) {
        let mark = self.facts.mark();
        let jumps = |arm: &Block| arm.last().is_some_and(Stmt::is_jump);
        let arms_join = !jumps(then) && !jumps(otherwise);
        // If one arm jumps away, all that the other learns holds afterwards, so that one goes last.
        let arms = if jumps(otherwise) && !jumps(then) {
            [(false, otherwise), (true, then)]
        } else {
            [(true, then), (false, otherwise)]
        };
        let mut changes = Vec::new();
        for (truth, arm) in arms {
            self.facts.rewind(mark);
            self.assume(condition, truth);
            self.block(arm);
            if arms_join {
                changes.push(self.facts.changed_since(mark));
            }
        }
        if arms_join {
            self.facts.rewind(mark);
            self.join(&changes[0], &changes[1]);
        }
    }

    /// Gives each local that either arm changed an interval that covers both arms.
    fn join(&mut self, first: &[(Local, Interval)], second: &[(Local, Interval)]) {
        let after = |arm: &[(Local, Interval)], local: Local| {
            let position = arm.binary_search_by_key(&local, |&(changed, _)| changed);
            match position {
                Ok(position) => arm[position].1,
                Err(_) => self.facts.interval(self.facts.value_of(local)),
            }
        };
        let mut joined = Vec::new();
        for &(local, _) in first.iter().chain(second) {
            joined.push((local, after(first, local).hull(after(second, local))));
        }
        for (local, interval) in joined {
            self.forget(&[local]);
            self.facts.narrow(self.facts.value_of(local), interval);
        }
    }

    fn counted_loop(&mut self, counted: &mut CountedLoop) {
        let [start, end, step] =
            [counted.start, counted.end, counted.step].map(|bound| self.number(bound));
        self.forget_changed_by(&counted.body);
        let mark = self.facts.mark();
        self.forget(&[counted.counter]);
        let counter = self.facts.value_of(counted.counter);
        let step = self.facts.interval(step);
        // How the counter compares with the start, with an excluded end, and with an included end.
        let direction = match counted.range {
            _ if step.low >= 0 => Some((BinaryOp::Ge, BinaryOp::Lt, BinaryOp::Le)),
            Range::Until | Range::Through if step.high <= 0 => {
                Some((BinaryOp::Le, BinaryOp::Gt, BinaryOp::Ge))
            }
            _ => None,
        };
        let only_steps = !self.function.assigns_counter(counted);
        if let Some((from_start, exclusive, inclusive)) = direction {
            self.facts.assume(
                if counted.range == Range::Through { inclusive } else { exclusive },
                counter,
                end,
            );
            if only_steps {
                self.facts.assume(from_start, counter, start);
            }
        }
        self.block(&mut counted.body);
        self.facts.rewind(mark);
        self.forget(&[counted.counter]);
        if only_steps && let Some((from_start, ..)) = direction {
            self.facts.assume(from_start, self.facts.value_of(counted.counter), start);
        }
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
            ExprKind::Local(local) | ExprKind::Length(local) => Some(self.facts.value_of(local)),
            ExprKind::Index(array, index) => {
                if node.check != Check::Proven && self.is_in_bounds(array, index) {
                    self.set_check(expr, Check::Proven);
                }
                self.assume_in_bounds(array, index);
                None
            }
            ExprKind::Binary(op, left, right)
                if self.function.scalar(left).is_integer() && op.is_comparison() =>
            {
                self.fold_comparison(expr, op, self.number(left), self.number(right));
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
                Some(self.facts.unknown(self.interval(first).hull(self.interval(second))))
            }
            _ => None,
        };
        let number = known.unwrap_or_else(|| self.facts.unknown(Interval::of(ty)));
        self.numbers[expr.index()] = number;
        number
    }

    fn arithmetic(&mut self, expr: Expr, op: BinaryOp, left: Expr, right: Expr) -> Number {
        let ty = self.function.scalar(expr);
        let (a, b) = (self.interval(left), self.interval(right));
        let number = self.facts.computed(
            Origin::Binary(op, ty, self.number(left), self.number(right)),
            Interval::of(ty),
        );
        // `relate` needs a positive divisor, and a power keeps its check of the exponent.
        let is_bounded = op != BinaryOp::Pow && (op != BinaryOp::Div || b.low > 0);
        let exact = Some(a.apply(op, b)).filter(|exact| is_bounded && exact.fits(ty));
        if let Some(exact) = exact {
            self.facts.narrow(number, exact);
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
            BinaryOp::Sub => b.negated(),
            BinaryOp::Div if a.low >= 0 => return self.facts.assume_le(result, 0, left),
            BinaryOp::Rem if b.low >= 0 => return self.facts.assume_le(result, 1, right),
            _ => return,
        };
        if added.high <= 0 || added.low == added.high {
            self.facts.assume_le(result, -added.high, left);
        }
        if added.low == added.high && added.low > 0 {
            self.facts.assume_le(left, added.low, result);
        }
        if op == BinaryOp::Sub && b.low != b.high && self.facts.knows(BinaryOp::Le, right, left) {
            let low = self.facts.knows(BinaryOp::Lt, right, left).into();
            self.facts.narrow(result, Interval { low, ..self.facts.interval(result) });
        }
    }

    /// Rewrites a division to use the unsigned type `ty`. Dividing by a constant then takes fewer
    /// instructions, and `MIN / -1` needs no test.
    fn divide_as(&mut self, ty: Scalar, expr: Expr) {
        let mut node = self.function[expr];
        node.kind.each_expr_mut(|operand| *operand = self.function.convert(*operand, ty));
        node.ty = ty.into();
        let division = self.function.add_node(node);
        self.function[expr].kind = ExprKind::Convert(division);
        self.function[expr].check = Check::Normal;
        self.numbers.resize(self.function.exprs.len(), Number::default());
        self.context.fired(Pass::Ranges);
    }

    /// Replaces a comparison with its outcome, if that is known.
    fn fold_comparison(&mut self, test: Expr, op: BinaryOp, left: Number, right: Number) {
        let truth = if self.facts.knows(op, left, right) {
            1
        } else if self.facts.knows(op.negated(), left, right) {
            0
        } else {
            return;
        };
        if !self.function.can_fail(test) {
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
                self.assume_checks_passed(right);
                self.assume(right, truth);
            }
            ExprKind::Binary(op, left, right)
                if op.is_comparison() && self.function.scalar(left).is_integer() =>
            {
                self.facts.assume(
                    if truth { op } else { op.negated() },
                    self.number(left),
                    self.number(right),
                );
            }
            _ => {}
        }
    }

    /// Learns that the checks which `expr` always makes have passed.
    fn assume_checks_passed(&mut self, expr: Expr) {
        match self.function[expr].kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, _) => {
                self.assume_checks_passed(left)
            }
            ExprKind::Index(array, index) => self.assume_in_bounds(array, index),
            kind => kind.each_expr(|&operand| self.assume_checks_passed(operand)),
        }
    }

    fn is_in_bounds(&self, array: Local, index: Expr) -> bool {
        self.interval(index).low >= 0
            && self.facts.knows(BinaryOp::Lt, self.number(index), self.facts.value_of(array))
    }

    fn assume_in_bounds(&mut self, array: Local, index: Expr) {
        if self.number(index) != Number::default() {
            self.facts.narrow(self.number(index), self.possible_lengths(array));
            self.facts.assume(BinaryOp::Lt, self.number(index), self.facts.value_of(array));
        }
    }

    fn set_check(&mut self, expr: Expr, check: Check) {
        self.function[expr].check = check;
        self.context.fired(Pass::Ranges);
    }

    fn forget_changed_by(&mut self, block: &[Stmt]) {
        self.forget_changes(&Effects::of(self.function, block, &self.context.resizing));
    }

    fn forget_changes(&mut self, effects: &Effects) {
        for &local in &effects.changed {
            if self.function[local].ty.is_array() && !effects.replaced.contains(&local) {
                self.grow(local);
            } else {
                self.forget(&[local]);
            }
        }
    }

    /// Notes that an array may now be longer.
    fn grow(&mut self, array: Local) {
        let before = self.facts.value_of(array);
        self.forget(&[array]);
        self.facts.assume(BinaryOp::Le, before, self.facts.value_of(array));
    }

    fn forget(&mut self, locals: &[Local]) {
        for &local in locals {
            let ty = self.function[local].ty;
            let any = if ty.is_array() {
                self.possible_lengths(local)
            } else {
                Interval::of(ty.scalar())
            };
            let number = self.facts.unknown(any);
            self.facts.set_value(local, number);
        }
    }

    fn possible_lengths(&self, array: Local) -> Interval {
        Interval { low: 0, high: self.context.resizing.longest(self.function[array].ty.scalar()) }
    }

    fn number(&self, expr: Expr) -> Number {
        self.numbers[expr.index()]
    }

    fn interval(&self, expr: Expr) -> Interval {
        self.facts.interval(self.number(expr))
    }
}
