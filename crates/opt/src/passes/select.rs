//! Turns a branch whose arms only compute a little into `select`s, which cannot be mispredicted.

use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Check, Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, StoreMode,
    Value,
};
use rustc_hash::FxHashMap;

use crate::copy::Copier;
use crate::edit::{Edit, assignment, declaration, rewrite_block};
use crate::effects::steady_definitions;
use crate::fold::offset;
use crate::{Context, Pass};

/// The most operations that both arms together may have.
const MOST_OPERATIONS: usize = 10;
const MOST_STATEMENTS: usize = 16;

/// What the code will run as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Scalar,
    /// The result is to be a vector loop, where floats are selected as cheaply as integers, and
    /// where storing an element's own value back is cheaper than a branch.
    Vector,
}

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut body = std::mem::take(&mut function.body);
    convert(function, &mut body, Setting::Scalar, context);
    function.body = body;
}

pub(super) fn convert(
    function: &mut Function,
    block: &mut Block,
    setting: Setting,
    context: &mut Context<'_>,
) {
    let definitions = steady_definitions(block);
    let mut converter = Converter { setting, definitions, context };
    rewrite_block(function, block, &mut |function, stmt, out| {
        if !converter.branch(function, &stmt, out) {
            out.push(stmt);
        }
    });
}

struct Converter<'a, 'c> {
    setting: Setting,
    definitions: FxHashMap<Local, Expr>,
    context: &'a mut Context<'c>,
}

impl Converter<'_, '_> {
    /// Adds a replacement for `stmt` to `out`, if it has one.
    fn branch(&mut self, function: &mut Function, stmt: &Stmt, out: &mut Block) -> bool {
        let StmtKind::If(condition, then, otherwise) = &stmt.kind else { return false };
        let (condition, span) = (*condition, stmt.span);
        let Some(arms) =
            Arm::of(function, then).zip(Arm::of(function, otherwise)).filter(|_| !stmt.is_rare)
        else {
            return false;
        };
        let arms = [arms.0, arms.1];
        if !is_convertible(function, condition, arms, self.setting, self.context)
            || steers_own_load(function, condition, [then, otherwise], &self.definitions)
        {
            // In `i + 1 < n && a[i + 1] < a[i]`, only the first test needs its branch.
            let ExprKind::Binary(BinaryOp::And, guard, test) = function[condition].kind else {
                return false;
            };
            let (inner, mut selects) =
                (Stmt::new(StmtKind::If(test, then.clone(), Block::new()), span), Block::new());
            let converts = otherwise.is_empty() && self.branch(function, &inner, &mut selects);
            out.extend(
                converts.then(|| Stmt::new(StmtKind::If(guard, selects, Block::new()), span)),
            );
            return converts;
        }
        self.context.fired(Pass::Select);
        let Some(store) = arms.iter().find_map(|arm| arm.store.filter(|store| !store.is_proven))
        else {
            replace(function, condition, arms, span, out);
            return true;
        };
        // A store that fails must be blamed on its own arm, so that case stays as it is written.
        let (fits, mut selects) = (function.is_index_of(store.array, store.index), Block::new());
        let mut as_written = Copier::default().block(function, std::slice::from_ref(stmt));
        as_written[0].is_rare = true;
        replace(function, condition, arms, span, &mut selects);
        out.push(Stmt::new(StmtKind::If(fits, selects, as_written), span));
        true
    }
}

/// Whether the arms choose which element the condition reads next, as in a binary search. A branch
/// lets the processor fetch that element on a guess, which beats waiting for each in turn. The next
/// element along, as in a merge, is already near.
fn steers_own_load(
    function: &Function,
    condition: Expr,
    arms: [&Block; 2],
    definitions: &FxHashMap<Local, Expr>,
) -> bool {
    let jumps = |stmt: &Stmt| match stmt.kind {
        StmtKind::Assign(local, Value::Expr(value)) => {
            offset(function, value).is_none_or(|(old, _)| function[old].as_local() != Some(local))
        }
        _ => true,
    };
    let is_assigned = |local| {
        arms.into_iter().flatten().any(|stmt| stmt.assigned() == Some(local) && jumps(stmt))
    };
    let defined_as = |local: Local, test: &dyn Fn(Expr) -> bool| {
        definitions.get(&local).is_some_and(|&value| test(value))
    };
    let is_steered = |index| {
        function.mentions(index, |local| {
            is_assigned(local) || defined_as(local, &|value| function.mentions(value, is_assigned))
        })
    };
    let loads_steered = |expr| {
        function.any_node(expr, &mut |node| matches!(function[node].kind, ExprKind::Index(_, index) if is_steered(index)))
    };
    loads_steered(condition)
        || function.mentions(condition, |local| defined_as(local, &loads_steered))
}

