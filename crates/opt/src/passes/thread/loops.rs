//! Leaves a loop at the place where its flag is set. The loop then tests one thing less, and is
//! often a counted one. The rest of that last iteration runs in a copy outside the loop.
//!
//! ```text
//!                                      block ^done {
//!                                          if found { break ^done }
//!                                          block ^exit {
//! while i < n && not(found) {                  while i < n {
//!     if a[i] == x { found = true }  =>            if a[i] == x { found = true; break ^exit }
//!     i = i + 1                                    i = i + 1
//! }                                            }
//!                                              break ^done
//!                                          }
//!                                          i = i + 1
//!                                      }
//! ```

use polyc_mir::{
    BinaryOp, Block, Expr, ExprKind, Function, Label, Local, Scalar, Stmt, StmtKind, Value, walk,
};

use super::FlagTest;
use crate::Context;
use crate::copy::Copier;
use crate::edit::{Edit, assignment, break_to, labelled, when};
use crate::effects::Effects;

const MAX_BODY_SIZE: usize = 600;
/// The most statements and operations that are copied for one exit.
const MAX_TAIL_SIZE: usize = 100;
const MAX_EXITS: usize = 4;

/// Turns `block ^l { while true { if c { break ^l }; … } }` into `while not(c) { … }`. A loop with
/// a call in its condition has the first form until that call is inlined.
pub(super) fn restore_condition(function: &mut Function, stmt: &mut Stmt) -> bool {
    let StmtKind::Block(Some(label), block) = &mut stmt.kind else { return false };
    let Some(Stmt { kind: StmtKind::While(condition, body), span, .. }) = block.last_mut() else {
        return false;
    };
    let Some(Stmt { kind: StmtKind::If(leaves, then, otherwise), .. }) = body.first() else {
        return false;
    };
    let only_breaks = matches!(then[..], [Stmt { kind: StmtKind::Break(to), .. }] if to == *label);
    if !only_breaks || !otherwise.is_empty() || function[*condition].as_int() != Some(1) {
        return false;
    }
    *condition = function.not(*leaves);
    *span = body.remove(0).span;
    true
}

/// Takes one flag out of the condition of the `while` in `stmt`, and returns whether it did.
pub(super) fn leave_at_flag(
    function: &mut Function,
    stmt: &mut Stmt,
    context: &Context<'_>,
) -> bool {
    let StmtKind::While(condition, body) = &stmt.kind else { return false };
    let span = stmt.span;
    let tests = conjuncts(function, *condition);
    for (position, &condition) in tests.iter().enumerate() {
        let Some(test) = FlagTest::of(function, condition) else { continue };
        if !is_flag_of(function, test, body) || function.size(body) > MAX_BODY_SIZE {
            continue;
        }
        let mut cutter = Cutter::new(function, test, context);
        let Some(body) = cutter.block(body, &[]) else { continue };
        let Cutter { mut setup, exits, .. } = cutter;

        // The tests before the flag's are still made when it ends the loop, since they may fail.
        let make_earlier_tests = |function: &mut Function| {
            let earlier = conjunction(function, &tests[..position]);
            Stmt::new(StmtKind::Discard(Value::Expr(earlier)), span)
        };
        let done = function.add_label();
        let others = conjunction(function, &[&tests[..position], &tests[position + 1..]].concat());
        let mut code = vec![Stmt::new(StmtKind::While(others, body), span)];
        for (exit, tail) in exits {
            code.push(break_to(done, span));
            code = vec![labelled(exit, code, span)];
            code.extend(tail);
            code.push(make_earlier_tests(function));
        }
        let never_starts = function.not(condition);
        let skip = vec![make_earlier_tests(function), break_to(done, span)];
        setup.push(when(never_starts, skip, span));
        setup.extend(code);
        *stmt = labelled(done, setup, span);
        return true;
    }
    false
}

/// The operands of a chain of `&&`.
fn conjuncts(function: &Function, condition: Expr) -> Vec<Expr> {
    match function[condition].kind {
        ExprKind::Binary(BinaryOp::And, left, right) => {
            [conjuncts(function, left), conjuncts(function, right)].concat()
        }
        _ => vec![condition],
    }
}

fn conjunction(function: &mut Function, tests: &[Expr]) -> Expr {
    let copies: Vec<_> = tests.iter().map(|&test| function.duplicate(test)).collect();
    function.all(copies)
}

