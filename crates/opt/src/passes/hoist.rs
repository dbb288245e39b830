//! Keeps an element whose index never changes in a local: it is loaded before a loop and, if the
//! loop stores it, stored after. Nothing else in the loop may reach that element.

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Check, CountedLoop, Expr, ExprKind, Function, Range, Scalar, Stmt, StmtKind,
    StoreMode, Value, walk_mut,
};

use super::version::FastLoop;
use crate::affine::Analysis;
use crate::alias::{Access, Separation, accesses};
use crate::copy::Copier;
use crate::edit::{Edit, declaration};
use crate::effects::Effects;
use crate::{Context, Pass};

/// More would only be spilled.
const MOST_ELEMENTS: usize = 12;
/// The most accesses that are tested for keeping clear of one element.
const MOST_RIVALS: usize = 6;

/// Hoists the elements that have their arrays to themselves, or are in arrays that are only read.
/// Gives how many there were.
pub(super) fn run(fast: &mut FastLoop<'_>, context: &mut Context<'_>) -> usize {
    for hoisted in 0..MOST_ELEMENTS {
        // Hoisting one element can make another's index invariant.
        let (effects, all) = (fast.effects(context), accesses(fast.function, &fast.body));
        let found = all.iter().find_map(|&access| {
            let element = Element::of(fast.function, access, &all, &fast.body, &effects, context)?;
            element.rivals.iter().all(|rival| rival.array != access.array).then_some(element)
        });
        let Some(element) = found else { return hoisted };
        let Access { array, index, .. } = element.access;
        fast.require_apart(array, element.rivals.iter().copied());
        let is_there = fast.function.is_index_of(array, index);
        fast.require(is_there);
        let (load, store) = element.promote(fast.function, &mut fast.body, fast.span);
        fast.before.push(load);
        fast.after.extend(store);
        context.fired(Pass::Hoist);
    }
    MOST_ELEMENTS
}

/// Hoists an element from a fast copy that also sweeps its array, as elimination does a row, where
/// a test shows that the sweep misses it. Otherwise that copy runs as it is.
pub(crate) fn past_sweeps(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, stmt, out| {
        let Some((is_missed, hoisted)) = without_swept_element(function, &stmt, context) else {
            return out.push(stmt);
        };
        context.fired(Pass::Hoist);
        let span = stmt.span;
        out.push(Stmt::new(StmtKind::If(is_missed, hoisted, vec![stmt]), span));
    });
}

fn without_swept_element(
    function: &mut Function,
    stmt: &Stmt,
    context: &Context<'_>,
) -> Option<(Expr, Block)> {
    let StmtKind::For(counted) = &stmt.kind else { return None };
    let bounds = [counted.start, counted.step].map(|bound| function[bound].as_int());
    if stmt.is_rare || (bounds, counted.range) != ([Some(0), Some(1)], Range::Until) {
        return None;
    }
    if counted.body.iter().any(Stmt::is_loop) {
        return None;
    }
    let all = accesses(function, &counted.body);
    let is_proven = |access: &Access| function[access.index].is_in_range_throughout;
    all.iter().find(|access| is_proven(access))?;
    let mut effects = Effects::of(function, &counted.body, &context.resizing);
    effects.change(counted.counter);
    if effects.has_loop || !function.is_speculable(counted.end) {
        return None;
    }
    let element = all.iter().filter(|access| is_proven(access)).find_map(|&access| {
        let element = Element::of(function, access, &all, &counted.body, &effects, context)?;
        let sweeps = || element.rivals.iter().filter(|rival| rival.array == access.array);
        (sweeps().all(is_proven) && sweeps().count() <= MOST_RIVALS).then_some(element)
    })?;

    let is_missed = element.is_missed(function, counted, &effects)?;
    let mut copy = Copier::default().block(function, std::slice::from_ref(stmt));
    let (load, store) = element.promote(function, &mut copy, stmt.span);
    Some((is_missed, [load].into_iter().chain(copy).chain(store).collect()))
}

