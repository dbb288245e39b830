//! Takes the breaks out of a tree: what follows one goes into an `else`, or waits on a flag.

use polyc_mir::BinaryOp;

use super::Adapter;
use crate::report::Change;
use crate::tree::{Block, Expr, Label, Stmt, StmtKind, any_stmt};

impl Adapter<'_, '_> {
    pub(super) fn remove_breaks(&mut self) {
        self.rewrite(|this, stmt, out| {
            let StmtKind::Labelled(label, body) = stmt.kind else { return out.push(stmt) };
            let flag = this.program.load(label.flag);
            let mut exit = Exit { adapter: this, label, flag, is_flag_used: false };
            let body = exit.block(body, false);
            if exit.is_flag_used && label.set_to.is_none() {
                out.push(StmtKind::Declare(label.flag, Some(Expr::truth(false))).at(stmt.span));
            }
            out.extend(body);
        });
    }
}

/// Removes the breaks to one label.
struct Exit<'e, 'a, 'r> {
    adapter: &'e mut Adapter<'a, 'r>,
    label: Label,
    flag: Expr,
    is_flag_used: bool,
}

impl Exit<'_, '_, '_> {
    /// `is_followed` says that something after the block must know whether it was left.
    fn block(&mut self, block: Block, is_followed: bool) -> Block {
        let (mut out, mut rest) = (Block::new(), block.into_iter());
        while let Some(mut stmt) = rest.next() {
            let is_break = &mut |inner: &Stmt| matches!(inner.kind, StmtKind::Break(label) if label == self.label);
            if !any_stmt(std::slice::from_ref(&stmt), is_break) {
                out.push(stmt);
                continue;
            }
            let (span, mut rest) = (stmt.span, rest.collect::<Block>());
            if matches!(stmt.kind, StmtKind::Break(_)) {
                if is_followed && self.label.set_to.is_none() {
                    out.push(StmtKind::Assign(self.flag.clone(), Expr::truth(true)).at(span));
                }
                out.extend(rest.into_iter().take_while(Stmt::is_aside));
                break;
            }
            let has_rest = rest.iter().any(|stmt| !stmt.is_note());
            let is_loop = !matches!(stmt.kind, StmtKind::If(..) | StmtKind::Block(_));
            if is_loop || has_rest {
                self.adapter.note(Change::Flag, span);
            }
            let mut open = stmt.blocks_mut();
            open.retain(|branch| branch.iter().all(Stmt::can_complete));
            if !is_loop && has_rest && open.len() <= 1 {
                // Only one branch gets to the rest, so that is where the rest belongs.
                let moved = std::mem::take(&mut rest).into_iter().skip_while(Stmt::is_blank);
                open.pop()
                    .into_iter()
                    .zip([moved])
                    .for_each(|(branch, moved)| branch.extend(moved));
            }
            let has_rest = has_rest && !rest.is_empty();
            for inner in stmt.blocks_mut() {
                *inner = self.block(std::mem::take(inner), is_followed || is_loop || has_rest);
            }
            if is_loop {
                stmt.exprs_mut()
                    .into_iter()
                    .for_each(|test| *test = self.while_not_left(test.take()));
            }
            stmt.tidy_branches();
            out.push(stmt);
            match has_rest {
                true => out.push(Stmt::when(
                    self.not_left(),
                    self.block(rest, is_followed),
                    Block::new(),
                    span,
                )),
                false => out.extend(rest),
            }
            break;
        }
        out
    }

    fn not_left(&mut self) -> Expr {
        self.is_flag_used = true;
        if self.label.set_to == Some(false) {
            self.flag.clone()
        } else {
            self.flag.clone().negated()
        }
    }

    fn while_not_left(&mut self, mut test: Expr) -> Expr {
        if test.as_binary(BinaryOp::And).is_some() {
            let [left, right] = test.take_operands();
            return self.while_not_left(left).binary(BinaryOp::And, right);
        }
        if test.as_int() == Some(1) {
            self.not_left()
        } else {
            self.not_left().binary(BinaryOp::And, test)
        }
    }
}
