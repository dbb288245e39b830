//! N.O.M.E's typing rules, and its translation to MIR.

use std::collections::BTreeMap;

use polyc_diagnostics::Span;
use polyc_frontend::check::{
    self, Arrays, Checker, Demand, Evaluate, Execute, Target, Typed, Typing,
};
use polyc_frontend::syntax::{Block, Infix, Literal, Name, Node, Prefix, Unary};
use polyc_mir::Scalar::{Bool, I32, Str};
use polyc_mir::{Condition, Fraction, Piece, Type};

use crate::ast::{Case, Expr, For, Program, Stmt, Value};
use crate::{advice, messages};

/// The most characters in a name, with its `#`.
pub(crate) const MAX_NAME_LENGTH: usize = 50;

pub(crate) static TYPING: Typing = Typing {
    infix: |operator, ty| match operator {
        Infix::Equal | Infix::NotEqual => true,
        Infix::Xor => ty == Bool,
        _ => ty == I32,
    },
    prefix: |operator, ty| match operator {
        Prefix::Not => ty == Bool,
        Prefix::Negate | Prefix::Plus => ty == I32,
    },
    indices: &[],
    default_integers: &[I32],
    arrays: Arrays::Fixed,
};

pub(crate) fn program<'a>(program: &Program<'a>, checker: &mut Checker<'a>) {
    check_names(checker);
    checker.define_script(program.statements);
}

/// Reports, once for each, the names that are too long or lack their `#`.
fn check_names(checker: &mut Checker<'_>) {
    let mut faulty: BTreeMap<_, Vec<Span>> = BTreeMap::new();
    for (name, span) in checker.names() {
        if !checker.is_unparsed(span) && (!name.starts_with('#') || name.len() > MAX_NAME_LENGTH) {
            faulty.entry(name).or_default().push(span);
        }
    }
    for (name, places) in faulty {
        let length = 1 + name.trim_start_matches('#').chars().count();
        if length > MAX_NAME_LENGTH {
            checker.report(messages::long_name(places[0], length));
        } else if !name.starts_with('#') {
            checker.report(messages::bare_name(&name, &places));
        }
    }
}

impl<'a> Execute<'a> for Stmt<'a> {
    fn execute(stmt: &Node<Self>, checker: &mut Checker<'a>) {
        match stmt.kind {
            Stmt::Declaration(ty, name, value) => {
                let ty = Some(ty.kind.into());
                let value = value.and_then(|value| right_side(value, ty, name, checker));
                checker.declare(name, ty, value);
            }
            Stmt::Assign(name, value) => {
                let target = checker.variable_target(name);
                let declared = target.map_or(name, |target| target.declared);
                let value = right_side(value, target.map(|target| target.ty), declared, checker);
                if let (Some(target), Some(value)) = (target, value) {
                    checker.store(target, value);
                }
            }
            Stmt::Read => {
                let word = checker.mir().read(Str, Fraction::Reject, stmt.span);
                checker.mir().discard(word);
            }
            Stmt::Printf(value) => {
                if let Some(value) = printable(value, checker) {
                    checker.mir().print(vec![Piece::plain(value.expr)]);
                }
            }
            Stmt::If(chain) => checker.if_chain(&chain),
            Stmt::While(guarded) => checker.while_loop(&guarded),
            Stmt::For(c_style) => c_style_loop(c_style, checker),
            Stmt::Switch(subject, cases) => switch(subject, &cases, checker),
        }
    }
}

fn right_side<'a>(
    value: Value<'a>,
    ty: Option<Type>,
    variable: Name<'a>,
    checker: &mut Checker<'a>,
) -> Option<Typed> {
    match value {
        Value::Expr(expr) => checker.demand(expr, ty, Demand::Variable(variable)),
        Value::Read(span) => {
            let read = checker.mir().read(ty?.scalar(), Fraction::Reject, span);
            Some(checker.lowered(read, span))
        }
    }
}

/// A string that is exactly the name of a visible variable stands for that variable.
fn printable<'a>(value: &Node<Expr<'a>>, checker: &mut Checker<'a>) -> Option<Typed> {
    match value.kind {
        Expr::Literal(Literal::String(text)) if checker.is_visible(text) => {
            let start = value.span.start + checker.text(value.span).find('#')? as u32;
            let name = Name { text, span: Span::new(start, start + text.len() as u32) };
            checker.typed(&Node { kind: Expr::Variable(name), span: name.span })
        }
        Expr::Literal(Literal::String(text)) => {
            advice::printed_name(text, value.span, checker);
            checker.printed(value)
        }
        _ => checker.printed(value),
    }
}

