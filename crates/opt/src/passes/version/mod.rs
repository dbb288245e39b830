//! Gives an innermost loop a copy without bounds checks, for when one test before it shows that
//! they would all pass. Otherwise the loop runs as written, and fails where it would.
//!
//! ```text
//! block ^done {
//!     block ^slow {
//!         if an index would leave its array { break ^slow }
//!         for let k: i64 = 0 until end - start { … proven(a[first + k]) … }
//!         break ^done
//!     }
//!     the loop as written
//! }
//! ```
//!
//! An index qualifies if it is *affine*: it moves by a fixed amount when the counter moves by 1.
//! It is then in range all through the loop if it is at both ends.

mod affine;
mod shape;

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Bounds, CountedLoop, Expr, ExprKind, Function, Label, Local, Range, Scalar,
    Stmt, StmtKind, Value,
};
use shape::Shape;

use super::{carry, hoist, select};
use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::effects::Effects;
use crate::{Context, Pass};

/// The largest body that is copied, in statements and operations.
const LARGEST_BODY: usize = 600;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, stmt, out| visit(function, stmt, out, true, context));
}

/// A loop that does not count gets a copy only if it `is_original`, so copies are not copied forever.
fn visit(
    function: &mut Function,
    mut stmt: Stmt,
    out: &mut Block,
    is_original: bool,
    context: &mut Context<'_>,
) {
    if !matches!(stmt.kind, StmtKind::While(..) | StmtKind::For(_))
        || !stmt.blocks().all(|body| is_small_and_innermost(function, body, context))
    {
        return out.push(stmt);
    }
    let (span, slow) = (stmt.span, function.add_label());
    let fast = match Shape::of(function, &stmt, context) {
        Some(shape) => {
            counted_copy(function, &shape, slow, context).map(|(setup, bounds, fast)| {
                out.extend(setup);
                if let StmtKind::For(counted) = &mut stmt.kind {
                    [counted.start, counted.end, counted.step] = bounds;
                }
                fast
            })
        }
        None if is_original => hoisted_copy(function, &stmt, slow, context),
        None => None,
    };
    let Some(mut fast) = fast else { return out.push(stmt) };
    context.fired(Pass::Version);
    let done = function.add_label();
    fast.push(Stmt::new(StmtKind::Break(done), span));
    out.push(Stmt::new(
        StmtKind::Block(Some(done), vec![Stmt::new(StmtKind::Block(Some(slow), fast), span), stmt]),
        span,
    ));
}

fn is_small_and_innermost(function: &Function, body: &Block, context: &Context<'_>) -> bool {
    !Effects::of(function, body, &context.resizing).has_loop && function.size(body) <= LARGEST_BODY
}

/// A `while` that does not count may still use fixed elements, and may count once they are locals.
fn hoisted_copy(
    function: &mut Function,
    stmt: &Stmt,
    slow: Label,
    context: &mut Context<'_>,
) -> Option<Block> {
    if !context.is_enabled(Pass::Hoist) || !matches!(stmt.kind, StmtKind::While(..)) {
        return None;
    }
    let body = Copier::default().block(function, std::slice::from_ref(stmt));
    let mut fast = FastLoop {
        function,
        span: stmt.span,
        slow,
        before: Block::new(),
        body,
        after: Block::new(),
        counters: Vec::new(),
    };
    if hoist::run(&mut fast, context) == 0 {
        return None;
    }
    let FastLoop { function, mut before, mut body, after, .. } = fast;
    visit(function, body.pop()?, &mut before, false, context);
    before.extend(after);
    Some(before)
}

/// The fast copy of a loop, while it is being built.
pub(super) struct FastLoop<'a> {
    pub function: &'a mut Function,
    pub span: Span,
    slow: Label,
    /// What runs before the loop: the tests, and the values that the body starts from.
    pub before: Block,
    pub body: Block,
    pub after: Block,
    /// What changes from round to round without the body's doing so.
    counters: Vec<Local>,
}

impl FastLoop<'_> {
    /// Takes the slow way unless `condition` holds.
    pub(super) fn require(&mut self, condition: Expr) {
        let (fails, leave) =
            (self.function.not(condition), Stmt::new(StmtKind::Break(self.slow), self.span));
        self.before.push(Stmt::new(StmtKind::If(fails, vec![leave], Block::new()), self.span));
    }

    /// Takes the slow way unless the `i64` `position` is an index of `array`.
    pub(super) fn require_index(&mut self, array: Local, position: Expr) {
        let length = self.function.build(ExprKind::Length(array), Scalar::I64);
        let [position, length] =
            [position, length].map(|value| self.function.convert(value, Scalar::U64));
        let is_inside = self.function.binary(BinaryOp::Lt, position, length);
        self.require(is_inside);
    }

    /// Takes the slow way if two parameters are one array.
    pub(super) fn require_apart(&mut self, first: Local, second: Local) {
        let overlap = self.function.build(ExprKind::Overlap(first, second), Scalar::Bool);
        let are_apart = self.function.not(overlap);
        self.require(are_apart);
    }

    /// Evaluates `value` before the loop, and gives a leaf to duplicate for its uses.
    pub(super) fn keep(&mut self, value: Expr) -> Expr {
        self.function.keep(value, &mut self.before, self.span)
    }

    /// A copy of `value` as an `i64`. The slow way is taken if it needs more than 32 bits, so that
    /// no arithmetic on it can overflow.
    fn keep_narrow(&mut self, value: Expr) -> Expr {
        let ty = self.function.scalar(value);
        if ty.size() == 8 {
            let [copy, original] = [(); 2].map(|()| self.function.duplicate(value));
            let narrow =
                self.function.convert(copy, if ty.is_signed() { Scalar::I32 } else { Scalar::U32 });
            let back = self.function.convert(narrow, ty);
            let fits = self.function.binary(BinaryOp::Eq, back, original);
            self.require(fits);
        }
        let copy = self.function.duplicate(value);
        let wide = self.function.convert(copy, Scalar::I64);
        self.keep(wide)
    }

    /// `left op right`, on copies of both.
    fn combine(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Expr {
        let [left, right] = [left, right].map(|operand| self.function.duplicate(operand));
        self.function.binary(op, left, right)
    }

    pub(super) fn effects(&self, context: &Context<'_>) -> Effects {
        let mut effects = Effects::of(self.function, &self.body, &context.resizing);
        self.counters.iter().for_each(|&counter| effects.change(counter));
        effects
    }
}

