//! Finds the branches that are faster than a `select`, because the processor predicts them.

use polyc_mir::{BinaryOp, Block, Expr, ExprKind, Function, Local, Stmt, StmtKind, Value, walk};
use rustc_hash::FxHashMap;

use crate::fold::offset;

/// The most expressions that a search for a dependence visits.
const MAX_SOURCES: usize = 12;
/// A local with more values is a variable of the program, and not a step of one computation.
const MAX_VALUES: usize = 4;

/// Whether the arms choose which element the condition loads next, as in a binary search. With a
/// branch, the processor loads that element speculatively, which is faster than waiting for a
/// `select`. An index that only moves by a constant, as in a merge, does not count, since its next
/// element is already in the cache.
pub(super) fn chooses_next_load(
    function: &Function,
    condition: Expr,
    arms: [&Block; 2],
    values: &AssignedValues,
) -> bool {
    let adds_constant = |stmt: &Stmt| match stmt.kind {
        StmtKind::Assign(local, Value::Expr(value)) => {
            offset(function, value).is_some_and(|(old, _)| function[old].as_local() == Some(local))
        }
        _ => false,
    };
    let is_chosen = |node: Expr| {
        let Some(local) = function[node].as_local() else { return false };
        arms.into_iter()
            .flatten()
            .any(|stmt| stmt.assigned() == Some(local) && !adds_constant(stmt))
    };
    values.depends_on(function, condition, |node| match function[node].kind {
        ExprKind::Index(_, index) => values.depends_on(function, index, is_chosen),
        _ => false,
    })
}

/// The expressions that a block gives each of its own locals.
pub(super) struct AssignedValues(FxHashMap<Local, Vec<Expr>>);

impl AssignedValues {
    pub(super) fn of(block: &[Stmt]) -> Self {
        let mut values: FxHashMap<Local, Vec<Expr>> = FxHashMap::default();
        walk(block, &mut |stmt| match stmt.kind {
            StmtKind::Let(local, Value::Expr(value)) => _ = values.insert(local, vec![value]),
            StmtKind::Assign(local, Value::Expr(value)) => {
                values.entry(local).and_modify(|values| values.push(value));
            }
            _ => {}
        });
        Self(values)
    }

    /// Whether a node that passes `test` is in `expr`, or in a value that it is computed from.
    fn depends_on(&self, function: &Function, expr: Expr, test: impl Fn(Expr) -> bool) -> bool {
        let mut sources = vec![expr];
        for position in 0..MAX_SOURCES {
            let Some(&source) = sources.get(position) else { break };
            let found = function.any_node(source, &mut |node| {
                let values = function[node].as_local().and_then(|local| self.0.get(&local));
                if let Some(values) = values.filter(|values| values.len() <= MAX_VALUES) {
                    sources.extend(values);
                }
                test(node)
            });
            if found {
                return true;
            }
        }
        false
    }
}

/// Whether the branch is a test for equality that is seldom true, as a clock's carry is. The
/// processor predicts it, while every iteration would wait for a `select`.
pub(super) fn is_seldom_taken(function: &Function, condition: Expr, arms: [&Block; 2]) -> bool {
    let ExprKind::Binary(BinaryOp::Eq, tested, _) = function[condition].kind else { return false };
    let resets_or_nests = |stmt: &Stmt| {
        let Some(&Value::Expr(value)) = stmt.value() else { return false };
        let resets = function[value].is_constant()
            && stmt.assigned().is_some_and(|local| function[tested].as_local() == Some(local));
        let is_select = &mut |node: Expr| matches!(function[node].kind, ExprKind::Select(..));
        resets || function.any_node(value, is_select)
    };
    arms[1].is_empty() && arms[0].iter().any(resets_or_nests)
}
