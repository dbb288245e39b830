//! Compares how a grammar groups operators with the real parser's trees.
//!
//! A verdict cannot show a wrong level: `a + b * c` is accepted either way.

use std::collections::BTreeSet;

use polyc::frontend::Definition;
use polyc::frontend::syntax::{Arena, Node};
use polyc::{Source, Span};

use super::grammar::Grammar;
use super::recogniser::operations;
use crate::support::{CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE};

/// Every pair of the grammar's operators in either order, and a prefix between two infix ones.
pub(super) fn expressions(grammar: &Grammar) -> Vec<String> {
    let is_expr = |text: &String| operations(grammar, text).is_some();
    let signs = || grammar.quoted.iter().map(String::as_str);
    let prefixes: Vec<_> = signs().filter(|sign| is_expr(&format!("{sign} a"))).collect();
    let infixes: Vec<_> = signs().filter(|sign| is_expr(&format!("a {sign} a"))).collect();
    let mut tails: Vec<_> = infixes.iter().map(|infix| format!("{infix} a")).collect();
    tails.extend(["[ a ]", "^", "as str", ". len ( )"].map(String::from));
    tails.retain(|tail| is_expr(&format!("a {tail}")));

    let mut expressions = Vec::new();
    for tail in &tails {
        for first in &tails {
            expressions.push(format!("a {first} {tail}"));
        }
        for prefix in &prefixes {
            expressions.push(format!("{prefix} a {tail}"));
            expressions.push(format!("{prefix} 1 {tail}"));
            for other in &prefixes {
                expressions.push(format!("{other} {prefix} a {tail}"));
            }
            for infix in &infixes {
                expressions.push(format!("a {infix} {prefix} a {tail}"));
            }
        }
    }
    // `a + a = a` is none.
    expressions.retain(is_expr);
    expressions
}

/// Says how the two readings of an expression differ, if they do.
pub(super) fn compare(lang: Lang, grammar: &Grammar, expression: &str) -> Result<(), String> {
    let own = operations(grammar, expression).unwrap_or_default();
    let real = real_operations(lang, expression);
    if own == real {
        return Ok(());
    }
    let [own, real] = [own, real].map(|operations| {
        operations.into_iter().map(|(start, end)| &expression[start..end]).collect::<Vec<_>>()
    });
    Err(format!("{lang:?}: in `{expression}`, the grammar has {own:?}, and the parser {real:?}"))
}

fn real_operations(lang: Lang, expression: &str) -> BTreeSet<(usize, usize)> {
    let (statement, nodes): (_, fn(&Source) -> Vec<Span>) = match lang {
        NEO_GORM => ("return @;", neo_gorm),
        CGVLANG => ("put(@)", cgvlang),
        VALCODE => ("return @;", valcode),
        POGLANG => ("return @;", poglang),
        NOME => ("printf(@);", nome),
        _ => unreachable!(),
    };
    let program = lang.program(statement);
    let offset = program.find('@').unwrap();
    let source = Source::new(lang.file_name(), program.replace('@', expression));
    let mut operations = BTreeSet::new();
    for span in nodes(&source) {
        // The tokens have spaces between them, so a node with none is a plain operand.
        if source.slice(span).contains(' ') {
            operations.insert((span.start as usize - offset, span.end as usize - offset));
        }
    }
    operations
}

/// The spans of all the nodes of an expression.
fn spans<'a, E>(root: &'a Node<E>, operands: impl Fn(&'a E) -> Vec<&'a Node<E>>) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        spans.push(node.span);
        pending.extend(operands(&node.kind));
    }
    spans
}

fn neo_gorm(source: &Source) -> Vec<Span> {
    use polyc_neo_gorm::ast::{Expr, Stmt};
    let arena = Arena::new();
    let body = polyc_neo_gorm::NeoGorm::parse(&arena, source).program.functions[0].kind.body;
    let Stmt::Return(Some(root)) = body.kind[0].kind else { unreachable!() };
    spans(root, |expr| match *expr {
        Expr::Unary(unary) => vec![unary.operand],
        Expr::Binary(binary) => vec![binary.left, binary.right],
        Expr::Assign(assignment) => vec![assignment.target, assignment.value],
        Expr::Index(element) => vec![element.array],
        Expr::Length(operand) | Expr::Cast(operand, _) => vec![operand],
        _ => Vec::new(),
    })
}

fn cgvlang(source: &Source) -> Vec<Span> {
    use polyc_cgvlang::ast::{Expr, Stmt};
    let arena = Arena::new();
    let statements = polyc_cgvlang::CgvLang::parse(&arena, source).program.statements;
    let Stmt::Put(root) = statements[0].kind else { unreachable!() };
    spans(root, |expr| match *expr {
        Expr::Unary(unary) => vec![unary.operand],
        Expr::Binary(binary) => vec![binary.left, binary.right],
        Expr::Assign(assignment) => vec![assignment.target, assignment.value],
        _ => Vec::new(),
    })
}

fn valcode(source: &Source) -> Vec<Span> {
    use polyc_valcode::ast::{Expr, Stmt};
    let arena = Arena::new();
    let body = polyc_valcode::Valcode::parse(&arena, source).program.functions[0].kind.body;
    let Stmt::Return(Some(root)) = body.kind[0].kind else { unreachable!() };
    spans(root, |expr| match *expr {
        Expr::Unary(unary) => vec![unary.operand],
        Expr::Binary(binary) => vec![binary.left, binary.right],
        Expr::Index(element) => vec![element.array],
        _ => Vec::new(),
    })
}

fn poglang(source: &Source) -> Vec<Span> {
    use polyc_poglang::ast::{Expr, Item, Stmt};
    let arena = Arena::new();
    let items = polyc_poglang::PogLang::parse(&arena, source).program.items;
    let Item::Stmt(Stmt::Return(Some(root))) = items[0].kind else { unreachable!() };
    spans(root, |expr| match *expr {
        Expr::Unary(unary) => vec![unary.operand],
        Expr::Binary(binary) => vec![binary.left, binary.right],
        Expr::Index(element) => vec![element.array],
        Expr::Length(array) => vec![array],
        _ => Vec::new(),
    })
}

fn nome(source: &Source) -> Vec<Span> {
    use polyc_nome::ast::{Expr, Stmt};
    let arena = Arena::new();
    let statements = polyc_nome::Nome::parse(&arena, source).program.statements;
    let Stmt::Printf(root) = statements[0].kind else { unreachable!() };
    spans(root, |expr| match *expr {
        Expr::Unary(unary) => vec![unary.operand],
        Expr::Binary(binary) => vec![binary.left, binary.right],
        _ => Vec::new(),
    })
}