/// An arm that has only declarations, assignments, and at most one store.
#[derive(Clone, Copy)]
struct Arm<'a> {
    all: &'a [Stmt],
    store: Option<Store>,
}

#[derive(Clone, Copy)]
struct Store {
    array: Local,
    index: Expr,
    value: Expr,
    is_proven: bool,
}

impl<'a> Arm<'a> {
    fn of(function: &Function, all: &'a [Stmt]) -> Option<Self> {
        let mut store = None;
        for (position, stmt) in all.iter().enumerate() {
            let loads = |value| {
                function
                    .any_node(value, &mut |node| matches!(function[node].kind, ExprKind::Index(..)))
            };
            match stmt.kind {
                _ if position >= MOST_STATEMENTS => return None,
                StmtKind::Store { array, index, value, mode } if store.is_none() => {
                    let is_proven = mode == StoreMode::Proven;
                    store = Some(Store { array, index, value, is_proven });
                }
                // The store will come after these.
                StmtKind::Let(_, Value::Expr(value)) | StmtKind::Assign(_, Value::Expr(value))
                    if store.is_none() || !loads(value) => {}
                _ => return None,
            }
        }
        Some(Self { all, store })
    }
}

fn is_convertible(
    function: &Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    setting: Setting,
    context: &Context<'_>,
) -> bool {
    let statements = || arms.iter().flat_map(|arm| arm.all);
    let sets = |stmt: &Stmt, local| stmt.assigned().or(stmt.declared()) == Some(local);
    let is_selectable =
        |ty: Scalar| ty != Scalar::Str && (!ty.is_float() || setting == Setting::Vector);
    let mut judge = Judge { function, condition, earlier: &[], operations: 0 };

    let stores_agree = match arms.map(|arm| arm.store) {
        [None, None] => statements().any(|stmt| stmt.assigned().is_some()),
        [Some(first), Some(second)] => {
            first.array == second.array && function.same(first.index, second.index)
        }
        [Some(store), None] | [None, Some(store)] => {
            let may_be_shared = context.is_library && function.params.contains(&store.array);
            setting == Setting::Vector
                && !may_be_shared
                && store.is_proven
                && judge.is_read_by(condition, store.array, store.index)
        }
    };
    let fits = |all: &'_ [Stmt], position: usize, judge: &mut Judge<'_>| match all[position].kind {
        StmtKind::Let(_, Value::Expr(value)) => judge.admits(value),
        StmtKind::Assign(local, Value::Expr(value)) => {
            (is_selectable(function.scalar(value))
                || is_extreme(function, condition, arms, local, value))
                && judge.admits(value)
        }
        StmtKind::Store { index, value, .. } => {
            function.is_speculable(index)
                && !function
                    .mentions(index, |local| all[..position].iter().any(|stmt| sets(stmt, local)))
                && is_selectable(function.scalar(value))
                && judge.admits(value)
        }
        _ => false,
    };
    stores_agree
        && arms.iter().all(|arm| {
            (0..arm.all.len()).all(|position| {
                judge.earlier = &arm.all[..position];
                fits(arm.all, position, &mut judge)
            })
        })
        && judge.operations <= MOST_OPERATIONS
        && (setting == Setting::Vector || judge.has_no_branch(condition))
}

/// Whether this is `if x < best { best = x … }`: the one choice of floats that x86-64 makes with
/// no branch.
fn is_extreme(
    function: &Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    best: Local,
    value: Expr,
) -> bool {
    let ExprKind::Binary(BinaryOp::Lt | BinaryOp::Gt, left, right) = function[condition].kind
    else {
        return false;
    };
    let compares =
        |new, old: Expr| function.same(new, value) && function[old].as_local() == Some(best);
    function.scalar(value).is_float()
        && arms[1].all.is_empty()
        && (compares(left, right) || compares(right, left))
}

/// Decides whether an arm's expressions may be evaluated whichever way the condition goes.
struct Judge<'a> {
    function: &'a Function,
    condition: Expr,
    /// What the arm does before the expression.
    earlier: &'a [Stmt],
    operations: usize,
}

