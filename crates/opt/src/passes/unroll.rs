//! Loop unrolling: repeats the small body of a loop's fast copy, so that it branches back less
//! often. The original loop stays for the remaining iterations.
//!
//! ```text
//!                                 let next = 0
//!                                 while next + 3 < n {
//! for k = 0 until n { B(k) }  =>      B(next); B(next + 1); B(next + 2); B(next + 3)
//!                                     next = next + 4
//!                                 }
//!                                 for k = next until n { B(k) }
//! ```

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Block, CountedLoop, Function, Range, Scalar, Schedule, Stmt, StmtKind};

use crate::affine::Analysis;
use crate::alias::{Access, accesses};
use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::effects::Effects;
use crate::{Context, Pass};

const UNROLL_FACTOR: i128 = 4;
const MAX_BODY_SIZE: usize = 40;
/// With more loop-carried variables, the copies' values would not fit in registers.
const MAX_CARRIED: usize = 3;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, mut stmt, out| {
        if let StmtKind::For(counted) = &mut stmt.kind
            && let Some(step @ (1 | -1)) = function[counted.step].as_int()
            && !stmt.is_rare
            && should_unroll(function, counted, context)
        {
            context.fired(Pass::Unroll);
            unroll(function, counted, step, stmt.span, out);
        }
        out.push(stmt);
    });
}

fn should_unroll(function: &mut Function, counted: &CountedLoop, context: &Context<'_>) -> bool {
    let counts_from_zero = counted.declares_counter
        && counted.range == Range::Until
        && function[counted.start].as_int() == Some(0)
        && function.scalar(counted.start) == Scalar::I64;
    if !counts_from_zero
        || counted.schedule != Schedule::Sequential
        || function.can_fail(counted.end)
        || function.size(&counted.body) > MAX_BODY_SIZE
    {
        return false;
    }
    let mut effects = Effects::of(function, &counted.body, &context.resizing);
    if effects.has_call || effects.has_loop || effects.varies(counted.counter) {
        return false;
    }
    if effects.changed.len() > MAX_CARRIED {
        return false;
    }
    effects.change(counted.counter);
    !has_branch_that_feeds_itself(function, counted, &effects)
}

/// Whether a branch stores an element beside one that the body loads, so that it decides what the
/// next iteration compares, as in bubble sort. Such a branch goes one way in long runs. The
/// processor predicts the runs of one branch well, and those that are spread over copies badly.
fn has_branch_that_feeds_itself(
    function: &mut Function,
    counted: &CountedLoop,
    effects: &Effects,
) -> bool {
    let all = accesses(function, &counted.body);
    let mut conditional_stores = Vec::new();
    for arm in counted.body.iter().flat_map(Stmt::blocks) {
        conditional_stores.extend(accesses(function, arm).into_iter().filter(Access::is_store));
    }
    let mut analysis = Analysis::from_zero(function, effects, &counted.body, counted.counter);
    for store in conditional_stores {
        for load in all.iter().filter(|other| !other.is_store() && other.array == store.array) {
            let distance = analysis.distance(load.index, store.index);
            if distance.is_some_and(|it| matches!(analysis.function[it].as_int(), Some(-1 | 1))) {
                return true;
            }
        }
    }
    false
}

/// Adds the unrolled loop to `out`, and makes `counted` start where that one stops.
fn unroll(
    function: &mut Function,
    counted: &mut CountedLoop,
    step: i128,
    span: Span,
    out: &mut Block,
) {
    let next = function.declare_zero(Scalar::I64, out, span);
    let end = function.save_in_temporary(counted.end, out, span);
    let steps_ahead = |function: &mut Function, steps: i128| {
        let base = function.add_load(next);
        function.with_int(BinaryOp::Add, base, steps * step)
    };

    let mut body = Block::new();
    for copy in 0..UNROLL_FACTOR {
        let mut copier = Copier::default();
        copier.substitute(counted.counter, steps_ahead(function, copy));
        body.extend(copier.block(function, &counted.body));
    }
    let step_span = counted.step_span.unwrap_or(span);
    body.push(assignment(next, steps_ahead(function, UNROLL_FACTOR), step_span));

    let farthest = steps_ahead(function, UNROLL_FACTOR - 1);
    let limit = function.duplicate(end);
    let comparison = if step > 0 { BinaryOp::Lt } else { BinaryOp::Gt };
    let condition = function.binary(comparison, farthest, limit);
    out.push(Stmt::new(StmtKind::While(condition, body), span));
    counted.start = function.add_load(next);
    counted.end = end;
}
