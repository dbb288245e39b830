//! How programs of other languages are written in neo-gorm.

use polyc_frontend::syntax::Infix;
use polyc_mir::Scalar::{self, Bool, Char, F32, F64, I32, I64, Str, U32, U64};
use polyc_mir::{BinaryOp, Format, Padding, UnaryOp};
use polyc_translate::tree::{Expr, ExprKind, Function, Stmt, StmtKind};
use polyc_translate::{Code, Conversion, Feature, Output, Sign, Writer};

use crate::lower::converts;
use crate::parser::{INFIX, PREFIX};
use crate::{Language, NeoGorm};

/// `as` binds tighter than any operator.
const CAST: u8 = u8::MAX - 1;

impl Writer for NeoGorm {
    fn types(&self) -> &'static [Scalar] {
        &[I32, U32, I64, U64, F32, F64, Char, Str, Bool]
    }

    fn features(&self) -> &'static [Feature] {
        use Feature::*;
        &[
            Functions,
            CallsBelow,
            ExitStatus,
            RequiredStatus,
            Blocks,
            Input,
            PrintsSeveral,
            PrintsText,
            PartialLines,
            Arrays,
            Lengths,
            FilledArrays,
            CountedLoops,
            Steps,
            Countdowns,
            OwnCounters,
        ]
    }

    fn infix(&self, operator: BinaryOp, ty: Scalar) -> Option<Sign> {
        if ty == Char && operator.is_arithmetic() {
            return None;
        }
        Sign::infix(INFIX, operator)
    }

    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign> {
        if ty == Char { None } else { Sign::prefix(PREFIX, operator) }
    }

    fn conversion(&self, from: Scalar, to: Scalar) -> Option<Conversion> {
        converts(from, to).then_some(Conversion::InPlace)
    }

    fn prints(&self, _: Scalar, format: Format) -> bool {
        !format.null_as_word
    }

    fn length_type(&self) -> Scalar {
        U64
    }

    fn header(&self, out: &Output<'_>, function: &Function) -> String {
        let param = |&param| {
            let ty = out.variable(param).ty;
            format!(
                "{} {}{}",
                self.word(ty.scalar()),
                out.name(param),
                if ty.is_array() { "[]" } else { "" }
            )
        };
        let result = function.result.map(|ty| self.type_name(ty)).unwrap_or_default();
        format!(
            "fn {result} {}({})",
            function.name,
            function.params.iter().map(param).collect::<Vec<_>>().join(", ")
        )
    }

    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt) {
        match &stmt.kind {
            &StmtKind::Declare(variable, ref value) => {
                let rest = match value.as_ref().map(|value| (&value.kind, &value.operands[..])) {
                    Some((ExprKind::Filled, [length, element])) => {
                        let element = Some(element).filter(|element| !out.is_default(element));
                        format!("[{}]{}", self.typed(out, length), out.initialiser(stmt, element))
                    }
                    _ => out.initialiser(stmt, value.as_ref()),
                };
                out.list_item(
                    &format!("{} ", self.word(out.variable(variable).ty.scalar())),
                    out.name(variable) + &rest,
                    ";",
                );
            }
            StmtKind::Read(place) => out.list_item("read(", out.expression(place), ");"),
            StmtKind::Print(pieces) => out.line(format!(
                "printf({});",
                out.formatted(pieces, |value, format| self.directive(out, value, format))
            )),
            StmtKind::If(arms, otherwise) => {
                out.if_chain(arms, otherwise, |test| format!("if ({test})"))
            }
            StmtKind::While(test, body) => {
                out.compound(format!("while ({})", out.expression(test)), body)
            }
            StmtKind::Counted(counted) => {
                let bounds = if counted.step.as_int() == Some(1) {
                    out.list([&counted.start, &counted.end])
                } else {
                    out.list([&counted.start, &counted.end, &counted.step])
                };
                out.compound(
                    format!(
                        "for ({} {} : {bounds})",
                        out.type_name(counted.counter),
                        out.name(counted.counter)
                    ),
                    &counted.body,
                );
            }
            _ => out.usual_statement(stmt),
        }
    }

    fn expression(&self, out: &Output<'_>, expr: &Expr) -> Code {
        match (&expr.kind, &expr.operands[..]) {
            (ExprKind::Convert, [operand]) => self.cast(self.typed(out, operand), expr.scalar()),
            (ExprKind::Length, [array]) => {
                let length = Code::atom(format!("{}^", out.expression(array)));
                if expr.ty == U64 { length } else { self.cast(length, expr.scalar()) }
            }
            (ExprKind::Index, [array, index]) => {
                Code::atom(format!("{}[{}]", out.expression(array), self.typed(out, index)))
            }
            (ExprKind::Join, pieces) => {
                let text = |piece: &Expr| match piece.as_text() {
                    Some(text) => Code::string(&text),
                    None if piece.ty == Str => out.expression(piece),
                    None => self.cast(self.typed(out, piece), Str),
                };
                let sign = Sign::find(INFIX, |meaning| meaning == Infix::Concatenate);
                let texts = pieces.iter().map(text);
                let joined = sign.and_then(|sign| texts.reduce(|all, next| all.infix(sign, next)));
                joined.unwrap_or(Code::string(""))
            }
            (&ExprKind::Binary(operator), [left, right])
                if operator.is_comparison() && is_untyped(right) =>
            {
                let code = |side| {
                    if is_untyped(left) { self.typed(out, side) } else { out.expression(side) }
                };
                out.infix(code(left), operator, left.scalar(), code(right))
            }
            (ExprKind::Unary(UnaryOp::Neg), [operand]) => {
                negative(out, operand, out.expression(operand))
            }
            _ => out.usual_expression(expr),
        }
    }
}

