//! The values that hold in every round of a loop.

use polyc_mir::{BinaryOp, Local, Range};
use rustc_hash::FxHashMap;

use super::{Finder, PATIENCE, State};
use crate::analysis::Interval;
use crate::tree::{Counted, Stmt, StmtKind, any_stmt, each_stmt};

impl Counted {
    pub(crate) fn assigns_counter(&self) -> bool {
        any_stmt(&self.body, &mut |stmt| stmt.assigned() == Some(self.counter))
    }

    /// The counter's values after a step, before they wrap.
    pub(crate) fn next_values(&self) -> Interval {
        self.last.plus(self.step.values)
    }

    /// Those of `values` with which a round can start.
    fn admits(&self, values: Interval) -> Interval {
        let [up, down] = match self.range {
            Range::Below => return values.compared(BinaryOp::Lt, self.end.values),
            Range::Through => [BinaryOp::Le, BinaryOp::Ge],
            _ => [BinaryOp::Lt, BinaryOp::Gt],
        };
        let side = |operator, is_taken| {
            if is_taken { values.compared(operator, self.end.values) } else { Interval::EMPTY }
        };
        side(up, self.step.values.high > 0).hull(side(down, self.step.values.low < 0))
    }

    /// The most rounds that it can make.
    fn most_rounds(&self) -> Option<i128> {
        let distance = self.end.values.plus(self.start.values.negated());
        let (distance, step) = match self.step.values {
            _ if self.assigns_counter() => return None,
            Interval { low: step @ 1.., .. } => (distance.high, step),
            Interval { high: step @ ..0, .. } if self.range != Range::Below => {
                (-distance.low, -step)
            }
            _ => return None,
        };
        Some((distance - i128::from(self.range != Range::Through)).max(0) / step + 1)
    }
}

impl Finder {
    pub(super) fn repeat(&mut self, stmt: &mut Stmt, state: &mut State) {
        match &mut stmt.kind {
            StmtKind::For(first, ..) => first.iter_mut().for_each(|stmt| self.stmt(stmt, state)),
            StmtKind::Counted(counted) => {
                let [start, ..] = [&mut counted.start, &mut counted.end, &mut counted.step]
                    .map(|bound| self.expr(bound, state));
                state.set(counted.counter, start);
            }
            _ => {}
        }
        let entry = std::mem::take(state);
        let mut head = entry.clone();
        if self.visits > PATIENCE {
            each_stmt(std::slice::from_ref(stmt), &mut |inner| {
                inner.target().into_iter().for_each(|changed| {
                    head.set(changed, Interval::of(self.types[changed.index()]))
                });
            });
            return [_, *state] = self.round(stmt, &entry, head);
        }
        let again = loop {
            let [again, left] = self.round(stmt, &entry, head.clone());
            let mut wider = head.clone();
            wider.merge(again.clone(), |variable, own, next| {
                own.widened(next, Interval::of(self.types[variable.index()]))
            });
            if wider == head && head == entry {
                return *state = left;
            } else if wider == head {
                break again;
            }
            head = wider;
        };
        // Widening overshoots, and one more round takes much of that back.
        head = entry.clone();
        head.join(again);
        if let StmtKind::Counted(counted) = &stmt.kind {
            self.bound_sums(counted, &entry, &mut head);
        }
        [_, *state] = self.round(stmt, &entry, head);
    }

    /// Follows one round, and gives the states in which the next starts and in which the loop ends.
    fn round(&mut self, stmt: &mut Stmt, entry: &State, mut state: State) -> [State; 2] {
        let (test, blocks) = match &mut stmt.kind {
            StmtKind::While(test, body) => (test, vec![body]),
            StmtKind::For(_, test, step, body) => (test, vec![body, step]),
            StmtKind::DoWhile(body, test) => {
                self.block(body, &mut state);
                (test, Vec::new())
            }
            StmtKind::Counted(counted) => {
                let admitted = counted.admits(state.get(counted.counter));
                state.set(counted.counter, admitted);
                state.0.take_if(|_| admitted.is_empty());
                self.block(&mut counted.body, &mut state);
                counted.last = state.get(counted.counter);
                // Where the next value would overflow, the counter keeps its last.
                let (next, ty) = (counted.next_values(), counted.start.scalar());
                let kept = if next.fits(ty) { Interval::EMPTY } else { counted.last };
                state.set(counted.counter, next.meet(Interval::of(ty)).hull(kept));
                let mut left = entry.clone();
                left.join(state.clone());
                return [state, left];
            }
            _ => return [State::default(), state],
        };
        let [mut again, left] = self.branch(test, state);
        blocks.into_iter().for_each(|block| self.block(block, &mut again));
        [again, left]
    }

    /// Bounds each variable that a counted loop only adds to, by how often it can do so.
    fn bound_sums(&self, counted: &Counted, entry: &State, head: &mut State) {
        let Some(rounds) = counted.most_rounds() else { return };
        let mut changes = FxHashMap::default();
        note_changes(&counted.body, &mut changes);
        for (variable, change) in changes {
            let after = |rounds| {
                entry.get(variable).plus(change.apply(BinaryOp::Mul, Interval::only(rounds)))
            };
            if !after(rounds).is_empty() && after(rounds).fits(self.types[variable.index()]) {
                head.set(variable, head.get(variable).meet(after(rounds - 1)));
            }
        }
    }
}

/// Notes by how much one run of a block can change each variable that it assigns to.
fn note_changes(block: &[Stmt], changes: &mut FxHashMap<Local, Interval>) {
    for stmt in block {
        if matches!(stmt.kind, StmtKind::If(..) | StmtKind::Block(_) | StmtKind::Labelled(..)) {
            stmt.blocks().into_iter().for_each(|inner| note_changes(inner, changes));
            continue;
        }
        let amount = match &stmt.kind {
            StmtKind::Assign(place, value) if place.scalar().is_integer() => {
                let by = |operator| {
                    value
                        .as_binary(operator)
                        .filter(|[left, _]| left.is_same(place))
                        .map(|[_, right]| right.values)
                };
                by(BinaryOp::Add).or(by(BinaryOp::Sub).map(Interval::negated))
            }
            _ => None,
        };
        each_stmt(std::slice::from_ref(stmt), &mut |inner| {
            if let Some(variable) = inner.assigned() {
                let change = changes.entry(variable).or_insert(Interval::only(0));
                *change =
                    change.plus(amount.unwrap_or(Interval::UNBOUNDED).hull(Interval::only(0)));
            }
        });
    }
}
