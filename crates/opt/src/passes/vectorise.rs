//! Marks the loops whose rounds may run several at once, statement by statement, in 128-bit vectors.
//!
//! [`VectorLoop`] says which have the right shape. Where one round could store what a neighbour
//! reads, a test before the loop rules that out, or runs the rounds one by one.

use polyc_mir::vector::VectorLoop;
use polyc_mir::{BinaryOp, CountedLoop, Expr, Function, Scalar, Schedule, Stmt, StmtKind};

use super::select;
use crate::affine::Analysis;
use crate::alias::{Separation, accesses};
use crate::copy::Copier;
use crate::edit::Edit;
use crate::effects::Effects;
use crate::{Context, Pass};

const LARGEST_BODY: usize = 200;
const MOST_TESTS: usize = 8;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, stmt, out| {
        let Some((vector, is_safe)) = vectorised(function, &stmt, context) else {
            return out.push(stmt);
        };
        context.fired(Pass::Vectorise);
        let span = stmt.span;
        out.push(if function[is_safe].is_constant() {
            vector
        } else {
            Stmt::new(StmtKind::If(is_safe, vec![vector], vec![stmt]), span)
        });
    });
}

/// A copy of the loop with the vector schedule, and the condition under which it may run.
fn vectorised(
    function: &mut Function,
    stmt: &Stmt,
    context: &mut Context<'_>,
) -> Option<(Stmt, Expr)> {
    let StmtKind::For(counted) = &stmt.kind else { return None };
    if function.scalar(counted.start) != Scalar::I64
        || counted.body.iter().any(Stmt::is_loop)
        || function.can_fail(counted.end)
        || function.size(&counted.body) > LARGEST_BODY
    {
        return None;
    }
    let mut copy = Copier::default().block(function, std::slice::from_ref(stmt)).pop()?;
    let StmtKind::For(counted) = &mut copy.kind else { return None };
    let report = context.report.clone();
    select::convert(function, &mut counted.body, select::Setting::Vector, context);
    context.report = report;

    let width = VectorLoop::of(function, counted)?.width();
    let is_safe = independence(function, counted, width, context)?;
    counted.schedule = Schedule::Vector;
    Some((copy, is_safe))
}

/// The condition under which no round touches what another in its vector stores, if there is one.
fn independence(
    function: &mut Function,
    counted: &CountedLoop,
    width: u32,
    context: &Context<'_>,
) -> Option<Expr> {
    let mut effects = Effects::of(function, &counted.body, &context.resizing);
    effects.change(counted.counter);
    let (all, mut separation, mut tests) =
        (accesses(function, &counted.body), Separation::default(), Vec::new());
    let mut analysis = Analysis::from_zero(function, &effects, &counted.body, counted.counter);
    for (position, later) in all.iter().enumerate() {
        let rivals =
            || all[..position].iter().filter(|earlier| earlier.is_store() || later.is_store());
        tests.extend(separation.tests(analysis.function, later.array, rivals().copied()));
        for earlier in rivals().filter(|earlier| earlier.array == later.array) {
            // A vector does `earlier` for all its rounds before `later` for any. That changes their
            // order only if `later` is ahead by less than a vector.
            let ahead = analysis.distance(earlier.index, later.index)?;
            let function = &mut *analysis.function;
            let beyond_first = function.with_int(BinaryOp::Sub, ahead, 1);
            let beyond_first = function.convert(beyond_first, Scalar::U64);
            let test = function.with_int(BinaryOp::Ge, beyond_first, (width - 1).into());
            match function[test].as_int() {
                Some(0) => return None,
                None if !tests.iter().any(|&other| function.same(other, test)) => tests.push(test),
                _ => {}
            }
        }
    }
    (tests.len() <= MOST_TESTS).then(|| function.all(tests))
}
