//! Where blocks and declarations stand.

use super::*;

/// Opens the blocks that the target cannot have, and those that the source did not have.
pub(super) fn open_blocks(program: &mut Program, cx: &mut Context<'_>) {
    program.rewrite(|_, mut stmt, out| match &mut stmt.kind {
        StmtKind::Block(body) if stmt.origin.is_none() || !cx.has(Feature::Blocks) => {
            cx.report.note(Change::NoBlocks, stmt.origin);
            Comments::drop_header(body);
            out.append(body);
        }
        _ => out.push(stmt),
    });
}

/// Where a block declares a name again and is done with the first, one variable serves for both.
pub(super) fn reuse_variables(program: &mut Program, _: &mut Context<'_>) {
    program.edit_blocks(|program, block| {
        let mut names = FxHashSet::default();
        if block.iter().filter_map(Stmt::declared).all(|own| names.insert(&program[own].name)) {
            return;
        }
        let mentions = mentions(block);
        // By name and type: the variable, and the position of its last use.
        let mut declared: FxHashMap<(&str, Type), (Local, usize)> = FxHashMap::default();
        let mut reused: FxHashMap<Local, Local> = FxHashMap::default();
        for (position, stmt) in block.iter_mut().enumerate() {
            if let Some(new) = stmt.declared()
                && !program[new].ty.is_array()
            {
                let last_use = mentions[&new].last().copied().unwrap_or(position);
                let Variable { name, ty, .. } = &program[new];
                let slot = declared.entry((name, *ty)).or_insert((new, usize::MAX));
                if slot.1 <= position {
                    reused.insert(new, slot.0);
                    stmt.undeclare();
                    slot.1 = last_use;
                } else {
                    *slot = (new, last_use);
                }
            }
            if !reused.is_empty() {
                stmt.rename(|variable| reused.get(&variable).copied().unwrap_or(variable));
            }
        }
    });
}

/// Moves each declaration to the top of its block. An array whose length or elements are computed
/// cannot move, and starts a block that ends after its last use.
pub(super) fn declare_first(program: &mut Program, cx: &mut Context<'_>) {
    program.edit_blocks(|program, block| {
        let first = block.iter().take_while(|stmt| stmt.declared().is_some()).count();
        if block[first..].iter().all(|stmt| stmt.declared().is_none()) {
            return;
        }
        let mentions = mentions(block);
        // The statements of the block and of those opened in it, each with the position of its end.
        let mut open: Vec<(Block, usize)> = vec![(Block::new(), usize::MAX)];
        for (position, mut stmt) in (first..).zip(block.split_off(first)) {
            if let Some(variable) = stmt.declared() {
                cx.report.note(Change::DeclaredFirst, stmt.origin);
                let is_array = program[variable].ty.is_array();
                // A comment above a declaration is about what follows too.
                let can_leave =
                    is_array || stmt.style == Style::Defaulted || stmt.comments.is_blank();
                if can_leave && stmt.exprs().into_iter().all(is_fixed) {
                    stmt.comments.before.retain(|(note, _)| !matches!(note, Note::Blank));
                    block.push(stmt);
                    continue;
                } else if is_array {
                    let last_use = mentions[&variable].last().copied().unwrap_or(position);
                    open_block_for(&mut open, last_use);
                } else {
                    block.push(StmtKind::Declare(variable, None).at(stmt.origin));
                    stmt.undeclare();
                }
            }
            if open.len() > MAX_BLOCK_NESTING as usize {
                return cx.report.refuse(Refusal::TooLarge, None);
            }
            while let Some((mut inner, end)) = open.pop() {
                inner.push(stmt);
                if end > position {
                    open.push((inner, end));
                    break;
                }
                stmt = StmtKind::Block(inner).at(None);
            }
        }
        block.append(&mut open[0].0);
    });
}

/// Arrays that are declared one after another share a block.
fn open_block_for(open: &mut Vec<(Block, usize)>, last_use: usize) {
    match &mut open[..] {
        [_, .., (inner, end)] if inner.last().is_some_and(|last| last.declared().is_some()) => {
            *end = last_use.max(*end);
        }
        _ => open.push((Block::new(), last_use)),
    }
}

fn is_fixed(value: &Expr) -> bool {
    value.parts().all(|part| part.is_constant() || matches!(part.kind, ExprKind::Filled { .. }))
}
