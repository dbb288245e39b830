//! Gives an innermost loop a copy without bounds checks, for when one test before it shows that
//! they would all pass. Otherwise the loop runs as written, and fails where it would.
//!
//! ```text
//! block ^done {
//!     block ^slow {
//!         if an index would leave its array { break ^slow }
//!         for let k: i64 = 0 until end - start { … proven(a[first + k]) … }
//!         break ^done
//!     }
//!     the loop as written
//! }
//! ```
//!
//! An index qualifies if it is *affine*: it moves by a fixed amount when the counter moves by 1.
//! It is then in range all through the loop if it is at both ends. A `while` that does not count
//! gets tests of its [`limits`]. `Hoist` and `Carry` work in such a copy, and make one if they must.

mod counted;
mod fast_loop;
mod induction;
mod limits;
mod proof;
mod shape;

pub(super) use fast_loop::FastLoop;
use polyc_mir::{Block, Function, Label, Stmt, StmtKind};
use shape::Shape;

use super::hoist;
use crate::copy::Copier;
use crate::edit::Edit;
use crate::effects::Effects;
use crate::{Context, Pass};

/// The largest body that is copied, in statements and operations.
const LARGEST_BODY: usize = 600;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, stmt, out| visit(function, stmt, out, true, context));
}

/// A loop that does not count gets a copy only if it `is_original`, so copies are not copied forever.
fn visit(
    function: &mut Function,
    mut stmt: Stmt,
    out: &mut Block,
    is_original: bool,
    context: &mut Context<'_>,
) {
    if !stmt.is_loop() || !stmt.blocks().all(|body| is_small_and_innermost(function, body, context))
    {
        return out.push(stmt);
    }
    let (span, exits) = (stmt.span, [function.add_label(), function.add_label()]);
    let fast = match Shape::of(function, &stmt, context) {
        Some(shape) => {
            counted::copy(function, &shape, exits, context).map(|(setup, bounds, fast)| {
                out.extend(setup);
                if let StmtKind::For(counted) = &mut stmt.kind {
                    [counted.start, counted.end, counted.step] = bounds;
                }
                fast
            })
        }
        None if matches!(stmt.kind, StmtKind::While(..)) => is_original
            .then(|| hoisted_copy(function, &stmt, exits[0], context))
            .flatten()
            .or_else(|| limited_copy(function, &stmt, exits[0], context)),
        None => None,
    };
    let Some(mut fast) = fast else { return out.push(stmt) };
    context.fired(Pass::Version);
    let [slow, done] = exits;
    stmt.is_rare = true;
    fast.push(Stmt::new(StmtKind::Break(done), span));
    out.push(Stmt::new(
        StmtKind::Block(Some(done), vec![Stmt::new(StmtKind::Block(Some(slow), fast), span), stmt]),
        span,
    ));
}

fn is_small_and_innermost(function: &Function, body: &Block, context: &Context<'_>) -> bool {
    !Effects::of(function, body, &context.resizing).has_loop && function.size(body) <= LARGEST_BODY
}

/// A `while` that does not count may still use fixed elements, and may count once they are locals.
fn hoisted_copy(
    function: &mut Function,
    stmt: &Stmt,
    slow: Label,
    context: &mut Context<'_>,
) -> Option<Block> {
    if !context.is_enabled(Pass::Hoist) {
        return None;
    }
    let body = Copier::default().block(function, std::slice::from_ref(stmt));
    let mut fast = FastLoop::new(function, body, slow, stmt.span);
    if hoist::run(&mut fast, context) == 0 {
        return None;
    }
    let FastLoop { function, mut before, mut body, after, .. } = fast;
    visit(function, body.pop()?, &mut before, false, context);
    before.extend(after);
    Some(before)
}

/// A `while` behind tests from which `Ranges` can prove some of its indices.
fn limited_copy(
    function: &mut Function,
    stmt: &Stmt,
    slow: Label,
    context: &Context<'_>,
) -> Option<Block> {
    let body = Copier::default().block(function, std::slice::from_ref(stmt));
    let mut fast = FastLoop::new(function, body, slow, stmt.span);
    (context.is_enabled(Pass::Version) && limits::require(&mut fast, context) > 0)
        .then(|| [fast.before, fast.body].concat())
}
