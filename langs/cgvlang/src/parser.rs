//! CGVLang's grammar. Each function is named for its rule in `docs/languages/cgvlang.md`.

use polyc_frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc_frontend::parse::{Grammar, Operand, Rule};
use polyc_frontend::syntax::Block;
use polyc_frontend::syntax::Infix::*;
use polyc_frontend::syntax::Prefix::*;

use crate::ast::{Counted, Expr, Program, Stmt};

pub(crate) fn program<'a>(g: Grammar<'a>) -> impl Rule<'a, Program<'a>> {
    let stmt = recursive(|own| stmt(g, g.block(own).boxed()));
    g.program(stmt).map(|statements| Program { statements })
}

fn stmt<'a>(g: Grammar<'a>, block: impl Rule<'a, Block<'a, Stmt<'a>>>) -> impl Rule<'a, Stmt<'a>> {
    let expr = expr(g);
    let guarded = g.guarded(g.parenthesised(expr.clone()), block.clone());
    let otherwise = g.token("maybe_not").ignore_then(block.clone()).or_not();
    let value = g.token("=").ignore_then(expr.clone()).or_not();
    choice((
        g.starting_expression("- ! not").ignore_then(expr.clone()).map(Stmt::Expr),
        g.scalar()
            .then(g.expect_name())
            .then(value)
            .map(|((ty, name), value)| Stmt::Declaration(ty, name, value)),
        g.token("get").ignore_then(g.parenthesised(g.expect_name())).map(Stmt::Get),
        g.token("put").ignore_then(g.parenthesised(expr.clone())).map(Stmt::Put),
        g.token("doif")
            .ignore_then(guarded.clone())
            .then(otherwise)
            .map(|(arm, otherwise)| Stmt::DoIf(arm, otherwise)),
        g.token("do_it_again").ignore_then(guarded).map(Stmt::DoItAgain),
        g.token("do_it_again_until")
            .ignore_then(g.stored(counted(g, expr, block)))
            .map(Stmt::DoItAgainUntil),
    ))
}

fn counted<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, Counted<'a>> {
    let next = g.expect(",").ignore_then(expr);
    let header = g.expect_name().then(next.clone()).then(next.clone()).then(next);
    let parts = g.parenthesised(header).then(block);
    parts.map(|((((counter, start), end), step), body)| Counted {
        counter,
        bounds: [start, end, step],
        body,
    })
}

fn expr<'a>(g: Grammar<'a>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        g.operand(g.name().map(Expr::Variable), expr).pratt((
            g.prefix(13, g.one_of(&[("!", Not), ("not", Not)])),
            g.right(12, &[("**", Power)]),
            g.prefix(11, g.one_of(&[("-", Negate)])),
            g.left(10, &[("*", Multiply), ("/", Divide)]),
            g.left(9, &[("+", Add), ("-", Subtract)]),
            g.left(8, &[("==", Equal)]),
            g.left(7, &[("<", Less)]),
            g.left(6, &[(">", Greater)]),
            g.left(5, &[("<=", LessOrEqual)]),
            g.left(4, &[(">=", GreaterOrEqual)]),
            g.left(3, &[("&&", And), ("and", And)]),
            g.left(2, &[("||", Or), ("or", Or)]),
            g.assignment(1, Expr::Assign),
        ))
    })
}
