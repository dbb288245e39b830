//! CGVLang's typing rules, and its translation to MIR.
//!
//! A comparison gives the `int` 0 or 1. It is kept as the MIR's `bool` until a number is needed,
//! so that a condition is not turned into a number and back.

use polyc_diagnostics::Span;
use polyc_frontend::ConversionKind::Implicit;
use polyc_frontend::check::{
    Arrays, Checker, Counter, Evaluate, Execute, Target, Typed, Typing, Value,
};
use polyc_frontend::syntax::{Assignment, Infix, Literal, Node, Number, Prefix, Unary};
use polyc_mir::Scalar::{Bool, Char, F64, I64};
use polyc_mir::{BinaryOp, Fraction, Piece, Range, Scalar, Type, UnaryOp};

use crate::ast::{Counted, Expr, Program, Stmt};
use crate::{advice, messages};

/// Operands are converted first, so every operator takes whatever it is given.
pub(crate) static TYPING: Typing = Typing {
    infix: |_, _| true,
    prefix: |_, _| true,
    indices: &[],
    default_integers: &[I64],
    arrays: Arrays::Fixed,
};

/// A type's place in the order of widening: `byte` < `int` < `real`.
pub(crate) const fn rank(ty: Scalar) -> u8 {
    match ty {
        Char => 0,
        F64 => 2,
        _ => 1,
    }
}

pub(crate) fn program<'a>(program: &Program<'a>, checker: &mut Checker<'a>) {
    checker.define_script(program.statements);
}

impl<'a> Execute<'a> for Stmt<'a> {
    fn execute(stmt: &Node<Self>, checker: &mut Checker<'a>) {
        match stmt.kind {
            Stmt::Declaration(ty, name, value) => {
                let value = value.and_then(|value| number(value, checker));
                let value = value.map(|value| stored_as(ty.kind, value, checker));
                checker.declare(name, Some(ty.kind.into()), value);
            }
            Stmt::Expr(Node { kind: Expr::Assign(assignment), .. }) => {
                if let Some((target, value)) = sides(assignment, checker) {
                    checker.store(target, value);
                }
            }
            Stmt::Expr(expr) if matches!(expr.ungrouped().kind, Expr::Assign(_)) => {
                Self::execute(
                    &Node { kind: Stmt::Expr(expr.ungrouped()), span: stmt.span },
                    checker,
                );
            }
            Stmt::Expr(expr) => checker.discard(expr),
            Stmt::Get(name) => {
                let target = checker.variable_target(name);
                checker.read(target, Fraction::Reject);
            }
            Stmt::Put(value) => {
                let Some(value) = number(value, checker) else { return };
                if value.ty != Char {
                    checker.report(messages::put_number(value.span, &checker.type_name(value.ty)));
                }
                checker.mir().print(vec![Piece::plain(value.expr)]);
            }
            Stmt::DoIf(arm, otherwise) => {
                advice::branch(arm.condition, checker);
                checker.if_else(&arm, otherwise);
            }
            Stmt::DoItAgain(guarded) => {
                advice::repetition(guarded.condition, checker);
                checker.while_loop(&guarded);
            }
            Stmt::DoItAgainUntil(counted) => counted_loop(counted, checker),
        }
    }

    fn check_order(statements: &[Node<Self>], checker: &mut Checker<'a>) {
        advice::implicit_products(statements, checker);
    }
}

fn counted_loop<'a>(counted: &Counted<'a>, checker: &mut Checker<'a>) {
    let counter = if checker.is_visible(counted.counter.text) {
        checker.counter_target(counted.counter, I64).map_or(Counter::Hidden, Counter::Existing)
    } else {
        Counter::Assignable(counted.counter)
    };
    let bounds = counted.bounds.map(|bound| match number(bound, checker)? {
        real if real.ty == F64 => checker.reject(messages::real_bound(real.span)),
        whole => Some(checker.convert(whole, I64, Implicit)),
    });
    checker.counted_loop(counter, Range::Until, bounds, &counted.body);
}

