//! Refuses what no rewriting can make up for.

use polyc_diagnostics::Span;
use polyc_mir::{Scalar, Type};

use super::Adapter;
use crate::Feature;
use crate::report::Refusal;
use crate::tree::{Expr, ExprKind, StmtKind};

impl Adapter<'_, '_> {
    pub(super) fn refuse_what_is_missing(&mut self) {
        let mut found = Vec::new();
        for function in self.program.written() {
            let types =
                function.params.iter().map(|&param| self.program[param].ty).chain(function.result);
            types.for_each(|ty| self.check_type(ty, function.span, &mut found));
        }
        self.program.each_stmt(|stmt| {
            match stmt.kind {
                StmtKind::Declare(variable, _) => {
                    self.check_type(self.program[variable].ty, stmt.span, &mut found)
                }
                StmtKind::Read(_) | StmtKind::SkipWord if !self.has(Feature::Input) => {
                    found.push((Refusal::Input, stmt.span))
                }
                StmtKind::SkipWord
                    if !self.has(Feature::SkipWord) && !self.has_type(Scalar::Str) =>
                {
                    found.push((Refusal::Words, stmt.span))
                }
                _ => {}
            }
            stmt.exprs()
                .into_iter()
                .for_each(|expr| expr.each(&mut |part| self.check_expr(part, &mut found)));
        });
        found.into_iter().for_each(|(refusal, span)| self.report.refuse(refusal, span));
    }

    fn check_expr(&self, expr: &Expr, found: &mut Vec<(Refusal, Span)>) {
        match expr.kind {
            ExprKind::Overlap => found.push((Refusal::Operation("overlap"), expr.span)),
            ExprKind::Join if expr.operands.iter().any(|piece| piece.ty.is_array()) => {
                found.push((Refusal::Operation("text([char])"), expr.span))
            }
            // The declaration is the place to point at.
            ExprKind::Variable(_) | ExprKind::Index | ExprKind::Call(_) => {}
            _ => self.check_type(expr.ty, expr.span, found),
        }
    }

    fn check_type(&self, ty: Type, span: Span, found: &mut Vec<(Refusal, Span)>) {
        if ty.is_array() && !self.has(Feature::Arrays) {
            found.push((Refusal::Arrays, span));
        }
        if ty.scalar().is_float() && !self.writer.types().iter().any(|ty| ty.is_float()) {
            found.push((Refusal::Floats, span));
        }
    }
}
