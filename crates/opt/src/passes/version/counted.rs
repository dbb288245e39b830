//! Builds the fast copy of a counted loop. The copy is normalised: it counts an `i64` from 0, and
//! computes the original counter from that.
//!
//! ```text
//! for i = start until end { … }  =>  for k = 0 until end - start { let i = start + k; … }
//! ```

use polyc_mir::vector::VectorLoop;
use polyc_mir::{
    BinaryOp, Block, Bounds, CountedLoop, Expr, Function, Label, Local, Range, Scalar, Stmt,
    StmtKind,
};

use super::{Exits, FastLoop, induction, proof};
use crate::copy::Copier;
use crate::edit::{Edit, assignment, break_to, declaration, when};
use crate::passes::{carry, hoist, select};
use crate::shape::Shape;
use crate::{Context, Pass};

/// How the fast loop counts. Each expression is a loop-invariant `i64`.
pub(super) struct Count {
    /// The body's own copy of the counter.
    pub counter: Local,
    /// The normalised counter: `counter - start`.
    pub iteration: Local,
    pub start: Expr,
    /// The counter is never further from its start than this.
    pub last_counter: Expr,
    pub step: Expr,
    /// The loop runs until `iteration` reaches or passes this.
    pub distance: Expr,
    /// `iteration` is never further from 0 than this.
    pub last: Expr,
    pub ascends: bool,
}

/// A fast copy, and what it shares with the original loop.
pub(super) struct FastCopy {
    /// Evaluates the start, the end and the step once, before either loop.
    pub setup: Block,
    /// Reads of those three values, for the original loop.
    pub bounds: [Expr; 3],
    /// The tests, and the loop.
    pub code: Block,
}

/// Builds the fast copy, unless it would gain nothing.
pub(super) fn copy(
    function: &mut Function,
    shape: &Shape,
    exits: Exits,
    context: &mut Context<'_>,
) -> Option<FastCopy> {
    let span = shape.span;
    let mut setup = Block::new();
    let mut copier = Copier::default();
    let bounds = shape.bounds.map(|bound| function.save_in_temporary(bound, &mut setup, span));
    let [start, ..] = bounds;
    let counter = copier.fresh(function, shape.counter);
    let body = copier.block(function, &shape.body);
    let mut fast = FastLoop::new(function, body, exits.slow, span);
    fast.counters.push(counter);

    let count = count(&mut fast, shape, bounds, counter, exits.done);
    induction::substitute(&mut fast, &count, start, context);
    let mut gains =
        if context.is_enabled(Pass::Hoist) { hoist::run(&mut fast, context) } else { 0 };
    let proven = proof::prove(&mut fast, &count, start, context);
    if context.is_enabled(Pass::Select) {
        select::convert(fast.function, &mut fast.body, select::Setting::Scalar, context);
    }
    if context.is_enabled(Pass::Carry) && fast.function[count.step].as_int() == Some(1) {
        gains += carry::run(&mut fast, count.iteration, context);
    }
    let block = assemble(fast, shape, &count, context);
    // A loop with no arrays may still be worth counting from 0, to run in vectors.
    let fits_vectors = |stmt: &Stmt| match &stmt.kind {
        StmtKind::For(counted) => VectorLoop::of(function, counted).is_some(),
        _ => false,
    };
    let is_worthwhile = context.is_enabled(Pass::Version)
        && (proven > 0 || context.is_enabled(Pass::Vectorise) && block.iter().any(fits_vectors));
    if gains == 0 && !is_worthwhile {
        return None;
    }
    Some(FastCopy { setup, bounds: bounds.map(|bound| function.duplicate(bound)), code: block })
}

