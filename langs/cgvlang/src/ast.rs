//! CGVLang's syntax tree.

use std::fmt;

use polyc_frontend::outline::{Outline, Printer, TreeBuilder};
use polyc_frontend::syntax::{Assignment, Binary, Block, Guarded, Literal, Name, Node, Unary};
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
    /// `type name = value`
    Declaration(Node<Scalar>, Name<'a>, Option<&'a Node<Expr<'a>>>),
    /// An expression, which is most often an assignment.
    Expr(&'a Node<Expr<'a>>),
    /// `get(name)`
    Get(Name<'a>),
    /// `put(value)`
    Put(&'a Node<Expr<'a>>),
    /// `doif(condition) { … } maybe_not { … }`
    DoIf(Guarded<'a, Expr<'a>, Self>, Option<Block<'a, Self>>),
    /// `do_it_again(condition) { … }`
    DoItAgain(Guarded<'a, Expr<'a>, Self>),
    /// `do_it_again_until(counter, start, end, step) { … }`
    DoItAgainUntil(&'a Counted<'a>),
}

/// `do_it_again_until(counter, start, end, step) { … }`
#[derive(Clone, Copy, Debug)]
pub struct Counted<'a> {
    /// The counter, which the loop declares if no variable has its name.
    pub counter: Name<'a>,
    /// The start, the end and the step.
    pub bounds: [&'a Node<Expr<'a>>; 3],
    /// One iteration.
    pub body: Block<'a, Stmt<'a>>,
}

/// An expression.
#[derive(Clone, Copy, Debug)]
pub enum Expr<'a> {
    /// A number or a character.
    Literal(Literal<'a>),
    /// A variable.
    Variable(Name<'a>),
    /// `-`, `!` or `not`, and its operand.
    Unary(Unary<'a, Self>),
    /// Two operands and their operator.
    Binary(Binary<'a, Self>),
    /// `name = value`
    Assign(Assignment<'a, Self>),
    /// `(inner)`
    Group(&'a Node<Self>),
    /// What stands where the source has a syntax error.
    Missing,
}

polyc_frontend::expression!(Expr);

polyc_frontend::outline! {
    struct Program { statements }
    enum Stmt {
        Declaration(ty, name, value), Expr(expr), Get(target), Put(value),
        DoIf(arm, otherwise), DoItAgain(guarded), DoItAgainUntil(counted)
    }
    enum Expr {
        Literal(literal), Variable(name), Unary(unary), Binary(binary), Assign(assignment),
        Group(inner), Missing
    }
}

/// The tree names each of the bounds, since every language puts them in another order.
impl Outline for Counted<'_> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        let Self { counter, bounds, body } = self;
        printer.record("Counted", &[("counter", counter), ("bounds", bounds), ("body", body)])
    }

    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        let Self { counter, bounds: [start, end, step], body } = self;
        tree.record(
            "Counted",
            &[("counter", counter), ("start", start), ("end", end), ("step", step), ("body", body)],
        );
    }
}
