//! Hoists an element from a fast copy that also accesses its array at other indices, as Gaussian
//! elimination reads `m[pivot]` while it stores to `m[row + k]`.
//!
//! If the element is only read, the loop is split where it may be overwritten. Otherwise a test
//! before the loop shows that the other indices never equal the element's, and if that fails the
//! fast copy runs unchanged.

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Bounds, CountedLoop, Expr, ExprKind, Function, Range, Scalar, Stmt, StmtKind,
};

use super::Element;
use crate::affine::Analysis;
use crate::alias::{Access, OverlapTests, accesses};
use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::effects::Effects;
use crate::{Context, Pass};

/// The most accesses to its own array whose indices are tested against one element's.
const MAX_CONFLICTS: usize = 6;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, stmt, out| {
        let Some((no_alias_test, hoisted)) = hoist_behind_test(function, &stmt, context) else {
            return out.push(stmt);
        };
        context.fired(Pass::Hoist);
        let span = stmt.span;
        out.push(Stmt::new(StmtKind::If(no_alias_test, hoisted, vec![stmt]), span));
    });
}

/// The test, and the loop with one element hoisted that may run when the test holds.
fn hoist_behind_test(
    function: &mut Function,
    stmt: &Stmt,
    context: &Context<'_>,
) -> Option<(Expr, Block)> {
    let StmtKind::For(counted) = &stmt.kind else { return None };
    let counts_from_zero = counted.range == Range::Until
        && function[counted.start].as_int() == Some(0)
        && function[counted.step].as_int() == Some(1);
    if stmt.is_rare || !counts_from_zero || counted.body.iter().any(Stmt::is_loop) {
        return None;
    }
    let all = accesses(function, &counted.body);
    let is_proven = |access: &Access| function[access.index].is_in_range_throughout;
    if !all.iter().any(is_proven) {
        return None;
    }
    let mut effects = Effects::of(function, &counted.body, &context.resizing);
    effects.change(counted.counter);
    if effects.has_loop || !function.is_speculable(counted.end) {
        return None;
    }
    let element = all.iter().filter(|access| is_proven(access)).find_map(|&access| {
        let element = Element::of(function, access, &all, &counted.body, &effects, context)?;
        let same_array = || element.conflicts.iter().filter(|other| other.array == access.array);
        (same_array().all(is_proven) && same_array().count() <= MAX_CONFLICTS).then_some(element)
    })?;

    if let Some(split) = element.split_loop(function, counted, &all, &effects, stmt.span) {
        let conflicts = element.conflicts.iter().copied();
        let tests = OverlapTests::default().tests(function, element.access.array, conflicts);
        return Some((function.all(tests), split));
    }
    let no_alias_test = element.no_alias_test(function, counted, &effects)?;
    let mut block = Copier::default().block(function, std::slice::from_ref(stmt));
    let (load, store) = element.promote(function, &mut block, stmt.span);
    block.insert(0, load);
    if let Some(store) = store {
        block.push(store);
    }
    Some((no_alias_test, block))
}

impl Element {
    /// The test that the loop runs at least once, and that each conflicting index is below the
    /// element's at both ends of the loop, or above it at both. All of them are in range throughout
    /// the loop, so none wraps.
    fn no_alias_test(
        &self,
        function: &mut Function,
        counted: &CountedLoop,
        effects: &Effects,
    ) -> Option<Expr> {
        let Access { array, index, .. } = self.access;
        let end = function.duplicate(counted.end);
        let end_copy = function.duplicate(counted.end);
        let last_iteration = function.with_int(BinaryOp::Sub, end_copy, 1);
        let mut tests =
            OverlapTests::default().tests(function, array, self.conflicts.iter().copied());
        tests.insert(0, function.with_int(BinaryOp::Gt, end, 0));
        let mut analysis = Analysis::from_zero(function, effects, &counted.body, counted.counter);
        for other in self.conflicts.iter().filter(|other| other.array == array) {
            let affine = analysis.of(other.index)?;
            let first = analysis.initial_value(affine);
            let function = &mut *analysis.function;
            let moved = function.combine(BinaryOp::Mul, last_iteration, affine.slope);
            let last = function.combine(BinaryOp::Add, first, moved);
            let mut at_both_ends = |comparison| {
                let at_first = function.combine(comparison, index, first);
                let at_last = function.combine(comparison, index, last);
                function.all([at_first, at_last])
            };
            let is_below = at_both_ends(BinaryOp::Lt);
            let is_above = at_both_ends(BinaryOp::Gt);
            tests.push(function.binary(BinaryOp::Or, is_below, is_above));
        }
        Some(function.all(tests))
    }

