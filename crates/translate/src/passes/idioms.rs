//! Undoes the ways in which the source's language had to say things, where the target has its own.

use polyc_mir::BinaryOp::{Add, Div, Eq, Mul, Ne, Rem};

use super::*;

pub(super) fn use_idioms(program: &mut Program, cx: &mut Context<'_>) {
    let has_remainder = cx.target.infix(Rem, cx.target.int()).is_some();
    program.edit_stmts(|_, stmt| {
        stmt.edit_exprs(|expr| {
            if has_remainder && let Some(remainder) = with_remainder(expr) {
                cx.report.note(Change::UsesRemainder, expr.origin);
                expr.replace(remainder);
            } else if let Some(plain) = plain_form(expr) {
                expr.replace(plain);
            }
        });
        if let Some(Place::Element { .. }) = stmt.place() {
            count_in_integers(stmt.exprs_mut()[0]);
        }
        drop_style(stmt, cx);
        fold_pieces(stmt);
    });
    if cx.target.vocabulary().comment.is_none() {
        let of_functions =
            program.written().map(|function| &function.comments).chain([&program.closing]);
        let all = program.statements().map(|stmt| &stmt.comments).chain(of_functions);
        for place in all.flat_map(Comments::places) {
            cx.report.note(Change::Comments, Some(place));
        }
    }
}

/// Takes a style that is the source's own from a statement, and says what comes of that.
fn drop_style(stmt: &mut Stmt, cx: &mut Context<'_>) {
    let has_decimals =
        |piece: &Piece| matches!(piece, Piece::Value(_, Format { decimals: Some(_), .. }));
    let mut note = |change| cx.report.note(change, stmt.origin);
    match stmt.style {
        Style::Plain | Style::Defaulted => return,
        Style::Switch(_) => note(Change::NoSwitch),
        Style::Line | Style::JoinedLine => {
            if stmt.style == Style::JoinedLine {
                note(Change::Unjoined);
                if stmt.pieces().iter().any(has_decimals) {
                    note(Change::JoinedDecimals);
                }
            }
            if cx.target.has(Feature::PartialLines) {
                note(Change::LineEnd);
            }
        }
    }
    stmt.style = Style::Plain;
}

/// Writes out each constant that has a format, and [simplifies](Piece::simplify) prints and joins.
pub(super) fn fold_pieces(stmt: &mut Stmt) {
    let write_out_constants = |pieces: &mut Vec<Piece>| {
        for piece in pieces {
            if let Piece::Value(value, format) = piece
                && *format != Format::PLAIN
                && let Some(text) = value.formatted_constant(*format)
            {
                *piece = Piece::Text(text);
            }
        }
    };
    stmt.edit_exprs(|expr| {
        if let ExprKind::Join(pieces) = &mut expr.kind {
            write_out_constants(pieces);
            let joined = Expr::join(std::mem::take(pieces));
            expr.replace(joined);
        }
    });
    if let StmtKind::Print(pieces) = &mut stmt.kind {
        write_out_constants(pieces);
        Piece::simplify(pieces);
        if pieces.is_empty() {
            stmt.kind = StmtKind::Nothing;
        }
    }
}

/// `a - a / b * b` or `a / b * b == a`, with `%`.
fn with_remainder(expr: &Expr) -> Option<Expr> {
    let remainder =
        |[whole, divisor]: [&Expr; 2]| whole.clone().binary(Rem, divisor.clone()).at(expr.origin);
    let ExprKind::Binary(operator @ (Eq | Ne), left, right) = &expr.kind else {
        return expr.as_remainder().map(remainder);
    };
    let mut sides = [(left, right), (right, left)].into_iter();
    let found = sides.find_map(|(multiple, whole)| {
        multiple.as_multiple().filter(|[dividend, _]| dividend.is_same(whole))
    });
    Some(remainder(found?).with(*operator, 0))
}

fn plain_form(expr: &mut Expr) -> Option<Expr> {
    let ty = expr.scalar();
    match &mut expr.kind {
        ExprKind::Unary(UnaryOp::Not, test) => {
            matches!(test.kind, ExprKind::Binary(Eq | Ne, ..)).then(|| test.take().negated())
        }
        ExprKind::Binary(operator @ (Eq | Ne), left, right) if left.scalar().is_integer() => {
            let differs = match (&mut left.kind, right.as_int()?) {
                (ExprKind::Int(left), right) => Expr::truth(*left != right),
                (ExprKind::Convert(truth), 0) if truth.ty == Scalar::Bool => truth.take(),
                _ => return None,
            };
            Some(if *operator == Ne { differs } else { differs.negated() })
        }
        // These are only a way to convert.
        ExprKind::Binary(operator, left, right) if is_identity(*operator, right) => {
            left.as_conversion().is_some().then(|| left.take())
        }
        ExprKind::Convert(operand) if operand.ty != Scalar::Char => operand.converted_constant(ty),
        ExprKind::Index { index: count, .. } | ExprKind::Filled { length: count, .. } => {
            count_in_integers(count);
            None
        }
        // No language has a literal for these.
        &mut ExprKind::Float(value) if !value.is_finite() => {
            let sign = if value.is_nan() { 0 } else { value.signum() as i128 };
            Some(Expr::number(ty, sign).with(Div, 0))
        }
        _ => None,
    }
}

/// Only MIR text has a character for an index or a length.
fn count_in_integers(count: &mut Expr) {
    if count.ty == Scalar::Char {
        *count = count.take().converted(Scalar::I32);
    }
}

fn is_identity(operator: BinaryOp, right: &Expr) -> bool {
    match operator {
        Mul | Div => matches!(right.kind, ExprKind::Float(1.0)),
        Add => right.as_int() == Some(0),
        _ => false,
    }
}
