//! Writes out every round of a short loop with constant bounds. The counter then folds away, and
//! the loop around it becomes innermost.

use polyc_mir::{Block, CountedLoop, Function, Range, Stmt, StmtKind};

use super::simplify;
use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::effects::Effects;
use crate::{Context, Pass};

/// A longer loop may run in vectors.
const MOST_ROUNDS: usize = 12;
/// The most statements and operations that all the rounds may have.
const LARGEST: usize = 900;
/// The most that one function grows by.
const MOST_GROWTH: usize = 4000;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let mut room = MOST_GROWTH;
    function.rewrite(&mut |function, stmt, out| {
        let StmtKind::For(counted) = &stmt.kind else { return out.push(stmt) };
        let Some((rounds, beyond)) = rounds(function, counted) else { return out.push(stmt) };
        let effects = Effects::of(function, &counted.body, &context.resizing);
        if effects.has_loop || effects.has_call || effects.varies(counted.counter) {
            return out.push(stmt);
        }
        let size = rounds.len() * function.size(&counted.body);
        if size > LARGEST.min(room) {
            return out.push(stmt);
        }
        room -= size;
        context.fired(Pass::Flatten);
        let (ty, span) = (function.scalar(counted.start), stmt.span);
        let set_counter = |function: &mut Function, value: i128, out: &mut Block| {
            let value = function.add_int(ty, value);
            out.extend(
                (!counted.declares_counter).then(|| assignment(counted.counter, value, span)),
            );
        };
        for value in rounds {
            if effects.breaks_out {
                set_counter(function, value, out);
            }
            let mut copier = Copier::default();
            copier.substitute(counted.counter, function.add_int(ty, value));
            out.push(Stmt::new(StmtKind::Block(None, copier.block(function, &counted.body)), span));
        }
        set_counter(function, beyond, out);
    });
    if room < MOST_GROWTH && context.is_enabled(Pass::Simplify) {
        simplify::run(function, context);
    }
}

/// The counter's value in each round, and after them, if they are few and it does not overflow.
fn rounds(function: &Function, counted: &CountedLoop) -> Option<(Vec<i128>, i128)> {
    let [start, end, step] =
        [counted.start, counted.end, counted.step].map(|bound| function[bound].as_int());
    let (start, end, step) = (start?, end?, step.filter(|&step| step != 0)?);
    let runs = |&value: &i128| match counted.range {
        Range::Below => value < end,
        range => (end - value) * step.signum() > 0 || range == Range::Through && value == end,
    };
    let values = (0..=MOST_ROUNDS as i128).map(|round| start + round * step);
    let rounds: Vec<_> = values.take_while(runs).collect();
    let beyond = start + rounds.len() as i128 * step;
    (rounds.len() <= MOST_ROUNDS && function.scalar(counted.start).range().contains(&beyond))
        .then_some((rounds, beyond))
}
