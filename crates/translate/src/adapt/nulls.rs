//! The null string, for a target whose strings are never null.

use polyc_mir::{BinaryOp, Scalar};

use super::Adapter;
use crate::Feature;
use crate::report::{Change, Risk};
use crate::tree::{Expr, ExprKind};

impl Adapter<'_, '_> {
    /// Null is `"null"` if it is printed and never compared, and otherwise `""`, which also sorts first.
    pub(super) fn adapt_nulls(&mut self) {
        if self.has(Feature::Null) || !self.has_type(Scalar::Str) {
            return;
        }
        self.annotate();
        let (mut comparisons, mut has_empty_text, mut printed) = (Vec::new(), false, Vec::new());
        self.program.each_expr(|expr| match &expr.kind {
            ExprKind::Binary(_) if expr.operands.iter().any(can_be_null) => {
                comparisons.push(expr.span)
            }
            ExprKind::Text(text) => has_empty_text |= text.is_empty(),
            _ => {}
        });
        self.edit_pieces(|this, piece, _| {
            let value = piece.piece_mut();
            if !can_be_null(value) {
                return;
            }
            printed.push(value.span);
            if !comparisons.is_empty() {
                let mut setup = Vec::new();
                if !value.is_repeatable() {
                    this.spill("text", value, &mut setup);
                }
                let is_null = value.clone().binary(BinaryOp::Eq, Expr::text(""));
                *value = Expr::after(setup, is_null.select(Expr::text("null"), value.take()));
            }
        });
        let stand_in = if comparisons.is_empty() && !printed.is_empty() { "null" } else { "" };
        self.sequence();
        self.edit_exprs(|this, expr| {
            if matches!(expr.kind, ExprKind::Null) {
                if !printed.is_empty() || !comparisons.is_empty() {
                    this.note(Change::Null, expr.span);
                }
                *expr = Expr::text(stand_in).at(expr.span);
            }
        });
        comparisons
            .into_iter()
            .filter(|_| has_empty_text)
            .for_each(|place| self.report.warn(Risk::Null, place));
    }
}

fn can_be_null(value: &Expr) -> bool {
    value.ty == Scalar::Str && value.values.contains(0)
}
