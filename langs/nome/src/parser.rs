//! N.O.M.E's grammar. Each function is named for its rule in `docs/languages/nome.md`.

use polyc_frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc_frontend::parse::{Grammar, Operand, Precedence, Rule, Semicolons};
use polyc_frontend::syntax::Infix::{self, *};
use polyc_frontend::syntax::Prefix::{self, *};
use polyc_frontend::syntax::{Block, Name};

use crate::ast::{Case, Expr, For, Program, Stmt, Value};

pub(crate) const PREFIX: &Precedence<Prefix> = &[(6, &[("-", Negate)]), (2, &[("not", Not)])];
pub(crate) const INFIX: &Precedence<Infix> = &[
    (5, &[("*", Multiply), ("/", Divide)]),
    (4, &[("+", Add), ("-", Subtract)]),
    (3, COMPARISONS),
    (1, &[("and", And), ("or", Or), ("xor", Xor)]),
];
const COMPARISONS: &[(&str, Infix)] = &[
    ("<", Less),
    (">", Greater),
    ("<=", LessOrEqual),
    (">=", GreaterOrEqual),
    ("==", Equal),
    ("!=", NotEqual),
];

pub(crate) fn program<'a>(g: Grammar<'a>) -> impl Rule<'a, Program<'a>> {
    g.program(recursive(|own| stmt(g, own))).map(|statements| Program { statements })
}

fn stmt<'a>(g: Grammar<'a>, own: impl Rule<'a, Stmt<'a>>) -> impl Rule<'a, Stmt<'a>> {
    let expr = expr(g);
    let block = g.block(own.clone()).boxed();
    let condition = g.parenthesised(expr.clone());
    let plain = choice((
        assign(g, g.name(), expr.clone()),
        declaration(g, expr.clone()),
        read(g).to(Stmt::Read),
        g.token("printf").ignore_then(g.parenthesised(expr.clone())).map(Stmt::Printf),
    ));
    let switch =
        g.parenthesised(name(g, g.expect_name())).then(g.block(case(g, expr.clone(), own)));
    choice((
        plain.then_ignore(g.semicolon(Semicolons::Required)),
        g.if_chain(condition.clone(), block.clone()).map(Stmt::If),
        g.token("while").ignore_then(g.guarded(condition, block.clone())).map(Stmt::While),
        g.token("for").ignore_then(g.stored(c_style(g, expr, block))).map(Stmt::For),
        g.token("switch").ignore_then(switch).map(|(subject, cases)| Stmt::Switch(subject, cases)),
    ))
}

/// A bare `a` means `#a`.
fn name<'a>(g: Grammar<'a>, written: impl Rule<'a, Name<'a>>) -> impl Rule<'a, Name<'a>> {
    written.map(move |name| match name.text.bytes().next() {
        Some(b'#') | None => name,
        Some(_) => Name { text: g.arena().text(&format!("#{}", name.text)), ..name },
    })
}

fn declaration<'a>(g: Grammar<'a>, expr: impl Operand<'a, Expr<'a>>) -> impl Rule<'a, Stmt<'a>> {
    let value = g.token("=").ignore_then(value(g, expr)).or_not();
    let parts = g.scalar().then(name(g, g.expect_name())).then(value);
    parts.map(|((ty, name), value)| Stmt::Declaration(ty, name, value))
}

fn assign<'a>(
    g: Grammar<'a>,
    target: impl Rule<'a, Name<'a>>,
    expr: impl Operand<'a, Expr<'a>>,
) -> impl Rule<'a, Stmt<'a>> {
    name(g, target)
        .then_ignore(g.expect("="))
        .then(value(g, expr))
        .map(|(name, value)| Stmt::Assign(name, value))
}

fn value<'a>(g: Grammar<'a>, expr: impl Operand<'a, Expr<'a>>) -> impl Rule<'a, Value<'a>> {
    g.node(read(g)).map(|read| Value::Read(read.span)).or(expr.map(Value::Expr))
}

fn read<'a>(g: Grammar<'a>) -> impl Rule<'a, ()> {
    g.token("read").ignore_then(g.expect("(")).ignore_then(g.expect(")"))
}

fn c_style<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, For<'a>> {
    let assign = assign(g, g.expect_name(), expr.clone());
    let first = g.node(declaration(g, expr.clone()).or(assign.clone())).then_ignore(g.expect(";"));
    let step = g.node(assign).then_ignore(g.token(";").or_not());
    let header = first.then(expr).then_ignore(g.expect(";")).then(step);
    g.parenthesised(header).then(block).map(|(((first, condition), step), body)| For {
        first,
        condition,
        step,
        body,
    })
}

fn case<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
    stmt: impl Rule<'a, Stmt<'a>>,
) -> impl Rule<'a, Case<'a>> {
    let body = g.expect(":").ignore_then(g.statements_until(stmt, &["case", "break"]));
    let end = g.token("break").then(g.semicolon(Semicolons::Required)).or_not();
    g.expect("case").ignore_then(g.guarded(expr, body)).then_ignore(end)
}

fn expr<'a>(g: Grammar<'a>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        let operand = g.operand(name(g, g.name()).map(Expr::Variable), expr);
        operand.pratt((g.prefix_levels(PREFIX), g.left_levels(INFIX)))
    })
}
