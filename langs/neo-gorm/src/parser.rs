//! neo-gorm's grammar. Each function is named for its rule in `docs/languages/neo-gorm.md`.

use polyc_frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc_frontend::parse::{Grammar, Operand, Precedence, Rule, Semicolons};
use polyc_frontend::syntax::Infix::{self, *};
use polyc_frontend::syntax::Prefix::{self, *};
use polyc_frontend::syntax::{Block, Index};

use crate::ast::{Declarator, Expr, For, Function, Parameter, Program, Stmt};

pub(crate) const PREFIX: &Precedence<Prefix> = &[(9, &[("+", Plus), ("-", Negate), ("!", Not)])];
pub(crate) const INFIX: &Precedence<Infix> = &[
    (8, &[("*", Multiply), ("/", Divide), ("%", Remainder)]),
    (7, &[("+", Add), ("-", Subtract)]),
    (6, &[("<", Less), ("<=", LessOrEqual), (">", Greater), (">=", GreaterOrEqual)]),
    (5, &[("==", Equal), ("!=", NotEqual)]),
    (4, &[("&&", And), ("&", And)]),
    (3, &[("||", Or), ("|", Or)]),
    (2, &[("..", Concatenate)]),
];

pub(crate) fn program<'a>(g: Grammar<'a>) -> impl Rule<'a, Program<'a>> {
    let stmt = recursive(|own| stmt(g, g.block(own).boxed()));
    g.functions(function(g, g.block(stmt.clone())), stmt).map(|functions| Program { functions })
}

fn function<'a>(
    g: Grammar<'a>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, Function<'a>> {
    g.token("fn")
        .ignore_then(g.scalar().or_not())
        .then(g.expect_name())
        .then(g.parenthesised(g.optional_list(param(g))))
        .then(block)
        .map(|(((result, name), parameters), body)| Function { result, name, parameters, body })
}

fn param<'a>(g: Grammar<'a>) -> impl Rule<'a, Parameter<'a>> {
    let brackets = g.in_brackets(g.integer().or_not()).or_not();
    g.expect_scalar().then(g.expect_name()).then(brackets).map(|((ty, name), brackets)| Parameter {
        ty,
        name,
        brackets,
    })
}

fn stmt<'a>(g: Grammar<'a>, block: impl Rule<'a, Block<'a, Stmt<'a>>>) -> impl Rule<'a, Stmt<'a>> {
    let expr = expr(g);
    let condition = g.parenthesised(expr.clone());
    let simple = choice((
        g.starting_expression("+ - !").ignore_then(expr.clone()).map(Stmt::Expr),
        g.scalar()
            .then(g.list(decl(g, expr.clone())))
            .map(|(ty, names)| Stmt::Declaration(ty, names)),
        g.token("read").ignore_then(g.parenthesised(g.list(g.place(expr.clone())))).map(Stmt::Read),
        g.token("printf").ignore_then(g.parenthesised(g.list(expr.clone()))).map(Stmt::Printf),
        g.token("return").ignore_then(g.returned(expr.clone())).map(Stmt::Return),
    ));
    choice((
        simple.then_ignore(g.semicolon(Semicolons::Required)),
        g.stored(g.if_chain(condition.clone(), block.clone())).map(Stmt::If),
        g.token("while").ignore_then(g.guarded(condition, block.clone())).map(Stmt::While),
        g.token("for").ignore_then(g.stored(counted(g, expr, block.clone()))).map(Stmt::For),
        g.bare_block(block).map(Stmt::Block),
        g.token(";").to(Stmt::Empty),
    ))
}

fn decl<'a>(g: Grammar<'a>, expr: impl Operand<'a, Expr<'a>>) -> impl Rule<'a, Declarator<'a>> {
    let length = g.in_brackets(expr.clone()).map(|length| length.kind).or_not();
    let value = g.token("=").ignore_then(expr).or_not();
    g.expect_name().then(length).then(value).map(|((name, length), value)| Declarator {
        name,
        length,
        value,
    })
}

fn counted<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, For<'a>> {
    let counter = g.expect_scalar().then(g.expect_name()).then_ignore(g.expect(":"));
    let range = expr.clone().then_ignore(g.expect(",")).then(expr.clone());
    let step = g.token(",").ignore_then(expr).or_not();
    g.parenthesised(counter.then(range).then(step)).then(block).map(
        |((((ty, counter), (start, end)), step), body)| For { ty, counter, start, end, step, body },
    )
}

fn expr<'a>(g: Grammar<'a>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        let own = g.name_or_call(g.name(), expr.clone(), Expr::Variable, Expr::Call);
        // The sign is part of the number, so that it binds tighter than `as`.
        let operand = g.operand(own.or(g.negative_number().map(Expr::Literal)), expr.clone());
        let suffix = g.in_brackets(expr).map(Some).or(g.token("^").to(None));
        let element = g.postfix(operand, suffix, |array, index| match index {
            Some(index) => Expr::Index(Index { array, index }),
            None => Expr::Length(array),
        });
        let (level, signs) = PREFIX[0];
        g.postfix(element, g.token("as").ignore_then(g.expect_scalar()), Expr::Cast).pratt((
            g.prefix(level, g.unless_negative_number(g.one_of(signs))),
            g.left_levels(INFIX),
            g.assignment(1, Expr::Assign),
        ))
    })
}
