//! Finds the values that each expression can have, on the runs that do not fail.
//!
//! Variables are followed from statement to statement. A parameter, a result, an array's length and
//! the elements of a [`Group`] each have one interval for the whole program.

mod expressions;
mod loops;

use polyc_mir::{FuncId, Local, Scalar};
use rustc_hash::FxHashMap;

use super::{Calls, Group, Groups, Interval};
use crate::tree::{Expr, ExprKind, Form, Label, Program, Stmt, StmtKind};

/// So many rounds over the program are exact. After them, an interval that grows is widened.
const EXACT_ROUNDS: usize = 6;
/// After so many statements of one function, loops are followed once, with nothing known of what they change.
const PATIENCE: usize = 20_000;

/// What is known of the arrays.
#[derive(Default)]
pub(crate) struct Ranges {
    pub groups: Groups,
    facts: FxHashMap<Fact, Interval>,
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
    fn fact(&self, fact: Fact) -> Interval {
        self.facts.get(&fact).copied().unwrap_or_default()
    }

    /// The lengths that an array can have.
    pub(crate) fn length(&self, array: &Expr) -> Interval {
        let first = match array.kind {
            ExprKind::Variable(variable) => self.fact(Fact::Variable(variable)),
            ExprKind::Call(callee) => self.fact(Fact::Result(callee)),
            ExprKind::Filled => array.operands[0].values,
            _ => Interval::only(array.operands.len() as i128),
        };
        let later = self.groups.of(array).map_or(Interval::EMPTY, |group| self.resized(group));
        // No engine gives a program the memory for more.
        first.hull(later).meet(Interval::new(0, i32::MAX.into()))
    }

    /// Whether this is an array whose length a store can change.
    pub(crate) fn grows(&self, array: &Expr) -> bool {
        self.groups.of(array).is_some_and(|group| !self.resized(group).is_empty())
    }

    /// The lengths that stores can give to the arrays of a group.
    pub(crate) fn resized(&self, group: Group) -> Interval {
        self.fact(Fact::Resized(group))
    }
}

/// Notes in every expression the values that it can have. The tree must have no `After`.
pub(crate) fn annotate(program: &mut Program) -> Ranges {
    let mut order = Calls::new(program).bottom_up(&program.order);
    let ranges = Ranges { groups: Groups::new(program), facts: FxHashMap::default() };
    let params = program.functions.iter().map(|function| function.params.clone()).collect();
    let types = program.variables.iter().map(|variable| variable.ty.scalar()).collect();
    let (breaks, function) = (FxHashMap::default(), program.entry());
    let mut finder =
        Finder { ranges, params, types, breaks, function, round: 0, visits: 0, has_learnt: true };
    while std::mem::take(&mut finder.has_learnt) {
        // Arguments go down the calls and results come up, so the rounds go each way in turn.
        order.reverse();
        for &id in &order {
            let known = |&param: &Local| (param, finder.ranges.fact(Fact::Variable(param)));
            let mut state = State(Some(program[id].params.iter().map(known).collect()));
            (finder.function, finder.visits) = (id, 0);
            finder.block(&mut program[id].body, &mut state);
        }
        finder.round += 1;
    }
    finder.ranges
}

/// The values of the variables at one point, if control can get there.
#[derive(Clone, Default, PartialEq)]
struct State(Option<FxHashMap<Local, Interval>>);

impl State {
    fn get(&self, variable: Local) -> Interval {
        self.0.as_ref().and_then(|values| values.get(&variable).copied()).unwrap_or_default()
    }

    fn set(&mut self, variable: Local, value: Interval) {
        self.0.iter_mut().for_each(|values| _ = values.insert(variable, value));
    }

    fn merge(&mut self, other: Self, combine: impl Fn(Local, Interval, Interval) -> Interval) {
        match (&mut self.0, other.0) {
            (Some(own), Some(other)) => own.iter_mut().for_each(|(&variable, value)| {
                *value =
                    combine(variable, *value, other.get(&variable).copied().unwrap_or_default());
            }),
            (own @ None, other) => *own = other,
            _ => {}
        }
    }

    fn join(&mut self, other: Self) {
        self.merge(other, |_, own, other| own.hull(other));
    }
}

struct Finder {
    ranges: Ranges,
    params: Vec<Vec<Local>>,
    types: Vec<Scalar>,
    breaks: FxHashMap<Label, State>,
    function: FuncId,
    round: usize,
    visits: usize,
    has_learnt: bool,
}

