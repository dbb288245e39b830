//! Keeps each loop's kind where the target has it, and otherwise writes it as a `while`.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Range, Scalar};

use super::Adapter;
use crate::Feature;
use crate::analysis::Interval;
use crate::report::Change;
use crate::tree::{Block, Counted, Expr, Stmt, StmtKind, any_stmt};

impl Adapter<'_, '_> {
    pub(super) fn adapt_loops(&mut self) {
        self.annotate();
        self.summarise();
        self.rewrite(|this, stmt, out| {
            let span = stmt.span;
            match stmt.kind {
                StmtKind::Counted(counted) => this.counted_loop(*counted, span, out),
                StmtKind::For(first, test, step, body) => {
                    if !this.has(Feature::CFor) {
                        this.note(Change::NoCFor, span);
                    }
                    out.push(this.c_loop(first, test, step, body, span));
                }
                StmtKind::DoWhile(mut body, test) if !this.has(Feature::DoWhile) => {
                    this.note(Change::NoDoWhile, span);
                    let again = this.program.invent("again", Scalar::Bool);
                    body.push(StmtKind::Assign(this.program.load(again), test).at(span));
                    out.push(StmtKind::Declare(again, Some(Expr::truth(true))).at(span));
                    out.push(StmtKind::While(this.program.load(again), body).at(span));
                }
                _ => out.push(stmt),
            }
        });
    }

    /// Only MIR text counts in characters. Its steps are arithmetic, which later passes must see.
    pub(super) fn count_characters_by_hand(&mut self) {
        self.rewrite(|this, stmt, out| match stmt.kind {
            StmtKind::Counted(mut counted) if counted.start.ty == Scalar::Char => {
                counted.last = Interval::of(Scalar::Char);
                this.count_by_hand(*counted, stmt.span, out);
            }
            _ => out.push(stmt),
        });
    }

    /// C's `for`, or the `while` that it stands for.
    fn c_loop(
        &self,
        mut first: Block,
        test: Expr,
        step: Block,
        mut body: Block,
        span: Span,
    ) -> Stmt {
        // The step still runs after a break has become a flag.
        let is_harmless = |step: &Stmt| {
            step.target() == first[0].declared() && !step.exprs().into_iter().any(Expr::can_fail)
        };
        if self.has(Feature::CFor)
            && first.len() <= 2
            && (!breaks_out(&body) || step.iter().all(is_harmless))
        {
            return StmtKind::For(first, test, step, body).at(span);
        }
        body.extend(step);
        first.retain(
            |stmt| !matches!(&stmt.kind, StmtKind::Assign(place, value) if place.is_same(value)),
        );
        first.push(StmtKind::While(test, body).at(span));
        StmtKind::Block(first).at(Span::default())
    }

    fn counted_loop(&mut self, mut counted: Counted, span: Span, out: &mut Block) {
        if counted.range == Range::Below && counted.step.values.low >= 0 {
            counted.range = Range::Until;
        }
        if let Some(obstacle) = self.obstacle(&mut counted) {
            self.note(obstacle, span);
            return self.count_by_hand(counted, span, out);
        }
        if counted.range == Range::Through && !self.has(Feature::InclusiveRanges) {
            self.note(Change::ExclusiveEnd, span);
            counted.range = Range::Until;
            counted.end = counted.end.plus(if counted.step.values.low < 0 { -1 } else { 1 });
        }
        // A target may take the step before the end.
        if self.effects.of(&counted.end).conflicts(&self.effects.of(&counted.step)) {
            self.hold_bounds(&mut counted, [true, false], out);
        }
        out.push(StmtKind::Counted(Box::new(counted)).at(span));
    }

    /// What keeps a counted loop from being one in the target.
    fn obstacle(&mut self, counted: &mut Counted) -> Option<Change> {
        let (steps, ty) = (counted.step.values, counted.start.scalar());
        let is_by_one = counted.step.as_int() == Some(1);
        let is_own = counted.declares_counter && !counted.assigns_counter();
        let is_exclusive = counted.range != Range::Through || self.has(Feature::InclusiveRanges);
        Some(match counted.range {
            _ if !self.has(Feature::CountedLoops) => Change::NoCountedLoop,
            _ if breaks_out(&counted.body) => Change::LeftEarly,
            _ if steps.low < 0 && !self.has(Feature::Countdowns) => Change::NoCountdown,
            _ if !is_by_one && !self.has(Feature::Steps) => Change::NoStep,
            _ if !is_own && !self.has(Feature::OuterCounters) => Change::FixedCounter,
            Range::Below => Change::OtherTest,
            _ if is_exclusive => return None,
            _ if steps.low < 0 && steps.high > 0 => Change::OtherTest,
            _ => {
                let beyond =
                    counted.end.values.plus(Interval::only(if steps.low < 0 { -1 } else { 1 }));
                let is_too_far = counted.end.as_int().is_some() && !beyond.fits(ty);
                if !is_too_far
                    && (beyond.fits(ty) || counted.never_overflows || self.takes_on_trust())
                {
                    return None;
                }
                Change::OtherTest
            }
        })
    }

