//! neo-gorm's typing rules, and its translation to MIR.

use polyc_diagnostics::Span;
use polyc_frontend::ConversionKind::Explicit;
use polyc_frontend::check::{
    self, Arrays, Checker, Counter, Demand, Directive, Evaluate, Execute, Formats, Meaning, Target,
    Typed, Typing, Value,
};
use polyc_frontend::syntax::{Assignment, Index, Infix, Node, Place, Prefix};
use polyc_mir::Scalar::{Bool, Char, F32, F64, I32, I64, Str, U32, U64};
use polyc_mir::{Desugaring, Format, Fraction, Padding, Piece, Range, Scalar, Type};

use crate::ast::{Declarator, Expr, For, Parameter, Program, Stmt};
use crate::{advice, messages};

const INTEGERS: &[Scalar] = &[I32, U32, I64, U64];

const fn is_number(ty: Scalar) -> bool {
    matches!(ty, I32 | U32 | I64 | U64 | F32 | F64)
}

pub(crate) static TYPING: Typing = Typing {
    infix: |operator, ty| match operator {
        Infix::Equal | Infix::NotEqual => true,
        Infix::Concatenate => ty == Str,
        _ if operator.is_ordering() => ty != Bool,
        _ => is_number(ty),
    },
    prefix: |operator, ty| match operator {
        Prefix::Not => ty == Bool,
        Prefix::Negate | Prefix::Plus => is_number(ty),
    },
    indices: INTEGERS,
    default_integers: &[I32, I64, U64],
    arrays: Arrays::Fixed,
};

/// Whether `as` converts a `from` to a `to`.
pub(crate) fn converts(from: Scalar, to: Scalar) -> bool {
    match (from, to) {
        (_, Str) => true,
        (Char | Bool, integer) | (integer, Char) if INTEGERS.contains(&integer) => true,
        _ => from == to || is_number(from) && is_number(to),
    }
}

static FORMATS: Formats = Formats { meaning: directive, summary: messages::DIRECTIVES };

fn directive(directive: &Directive<'_>) -> Option<Meaning> {
    let Directive { flags, width, precision, letter, .. } = *directive;
    let takes: &[Scalar] = match (letter, precision) {
        _ if flags.contains(['+', '#']) => return None,
        ('d' | 'i' | 'u', None) => &[I32, U32, I64, U64, Bool],
        ('f', _) => &[F32, F64],
        ('c', None) => &[Char],
        ('s', None) => &[Str],
        _ => return None,
    };
    let padding = match flags {
        _ if flags.contains('-') => Padding::After,
        _ if flags.contains('0') && is_number(takes[0]) => Padding::Zeros,
        _ => Padding::Before,
    };
    let format = Format::PLAIN.padded(width, padding);
    Some(Meaning {
        takes,
        format: precision.map_or(format, |decimals| format.with_decimals(decimals)),
    })
}

pub(crate) fn program<'a>(program: &Program<'a>, checker: &mut Checker<'a>) {
    let mut declared = Vec::with_capacity(program.functions.len());
    for Node { kind: function, .. } in program.functions {
        let parameters = function.parameters.iter().map(|p| parameter(p, checker)).collect();
        let result = function.result.map(|ty| ty.kind.into());
        declared.push((checker.declare_function(function.name, parameters, result), function));
    }
    checker.choose_entry("main", &[Some(I32.into())], "fn i32 main()");
    checker.require_last("main");
    for (id, function) in declared {
        if function.name.text == "main" {
            checker.define_body(id, &function.body);
        } else {
            checker.define_returning_function(id, &function.body);
        }
    }
}

fn parameter<'a>(parameter: &Parameter<'a>, checker: &mut Checker<'a>) -> check::Parameter<'a> {
    let Parameter { ty, name, brackets } = *parameter;
    let length = brackets.and_then(|Node { kind: length, span }| {
        let kind = checker.integer_in_range(length?, U64, span)? as u64;
        Some(Node { kind, span })
    });
    let ty = if brackets.is_some() { Type::Array(ty.kind) } else { ty.kind.into() };
    check::Parameter { name, ty, length }
}

impl<'a> Execute<'a> for Stmt<'a> {
    fn execute(stmt: &Node<Self>, checker: &mut Checker<'a>) {
        match &stmt.kind {
            Stmt::Declaration(ty, names) => {
                for name in *names {
                    declare(ty.kind, name, checker);
                }
            }
            Stmt::Expr(expr) => discard(expr, checker),
            Stmt::Empty => {}
            Stmt::Block(block) => checker.block(block),
            Stmt::If(chain) => {
                for arm in chain.arms {
                    advice::condition(arm.condition, checker);
                }
                checker.if_chain(chain);
            }
            Stmt::While(guarded) => {
                advice::condition(guarded.condition, checker);
                checker.while_loop(guarded);
            }
            Stmt::For(counted) => counted_loop(counted, checker),
            Stmt::Read(places) => {
                for place in *places {
                    let target = checker.target(place);
                    checker.read(target, Fraction::Drop);
                }
            }
            Stmt::Printf(arguments) => {
                if let Some(pieces) = checker.formatted(arguments, &FORMATS) {
                    checker.mir().print(pieces);
                }
            }
            &Stmt::Return(value) => checker.return_statement(value, stmt.span),
        }
    }

    fn check_order(statements: &[Node<Self>], checker: &mut Checker<'a>) {
        let is_declaration = |stmt: &&Node<Self>| matches!(stmt.kind, Stmt::Declaration(..));
        let mut rest = statements.iter();
        // What did not parse may have been a declaration.
        let Some(first) =
            rest.find(|stmt| !is_declaration(stmt) && !checker.is_unparsed(stmt.span))
        else {
            return;
        };
        for late in rest.filter(is_declaration) {
            checker.report(messages::late_declaration(late.span, first.span));
        }
    }
}

