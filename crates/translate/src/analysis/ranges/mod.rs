//! Finds the values that each expression can have, on the runs that do not fail.
//!
//! Variables are followed from statement to statement. A parameter, a result, an array's length and
//! the elements of a [`Group`] each have one interval for the whole program. The program is gone
//! through again until none of those grows.
//!
//! For a string, 0 stands for null and 1 for any other. For a float an interval means nothing,
//! unless it is empty: then the code never runs.

mod expressions;
mod loops;
mod state;

use state::State;

use super::*;

/// So many sweeps of the program are exact. After them, an interval that grows is widened.
const EXACT_SWEEPS: usize = 6;
/// A sweep may carry a value through only one more call. After so many, the analysis gives up on
/// what calls pass and return, so that its time stays linear.
const MAX_SWEEPS: usize = 16;
/// No engine gives a program the memory for more.
const LENGTHS: Interval = Interval { low: 0, high: i32::MAX as i128 };

pub(crate) struct Ranges {
    pub groups: Groups,
    /// An expression's values, or a counted loop's counter's after a step.
    values: NodeTable<Interval>,
    facts: FxHashMap<Fact, Interval>,
    sweeps: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    /// A parameter's value, or the length that an array starts with.
    Variable(Local),
    /// A result's value, or its length.
    Result(FuncId),
    Elements(Group),
    /// The lengths that stores can give.
    Resized(Group),
}

impl Ranges {
    pub(crate) fn new(program: &Program) -> Self {
        let (values, facts) = (NodeTable::new(), FxHashMap::default());
        let ranges = Self { groups: Groups::new(program), values, facts, sweeps: 0 };
        let (breaks, function) = (FxHashMap::default(), program.entry);
        let mut finder =
            Finder { program, ranges, breaks, function, visits: None, has_learnt: true };
        let mut order = super::calls(program).bottom_up().to_vec();
        while std::mem::take(&mut finder.has_learnt) {
            // Arguments go down the calls and results come up, so the sweeps go each way in turn.
            order.reverse();
            finder.ranges.sweeps += 1;
            for &id in &order {
                let mut state = State::start();
                for &param in &program[id].params {
                    state.set(param, finder.ranges.fact(Fact::Variable(param)));
                }
                finder.function = id;
                finder.block(&program[id].body, &mut state);
            }
        }
        finder.ranges
    }

    fn fact(&self, fact: Fact) -> Interval {
        if self.sweeps > MAX_SWEEPS && !matches!(fact, Fact::Resized(_)) {
            return Interval::UNBOUNDED;
        }
        self.facts.get(&fact).copied().unwrap_or_default()
    }

    /// The lengths that an array can have.
    pub(crate) fn length(&self, array: &Expr) -> Interval {
        let first = match &array.kind {
            ExprKind::Variable(variable) => self.fact(Fact::Variable(*variable)),
            ExprKind::Call(callee, _) => self.fact(Fact::Result(*callee)),
            ExprKind::Filled { length, .. } => self.of(length),
            ExprKind::List(elements) => Interval::only(elements.len() as i128),
            ExprKind::Characters(text) => Interval::only(text.chars().count() as i128),
            _ => LENGTHS,
        };
        let later = self.groups.of(array).map(|group| self.fact(Fact::Resized(group)));
        first.hull(later.unwrap_or_default()).meet(LENGTHS)
    }

    /// Whether this is an array whose length a store can change.
    pub(crate) fn grows(&self, array: &Expr) -> bool {
        self.groups.of(array).is_some_and(|group| !self.fact(Fact::Resized(group)).is_empty())
    }

    /// The values that a counted loop's counter can have after a step, before they wrap.
    pub(crate) fn after_step(&self, counted: &Stmt) -> Interval {
        self.values.get(&counted.id).unwrap_or(Interval::UNBOUNDED)
    }
}

struct Finder<'a> {
    program: &'a Program,
    ranges: Ranges,
    breaks: FxHashMap<Label, Vec<State>>,
    function: FuncId,
    /// In a loop, how many statements have been visited since the outermost one began.
    visits: Option<usize>,
    has_learnt: bool,
}