    /// Puts the end and the step in variables, as chosen, and keeps the order of evaluation.
    fn hold_bounds(
        &mut self,
        counted: &mut Counted,
        [holds_end, holds_step]: [bool; 2],
        out: &mut Block,
    ) {
        let [start, end, step] =
            [&counted.start, &counted.end, &counted.step].map(|bound| self.effects.of(bound));
        let holds_end = holds_end || holds_step && end.conflicts(&step);
        let holds_start =
            holds_end && start.conflicts(&end) || holds_step && start.conflicts(&step);
        let bounds = [
            ("start", &mut counted.start, holds_start),
            ("end", &mut counted.end, holds_end),
            ("step", &mut counted.step, holds_step),
        ];
        for (name, bound, _) in bounds.into_iter().filter(|&(.., is_held)| is_held) {
            self.note(Change::HeldBound, bound.span);
            self.spill(name, bound, out);
        }
    }

    fn count_by_hand(&mut self, mut counted: Counted, span: Span, out: &mut Block) {
        use BinaryOp::{Add, And, Eq, Ge, Gt, Le, Lt, Or, Sub};
        let mut changes = self.effects.of_block(&counted.body);
        changes.writes.insert(counted.counter);
        let varies =
            |bound: &Expr| !bound.calls_nothing() || changes.disturbs(&self.effects.of(bound));
        let held = [varies(&counted.end), varies(&counted.step)];
        self.hold_bounds(&mut counted, held, out);

        let (ty, can_assign) = (counted.start.scalar(), counted.assigns_counter());
        let is_safe =
            counted.never_overflows || counted.next_values().fits(ty) || self.takes_on_trust();
        let Counted { counter, declares_counter, start, end, step, range, mut body, .. } = counted;
        let (counter_value, steps) = (self.program.load(counter), step.values);
        let compare =
            |operator, other: &Expr| counter_value.clone().binary(operator, other.clone());
        let [up, down] = if range == Range::Through { [Le, Ge] } else { [Lt, Gt] }
            .map(|operator| compare(operator, &end));
        let sign = |operator| step.clone().with(operator, 0);
        let mut test = match steps {
            _ if range == Range::Below || steps.low >= 0 => up,
            _ if steps.high <= 0 => down,
            _ => sign(Gt).binary(And, up).binary(Or, sign(Lt).binary(And, down)),
        };
        let next = match step.as_int() {
            Some(less @ ..0) if Interval::only(-less).fits(ty) => {
                counter_value.clone().with(Sub, -less)
            }
            _ => compare(Add, &step),
        };
        let mut advance = StmtKind::Assign(counter_value.clone(), next.clone()).at(span);
        if !is_safe {
            self.note(Change::OverflowGuard, span);
            // A signed counter that wraps round changes its sign.
            if declares_counter
                && !can_assign
                && ty.is_signed()
                && steps.low >= 0
                && start.values.low >= 0
            {
                test = test.binary(And, counter_value.clone().with(Ge, 0));
            } else {
                let more = self.program.invent("more", Scalar::Bool);
                out.push(StmtKind::Declare(more, Some(Expr::truth(true))).at(span));
                let fits = match steps {
                    _ if steps.low >= 0 => compare(Lt, &next),
                    _ if steps.high <= 0 => compare(Gt, &next),
                    _ => compare(Lt, &next).binary(Eq, sign(Gt)),
                };
                let stop = StmtKind::Assign(self.program.load(more), Expr::truth(false)).at(span);
                advance = Stmt::when(fits, vec![advance], vec![stop], span);
                test = self.program.load(more).binary(And, test);
            }
        }
        let first = if declares_counter {
            StmtKind::Declare(counter, Some(start))
        } else {
            StmtKind::Assign(counter_value, start)
        }
        .at(span);
        if advance.blocks().is_empty() {
            return out.push(self.c_loop(vec![first], test, vec![advance], body, span));
        }
        body.push(advance);
        out.extend([first, StmtKind::While(test, body).at(span)]);
    }
}

/// Whether a loop's body has a break that leaves the loop.
fn breaks_out(body: &[Stmt]) -> bool {
    any_stmt(body, &mut |stmt| match stmt.kind {
        StmtKind::Break(label) => !any_stmt(
            body,
            &mut |other| matches!(other.kind, StmtKind::Labelled(inner, _) if inner == label),
        ),
        _ => false,
    })
}