fn declare<'a>(ty: Scalar, declarator: &Declarator<'a>, checker: &mut Checker<'a>) {
    let Declarator { name, length, value } = *declarator;
    let length = length.map(|length| checker.length(length));
    let why = if length.is_some() { Demand::ElementOf(name) } else { Demand::Variable(name) };
    let value = match value {
        Some(value) => checker.demand(value, Some(ty.into()), why),
        None if ty == Str => Some(checker.string("", name.span)),
        None => Some(checker.zero(ty.into(), name.span)),
    };
    match length {
        None => {
            checker.declare(name, Some(ty.into()), value);
            if declarator.value.is_none() {
                checker.mir().mark_last(Desugaring::DefaultValue);
            }
        }
        Some(length) => {
            let array =
                length.zip(value).map(|(length, value)| checker.filled_array(length, value));
            checker.declare(name, Some(Type::Array(ty)), array);
        }
    }
}

/// An expression as a statement.
fn discard<'a>(expr: &'a Node<Expr<'a>>, checker: &mut Checker<'a>) {
    match &expr.ungrouped().kind {
        Expr::Call(call) => checker.call_statement(call),
        Expr::Assign(assignment) => {
            if let Some((target, value)) = sides(assignment, checker) {
                checker.store(target, value);
            }
        }
        _ => checker.discard(expr),
    }
}

fn counted_loop<'a>(counted: &For<'a>, checker: &mut Checker<'a>) {
    let For { ty, counter, start, end, step, body } = *counted;
    let ty = match ty.kind {
        integer if INTEGERS.contains(&integer) => Some(integer),
        other => checker.reject(messages::counter_type(ty.span, &checker.type_name(other))),
    };
    let mut bound = |expr| checker.demand(expr, ty.map(Type::from), Demand::Variable(counter));
    let start = bound(start);
    let end = bound(end);
    let step = match step {
        Some(step) => bound(step),
        None => ty.map(|ty| checker.unit_step(ty, counter.span)),
    };
    checker.counted_loop(Counter::ReadOnly(counter), Range::Until, [start, end, step], &body);
}

impl<'a> Evaluate<'a> for Expr<'a> {
    fn evaluate(expr: &Node<Self>, checker: &mut Checker<'a>, _: Option<Type>) -> Option<Value> {
        match &expr.kind {
            &Expr::Literal(literal) => checker.literal(literal, expr.span, None, None),
            &Expr::Variable(name) => checker.variable(name),
            Expr::Call(call) => checker.call(call),
            Expr::Index(element) => checker.element(element),
            Expr::Length(array) => checker.length_of(array, U64, expr.span),
            Expr::Cast(operand, to) => cast(operand, to.kind, expr.span, checker).map(Value::from),
            Expr::Unary(unary) => checker.unary(unary),
            Expr::Binary(binary) => checker.binary(binary),
            Expr::Assign(assignment) => {
                let (target, value) = sides(assignment, checker)?;
                Some(checker.store_and_give(target, value))
            }
            Expr::Group(inner) => Some(checker.value(inner, None)?.at(expr.span)),
            Expr::Missing => None,
        }
    }
}

/// The two sides of an assignment, lowered and ready to be stored.
fn sides<'a>(
    assignment: &Assignment<'a, Expr<'a>>,
    checker: &mut Checker<'a>,
) -> Option<(Target<'a>, Typed)> {
    let place = match assignment.target.kind {
        Expr::Variable(name) => Some(Place { name, index: None }),
        Expr::Index(Index { array: &Node { kind: Expr::Variable(name), .. }, index }) => {
            Some(Place { name, index: Some(index) })
        }
        _ => checker.reject_target(assignment.target.span),
    };
    let target = place.and_then(|place| checker.target(&place));
    let target = target.and_then(|target| checker.require_scalar_target(target));
    target.zip(checker.value_for(target, assignment.value))
}

fn cast<'a>(
    operand: &Node<Expr<'a>>,
    to: Scalar,
    span: Span,
    checker: &mut Checker<'a>,
) -> Option<Typed> {
    let value = checker.typed(operand)?;
    // In a loop, a quotient is more likely a row or a bucket than an average.
    if !checker.is_in_loop() {
        checker.advise_on_quotient(value, to, Some(span));
    }
    let value = Typed { span, ..checker.require_scalar(value)? };
    let from = value.ty.scalar();
    if !converts(from, to) {
        return checker.reject(messages::bad_cast(span, from, to));
    }
    if to != Str || from == Str {
        return Some(checker.convert(value, to, Explicit));
    }
    checker.note_conversion(span, Explicit, value.ty, to);
    let text = checker.mir().text(vec![Piece::plain(value.expr)], span);
    Some(checker.lowered(text, span))
}
