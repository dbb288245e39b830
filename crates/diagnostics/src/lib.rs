//! Source text, spans, and diagnostics as plain data in English and Brazilian Portuguese.
//!
//! ```
//! use polyc_diagnostics::{Code, Color, Diagnostic, Locale, Source, Span, text};
//!
//! let source = Source::new("hello.txt", "say helo\n");
//! let message = text!("unknown word", "palavra desconhecida");
//! let error = Diagnostic::error(Code::new("X001"), Span::new(4, 8), message)
//!     .with_replacement(Span::new(4, 8), "hello");
//!
//! let shown = error.render(&source, Locale::Portuguese, Color::Never);
//! assert!(shown.starts_with("erro[X001]: palavra desconhecida"));
//! assert!(error.to_json(&source, Locale::English).contains(r#""column":5"#));
//! ```

mod catalogue;
mod diagnostic;
mod encoding;
mod render;
mod source;
mod span;
mod text;
#[doc(hidden)]
pub mod wording;

pub use catalogue::{Example, Explanation, codes, explain, explanations, manual};
pub use diagnostic::{
    Code, Diagnostic, MAX_ERRORS, Related, Replacement, Severity, deny_warnings, limit_errors,
    suggest_language,
};
pub use encoding::{Encoding, MAX_SOURCE_BYTES, SourceError};
pub use render::Color;
pub use source::{ColumnUnit, Position, Source};
pub use span::Span;
pub use text::{Locale, Text};
