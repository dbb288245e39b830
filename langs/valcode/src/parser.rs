//! Valcode's grammar. Each function is named for its rule in `docs/languages/valcode.md`.

use polyc_frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc_frontend::parse::{Grammar, Operand, Precedence, Rule, Semicolons};
use polyc_frontend::syntax::Infix::{self, *};
use polyc_frontend::syntax::Prefix::{self, *};
use polyc_frontend::syntax::{Block, Index, Literal, Name, Node};

use crate::ast::{Binding, Expr, For, Function, Program, Stmt};
use crate::messages;

pub(crate) const PREFIX: &Precedence<Prefix> =
    &[(SIGN, &[("ung", Negate), ("ups", Plus)]), (4, &[("not", Not)])];
pub(crate) const INFIX: &Precedence<Infix> = &[
    (7, &[("*", Multiply), ("/", Divide)]),
    (6, &[("%", Remainder)]),
    (5, &[("+", Add), ("-", Subtract)]),
    (3, &[("<", Less), (">", Greater), ("<=", LessOrEqual), (">=", GreaterOrEqual)]),
    (2, &[("==", Equal), ("!=", NotEqual)]),
    (1, &[("and", And), ("or", Or)]),
];
const SIGN: u16 = 8;

pub(crate) fn program<'a>(g: Grammar<'a>) -> impl Rule<'a, Program<'a>> {
    let stmt = recursive(|own| stmt(g, g.block(own).boxed()));
    g.functions(function(g, g.block(stmt.clone())), stmt).map(|functions| Program { functions })
}

fn function<'a>(
    g: Grammar<'a>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, Function<'a>> {
    let result = g.token("void").to(None).or(g.scalar_or_array().map(Some));
    g.token("function")
        .ignore_then(init(g).or(g.expect_name()))
        .then(g.parenthesised(g.optional_list(binding(g))))
        .then_ignore(g.expect(":"))
        .then(result)
        .then(block)
        .map(|(((name, parameters), result), body)| Function { name, parameters, result, body })
}

/// `init` is reserved, but it is a function's name all the same.
fn init<'a>(g: Grammar<'a>) -> impl Rule<'a, Name<'a>> {
    g.token("init").map(|span| Name { text: "init", span })
}

fn binding<'a>(g: Grammar<'a>) -> impl Rule<'a, Binding<'a>> {
    g.expect_name()
        .then_ignore(g.expect(":"))
        .then(g.scalar_or_array())
        .map(|(name, ty)| Binding { name, ty })
}

fn stmt<'a>(g: Grammar<'a>, block: impl Rule<'a, Block<'a, Stmt<'a>>>) -> impl Rule<'a, Stmt<'a>> {
    let expr = expr(g);
    let value = g.token("=").ignore_then(expr.clone());
    let print = g.token("print").or(g.token("output"));
    let simple = choice((
        g.assignment_or_call(g.name().or(init(g)), expr.clone(), Stmt::Assign, Stmt::Call),
        g.token("var")
            .ignore_then(binding(g))
            .then(value.or_not())
            .map(|(var, value)| Stmt::Var(var, value)),
        g.token("input")
            .ignore_then(g.parenthesised(g.list(g.place(expr.clone()))))
            .map(Stmt::Input),
        print.ignore_then(g.parenthesised(g.list(expr.clone()))).map(Stmt::Print),
        g.token("return").ignore_then(g.returned(expr.clone())).map(Stmt::Return),
    ));
    choice((
        simple.then_ignore(g.semicolon(Semicolons::Forgiven)),
        g.if_chain(expr.clone(), block.clone()).map(Stmt::If),
        g.token("while").ignore_then(g.guarded(expr.clone(), block.clone())).map(Stmt::While),
        g.token("for").ignore_then(g.stored(counted(g, expr, block))).map(Stmt::For),
    ))
}

fn counted<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, For<'a>> {
    let hidden = g.stored(g.node(g.integer().map(Literal::Integer).map(Expr::Literal)));
    let named = g.expect_name().then(g.token("=").ignore_then(expr.clone()).or_not());
    let start = hidden.map(|start| (None, start)).or(named.map(move |(name, start)| {
        let itself = || g.arena().alloc(Node { kind: Expr::Variable(name), span: name.span });
        (Some(name), start.unwrap_or_else(itself))
    }));
    let next = g.expect(",").ignore_then(expr);
    let parts = start.then(next.clone()).then(next).then(block);
    parts.map(|((((counter, start), step), stop), body)| For { counter, start, step, stop, body })
}

fn expr<'a>(g: Grammar<'a>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        let own = choice((
            g.name_or_call(g.name().or(init(g)), expr.clone(), Expr::Variable, Expr::Call),
            g.token("null").to(Expr::Null),
            g.in_brackets(g.optional_list(expr.clone())).map(|list| Expr::Array(list.kind)),
        ));
        let index = |array, index| Expr::Index(Index { array, index });
        let sign = g.reporting(g.one_of(&[("-", Negate), ("+", Plus)]), messages::sign);
        g.postfix(g.operand(own, expr.clone()), g.in_brackets(expr), index).pratt((
            g.prefix_levels(PREFIX),
            g.prefix(SIGN, sign),
            g.left_levels(INFIX),
        ))
    })
}
