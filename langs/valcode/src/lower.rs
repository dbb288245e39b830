//! Valcode's typing rules, and its translation to MIR.

use polyc_frontend::ConversionKind::Implicit;
use polyc_frontend::check::{
    Arrays, Checker, Counter, Demand, Directive, Evaluate, Execute, Formats, Meaning, Parameter,
    Typing, Value,
};
use polyc_frontend::syntax::{Call, Infix, Node, Prefix};
use polyc_mir::Scalar::{Bool, Char, F32, I32, Str};
use polyc_mir::{Format, Fraction, Padding, Piece, Range, Scalar, Type};

use crate::ast::{Binding, Expr, For, Program, Stmt};
use crate::messages;

pub(crate) static TYPING: Typing = Typing {
    infix: |operator, ty| match operator {
        Infix::Equal | Infix::NotEqual => true,
        Infix::Remainder => ty == I32,
        _ if operator.is_ordering() => ty != Bool,
        _ => matches!(ty, I32 | F32),
    },
    prefix: |operator, ty| match operator {
        Prefix::Not => ty == Bool,
        Prefix::Negate | Prefix::Plus => matches!(ty, I32 | F32),
    },
    indices: &[I32],
    default_integers: &[I32],
    arrays: Arrays::Growable,
};

static FORMATS: Formats = Formats { meaning: directive, summary: messages::DIRECTIVES };

fn directive(directive: &Directive<'_>) -> Option<Meaning> {
    let Directive { flags, width, precision, size, letter, .. } = *directive;
    let (takes, format): (&[Scalar], _) = match (flags, width, precision, size, letter) {
        ("" | "0", _, None, "", 'd') => (&[I32], Format::PLAIN.padded(width, Padding::Zeros)),
        ("", 0, Some(decimals), "", 'f') => (&[F32], Format::PLAIN.with_decimals(decimals)),
        ("", 0, None, "", 'f') => (&[F32], text_form(F32)),
        ("", 0, None, "", 'c') => (&[Char], text_form(Char)),
        ("", 0, None, "", 's') => (&[Str], text_form(Str)),
        ("", 0, None, "", 'b') => (&[Bool], text_form(Bool)),
        _ => return None,
    };
    Some(Meaning { takes, format })
}

/// The plain form, except that a float has two decimals and null is `null`.
pub(crate) const fn text_form(ty: Scalar) -> Format {
    match ty {
        F32 => Format::PLAIN.with_decimals(2),
        Char => Format::PLAIN.with_null_as_word(),
        _ => Format::PLAIN,
    }
}

pub(crate) fn program<'a>(program: &Program<'a>, checker: &mut Checker<'a>) {
    let parameter = |&Binding { name, ty }| Parameter { name, ty: ty.kind, length: None };
    let mut declared = Vec::with_capacity(program.functions.len());
    for Node { kind: function, .. } in program.functions {
        let parameters = function.parameters.iter().map(parameter).collect();
        let result = function.result.map(|ty| ty.kind);
        declared.push((checker.declare_function(function.name, parameters, result), function));
    }
    checker.hide_functions_from_above();
    checker.choose_entry("init", &[Some(I32.into()), None], "function init(): int");
    checker.require_last("init");
    for (id, function) in declared {
        checker.define_body(id, &function.body);
    }
}

impl<'a> Execute<'a> for Stmt<'a> {
    fn execute(stmt: &Node<Self>, checker: &mut Checker<'a>) {
        match &stmt.kind {
            &Stmt::Var(Binding { name, ty }, value) => {
                let value = value
                    .and_then(|value| checker.demand(value, Some(ty.kind), Demand::Variable(name)));
                checker.declare(name, Some(ty.kind), value);
            }
            Stmt::Assign(place, value) => checker.assign(place, value),
            Stmt::Call(call) => {
                require_above(call, checker);
                checker.call_statement(call);
            }
            Stmt::If(chain) => checker.if_chain(chain),
            Stmt::While(guarded) => checker.while_loop(guarded),
            Stmt::For(counted) => counted_loop(counted, checker),
            Stmt::Input(places) => {
                for place in *places {
                    let target = checker.target(place);
                    checker.read(target, Fraction::Reject);
                }
            }
            Stmt::Print(arguments) => {
                if let Some(pieces) = checker.formatted(arguments, &FORMATS) {
                    checker.mir().print_line(pieces);
                }
            }
            &Stmt::Return(value) => match (value, checker.result_type()) {
                (None, Some(result)) => {
                    let default = checker.mir().zero(result);
                    checker.mir().return_value(default);
                }
                _ => checker.return_statement(value, stmt.span),
            },
        }
    }
}

