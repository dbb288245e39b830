//! One file for each [`Pass`](crate::Pass). `tests/passes/` shows each before and after.

mod carry;
pub(crate) mod dead_code;
pub(crate) mod flatten;
pub(crate) mod hoist;
pub(crate) mod inline;
pub(crate) mod lengths;
pub(crate) mod loads;
pub(crate) mod ranges;
pub(crate) mod reuse;
pub(crate) mod select;
pub(crate) mod simplify;
pub(crate) mod specialise;
pub(crate) mod thread;
pub(crate) mod unroll;
pub(crate) mod vectorise;
pub(crate) mod version;
