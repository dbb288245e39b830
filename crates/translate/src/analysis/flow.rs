//! Follows a few states, each a bit, along every path through some statements.

use super::*;

/// A set of states. It is empty where control never comes.
pub(crate) type States = u8;

/// How code changes a set of states. More states before must never give fewer after.
pub(crate) trait Transfer {
    fn expr(&mut self, expr: &Expr, states: States) -> States;

    /// A statement with no block, whose expressions have been followed.
    fn simple(&mut self, stmt: &Stmt, states: States) -> States;
}

#[derive(Default)]
pub(crate) struct Flow {
    /// The states in which control reaches the end of the statements.
    pub at_end: States,
    /// Those at the breaks to each label outside the statements, and at the returns.
    jumps: FxHashMap<Option<Label>, States>,
    /// Those of each simple statement once its expressions are evaluated, and at each loop's start.
    reached: FxHashMap<u64, States>,
}

impl Flow {
    pub(crate) fn new(block: &[Stmt], states: States, rules: &mut impl Transfer) -> Self {
        let mut flow = Self::default();
        flow.at_end = flow.block(block, states, rules);
        flow
    }

    pub(crate) fn at(&self, stmt: &Stmt) -> States {
        self.reached.get(&stmt.id.0).copied().unwrap_or_default()
    }

    /// The states in which control leaves the statements, in any way.
    pub(crate) fn at_exits(&self) -> States {
        self.jumps.values().fold(self.at_end, |all, more| all | more)
    }

    fn block(&mut self, block: &[Stmt], mut states: States, rules: &mut impl Transfer) -> States {
        for stmt in block {
            states = self.stmt(stmt, states, rules);
        }
        states
    }

    fn stmt(&mut self, stmt: &Stmt, mut states: States, rules: &mut impl Transfer) -> States {
        match &stmt.kind {
            StmtKind::If(arms, otherwise) => {
                let mut after = 0;
                for arm in arms {
                    states = rules.expr(&arm.test, states);
                    after |= self.block(&arm.body, states, rules);
                }
                return after | self.block(otherwise, states, rules);
            }
            StmtKind::Block(body) => return self.block(body, states, rules),
            StmtKind::Labelled(label, body) => {
                let at_end = self.block(body, states, rules);
                return at_end | self.jumps.remove(&Some(*label)).unwrap_or_default();
            }
            StmtKind::For(c_for) => states = self.block(&c_for.first, states, rules),
            StmtKind::While(..) | StmtKind::DoWhile(..) => {}
            _ => {
                for expr in stmt.exprs() {
                    states = rules.expr(expr, states);
                }
            }
        }
        *self.reached.entry(stmt.id.0).or_default() |= states;
        let target = match stmt.kind {
            _ if states == 0 => return 0,
            StmtKind::Break(label) => Some(label),
            StmtKind::Return(_) => None,
            _ if stmt.blocks().is_empty() => return rules.simple(stmt, states),
            _ => return self.repeat(stmt, rules),
        };
        *self.jumps.entry(target).or_default() |= states;
        0
    }

    /// A loop starts from all the states that it has had, so an inner one is not worked out anew
    /// for each iteration of the outer.
    fn repeat(&mut self, stmt: &Stmt, rules: &mut impl Transfer) -> States {
        let (before, test, after): (&[Stmt], _, [&[Stmt]; 2]) = match &stmt.kind {
            StmtKind::While(test, body) => (&[], Some(test), [body, &[]]),
            StmtKind::DoWhile(body, test) => (body, Some(test), [&[], &[]]),
            StmtKind::For(c_for) => (&[], Some(&c_for.test), [&c_for.body, &c_for.step]),
            _ => (&[], None, [stmt.blocks()[0], &[]]),
        };
        loop {
            let start = self.at(stmt);
            let at_test = self.block(before, start, rules);
            let tested = test.map_or(at_test, |test| rules.expr(test, at_test));
            let at_step = self.block(after[0], tested, rules);
            let again = start | self.block(after[1], at_step, rules);
            if again == start {
                return if test.is_some_and(|test| test.as_int() == Some(1)) { 0 } else { tested };
            }
            self.reached.insert(stmt.id.0, again);
        }
    }
}
