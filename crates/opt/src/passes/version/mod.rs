//! Loop versioning: gives an innermost loop a *fast copy* without bounds checks, which runs when
//! tests before it show that they would all pass. Otherwise the loop runs as written, and fails
//! where it would.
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
//! It is then in range all through the loop if it is at both ends. A `while` that is not a counted
//! loop gets tests of its [`limits`]. `Hoist` and `Carry` work in such a copy, and make one if they
//! must.

mod counted;
mod fast_loop;
mod induction;
mod limits;
mod proof;

pub(super) use fast_loop::FastLoop;
use polyc_mir::{Block, Function, Label, Stmt, StmtKind, StoreMode};

use super::hoist;
use crate::copy::Copier;
use crate::edit::{Edit, break_to, labelled};
use crate::effects::Effects;
use crate::shape::Shape;
use crate::{Context, Pass};

/// The largest body that is copied, in statements and operations.
const MAX_BODY_SIZE: usize = 600;

/// The labels of the two blocks in the outline above.
#[derive(Clone, Copy)]
struct Exits {
    slow: Label,
    done: Label,
}

/// Where a loop comes from. A copy is not hoisted from again, or copying would never end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Original,
    HoistedCopy,
}

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function
        .rewrite(&mut |function, stmt, out| visit(function, stmt, out, Source::Original, context));
}

/// Adds `stmt` to `out`, with a fast copy if it is a loop that gains from one.
fn visit(
    function: &mut Function,
    mut stmt: Stmt,
    out: &mut Block,
    source: Source,
    context: &mut Context<'_>,
) {
    if !stmt.is_loop() || !stmt.blocks().all(|body| may_gain(function, body, context)) {
        return out.push(stmt);
    }
    let span = stmt.span;
    let exits = Exits { slow: function.add_label(), done: function.add_label() };
    let mut fast = None;
    if let Some(shape) = Shape::of(function, &stmt, context) {
        if let Some(copy) = counted::copy(function, &shape, exits, context) {
            out.extend(copy.setup);
            if let StmtKind::For(counted) = &mut stmt.kind {
                [counted.start, counted.end, counted.step] = copy.bounds;
            }
            fast = Some(copy.code);
        }
    } else if matches!(stmt.kind, StmtKind::While(..)) {
        if source == Source::Original {
            fast = hoisted_copy(function, &stmt, exits.slow, context);
        }
        if fast.is_none() {
            fast = limited_copy(function, &stmt, exits.slow, context);
        }
    }
    let Some(mut fast) = fast else { return out.push(stmt) };
    context.fired(Pass::Version);
    // A loop that appends fails the tests, so its original is as likely to run as its copy.
    let grows = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Store { mode: StoreMode::Grow, .. });
    let may_append = stmt.blocks().flatten().any(grows);
    stmt.is_rare = !may_append;
    fast.push(break_to(exits.done, span));
    let fast = labelled(exits.slow, fast, span);
    out.push(labelled(exits.done, vec![fast, stmt], span));
}

/// Whether a loop is small and innermost, and may run long enough to repay the tests before it.
fn may_gain(function: &Function, body: &Block, context: &Context<'_>) -> bool {
    !Effects::of(function, body, &context.resizing).has_loop
        && function.size(body) <= MAX_BODY_SIZE
        && !body.iter().any(|stmt| function.is_likely_exit(stmt))
}

/// A copy of a `while` with its loop-invariant elements hoisted. It may then be a counted loop, as
/// `while i < limits[0]` is, so it is versioned in turn.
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
    visit(function, body.pop()?, &mut before, Source::HoistedCopy, context);
    before.extend(after);
    Some(before)
}

/// A copy of a `while`, behind tests from which `Ranges` can prove some of its indices.
fn limited_copy(
    function: &mut Function,
    stmt: &Stmt,
    slow: Label,
    context: &Context<'_>,
) -> Option<Block> {
    let body = Copier::default().block(function, std::slice::from_ref(stmt));
    let mut fast = FastLoop::new(function, body, slow, stmt.span);
    if !context.is_enabled(Pass::Version) || limits::require(&mut fast, context) == 0 {
        return None;
    }
    Some([fast.before, fast.body].concat())
}
