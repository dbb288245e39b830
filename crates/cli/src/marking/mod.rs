//! The files and the processes behind `polyc test`. The marking itself is `polyc-mark`'s.

pub(crate) mod cases;
pub(crate) mod class;
pub(crate) mod native;
pub(crate) mod record;
