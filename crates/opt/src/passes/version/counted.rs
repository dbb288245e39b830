//! The fast copy of a loop that counts. It counts an `i64` from 0.

use polyc_mir::vector::VectorLoop;
use polyc_mir::{
    BinaryOp, Block, Bounds, CountedLoop, Expr, Function, Label, Local, Range, Scalar, Stmt,
    StmtKind,
};

use super::shape::Shape;
use super::{FastLoop, induction, proof};
use crate::copy::Copier;
use crate::edit::{Edit, assignment, declaration, negated};
use crate::passes::{carry, hoist, select};
use crate::{Context, Pass};

/// How the fast loop counts: `round` is the original counter less its start, as an `i64`.
pub(super) struct Count {
    /// The body's own copy of the counter.
    pub counter: Local,
    pub round: Local,
    pub start: Expr,
    /// The counter is never further from its start than this.
    pub last_counter: Expr,
    pub step: Expr,
    /// The value of `round` that the loop does not reach.
    pub distance: Expr,
    /// No round is further from 0 than this.
    pub last: Expr,
    pub ascends: bool,
}

/// Gives the statements that evaluate the start, the end and the step; what reads each; and the copy.
pub(super) fn copy(
    function: &mut Function,
    shape: &Shape,
    [slow, done]: [Label; 2],
    context: &mut Context<'_>,
) -> Option<(Block, [Expr; 3], Block)> {
    let (span, mut setup, mut copier) = (shape.span, Block::new(), Copier::default());
    let bounds = shape.bounds.map(|bound| function.keep(bound, &mut setup, span));
    let counter = copier.fresh(function, shape.counter);
    let body = copier.block(function, &shape.body);
    let mut fast = FastLoop::new(function, body, slow, span);
    fast.counters.push(counter);

    let count = count(&mut fast, shape, bounds, counter, done);
    induction::follow_counter(&mut fast, &count, bounds[0], context);
    let mut gains =
        if context.is_enabled(Pass::Hoist) { hoist::run(&mut fast, context) } else { 0 };
    let proven = proof::prove(&mut fast, &count, bounds[0], context);
    if context.is_enabled(Pass::Select) {
        select::convert(fast.function, &mut fast.body, select::Setting::Scalar, context);
    }
    if context.is_enabled(Pass::Carry) && fast.function[count.step].as_int() == Some(1) {
        gains += carry::run(&mut fast, count.round, context);
    }
    let block = assemble(fast, shape, &count, context);
    // A loop with no arrays may still be worth counting from 0, to run in vectors.
    let fits_vectors = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::For(counted) if VectorLoop::of(function, counted).is_some());
    let is_worthwhile = context.is_enabled(Pass::Version)
        && (proven > 0 || context.is_enabled(Pass::Vectorise) && block.iter().any(fits_vectors));
    if gains == 0 && !is_worthwhile {
        return None;
    }
    Some((setup, bounds.map(|bound| function.duplicate(bound)), block))
}

