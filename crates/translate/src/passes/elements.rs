//! The stores that give an array its first elements, which one language needs and another does not.

use super::*;

/// Makes a literal of a new array and the stores that then fill it in order.
pub(super) fn gather_elements(program: &mut Program, cx: &mut Context<'_>) {
    if !cx.has(Feature::ArrayValues) {
        return;
    }
    program.edit_blocks(|_, block| {
        let mentions = mentions(block);
        for position in 0..block.len() {
            let Some((array, length, _)) = as_filled(&block[position]) else { continue };
            let Some(stores @ [_, ..]) = mentions[&array].get(1..=length) else { continue };
            // Other statements may come between, if the elements are constants.
            let are_next = stores[length - 1] == position + length;
            let element = |(index, &store): (usize, &usize)| {
                let value = stored_at(&block[store], array, index)?;
                let can_move = value.is_constant() || are_next && !value.mentions(array);
                (can_move && block[store].comments.is_blank()).then(|| value.clone())
            };
            let Some(elements) = stores.iter().enumerate().map(element).collect() else { continue };
            cx.report.note(Change::Gathered, block[position].origin);
            block[position].exprs_mut()[0].kind = ExprKind::List(elements);
            for &store in stores {
                block[store].kind = StmtKind::Nothing;
            }
        }
    });
}

/// Drops the store that only gave an array its length, where it is now declared with one, or where
/// the loop after it stores in every element.
pub(super) fn drop_needless_stores(program: &mut Program, _: &mut Context<'_>) {
    let effects = Summaries::new(program);
    program.edit_blocks(|_, block| {
        if !block.iter().filter_map(Stmt::given_value).any(|value| value.ty.is_array()) {
            return;
        }
        let mentions = mentions(block);
        let later = Later::new(block.iter().map(|stmt| effects.of_stmt(stmt)));
        for position in 0..block.len() {
            let StmtKind::Declare(array, Some(value)) = &block[position].kind else { continue };
            let [_, first, ref rest @ ..] = mentions[array][..] else { continue };
            let is_needless = match (as_filled(&block[position]), &value.kind, rest.first()) {
                (Some((_, length @ 1.., filler)), ..) => {
                    let last = stored_at(&block[first], *array, length - 1);
                    matches!(block[first].place(), Some(Place::Element { grows: true, .. }))
                        && last.is_some_and(|last| last.is_zero() && filler.is_zero())
                }
                (_, ExprKind::List(elements), Some(&next)) if elements.is_empty() => {
                    filled_length(&block[first], *array).is_some_and(|length| {
                        fills(&block[next], *array, &length)
                            && !later.disturbs(first, &effects.of(&length))
                    })
                }
                _ => false,
            };
            if is_needless {
                block[first].kind = StmtKind::Nothing;
            }
        }
    });
}

/// An array that is declared with a constant length and a constant in every element.
fn as_filled(stmt: &Stmt) -> Option<(Local, usize, &Expr)> {
    let ExprKind::Filled { length, element } = &stmt.given_value()?.kind else { return None };
    element.is_constant().then_some((stmt.declared()?, length.as_int()?.try_into().ok()?, element))
}

/// The index and the value, if a statement stores in this array.
fn as_store(stmt: &Stmt, array: Local) -> Option<(&Expr, &Expr)> {
    match &stmt.kind {
        StmtKind::Assign(Place::Element { array: own, index, .. }, value) if *own == array => {
            Some((index, value))
        }
        _ => None,
    }
}

/// What a statement stores at a constant index.
fn stored_at(stmt: &Stmt, array: Local, position: usize) -> Option<&Expr> {
    let (index, value) = as_store(stmt, array)?;
    (index.as_int() == Some(position as i128)).then_some(value)
}

/// The length that a statement gives an empty array, if all that it does is fill it with constants.
fn filled_length(stmt: &Stmt, array: Local) -> Option<Expr> {
    let StmtKind::Counted(counted) = &stmt.kind else {
        let (index, value) = as_store(stmt, array)?;
        return (value.is_constant() && index.is_pure()).then(|| index.clone().plus(1));
    };
    let [only] = &counted.body[..] else { return None };
    let (index, value) = as_store(only, array)?;
    let is_fill = value.is_constant() && index.as_variable() == Some(counted.counter);
    let is_plain = counted.declares_counter && goes_by_one(counted) && counted.end.calls_nothing();
    (is_fill && is_plain).then(|| counted.end.clone())
}

fn goes_by_one(counted: &Counted) -> bool {
    counted.start.is_zero() && counted.step.as_int() == Some(1) && counted.range != Range::Through
}

/// Whether a loop stores in each of an array's first `length` elements before any other use of it.
fn fills(stmt: &Stmt, array: Local, length: &Expr) -> bool {
    let StmtKind::Counted(counted) = &stmt.kind else { return false };
    let is_counter = |index: &Expr| index.as_variable() == Some(counted.counter);
    let Some(first) = counted.body.iter().find(|stmt| stmt.mentions(array)) else { return false };
    let Some(Place::Element { array: own, index, .. }) = first.place() else { return false };
    let reads_first = first.exprs().iter().any(|expr| expr.mentions(array));
    let stores_first = *own == array && is_counter(index) && !reads_first;
    // Later statements may read the element that has just been stored, and no other.
    let (mut reads, mut reads_of_own) = (0, 0);
    for expr in expressions(&counted.body) {
        reads += usize::from(expr.as_variable() == Some(array));
        if let ExprKind::Index { array: own, index } = &expr.kind {
            reads_of_own += usize::from(own.as_variable() == Some(array) && is_counter(index));
        }
    }
    let covers = goes_by_one(counted) && counted.end.is_same(length) && !length.mentions(array);
    let runs_through = !counted.assigns_counter() && !stmt.has_jump();
    stores_first && reads == reads_of_own && covers && runs_through
}
