//! Portugol's grammar.

use polyc::frontend::TokenClass;
use polyc::frontend::chumsky::prelude::{IterParser, Parser, choice, group, recursive};
use polyc::frontend::parse::{Grammar, Operand, Precedence, Rule};
use polyc::frontend::syntax::Infix::{self, *};
use polyc::frontend::syntax::{Block, Index, Literal, Prefix};

use super::ast::{Expr, Function, Printed, Program, Stmt};

pub(super) const PREFIX: &Precedence<Prefix> =
    &[(7, &[("-", Prefix::Negate), ("+", Prefix::Plus)]), (3, &[("nao", Prefix::Not)])];
pub(super) const INFIX: &Precedence<Infix> = &[
    (6, &[("*", Multiply), ("\\", Divide), ("div", Divide), ("/", Divide)]),
    (6, &[("mod", Remainder), ("%", Remainder)]),
    (5, &[("+", Add), ("-", Subtract)]),
    (4, &[("=", Equal), ("<>", NotEqual), ("<", Less), (">", Greater)]),
    (4, &[("<=", LessOrEqual), (">=", GreaterOrEqual)]),
    (2, &[("e", And)]),
    (1, &[("ou", Or), ("xou", Xor)]),
];

pub(super) fn program<'a>(g: Grammar<'a>) -> impl Rule<'a, Program<'a>> {
    let title = g.custom(TokenClass::String).or_not();
    let variables = g.section("var", declaration(g), &["inicio", "funcao", "procedimento"]).boxed();
    let body = g.expect("inicio").ignore_then(g.body(recursive(|own| stmt(g, own)), &[])).boxed();
    let functions = g.items(function(g, g.joined(variables.clone(), body.clone())));
    let parts = group((title, variables.clone(), functions, g.joined(variables, body)));
    g.closed_program("algoritmo", parts).map(move |(_, first, functions, rest)| Program {
        functions,
        main: g.arena().slice(&[first.kind, rest.kind].concat()),
    })
}

fn function<'a>(
    g: Grammar<'a>,
    body: impl Rule<'a, Block<'a, Stmt<'a>>>,
) -> impl Rule<'a, Function<'a>> {
    let ty = g.expect(":").ignore_then(g.expect_scalar());
    let alike = g.list(g.expect_name()).then(ty.clone());
    let groups = alike.separated_by(g.token(";").or(g.token(","))).collect::<Vec<_>>();
    let list = g.in_parentheses(g.token(")").rewind().to(Vec::new()).or(groups)).or_not();
    let parameters = list.map(move |list| {
        let groups = list.into_iter().flat_map(|list| list.kind);
        let each = groups.flat_map(|(names, ty)| names.iter().map(move |&name| (name, ty)));
        g.arena().slice(&each.collect::<Vec<_>>())
    });
    let header = g.expect_name().then(parameters);
    let function = group((header.clone(), ty.map(Some), body.clone()));
    let procedure = header.then(body).map(|(header, body)| (header, None, body));
    choice((g.closed("funcao", function), g.closed("procedimento", procedure)))
        .map(|((name, parameters), result, body)| Function { name, parameters, result, body })
}

fn declaration<'a>(g: Grammar<'a>) -> impl Rule<'a, Stmt<'a>> {
    let range = group((g.expect("["), expr(g), g.expect(".."), expr(g), g.expect("]")));
    let bounds = range.map(|(_, first, _, last, _)| [first, last]).then_ignore(g.expect("de"));
    let names = g.name().rewind().ignore_then(g.list(g.expect_name())).then_ignore(g.expect(":"));
    group((names, g.token("vetor").ignore_then(bounds).or_not(), g.expect_scalar()))
        .map(|(names, bounds, ty)| Stmt::Declaration(names, bounds, ty))
}

fn stmt<'a>(g: Grammar<'a>, own: impl Rule<'a, Stmt<'a>>) -> impl Rule<'a, Stmt<'a>> {
    let expr = expr(g);
    let after = |word| g.expect(word).ignore_then(expr.clone());
    let body = g.body(own.clone(), &[]).boxed();
    let then = g.expect("entao").ignore_then(g.body(own, &["senao"]));
    let otherwise = g.token("senao").ignore_then(body.clone()).or_not();
    let repeated = g.expect("faca").ignore_then(body.clone());
    let step = g.token("passo").ignore_then(expr.clone()).or_not();
    let counted = group((g.expect_name(), after("de"), after("ate"), step, repeated.clone()));
    let size = g.token(":").ignore_then(g.node(g.integer())).or_not();
    let printed = group((expr.clone(), size.clone(), size));
    let list =
        g.optional_list(printed.map(|(value, width, decimals)| Printed { value, width, decimals }));
    let line = g.in_parentheses(list.clone()).map(|list| list.kind).or_not();
    choice((
        g.assignment_or_call(g.name(), expr.clone(), Stmt::Assign, Stmt::Call),
        g.token("leia").ignore_then(g.parenthesised(g.list(g.place(expr.clone())))).map(Stmt::Read),
        g.token("escreva").ignore_then(g.parenthesised(list)).map(Stmt::Write),
        g.token("escreval").ignore_then(line).map(|line| Stmt::WriteLine(line.unwrap_or_default())),
        g.token("retorne").ignore_then(g.returned(expr.clone())).map(Stmt::Return),
        g.closed("se", g.guarded(expr.clone(), then).then(otherwise))
            .map(|(arm, otherwise)| Stmt::If(arm, otherwise)),
        g.closed("enquanto", g.guarded(expr.clone(), repeated)).map(Stmt::While),
        g.closed("repita", body).then(g.test(expr)).map(|(body, test)| Stmt::Repeat(body, test)),
        g.closed("para", counted)
            .map(|(counter, start, last, step, body)| Stmt::For(counter, start, last, step, body)),
    ))
}

fn expr<'a>(g: Grammar<'a>) -> impl Operand<'a, Expr<'a>> {
    recursive(|expr| {
        let string = g.custom(TokenClass::String).map(|quoted| quoted.trim_matches('"'));
        let built_in = |name| g.token(name).ignore_then(g.parenthesised(expr.clone()));
        let own = choice((
            g.name_or_call(g.name(), expr.clone(), Expr::Variable, Expr::Call),
            string.map(|text| Expr::Literal(Literal::String(text))),
            built_in("int").map(Expr::Int),
            built_in("carac").map(Expr::Carac),
            built_in("numpcarac").map(Expr::Numpcarac),
        ));
        let element = |array, index| Expr::Index(Index { array, index });
        g.postfix(g.operand(own, expr.clone()), g.in_brackets(expr), element)
            .pratt((g.prefix_levels(PREFIX), g.left_levels(INFIX)))
    })
}
