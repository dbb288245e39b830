//! PogLang's grammar. Each function is named for its rule in `docs/languages/poglang.md`.

use polyc_frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc_frontend::parse::{Grammar, Operand, Precedence, Rule, Semicolons};
use polyc_frontend::syntax::Infix::{self, *};
use polyc_frontend::syntax::Prefix::{self, *};
use polyc_frontend::syntax::{Block, Guarded, Index};

use crate::ast::{Declaration, Expr, For, Function, Item, Program, Range, Stmt};

pub(crate) const PREFIX: &Precedence<Prefix> = &[(7, &[("!", Not), ("-", Negate)])];
pub(crate) const INFIX: &Precedence<Infix> = &[
    (6, &[("*", Multiply), ("/", Divide), ("%", Remainder)]),
    (5, &[("+", Add), ("-", Subtract)]),
    (4, &[("<", Less), ("<=", LessOrEqual), (">", Greater), (">=", GreaterOrEqual)]),
    (EQUALITY, &[("==", Equal), ("!=", NotEqual)]),
    (2, &[("&&", And)]),
    (1, &[("||", Or)]),
];
const EQUALITY: u16 = 3;
/// Inside a condition, a single `=` compares too.
const IN_CONDITIONS: &Precedence<Infix> = &[(EQUALITY, &[("=", Equal)])];

pub(crate) fn program<'a>(g: Grammar<'a>) -> impl Rule<'a, Program<'a>> {
    let stmt = recursive(|own| stmt(g, block(g, own)));
    let function = g.stored(function(g, block(g, stmt.clone())));
    g.program(function.map(Item::Function).or(stmt.map(Item::Stmt))).map(|items| Program { items })
}

fn function<'a>(
    g: Grammar<'a>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, Function<'a>> {
    let result =
        g.token("->").ignore_then(g.token("void").to(None).or(g.scalar_or_array().map(Some)));
    g.token("fn")
        .ignore_then(g.expect_name())
        .then(g.parenthesised(g.optional_list(g.scalar_or_array().then(g.expect_name()))))
        .then(result.or_not().map(Option::flatten))
        .then(block)
        .map(|(((name, parameters), result), body)| Function { name, parameters, result, body })
}

/// A needless `;` after the `}` is ignored.
fn block<'a>(g: Grammar<'a>, stmt: impl Rule<'a, Stmt<'a>>) -> impl Rule<'a, Block<'a, Stmt<'a>>> {
    g.block(stmt).then_ignore(g.token(";").or_not()).boxed()
}

fn stmt<'a>(g: Grammar<'a>, block: impl Rule<'a, Block<'a, Stmt<'a>>>) -> impl Rule<'a, Stmt<'a>> {
    let condition = expr(g, IN_CONDITIONS);
    let expr = expr(g, &[]);
    let inferred = g.expect_name().then_ignore(g.expect("=")).then(expr.clone());
    let repeated = block.clone().then_ignore(g.expect("while")).then(g.test(condition.clone()));
    let simple = choice((
        g.assignment_or_call(g.name(), expr.clone(), Stmt::Assign, Stmt::Call),
        declaration(g, expr.clone()).map(Stmt::Declaration),
        g.token("let").ignore_then(inferred).map(|(name, value)| Stmt::Let(name, value)),
        g.token("print").ignore_then(g.parenthesised(expr.clone())).map(Stmt::Print),
        g.token("return").ignore_then(g.returned(expr.clone())).map(Stmt::Return),
        g.token("do")
            .ignore_then(repeated)
            .map(|(body, condition)| Stmt::DoWhile(Guarded { condition, body })),
    ));
    choice((
        simple.then_ignore(g.semicolon(Semicolons::Forgiven)),
        g.if_chain(condition.clone(), block.clone()).map(Stmt::If),
        g.token("while").ignore_then(g.guarded(condition, block.clone())).map(Stmt::While),
        g.token("for").ignore_then(g.stored(counted(g, expr, block.clone()))).map(Stmt::For),
        g.bare_block(block).map(Stmt::Block),
    ))
}

fn declaration<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
) -> impl Rule<'a, Declaration<'a>> {
    let length = g.token("]").rewind().to(None).or(expr.clone().map(Some));
    let names = g.list(g.expect_name().then(g.token("=").ignore_then(expr).or_not()));
    let parts = g.scalar().then(g.in_brackets(length).or_not()).then(names);
    parts.map(|((ty, brackets), names)| Declaration { ty, brackets, names })
}

fn counted<'a>(
    g: Grammar<'a>,
    expr: impl Operand<'a, Expr<'a>>,
    block: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, For<'a>> {
    let range = g.token("..=").to(Range::Through).or(g.expect("..").to(Range::Until));
    let header =
        g.expect_name().then_ignore(g.expect("in")).then(expr.clone()).then(range).then(expr);
    header.then(block).map(|((((counter, start), range), end), body)| For {
        counter,
        start,
        range,
        end,
        body,
    })
}

/// `more` has the operators beyond the usual ones.
fn expr<'a>(g: Grammar<'a>, more: &'static Precedence<Infix>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        let array = g.in_brackets(g.optional_list(expr.clone())).map(|list| Expr::Array(list.kind));
        let own = g.name_or_call(g.name(), expr.clone(), Expr::Variable, Expr::Call).or(array);
        let length =
            g.token(".").then(g.expect_word("len")).then(g.expect("(")).then(g.expect(")"));
        let suffix = g.in_brackets(expr.clone()).map(Some).or(length.to(None));
        let element = g.postfix(g.operand(own, expr), suffix, |array, index| match index {
            Some(index) => Expr::Index(Index { array, index }),
            None => Expr::Length(array),
        });
        element.pratt((g.prefix_levels(PREFIX), g.left_levels(&[INFIX, more].concat())))
    })
}