/// Computes the fast loop's bounds, and tests that the original counter would not wrap.
fn count(
    fast: &mut FastLoop<'_>,
    shape: &Shape,
    bounds: [Expr; 3],
    counter: Local,
    done: Label,
) -> Count {
    let [original_start, ..] = bounds;
    let [start, end, step] = bounds.map(|bound| fast.precompute_narrow(bound));
    let (sign, forward) = if shape.ascends { (1, BinaryOp::Gt) } else { (-1, BinaryOp::Lt) };
    // How far the counter stops short of `end`.
    let excluded = if shape.includes_end { 0 } else { sign };
    let step_copy = fast.function.duplicate(step);
    let goes_forward = fast.function.with_int(forward, step_copy, 0);
    fast.require(goes_forward);
    let end_copy = fast.function.duplicate(end);
    let mut last_counter = fast.function.with_int(BinaryOp::Sub, end_copy, excluded);
    let is_empty = if shape.includes_end {
        fast.function.combine(forward, start, end)
    } else {
        fast.function.combine(forward.negated(), end, start)
    };
    skip_if_empty(fast, shape, original_start, done, is_empty);
    let distance = fast.function.combine(BinaryOp::Sub, end, start);
    let distance = fast.function.with_int(BinaryOp::Add, distance, sign - excluded);
    let distance = fast.precompute(distance);
    // A counter that outlives the loop must not wrap at its last step. The bounds fit in 32 bits,
    // so a 64-bit counter can only do so by going below an unsigned 0.
    let ty = fast.function.scalar(original_start);
    if shape.counter_outlives_loop && (ty.size() < 8 || !ty.is_signed() && !shape.ascends) {
        let beyond = fast.function.combine(BinaryOp::Add, end, step);
        let beyond = fast.function.with_int(BinaryOp::Sub, beyond, excluded);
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
    let last = fast.precompute(last);
    let iteration = fast.function.add_local(None, Scalar::I64.into());
    fast.counters.push(iteration);
    let last_counter = fast.precompute(last_counter);
    Count { counter, iteration, start, last_counter, step, distance, last, ascends: shape.ascends }
}

/// Skips both copies if the loop has no iterations. The original loop is then dead code if all the
/// other tests are proven.
fn skip_if_empty(fast: &mut FastLoop<'_>, shape: &Shape, start: Expr, done: Label, is_empty: Expr) {
    let start = fast.function.duplicate(start);
    let mut leave = Block::new();
    if shape.counter_outlives_loop {
        leave.push(assignment(shape.counter, start, fast.span));
    }
    leave.push(break_to(done, fast.span));
    fast.before.push(when(is_empty, leave, fast.span));
}

/// Joins the tests, the normalised loop, and the assignments of loop-exit values.
fn assemble(fast: FastLoop<'_>, shape: &Shape, count: &Count, context: &Context<'_>) -> Block {
    let span = fast.span;
    let iteration = count.iteration;
    let ty = fast.function[count.counter].ty.scalar();
    let counter_at = |function: &mut Function, iteration: Expr| {
        let start = function.duplicate(count.start);
        let iteration = function.duplicate(iteration);
        let start = function.convert(start, ty);
        let iteration = function.convert(iteration, ty);
        function.binary(BinaryOp::Add, start, iteration)
    };
    let current = fast.function.add_load(iteration);
    let mut head = vec![declaration(count.counter, counter_at(fast.function, current), span)];
    if shape.counter_outlives_loop && fast.effects(context).breaks_out {
        head.push(assignment(shape.counter, fast.function.add_load(count.counter), span));
    }
    let FastLoop { function, mut before, mut body, after, .. } = fast;
    body.splice(..0, head);

    let zero = function.add_int(Scalar::I64, 0);
    let constant_step = function[count.step].as_int();
    let distance = function.duplicate(count.distance);
    let step = function.duplicate(count.step);
    let final_iteration = if constant_step.is_some_and(|step| step.abs() == 1) {
        let mut counted =
            CountedLoop::new(iteration, Bounds::new(Range::Until, zero, distance, step), body);
        counted.step_span = shape.step_span;
        before.push(Stmt::new(StmtKind::For(Box::new(counted)), span));
        count.distance
    } else {
        // A counted loop with another step would test for overflow in every iteration.
        let tested = function.add_load(iteration);
        let stepped = function.add_load(iteration);
        let next = function.binary(BinaryOp::Add, stepped, step);
        body.push(assignment(iteration, next, shape.step_span.unwrap_or(span)));
        let condition = function.binary(
            if count.ascends { BinaryOp::Lt } else { BinaryOp::Gt },
            tested,
            distance,
        );
        before.push(declaration(iteration, zero, span));
        before.push(Stmt::new(StmtKind::While(condition, body), span));
        current
    };
    before.extend(after);
    if shape.counter_outlives_loop {
        before.push(assignment(shape.counter, counter_at(function, final_iteration), span));
    }
    before
}
