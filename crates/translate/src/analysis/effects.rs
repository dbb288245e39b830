//! What code reads and changes, and so which two pieces of it can change places.

use polyc_mir::{FuncId, Local};
use rustc_hash::FxHashSet;

use super::Calls;
use crate::tree::{Expr, ExprKind, Program, Stmt, StmtKind, each_stmt};

#[derive(Clone, Debug, Default)]
pub(crate) struct Effects {
    pub reads: FxHashSet<Local>,
    /// The variables that are stored in as a whole.
    pub writes: FxHashSet<Local>,
    pub reads_elements: bool,
    pub outward: Outward,
}

/// What a function's caller can notice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outward {
    pub writes_elements: bool,
    pub prints: bool,
    pub takes_input: bool,
}

impl Outward {
    fn add(&mut self, other: Self) {
        self.writes_elements |= other.writes_elements;
        self.prints |= other.prints;
        self.takes_input |= other.takes_input;
    }
}

impl Effects {
    /// Whether these change anything that `other` reads.
    pub(crate) fn disturbs(&self, other: &Self) -> bool {
        !self.writes.is_disjoint(&other.reads)
            || self.outward.writes_elements && other.reads_elements
    }

    /// Whether a run that does not fail can tell which of the two came first.
    pub(crate) fn conflicts(&self, other: &Self) -> bool {
        let (own, others) = (self.outward, other.outward);
        self.disturbs(other)
            || other.disturbs(self)
            || own.writes_elements && others.writes_elements
            || (own.prints || own.takes_input) && (others.prints || others.takes_input)
    }
}

/// What a call of each function does.
#[derive(Default)]
pub(crate) struct Summaries(Vec<Outward>);

impl Summaries {
    pub(crate) fn new(program: &Program) -> Self {
        let mut summaries = Self(vec![Outward::default(); program.functions.len()]);
        let order = Calls::new(program).bottom_up(&program.order);
        loop {
            let before = summaries.0.clone();
            for &id in &order {
                let mut outward = summaries.of_block(&program[id].body).outward;
                outward.writes_elements &=
                    program[id].params.iter().any(|&param| program[param].ty.is_array());
                summaries.0[id.index()] = outward;
            }
            if summaries.0 == before {
                return summaries;
            }
        }
    }

    /// A helper that has just been added may print.
    pub(crate) fn of_call(&self, callee: FuncId) -> Outward {
        self.0
            .get(callee.index())
            .copied()
            .unwrap_or(Outward { prints: true, ..Outward::default() })
    }

    pub(crate) fn of(&self, expr: &Expr) -> Effects {
        let mut effects = Effects::default();
        self.add_expr(expr, &mut effects);
        effects
    }

    pub(crate) fn of_block(&self, block: &[Stmt]) -> Effects {
        let mut effects = Effects::default();
        self.add_block(block, &mut effects);
        effects
    }

    pub(crate) fn add_block(&self, block: &[Stmt], effects: &mut Effects) {
        each_stmt(block, &mut |stmt| {
            effects.writes.extend(stmt.assigned());
            stmt.exprs().into_iter().for_each(|expr| self.add_expr(expr, effects));
            let outward = &mut effects.outward;
            outward.prints |= matches!(stmt.kind, StmtKind::Print(_));
            outward.takes_input |= matches!(stmt.kind, StmtKind::Read(_) | StmtKind::SkipWord);
            if let StmtKind::Assign(place, _) | StmtKind::Read(place) = &stmt.kind {
                outward.writes_elements |= place.ty.is_array() || place.as_variable().is_none();
            }
        });
    }

    pub(crate) fn add_expr(&self, expr: &Expr, effects: &mut Effects) {
        match &expr.kind {
            ExprKind::Variable(_) if expr.ty.is_array() => effects.reads_elements = true,
            &ExprKind::Variable(variable) => _ = effects.reads.insert(variable),
            &ExprKind::Call(callee) => effects.outward.add(self.of_call(callee)),
            ExprKind::After(block) => self.add_block(block, effects),
            _ => {}
        }
        expr.operands.iter().for_each(|operand| self.add_expr(operand, effects));
    }
}

impl Expr {
    /// Whether it has no call and no statement in it, and so surely changes nothing.
    pub(crate) fn calls_nothing(&self) -> bool {
        !self.any(&mut |part| matches!(part.kind, ExprKind::Call(_) | ExprKind::After(_)))
    }
}
