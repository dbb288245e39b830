//! Keeps each loop's kind where the target has it, and otherwise writes it as a `while`.

use polyc_mir::BinaryOp::{Add, And, Eq, Ge, Gt, Le, Lt, Or, Sub};

use super::*;

pub(super) fn adapt_loops(program: &mut Program, cx: &mut Context<'_>) {
    let (ranges, effects) = (&Ranges::new(program), &Summaries::new(program));
    program.rewrite(|program, stmt, out| {
        let (origin, next) = (stmt.origin, ranges.after_step(&stmt));
        match stmt.kind {
            StmtKind::Counted(counted) => {
                LoopWriter { program, cx, ranges, effects, origin, next }.write(counted, out);
            }
            StmtKind::For(c_for) => {
                if !cx.has(Feature::CFor) {
                    cx.report.note(Change::NoCFor, origin);
                }
                out.push(c_loop(cx, *c_for, origin));
            }
            StmtKind::DoWhile(mut body, test) if !cx.has(Feature::DoWhile) => {
                cx.report.note(Change::NoDoWhile, origin);
                let again = program.invent(text!("again", "repetir"), Scalar::Bool);
                body.push(Stmt::assign(again, test, origin));
                out.push(Stmt::declare(again, Expr::truth(true), origin));
                out.push(StmtKind::While(program.load(again), body).at(origin));
            }
            _ => out.push(stmt),
        }
    });
}

/// Only MIR text counts in characters. Its steps are arithmetic, which later passes must see.
pub(super) fn count_characters(program: &mut Program, cx: &mut Context<'_>) {
    let (ranges, effects) = (&Ranges::new(program), &Summaries::new(program));
    program.rewrite(|program, stmt, out| {
        let (origin, next) = (stmt.origin, ranges.after_step(&stmt));
        match stmt.kind {
            StmtKind::Counted(own) if own.start.ty == Scalar::Char => {
                LoopWriter { program, cx, ranges, effects, origin, next }.count_by_hand(*own, out);
            }
            _ => out.push(stmt),
        }
    });
}

/// C's `for`, or the `while` that it stands for.
fn c_loop(cx: &Context<'_>, c_for: CFor, origin: Origin) -> Stmt {
    // The step still runs after a break has become a flag.
    let counter = c_for.first.first().and_then(Stmt::declared);
    let is_harmless = |step: &Stmt| {
        counter.is_some() && step.target() == counter && step.exprs().into_iter().all(Expr::is_pure)
    };
    if cx.has(Feature::CFor) && (!breaks_out(&c_for.body) || c_for.step.iter().all(is_harmless)) {
        return StmtKind::For(Box::new(c_for)).at(origin);
    }
    let CFor { mut first, test, step, mut body } = c_for;
    body.extend(step);
    let copied = |stmt: &Stmt| stmt.given_value().and_then(Expr::as_variable);
    first.retain(|stmt| copied(stmt).is_none_or(|value| stmt.target() != Some(value)));
    first.push(StmtKind::While(test, body).at(origin));
    StmtKind::Block(first).at(None)
}

/// Whether a loop's body has a break that leaves the loop.
fn breaks_out(body: &[Stmt]) -> bool {
    let mut inner = FxHashSet::default();
    statements(body).any(|stmt| {
        if let StmtKind::Labelled(label, _) = stmt.kind {
            inner.insert(label);
        }
        matches!(stmt.kind, StmtKind::Break(label) if !inner.contains(&label))
    })
}

/// Writes one counted loop.
struct LoopWriter<'a, 'c> {
    program: &'a mut Program,
    cx: &'a mut Context<'c>,
    ranges: &'a Ranges,
    effects: &'a Summaries,
    origin: Origin,
    /// The counter's values after a step, before they wrap.
    next: Interval,
}

impl LoopWriter<'_, '_> {
    fn write(&mut self, mut counted: Box<Counted>, out: &mut Block) {
        let steps = self.ranges.of(&counted.step);
        if counted.range == Range::Below && steps.low >= 0 {
            counted.range = Range::Until;
        }
        if let Some(obstacle) = self.obstacle(&counted) {
            self.cx.report.note(obstacle, self.origin);
            return self.count_by_hand(*counted, out);
        }
        if counted.range == Range::Through && !self.cx.has(Feature::InclusiveRanges) {
            self.cx.report.note(Change::ExclusiveEnd, self.origin);
            counted.range = Range::Until;
            counted.end = counted.end.plus(if steps.low < 0 { -1 } else { 1 });
        }
        if counted.range == Range::Until && self.cx.has(Feature::OnlyInclusiveRanges) {
            self.cx.report.note(Change::InclusiveEnd, self.origin);
            counted.range = Range::Through;
            counted.end = counted.end.plus(if steps.low < 0 { 1 } else { -1 });
        }
        // A target may take the step before the end.
        if self.effects.of(&counted.end).conflicts(&self.effects.of(&counted.step)) {
            out.extend(self.hold_bounds(&mut counted, [true, false]));
        }
        out.push(StmtKind::Counted(counted).at(self.origin));
    }

