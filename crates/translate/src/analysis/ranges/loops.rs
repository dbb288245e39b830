//! The values that hold in every iteration of a loop.

use super::*;

/// Each level of nested loops multiplies the visits to their statements. After so many in one nest,
/// each loop is followed once, with nothing known of what it changes.
const MAX_VISITS: usize = 2000;
/// A loop that has been started is still followed so many times, which is nearly always enough.
const USUAL_ROUNDS: usize = 4;

impl Finder<'_> {
    pub(super) fn repeat(&mut self, stmt: &Stmt, state: &mut State) {
        let mut counter = None;
        if let StmtKind::For(c_for) = &stmt.kind {
            for first in &c_for.first {
                self.stmt(first, state);
                counter = counter.or(first.declared());
            }
        } else if let StmtKind::Counted(counted) = &stmt.kind {
            for bound in stmt.exprs() {
                self.expr(bound, state);
            }
            state.set(counted.counter, self.ranges.of(&counted.start));
            counter = counted.declares_counter.then_some(counted.counter);
        }
        let is_outermost = self.visits.is_none();
        self.visits.get_or_insert(0);
        *state = self.follow_loop(stmt, state);
        if is_outermost {
            self.visits = None;
        }
        if let Some(counter) = counter {
            state.set(counter, Interval::EMPTY);
        }
    }

    /// The state in which a loop ends.
    fn follow_loop(&mut self, stmt: &Stmt, entry: &State) -> State {
        let mut head = entry.clone();
        let mut rounds = 0;
        let again = loop {
            if self.visits > Some(MAX_VISITS) && !(1..USUAL_ROUNDS).contains(&rounds) {
                for changed in stmt.nested().filter_map(Stmt::target) {
                    head.set(changed, Interval::UNBOUNDED);
                }
                let [_, end] = self.iteration(stmt, entry, head);
                return end;
            }
            let [again, end] = self.iteration(stmt, entry, head.clone());
            let wider = head.merged(&again, |own, next| own.widened(next, Interval::UNBOUNDED));
            if wider.is_same(entry) {
                return end;
            } else if wider.is_same(&head) {
                break again;
            }
            (head, rounds) = (wider, rounds + 1);
        };
        // Widening overshoots, and one more iteration takes much of that back.
        head = State::joined(&[entry.clone(), again]);
        if let StmtKind::Counted(counted) = &stmt.kind {
            self.bound_sums(counted, entry, &mut head);
        }
        let [_, end] = self.iteration(stmt, entry, head);
        end
    }

    /// Follows one iteration, and gives the states in which the next starts and the loop ends.
    fn iteration(&mut self, stmt: &Stmt, entry: &State, mut state: State) -> [State; 2] {
        let (test, blocks) = match &stmt.kind {
            StmtKind::While(test, body) => (test, vec![body]),
            StmtKind::For(c_for) => (&c_for.test, vec![&c_for.body, &c_for.step]),
            StmtKind::DoWhile(body, test) => {
                self.block(body, &mut state);
                (test, Vec::new())
            }
            StmtKind::Counted(counted) => {
                let all = Interval::of(counted.start.scalar());
                match self.admitted(counted, state.get(counted.counter).meet(all)) {
                    values if values.is_empty() => state = State::default(),
                    values => state.set(counted.counter, values),
                }
                self.block(&counted.body, &mut state);
                let last = state.get(counted.counter).meet(all);
                let next = last.plus(self.ranges.of(&counted.step));
                self.ranges.values.insert(&stmt.id, next);
                // Where the next value would overflow, the counter keeps its last.
                let kept = if next.is_within(all) { Interval::EMPTY } else { last };
                state.set(counted.counter, next.meet(all).hull(kept));
                return [state.clone(), State::joined(&[entry.clone(), state])];
            }
            _ => return [State::default(), state],
        };
        let [mut again, end] = self.branch(test, &state);
        for block in blocks {
            self.block(block, &mut again);
        }
        [again, end]
    }

    /// Those of the counter's `values` with which an iteration can start.
    fn admitted(&self, counted: &Counted, values: Interval) -> Interval {
        let (end, step) = (self.ranges.of(&counted.end), self.ranges.of(&counted.step));
        let up = if counted.range == Range::Through { BinaryOp::Le } else { BinaryOp::Lt };
        let mut admitted = Interval::EMPTY;
        if step.high > 0 || counted.range == Range::Below {
            admitted = values.compared(up, end);
        }
        if step.low < 0 && counted.range != Range::Below {
            admitted = admitted.hull(values.compared(up.mirrored(), end));
        }
        admitted
    }

    fn most_iterations(&self, counted: &Counted) -> Option<i128> {
        let distance = self.ranges.of(&counted.end).plus(self.ranges.of(&counted.start).negated());
        let (distance, step) = match self.ranges.of(&counted.step) {
            _ if counted.assigns_counter() => return None,
            Interval { low: step @ 1.., .. } => (distance.high, step),
            Interval { high: step @ ..0, .. } if counted.range != Range::Below => {
                (-distance.low, -step)
            }
            _ => return None,
        };
        Some((distance - i128::from(counted.range != Range::Through)).max(0) / step + 1)
    }

    /// Bounds each variable that a counted loop only adds to, by how often it can do so.
    fn bound_sums(&self, counted: &Counted, entry: &State, head: &mut State) {
        let Some(iterations) = self.most_iterations(counted) else { return };
        let mut changes = FxHashMap::default();
        self.note_changes(&counted.body, &mut changes);
        for (variable, change) in changes {
            let after = |count| {
                entry.get(variable).plus(change.apply(BinaryOp::Mul, Interval::only(count)))
            };
            let at_end = after(iterations);
            if !at_end.is_empty() && at_end.fits(self.program[variable].ty.scalar()) {
                head.set(variable, head.get(variable).meet(after(iterations - 1)));
            }
        }
    }

    /// Notes by how much one run of a block can change each variable that it assigns to.
    fn note_changes(&self, block: &[Stmt], changes: &mut FxHashMap<Local, Interval>) {
        for stmt in block {
            let amount = match &stmt.kind {
                StmtKind::If(..) | StmtKind::Block(_) | StmtKind::Labelled(..) => {
                    for inner in stmt.blocks() {
                        self.note_changes(inner, changes);
                    }
                    continue;
                }
                StmtKind::Assign(Place::Variable(variable), value) => self.added(*variable, value),
                _ => None,
            };
            let amount = amount.unwrap_or(Interval::UNBOUNDED).hull(Interval::only(0));
            for variable in stmt.nested().filter_map(Stmt::assigned) {
                let change = changes.entry(variable).or_insert(Interval::only(0));
                *change = change.plus(amount);
            }
        }
    }

    /// What `value` adds to an integer variable, if that is all it does.
    fn added(&self, variable: Local, value: &Expr) -> Option<Interval> {
        let amount = |operator| {
            let [left, right] = value.as_binary(operator)?;
            let is_step = value.scalar().is_integer() && left.as_variable() == Some(variable);
            is_step.then(|| self.ranges.of(right))
        };
        amount(BinaryOp::Add).or_else(|| amount(BinaryOp::Sub).map(Interval::negated))
    }
}