impl NeoGorm {
    fn word(self, ty: Scalar) -> String {
        self.type_name(ty.into())
    }

    fn cast(self, operand: Code, to: Scalar) -> Code {
        Code::at_level(format!("{} as {}", operand.within(CAST), self.word(to)), CAST)
    }

    /// An expression where no context gives literals their type.
    fn typed(self, out: &Output<'_>, expr: &Expr) -> Code {
        // One integer has the same value in any type.
        let is_clear =
            !is_untyped(expr) || expr.as_int().is_some() || matches!(expr.scalar(), I32 | F64);
        if is_clear { out.expression(expr) } else { self.with_cast_on_first(out, expr) }
    }

    fn with_cast_on_first(self, out: &Output<'_>, expr: &Expr) -> Code {
        match (&expr.kind, &expr.operands[..]) {
            (&ExprKind::Binary(operator), [left, right]) => out.infix(
                self.with_cast_on_first(out, left),
                operator,
                left.scalar(),
                out.expression(right),
            ),
            (_, [operand]) => negative(out, operand, self.with_cast_on_first(out, operand)),
            _ => self.cast(out.expression(expr), expr.scalar()),
        }
    }

    fn directive(self, out: &Output<'_>, value: &Expr, format: Format) -> (String, Code) {
        let flag = match format.padding {
            Padding::After => "-",
            Padding::Zeros => "0",
            _ => "",
        };
        let width = if format.width > 0 { format.width.to_string() } else { String::new() };
        let precision = format.decimals.map(|decimals| format!(".{decimals}")).unwrap_or_default();
        let (letter, argument) = match (value.scalar(), &value.kind, &value.operands[..]) {
            (Bool, ..) => ('s', self.cast(out.expression(value), Str)),
            (Str, ..) => ('s', out.expression(value)),
            (Char, ..) => ('c', out.expression(value)),
            (F32 | F64, ..) => ('f', self.typed(out, value)),
            (_, ExprKind::Convert, [truth]) if truth.ty == Bool => ('d', out.expression(truth)),
            _ => ('d', self.typed(out, value)),
        };
        (format!("%{flag}{width}{precision}{letter}"), argument)
    }
}

/// Whether it is made only of numeric literals, and so takes its type from its context.
fn is_untyped(expr: &Expr) -> bool {
    let is_literal_or_operator = matches!(
        expr.kind,
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Unary(_) | ExprKind::Binary(_)
    );
    is_literal_or_operator
        && !matches!(expr.scalar(), Bool | Char)
        && expr.operands.iter().all(is_untyped)
}

/// A `-` directly before a number would be a part of it.
fn negative(out: &Output<'_>, operand: &Expr, code: Code) -> Code {
    let starts_with_number = code.to_string().starts_with(|first: char| first.is_ascii_digit());
    let code = if starts_with_number { Code::atom(format!("({code})")) } else { code };
    out.prefix(UnaryOp::Neg, operand.scalar(), code)
}
