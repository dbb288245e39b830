//! CGVLang's grammar. Each function is named for its rule in `docs/languages/cgvlang.md`.

use polyc_frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc_frontend::parse::{Grammar, Operand, Precedence, Rule};
use polyc_frontend::syntax::Block;
use polyc_frontend::syntax::Infix::{self, *};
use polyc_frontend::syntax::Prefix::{self, *};

use crate::ast::{Counted, Expr, Program, Stmt};

pub(crate) const PREFIX: &Precedence<Prefix> =
    &[(13, &[("!", Not), ("not", Not)]), (11, &[("-", Negate)])];
/// It groups to the right.
pub(crate) const POWER: &Precedence<Infix> = &[(12, &[("**", Power)])];
pub(crate) const INFIX: &Precedence<Infix> = &[
    (10, &[("*", Multiply), ("/", Divide)]),
    (9, &[("+", Add), ("-", Subtract)]),
    (8, &[("==", Equal)]),
    (7, &[("<", Less)]),
    (6, &[(">", Greater)]),
    (5, &[("<=", LessOrEqual)]),
    (4, &[(">=", GreaterOrEqual)]),
    (3, &[("&&", And), ("and", And)]),
    (2, &[("||", Or), ("or", Or)]),
];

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
        let (level, power) = POWER[0];
        g.operand(g.name().map(Expr::Variable), expr).pratt((
            g.prefix_levels(PREFIX),
            g.right(level, power),
            g.left_levels(INFIX),
            g.assignment(1, Expr::Assign),
        ))
    })
}
