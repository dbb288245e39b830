//! What code reads and changes, and so which two pieces of it can change places.

use super::*;

#[derive(Default)]
pub(crate) struct Effects {
    pub reads: FxHashSet<Local>,
    /// The variables that are stored in as a whole.
    pub writes: FxHashSet<Local>,
    pub reads_elements: bool,
    pub writes_elements: bool,
    pub prints: bool,
    pub takes_input: bool,
}

impl Effects {
    /// Whether the user can see when these happen.
    pub(crate) const fn has_io(&self) -> bool {
        self.prints || self.takes_input
    }

    /// Whether these change anything that `other` reads.
    pub(crate) fn disturbs(&self, other: &Self) -> bool {
        !self.writes.is_disjoint(&other.reads) || self.writes_elements && other.reads_elements
    }

    /// Whether a run that does not fail can tell which of the two came first.
    pub(crate) fn conflicts(&self, other: &Self) -> bool {
        self.disturbs(other)
            || other.disturbs(self)
            || self.writes_elements && other.writes_elements
            || self.has_io() && other.has_io()
    }
}

/// What a call of each function can do that its caller notices.
pub(crate) struct Summaries(FxHashMap<FuncId, Effects>);

impl Summaries {
    pub(crate) fn new(program: &Program) -> Self {
        let mut summaries = Self(FxHashMap::default());
        // Functions that call one another can each do what any of them does.
        for cycle in super::cycles(&super::calls(program)) {
            // The entry is often most of the program.
            if cycle == [program.entry] && !program.is_entry_called {
                continue;
            }
            let mut all = Effects::default();
            summaries.0.extend(cycle.iter().map(|&id| (id, Effects::default())));
            for &id in cycle {
                summaries.add_block(&program[id].body, &mut all);
            }
            for &id in cycle {
                let is_array = |&param: &Local| program[param].ty.is_array();
                let own = summaries.0.entry(id).or_default();
                (own.prints, own.takes_input) = (all.prints, all.takes_input);
                own.writes_elements =
                    all.writes_elements && program[id].params.iter().any(is_array);
            }
        }
        summaries
    }

    pub(crate) fn of_call(&self, callee: FuncId) -> Effects {
        let mut effects = Effects::default();
        self.add_call(callee, &mut effects);
        effects
    }

    pub(crate) fn of(&self, expr: &Expr) -> Effects {
        let mut effects = Effects::default();
        self.add_expr(expr, &mut effects);
        effects
    }

    pub(crate) fn of_stmt(&self, stmt: &Stmt) -> Effects {
        self.of_block(std::slice::from_ref(stmt))
    }

    pub(crate) fn of_block(&self, block: &[Stmt]) -> Effects {
        let mut effects = Effects::default();
        self.add_block(block, &mut effects);
        effects
    }

    fn add_block(&self, block: &[Stmt], effects: &mut Effects) {
        for stmt in statements(block) {
            effects.writes.extend(stmt.assigned());
            effects.writes_elements |= stores_elements(stmt);
            effects.prints |= matches!(stmt.kind, StmtKind::Print(_));
            effects.takes_input |= stmt.takes_input();
            for expr in stmt.exprs() {
                self.add_expr(expr, effects);
            }
        }
    }

    fn add_expr(&self, expr: &Expr, effects: &mut Effects) {
        for part in expr.parts() {
            match &part.kind {
                ExprKind::Variable(_) if part.ty.is_array() => effects.reads_elements = true,
                &ExprKind::Variable(variable) => _ = effects.reads.insert(variable),
                &ExprKind::Call(callee, _) => self.add_call(callee, effects),
                ExprKind::After(block, _) => self.add_block(block, effects),
                _ => {}
            }
        }
    }

    /// A function that has no summary yet may do anything.
    fn add_call(&self, callee: FuncId, effects: &mut Effects) {
        let known = self.0.get(&callee);
        effects.writes_elements |= known.is_none_or(|callee| callee.writes_elements);
        effects.prints |= known.is_none_or(|callee| callee.prints);
        effects.takes_input |= known.is_none_or(|callee| callee.takes_input);
    }
}

fn stores_elements(stmt: &Stmt) -> bool {
    matches!(stmt.place(), Some(Place::Element { .. }))
        || stmt.assigned().and(stmt.given_value()).is_some_and(|value| value.ty.is_array())
}

/// For a row of statements or operands, the position of the last one that has each effect. It tells
/// what all those after some position do, without going through them.
#[derive(Default)]
pub(crate) struct Later {
    writes: FxHashMap<Local, usize>,
    reads_elements: Option<usize>,
    writes_elements: Option<usize>,
    has_io: Option<usize>,
}

impl Later {
    pub(crate) fn new(row: impl Iterator<Item = Effects>) -> Self {
        let mut later = Self::default();
        for (position, effects) in row.enumerate() {
            let here = |has_it: bool| has_it.then_some(position);
            later.reads_elements = here(effects.reads_elements).or(later.reads_elements);
            later.writes_elements = here(effects.writes_elements).or(later.writes_elements);
            later.has_io = here(effects.has_io()).or(later.has_io);
            later.writes.extend(effects.writes.into_iter().map(|variable| (variable, position)));
        }
        later
    }

    pub(crate) fn writes(&self, position: usize, variable: Local) -> bool {
        self.writes.get(&variable).is_some_and(|&last| last > position)
    }

    /// Whether those after `position` change anything that `own` reads.
    pub(crate) fn disturbs(&self, position: usize, own: &Effects) -> bool {
        own.reads.iter().any(|&variable| self.writes(position, variable))
            || own.reads_elements && self.writes_elements > Some(position)
    }

    /// As [`Effects::conflicts`], where `own` assigns to no variable.
    pub(crate) fn conflicts(&self, position: usize, own: &Effects) -> bool {
        self.disturbs(position, own)
            || own.writes_elements && self.reads_elements.max(self.writes_elements) > Some(position)
            || own.has_io() && self.has_io > Some(position)
    }
}