/// Whether the local is a flag, and not a number that the loop works on: it is a truth value, or
/// the body sets it only in branches, and not from its own value.
fn is_flag_of(function: &Function, test: FlagTest, body: &[Stmt]) -> bool {
    if function[test.flag].ty == Scalar::Bool {
        return true;
    }
    let mut is_updated = false;
    walk(body, &mut |stmt| {
        if let Some(value) = test.value_set_by(stmt) {
            is_updated |= function.mentions(value, |local| local == test.flag);
        }
    });
    !is_updated && body.iter().all(|stmt| stmt.assigned() != Some(test.flag))
}

/// Adds an exit after each assignment of the flag in a loop's body.
struct Cutter<'a, 'c> {
    function: &'a mut Function,
    context: &'a Context<'c>,
    test: FlagTest,
    /// The body's own locals that are in scope.
    in_scope: Vec<Local>,
    /// Declares the locals in which those leave the loop.
    setup: Block,
    /// Each exit's label, and its *tail*: the statements that the last iteration has yet to run.
    exits: Vec<(Label, Block)>,
}

impl<'a, 'c> Cutter<'a, 'c> {
    const fn new(function: &'a mut Function, test: FlagTest, context: &'a Context<'c>) -> Self {
        Self { function, context, test, in_scope: Vec::new(), setup: Vec::new(), exits: Vec::new() }
    }

    /// `block` with its exits, unless one cannot be made. `after` runs between the block's end and
    /// the iteration's.
    fn block(&mut self, block: &[Stmt], after: &[Stmt]) -> Option<Block> {
        let outer_locals = self.in_scope.len();
        let mut out = Block::new();
        for (position, stmt) in block.iter().enumerate() {
            if let StmtKind::Let(local, _) = stmt.kind {
                self.in_scope.push(local);
            }
            if !self.test.is_set_in(stmt) {
                out.push(stmt.clone());
                continue;
            }
            if self.function.holds_memory(block) {
                return None;
            }
            let tail = [&block[position + 1..], after].concat();
            match &stmt.kind {
                StmtKind::If(condition, then, otherwise) => {
                    let arms = [self.block(then, &tail)?, self.block(otherwise, &tail)?];
                    self.push_branch(*condition, arms, stmt, &mut out);
                }
                StmtKind::Assign(..) => {
                    out.push(stmt.clone());
                    match self.test.outcome_after(self.function, stmt) {
                        Some(true) => {}
                        Some(false) => {
                            out.extend(self.exit(stmt, &tail)?);
                            break;
                        }
                        None => {
                            let goes_on = self.function.duplicate(self.test.condition);
                            let ends = self.function.not(goes_on);
                            out.push(when(ends, self.exit(stmt, &tail)?, stmt.span));
                        }
                    }
                }
                _ => return None,
            }
        }
        self.in_scope.truncate(outer_locals);
        Some(out)
    }

    /// If one arm leaves, the other follows the branch, so that a counter's increment in it is the
    /// body's own.
    fn push_branch(&mut self, condition: Expr, arms: [Block; 2], stmt: &Stmt, out: &mut Block) {
        let [then, otherwise] = arms;
        let leaves = |arm: &Block| arm.last().is_some_and(Stmt::is_jump);
        if leaves(&then) && !self.function.holds_memory(&otherwise) {
            out.push(when(condition, then, stmt.span));
            out.extend(otherwise);
        } else if leaves(&otherwise) && !self.function.holds_memory(&then) {
            out.push(when(self.function.not(condition), otherwise, stmt.span));
            out.extend(then);
        } else {
            out.push(Stmt::new(StmtKind::If(condition, then, otherwise), stmt.span));
        }
    }

    /// Makes an exit that runs `tail`, and returns the statements that take it.
    fn exit(&mut self, from: &Stmt, tail: &[Stmt]) -> Option<Block> {
        let function = &mut *self.function;
        let mut may_go_on = false;
        let mut used = Vec::new();
        walk(tail, &mut |stmt| {
            may_go_on |= stmt.assigned() == Some(self.test.flag)
                && self.test.outcome_after(function, stmt) != Some(false);
            function.each_mention(stmt, |local| used.push(local));
        });
        if may_go_on
            || self.exits.len() == MAX_EXITS
            || function.size(tail) > MAX_TAIL_SIZE
            || Effects::of(function, tail, &self.context.resizing).has_loop
        {
            return None;
        }
        let mut copier = Copier::default();
        let mut leave = Block::new();
        for &local in self.in_scope.iter().filter(|local| used.contains(local)) {
            let saved =
                function.declare_zero(function[local].ty.scalar(), &mut self.setup, from.span);
            leave.push(assignment(saved, function.add_load(local), from.span));
            copier.rename(local, saved);
        }
        let label = function.add_label();
        leave.push(break_to(label, from.span));
        self.exits.push((label, copier.block(function, tail)));
        Some(leave)
    }
}
