//! Turns a branch whose arms only compute a little into `select`s, which cannot be mispredicted.

use polyc_mir::{
    BinaryOp, Block, Check, Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, StoreMode,
    Value,
};
use rustc_hash::FxHashMap;

use crate::copy::Copier;
use crate::edit::{Edit, assignment, rewrite_block};
use crate::effects::steady_definitions;
use crate::{Context, Pass};

/// The most operations that both arms together may have.
const MOST_OPERATIONS: usize = 10;
const MOST_STATEMENTS: usize = 16;

/// What a caller knows, or wants, beyond the usual.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Anywhere,
    /// What is proven in this block holds all through it, so it may leave its branch.
    ProvenThroughout,
    /// The result is to be a vector loop, where floats are selected as cheaply as integers, and
    /// where storing an element's own value back is cheaper than a branch.
    Vector,
}

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut body = std::mem::take(&mut function.body);
    convert(function, &mut body, Setting::Anywhere, context);
    function.body = body;
}

pub(super) fn convert(
    function: &mut Function,
    block: &mut Block,
    setting: Setting,
    context: &mut Context<'_>,
) {
    let definitions = steady_definitions(block);
    rewrite_block(function, block, &mut |function, stmt, out| match &stmt.kind {
        StmtKind::If(condition, then, otherwise)
            if is_convertible(function, *condition, [then, otherwise], setting, context)
                && !steers_own_load(function, *condition, [then, otherwise], &definitions) =>
        {
            context.fired(Pass::Select);
            replace(function, *condition, [then, otherwise], &stmt, out);
        }
        _ => out.push(stmt),
    });
}

/// Whether the arms choose which element the condition reads next, as in a binary search. A branch
/// lets the processor fetch that element on a guess, which beats waiting for each in turn.
fn steers_own_load(
    function: &Function,
    condition: Expr,
    arms: [&Block; 2],
    definitions: &FxHashMap<Local, Expr>,
) -> bool {
    let is_assigned = |local| arms.into_iter().flatten().any(|stmt| stmt.assigned() == Some(local));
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

/// An arm's last statement, if it is a store that cannot fail, and the statements before that.
fn split_store(arm: &[Stmt]) -> (&[Stmt], Option<(Local, Expr, Expr)>) {
    match arm.split_last() {
        Some((
            &Stmt {
                kind: StmtKind::Store { array, index, value, mode: StoreMode::Proven }, ..
            },
            rest,
        )) => (rest, Some((array, index, value))),
        _ => (arm, None),
    }
}

fn is_convertible(
    function: &Function,
    condition: Expr,
    arms: [&Block; 2],
    setting: Setting,
    context: &Context<'_>,
) -> bool {
    if arms[0].len() + arms[1].len() > MOST_STATEMENTS {
        return false;
    }
    let [(then, first), (otherwise, second)] = arms.map(|arm| split_store(arm));
    let statements = || then.iter().chain(otherwise);
    let is_set_here =
        |local| statements().any(|stmt| stmt.assigned().or(stmt.declared()) == Some(local));
    let is_selectable =
        |ty: Scalar| ty != Scalar::Str && (!ty.is_float() || setting == Setting::Vector);
    let mut judge =
        Judge { function, condition, setting, is_set_here: &is_set_here, operations: 0 };

    let stores_agree = match (first, second) {
        (None, None) => statements().any(|stmt| stmt.assigned().is_some()),
        (Some((array, index, _)), Some((other, other_index, _))) => {
            array == other && function.same(index, other_index)
        }
        (Some((array, index, _)), None) | (None, Some((array, index, _))) => {
            let may_be_shared = context.is_library && function.params.contains(&array);
            setting == Setting::Vector
                && !may_be_shared
                && judge.is_read_by(condition, array, index)
        }
    };
    stores_agree
        && [first, second].into_iter().flatten().all(|(_, index, value)| {
            function.is_speculable(index)
                && !function.mentions(index, is_set_here)
                && is_selectable(function.scalar(value))
                && judge.admits(value)
        })
        && statements().all(|stmt| match stmt.kind {
            StmtKind::Let(_, Value::Expr(value)) => judge.admits(value),
            StmtKind::Assign(_, Value::Expr(value)) => {
                is_selectable(function.scalar(value)) && judge.admits(value)
            }
            _ => false,
        })
        && judge.operations <= MOST_OPERATIONS
        && judge.has_no_branch(condition)
}

/// Decides whether an arm's expressions may be evaluated whichever way the condition goes.
struct Judge<'a> {
    function: &'a Function,
    condition: Expr,
    setting: Setting,
    is_set_here: &'a dyn Fn(Local) -> bool,
    operations: usize,
}

impl Judge<'_> {
    fn admits(&mut self, expr: Expr) -> bool {
        let node = &self.function[expr];
        let is_harmless = match node.kind {
            _ if node.ty == Scalar::Str => false,
            ExprKind::Index(array, index) => {
                self.operations += 1;
                let is_there =
                    node.check == Check::Proven && self.setting == Setting::ProvenThroughout;
                return is_there
                    || !self.function.mentions(index, self.is_set_here)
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
    arms: [&Block; 2],
    branch: &Stmt,
    out: &mut Block,
) {
    let span = branch.span;
    if let Some((local, values)) = sole_assignment(function, arms) {
        let chosen = choose(function, condition, values, Some(local));
        return out.push(assignment(local, chosen, span));
    }
    let condition = function.keep(condition, out, span);
    let mut assigned = Vec::new();
    let outcomes = arms.map(|arm| {
        let ((statements, store), mut copier) = (split_store(arm), Copier::default());
        for stmt in statements {
            if let StmtKind::Let(local, Value::Expr(value))
            | StmtKind::Assign(local, Value::Expr(value)) = stmt.kind
            {
                let value = copier.expr(function, value);
                out.push(Stmt::new(
                    StmtKind::Let(copier.fresh(function, local), Value::Expr(value)),
                    stmt.span,
                ));
                let is_outer = !statements.iter().any(|other| other.declared() == Some(local));
                assigned.extend(Some(local).filter(|local| is_outer && !assigned.contains(local)));
            }
        }
        (copier, store)
    });
    if let Some((array, index, stored)) = outcomes[0].1.or(outcomes[1].1) {
        let values = outcomes.each_ref().map(|(copier, store)| match store {
            Some((_, _, value)) => copier.expr(function, *value),
            None => {
                let at = function.duplicate(index);
                let old = function.build(ExprKind::Index(array, at), function.scalar(stored));
                function[old].check = Check::Proven;
                old
            }
        });
        let test = function.duplicate(condition);
        out.push(Stmt::new(
            StmtKind::Store {
                array,
                index,
                value: choose(function, test, values, None),
                mode: StoreMode::Proven,
            },
            span,
        ));
    }
    for local in assigned {
        let (test, old) = (function.duplicate(condition), function.add_load(local));
        let values = outcomes.each_ref().map(|(copier, _)| copier.expr(function, old));
        out.push(assignment(local, choose(function, test, values, None), span));
    }
}

/// The local and its two values, if all that the arms do is to assign one local.
fn sole_assignment(function: &mut Function, arms: [&Block; 2]) -> Option<(Local, [Expr; 2])> {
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