fn c_style_loop<'a>(c_style: &For<'a>, checker: &mut Checker<'a>) {
    if let Some(advice) = advice::never_runs(c_style) {
        checker.advise(advice);
    }
    checker.scoped(|checker| {
        checker.mir().open_block();
        checker.statements(&[c_style.first]);
        let first = checker.mir().close_block();
        let condition = checker.condition(c_style.condition);
        let body = checker.nested(|checker| checker.statements(c_style.body.kind));
        let step = checker.nested(|checker| checker.statements(&[c_style.step]));
        checker.mir().for_loop(first, condition, step, body);
    });
}

/// Labels change nothing and only one case runs, so each label may read the subject afresh.
fn switch<'a>(subject: Name<'a>, cases: &Block<'a, Case<'a>>, checker: &mut Checker<'a>) {
    if cases.kind.is_empty() {
        checker.report(messages::empty_switch(cases.span));
    }
    advice::empty_cases(subject, cases.kind, checker);
    let target = checker.variable_target(subject);
    let arms = cases.kind.iter().map(|case| (case.kind.condition, case.kind.body.kind));
    checker.branches(arms, |checker, label| matches(subject, target, label, checker), &[]);
}

/// A literal or a variable is compared with the subject. Any other label is a condition.
fn matches<'a>(
    subject: Name<'a>,
    target: Option<Target<'a>>,
    label: &'a Node<Expr<'a>>,
    checker: &mut Checker<'a>,
) -> Condition {
    checker.condition_with(label.span, |checker| {
        if let Some(target) = target {
            checker.note_case_of(target);
        }
        if !matches!(label.ungrouped().kind, Expr::Literal(_) | Expr::Variable(_)) {
            return match checker.typed(label)? {
                condition if condition.ty == Bool => Some(condition),
                other => checker
                    .reject(messages::computed_label(other.span, &checker.type_name(other.ty))),
            };
        }
        let ty = target.map(|target| target.ty);
        let value = checker.demand(label, ty, Demand::Variable(checker.declaration(subject)))?;
        let subject = checker.variable(subject)?;
        let equal =
            checker.infix(Node { kind: Infix::Equal, span: label.span }, subject, value.into())?;
        checker.settle(equal, None)
    })
}

impl<'a> Evaluate<'a> for Expr<'a> {
    fn evaluate(
        expr: &Node<Self>,
        checker: &mut Checker<'a>,
        _: Option<Type>,
    ) -> Option<check::Value> {
        match &expr.kind {
            Expr::Literal(Literal::Float(_)) => checker.reject(messages::float(expr.span)),
            Expr::Literal(Literal::String(text)) => {
                checker.reject(messages::string(expr.span, text))
            }
            &Expr::Literal(literal) => checker.literal(literal, expr.span, Some(I32), None),
            &Expr::Variable(name) => checker.variable(name),
            &Expr::Unary(Unary { operator, operand }) if operator.kind == Prefix::Not => {
                let operand = checker.value(operand, None)?;
                let operand = digit_as_truth(operand, checker)?;
                checker.prefix(operator, operand)
            }
            Expr::Unary(unary) => checker.unary(unary),
            Expr::Binary(binary) => checker.binary(binary),
            Expr::Group(inner) => Some(checker.value(inner, None)?.at(expr.span)),
            Expr::Missing => None,
        }
    }

    fn combine(
        checker: &mut Checker<'a>,
        operator: Node<Infix>,
        mut left: check::Value,
        mut right: check::Value,
    ) -> Option<check::Value> {
        if operator.kind == Infix::Xor {
            left = digit_as_truth(left, checker)?;
            right = digit_as_truth(right, checker)?;
        }
        checker.infix(operator, left, right)
    }

    fn truth(
        checker: &mut Checker<'a>,
        value: check::Value,
        operator: Option<Span>,
    ) -> Option<Typed> {
        let value = if operator.is_some() { digit_as_truth(value, checker)? } else { value };
        checker.require_bool(value, operator)
    }
}

/// `1` and `0`, written directly as the operand of a logical operator, are `true` and `false`.
fn digit_as_truth(operand: check::Value, checker: &mut Checker<'_>) -> Option<check::Value> {
    match checker.text(operand.span).trim_start_matches('0') {
        digit @ ("1" | "") => {
            checker.literal(Literal::Bool(digit == "1"), operand.span, None, None)
        }
        _ => Some(operand),
    }
}