impl Finder<'_> {
    fn learn(&mut self, fact: Fact, values: Interval, ty: Scalar) {
        let known = self.ranges.fact(fact);
        if !values.is_within(known) {
            let is_exact = self.ranges.sweeps <= EXACT_SWEEPS;
            let all =
                if is_exact { known.hull(values) } else { known.widened(values, Interval::of(ty)) };
            self.ranges.facts.insert(fact, all);
            self.has_learnt = true;
        }
    }

    /// Learns that a parameter, a result or an array of `group` is given this value.
    fn pass(&mut self, fact: Fact, group: Group, value: &Expr) {
        if value.ty.is_array() {
            self.learn(Fact::Elements(group), self.ranges.of(value), value.scalar());
            self.learn(fact, self.ranges.length(value), Scalar::I32);
        } else {
            self.learn(fact, self.ranges.of(value), value.scalar());
        }
    }

    fn block(&mut self, block: &[Stmt], state: &mut State) {
        for stmt in block {
            self.stmt(stmt, state);
        }
        for variable in block.iter().filter_map(Stmt::declared) {
            state.set(variable, Interval::EMPTY);
        }
    }

    fn stmt(&mut self, stmt: &Stmt, state: &mut State) {
        self.visits = self.visits.map(|visits| visits + 1);
        match &stmt.kind {
            StmtKind::If(arms, otherwise) => {
                let mut ends = Vec::new();
                for arm in arms {
                    let mut taken;
                    [taken, *state] = self.branch(&arm.test, state);
                    self.block(&arm.body, &mut taken);
                    ends.push(taken);
                }
                self.block(otherwise, state);
                ends.push(std::mem::take(state));
                *state = State::joined(&ends);
            }
            StmtKind::Block(body) => self.block(body, state),
            StmtKind::Labelled(label, body) => {
                self.block(body, state);
                let mut ends = self.breaks.remove(label).unwrap_or_default();
                ends.push(std::mem::take(state));
                *state = State::joined(&ends);
            }
            StmtKind::Break(label) => {
                self.breaks.entry(*label).or_default().push(std::mem::take(state))
            }
            _ if !stmt.blocks().is_empty() => self.repeat(stmt, state),
            _ => {
                for expr in stmt.exprs() {
                    self.expr(expr, state);
                }
                if state.is_reached() {
                    self.simple(stmt, state);
                }
            }
        }
    }

    fn simple(&mut self, stmt: &Stmt, state: &mut State) {
        let group_of = |variable: &Local| self.ranges.groups.of_variable(*variable);
        match &stmt.kind {
            StmtKind::Declare(array, Some(value)) if value.ty.is_array() => {
                self.pass(Fact::Variable(*array), group_of(array), value);
            }
            StmtKind::Declare(variable, value) => {
                let values = value.as_ref().map(|value| self.ranges.of(value));
                state.set(*variable, values.unwrap_or(Interval::EMPTY));
            }
            StmtKind::Assign(Place::Variable(array), value) if value.ty.is_array() => {
                self.pass(Fact::Resized(group_of(array)), group_of(array), value);
            }
            StmtKind::CopyInto(array, from) => {
                self.learn(Fact::Elements(group_of(array)), self.ranges.of(from), from.scalar());
            }
            StmtKind::Assign(place, value) => self.store(place, self.ranges.of(value), state),
            StmtKind::Read(place) => {
                // Input is text, so it has no character 0 and no null.
                let ty = self.program[place.variable()].ty.scalar();
                let least = if matches!(ty, Scalar::Char | Scalar::Str) { 1 } else { i128::MIN };
                self.store(place, Interval::of(ty).meet(Interval::at_least(least)), state);
            }
            StmtKind::Return(value) => {
                // To learn a status that nothing uses would cost one more sweep.
                if let Some(value) = value
                    && (self.function != self.program.entry || self.program.is_entry_called)
                {
                    let group = self.ranges.groups.of_result(self.function);
                    self.pass(Fact::Result(self.function), group, value);
                }
                *state = State::default();
            }
            _ => {}
        }
    }

    fn store(&mut self, place: &Place, values: Interval, state: &mut State) {
        let &Place::Element { array, ref index, grows } = place else {
            return state.set(place.variable(), values);
        };
        let (group, ty) = (self.ranges.groups.of_variable(array), self.program[array].ty.scalar());
        self.learn(Fact::Elements(group), values, ty);
        let shortest = self.ranges.length(&self.program.load(array));
        let shortest = if shortest.is_empty() { 0 } else { shortest.low };
        let lengths = self.ranges.of(index).plus(Interval::only(1));
        let lengths = lengths.meet(Interval::new(shortest + 1, LENGTHS.high));
        if grows && !lengths.is_empty() {
            self.learn(Fact::Resized(group), lengths, Scalar::I32);
            self.learn(Fact::Elements(group), Interval::only(0), ty);
        }
    }
}
