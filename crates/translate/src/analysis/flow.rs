//! Follows a few states, each a bit, along every path through a function.

use rustc_hash::FxHashMap;

use crate::tree::{Expr, Label, Stmt, StmtKind};

/// How code changes a set of states. More states before must never give fewer after.
pub(crate) trait Transfer {
    fn expr(&mut self, expr: &Expr, states: u8) -> u8;

    /// A statement with no block, whose expressions have been followed.
    fn simple(&mut self, stmt: &Stmt, states: u8) -> u8;
}

/// Notes in each statement the states after its first expressions, and gives those in which control
/// leaves the block, by its end or by a jump.
pub(crate) fn follow(block: &mut [Stmt], states: u8, transfer: &mut impl Transfer) -> u8 {
    let mut flow = Flow { transfer, jumps: FxHashMap::default() };
    let at_end = flow.block(block, states);
    flow.jumps.into_values().fold(at_end, |all, more| all | more)
}

struct Flow<'a, T> {
    transfer: &'a mut T,
    /// The states at the breaks to each label, and at the returns.
    jumps: FxHashMap<Option<Label>, u8>,
}

impl<T: Transfer> Flow<'_, T> {
    fn block(&mut self, block: &mut [Stmt], states: u8) -> u8 {
        block.iter_mut().fold(states, |states, stmt| self.stmt(stmt, states))
    }

    fn stmt(&mut self, stmt: &mut Stmt, mut states: u8) -> u8 {
        match &mut stmt.kind {
            StmtKind::If(arms, otherwise) => {
                let mut after = 0;
                for arm in arms {
                    states = self.transfer.expr(&arm.test, states);
                    after |= self.block(&mut arm.body, states);
                }
                return after | self.block(otherwise, states);
            }
            StmtKind::While(test, body) => {
                return self.repeat(states, &mut [], Some(test), [body, &mut []]);
            }
            StmtKind::DoWhile(body, test) => {
                return self.repeat(states, body, Some(test), [&mut [], &mut []]);
            }
            StmtKind::For(first, test, step, body) => {
                states = self.block(first, states);
                return self.repeat(states, &mut [], Some(test), [body, step]);
            }
            StmtKind::Block(body) => return self.block(body, states),
            StmtKind::Labelled(label, body) => {
                return self.block(body, states)
                    | self.jumps.remove(&Some(*label)).unwrap_or_default();
            }
            _ => {}
        }
        states =
            stmt.exprs().into_iter().fold(states, |states, expr| self.transfer.expr(expr, states));
        stmt.states = states;
        let target = match &mut stmt.kind {
            StmtKind::Counted(counted) => {
                return self.repeat(states, &mut [], None, [&mut counted.body, &mut []]);
            }
            StmtKind::Break(label) => Some(*label),
            StmtKind::Return(_) => None,
            _ if states == 0 => return 0,
            _ => return self.transfer.simple(stmt, states),
        };
        *self.jumps.entry(target).or_default() |= states;
        0
    }

    /// A loop, with its statements before its test and after it.
    fn repeat(
        &mut self,
        mut states: u8,
        before: &mut [Stmt],
        test: Option<&Expr>,
        mut after: [&mut [Stmt]; 2],
    ) -> u8 {
        loop {
            let at_test = self.block(before, states);
            let tested = test.map_or(at_test, |test| self.transfer.expr(test, at_test));
            let again = after.iter_mut().fold(tested, |states, block| self.block(block, states));
            if again | states == states {
                return if test.is_some_and(|test| test.as_int() == Some(1)) { 0 } else { tested };
            }
            states |= again;
        }
    }
}
