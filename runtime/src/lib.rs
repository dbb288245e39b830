//! The runtime.
#![no_std]
mod format;
pub use format::{Format, Padding};
