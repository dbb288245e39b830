//! Undoes the ways in which the source's language had to say things, where the target has its own.

use polyc_mir::{BinaryOp, Format, Padding, Scalar, UnaryOp};

use super::Adapter;
use crate::report::Change;
use crate::tree::{Expr, ExprKind, Form, StmtKind};

impl Adapter<'_, '_> {
    pub(super) fn use_idioms(&mut self) {
        self.use_truth_variables();
        self.edit_exprs(|this, expr| {
            if let Some(better) = this.idiom(expr) {
                *expr = better.at(expr.span);
            }
        });
        self.edit_stmts(|this, stmt| match (&stmt.kind, stmt.form) {
            (_, Form::Switch(_)) => {
                stmt.form = Form::Plain;
                this.note(Change::NoSwitch, stmt.span);
            }
            (_, Form::Joined) => stmt.form = Form::Plain,
            (StmtKind::Note(_), _) if !stmt.is_blank() && this.vocabulary.comment.is_none() => {
                this.note(Change::Comments, stmt.span);
            }
            _ => {}
        });
        self.open_joins();
        self.count_characters_by_hand();
        self.count_c_loops();
        self.localise_counters();
    }

    fn idiom(&mut self, expr: &mut Expr) -> Option<Expr> {
        let ty = expr.scalar();
        if let Some(remainder) = self.remainder(expr) {
            self.note(Change::UsesRemainder, expr.span);
            return Some(remainder);
        }
        match (&expr.kind, &mut expr.operands[..]) {
            (ExprKind::Unary(UnaryOp::Not), [test])
                if matches!(test.kind, ExprKind::Binary(BinaryOp::Eq | BinaryOp::Ne)) =>
            {
                Some(test.take().negated())
            }
            (&ExprKind::Binary(operator @ (BinaryOp::Eq | BinaryOp::Ne)), [left, right])
                if left.scalar().is_integer() =>
            {
                let constants = left.as_int().zip(right.as_int());
                match (&left.kind, &mut left.operands[..], constants) {
                    (.., Some((left, right))) => {
                        Some(Expr::truth((left == right) == (operator == BinaryOp::Eq)))
                    }
                    (ExprKind::Convert, [truth], _)
                        if truth.ty == Scalar::Bool && right.is_zero() =>
                    {
                        Some(if operator == BinaryOp::Ne {
                            truth.take()
                        } else {
                            truth.take().negated()
                        })
                    }
                    _ => None,
                }
            }
            // These are only a way to convert.
            (
                &ExprKind::Binary(operator),
                [converted @ Expr { kind: ExprKind::Convert, .. }, right],
            ) if is_identity(operator, right) => Some(converted.take()),
            (ExprKind::Convert, [operand]) if operand.ty != Scalar::Char => {
                converted_constant(operand, ty)
            }
            (ExprKind::Index, [array, index]) if index.ty == Scalar::Char => {
                Some(array.take().element(index.take().converted(Scalar::I32)))
            }
            (ExprKind::Filled, [length, element]) if length.ty == Scalar::Char => Some(Expr::new(
                ExprKind::Filled,
                expr.ty,
                [length.take().converted(Scalar::I32), element.take()],
            )),
            (&ExprKind::Float(value), _) if !value.is_finite() => {
                let sign = if value.is_nan() { 0 } else { value.signum() as i128 };
                Some(Expr::number(ty, sign).with(BinaryOp::Div, 0))
            }
            (&ExprKind::Formatted(format), [value]) => {
                formatted_constant(value, format).map(Expr::text)
            }
            _ => None,
        }
    }

