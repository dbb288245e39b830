//! The null string, for a target whose strings are never null.

use super::*;

/// Null is `"null"` if it is printed and never compared, and otherwise `""`, which sorts first too.
pub(super) fn remove_nulls(program: &mut Program, cx: &mut Context<'_>) {
    let ranges = Ranges::new(program);
    let can_be_null = |value: &Expr| value.ty == Scalar::Str && ranges.of(value).contains(0);
    let is_empty = |expr: &Expr| matches!(&expr.kind, ExprKind::Text(text) if text.is_empty());
    let has_empty_text = program.expressions().any(is_empty);
    let mut is_compared = false;
    for expr in program.expressions() {
        if matches!(expr.kind, ExprKind::Binary(..)) && expr.operands().into_iter().any(can_be_null)
        {
            is_compared = true;
            if has_empty_text {
                cx.report.warn(Risk::Null, expr.origin);
            }
        }
    }
    let mut is_printed = false;
    program.edit_pieces(|program, piece, _| {
        let Some(value) = piece.value_mut().filter(|value| can_be_null(value)) else { return };
        is_printed = true;
        if is_compared {
            let mut setup = Block::new();
            if !value.is_repeatable() {
                program.spill(text!("text", "texto"), value, &mut setup);
            }
            let is_empty = value.clone().binary(BinaryOp::Eq, Expr::text("")).at(value.origin);
            *value = is_empty.select(Expr::text("null"), value.take()).after(setup);
        }
    });
    clear_up(program, cx);
    program.edit_exprs(|_, expr| {
        if matches!(expr.kind, ExprKind::Null) {
            if is_printed || is_compared {
                cx.report.note(Change::Null, expr.origin);
            }
            expr.replace(Expr::text(if is_printed && !is_compared { "null" } else { "" }));
        }
    });
    fill_arrays(program, cx);
}

/// An array that started with nulls may now have to start with a word.
fn fill_arrays(program: &mut Program, cx: &mut Context<'_>) {
    program.rewrite(|program, mut stmt, out| {
        let origin = stmt.origin;
        if let StmtKind::Declare(array, Some(value)) = &mut stmt.kind
            && let ExprKind::Filled { length, element } = &mut value.kind
            && !cx.target.fills_with(element)
        {
            cx.report.note(Change::Filled, origin);
            if !length.calls_nothing() {
                program.spill(text!("length", "tamanho"), length, out);
            }
            let (array, length) = (*array, (**length).clone());
            let word = std::mem::replace(&mut **element, Expr::text(""));
            out.push(stmt);
            out.push(program.index_loop(length, |i| Stmt::store(array, i, word, false, origin)));
        } else {
            out.push(stmt);
        }
    });
}
