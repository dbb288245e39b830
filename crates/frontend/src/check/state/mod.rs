//! The checker's four jobs. None knows of another, or of the source's text.

mod emitter;
mod names;
mod quotients;
mod recovery;
mod types;

pub(super) use emitter::Emitter;
pub(super) use names::{Names, Signature, Variable};
pub(super) use recovery::Recovery;
pub(super) use types::{Step, Types, Untyped};