impl<'a> Evaluate<'a> for Expr<'a> {
    fn evaluate(expr: &Node<Self>, checker: &mut Checker<'a>, _: Option<Type>) -> Option<Value> {
        match &expr.kind {
            Expr::Literal(Literal::String(text)) => {
                checker.reject(messages::string(expr.span, text))
            }
            &Expr::Literal(Literal::Integer(byte)) if byte.suffix() == "b" => {
                let size =
                    checker.number(Number { is_negative: false, ..byte }, Char, expr.span)?;
                Some(if byte.is_negative { negate(size, expr.span, checker) } else { size }.into())
            }
            &Expr::Literal(literal) => checker.literal(literal, expr.span, Some(I64), Some(F64)),
            &Expr::Variable(name) => checker.variable(name),
            &Expr::Unary(Unary { operator, operand }) if operator.kind == Prefix::Not => {
                let operand = checker.value(operand, None)?;
                let truth = Self::truth(checker, operand, None)?;
                checker.prefix(operator, truth.into())
            }
            Expr::Unary(Unary { operator, operand }) => {
                let operand = number(operand, checker)?;
                Some(negate(operand, operator.span, checker).into())
            }
            Expr::Binary(binary) => {
                advice::operations(binary, checker);
                checker.binary(binary)
            }
            Expr::Assign(assignment) => {
                let (target, value) = sides(assignment, checker)?;
                Some(checker.store_and_give(target, value))
            }
            Expr::Group(inner) => Some(checker.value(inner, None)?.at(expr.span)),
            Expr::Missing => None,
        }
    }

    /// Both operands widen to the larger type.
    fn combine(
        checker: &mut Checker<'a>,
        operator: Node<Infix>,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        let left = as_number(left, checker)?;
        let right = as_number(right, checker)?;
        let larger = std::cmp::max_by_key(left.ty.scalar(), right.ty.scalar(), |&ty| rank(ty));
        if operator.kind == Infix::Multiply {
            checker.advise_on_quotient(left, larger, None);
            checker.advise_on_quotient(right, larger, None);
        }
        let left = checker.convert(left, larger, Implicit);
        let right = checker.convert(right, larger, Implicit);
        checker.infix(operator, left.into(), right.into())
    }

    /// Any value other than zero is true.
    fn truth(checker: &mut Checker<'a>, value: Value, _: Option<Span>) -> Option<Typed> {
        let value = checker.settle(value, None)?;
        if value.ty == Bool {
            return Some(value);
        }
        let zero = checker.mir().zero(value.ty);
        let is_true = checker.mir().binary(BinaryOp::Ne, value.expr, zero, value.span);
        Some(checker.lowered(is_true, value.span))
    }

    fn source_type(lowered: Type) -> Type {
        if lowered == Bool { I64.into() } else { lowered }
    }
}

fn number<'a>(expr: &Node<Expr<'a>>, checker: &mut Checker<'a>) -> Option<Typed> {
    let value = checker.value(expr, None)?;
    as_number(value, checker)
}

fn as_number(value: Value, checker: &mut Checker<'_>) -> Option<Typed> {
    let value = checker.settle(value, None)?;
    if value.ty != Bool {
        return Some(value);
    }
    let zero_or_one = checker.mir().convert(value.expr, I64);
    Some(checker.lowered(zero_or_one, value.span))
}

/// The negative of a `byte` is an `int`.
fn negate(operand: Typed, operator: Span, checker: &mut Checker<'_>) -> Typed {
    let operand =
        if operand.ty == Char { checker.convert(operand, I64, Implicit) } else { operand };
    let negative = checker.mir().unary(UnaryOp::Neg, operand.expr, operator);
    checker.lowered(negative, operator.to(operand.span))
}

/// The two sides of an assignment, lowered and ready to be stored.
fn sides<'a>(
    assignment: &Assignment<'a, Expr<'a>>,
    checker: &mut Checker<'a>,
) -> Option<(Target<'a>, Typed)> {
    let target = match assignment.target.kind {
        Expr::Variable(name) => checker.variable_target(name),
        _ => checker.reject_target(assignment.target.span),
    };
    let value = number(assignment.value, checker)?;
    let target = target?;
    Some((target, stored_as(target.ty.scalar(), value, checker)))
}

/// Converts a value to a variable's type, with a warning if that is smaller.
fn stored_as(ty: Scalar, mut value: Typed, checker: &mut Checker<'_>) -> Typed {
    let from = value.ty.scalar();
    if rank(from) > rank(ty) {
        let written = checker.text(value.span);
        let from_name = checker.type_name(from);
        let to_name = checker.type_name(ty);
        checker.report(messages::narrowing(value.span, written, &from_name, &to_name));
    }
    checker.advise_on_quotient(value, ty, None);
    checker.note_conversion(value.span, Implicit, value.ty, ty);
    if (from, ty) == (F64, Char) {
        value.expr = checker.mir().convert(value.expr, I64);
    }
    let converted = checker.mir().convert(value.expr, ty);
    checker.lowered(converted, value.span)
}
