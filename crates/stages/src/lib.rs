//! Each stage of the compiler, for a compilers course. It works for any [`polyc::Language`].
//!
//! | Stage | Is made from | Shows |
//! | --- | --- | --- |
//! | [`Tokens`] | any text | what the scanner finds |
//! | [`SyntaxTree`] | any text | the tree, with its types and implicit conversions |
//! | [`SymbolTable`] | any text | the scopes and their names |
//! | [`Tac`] | a [`Mir`](polyc::Mir) | three-address code |
//! | [`Cfg`] | a [`Tac`] | its basic blocks, edges and loops |
//! | [`Passes`] | a [`Mir`](polyc::Mir) | what each pass of the optimiser changed |
//! | [`Listing`] | a [`Mir`](polyc::Mir) | its text |
//! | `Assembly` | a [`Mir`](polyc::Mir) | x86-64 code, with the feature `assembly` |
//!
//! Each is data, and a [`Stage`], which renders it.
//!
//! ```
//! use polyc::{Compiler, Locale, Source, languages::PogLang};
//! use polyc_stages::{Cfg, Stage, SyntaxTree, Tac};
//!
//! let source = Source::new("a.pog", "let n = 7; print(n % 2 * 3);");
//! let tree = SyntaxTree::new(&Compiler::new(), &source, &PogLang)?;
//! let operators = tree.nodes.iter().filter(|node| node.kind == "binary");
//! assert!(operators.map(|node| &node.text).eq(["*", "%"]));
//!
//! let tac = Tac::new(&Compiler::new().check(&source, &PogLang)?);
//! assert!(tac.text(Locale::English).contains("t2 = t1 * 3"));
//! assert!(Cfg::new(tac).picture(Locale::Portuguese)?.svg().contains("ENTRADA"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "assembly")]
mod assembly;
pub mod cfg;
mod listing;
pub mod passes;
mod picture;
mod stage;
pub mod symbols;
pub mod tac;
mod tokens;
pub mod tree;

#[cfg(feature = "assembly")]
pub use assembly::Assembly;
pub use cfg::Cfg;
pub use listing::Listing;
pub use passes::Passes;
#[doc(hidden)]
pub use picture::Element;
pub use picture::Picture;
pub use stage::{CannotDraw, Line, Stage};
pub use symbols::SymbolTable;
pub use tac::Tac;
pub use tokens::Tokens;
pub use tree::SyntaxTree;
