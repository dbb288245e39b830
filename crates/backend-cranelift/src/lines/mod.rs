//! Gives every instruction the mark of the code that it serves, for a listing or a debugger.
//!
//! Translation marks all that it makes. Cranelift's later stages add instructions with no mark, or
//! with a neighbour's, and one module mends the work of each:
//!
//! - [`optimised`], of the optimiser, which rewrites, shares and copies pure instructions.
//! - [`allocated`], of the register allocator, which adds copies.
//!
//! Neither changes any code, so a build that shows no lines leaves both out.

mod allocated;
mod optimised;

pub(crate) use allocated::mark_copies;
pub(crate) use optimised::{Original, mark_from_next};
