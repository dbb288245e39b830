//! Portugol's syntax tree.

use polyc::frontend::syntax::{
    Binary, Block, Call, Guarded, Index, Literal, Name, Node, Number, Place, Unary,
};
use polyc::mir::Scalar;

pub(super) type Value<'a> = &'a Node<Expr<'a>>;

#[derive(Debug, Default)]
pub(crate) struct Program<'a> {
    pub functions: &'a [Node<Function<'a>>],
    /// The declarations, and then the statements.
    pub main: &'a [Node<Stmt<'a>>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Function<'a> {
    pub name: Name<'a>,
    pub parameters: &'a [(Name<'a>, Node<Scalar>)],
    pub result: Option<Node<Scalar>>,
    pub body: Block<'a, Stmt<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Stmt<'a> {
    Declaration(&'a [Name<'a>], Option<[Value<'a>; 2]>, Node<Scalar>),
    Assign(Place<'a, Expr<'a>>, Value<'a>),
    Call(Call<'a, Expr<'a>>),
    Read(&'a [Place<'a, Expr<'a>>]),
    Write(&'a [Printed<'a>]),
    WriteLine(&'a [Printed<'a>]),
    Return(Option<Value<'a>>),
    If(Guarded<'a, Expr<'a>, Self>, Option<Block<'a, Self>>),
    While(Guarded<'a, Expr<'a>, Self>),
    Repeat(Block<'a, Self>, Value<'a>),
    For(Name<'a>, Value<'a>, Value<'a>, Option<Value<'a>>, Block<'a, Self>),
}

/// `value:width:decimals`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Printed<'a> {
    pub value: Value<'a>,
    pub width: Option<Node<Number<'a>>>,
    pub decimals: Option<Node<Number<'a>>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr<'a> {
    Literal(Literal<'a>),
    Variable(Name<'a>),
    Call(&'a Call<'a, Self>),
    Index(Index<'a, Self>),
    Int(Value<'a>),
    Carac(Value<'a>),
    Numpcarac(Value<'a>),
    Unary(Unary<'a, Self>),
    Binary(Binary<'a, Self>),
    Group(Value<'a>),
    Missing,
}

polyc::frontend::expression!(Expr);

polyc::frontend::outline! {
    struct Program { functions, main }
    struct Function { name, parameters, result, body }
    struct Printed { value, width, decimals }
    enum Stmt {
        Declaration(names, bounds, ty), Assign(place, value), Call(call), Read(places),
        Write(values), WriteLine(values), Return(value), If(arm, otherwise), While(guarded),
        Repeat(body, condition), For(counter, start, last, step, body)
    }
    enum Expr {
        Literal(literal), Variable(name), Call(call), Index(index), Int(value), Carac(code),
        Numpcarac(number), Unary(unary), Binary(binary), Group(inner), Missing
    }
}
