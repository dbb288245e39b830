//! What the passes need to know of a tree.

mod calls;
mod effects;
pub(crate) mod flow;
mod groups;
mod interval;
pub(crate) mod ranges;

pub(crate) use calls::Calls;
pub(crate) use effects::{Effects, Summaries};
pub(crate) use groups::{Group, Groups};
pub(crate) use interval::Interval;
