//! Marks the loops whose rounds may run several at once, statement by statement, in 128-bit vectors.
//!
//! Such a loop is a fast copy from [`version`](super::version) whose values all have one size and
//! whose indices go up by 1. It may add up integers or seek the best of them; a sum of floats would
//! be reordered, so it may not. Where one round could store what a neighbour reads, a test before
//! the loop rules that out, or runs the rounds one by one.

use polyc_mir::{
    BinaryOp, Block, Check, CountedLoop, Expr, ExprKind, Function, Local, Range, Scalar, Schedule,
    Stmt, StmtKind, StoreMode, UnaryOp, Value,
};

use super::select;
use crate::copy::Copier;
use crate::edit::Edit;
use crate::effects::Effects;
use crate::{Context, Pass};

const VECTOR_BYTES: u32 = 16;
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
    let counts_from_zero = [(counted.start, 0), (counted.step, 1)]
        .iter()
        .all(|&(bound, value)| function[bound].as_int() == Some(value));
    let is_plain = counted.declares_counter
        && counted.range == Range::Until
        && function.scalar(counted.start) == Scalar::I64;
    if !counts_from_zero
        || !is_plain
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

    let (accesses, size) = Survey::of(function, counted, context)?;
    let is_safe = independence(function, &accesses, VECTOR_BYTES / size)?;
    counted.schedule = Schedule::Vector;
    Some((copy, is_safe))
}

#[derive(Clone, Copy)]
struct Access {
    array: Local,
    index: Expr,
    is_store: bool,
    /// Whether the index goes up with the counter. If not, it never changes.
    moves: bool,
    counter: Local,
}

/// Checks that a body has the shape that the back end expects, and lists its accesses in order.
struct Survey<'a> {
    function: &'a Function,
    effects: Effects,
    counter: Local,
    /// The size of every value.
    size: u32,
    accesses: Vec<Access>,
}

impl<'a> Survey<'a> {
    fn of(
        function: &'a Function,
        counted: &CountedLoop,
        context: &Context<'_>,
    ) -> Option<(Vec<Access>, u32)> {
        let mut effects = Effects::of(function, &counted.body, &context.resizing);
        let size = match counted.body.last()?.kind {
            _ if effects.varies(counted.counter) => return None,
            StmtKind::Store { value, .. } | StmtKind::Assign(_, Value::Expr(value)) => {
                function.scalar(value).size()
            }
            _ => return None,
        };
        effects.change(counted.counter);
        let mut survey =
            Self { function, effects, counter: counted.counter, size, accesses: Vec::new() };
        let fits = counted.body.iter().all(|stmt| survey.stmt(stmt, &counted.body));
        (fits && survey.accesses.iter().any(|access| access.moves))
            .then_some((survey.accesses, size))
    }

    fn stmt(&mut self, stmt: &Stmt, body: &Block) -> bool {
        match stmt.kind {
            StmtKind::Let(_, Value::Expr(value)) if self.function[value].ty == Scalar::Bool => {
                self.mask(value)
            }
            StmtKind::Let(_, Value::Expr(value)) => self.value(value),
            StmtKind::Store { array, index, value, mode: StoreMode::Proven } => {
                self.value(value) && self.access(array, index, true)
            }
            StmtKind::Assign(local, Value::Expr(update)) => {
                let is_assigned_once =
                    body.iter().filter(|other| other.assigned() == Some(local)).count() == 1;
                is_assigned_once
                    && self.effects.changed.contains(&local)
                    && self.accumulates(local, update)
            }
            _ => false,
        }
    }

    /// `sum + x`, or `select(x > best, x, best)` with any ordering.
    fn accumulates(&mut self, local: Local, update: Expr) -> bool {
        let (function, ty) = (self.function, self.function.scalar(update));
        let is_own = |expr: Expr| function[expr].as_local() == Some(local);
        let operand = match function[update].kind {
            ExprKind::Binary(BinaryOp::Add, sum, added)
                if is_own(sum) && function[update].check == Check::Normal =>
            {
                added
            }
            ExprKind::Select(test, better, best) if is_own(best) && ty.size() < 8 => {
                match function[test].kind {
                    ExprKind::Binary(
                        BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge,
                        left,
                        right,
                    ) if is_own(right) && function.same(left, better) && self.value(left) => better,
                    _ => return false,
                }
            }
            _ => return false,
        };
        ty.is_integer() && self.value(operand)
    }

