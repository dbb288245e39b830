//! Takes the breaks out of a program: what follows one goes into an `else`, or waits on a flag.

use super::*;

/// What follows a break stands one block deeper. So after this many in a row, the rest starts
/// afresh in a test of the flag.
const MAX_IN_A_ROW: usize = 16;

pub(super) fn remove_breaks(program: &mut Program, cx: &mut Context<'_>) {
    program.rewrite(|program, stmt, out| {
        let StmtKind::Labelled(label, body) = stmt.kind else { return out.push(stmt) };
        let mut remover = Remover { program, cx, label, is_flag_used: false };
        let body = remover.block(body, false);
        if remover.is_flag_used && label.set_to.is_none() {
            out.push(Stmt::declare(label.flag, Expr::truth(false), stmt.origin));
        }
        out.extend(body);
    });
}

/// Removes the breaks to one label.
struct Remover<'a, 'c> {
    program: &'a Program,
    cx: &'a mut Context<'c>,
    label: Label,
    is_flag_used: bool,
}

impl Remover<'_, '_> {
    fn has_break(&self, stmt: &Stmt) -> bool {
        stmt.nested()
            .any(|inner| matches!(inner.kind, StmtKind::Break(label) if label == self.label))
    }

    /// `is_followed` says that something after the block must know whether it was left.
    fn block(&mut self, block: Block, is_followed: bool) -> Block {
        let mut out = Block::with_capacity(block.len());
        let mut groups = self.groups(block).into_iter().enumerate().peekable();
        while let Some((position, mut group)) = groups.next() {
            let has_more = groups.peek().is_some();
            if has_more {
                self.declare_ahead(&mut group, &mut out);
            }
            let group = self.group(group, is_followed || has_more);
            if position == 0 {
                out.extend(group);
            } else {
                out.push(Stmt::only_if(self.not_left(), group, None));
            }
        }
        out
    }

    /// Cuts a block after every so many statements that have a break. It cannot after an array's
    /// declaration, which a later group would not see.
    fn groups(&mut self, block: Block) -> Vec<Block> {
        let mut groups = Vec::new();
        let mut group = Block::new();
        let (mut breaks, mut can_cut) = (0, true);
        for stmt in block {
            if can_cut && breaks >= MAX_IN_A_ROW {
                groups.push(std::mem::take(&mut group));
                breaks = 0;
            }
            let is_array =
                stmt.declared().is_some_and(|variable| self.program[variable].ty.is_array());
            can_cut &= !is_array || breaks == 0 && groups.is_empty();
            breaks += usize::from(self.has_break(&stmt));
            if breaks > MAX_BLOCK_NESTING as usize {
                self.cx.report.refuse(Refusal::TooLarge, None);
                break;
            }
            group.push(stmt);
        }
        groups.push(group);
        groups
    }

    /// Declares a group's scalars in `out`, where the later groups see them.
    fn declare_ahead(&self, group: &mut Block, out: &mut Block) {
        for stmt in group {
            if let Some(variable) = stmt.declared()
                && !self.program[variable].ty.is_array()
            {
                out.push(StmtKind::Declare(variable, None).at(stmt.origin));
                stmt.undeclare();
            }
        }
    }

    fn group(&mut self, mut out: Block, is_followed: bool) -> Block {
        let Some(position) = out.iter().position(|stmt| self.has_break(stmt)) else { return out };
        let mut rest = out.split_off(position + 1);
        let stmt = &mut out[position];
        let origin = stmt.origin;
        if matches!(stmt.kind, StmtKind::Break(_)) {
            let sets_flag = is_followed && self.label.set_to.is_none();
            let set = Stmt::assign(self.label.flag, Expr::truth(true), origin);
            stmt.kind = if sets_flag { set.kind } else { StmtKind::Nothing };
            Comments::close_gaps(&mut out);
            return out;
        }
        let is_loop = !matches!(stmt.kind, StmtKind::If(..) | StmtKind::Block(_));
        if is_loop || !rest.is_empty() {
            self.cx.report.note(Change::Flag, origin);
        }
        let mut open = stmt.blocks_mut().into_vec();
        open.retain(|branch| branch.iter().all(Stmt::can_complete));
        match &mut open[..] {
            [] if !is_loop => rest.clear(),
            // Only one branch gets to the rest, so that is where the rest belongs.
            [only] if !is_loop => only.append(&mut rest),
            _ => {}
        }
        for inner in stmt.blocks_mut() {
            *inner = self.block(std::mem::take(inner), is_followed || is_loop || !rest.is_empty());
        }
        if is_loop {
            for test in stmt.exprs_mut() {
                *test = self.while_not_left(test.take());
            }
        }
        turn_round_if_empty(stmt, self.cx.target);
        stmt.join_else_if();
        if !rest.is_empty() {
            out.push(Stmt::only_if(self.not_left(), self.group(rest, is_followed), origin));
        }
        out
    }

    fn not_left(&mut self) -> Expr {
        self.is_flag_used = true;
        let flag = self.program.load(self.label.flag);
        if self.label.set_to == Some(false) { flag } else { flag.negated() }
    }

    fn while_not_left(&mut self, test: Expr) -> Expr {
        match test.kind {
            ExprKind::Binary(BinaryOp::And, left, right) => {
                self.while_not_left(*left).binary(BinaryOp::And, *right)
            }
            ExprKind::Int(1) => self.not_left(),
            _ => self.not_left().binary(BinaryOp::And, test),
        }
    }
}

/// Makes `if !a { b }` of `if a {} else { b }`.
fn turn_round_if_empty(stmt: &mut Stmt, target: &dyn Writer) {
    if let StmtKind::If(arms, otherwise) = &mut stmt.kind
        && let Some(last) = arms.last_mut()
        && last.body.is_empty()
        && !otherwise.is_empty()
    {
        last.test = target.negation(last.test.take());
        last.body = std::mem::take(otherwise);
    }
}
