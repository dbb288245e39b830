//! If-conversion: turns a branch with small arms into `select`s, which cannot be mispredicted.
//!
//! ```text
//! if a > b { max = a } else { max = b }  =>  max = select(a > b, a, b)
//! ```

mod legality;
mod prediction;

use legality::{Arm, Store, is_convertible};
use polyc_diagnostics::Span;
use polyc_mir::{
    BinaryOp, Block, Expr, ExprKind, Function, Local, Stmt, StmtKind, StoreMode, Value,
};
use prediction::{AssignedValues, chooses_next_load, is_seldom_taken};

use crate::copy::Copier;
use crate::edit::{Edit, assignment, declaration, rewrite_block, when};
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
    let values = AssignedValues::of(block);
    let mut converter = Converter { setting, values, context };
    rewrite_block(function, block, &mut |function, stmt, out| {
        if !converter.branch(function, &stmt, out) {
            out.push(stmt);
        }
    });
}

struct Converter<'a, 'c> {
    setting: Setting,
    values: AssignedValues,
    context: &'a mut Context<'c>,
}

impl Converter<'_, '_> {
    /// Adds the converted form of `stmt` to `out`, and returns whether there is one.
    fn branch(&mut self, function: &mut Function, stmt: &Stmt, out: &mut Block) -> bool {
        let StmtKind::If(condition, then, otherwise) = &stmt.kind else { return false };
        let is_seldom_taken = self.setting == Setting::Scalar
            && is_seldom_taken(function, *condition, [then, otherwise]);
        if stmt.is_rare || is_seldom_taken {
            return false;
        }
        let condition = *condition;
        let span = stmt.span;
        let arms = match (Arm::of(function, then), Arm::of(function, otherwise)) {
            (Some(then), Some(otherwise)) => [then, otherwise],
            _ => return false,
        };
        if !is_convertible(function, condition, arms, self.setting, self.context)
            || chooses_next_load(function, condition, [then, otherwise], &self.values)
        {
            // In `i + 1 < n && a[i + 1] < a[i]`, only the first test needs its branch.
            let ExprKind::Binary(BinaryOp::And, guard, test) = function[condition].kind else {
                return false;
            };
            let inner = when(test, then.clone(), span);
            let mut selects = Block::new();
            if !otherwise.is_empty() || !self.branch(function, &inner, &mut selects) {
                return false;
            }
            out.push(when(guard, selects, span));
            return true;
        }
        self.context.fired(Pass::Select);
        let Some(store) = arms.iter().find_map(|arm| arm.store.filter(|store| !store.is_proven))
        else {
            replace(function, condition, arms, span, out);
            return true;
        };
        // A store that fails must be reported in its own arm, so an index that is out of range
        // takes the original branch.
        let in_bounds = function.bounds_test(store.array, store.index);
        let mut selects = Block::new();
        let mut original = Copier::default().block(function, std::slice::from_ref(stmt));
        original[0].is_rare = true;
        replace(function, condition, arms, span, &mut selects);
        out.push(Stmt::new(StmtKind::If(in_bounds, selects, original), span));
        true
    }
}

/// Adds the statements of both arms to `out`, and then a `select` for each thing that they set.
fn replace(
    function: &mut Function,
    condition: Expr,
    arms: [Arm<'_>; 2],
    span: Span,
    out: &mut Block,
) {
    if let Some((local, values)) = sole_assignment(function, arms.map(|arm| arm.stmts)) {
        let chosen = choose(function, condition, values, Some(local));
        return out.push(assignment(local, chosen, span));
    }
    let condition = function.save_in_temporary(condition, out, span);
    let mut assigned = Vec::new();
    let outcomes = arms.map(|arm| speculate(function, arm, &mut assigned, out));
    if let Some(Store { array, index, .. }) = arms[0].store.or(arms[1].store) {
        let values = outcomes
            .each_ref()
            .map(|outcome| outcome.stored.unwrap_or_else(|| function.proven_element(array, index)));
        let test = function.duplicate(condition);
        let value = choose(function, test, values, None);
        out.push(Stmt::new(StmtKind::Store { array, index, value, mode: StoreMode::Proven }, span));
    }
    for local in assigned {
        let test = function.duplicate(condition);
        let old = function.add_load(local);
        let values = outcomes.each_ref().map(|outcome| outcome.copier.expr(function, old));
        out.push(assignment(local, choose(function, test, values, None), span));
    }
}

/// What an arm has computed.
struct Outcome {
    /// Renames each local that the arm sets to the new local with its last value.
    copier: Copier<'static>,
    /// The value that the arm would store.
    stored: Option<Expr>,
}

/// Adds an arm's computations to `out`, each into a new local, so that they change nothing yet.
/// Adds the outer locals that the arm assigns to `assigned`.
fn speculate(
    function: &mut Function,
    arm: Arm<'_>,
    assigned: &mut Vec<Local>,
    out: &mut Block,
) -> Outcome {
    let mut copier = Copier::default();
    let mut stored = None;
    for stmt in arm.stmts {
        match stmt.kind {
            StmtKind::Let(local, Value::Expr(value))
            | StmtKind::Assign(local, Value::Expr(value)) => {
                let value = copier.expr(function, value);
                out.push(declaration(copier.fresh(function, local), value, stmt.span));
                let is_outer = !arm.stmts.iter().any(|other| other.declared() == Some(local));
                if is_outer && !assigned.contains(&local) {
                    assigned.push(local);
                }
            }
            _ => stored = arm.store.map(|store| copier.expr(function, store.value)),
        }
    }
    Outcome { copier, stored }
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

/// Builds a `select`. For the `assigned` local `x`, `select(c, x + y, x)` becomes
/// `x + select(c, y, 0)`, which shortens the loop-carried dependency on `x` from two operations to
/// one.
fn choose(
    function: &mut Function,
    condition: Expr,
    [first, second]: [Expr; 2],
    assigned: Option<Local>,
) -> Expr {
    let ty = function.scalar(first);
    let is_assigned = |expr: Expr| assigned.is_some() && function[expr].as_local() == assigned;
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
