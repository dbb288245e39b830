//! What an editor asks about a program, answered as data. There is no I/O here, and no protocol.
//!
//! A [`Document`] is one version of a text, which may be broken. Places in it are byte offsets of
//! [`Source::text`](polyc::Source::text), and a question about any offset has an answer.
//!
//! ```
//! use polyc::{Compiler, Source, languages::PogLang};
//! use polyc_ide::{Document, edited, format};
//!
//! let source = Source::new("a.pog", "let n=1;print(n);");
//! let document = Document::new(&Compiler::new(), source.clone(), &PogLang);
//! assert_eq!(document.hover(14).and_then(|hover| hover.code).as_deref(), Some("int n"));
//!
//! let renaming = document.rename(4, "total").unwrap();
//! assert_eq!(edited(&source, &renaming), "let total=1;print(total);");
//!
//! let layout = format(&source, &PogLang).unwrap();
//! assert_eq!(edited(&source, &layout), "let n = 1;\nprint(n);\n");
//! ```

mod colours;
mod completion;
mod document;
mod edit;
mod fixes;
mod folding;
mod hints;
mod hover;
mod names;
mod rename;
mod signature;
mod snippet;

pub use colours::Coloured;
pub use completion::{Completion, CompletionKind};
pub use document::Document;
pub use edit::edited_file;
pub use fixes::Fix;
pub use folding::Fold;
pub use hints::{Hint, HintKind};
pub use hover::Hover;
pub use names::{Access, Occurrence, Outline};
pub use polyc::frontend::format::{Edit, Unformatted, edited, format};
pub use signature::Signature;
pub use snippet::{Piece, Snippet};
