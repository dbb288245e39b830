//! Recognises counted loops: a `for`, or `while i < n { …; i = i + step }`.

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Check, CountedLoop, Expr, ExprKind, Function, Local, Range, Stmt, StmtKind,
    Value,
};

use crate::Context;
use crate::edit::Edit;
use crate::effects::Effects;

/// A counted loop, in one form for `for` and `while`.
pub(crate) struct Shape {
    pub counter: Local,
    /// The start, the end and the step. The step of a `while` is an `i64`, so that it has a sign.
    pub bounds: [Expr; 3],
    pub ascends: bool,
    pub includes_end: bool,
    /// Whether the counter is declared before the loop.
    pub counter_outlives_loop: bool,
    /// The body without the counter's increment.
    pub body: Block,
    pub span: Span,
    /// The counter's increment, if that is a statement of its own.
    pub step_span: Option<Span>,
}

impl Shape {
    pub(crate) fn of(function: &mut Function, stmt: &Stmt, context: &Context<'_>) -> Option<Self> {
        let effects = |block: &[Stmt]| Effects::of(function, block, &context.resizing);
        match &stmt.kind {
            StmtKind::For(counted) if !function.assigns_counter(counted) => {
                Self::of_for(function, counted, stmt.span)
            }
            StmtKind::While(condition, whole) => {
                let is_tested = |local| function.mentions(*condition, |other| other == local);
                let at = whole.iter().rposition(|stmt| stmt.assigned().is_some_and(is_tested))?;
                let counter = whole[at].assigned()?;
                let rest = &whole[at + 1..];
                // The increment can move to the end if the statements after it neither use the
                // counter nor break out of the loop.
                let mut must_stay = effects(rest).breaks_out;
                polyc_mir::walk(rest, &mut |stmt| {
                    function.each_mention(stmt, |local| must_stay |= local == counter)
                });
                let body = [&whole[..at], rest].concat();
                let mut effects = effects(&body);
                if must_stay || effects.varies(counter) {
                    return None;
                }
                effects.change(counter);
                Self::of_while(function, *condition, body, &whole[at], &effects, stmt.span)
            }
            _ => None,
        }
    }

    fn of_for(function: &Function, counted: &CountedLoop, span: Span) -> Option<Self> {
        // A step that is not a constant is taken to be positive, and tested.
        let ascends = function[counted.step].as_int().is_none_or(|step| step >= 0);
        (ascends || counted.range != Range::Below).then_some(Self {
            counter: counted.counter,
            bounds: [counted.start, counted.end, counted.step],
            ascends,
            includes_end: counted.range == Range::Through,
            counter_outlives_loop: !counted.declares_counter,
            body: counted.body.clone(),
            span,
            step_span: counted.step_span,
        })
    }

    fn of_while(
        function: &mut Function,
        condition: Expr,
        body: Block,
        increment: &Stmt,
        effects: &Effects,
        span: Span,
    ) -> Option<Self> {
        let StmtKind::Assign(counter, Value::Expr(next)) = increment.kind else { return None };
        let is_counter = |expr: Expr| function[expr].as_local() == Some(counter);
        let (test, end) = match function[condition].kind {
            ExprKind::Binary(op, left, right) if is_counter(left) => (op, right),
            ExprKind::Binary(op, left, right) if is_counter(right) => (op.mirrored(), left),
            _ => return None,
        };
        let (ascends, step) = match (test, function[next].kind) {
            (BinaryOp::Lt | BinaryOp::Le, ExprKind::Binary(BinaryOp::Add, left, step))
                if is_counter(left) =>
            {
                (true, step)
            }
            (BinaryOp::Gt | BinaryOp::Ge, ExprKind::Binary(BinaryOp::Sub, left, step))
                if is_counter(left) =>
            {
                (false, step)
            }
            _ => return None,
        };
        let is_invariant = [end, step].iter().all(|&bound| effects.is_invariant(function, bound));
        if !is_invariant
            || !function.scalar(next).is_integer()
            || function[next].check != Check::Normal
        {
            return None;
        }
        let start = function.add_load(counter);
        let end = function.duplicate(end);
        let step = function.duplicate(step);
        let step = function.convert(step, polyc_mir::Scalar::I64);
        let step = if ascends { step } else { function.with_int(BinaryOp::Mul, step, -1) };
        let includes_end = matches!(test, BinaryOp::Le | BinaryOp::Ge);
        Some(Self {
            counter,
            bounds: [start, end, step],
            ascends,
            includes_end,
            counter_outlives_loop: true,
            body,
            span,
            step_span: Some(increment.span),
        })
    }
}
