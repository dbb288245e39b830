//! Source text, spans, and diagnostics as plain data in English and Brazilian Portuguese.

mod span;
mod text;

pub use span::Span;
pub use text::{Locale, Text};
