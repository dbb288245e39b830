//! Comparisons of polyc's languages, for teaching. Every cell and figure comes from compiling and
//! running a program, so none can drift from the compiler.
//!
//! | Report | What it shows |
//! | --- | --- |
//! | [`Matrix`] | how each language answers the same design questions |
//! | [`Comparison`] | programs side by side: one's own, or those of a gallery [`Task`] |
//! | [`Trees`] | the syntax trees of those programs, side by side |
//! | [`Trace`] | the desk check of one run, statement by statement |
//! | [`Steps`] | what a translation wrote in another way, and why |
//! | [`Contents`] | the matrix's topics and the gallery's tasks |
//!
//! Each renders in any [`Format`], and the first two also as a web page. Nothing here touches a
//! file or the terminal, and every run is bounded in time and size.
//!
//! A trace and a comparison take programs in any [`Language`](polyc::Language). With
//! `default-features = false`, the crate brings neither Cranelift nor the five languages:
//!
//! | Cargo feature | Without it |
//! | --- | --- |
//! | `cranelift` | a comparison has no size of machine code, and its page has no assembly |
//! | `languages` | the matrix and the gallery have only the languages that `polyc` is built with |
//!
//! ```
//! use polyc::languages::{Nome, PogLang};
//! use polyc::{Compiler, Locale, Source};
//! use polyc_compare::{Comparison, Format, Setup};
//!
//! let setup = Setup::new(Compiler::new());
//! let comparison = Comparison::new([
//!     setup.run(Source::new("a.pog", "print(6 * 7);"), &PogLang),
//!     setup.run(Source::new("b.nome", "printf(40 + 2);"), &Nome),
//! ]);
//! assert!(comparison.render(Format::Markdown, Locale::English).contains("The outputs agree"));
//! ```

mod comparison;
mod contents;
mod document;
mod gallery;
mod json;
mod matrix;
mod page;
mod run;
mod steps;
mod trace;
mod wording;

pub use comparison::{Comparison, Trees};
pub use contents::Contents;
pub use document::Format;
pub use gallery::Task;
pub use matrix::{Matrix, Topic};
#[doc(hidden)]
pub use page::embedded;
pub use run::{Run, Setup};
pub use steps::Steps;
pub use trace::Trace;
