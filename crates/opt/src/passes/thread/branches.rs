//! Moves the test of a flag back to the places that set it, where its outcome is known.
//!
//! ```text
//! if a { ok = b } else { ok = false }  =>  if a { ok = b; if ok { X } } else { ok = false }
//! if ok { X }
//! ```

use polyc_mir::{Block, Expr, ExprKind, Function, Stmt, StmtKind, UnaryOp, Value, walk};

use super::FlagTest;
use crate::copy::Copier;
use crate::edit::{Edit, break_to, labelled};

/// The largest statement that is threaded, and the largest that is moved into it.
const MAX_SIZE: usize = 400;
/// The largest arm that is copied to two places, or to any number if it is a jump.
const MAX_COPIED_SIZE: usize = 6;
/// A condition takes in no more temporaries once it has this size.
const MAX_CONDITION_SIZE: usize = 48;
/// How many statements back the flag's value is looked for.
const MAX_LOOKBACK: usize = 8;

/// Computes in the condition of `branch` the locals just before it that nothing else uses. Its
/// `&&` and `||` then become jumps, and `Ranges` learns from its comparisons.
pub(super) fn absorb_temporaries(
    function: &mut Function,
    branch: &Stmt,
    before: &mut Block,
    mentions: &[usize],
) -> bool {
    let StmtKind::If(condition, ..) = branch.kind else { return false };
    let length = before.len();
    while let Some(&Stmt { kind: StmtKind::Let(local, Value::Expr(value)), .. }) = before.last()
        && mentions.get(local.index()) == Some(&2)
        && !function[local].ty.is_managed()
        && (function.is_speculable(value) || function.early_reads(branch).contains(&local))
    {
        let mut size = 0;
        let mut read = None;
        function.each_node(value, &mut |_| size += 1);
        function.each_node(condition, &mut |node| {
            size += 1;
            if function[node].as_local() == Some(local) {
                read = Some(node);
            }
        });
        let Some(read) = read else { break };
        if size > MAX_CONDITION_SIZE {
            break;
        }
        function[read] = function[value];
        before.pop();
    }
    before.len() < length
}

/// Moves `branch` into the last statement of `before`, and returns whether it did.
pub(super) fn thread(function: &mut Function, branch: &mut Stmt, before: &mut Block) -> bool {
    let StmtKind::If(condition, ..) = branch.kind else { return false };
    let (Some(test), Some(last)) = (FlagTest::of(function, condition), before.last()) else {
        return false;
    };
    let is_small = |stmt: &Stmt| function.size(std::slice::from_ref(stmt)) <= MAX_SIZE;
    if last.blocks().next().is_none()
        || !test.is_set_in(last)
        || !is_small(last)
        || !is_small(branch)
    {
        return false;
    }
    // A temporary is freed right after the last statement that uses it, which must not grow.
    let mut frees_memory = false;
    walk(std::slice::from_ref(last), &mut |stmt| {
        function.each_mention(stmt, |local| {
            frees_memory |= function[local].name.is_none() && function[local].ty.is_managed();
        });
    });
    match last.kind {
        _ if frees_memory => false,
        StmtKind::If(..) => into_arms(function, test, branch, before),
        StmtKind::Block(..) => past_breaks(function, test, branch, before),
        _ => false,
    }
}

/// The end of an arm, from which control goes on to the test.
struct Exit<'a> {
    block: &'a mut Block,
    outcome: Option<bool>,
}

fn into_arms(function: &mut Function, test: FlagTest, branch: &Stmt, before: &mut Block) -> bool {
    let StmtKind::If(_, then, otherwise) = &branch.kind else { return false };
    let mut exits = Vec::new();
    if !find_exits(function, test, before, None, &mut exits) {
        return false;
    }
    let fits = |arm: &Block, outcome: bool| {
        let places = exits.iter().filter(|exit| exit.outcome != Some(!outcome)).count();
        let is_jump = arm.iter().all(Stmt::is_jump);
        places <= 1 || (places == 2 || is_jump) && function.size(arm) <= MAX_COPIED_SIZE
    };
    // The test gains where its outcome is known, or where it can take in the flag's value.
    let gains = |exit: &Exit<'_>| {
        exit.outcome.is_some()
            || exit.block.last().is_some_and(|it| test.value_set_by(it).is_some())
    };
    if !exits.iter().any(gains) || !fits(then, true) || !fits(otherwise, false) {
        return false;
    }
    for Exit { block, outcome } in exits {
        let moved = match outcome {
            Some(true) => Stmt::new(StmtKind::Block(None, then.clone()), branch.span),
            Some(false) => Stmt::new(StmtKind::Block(None, otherwise.clone()), branch.span),
            None => branch.clone(),
        };
        block.extend(Copier::default().block(function, &[moved]));
    }
    true
}

