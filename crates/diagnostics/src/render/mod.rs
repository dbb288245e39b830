//! Diagnostics as text, for people and for tools.

mod excerpt;
mod human;
mod json;
mod snippet;

pub use human::Color;