impl Judge<'_> {
    fn admits(&mut self, expr: Expr) -> bool {
        let node = &self.function[expr];
        let is_harmless = match node.kind {
            _ if node.ty == Scalar::Str => false,
            ExprKind::Index(array, index) => {
                self.operations += 1;
                let is_set = |local| {
                    self.earlier
                        .iter()
                        .any(|stmt| stmt.assigned().or(stmt.declared()) == Some(local))
                };
                return self.function[index].is_in_range_throughout
                    || !self.function.mentions(index, is_set)
                        && self.is_read_by(self.condition, array, index);
            }
            ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor) => {
                let divisor = self.function[divisor].as_int().unwrap_or(0);
                self.operations += if divisor.count_ones() == 1 { 0 } else { 4 };
                divisor > 0
            }
            ExprKind::Binary(BinaryOp::Pow | BinaryOp::And | BinaryOp::Or, ..) => false,
            _ => node.check == Check::Normal,
        };
        self.operations += usize::from(!node.is_constant() && node.as_local().is_none());
        let mut all = is_harmless;
        node.kind.each_expr(|&operand| all = all && self.admits(operand));
        all
    }

    /// Whether evaluating `expr` always reads this element, which then is there.
    fn is_read_by(&self, expr: Expr, array: Local, index: Expr) -> bool {
        match self.function[expr].kind {
            ExprKind::Index(read, at) if read == array && self.function.same(at, index) => true,
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, left, _) => {
                self.is_read_by(left, array, index)
            }
            kind => {
                let mut found = false;
                kind.each_expr(|&operand| found = found || self.is_read_by(operand, array, index));
                found
            }
        }
    }

    /// A condition that must branch to be computed might as well branch to the arms.
    fn has_no_branch(&self, condition: Expr) -> bool {
        let branches = &mut |node: Expr| matches!(self.function[node].kind, ExprKind::Binary(BinaryOp::And | BinaryOp::Or, _, right) if !self.function.is_speculable(right));
        !self.function.any_node(condition, branches)
    }
}

fn replace(
    function: &mut Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    span: Span,
    out: &mut Block,
) {
    if let Some((local, values)) = sole_assignment(function, arms.map(|arm| arm.all)) {
        let chosen = choose(function, condition, values, Some(local));
        return out.push(assignment(local, chosen, span));
    }
    let condition = function.keep(condition, out, span);
    let mut assigned = Vec::new();
    let outcomes = arms.map(|arm| {
        let (mut copier, mut stored) = (Copier::default(), None);
        for stmt in arm.all {
            if let StmtKind::Let(local, Value::Expr(value))
            | StmtKind::Assign(local, Value::Expr(value)) = stmt.kind
            {
                let value = copier.expr(function, value);
                out.push(declaration(copier.fresh(function, local), value, stmt.span));
                let is_outer = !arm.all.iter().any(|other| other.declared() == Some(local));
                assigned.extend(Some(local).filter(|local| is_outer && !assigned.contains(local)));
            } else {
                stored = arm.store.map(|store| copier.expr(function, store.value));
            }
        }
        (copier, stored)
    });
    if let Some(Store { array, index, .. }) = arms[0].store.or(arms[1].store) {
        let values = outcomes
            .each_ref()
            .map(|(_, stored)| stored.unwrap_or_else(|| function.proven_element(array, index)));
        let test = function.duplicate(condition);
        let (value, mode) = (choose(function, test, values, None), StoreMode::Proven);
        out.push(Stmt::new(StmtKind::Store { array, index, value, mode }, span));
    }
    for local in assigned {
        let (test, old) = (function.duplicate(condition), function.add_load(local));
        let values = outcomes.each_ref().map(|(copier, _)| copier.expr(function, old));
        out.push(assignment(local, choose(function, test, values, None), span));
    }
}

/// The local and its two values, if all that the arms do is to assign one local.
fn sole_assignment(function: &mut Function, arms: [&[Stmt]; 2]) -> Option<(Local, [Expr; 2])> {
    let local = arms[0].first().or(arms[1].first())?.assigned()?;
    let [first, second] = arms.map(|arm| match arm[..] {
        [] => Some(function.add_load(local)),
        [Stmt { kind: StmtKind::Assign(target, Value::Expr(value)), .. }] if target == local => {
            Some(value)
        }
        _ => None,
    });
    Some((local, [first?, second?]))
}

/// `select(c, x + y, x)` is written `x + select(c, y, 0)` for the assigned `x`, whose next value
/// then waits for one operation and not for two.
fn choose(
    function: &mut Function,
    condition: Expr,
    [first, second]: [Expr; 2],
    assigned: Option<Local>,
) -> Expr {
    let (ty, is_assigned) = (function.scalar(first), |expr: Expr| {
        assigned.is_some() && function[expr].as_local() == assigned
    });
    if let ExprKind::Binary(BinaryOp::Add, total, added) = function[first].kind
        && ty.is_integer()
        && is_assigned(total)
        && is_assigned(second)
    {
        let nothing = function.add_int(ty, 0);
        let added = function.build(ExprKind::Select(condition, added, nothing), ty);
        return function.binary(BinaryOp::Add, total, added);
    }
    function.build(ExprKind::Select(condition, first, second), ty)
}
