//! The translator's IR: a program as a person would write it, in no language's spelling.
//!
//! Unlike the MIR, it has calls inside expressions, every kind of loop, and comments. Each
//! operation has its meaning in the MIR. [`verify`] lists what holds between two passes.

mod build;
mod comments;
mod print;
mod query;
mod verify;
mod visit;

use std::cell::Cell;
use std::ops::{Index, IndexMut};

pub(crate) use comments::Comments;
use polyc_diagnostics::{Locale, Span};
pub(crate) use polyc_diagnostics::{Text, text};
pub(crate) use polyc_mir::{BinaryOp, Format, FuncId, Local, Range, Scalar, Type, UnaryOp};
pub(crate) use verify::verify;
pub(crate) use visit::*;

pub(crate) use crate::tree::{Note, Variable};

/// Where the source has something. What the translator makes up by itself has no place there.
pub(crate) type Origin = Option<Span>;

pub(crate) struct Program {
    pub functions: Vec<Function>,
    /// The functions that are to be written, in order.
    pub order: Vec<FuncId>,
    pub entry: FuncId,
    /// Whether the program calls its own entry.
    pub is_entry_called: bool,
    /// Those of every function. Each is declared once.
    pub variables: Vec<Variable>,
    /// The comments after the last function.
    pub closing: Comments,
    /// Whether the source has no truth values, and uses numbers for them.
    pub has_numeric_conditions: bool,
    /// The human language of the names that the translator invents.
    pub locale: Locale,
}

#[derive(Clone, Default)]
pub(crate) struct Function {
    pub name: String,
    pub params: Vec<Local>,
    pub result: Option<Type>,
    pub body: Block,
    /// Whether its statements are to stand in no function.
    pub is_script: bool,
    pub origin: Origin,
    pub comments: Comments,
}

/// Statements, with a scope of their own.
pub(crate) type Block = Vec<Stmt>;

#[derive(Clone)]
pub(crate) struct Stmt {
    pub id: Id,
    pub kind: StmtKind,
    pub origin: Origin,
    pub style: Style,
    pub comments: Comments,
}

#[derive(Clone)]
pub(crate) enum StmtKind {
    /// What a pass leaves of a statement that it deletes. It is kept only to hold the comments of
    /// a block that has no other statement.
    Nothing,
    /// With no value, the variable is stored in before it is read. An array is copied.
    Declare(Local, Option<Expr>),
    /// An array takes the elements and the length of the value.
    Assign(Place, Expr),
    /// Copies an array over one of the same length.
    CopyInto(Local, Expr),
    Evaluate(Expr),
    Read(Place),
    SkipWord,
    /// Evaluates every piece, and then prints them.
    Print(Vec<Piece>),
    /// An `if` with its `else if`s, and its `else`.
    If(Vec<Arm>, Block),
    While(Expr, Block),
    DoWhile(Block, Expr),
    For(Box<CFor>),
    Counted(Box<Counted>),
    Block(Block),
    /// Statements that a `Break` can leave.
    Labelled(Label, Block),
    Break(Label),
    Return(Option<Expr>),
}

/// How the source puts a statement that could be put in several ways.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    /// A declaration that leaves its value to the language.
    Defaulted,
    /// A print that ends its line without being told to.
    Line,
    /// Such a print of one string, which joins the values.
    JoinedLine,
    /// An `if` that is a `switch` on this variable.
    Switch(Local),
}

/// What a statement stores in.
#[derive(Clone)]
pub(crate) enum Place {
    Variable(Local),
    Element { array: Local, index: Box<Expr>, grows: bool },
}

/// A part of what is printed or joined.
#[derive(Clone)]
pub(crate) enum Piece {
    /// Text that is written out. A language with no strings can print it too.
    Text(String),
    Value(Expr, Format),
}

/// A condition, and what runs if it is the first to hold.
#[derive(Clone)]
pub(crate) struct Arm {
    pub test: Expr,
    pub body: Block,
    pub origin: Origin,
}

/// A loop like C's `for`. What `first` declares is visible in the rest of it.
#[derive(Clone)]
pub(crate) struct CFor {
    pub first: Block,
    pub test: Expr,
    pub step: Block,
    pub body: Block,
}

/// A loop with the meaning of the MIR's [`CountedLoop`](polyc_mir::CountedLoop).
#[derive(Clone)]
pub(crate) struct Counted {
    pub counter: Local,
    pub declares_counter: bool,
    pub start: Expr,
    pub end: Expr,
    pub step: Expr,
    pub range: Range,
    pub body: Block,
    /// Whether it stands for a loop whose counter does not overflow on a run that ends.
    pub never_overflows: bool,
}

/// Names the statements that a `Break` leaves.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    /// The truth variable that can tell whether they have been left.
    pub flag: Local,
    /// Its value if they have, where the statements themselves declare and set it.
    pub set_to: Option<bool>,
}

/// An expression. Its operands are evaluated left to right.
#[derive(Clone)]
pub(crate) struct Expr {
    pub id: Id,
    pub kind: ExprKind,
    /// That of a call with no result means nothing.
    pub ty: Type,
    pub origin: Origin,
}

#[derive(Clone)]
pub(crate) enum ExprKind {
    /// An integer, a character or a truth value.
    Int(i128),
    Float(f64),
    Text(String),
    Null,
    Variable(Local),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Convert(Box<Expr>),
    Index {
        array: Box<Expr>,
        index: Box<Expr>,
    },
    /// An array's length, in any integer type.
    Length(Box<Expr>),
    Call(FuncId, Vec<Expr>),
    Join(Vec<Piece>),
    List(Vec<Expr>),
    /// An array of characters that is written as a string.
    Characters(String),
    Filled {
        length: Box<Expr>,
        element: Box<Expr>,
    },
    Overlap(Box<Expr>, Box<Expr>),
    /// Evaluates only the side that is chosen.
    Select {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// Runs the statements, and then gives the value.
    After(Box<[Stmt]>, Box<Expr>),
}

/// The key under which an analysis keeps what it knows of one statement or expression.
///
/// No two nodes share one, not even a node and its clone. So an analysis knows nothing of what a
/// pass has made since, and cannot be wrong about it.
pub(crate) struct Id(pub u64);

thread_local! {
    /// A program never leaves the thread that made it.
    static NEXT_ID: Cell<u64> = const { Cell::new(0) };
}

impl Id {
    fn new() -> Self {
        Self(NEXT_ID.replace(NEXT_ID.get() + 1))
    }
}

impl Clone for Id {
    fn clone(&self) -> Self {
        Self::new()
    }
}

macro_rules! table {
    ($field:ident, $handle:ty, $item:ty) => {
        impl Index<$handle> for Program {
            type Output = $item;

            fn index(&self, handle: $handle) -> &$item {
                &self.$field[handle.index()]
            }
        }

        impl IndexMut<$handle> for Program {
            fn index_mut(&mut self, handle: $handle) -> &mut $item {
                &mut self.$field[handle.index()]
            }
        }
    };
}

table!(functions, FuncId, Function);
table!(variables, Local, Variable);