    /// Hoists an element that the loop reads and also sweeps over, as Floyd's algorithm does with
    /// `d[i][k]`. The loop is split after the one iteration that may store to it:
    ///
    /// ```text
    ///                            let next = 0
    /// for k = 0 until n {        while next < n {
    ///     a[k] = a[k] + a[p] =>      let stop = select(next <= p && p < n, p + 1, n)
    /// }                              let element = a[p]
    ///                                for k = next until stop { a[k] = a[k] + element }
    ///                                next = stop
    ///                            }
    /// ```
    fn split_loop(
        &self,
        function: &mut Function,
        counted: &CountedLoop,
        all: &[Access],
        effects: &Effects,
        span: Span,
    ) -> Option<Block> {
        let is_sweep = |other: &Access| other.array == self.access.array && other.is_store();
        let first_store = all.iter().position(is_sweep)?;
        let sweep = all[first_store];
        // The iteration that stores to the element must not read it afterwards.
        let forbids_split = |later: &Access| {
            later.is_same_element(function, &self.access)
                || is_sweep(later) && !later.is_same_element(function, &sweep)
        };
        if all[first_store..].iter().any(forbids_split) {
            return None;
        }
        let mut analysis = Analysis::from_zero(function, effects, &counted.body, counted.counter);
        let affine = analysis.of(sweep.index)?;
        let first_stored = analysis.initial_value(affine);
        if function[affine.slope].as_int() != Some(1) {
            return None;
        }

        let mut code = Block::new();
        let next = function.declare_zero(Scalar::I64, &mut code, span);
        let done = function.add_load(next);
        let hit = function.combine(BinaryOp::Sub, self.access.index, first_stored);
        let is_ahead = [
            function.combine(BinaryOp::Le, done, hit),
            function.combine(BinaryOp::Lt, hit, counted.end),
        ];
        let is_ahead = function.all(is_ahead);
        let after_hit = function.with_int(BinaryOp::Add, hit, 1);
        let end = function.duplicate(counted.end);
        let stop = function.build(ExprKind::Select(is_ahead, after_hit, end), Scalar::I64);
        let mut part = Block::new();
        let stop = function.save_in_temporary(stop, &mut part, span);

        // Each part counts from 0 again, as a vector loop must.
        let counter = function.add_local(None, Scalar::I64.into());
        let position = function.add_load(counter);
        let mut copier = Copier::default();
        copier.substitute(counted.counter, function.combine(BinaryOp::Add, done, position));
        let mut body = copier.block(function, &counted.body);
        let (load, _) = self.promote(function, &mut body, span);
        let length = function.combine(BinaryOp::Sub, stop, done);
        let [zero, one] = [0, 1].map(|value| function.add_int(Scalar::I64, value));
        let inner = CountedLoop::new(counter, Bounds::new(Range::Until, zero, length, one), body);
        part.push(load);
        part.push(Stmt::new(StmtKind::For(Box::new(inner)), span));
        part.push(assignment(next, stop, span));
        let is_unfinished = function.combine(BinaryOp::Lt, done, counted.end);
        code.push(Stmt::new(StmtKind::While(is_unfinished, part), span));
        Some(code)
    }
}
