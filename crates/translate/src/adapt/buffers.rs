//! A string that is only added to and then printed can be printed piece by piece instead.

use polyc_mir::{BinaryOp, Local, Scalar};

use super::Adapter;
use crate::analysis::Summaries;
use crate::analysis::flow::{self, Transfer};
use crate::report::Change;
use crate::tree::{self, Block, Expr, ExprKind, Stmt, StmtKind};

/// The string is empty.
const EMPTY: u8 = 1;
/// It has text that the original has yet to print.
const PENDING: u8 = 2;
/// It has text that must not be printed: that has been, or it is null.
const STALE: u8 = 4;

impl Adapter<'_, '_> {
    pub(super) fn print_buffers_at_once(&mut self) {
        self.summarise();
        self.edit_bodies(|this, _, body| {
            let (assigned, mut buffers) = (this.effects.of_block(body).writes, Vec::new());
            tree::each_stmt(body, &mut |stmt| {
                buffers.extend(stmt.declared().filter(|variable| {
                    this.program[*variable].ty == Scalar::Str && assigned.contains(variable)
                }));
            });
            // One string may be a part of another, which must go first.
            while let Some(place) =
                buffers.iter().position(|&buffer| is_buffer(buffer, body, &this.effects))
            {
                this.print_at_once(buffers.remove(place), body);
            }
        });
        self.open_joins();
    }

    fn print_at_once(&mut self, buffer: Local, body: &mut Block) {
        // A flag answers the tests of whether the string is empty.
        let flag = self.program.invent(&format!("has_{}", self.program[buffer].name), Scalar::Bool);
        let (has_text, mut is_tested) = (self.program.load(flag), false);
        tree::edit_exprs(body, &mut |expr| {
            if let Some(operator) = as_emptiness_test(buffer, expr) {
                (*expr, is_tested) = (
                    if operator == BinaryOp::Ne {
                        has_text.clone()
                    } else {
                        has_text.clone().negated()
                    },
                    true,
                );
            }
        });
        tree::rewrite(body, &mut |stmt, out| {
            let Some((role, pieces)) = use_of(buffer, &stmt) else { return out.push(stmt) };
            let is_empty = role == Role::Set
                && pieces.iter().any(|piece| piece.as_text().is_some_and(|text| text.is_empty()));
            let mut pieces = pieces.to_vec();
            pieces.retain(|piece| role != Role::Set || !is_blank(piece));
            if !pieces.is_empty() {
                self.note(Change::Unbuffered, stmt.span);
                out.push(StmtKind::Print(pieces).at(stmt.span));
            }
            if is_tested && role != Role::Flush {
                let value = Expr::truth(!is_empty);
                let store = stmt
                    .declared()
                    .map_or(StmtKind::Assign(has_text.clone(), value.clone()), |_| {
                        StmtKind::Declare(flag, Some(value))
                    });
                out.push(store.at(stmt.span));
            }
        });
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Set,
    Append,
    Flush,
}

/// What a statement does with a buffer, and the other pieces that it has.
fn use_of(buffer: Local, stmt: &Stmt) -> Option<(Role, &[Expr])> {
    let after_buffer =
        |pieces: &'_ [Expr]| pieces.first().and_then(Expr::as_variable) == Some(buffer);
    match &stmt.kind {
        StmtKind::Print(pieces) if after_buffer(pieces) => Some((Role::Flush, &pieces[1..])),
        _ if stmt.target() != Some(buffer) => None,
        StmtKind::Declare(_, None) => Some((Role::Set, &[])),
        StmtKind::Declare(_, Some(value)) | StmtKind::Assign(_, value) => Some(match value.kind {
            ExprKind::Join if after_buffer(&value.operands) => (Role::Append, &value.operands[1..]),
            _ => (Role::Set, std::slice::from_ref(value)),
        }),
        _ => None,
    }
}

fn is_blank(value: &Expr) -> bool {
    matches!(value.kind, ExprKind::Null) || value.as_text().is_some_and(|text| text.is_empty())
}

/// The operator of `buffer == ""` or `buffer != ""`.
fn as_emptiness_test(buffer: Local, expr: &Expr) -> Option<BinaryOp> {
    let is_test = |[left, right]: [&Expr; 2]| {
        left.as_variable() == Some(buffer) && right.as_text().is_some_and(|text| text.is_empty())
    };
    [BinaryOp::Eq, BinaryOp::Ne]
        .into_iter()
        .find(|&operator| expr.as_binary(operator).is_some_and(is_test))
}

/// Whether a piece prints at least one character.
fn has_text(piece: &Expr) -> bool {
    match piece.kind {
        ExprKind::Join => piece.operands.iter().any(has_text),
        _ => {
            piece.as_piece().0.ty != Scalar::Str
                || piece.as_text().is_some_and(|text| !text.is_empty())
        }
    }
}

fn is_buffer(buffer: Local, body: &mut Block, effects: &Summaries) -> bool {
    let (mut mentions, mut tests, mut is_emptiness_known) = (0, 0, true);
    tree::each_stmt(body, &mut |stmt| {
        let own_use = use_of(buffer, stmt);
        for expr in own_use.map_or_else(|| stmt.exprs(), |(_, pieces)| pieces.iter().collect()) {
            expr.each(&mut |part| {
                mentions += usize::from(part.as_variable() == Some(buffer));
                tests += usize::from(as_emptiness_test(buffer, part).is_some());
            });
        }
        is_emptiness_known &= match own_use {
            Some((Role::Set, [value])) => value.is_constant() || has_text(value),
            Some((Role::Append, pieces)) => pieces.iter().any(has_text),
            _ => true,
        };
    });
    let is_used_otherwise = mentions > tests || tests > 0 && !is_emptiness_known;
    let mut check = Check { buffer, effects, holds: true };
    !is_used_otherwise && flow::follow(body, STALE, &mut check) & PENDING == 0 && check.holds
}

/// Checks that what goes into a buffer is printed once, and before anything else is.
struct Check<'a> {
    buffer: Local,
    effects: &'a Summaries,
    holds: bool,
}

impl Transfer for Check<'_> {
    fn expr(&mut self, expr: &Expr, states: u8) -> u8 {
        self.holds &= states & PENDING == 0 || !self.effects.of(expr).outward.prints;
        states
    }

    fn simple(&mut self, stmt: &Stmt, states: u8) -> u8 {
        let (forbidden, next) = match use_of(self.buffer, stmt) {
            Some((Role::Set, [] | [Expr { kind: ExprKind::Null, .. }])) => (PENDING, STALE),
            Some((Role::Set, [value])) if is_blank(value) => (PENDING, EMPTY),
            Some((Role::Set, _)) => (PENDING, PENDING),
            Some((Role::Append, _)) => (STALE, PENDING),
            Some((Role::Flush, _)) => {
                (STALE, states & EMPTY | if states == EMPTY { 0 } else { STALE })
            }
            None if matches!(stmt.kind, StmtKind::Print(_)) => (PENDING, states),
            None => (0, states),
        };
        self.holds &= states & forbidden == 0;
        next
    }
}
