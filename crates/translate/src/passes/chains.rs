//! Long chains of `else if`.

use super::*;

/// A chain has at most so many parts inside one another.
pub(super) const MAX_NESTED: usize = 24;

/// For a target where each part would stand one block deeper than the one before.
pub(super) fn shorten_chains(program: &mut Program, cx: &mut Context<'_>) {
    program.rewrite(|program, stmt, out| match stmt.kind {
        StmtKind::If(arms, otherwise) if arms.len() > MAX_NESTED => {
            cx.report.note(Change::LongChain, stmt.origin);
            let parts = arms.into_iter().map(|arm| (Block::new(), vec![arm]));
            link(program, parts.collect(), otherwise, out);
        }
        _ => out.push(stmt),
    });
}

/// Adds a chain, given as parts that each have some statements and then some arms.
///
/// Each part goes in the `else` of the one before. In a long chain that would be too deep, so the
/// `else` of every so many sets a flag, and the next ones follow in a test of the flag:
///
/// ```text
/// let undecided = false
/// if a { … } else if b { … } else { undecided = true }
/// if undecided { undecided = false; if c { … } else if d { … } else { undecided = true } }
/// if undecided { if e { … } else { … } }
/// ```
pub(super) fn link(
    program: &mut Program,
    mut parts: Vec<(Block, Vec<Arm>)>,
    otherwise: Block,
    out: &mut Block,
) {
    if parts.len() <= MAX_NESTED {
        return out.extend(nested(parts, otherwise));
    }
    let undecided = program.invent(text!("undecided", "pendente"), Scalar::Bool);
    let set = |value| Stmt::assign(undecided, Expr::truth(value), None);
    let last = parts.split_off((parts.len() - 1) / MAX_NESTED * MAX_NESTED);
    let mut rest = parts.into_iter().peekable();
    out.push(Stmt::declare(undecided, Expr::truth(false), None));
    out.extend(nested(rest.by_ref().take(MAX_NESTED).collect(), vec![set(true)]));
    while rest.peek().is_some() {
        let mut body = vec![set(false)];
        body.extend(nested(rest.by_ref().take(MAX_NESTED).collect(), vec![set(true)]));
        out.push(Stmt::only_if(program.load(undecided), body, None));
    }
    out.push(Stmt::only_if(program.load(undecided), nested(last, otherwise), None));
}

fn nested(parts: Vec<(Block, Vec<Arm>)>, mut otherwise: Block) -> Block {
    for (mut block, arms) in parts.into_iter().rev() {
        let origin = arms[0].origin;
        let mut chain = StmtKind::If(arms, otherwise).at(origin);
        chain.join_else_if();
        block.push(chain);
        otherwise = block;
    }
    otherwise
}

/// Makes a statement of each arm of a long chain, so that an [`Outline`] can leave it out. Gives
/// the labels for [`close_chains`], which undoes this.
///
/// ```text
/// block ^done { if a { …; break ^done }  if b { …; break ^done }  … }
/// ```
pub(super) fn open_long_chains(program: &mut Program) -> FxHashSet<Label> {
    let mut labels = FxHashSet::default();
    program.edit_stmts(|program, stmt| {
        if let StmtKind::If(arms, otherwise) = &mut stmt.kind
            && arms.len() > MAX_NESTED
        {
            let (label, mut body) = (program.new_label(), Block::new());
            for mut arm in arms.drain(..) {
                arm.body.push(StmtKind::Break(label).at(None));
                body.push(StmtKind::If(vec![arm], Block::new()).at(None));
            }
            body.push(StmtKind::Block(std::mem::take(otherwise)).at(None));
            stmt.kind = StmtKind::Labelled(label, body);
            labels.insert(label);
        }
    });
    labels
}

pub(super) fn close_chains(program: &mut Program, labels: &FxHashSet<Label>) {
    program.edit_stmts(|_, stmt| {
        if let StmtKind::Labelled(label, body) = &mut stmt.kind
            && labels.contains(label)
        {
            let (mut arms, mut otherwise) = (Vec::new(), Block::new());
            for part in body {
                match &mut part.kind {
                    StmtKind::If(arm, _) => arms.append(arm),
                    _ => otherwise.append(part.blocks_mut()[0]),
                }
            }
            for arm in &mut arms {
                arm.body.pop();
            }
            stmt.kind = StmtKind::If(arms, otherwise);
        }
    });
}
