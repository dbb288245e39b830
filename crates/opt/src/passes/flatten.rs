//! Full unrolling of a loop with a few iterations, whose number is known. The counter then folds
//! away, and the loop around it becomes innermost.
//!
//! ```text
//! for i = 0 until 3 { s = s + a[i] }  =>  s = s + a[0]; s = s + a[1]; s = s + a[2]
//! ```
//!
//! The bounds may also be offsets from one local, as in a loop over a cell's neighbours.

use polyc_mir::{
    BinaryOp, Block, Bounds, CountedLoop, Expr, Function, Local, Range, Stmt, StmtKind,
};

use super::simplify;
use crate::copy::Copier;
use crate::edit::{Edit, assignment, when};
use crate::effects::Effects;
use crate::fold::{offset, plus};
use crate::shape::Shape;
use crate::{Context, Pass};

/// A longer loop is left for the vectoriser.
const MAX_ITERATIONS: i128 = 12;
/// The most statements and operations that all the iterations may have.
const MAX_UNROLLED_SIZE: usize = 900;
/// The most statements and operations that this pass adds to one function.
const MAX_GROWTH: usize = 4000;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut has_new_for = false;
    function.rewrite(&mut |function, mut stmt, out| {
        if let Some(counted) = as_counted_loop(function, &stmt, context) {
            stmt.kind = StmtKind::For(Box::new(counted));
            has_new_for = true;
        }
        out.push(stmt);
    });
    if has_new_for {
        context.on_function(function, Pass::Simplify, simplify::run);
    }

    let mut budget = MAX_GROWTH;
    function.rewrite(&mut |function, stmt, out| {
        let StmtKind::For(counted) = &stmt.kind else { return out.push(stmt) };
        let body = &counted.body;
        let effects = Effects::of(function, body, &context.resizing);
        let size = function.size(body);
        let flat = if effects.has_loop || effects.has_call || size > MAX_UNROLLED_SIZE {
            None
        } else {
            Shape::of(function, &stmt, context).and_then(|shape| Flat::of(function, shape))
        };
        match flat {
            Some(flat) if flat.count as usize * size <= MAX_UNROLLED_SIZE.min(budget) => {
                budget -= flat.count as usize * size;
                context.fired(Pass::Flatten);
                flat.write(function, effects.breaks_out, out);
            }
            _ => out.push(stmt),
        }
    });
    if budget < MAX_GROWTH {
        crate::clean_up(function, context);
    }
}

/// Writes `while i < 3 { …; i = i + 1 }` as `for i = i until 3`, whose start `Simplify` can find.
fn as_counted_loop(
    function: &mut Function,
    stmt: &Stmt,
    context: &Context<'_>,
) -> Option<CountedLoop> {
    let StmtKind::While(..) = stmt.kind else { return None };
    let shape = Shape::of(function, stmt, context)?;
    let [start, end, step] = shape.bounds;
    let ty = function.scalar(start);
    let step =
        function[step].as_int().filter(|&step| step == if shape.ascends { 1 } else { -1 })?;
    let range = if shape.includes_end { Range::Through } else { Range::Until };
    let bounds = Bounds::new(range, start, end, function.add_int(ty, step));
    let mut counted = CountedLoop::new(shape.counter, bounds, shape.body);
    counted.declares_counter = false;
    counted.step_span = shape.step_span;
    let is_alike = ty.range().contains(&step) && function.stops_before_overflow(&counted);
    is_alike.then_some(counted)
}

/// A loop whose counter takes the values `start + k * step`, for each `k` below `count`.
struct Flat {
    shape: Shape,
    step: i128,
    count: i128,
}

impl Flat {
    fn of(function: &Function, shape: Shape) -> Option<Self> {
        let [start, end, step] = shape.bounds;
        let step = function[step].as_int().filter(|&step| step != 0)?;
        let (start_base, first) = base_and_offset(function, start)?;
        let (end_base, last) = base_and_offset(function, end)?;
        let distance = (last - first) * step.signum() + i128::from(shape.includes_end);
        let count = (distance.max(0) + step.abs() - 1) / step.abs();
        let never_overflows = match start_base {
            None => function.scalar(start).range().contains(&(first + count * step)),
            // The counter stops at the end, or else nothing sees its value beyond that.
            Some(_) => {
                count > 0 && step == 1 && !(shape.includes_end && shape.counter_outlives_loop)
            }
        };
        let fits = start_base == end_base && never_overflows && count <= MAX_ITERATIONS;
        fits.then_some(Self { shape, step, count })
    }

    fn write(&self, function: &mut Function, breaks_out: bool, out: &mut Block) {
        let Shape { counter, bounds: [start, end, _], includes_end, span, .. } = self.shape;
        let step_span = self.shape.step_span.unwrap_or(span);
        let start = function.duplicate(start);
        let start = function.save_in_temporary(start, out, span);
        let value_at = |function: &mut Function, iteration: i128| {
            let start = function.duplicate(start);
            plus(function, start, iteration * self.step)
        };
        let set_counter = |function: &mut Function, iteration: i128, out: &mut Block| {
            if self.shape.counter_outlives_loop {
                out.push(assignment(counter, value_at(function, iteration), step_span));
            }
        };
        let mut iterations = Block::new();
        for iteration in 0..self.count {
            if breaks_out {
                set_counter(function, iteration, &mut iterations);
            }
            let mut copier = Copier::default();
            copier.substitute(counter, value_at(function, iteration));
            let body = copier.block(function, &self.shape.body);
            iterations.push(Stmt::new(StmtKind::Block(None, body), span));
        }
        set_counter(function, self.count, &mut iterations);
        if function[start].is_constant() {
            return out.append(&mut iterations);
        }
        // If only one of the bounds has wrapped around, the loop does not run.
        let comparison = if includes_end { BinaryOp::Le } else { BinaryOp::Lt };
        let runs = function.combine(comparison, start, end);
        let runs = function.save_in_temporary(runs, out, span);
        set_counter(function, 0, out);
        out.push(when(runs, iterations, span));
    }
}

/// A constant, a local, or their sum.
fn base_and_offset(function: &Function, bound: Expr) -> Option<(Option<Local>, i128)> {
    if let Some(constant) = function[bound].as_int() {
        return Some((None, constant));
    }
    let (base, offset) = offset(function, bound).unwrap_or((bound, 0));
    Some((Some(function[base].as_local()?), offset))
}