    /// `a - a / b * b` or `a / b * b == a` with `%`, if the target has that.
    fn remainder(&self, expr: &Expr) -> Option<Expr> {
        self.writer.infix(BinaryOp::Rem, self.int())?;
        let remainder = |[whole, divisor]: [&Expr; 2]| {
            whole.clone().binary(BinaryOp::Rem, divisor.clone()).at(expr.span)
        };
        let ExprKind::Binary(operator @ (BinaryOp::Eq | BinaryOp::Ne)) = expr.kind else {
            return expr.as_remainder().map(remainder);
        };
        let sides = expr.as_binary(operator)?;
        let of = |[multiple, whole]: [usize; 2]| {
            sides[multiple].as_multiple().filter(|[dividend, _]| dividend.is_same(sides[whole]))
        };
        Some(remainder(of([0, 1]).or(of([1, 0]))?).with(operator, 0))
    }

    /// Makes the pieces of a join that is itself printed or joined stand by themselves.
    pub(super) fn open_joins(&mut self) {
        self.edit_exprs(|_, expr| {
            if matches!(expr.kind, ExprKind::Join) {
                tidy_pieces(&mut expr.operands);
                match &mut expr.operands[..] {
                    [] => *expr = Expr::text("").at(expr.span),
                    [only] if only.as_text().is_some() => {
                        *expr = Expr::text(only.as_text().unwrap_or_default()).at(expr.span)
                    }
                    _ => {}
                }
            }
        });
        self.edit_stmts(|_, stmt| {
            if let StmtKind::Print(pieces) = &mut stmt.kind {
                tidy_pieces(pieces);
            }
        });
    }
}

fn is_identity(operator: BinaryOp, right: &Expr) -> bool {
    match operator {
        BinaryOp::Mul | BinaryOp::Div => matches!(right.kind, ExprKind::Float(1.0)),
        BinaryOp::Add => right.as_int() == Some(0),
        _ => false,
    }
}

/// Opens joins, puts neighbouring constants together, and drops empty text.
pub(super) fn tidy_pieces(pieces: &mut Vec<Expr>) {
    let opened = |piece: Expr| {
        if matches!(piece.kind, ExprKind::Join) { piece.operands } else { vec![piece] }
    };
    for mut piece in std::mem::take(pieces).into_iter().flat_map(opened) {
        if matches!(piece.kind, ExprKind::Null) {
            piece = Expr::text("null").at(piece.span);
        }
        match (pieces.last_mut().and_then(|last| Some((last.as_text()?, last))), piece.as_text()) {
            (_, Some(text)) if text.is_empty() => {}
            (Some((before, last)), Some(text)) => *last = Expr::text(before + &text).at(last.span),
            _ => pieces.push(piece),
        }
    }
}

/// A constant as a value of another type.
pub(super) fn converted_constant(constant: &Expr, to: Scalar) -> Option<Expr> {
    let float = |wide: f64, narrow: f32| {
        let value = if to == Scalar::F32 { narrow.into() } else { wide };
        value.is_finite().then(|| Expr::new(ExprKind::Float(value), to, []))
    };
    match constant.kind {
        ExprKind::Int(value) if to.is_float() => float(value as f64, value as f32),
        ExprKind::Int(value) => Some(Expr::number(to, to.wrap(value))),
        ExprKind::Float(value) if to.is_float() => float(value, value as f32),
        ExprKind::Float(value) => {
            Some(Expr::number(to, (value as i128).clamp(*to.range().start(), *to.range().end())))
        }
        _ => None,
    }
}

/// What a constant prints as, unless it is a float.
pub(super) fn formatted_constant(value: &Expr, format: Format) -> Option<String> {
    let width = usize::from(format.width);
    let plain = match (&value.kind, value.scalar()) {
        (ExprKind::Null, _) => "null".into(),
        (ExprKind::Int(0), Scalar::Char) if format.null_as_word => "null".into(),
        (ExprKind::Int(truth), Scalar::Bool) => (*truth != 0).to_string(),
        (_, Scalar::Char | Scalar::Str) => value.as_text()?,
        _ if format.padding == Padding::Zeros => format!("{:0width$}", value.as_int()?),
        _ => value.as_int()?.to_string(),
    };
    Some(if format.padding == Padding::After {
        format!("{plain:width$}")
    } else {
        format!("{plain:>width$}")
    })
}