    fn value(&mut self, expr: Expr) -> bool {
        let (node, ty) = (&self.function[expr], self.function.scalar(expr));
        if ty.size() != self.size || ty == Scalar::Str {
            return false;
        }
        if self.effects.is_invariant(self.function, expr) {
            return true;
        }
        match node.kind {
            ExprKind::Index(array, index) => {
                node.check == Check::Proven && self.access(array, index, false)
            }
            _ if ty == Scalar::Bool || node.check != Check::Normal => false,
            ExprKind::Local(local) => !self.effects.changed.contains(&local),
            ExprKind::Unary(UnaryOp::Neg, operand) => self.value(operand),
            ExprKind::Binary(op, left, right) => {
                // Baseline x86-64 multiplies only 32-bit integers well, and divides none.
                let exists = matches!(op, BinaryOp::Add | BinaryOp::Sub)
                    || op == BinaryOp::Mul && (ty.is_float() || ty.size() == 4)
                    || op == BinaryOp::Div && ty.is_float();
                exists && self.value(left) && self.value(right)
            }
            ExprKind::Convert(operand) => {
                ty.is_integer() && self.function.scalar(operand).is_integer() && self.value(operand)
            }
            ExprKind::Select(condition, first, second) => {
                self.mask(condition) && self.value(first) && self.value(second)
            }
            _ => false,
        }
    }

    fn mask(&mut self, condition: Expr) -> bool {
        match self.function[condition].kind {
            ExprKind::Local(local) => {
                self.effects.varies(local) && !self.effects.changed.contains(&local)
            }
            ExprKind::Binary(op, left, right) if op.is_comparison() => {
                let ty = self.function.scalar(left);
                (ty.is_float() || ty.is_integer() && ty.size() < 8)
                    && self.value(left)
                    && self.value(right)
            }
            _ => false,
        }
    }

    fn access(&mut self, array: Local, index: Expr, is_store: bool) -> bool {
        let Some(moves) = self
            .counter_terms(index)
            .filter(|&terms| terms == 1 || terms == 0 && !is_store)
            .map(|terms| terms == 1)
        else {
            return false;
        };
        self.accesses.push(Access { array, index, is_store, moves, counter: self.counter });
        true
    }

    /// How often the counter is a term of a sum whose other terms are invariant.
    fn counter_terms(&self, index: Expr) -> Option<usize> {
        match self.function[index].kind {
            ExprKind::Local(local) if local == self.counter => Some(1),
            _ if self.effects.is_invariant(self.function, index) => Some(0),
            _ if self.function[index].check != Check::Normal => None,
            ExprKind::Binary(BinaryOp::Add, left, right) => {
                Some(self.counter_terms(left)? + self.counter_terms(right)?)
            }
            ExprKind::Binary(BinaryOp::Sub, left, right) if self.function[right].is_constant() => {
                self.counter_terms(left)
            }
            _ => None,
        }
    }
}

/// The condition under which no round touches what another in its vector stores, if there is one.
fn independence(function: &mut Function, accesses: &[Access], lanes: u32) -> Option<Expr> {
    let mut tests: Vec<Expr> = Vec::new();
    for (position, later) in accesses.iter().enumerate() {
        for earlier in
            accesses[..position].iter().filter(|earlier| earlier.is_store || later.is_store)
        {
            let test = if earlier.array == later.array {
                keep_apart(function, earlier, later, lanes)?
            } else if function.aliases(earlier.array).any(|alias| alias == later.array) {
                let overlap = function.build(
                    ExprKind::Overlap(
                        earlier.array.min(later.array),
                        earlier.array.max(later.array),
                    ),
                    Scalar::Bool,
                );
                function.not(overlap)
            } else {
                continue;
            };
            match function[test].as_int() {
                Some(0) => return None,
                None if !tests.iter().any(|&other| function.same(other, test)) => tests.push(test),
                _ => {}
            }
        }
    }
    let always = function.add_int(Scalar::Bool, 1);
    (tests.len() <= MOST_TESTS).then(|| {
        tests.into_iter().fold(always, |all, test| function.binary(BinaryOp::And, all, test))
    })
}

/// A vector does `earlier` for all its rounds before `later` for any. That changes their order only
/// if `later` is ahead by less than a vector.
fn keep_apart(
    function: &mut Function,
    earlier: &Access,
    later: &Access,
    lanes: u32,
) -> Option<Expr> {
    if !earlier.moves || !later.moves {
        return None;
    }
    let [(first, first_offset), (second, second_offset)] = [earlier, later].map(|access| {
        let start = at_first_round(function, access.index, access.counter);
        crate::fold::offset(function, start).unwrap_or((start, 0))
    });
    let ahead = if function.same(first, second) {
        function.add_int(Scalar::I64, 0)
    } else {
        function.binary(BinaryOp::Sub, second, first)
    };
    let beyond_first = function.with_int(BinaryOp::Add, ahead, second_offset - first_offset - 1);
    let beyond_first = function.convert(beyond_first, Scalar::U64);
    Some(function.with_int(BinaryOp::Ge, beyond_first, (lanes - 1).into()))
}

fn at_first_round(function: &mut Function, index: Expr, counter: Local) -> Expr {
    let mut node = function[index];
    if node.as_local() == Some(counter) {
        return function.add_int(Scalar::I64, 0);
    }
    node.kind.each_expr_mut(|operand| *operand = at_first_round(function, *operand, counter));
    function.build(node.kind, node.ty.scalar())
}
