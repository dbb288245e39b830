//! Portugol's types and meaning.

use polyc::diagnostics::{Code, text};
use polyc::frontend::ConversionKind::Explicit;
use polyc::frontend::check::{
    Arrays, Checker, Counter, Demand, Evaluate, Execute, Parameter, Typed, Typing, Value,
};
use polyc::frontend::syntax::{Guarded, Infix, Literal, Node, Number, Prefix};
use polyc::mir::Scalar::{self, Bool, Char, F64, I32, Str};
use polyc::mir::{Format, Fraction, Piece, Range, Type};
use polyc::{Diagnostic, Span};

use super::ast::{Expr, Function, Printed, Program, Stmt};

pub(super) const TYPING: Typing = Typing {
    infix: |operator, ty| match operator {
        Infix::Equal | Infix::NotEqual => true,
        Infix::Xor => ty == Bool,
        Infix::Remainder => ty == I32,
        Infix::Concatenate => ty == Str,
        _ => ty.is_numeric() || ty == Str && operator.is_ordering(),
    },
    prefix: |operator, ty| if operator == Prefix::Not { ty == Bool } else { ty.is_numeric() },
    indices: &[I32],
    default_integers: &[I32],
    arrays: Arrays::Fixed,
};

const TRUTHS: [&str; 2] = ["FALSO", "VERDADEIRO"];

pub(super) fn program<'a>(program: &Program<'a>, checker: &mut Checker<'a>) {
    let mut bodies = Vec::new();
    for function in program.functions {
        let Function { name, parameters, result, body } = function.kind;
        let parameters = parameters.iter();
        let typed =
            parameters.map(|&(name, ty)| Parameter { name, ty: ty.kind.into(), length: None });
        let result = result.map(|ty| ty.kind.into());
        bodies.push((checker.declare_function(name, typed.collect(), result), body));
    }
    for (id, body) in bodies {
        checker.define_returning_function(id, &body);
    }
    checker.define_script(program.main);
}

impl<'a> Execute<'a> for Stmt<'a> {
    fn execute(stmt: &Node<Self>, checker: &mut Checker<'a>) {
        match stmt.kind {
            Stmt::Declaration(names, bounds, Node { kind: ty, span }) => {
                for &name in names {
                    let text = (ty == Str).then(|| checker.string("", span));
                    if let Some(bounds) = bounds {
                        let element = text.unwrap_or_else(|| checker.zero(ty.into(), span));
                        checker.declare_bounded(name, bounds, element);
                    } else {
                        checker.declare(name, Some(ty.into()), text);
                    }
                }
            }
            Stmt::Assign(place, value) => checker.assign(&place, value),
            Stmt::Call(call) => checker.call_statement(&call),
            Stmt::Read(places) => {
                for place in places {
                    let target = checker.target(place);
                    checker.read(target, Fraction::Reject);
                }
            }
            Stmt::Write(values) => checker.print(values.iter().map(formatted), false, TRUTHS),
            Stmt::WriteLine(values) => checker.print(values.iter().map(formatted), true, TRUTHS),
            Stmt::Return(value) => checker.return_statement(value, stmt.span),
            Stmt::If(arm, otherwise) => checker.if_else(&arm, otherwise),
            Stmt::While(guarded) => checker.while_loop(&guarded),
            Stmt::Repeat(body, condition) => checker.repeat_until(&Guarded { condition, body }),
            Stmt::For(name, start, last, step, body) => {
                let counter = checker.counter_target(name, I32);
                let one = Some(checker.unit_step(I32, name.span));
                let mut bound = |value| checker.demand(value, Some(I32.into()), Demand::Neighbours);
                let bounds = [bound(start), bound(last), step.map_or(one, bound)];
                let counter = counter.map_or(Counter::Hidden, Counter::Existing);
                checker.counted_loop(counter, Range::Through, bounds, &body);
            }
        }
    }
}

fn formatted<'a>(printed: &Printed<'a>) -> (&'a Node<Expr<'a>>, Format) {
    let size = |number: Node<Number<'_>>| number.kind.integer().try_into().unwrap_or(u16::MAX);
    let mut format = Format::PLAIN;
    format.width = printed.width.map_or(0, size);
    format.decimals = printed.decimals.map(size);
    (printed.value, format)
}

fn as_text(value: Typed, span: Span, checker: &mut Checker<'_>) -> Value {
    let text = checker.mir().text(vec![Piece::plain(value.expr)], span);
    checker.lowered(text, span).into()
}

fn single_quotes(span: Span) -> Diagnostic {
    let message = text!("a text goes in double quotes", "um texto fica entre aspas duplas");
    Diagnostic::error(Code::new("P001"), span, message)
}

impl<'a> Evaluate<'a> for Expr<'a> {
    fn evaluate(expr: &Node<Self>, checker: &mut Checker<'a>, _: Option<Type>) -> Option<Value> {
        let mut converted = |value, from: Scalar, to| {
            let value = checker.demand(value, Some(from.into()), Demand::Neighbours)?;
            Some(checker.convert(value, to, Explicit))
        };
        match &expr.kind {
            &Expr::Int(value) => Some(Value::from(converted(value, F64, I32)?).at(expr.span)),
            &Expr::Carac(code) => {
                let character = converted(code, I32, Char)?;
                Some(as_text(character, expr.span, checker))
            }
            &Expr::Numpcarac(number) => {
                let number = checker.typed(number).and_then(|it| checker.require_scalar(it))?;
                Some(as_text(number, expr.span, checker))
            }
            Expr::Literal(Literal::Char(_)) => checker.reject(single_quotes(expr.span)),
            &Expr::Literal(literal) => checker.literal(literal, expr.span, Some(I32), Some(F64)),
            &Expr::Variable(name) => checker.variable(name),
            Expr::Call(call) => checker.call(call),
            Expr::Index(element) => checker.element(element),
            Expr::Unary(unary) => checker.unary(unary),
            Expr::Binary(binary) => checker.binary(binary),
            Expr::Group(inner) => Some(checker.value(inner, None)?.at(expr.span)),
            Expr::Missing => None,
        }
    }

    /// `/` divides reals and `\` integers, and `+` also joins strings.
    fn combine(
        checker: &mut Checker<'a>,
        mut operator: Node<Infix>,
        mut left: Value,
        mut right: Value,
    ) -> Option<Value> {
        if operator.kind == Infix::Divide {
            let ty = if checker.text(operator.span) == "/" { F64 } else { I32 };
            left = checker.fit(left, ty.into(), Demand::Neighbours)?.into();
            right = checker.fit(right, ty.into(), Demand::Neighbours)?.into();
        } else if operator.kind == Infix::Add && left.ty() == Some(Str.into()) {
            operator.kind = Infix::Concatenate;
        }
        checker.infix(operator, left, right)
    }
}
