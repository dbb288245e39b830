//! How programs of other languages are written in CGVLang. A truth value is the `int` 0 or 1.

use polyc_mir::Scalar::{self, Bool, Char, F64, I64};
use polyc_mir::{BinaryOp, UnaryOp};
use polyc_translate::tree::{Arm, Expr, ExprKind, Stmt, StmtKind};
use polyc_translate::{Code, Conversion, Feature, Output, Sign, Writer};

use crate::lower::rank;
use crate::parser::{INFIX, POWER, PREFIX};
use crate::{CgvLang, Language};

impl Writer for CgvLang {
    fn types(&self) -> &'static [Scalar] {
        &[I64, F64, Char]
    }

    fn features(&self) -> &'static [Feature] {
        use Feature::*;
        &[
            Scripts,
            LateDeclarations,
            Input,
            PartialLines,
            CountedLoops,
            Steps,
            Countdowns,
            OwnCounters,
            OuterCounters,
        ]
    }

    fn infix(&self, operator: BinaryOp, _: Scalar) -> Option<Sign> {
        Sign::infix(INFIX, operator).or(Sign::infix(POWER, operator).map(Sign::grouping_right))
    }

    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign> {
        if ty == Char { None } else { Sign::prefix(PREFIX, operator) }
    }

    fn nests_else_if(&self) -> bool {
        true
    }

    fn conversion(&self, from: Scalar, to: Scalar) -> Option<Conversion> {
        match (from, to) {
            (F64, Char) => None,
            _ if rank(from) <= rank(to) => Some(Conversion::InPlace),
            _ => Some(Conversion::ByStoring),
        }
    }

    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt) {
        match &stmt.kind {
            &StmtKind::Declare(variable, ref value) => {
                let ty = out.variable(variable).ty;
                let ty = self.type_name(if ty == Bool { I64.into() } else { ty });
                out.line(format!(
                    "{ty} {}{}",
                    out.name(variable),
                    out.initialiser(stmt, value.as_ref().map(stored))
                ));
            }
            StmtKind::Assign(place, value) => {
                out.line(format!("{} = {}", out.expression(place), out.expression(stored(value))))
            }
            StmtKind::Read(place) => out.line(format!("get({})", out.expression(place))),
            StmtKind::Print(pieces) => {
                for piece in pieces {
                    out.line(format!("put({})", out.expression(piece)));
                }
            }
            StmtKind::If(arms, otherwise) => branches(out, arms, otherwise),
            StmtKind::While(test, body) => {
                out.compound(format!("do_it_again({})", truth(out, test)), body)
            }
            StmtKind::Counted(counted) => {
                let bounds = out.list([&counted.start, &counted.end, &counted.step].map(widened));
                out.compound(
                    format!("do_it_again_until({}, {bounds})", out.name(counted.counter)),
                    &counted.body,
                );
            }
            _ => out.usual_statement(stmt),
        }
    }

    fn expression(&self, out: &Output<'_>, expr: &Expr) -> Code {
        match (&expr.kind, &expr.operands[..]) {
            (&ExprKind::Int(code), _)
                if expr.ty == Char
                    && char::from(code as u8).is_control()
                    && !matches!(code as u8, b'\n' | b'\t') =>
            {
                out.number(expr, "b")
            }
            (ExprKind::Int(_), _) if expr.ty == Bool => out.number(expr, ""),
            (ExprKind::Convert, [operand]) => match (operand.scalar(), expr.scalar()) {
                (Bool, I64) => out.expression(operand),
                (_, F64) => out.infix(
                    out.expression(widened(operand)),
                    BinaryOp::Mul,
                    F64,
                    Code::atom("1.0"),
                ),
                _ => out.infix(out.expression(operand), BinaryOp::Add, I64, Code::atom("0")),
            },
            (ExprKind::Unary(UnaryOp::Not), [operand]) => {
                out.prefix(UnaryOp::Not, Bool, truth(out, operand))
            }
            (ExprKind::Unary(_), [operand]) if expr.ty == I64 => {
                out.prefix(UnaryOp::Neg, I64, out.expression(widened(operand)))
            }
            (&ExprKind::Binary(operator @ (BinaryOp::And | BinaryOp::Or)), [left, right]) => {
                out.infix(truth(out, left), operator, Bool, truth(out, right))
            }
            (&ExprKind::Binary(operator), [left, right]) => {
                // One operand of the larger type widens the other.
                let is_wide = |side: &Expr| rank(widened(side).scalar()) == rank(side.scalar());
                let left_code = out.expression(if is_wide(right) { widened(left) } else { left });
                let spelt = if operator == BinaryOp::Ne { BinaryOp::Eq } else { operator };
                let code = out.infix(left_code, spelt, I64, out.expression(widened(right)));
                if spelt == operator { code } else { out.prefix(UnaryOp::Not, Bool, code) }
            }
            _ => out.usual_expression(expr),
        }
    }
}

/// There is no `else if`, so each further test stands in the `maybe_not` of the one before.
fn branches(out: &mut Output<'_>, arms: &[Arm], otherwise: &[Stmt]) {
    let [first, later @ ..] = arms else { return out.statements(otherwise) };
    out.set_source(first.span);
    out.compound(format!("doif({})", truth(out, &first.test)), &first.body);
    if !later.is_empty() || !otherwise.is_empty() {
        out.set_source(Default::default());
        out.braced("maybe_not", |out| branches(out, later, otherwise));
    }
}

/// An expression where any value other than zero is true.
fn truth(out: &Output<'_>, test: &Expr) -> Code {
    match test.as_binary(BinaryOp::Ne) {
        Some([value, zero]) if zero.is_zero() => out.expression(value),
        _ => out.expression(test),
    }
}

/// What to write where the context converts to a larger type.
fn widened(value: &Expr) -> &Expr {
    match (&value.kind, &value.operands[..]) {
        (ExprKind::Convert, [operand]) if rank(operand.scalar()) <= rank(value.scalar()) => {
            widened(operand)
        }
        _ => value,
    }
}

/// What to write as the value of a store, which converts to any type.
fn stored(value: &Expr) -> &Expr {
    match (&value.kind, &value.operands[..]) {
        (ExprKind::Convert, [operand]) if value.ty == Char => stored(operand),
        (ExprKind::Convert, [operand]) => operand,
        _ => value,
    }
}
