//! Reads back the constructs that the [`Builder`](crate::Builder) has marked with a [`Desugaring`].

#![doc(hidden)]

use crate::{
    BinaryOp, Desugaring, Expr, ExprKind, Function, Local, Program, Stmt, StmtKind, Value,
};

/// The parts of the source's construct that one statement stands for.
#[derive(Debug)]
pub enum Construct<'a> {
    /// `result && right` or `result || right`, left in the temporary `result`.
    ShortCircuit {
        result: Local,
        operator: BinaryOp,
        right: Guard<'a>,
    },
    If {
        arms: Vec<(Guard<'a>, &'a [Stmt])>,
        otherwise: &'a [Stmt],
    },
    While {
        test: Guard<'a>,
        body: &'a [Stmt],
    },
    DoWhile {
        body: &'a [Stmt],
        test: Guard<'a>,
    },
    For {
        first: &'a [Stmt],
        test: Guard<'a>,
        step: &'a [Stmt],
        body: &'a [Stmt],
    },
}

/// A condition, with the statements that run before each evaluation of it.
#[derive(Clone, Copy, Debug)]
pub struct Guard<'a> {
    pub setup: &'a [Stmt],
    pub value: Expr,
    /// The statement that uses the value.
    pub user: &'a Stmt,
}

impl Program {
    /// What a statement of `function` stands for, if it is a branch, a `while`, or marked as one.
    pub fn construct<'a>(&self, function: &Function, stmt: &'a Stmt) -> Option<Construct<'a>> {
        match (&stmt.kind, stmt.desugaring) {
            (StmtKind::If(undecided, right, _), Some(Desugaring::ShortCircuit)) => {
                let (user, setup) = right.split_last()?;
                let StmtKind::Assign(result, Value::Expr(value)) = user.kind else { return None };
                let goes_on_if_true = function[*undecided].as_local() == Some(result);
                let operator = if goes_on_if_true { BinaryOp::And } else { BinaryOp::Or };
                let right = Guard { setup, value, user };
                Some(Construct::ShortCircuit { result, operator, right })
            }
            (StmtKind::If(..), _) => nested_chain(stmt),
            (&StmtKind::While(value, ref body), _) => {
                Some(Construct::While { test: Guard { setup: &[], value, user: stmt }, body })
            }
            (StmtKind::Block(_, block), Some(Desugaring::IfChain)) => flat_chain(block),
            (StmtKind::Block(_, block), Some(Desugaring::While)) => {
                let (test, body) = loop_exit(function, block)?;
                Some(Construct::While { test, body })
            }
            (StmtKind::Block(_, block), Some(Desugaring::DoWhile)) => {
                let (test, _) = loop_exit(function, block)?;
                let is_in_test = |stmt: &Stmt| stmt.id.is_some() && stmt.id == test.user.id;
                let (body, setup) = split_before_last(test.setup, is_in_test);
                Some(Construct::DoWhile { body, test: Guard { setup, ..test } })
            }
            (StmtKind::Block(_, block), Some(Desugaring::For)) => {
                let (repeated, first) = block.split_last()?;
                let Construct::While { test, body } = self.construct(function, repeated)? else {
                    return None;
                };
                let is_in_step = |stmt: &Stmt| stmt.id.is_some_and(|id| self[id].is_step);
                let (body, step) = split_before_last(body, is_in_step);
                Some(Construct::For { first, test, step, body })
            }
            _ => None,
        }
    }
}

/// An `if`, with the arms that end its `else`, and so on.
fn nested_chain(first: &Stmt) -> Option<Construct<'_>> {
    let mut arms = Vec::new();
    let mut user = first;
    let mut setup: &[Stmt] = &[];
    loop {
        let StmtKind::If(value, body, otherwise) = &user.kind else { return None };
        arms.push((Guard { setup, value: *value, user }, &body[..]));
        match otherwise.split_last() {
            Some((next, before)) if next.is(Desugaring::Arm) => (user, setup) = (next, before),
            _ => return Some(Construct::If { arms, otherwise }),
        }
    }
}

fn flat_chain(mut rest: &[Stmt]) -> Option<Construct<'_>> {
    let mut arms = Vec::new();
    while let Some(position) = rest.iter().position(|stmt| stmt.is(Desugaring::Arm)) {
        let user = &rest[position];
        let StmtKind::If(value, body, _) = &user.kind else { return None };
        let (_break, body) = body.split_last()?;
        arms.push((Guard { setup: &rest[..position], value: *value, user }, body));
        rest = &rest[position + 1..];
    }
    Some(Construct::If { arms, otherwise: rest })
}

/// The test that leaves the endless loop in `block`, and the statements that follow the test.
fn loop_exit<'a>(function: &Function, block: &'a [Stmt]) -> Option<(Guard<'a>, &'a [Stmt])> {
    let [Stmt { kind: StmtKind::While(_, iteration), .. }] = block else { return None };
    let position = iteration.iter().position(|stmt| stmt.is(Desugaring::LoopExit))?;
    let user = &iteration[position];
    let StmtKind::If(leaves, ..) = user.kind else { return None };
    let ExprKind::Unary(_, value) = function[leaves].kind else { return None };
    Some((Guard { setup: &iteration[..position], value, user }, &iteration[position + 1..]))
}

/// Splits off the statements at the end of `block` for which `is_last` holds.
fn split_before_last(block: &[Stmt], is_last: impl Fn(&Stmt) -> bool) -> (&[Stmt], &[Stmt]) {
    block.split_at(block.iter().rposition(|stmt| !is_last(stmt)).map_or(0, |place| place + 1))
}

impl Function {
    /// Adds the early reads of `expr`, and returns whether it has no check and no short circuit.
    fn note_early_reads(&self, expr: Expr, reads: &mut Vec<Local>) -> bool {
        let kind = self[expr].kind;
        let is_conditional = matches!(kind, ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..));
        let mut goes_on = true;
        kind.each_local(|&local| reads.push(local));
        kind.each_expr(|&operand| {
            goes_on = goes_on && self.note_early_reads(operand, reads) && !is_conditional;
        });
        goes_on && !self.is_checked(expr) && !matches!(kind, ExprKind::Length(_))
    }

    /// The locals that a statement reads, in order, up to its first check or short circuit. A
    /// temporary among them can have its value put in its place, if the later ones have too.
    pub fn early_reads(&self, stmt: &Stmt) -> Vec<Local> {
        let mut reads = Vec::new();
        let mut goes_on = true;
        stmt.each_local(|&local| reads.push(local));
        stmt.each_expr(|&expr| goes_on = goes_on && self.note_early_reads(expr, &mut reads));
        reads
    }
}
