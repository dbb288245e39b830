//! A compiler for five teaching languages, as a library.
//!
//! Each stage is a type:
//!
//! ```text
//! Source ─┬─ Compiler::analyse ─▶ Analysis
//!         └─ Compiler::check ─▶ Mir ─ optimise ─▶ Mir ─┬─ interpret ─▶ Outcome
//!                            │   └ translate           ├─ object ─▶ Object ─ link ─▶ Executable
//!                            └▶ Rejected               ├─ wasm ─▶ Wasm
//!                                                      └─ run, library
//! ```
//!
//! ```
//! # #[cfg(all(feature = "poglang", feature = "interpreter"))] {
//! use polyc::interpreter::Limits;
//! use polyc::languages::PogLang;
//! use polyc::{Compiler, Source};
//!
//! let source = Source::new("answer.pog", "print(6 * 7);");
//! let mir = Compiler::new().check(&source, &PogLang)?;
//! assert_eq!(mir.interpret(b"", Limits::default()).output, "42");
//! # }
//! # Ok::<(), polyc::Rejected>(())
//! ```
//!
//! There is a cargo feature for each language (`cgvlang`, `neo-gorm`, `nome`, `poglang`,
//! `valcode`), for each engine (`cranelift`, `interpreter`, `wasm`), and for `translate`. All are
//! on by default.

mod compiler;
#[cfg(any(feature = "cranelift", feature = "wasm"))]
mod emit;
#[cfg(feature = "interpreter")]
mod interpret;
pub mod languages;
#[cfg(feature = "cranelift")]
mod link;
#[cfg(feature = "cranelift")]
mod native;
mod stages;
#[cfg(feature = "translate")]
mod translating;
#[cfg(feature = "wasm")]
mod wasm;

pub use compiler::Compiler;
#[cfg(any(feature = "cranelift", feature = "wasm"))]
pub use emit::{BuildError, BuildOptions};
#[cfg(feature = "cranelift")]
pub use link::{Executable, rewrite_file, runtime_library, write_file};
#[cfg(feature = "cranelift")]
pub use native::{AssemblyLine, HOST_IS_NATIVE, HOST_RUNS_NATIVE_CODE, Library, Object, TargetCpu};
pub use polyc_diagnostics::{self as diagnostics, Color, Diagnostic, Locale, Source, Span};
pub use polyc_frontend::{self as frontend, Analysis, Language, SymbolKind};
#[cfg(feature = "interpreter")]
pub use polyc_interp as interpreter;
pub use polyc_mir as mir;
pub use polyc_opt::Pass;
#[cfg(all(feature = "cranelift", target_arch = "x86_64", any(target_os = "linux", windows)))]
pub use polyc_runtime::memory_budget;
#[cfg(feature = "translate")]
pub use polyc_translate::{self as translate, Translation, Writer};
pub use stages::{Mir, Rejected};
#[cfg(feature = "wasm")]
pub use wasm::Wasm;
