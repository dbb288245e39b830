//! Where blocks and declarations stand.

use polyc_diagnostics::Span;
use polyc_mir::Local;
use rustc_hash::FxHashMap;

use super::Adapter;
use crate::Feature;
use crate::report::Change;
use crate::tree::{self, Block, Expr, ExprKind, Form, Stmt, StmtKind};

impl Adapter<'_, '_> {
    /// Opens the blocks that the target cannot have, and those that the source did not.
    pub(super) fn splice_blocks(&mut self) {
        let has_blocks = self.has(Feature::Blocks);
        self.rewrite(|_, mut stmt, out| match &mut stmt.kind {
            StmtKind::Block(body) if !has_blocks || stmt.span == Span::default() => {
                out.append(body)
            }
            _ => out.push(stmt),
        });
    }

    pub(super) fn place_declarations(&mut self) {
        self.edit_blocks(Self::reuse_variables);
        if !self.has(Feature::LateDeclarations) {
            self.edit_blocks(Self::declare_first);
        }
    }

    /// Where a block declares a name again and is done with the first, one variable serves for both.
    fn reuse_variables(&mut self, block: &mut Block) {
        let mut last_uses = FxHashMap::default();
        for (place, stmt) in block.iter().enumerate() {
            tree::each_mention(std::slice::from_ref(stmt), &mut |variable| {
                _ = last_uses.insert(variable, place)
            });
        }
        // By name and type: the variable, and the place of its last use.
        let mut declared: FxHashMap<_, (Local, usize)> = FxHashMap::default();
        let mut reused: FxHashMap<Local, Local> = FxHashMap::default();
        for (place, mut stmt) in std::mem::take(block).into_iter().enumerate() {
            let mut is_again = false;
            if let Some(new) = stmt.declared().filter(|&new| !self.program[new].ty.is_array()) {
                let (key, last_use) =
                    ((self.program[new].name.clone(), self.program[new].ty), last_uses[&new]);
                let earlier = declared
                    .get(&key)
                    .filter(|&&(_, last)| last <= place)
                    .map(|&(earlier, _)| earlier);
                declared.insert(key, (earlier.unwrap_or(new), last_use));
                reused.extend(earlier.map(|earlier| (new, earlier)));
                is_again = earlier.is_some();
            }
            if !reused.is_empty() {
                stmt.rename(&mut |variable| reused.get(&variable).copied().unwrap_or(variable));
            }
            block.extend(if is_again { self.program.as_assignment(stmt) } else { Some(stmt) });
        }
    }

    fn declare_first(&mut self, block: &mut Block) {
        let Some(first) =
            block.iter().position(|stmt| stmt.declared().is_none() && !stmt.is_note())
        else {
            return;
        };
        // The comments above the first statement stay with it.
        let first = first
            - block[..first]
                .iter()
                .rev()
                .take_while(|stmt| stmt.is_note() && !stmt.is_aside())
                .count();
        let (mut statements, mut rest) = (Block::new(), block.split_off(first).into_iter());
        while let Some(stmt) = rest.next() {
            let Some(variable) = stmt.declared() else {
                statements.push(stmt);
                continue;
            };
            self.note(Change::DeclaredFirst, stmt.span);
            let is_array = self.program[variable].ty.is_array();
            let is_fixed = |value: &Expr| {
                value.is_constant()
                    || matches!(value.kind, ExprKind::Filled)
                        && value.operands.iter().all(Expr::is_constant)
            };
            let has_comment = statements
                .last()
                .is_some_and(|last| last.is_note() && !last.is_blank() && !last.is_aside());
            if stmt.exprs().into_iter().all(is_fixed)
                && (is_array || !has_comment || stmt.form == Form::Defaulted)
            {
                block.push(stmt);
                block.extend(
                    rest.as_slice()
                        .first()
                        .is_some_and(Stmt::is_aside)
                        .then(|| rest.next())
                        .flatten(),
                );
            } else if is_array {
                let mut inner: Block = [stmt].into_iter().chain(rest.by_ref()).collect();
                self.declare_first(&mut inner);
                statements.push(StmtKind::Block(inner).at(Span::default()));
            } else {
                block.push(StmtKind::Declare(variable, None).at(stmt.span));
                statements.extend(self.program.as_assignment(stmt));
            }
        }
        block.extend(statements);
    }
}