    /// What keeps a counted loop from being one in the target.
    fn obstacle(&mut self, counted: &Counted) -> Option<Change> {
        let (steps, target) = (self.ranges.of(&counted.step), self.cx.target);
        let is_own = counted.declares_counter && !counted.assigns_counter();
        Some(match counted.range {
            _ if !target.has(Feature::CountedLoops) => Change::NoCountedLoop,
            _ if breaks_out(&counted.body) => Change::LeftEarly,
            _ if steps.low < 0 && !target.has(Feature::Countdowns) => Change::NoCountdown,
            _ if counted.step.as_int() != Some(1) && !target.has(Feature::Steps) => Change::NoStep,
            _ if !is_own && !target.has(Feature::OuterCounters) => Change::FixedCounter,
            Range::Below => Change::OtherTest,
            Range::Through if target.has(Feature::InclusiveRanges) => return None,
            Range::Until if !target.has(Feature::OnlyInclusiveRanges) => return None,
            _ if !self.can_move_end(counted) => Change::OtherTest,
            _ => return None,
        })
    }

    /// Whether the value just beyond an included end can stand for it, or that just before another.
    fn can_move_end(&mut self, counted: &Counted) -> bool {
        let steps = self.ranges.of(&counted.step);
        let goes_up = (steps.low >= 0) == (counted.range == Range::Through);
        let beyond =
            self.ranges.of(&counted.end).plus(Interval::only(if goes_up { 1 } else { -1 }));
        // An end that is left out may be the type's first value, however the counter fares.
        let is_harmless = counted.never_overflows && counted.range == Range::Through;
        let has_one_way = steps.low >= 0 || steps.high <= 0;
        has_one_way
            && (beyond.fits(counted.end.scalar())
                || !counted.end.is_constant() && (is_harmless || self.cx.assumes()))
    }

    /// Puts the end and the step in variables, as asked, and keeps the order of evaluation.
    fn hold_bounds(&mut self, counted: &mut Counted, [holds_end, holds_step]: [bool; 2]) -> Block {
        let mut out = Block::new();
        let [start, end, step] =
            [&counted.start, &counted.end, &counted.step].map(|bound| self.effects.of(bound));
        let holds_end = holds_end || holds_step && end.conflicts(&step);
        let holds_start =
            holds_end && start.conflicts(&end) || holds_step && start.conflicts(&step);
        for (name, bound, is_held) in [
            (text!("start", "inicio"), &mut counted.start, holds_start),
            (text!("end", "fim"), &mut counted.end, holds_end),
            (text!("step", "passo"), &mut counted.step, holds_step),
        ] {
            if is_held {
                self.cx.report.note(Change::HeldBound, bound.origin);
                self.program.spill(name, bound, &mut out);
            }
        }
        out
    }

    fn count_by_hand(&mut self, mut counted: Counted, out: &mut Block) {
        let (origin, ty) = (self.origin, counted.start.scalar());
        let (starts, steps) = (self.ranges.of(&counted.start), self.ranges.of(&counted.step));
        let mut changes = self.effects.of_block(&counted.body);
        let is_own = counted.declares_counter && !changes.writes.contains(&counted.counter);
        changes.writes.insert(counted.counter);
        let vary = [&counted.end, &counted.step]
            .map(|bound| !bound.calls_nothing() || changes.disturbs(&self.effects.of(bound)));
        out.extend(self.hold_bounds(&mut counted, vary));

        let can_overflow = !counted.never_overflows && !self.next.fits(ty) && !self.cx.assumes();
        let Counted { counter, start, end, step, range, mut body, .. } = counted;
        let value = self.program.load(counter);
        let compare = |operator, other: &Expr| value.clone().binary(operator, other.clone());
        let step_is = |operator| step.clone().with(operator, 0);
        let upwards = if range == Range::Through { Le } else { Lt };
        let [up, down] = [upwards, upwards.mirrored()].map(|operator| compare(operator, &end));
        let mut test = match steps {
            _ if range == Range::Below || steps.low >= 0 => up,
            _ if steps.high <= 0 => down,
            _ => step_is(Gt).binary(And, up).binary(Or, step_is(Lt).binary(And, down)),
        };
        let next = match step.as_int() {
            Some(less @ ..0) if Interval::only(-less).fits(ty) => value.clone().with(Sub, -less),
            _ => compare(Add, &step),
        };
        let mut first = Stmt::declare(counter, start, origin);
        if !counted.declares_counter {
            first.undeclare();
        }
        let advance = Stmt::assign(counter, next.clone(), origin);
        if can_overflow {
            self.cx.report.note(Change::OverflowGuard, origin);
        }
        if can_overflow && is_own && ty.is_signed() && steps.low >= 0 && starts.low >= 0 {
            // A signed counter that wraps round changes its sign.
            test = test.binary(And, value.clone().with(Ge, 0));
        } else if can_overflow {
            let fits = match steps {
                _ if steps.low >= 0 => compare(Lt, &next),
                _ if steps.high <= 0 => compare(Gt, &next),
                _ => compare(Lt, &next).binary(Eq, step_is(Gt)),
            };
            let more = self.program.invent(text!("more", "continuar"), Scalar::Bool);
            let stop = Stmt::assign(more, Expr::truth(false), origin);
            body.push(Stmt::if_else(fits, vec![advance], vec![stop], origin));
            let repeated =
                StmtKind::While(self.program.load(more).binary(And, test), body).at(origin);
            return out.extend([Stmt::declare(more, Expr::truth(true), origin), first, repeated]);
        }
        let c_for = CFor { first: vec![first], test, step: vec![advance], body };
        out.push(c_loop(self.cx, c_for, origin));
    }
}
