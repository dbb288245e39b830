//! The mid-level IR that stands between polyc's front ends and its engines.
//!
//! The MIR is structured and typed. A [`Program`] holds [`Function`]s; a function holds typed
//! locals, an arena of expressions, and nested blocks of [`Stmt`]s. An expression may fail, but it
//! changes nothing: calls, reads and allocations are [`Value`]s, which stand only at the top of a
//! statement. A front end makes a program with the [`Builder`], and engines take it once it is
//! [`Verified`].
//!
//! ```
//! use polyc_diagnostics::Span;
//! use polyc_mir::{BinaryOp, Builder, Piece, Scalar};
//!
//! let mut builder = Builder::new();
//! let main = builder.declare_function("main", &[], None, Span::default());
//! builder.begin_function(main);
//! let (six, seven) = (builder.int(Scalar::I32, 6), builder.int(Scalar::I32, 7));
//! let product = builder.binary(BinaryOp::Mul, six, seven, Span::default());
//! builder.print(vec![Piece::plain(product)]);
//! builder.end_function();
//! let program = builder.finish(Some(main));
//!
//! polyc_mir::verify(&program)?;
//! assert!(program.to_string().contains("print(6 * 7)"));
//! # Ok::<(), polyc_mir::Error>(())
//! ```

pub mod arithmetic;
mod builder;
mod call_sites;
mod calls;
mod checks;
pub mod construct;
mod error;
mod expr;
mod inlined;
mod interval;
pub mod operations;
mod origin;
mod ownership;
mod program;
mod queries;
mod resizing;
mod shape;
mod sites;
mod stmt;
mod text;
mod types;
pub mod vector;
mod verified;
mod verify;
mod visit;

pub use builder::{Bounds, Builder, Condition, Counter};
#[doc(hidden)]
pub use call_sites::CallSites;
pub use calls::CallGraph;
pub use error::{Error, ErrorKind};
pub use expr::{BinaryOp, Check, Expr, ExprKind, Node, UnaryOp};
#[doc(hidden)]
pub use inlined::{InlinedCall, InlinedId, Site};
#[doc(hidden)]
pub use interval::Interval;
pub use origin::{Desugaring, SourceStmt, StmtId};
pub use polyc_runtime::{Format, Padding};
pub use program::{FuncId, Function, Label, Local, Program, StrId, Variable};
pub use resizing::Resizing;
pub use shape::{Shape, Shapes, Test, Written};
pub use sites::Sites;
pub use stmt::{
    Block, CountedLoop, Fraction, Piece, Range, Schedule, Stmt, StmtKind, StoreMode, Value,
};
pub use text::{Line, listing, parse};
#[doc(hidden)]
pub use text::{LocalNames, format_suffix};
pub use types::{Scalar, Type};
pub use verified::Verified;
pub use verify::{MAX_BLOCK_DEPTH, MAX_EXPR_DEPTH, verify};
pub use visit::{walk, walk_mut};

/// A stack that holds any pass's recursion over the deepest blocks that [`verify`] accepts.
///
/// That takes about 3 MB in a release build, and 22 MB in a debug build.
pub const DEEP_STACK: usize = if cfg!(debug_assertions) { 64 << 20 } else { 16 << 20 };

/// Runs a pass that recurses over blocks, on a new stack if this thread's is too small.
pub fn with_deep_stack<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(DEEP_STACK / 4 * 3, DEEP_STACK, pass)
}