fn counted_loop<'a>(counted: &For<'a>, checker: &mut Checker<'a>) {
    let target = counted.counter.map(|name| checker.counter_target(name, I32));
    // A counter of the wrong type may also be the start, and is not to be reported twice.
    let start_type = if matches!(target, Some(None)) { None } else { Some(I32.into()) };
    let start = checker.demand(counted.start, start_type, Demand::Neighbours);
    let mut integer = |expr| checker.demand(expr, Some(I32.into()), Demand::Neighbours);
    let step = integer(counted.step);
    let stop = integer(counted.stop);
    if step.and_then(|step| checker.constant(step)).is_some_and(|step| step < 0) {
        checker.report(messages::negative_step(counted.step.span));
    }
    let counter = target.flatten().map_or(Counter::Hidden, Counter::Existing);
    checker.counted_loop(counter, Range::Below, [start, stop, step], &counted.body);
}

/// A function may call itself and those above it.
fn require_above<'a>(call: &Call<'a, Expr<'a>>, checker: &mut Checker<'a>) {
    if let Some(below) =
        checker.function_name(call.name.text).filter(|defined| defined.span > call.name.span)
    {
        checker.report(messages::call_before_definition(call.name, below.span));
    }
}

impl<'a> Evaluate<'a> for Expr<'a> {
    fn evaluate(
        expr: &Node<Self>,
        checker: &mut Checker<'a>,
        expected: Option<Type>,
    ) -> Option<Value> {
        match &expr.kind {
            &Expr::Literal(literal) => checker.literal(literal, expr.span, Some(I32), Some(F32)),
            Expr::Null => Some(Value::null(expr.span)),
            &Expr::Variable(name) => checker.variable(name),
            Expr::Array(elements) => checker.array_literal(elements, expected, expr.span),
            Expr::Call(call) => {
                require_above(call, checker);
                checker.call(call)
            }
            Expr::Index(element) => checker.element(element),
            Expr::Unary(unary) => checker.unary(unary),
            Expr::Binary(binary) => checker.binary(binary),
            Expr::Group(inner) => Some(checker.value(inner, expected)?.at(expr.span)),
            Expr::Missing => None,
        }
    }

    fn combine(
        checker: &mut Checker<'a>,
        operator: Node<Infix>,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        // Only `null` has no type of its own, and it is text.
        let types = [left, right].map(|side| side.ty().unwrap_or(Str.into()));
        let is_text = |ty: &Type| *ty == Str || *ty == Char;
        match (operator.kind, types) {
            (_, [Type::Array(_), _] | [_, Type::Array(_)]) => checker.infix(operator, left, right),
            (Infix::Add, _) if types.iter().any(is_text) => {
                concatenate(checker, operator, [left, right])
            }
            (
                Infix::Divide,
                [Type::Scalar(I32), Type::Scalar(F32)] | [Type::Scalar(F32), Type::Scalar(I32)],
            ) => {
                let mut float = |side| {
                    let side = checker.settle(side, None)?;
                    Some(checker.convert(side, F32, Implicit).into())
                };
                let left = float(left)?;
                let right = float(right)?;
                checker.infix(operator, left, right)
            }
            _ => checker.infix(operator, left, right),
        }
    }
}

fn concatenate(
    checker: &mut Checker<'_>,
    operator: Node<Infix>,
    sides: [Value; 2],
) -> Option<Value> {
    let mut pieces = Vec::new();
    for side in sides {
        let side = checker.settle(side, None)?;
        checker.note_conversion(side.span, Implicit, side.ty, Str);
        pieces.push(Piece::new(side.expr, text_form(side.ty.scalar())));
    }
    let text = checker.mir().text(pieces, operator.span);
    Some(checker.lowered(text, sides[0].span.to(sides[1].span)).into())
}