impl Finder {
    fn learn(&mut self, fact: Fact, values: Interval, ty: Scalar) {
        let known = self.ranges.fact(fact);
        if !values.is_within(known) {
            let is_exact = self.round < EXACT_ROUNDS;
            let all =
                if is_exact { known.hull(values) } else { known.widened(values, Interval::of(ty)) };
            self.ranges.facts.insert(fact, all);
            self.has_learnt = true;
        }
    }

    /// Learns that a parameter, a result or an array of `group` is given this value.
    fn pass(&mut self, fact: Fact, group: Group, value: &Expr) {
        if value.ty.is_array() {
            self.learn(Fact::Elements(group), value.values, value.scalar());
            self.learn(fact, self.ranges.length(value), Scalar::I32);
        } else {
            self.learn(fact, value.values, value.scalar());
        }
    }

    fn block(&mut self, block: &mut [Stmt], state: &mut State) {
        block.iter_mut().for_each(|stmt| self.stmt(stmt, state));
        for stmt in block {
            if let (StmtKind::Declare(variable, _), Some(values)) = (&stmt.kind, &mut state.0) {
                values.remove(variable);
            }
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt, state: &mut State) {
        self.visits += 1;
        match &mut stmt.kind {
            StmtKind::If(arms, otherwise) => {
                let mut after = State::default();
                for arm in arms {
                    let mut taken;
                    [taken, *state] = self.branch(&mut arm.test, std::mem::take(state));
                    self.block(&mut arm.body, &mut taken);
                    after.join(taken);
                }
                self.block(otherwise, state);
                state.join(after);
            }
            StmtKind::While(..)
            | StmtKind::DoWhile(..)
            | StmtKind::For(..)
            | StmtKind::Counted(_) => self.repeat(stmt, state),
            StmtKind::Block(body) => self.block(body, state),
            StmtKind::Labelled(label, body) => {
                self.block(body, state);
                state.join(self.breaks.remove(label).unwrap_or_default());
            }
            StmtKind::Break(label) => {
                self.breaks.entry(*label).or_default().join(std::mem::take(state))
            }
            _ => {
                stmt.exprs_mut().into_iter().for_each(|expr| _ = self.expr(expr, state));
                self.simple(stmt, state);
            }
        }
    }

    fn simple(&mut self, stmt: &Stmt, state: &mut State) {
        match &stmt.kind {
            _ if state.0.is_none() => {}
            &StmtKind::Declare(variable, Some(ref value)) if value.ty.is_array() => {
                self.pass(
                    Fact::Variable(variable),
                    self.ranges.groups.of_variable(variable),
                    value,
                );
            }
            StmtKind::Declare(variable, value) => {
                state.set(*variable, value.as_ref().map_or(Interval::EMPTY, |value| value.values))
            }
            StmtKind::Assign(place, value) if value.ty.is_array() => {
                if let Some(group) = self.ranges.groups.of(place) {
                    self.learn(Fact::Elements(group), value.values, value.scalar());
                    let lengths =
                        Some(self.ranges.length(value)).filter(|_| stmt.form == Form::Resizing);
                    self.learn(Fact::Resized(group), lengths.unwrap_or_default(), Scalar::I32);
                }
            }
            StmtKind::Assign(place, value) => self.store(place, value.values, stmt.form, state),
            StmtKind::Read(place) => {
                // Input is text, so it has no character 0.
                let is_text = matches!(place.scalar(), Scalar::Char | Scalar::Str);
                let any = Interval::of(place.scalar());
                self.store(
                    place,
                    if is_text { any.meet(Interval::at_least(1)) } else { any },
                    stmt.form,
                    state,
                );
            }
            StmtKind::Return(value) => {
                let group = self.ranges.groups.of_result(self.function);
                value.iter().for_each(|value| self.pass(Fact::Result(self.function), group, value));
                *state = State::default();
            }
            _ => {}
        }
    }

    fn store(&mut self, place: &Expr, values: Interval, form: Form, state: &mut State) {
        let [array, index] = &place.operands[..] else {
            return place
                .as_variable()
                .into_iter()
                .for_each(|variable| state.set(variable, values));
        };
        let Some(group) = self.ranges.groups.of(array) else { return };
        self.learn(Fact::Elements(group), values, place.scalar());
        let first = array
            .as_variable()
            .map_or(Interval::EMPTY, |array| self.ranges.fact(Fact::Variable(array)));
        let shortest = first.hull(self.ranges.resized(group)).low;
        if form == Form::Resizing && (index.values.high >= shortest || first.is_empty()) {
            let lengths = index
                .values
                .plus(Interval::only(1))
                .meet(Interval::new(shortest.max(0) + 1, i32::MAX.into()));
            self.learn(Fact::Resized(group), lengths, Scalar::I32);
            self.learn(Fact::Elements(group), Interval::only(0), place.scalar());
        }
    }
}