fn count(
    fast: &mut FastLoop<'_>,
    shape: &Shape,
    bounds: [Expr; 3],
    counter: Local,
    done: Label,
) -> Count {
    let [start, end, step] = bounds.map(|bound| fast.keep_narrow(bound));
    let (sign, forward) = if shape.ascends { (1, BinaryOp::Gt) } else { (-1, BinaryOp::Lt) };
    let moving = fast.function.duplicate(step);
    let goes_forward = fast.function.with_int(forward, moving, 0);
    fast.require(goes_forward);
    let last_counter = fast.function.duplicate(end);
    let mut last_counter = fast.function.with_int(
        BinaryOp::Sub,
        last_counter,
        if shape.includes_end { 0 } else { sign },
    );
    let is_empty = match shape.includes_end {
        true => fast.function.combine(forward, start, end),
        false => fast.function.combine(negated(forward), end, start),
    };
    skip_if_empty(fast, shape, bounds[0], done, is_empty);
    let distance = fast.function.combine(BinaryOp::Sub, end, start);
    let distance =
        fast.function.with_int(BinaryOp::Add, distance, if shape.includes_end { sign } else { 0 });
    let distance = fast.keep(distance);
    // Only a counter that outlives the loop, or that would wrap, cares where its last step lands.
    let ty = fast.function.scalar(bounds[0]);
    if shape.keeps_counter && (ty.size() < 8 || !ty.is_signed() && !shape.ascends) {
        let beyond = fast.function.combine(BinaryOp::Add, end, step);
        let beyond = fast.function.with_int(
            BinaryOp::Sub,
            beyond,
            if shape.includes_end { 0 } else { sign },
        );
        let limit = if shape.ascends { *ty.range().end() } else { *ty.range().start() };
        let overflows = fast.function.with_int(forward, beyond, limit);
        let fits = fast.function.not(overflows);
        fast.require(fits);
    }
    let last = fast.function.duplicate(distance);
    let mut last = fast.function.with_int(BinaryOp::Sub, last, sign);
    if let Some(stride) = fast.function[step].as_int().map(i128::abs).filter(|&stride| stride > 1) {
        last = fast.function.with_int(BinaryOp::Div, last, stride);
        last = fast.function.with_int(BinaryOp::Mul, last, stride);
        last_counter = fast.function.combine(BinaryOp::Add, start, last);
    }
    let (last, round) = (fast.keep(last), fast.function.add_local(None, Scalar::I64.into()));
    fast.counters.push(round);
    let last_counter = fast.keep(last_counter);
    Count { counter, round, start, last_counter, step, distance, last, ascends: shape.ascends }
}

/// A loop with no rounds needs neither copy, so the slow one can go if all other tests are proven.
fn skip_if_empty(fast: &mut FastLoop<'_>, shape: &Shape, start: Expr, done: Label, is_empty: Expr) {
    let start = fast.function.duplicate(start);
    let set = shape.keeps_counter.then(|| assignment(shape.counter, start, fast.span));
    let leave = set.into_iter().chain([Stmt::new(StmtKind::Break(done), fast.span)]).collect();
    fast.before.push(Stmt::new(StmtKind::If(is_empty, leave, Block::new()), fast.span));
}

fn assemble(fast: FastLoop<'_>, shape: &Shape, count: &Count, context: &Context<'_>) -> Block {
    let (span, round, ty) = (fast.span, count.round, fast.function[count.counter].ty.scalar());
    let counter_at = |function: &mut Function, round: Expr| {
        let [start, round] = [count.start, round].map(|part| function.duplicate(part));
        let [start, round] = [start, round].map(|part| function.convert(part, ty));
        function.binary(BinaryOp::Add, start, round)
    };
    let now = fast.function.add_load(round);
    let mut head = vec![declaration(count.counter, counter_at(fast.function, now), span)];
    if shape.keeps_counter && fast.effects(context).breaks_out {
        head.push(assignment(shape.counter, fast.function.add_load(count.counter), span));
    }
    let FastLoop { function, mut before, mut body, after, .. } = fast;
    body.splice(..0, head);

    let (zero, constant_step) = (function.add_int(Scalar::I64, 0), function[count.step].as_int());
    let [distance, step] = [count.distance, count.step].map(|bound| function.duplicate(bound));
    let final_round = if constant_step.is_some_and(|step| step.abs() == 1) {
        let counted =
            CountedLoop::new(round, Bounds::new(Range::Until, zero, distance, step), body);
        before.push(Stmt::new(StmtKind::For(Box::new(counted)), span));
        count.distance
    } else {
        // A counted loop with another step would test for overflow every round.
        let [tested, stepped] = [(); 2].map(|()| function.add_load(round));
        body.push(assignment(round, function.binary(BinaryOp::Add, stepped, step), span));
        let goes_on = function.binary(
            if count.ascends { BinaryOp::Lt } else { BinaryOp::Gt },
            tested,
            distance,
        );
        before.push(declaration(round, zero, span));
        before.push(Stmt::new(StmtKind::While(goes_on, body), span));
        now
    };
    before.extend(after);
    before.extend(
        shape
            .keeps_counter
            .then(|| assignment(shape.counter, counter_at(function, final_round), span)),
    );
    before
}