/// Adds the ends of `block` to `exits`. `flag` is the flag's value at its start, if that is known.
/// Returns false if memory is freed at one of them, so that nothing may be added there.
fn find_exits<'a>(
    function: &Function,
    test: FlagTest,
    block: &'a mut Block,
    flag: Option<u64>,
    exits: &mut Vec<Exit<'a>>,
) -> bool {
    let ends_in_branch = block
        .last()
        .is_some_and(|last| matches!(last.kind, StmtKind::If(..)) && test.is_set_in(last));
    let straight = &block[..block.len() - usize::from(ends_in_branch)];
    let flag = match straight.iter().rev().take(MAX_LOOKBACK).find(|stmt| test.is_set_in(stmt)) {
        Some(stmt) => test.value_set_by(stmt).and_then(|value| function[value].as_word()),
        None if straight.len() <= MAX_LOOKBACK => flag,
        None => None,
    };
    if !ends_in_branch {
        if function.can_complete(block) {
            let outcome = flag.and_then(|word| test.outcome(function, word));
            exits.push(Exit { block, outcome });
        }
        return true;
    }
    let just_assigned = straight.last().and_then(|stmt| test.value_set_by(stmt));
    let Some(Stmt { kind: StmtKind::If(condition, then, otherwise), .. }) = block.last_mut() else {
        return false;
    };
    [(true, then), (false, otherwise)].into_iter().all(|(truth, arm)| {
        let flag = flag.or(flag_given(function, test, just_assigned, *condition, truth));
        !function.holds_memory(arm) && find_exits(function, test, arm, flag, exits)
    })
}

/// The flag's value, if `condition` has this `truth` and reads the flag, or the local that was
/// just assigned to it.
fn flag_given(
    function: &Function,
    test: FlagTest,
    just_assigned: Option<Expr>,
    condition: Expr,
    truth: bool,
) -> Option<u64> {
    match function[condition].kind {
        ExprKind::Unary(UnaryOp::Not, operand) => {
            flag_given(function, test, just_assigned, operand, !truth)
        }
        ExprKind::Local(local) => {
            let source = just_assigned.and_then(|value| function[value].as_local());
            (local == test.flag || source == Some(local)).then_some(truth.into())
        }
        _ => None,
    }
}

/// Threads a labelled block whose `break`s all lead to one arm, as those of an inlined search do:
///
/// ```text
///                                       block ^done {
/// block ^l {                                block ^l {
///     … ok = false; break ^l …                  … ok = false; break ^l …
///     ok = true                     =>          ok = true
/// }                                             if ok { X; break ^done }
/// if ok { X } else { Y }                    }
///                                           Y
///                                       }
/// ```
fn past_breaks(
    function: &mut Function,
    test: FlagTest,
    branch: &mut Stmt,
    before: &mut Block,
) -> bool {
    let span = branch.span;
    let StmtKind::If(condition, then, otherwise) = &mut branch.kind else { return false };
    let Some(last) = before.last_mut() else { return false };
    let Some(outcome) = outcome_at_breaks(function, test, last) else { return false };
    let StmtKind::Block(_, body) = &mut last.kind else { return false };
    if function.holds_memory(body) {
        return false;
    }
    if outcome {
        *condition = function.not(*condition);
        std::mem::swap(then, otherwise);
    }
    let mut after_breaks = std::mem::take(otherwise);
    if after_breaks.is_empty() {
        body.push(branch.clone());
        return true;
    }
    let done = function.add_label();
    then.push(break_to(done, span));
    body.push(branch.clone());
    after_breaks.splice(..0, before.pop());
    before.push(labelled(done, after_breaks, span));
    true
}

/// The test's outcome after every `break` from a labelled block, if that is known and the same.
fn outcome_at_breaks(function: &Function, test: FlagTest, labelled: &Stmt) -> Option<bool> {
    let StmtKind::Block(Some(label), _) = labelled.kind else { return None };
    let mut outcomes = Vec::new();
    walk(std::slice::from_ref(labelled), &mut |stmt| {
        for block in stmt.blocks() {
            let mut previous = None;
            for stmt in block {
                if matches!(stmt.kind, StmtKind::Break(target) if target == label) {
                    outcomes.push(previous.and_then(|stmt| test.outcome_after(function, stmt)));
                }
                previous = Some(stmt);
            }
        }
    });
    outcomes.dedup();
    if let [outcome] = outcomes[..] { outcome } else { None }
}