/// How the fast loop counts: `round` is the original counter less its start, as an `i64`.
struct Count {
    /// The body's own copy of the counter.
    counter: Local,
    round: Local,
    start: Expr,
    step: Expr,
    /// The value of `round` that the loop does not reach.
    distance: Expr,
    /// No round is further from 0 than this.
    last: Expr,
    ascends: bool,
}

/// Gives the statements that evaluate the start, the end and the step; what reads each; and the copy.
fn counted_copy(
    function: &mut Function,
    shape: &Shape<'_>,
    slow: Label,
    context: &mut Context<'_>,
) -> Option<(Block, [Expr; 3], Block)> {
    let (span, mut setup, mut copier) = (shape.span, Block::new(), Copier::default());
    let bounds = shape.bounds.map(|bound| function.keep(bound, &mut setup, span));
    let counter = copier.fresh(function, shape.counter);
    let body = copier.block(function, shape.body);
    let mut fast = FastLoop {
        function,
        span,
        slow,
        before: Block::new(),
        body,
        after: Block::new(),
        counters: vec![counter],
    };

    let count = count(&mut fast, shape, bounds, counter);
    let hoisted = if context.is_enabled(Pass::Hoist) { hoist::run(&mut fast, context) } else { 0 };
    if affine::prove(&mut fast, &count, bounds[0], context) + hoisted == 0 {
        return None;
    }
    if context.is_enabled(Pass::Select) {
        select::convert(fast.function, &mut fast.body, select::Setting::ProvenThroughout, context);
    }
    if context.is_enabled(Pass::Carry) && fast.function[count.step].as_int() == Some(1) {
        carry::run(&mut fast, count.round, context);
    }
    let block = assemble(fast, shape, &count, context);
    Some((setup, bounds.map(|bound| function.duplicate(bound)), block))
}

fn count(fast: &mut FastLoop<'_>, shape: &Shape<'_>, bounds: [Expr; 3], counter: Local) -> Count {
    let [start, end, step] = bounds.map(|bound| fast.keep_narrow(bound));
    let (sign, forward) = if shape.ascends { (1, BinaryOp::Gt) } else { (-1, BinaryOp::Lt) };
    let distance = fast.combine(BinaryOp::Sub, end, start);
    let distance =
        fast.function.with_int(BinaryOp::Add, distance, if shape.includes_end { sign } else { 0 });
    let distance = fast.keep(distance);
    for moving in [step, distance] {
        let moving = fast.function.duplicate(moving);
        let goes_forward = fast.function.with_int(forward, moving, 0);
        fast.require(goes_forward);
    }
    // Only a counter that outlives the loop, or that would wrap, cares where its last step lands.
    let ty = fast.function.scalar(bounds[0]);
    if shape.keeps_counter && (ty.size() < 8 || !ty.is_signed() && !shape.ascends) {
        let beyond = fast.combine(BinaryOp::Add, end, step);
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
    }
    let (last, round) = (fast.keep(last), fast.function.add_local(None, Scalar::I64.into()));
    fast.counters.push(round);
    Count { counter, round, start, step, distance, last, ascends: shape.ascends }
}

fn assemble(fast: FastLoop<'_>, shape: &Shape<'_>, count: &Count, context: &Context<'_>) -> Block {
    let (span, round, ty) = (fast.span, count.round, fast.function[count.counter].ty.scalar());
    let counter_at = |function: &mut Function, round: Expr| {
        let [start, round] = [count.start, round].map(|part| function.duplicate(part));
        let [start, round] = [start, round].map(|part| function.convert(part, ty));
        function.binary(BinaryOp::Add, start, round)
    };
    let now = fast.function.add_load(round);
    let mut head = vec![Stmt::new(
        StmtKind::Let(count.counter, Value::Expr(counter_at(fast.function, now))),
        span,
    )];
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
        before.extend(
            [StmtKind::Let(round, Value::Expr(zero)), StmtKind::While(goes_on, body)]
                .map(|kind| Stmt::new(kind, span)),
        );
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
