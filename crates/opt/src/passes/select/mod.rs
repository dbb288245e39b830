//! Turns a branch whose arms only compute a little into `select`s, which cannot be mispredicted.

mod judge;

use judge::{Arm, Store, is_convertible, steers_own_load};
use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Expr, ExprKind, Function, Local, Stmt, StmtKind, StoreMode, Value,
};
use rustc_hash::FxHashMap;

use crate::copy::Copier;
use crate::edit::{Edit, assignment, declaration, rewrite_block};
use crate::effects::steady_definitions;
use crate::{Context, Pass};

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
