//! Diagnostics as text, for people and for tools.

mod excerpt;
mod human;
mod json;

pub use human::Color;
