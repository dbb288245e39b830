//! N.O.M.E's syntax tree. Every name in it starts with `#`, whether or not the source has one.

use polyc_diagnostics::Span;
use polyc_frontend::syntax::{Binary, Block, Guarded, If, Literal, Name, Node, Unary};
pub use polyc_mir::Scalar;

/// A whole file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Program<'a> {
    /// Its statements.
    pub statements: &'a [Node<Stmt<'a>>],
}

/// A statement.
#[derive(Clone, Copy, Debug)]
pub enum Stmt<'a> {
    /// `type name = value;`
    Declaration(Node<Scalar>, Name<'a>, Option<Value<'a>>),
    /// `name = value;`
    Assign(Name<'a>, Value<'a>),
    /// `read();`, which discards a word.
    Read,
    /// `printf(value);`
    Printf(&'a Node<Expr<'a>>),
    /// `if (condition) { … } else { … }`
    If(If<'a, Expr<'a>, Self>),
    /// `while (condition) { … }`
    While(Guarded<'a, Expr<'a>, Self>),
    /// `for (first; condition; step) { … }`
    For(&'a For<'a>),
    /// `switch (name) { case label: … }`
    Switch(Name<'a>, Block<'a, Case<'a>>),
}

/// The right side of a declaration or an assignment.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// An expression.
    Expr(&'a Node<Expr<'a>>),
    /// `read()`
    Read(Span),
}

/// `for (first; condition; step) { … }`
#[derive(Clone, Copy, Debug)]
pub struct For<'a> {
    /// A declaration or an assignment, which runs once.
    pub first: Node<Stmt<'a>>,
    /// What is tested before each iteration.
    pub condition: &'a Node<Expr<'a>>,
    /// An assignment, which runs after each iteration.
    pub step: Node<Stmt<'a>>,
    /// One iteration.
    pub body: Block<'a, Stmt<'a>>,
}

/// `case label: statements break;`, whose label is a value or a condition.
pub type Case<'a> = Guarded<'a, Expr<'a>, Stmt<'a>>;

/// An expression.
#[derive(Clone, Copy, Debug)]
pub enum Expr<'a> {
    /// An integer, a character, `true` or `false`; or for `printf`, a string.
    Literal(Literal<'a>),
    /// A variable.
    Variable(Name<'a>),
    /// `-` or `not`, and its operand.
    Unary(Unary<'a, Self>),
    /// Two operands and their operator.
    Binary(Binary<'a, Self>),
    /// `(inner)`
    Group(&'a Node<Self>),
    /// What stands where the source has a syntax error.
    Missing,
}

polyc_frontend::expression!(Expr);

polyc_frontend::outline! {
    struct Program { statements }
    struct For { first, condition, step, body }
    enum Stmt {
        Declaration(ty, name, value), Assign(target, value), Read, Printf(value), If(chain),
        While(guarded), For(c_style), Switch(subject, cases)
    }
    enum Value { Expr(expr), Read(span) }
    enum Expr {
        Literal(literal), Variable(name), Unary(unary), Binary(binary), Group(inner), Missing
    }
}
