//! Recognises the loops that count: a counted loop, or `while i < n { …; i = i + step }`.

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Check, CountedLoop, Expr, ExprKind, Function, Local, Range, Stmt, StmtKind,
    Value,
};

use crate::Context;
use crate::edit::{Edit, mirrored};
use crate::effects::Effects;

pub(super) struct Shape {
    pub counter: Local,
    /// The start, the end and the step. The step of a `while` is an `i64`, so that it has a sign.
    pub bounds: [Expr; 3],
    pub ascends: bool,
    pub includes_end: bool,
    /// Whether the counter is declared before the loop.
    pub keeps_counter: bool,
    /// One round, which leaves the counter alone.
    pub body: Block,
    pub span: Span,
}

impl Shape {
    pub(super) fn of(function: &mut Function, stmt: &Stmt, context: &Context<'_>) -> Option<Self> {
        let effects = |block: &[Stmt]| Effects::of(function, block, &context.resizing);
        match &stmt.kind {
            StmtKind::For(counted) if !function.assigns_counter(counted) => {
                Self::counted(function, counted, stmt.span)
            }
            StmtKind::While(condition, whole) => {
                let is_tested = |local| function.mentions(*condition, |other| other == local);
                let at = whole.iter().rposition(|stmt| stmt.assigned().is_some_and(is_tested))?;
                let (counter, rest) = (whole[at].assigned()?, &whole[at + 1..]);
                // The step can come last if what follows it neither sees the counter nor leaves.
                let mut is_seen = effects(rest).breaks_out;
                polyc_mir::walk(rest, &mut |stmt| {
                    function.each_mention(stmt, |local| is_seen |= local == counter)
                });
                let body = [&whole[..at], rest].concat();
                let mut effects = effects(&body);
                if is_seen || effects.varies(counter) {
                    return None;
                }
                effects.change(counter);
                Self::stepped(function, *condition, body, &whole[at], &effects, stmt.span)
            }
            _ => None,
        }
    }

    fn counted(function: &Function, counted: &CountedLoop, span: Span) -> Option<Self> {
        // A step that is not a constant is taken to be positive, and tested.
        let ascends = function[counted.step].as_int().is_none_or(|step| step >= 0);
        (ascends || counted.range != Range::Below).then_some(Self {
            counter: counted.counter,
            bounds: [counted.start, counted.end, counted.step],
            ascends,
            includes_end: counted.range == Range::Through,
            keeps_counter: !counted.declares_counter,
            body: counted.body.clone(),
            span,
        })
    }

    fn stepped(
        function: &mut Function,
        condition: Expr,
        body: Block,
        last: &Stmt,
        effects: &Effects,
        span: Span,
    ) -> Option<Self> {
        let StmtKind::Assign(counter, Value::Expr(next)) = last.kind else { return None };
        let is_counter = |expr: Expr| function[expr].as_local() == Some(counter);
        let (test, end) = match function[condition].kind {
            ExprKind::Binary(op, left, right) if is_counter(left) => (op, right),
            ExprKind::Binary(op, left, right) if is_counter(right) => (mirrored(op), left),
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
        let is_steady = [end, step].iter().all(|&bound| effects.is_invariant(function, bound));
        if !is_steady
            || !function.scalar(next).is_integer()
            || function[next].check != Check::Normal
        {
            return None;
        }
        let (start, end, step) =
            (function.add_load(counter), function.duplicate(end), function.duplicate(step));
        let step = function.convert(step, polyc_mir::Scalar::I64);
        let step = if ascends { step } else { function.with_int(BinaryOp::Mul, step, -1) };
        let includes_end = matches!(test, BinaryOp::Le | BinaryOp::Ge);
        Some(Self {
            counter,
            bounds: [start, end, step],
            ascends,
            includes_end,
            keeps_counter: true,
            body,
            span,
        })
    }
}