/// An element that may be hoisted, if its rivals keep clear of it.
struct Element {
    access: Access,
    is_stored: bool,
    /// The other accesses that would see a stale element, or make one.
    rivals: Vec<Access>,
}

impl Element {
    fn of(
        function: &Function,
        access: Access,
        all: &[Access],
        body: &[Stmt],
        effects: &Effects,
        context: &Context<'_>,
    ) -> Option<Self> {
        let array = access.array;
        if !effects.is_invariant(function, access.index)
            || !effects.keeps_elements(array)
            || !effects.only_indexes(function, array)
            || function[array].ty.scalar() == Scalar::Str
        {
            return None;
        }
        let is_own = |other: &Access| access.is_like(function, other);
        let is_stored = all.iter().any(|other| other.is_store() && is_own(other));
        let always_stores = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Store { array, index, .. } if is_own(&Access { array, index, load: None }));
        let may_add_store = context.is_library
            && function.params.contains(&array)
            && !body.iter().any(always_stores);
        if is_stored && (effects.returns || effects.breaks_out || may_add_store) {
            return None;
        }
        let rivals = all.iter().filter(|other| !is_own(other) && (is_stored || other.is_store()));
        Some(Self { access, is_stored, rivals: rivals.copied().collect() })
    }

    /// Whether the loop runs, and each rival stays on one side of the element. All are proven
    /// throughout the loop, so none wraps.
    fn is_missed(
        &self,
        function: &mut Function,
        counted: &CountedLoop,
        effects: &Effects,
    ) -> Option<Expr> {
        let Access { array, index, .. } = self.access;
        let [end, again] = [(); 2].map(|()| function.duplicate(counted.end));
        let last_round = function.with_int(BinaryOp::Sub, again, 1);
        let mut tests = vec![function.with_int(BinaryOp::Gt, end, 0)];
        tests.extend(Separation::default().tests(function, array, self.rivals.iter().copied()));
        let mut analysis = Analysis::from_zero(function, effects, &counted.body, counted.counter);
        for rival in self.rivals.iter().filter(|rival| rival.array == array) {
            let sweep = analysis.of(rival.index)?;
            let (first, function) = (analysis.settled(sweep), &mut *analysis.function);
            let moved = function.combine(BinaryOp::Mul, last_round, sweep.slope);
            let last = function.combine(BinaryOp::Add, first, moved);
            let [before, after] = [BinaryOp::Lt, BinaryOp::Gt].map(|side| {
                let ends = [first, last].map(|end| function.combine(side, index, end));
                function.all(ends)
            });
            tests.push(function.binary(BinaryOp::Or, before, after));
        }
        Some(function.all(tests))
    }

    /// Makes `body` use a local for the element. Gives the load of that, and any store back.
    fn promote(
        &self,
        function: &mut Function,
        body: &mut Block,
        span: Span,
    ) -> (Stmt, Option<Stmt>) {
        let array = self.access.array;
        let own = Access { index: function.duplicate(self.access.index), ..self.access };
        function[own.index].is_in_range_throughout = false;
        let local = function.add_local(None, function[array].ty.scalar().into());
        for access in accesses(function, body) {
            if let Some(load) = access.load.filter(|_| own.is_like(function, &access)) {
                (function[load].kind, function[load].check) =
                    (ExprKind::Local(local), Check::Normal);
            }
        }
        walk_mut(body, &mut |stmt| {
            if let StmtKind::Store { array, index, value, .. } = stmt.kind
                && own.is_like(function, &Access { array, index, load: None })
            {
                stmt.kind = StmtKind::Assign(local, Value::Expr(value));
            }
        });
        let load = declaration(local, function.proven_element(array, own.index), span);
        let (value, mode) = (function.add_load(local), StoreMode::Proven);
        let store = Stmt::new(StmtKind::Store { array, index: own.index, value, mode }, span);
        (load, self.is_stored.then_some(store))
    }
}
