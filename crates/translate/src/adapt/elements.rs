//! The statements that give an array its first elements, which one language needs and another does not.

use polyc_mir::{Local, Range};

use super::Adapter;
use crate::Feature;
use crate::report::Change;
use crate::tree::{self, Block, Expr, ExprKind, Form, Stmt, StmtKind};

impl Adapter<'_, '_> {
    /// Makes a literal of a new array and the stores that then fill it in order.
    pub(super) fn gather_elements(&mut self, block: &mut Block) {
        let mut place = 0;
        while let Some(stmt) = block.get(place) {
            place += 1;
            let Some((array, [length, filler])) =
                as_filled(stmt).filter(|_| self.has(Feature::ArrayValues))
            else {
                continue;
            };
            // Other declarations may come between, if the elements are constants.
            let first = place
                + block[place..]
                    .iter()
                    .take_while(|later| later.declared().is_some() && !later.mentions(array))
                    .count();
            let element = |(store, index): (&Stmt, i128)| {
                let value = stored_at(store, array, index).filter(|value| {
                    value.is_constant() || first == place && !value.mentions(array)
                });
                value.cloned()
            };
            let elements: Vec<_> = block[first..]
                .iter()
                .zip(0..length.as_int().unwrap_or(0))
                .map_while(element)
                .collect();
            if elements.is_empty()
                || length.as_int() != Some(elements.len() as i128)
                || !filler.is_constant()
            {
                continue;
            }
            self.note(Change::Gathered, stmt.span);
            block.drain(first..first + elements.len());
            let list = Expr::new(ExprKind::List, self.program[array].ty, elements);
            block[place - 1].kind = StmtKind::Declare(array, Some(list));
        }
    }

    /// Drops the stores that only gave an array its length, where it is now declared with one, and
    /// those that the stores after them make needless.
    pub(super) fn drop_needless_stores(&mut self, block: &mut Block) {
        let mut place = 0;
        while let Some(stmt) = block.get(place) {
            place += 1;
            let StmtKind::Declare(array, Some(value)) = &stmt.kind else { continue };
            let mut uses = (place..block.len()).filter(|&later| block[later].mentions(*array));
            let Some(first) = value.ty.is_array().then(|| uses.next()).flatten() else { continue };
            let is_needless = match (as_filled(stmt), &block[first].kind) {
                (Some((_, [length, filler])), _) if block[first].form == Form::Resizing => {
                    let last = length
                        .as_int()
                        .and_then(|length| stored_at(&block[first], *array, length - 1));
                    filler.is_zero() && last.is_some_and(Expr::is_zero)
                }
                (None, _) if value.operands.is_empty() && matches!(value.kind, ExprKind::List) => {
                    let (filled, next) = (zeroed_length(&block[first]), uses.next());
                    let is_undisturbed = |length: &Expr, next| {
                        !self
                            .effects
                            .of_block(&block[first..=next])
                            .disturbs(&self.effects.of(length))
                    };
                    filled.zip(next).is_some_and(|(length, next)| {
                        fills(&block[next], *array, &length) && is_undisturbed(&length, next)
                    })
                }
                _ => false,
            };
            if is_needless {
                block.remove(first);
            }
        }
    }
}

fn as_filled(stmt: &Stmt) -> Option<(Local, [&Expr; 2])> {
    match &stmt.kind {
        StmtKind::Declare(array, Some(Expr { kind: ExprKind::Filled, operands, .. })) => {
            Some((*array, [&operands[0], &operands[1]]))
        }
        _ => None,
    }
}

/// What a statement stores at a constant index.
fn stored_at(stmt: &Stmt, array: Local, index: i128) -> Option<&Expr> {
    let StmtKind::Assign(place, value) = &stmt.kind else { return None };
    matches!(&place.operands[..], [own, at] if own.as_variable() == Some(array) && at.as_int() == Some(index)).then_some(value)
}

/// The length that a statement gives an empty array, if all that it does is fill it with constants.
fn zeroed_length(stmt: &Stmt) -> Option<Expr> {
    match &stmt.kind {
        StmtKind::Assign(place, value) if value.is_constant() && place.calls_nothing() => {
            Some(place.operands.get(1)?.clone().plus(1))
        }
        StmtKind::Counted(counted)
            if counted.declares_counter
                && counted.range == Range::Until
                && counted.step.as_int() == Some(1) =>
        {
            let [Stmt { kind: StmtKind::Assign(place, value), .. }] = &counted.body[..] else {
                return None;
            };
            let is_fill = value.is_constant()
                && place.operands.get(1)?.as_variable() == Some(counted.counter);
            (is_fill && counted.end.calls_nothing()).then(|| counted.end.clone())
        }
        _ => None,
    }
}

/// Whether a loop stores in each of an array's first `length` elements before it uses the array otherwise.
fn fills(stmt: &Stmt, array: Local, length: &Expr) -> bool {
    let StmtKind::Counted(counted) = &stmt.kind else { return false };
    let is_own_element = |place: &Expr| matches!(&place.operands[..], [own, at] if own.as_variable() == Some(array) && at.as_variable() == Some(counted.counter));
    let mut uses = counted.body.iter().filter(|stmt| stmt.mentions(array));
    let stores_first = match uses.next().map(|first| &first.kind) {
        Some(StmtKind::Read(place)) => is_own_element(place),
        Some(StmtKind::Assign(place, value)) => is_own_element(place) && !value.mentions(array),
        _ => false,
    };
    // Later statements may use the element that has just been stored, and no other.
    let (mut named, mut as_own_element) = (0, 0);
    tree::each_expr(&counted.body, &mut |expr| {
        named += usize::from(expr.as_variable() == Some(array));
        as_own_element += usize::from(matches!(expr.kind, ExprKind::Index) && is_own_element(expr));
    });
    let covers =
        counted.start.is_zero() && counted.step.as_int() == Some(1) && counted.end.is_same(length);
    let runs_through =
        !counted.assigns_counter() && !tree::any_stmt(&counted.body, &mut Stmt::is_jump);
    stores_first && named == as_own_element && covers && runs_through
}
