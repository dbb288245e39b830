//! How programs of other languages are written in Valcode.

use polyc_mir::Scalar::{self, Bool, Char, F32, I32, Str};
use polyc_mir::{BinaryOp, Format, Padding, UnaryOp};
use polyc_translate::tree::{Counted, Expr, ExprKind, Form, Function, Stmt, StmtKind};
use polyc_translate::{Code, Conversion, Feature, Output, Sign, Writer};

use crate::lower::text_form;
use crate::parser::{INFIX, PREFIX};
use crate::{Language, Valcode};

impl Writer for Valcode {
    fn types(&self) -> &'static [Scalar] {
        &[I32, F32, Char, Str, Bool]
    }

    fn features(&self) -> &'static [Feature] {
        use Feature::*;
        &[
            Functions,
            ExitStatus,
            LateDeclarations,
            Null,
            Input,
            PrintsSeveral,
            PrintsText,
            Arrays,
            GrowingArrays,
            ArrayValues,
            CountedLoops,
            Steps,
            OuterCounters,
            HiddenCounters,
        ]
    }

    fn infix(&self, operator: BinaryOp, ty: Scalar) -> Option<Sign> {
        let is_missing =
            operator.is_arithmetic() && ty == Char || operator == BinaryOp::Rem && ty != I32;
        if is_missing { None } else { Sign::infix(INFIX, operator) }
    }

    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign> {
        if ty == Char { None } else { Sign::prefix(PREFIX, operator) }
    }

    /// Dividing by `1.0` does it.
    fn conversion(&self, from: Scalar, to: Scalar) -> Option<Conversion> {
        ((from, to) == (I32, F32)).then_some(Conversion::InPlace)
    }

    fn prints(&self, ty: Scalar, format: Format) -> bool {
        match ty {
            I32 => format.width == 0 || format.padding == Padding::Zeros,
            F32 => format.width == 0 && format.decimals.is_some(),
            _ => self.joins(ty, format),
        }
    }

    fn joins(&self, ty: Scalar, format: Format) -> bool {
        format == text_form(ty)
    }

    fn entry(&self) -> &'static str {
        "init"
    }

    fn header(&self, out: &Output<'_>, function: &Function) -> String {
        let params: Vec<_> = function
            .params
            .iter()
            .map(|&param| format!("{}: {}", out.name(param), out.type_name(param)))
            .collect();
        let result = function.result.map_or("void".into(), |ty| self.type_name(ty));
        format!("function {}({}): {result}", function.name, params.join(", "))
    }

    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt) {
        match &stmt.kind {
            &StmtKind::Declare(variable, ref value) => {
                out.line(format!(
                    "var {}: {}{};",
                    out.name(variable),
                    out.type_name(variable),
                    out.initialiser(stmt, value.as_ref())
                ));
            }
            StmtKind::Read(place) => out.list_item("input(", out.expression(place), ");"),
            StmtKind::Print(pieces) => {
                out.line(format!("print({});", self.printed(out, pieces, stmt.form)))
            }
            StmtKind::If(arms, otherwise) => {
                out.if_chain(arms, otherwise, |test| format!("if {test}"))
            }
            StmtKind::While(test, body) => {
                out.compound(format!("while {}", out.expression(test)), body)
            }
            StmtKind::Counted(counted) => {
                out.compound(
                    format!(
                        "for {}, {}",
                        start(out, counted),
                        out.list([&counted.step, &counted.end])
                    ),
                    &counted.body,
                );
            }
            _ => out.usual_statement(stmt),
        }
    }

    fn expression(&self, out: &Output<'_>, expr: &Expr) -> Code {
        match (&expr.kind, &expr.operands[..]) {
            (ExprKind::Null, _) => Code::atom("null"),
            (ExprKind::Join, pieces) => joined(out, pieces),
            (ExprKind::Convert, [whole]) => {
                out.infix(out.expression(whole), BinaryOp::Div, F32, Code::atom("1.0"))
            }
            (ExprKind::Binary(BinaryOp::Div), [left, right]) => {
                // One float on either side converts the other.
                let left = if as_converted(right).is_some() {
                    left
                } else {
                    as_converted(left).unwrap_or(left)
                };
                out.infix(
                    out.expression(left),
                    BinaryOp::Div,
                    F32,
                    out.expression(as_converted(right).unwrap_or(right)),
                )
            }
            _ => out.usual_expression(expr),
        }
    }
}

impl Valcode {
    /// The arguments of a print, whose last piece ends with the line end that `print` adds.
    fn printed(self, out: &Output<'_>, pieces: &[Expr], form: Form) -> String {
        let pieces = Expr::without_line_end(pieces);
        let can_join = pieces
            .iter()
            .map(Expr::as_piece)
            .all(|(value, format)| value.is_constant() || self.joins(value.scalar(), format));
        match &pieces[..] {
            [only]
                if only.ty == Str && only.as_piece().1 == Format::PLAIN && !only.is_constant() =>
            {
                out.expression(only).to_string()
            }
            [_, _, ..]
                if form == Form::Joined
                    && can_join
                    && pieces.iter().any(|piece| !piece.is_constant()) =>
            {
                joined(out, &pieces).to_string()
            }
            _ => out.formatted(&pieces, |value, format| {
                let directive = match (value.scalar(), format.width, format.decimals) {
                    (I32, 0, _) => "%d".into(),
                    (I32, width, _) => format!("%{width}d"),
                    (F32, _, Some(2) | None) => "%f".into(),
                    (F32, _, Some(decimals)) => format!("%.{decimals}f"),
                    (Char, ..) => "%c".into(),
                    (Bool, ..) => "%b".into(),
                    _ => "%s".into(),
                };
                (directive, out.expression(value))
            }),
        }
    }
}

fn start(out: &Output<'_>, counted: &Counted) -> String {
    match out.name(counted.counter) {
        _ if counted.declares_counter => out.expression(&counted.start).to_string(),
        name if counted.start.as_variable() == Some(counted.counter) => name,
        name => format!("{name} = {}", out.expression(&counted.start)),
    }
}

fn joined(out: &Output<'_>, pieces: &[Expr]) -> Code {
    let values = || pieces.iter().map(|piece| piece.as_piece().0);
    // `+` joins only with text on one side.
    let joins =
        pieces.len() > 1 && values().take(2).any(|value| matches!(value.scalar(), Str | Char));
    let mut codes = Vec::new();
    if !joins {
        codes.push(Code::string(""));
    }
    for piece in pieces {
        codes.push(match piece.as_text() {
            Some(text) => Code::string(&text),
            None => out.expression(piece.as_piece().0),
        });
    }
    let joined = codes.into_iter().reduce(|left, right| out.infix(left, BinaryOp::Add, Str, right));
    joined.unwrap_or(Code::string(""))
}

/// The operand of a conversion, if `value` is one.
fn as_converted(value: &Expr) -> Option<&Expr> {
    match value.kind {
        ExprKind::Convert => value.operands.first(),
        _ => None,
    }
}
