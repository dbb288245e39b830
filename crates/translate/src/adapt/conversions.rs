//! Conversions and reads that the target lacks.

use polyc_mir::Scalar;

use super::idioms::converted_constant;
use super::{Adapter, helpers};
use crate::analysis::Interval;
use crate::report::{Change, Refusal, Risk};
use crate::tree::{Expr, ExprKind, StmtKind};
use crate::{Conversion, Feature};

impl Adapter<'_, '_> {
    pub(super) fn adapt_conversions(&mut self) {
        self.adapt_reads();
        self.annotate();
        self.skip_round_trips();
        self.annotate();
        // One helper serves every conversion between two types, so it must take all their values.
        let mut uses: Vec<(Scalar, Scalar, Interval)> = Vec::new();
        self.program.each_expr(|expr| {
            if let (ExprKind::Convert, [operand]) = (&expr.kind, &expr.operands[..])
                && !operand.is_constant()
            {
                uses.push((operand.scalar(), expr.scalar(), operand.values));
            }
        });
        let has_functions = self.has(Feature::Functions);
        let values_of = |operand: &Expr, to: Scalar| {
            let alike = uses.iter().filter(|&&(from, other, _)| {
                has_functions && (from, other) == (operand.scalar(), to)
            });
            alike.fold(operand.values, |all, &(.., values)| all.hull(values))
        };
        self.edit_stmts(|this, stmt| {
            let stores = matches!(stmt.kind, StmtKind::Declare(..) | StmtKind::Assign(..));
            for value in stmt.exprs_mut() {
                value.operands.iter_mut().for_each(|operand| {
                    operand.edit(&mut |part| this.adapt_conversion(part, false, &values_of))
                });
                this.adapt_conversion(value, stores, &values_of);
            }
        });
        self.sequence();
    }

    fn adapt_reads(&mut self) {
        self.rewrite(|this, stmt, out| match &stmt.kind {
            StmtKind::SkipWord if !this.has(Feature::SkipWord) => {
                this.note(Change::SkippedWord, stmt.span);
                let word = this.program.invent("skipped", Scalar::Str);
                out.extend(
                    [StmtKind::Declare(word, None), StmtKind::Read(this.program.load(word))]
                        .map(|kind| kind.at(stmt.span)),
                );
            }
            StmtKind::Read(place) if place.ty == Scalar::Bool && !this.has_type(Scalar::Bool) => {
                this.note(Change::TruthAsWord, stmt.span);
                let call = this.call_helper(&helpers::read_truth(this.int()), Vec::new());
                out.push(StmtKind::Assign(place.clone(), call.at(stmt.span)).at(stmt.span));
            }
            _ => out.push(stmt),
        });
    }

    fn adapt_conversion(
        &mut self,
        expr: &mut Expr,
        is_stored: bool,
        values_of: &impl Fn(&Expr, Scalar) -> Interval,
    ) {
        let (to, span, own) = (expr.scalar(), expr.span, self.writer.length_type());
        if matches!(expr.kind, ExprKind::Length) && to != own {
            *expr = Expr { ty: own.into(), ..expr.take() }.converted(to).at(span);
        }
        let (ExprKind::Convert, [operand]) = (&expr.kind, &mut expr.operands[..]) else { return };
        let from = operand.scalar();
        match (self.writer.conversion(from, to), converted_constant(operand, to)) {
            (Some(Conversion::InPlace), _) => {}
            (_, Some(constant)) => *expr = constant.at(span),
            (Some(_), _) if is_stored => {}
            (Some(_), _) => {
                self.note(Change::Stored, span);
                self.hold(if to == Scalar::Char { "letter" } else { "whole" }, expr);
            }
            (None, _) if from == Scalar::Char && to != self.int() => {
                *operand = Expr {
                    values: operand.values,
                    ..operand.take().converted(self.int()).at(span)
                };
                self.adapt_conversion(operand, false, values_of);
                self.adapt_conversion(expr, is_stored, values_of);
            }
            (None, _) => {
                let values = values_of(operand, to);
                *expr = Expr {
                    values: expr.values,
                    ..self.convert_by_hand(operand.take().at(span), to, values).at(span)
                };
            }
        }
    }

    fn convert_by_hand(&mut self, operand: Expr, to: Scalar, values: Interval) -> Expr {
        let (from, span, has_arrays) = (operand.scalar(), operand.span, self.has(Feature::Arrays));
        let (change, helper) = match (from, to) {
            (Scalar::Bool, _) => {
                self.note(Change::TruthAsNumber, span);
                return operand.select(Expr::number(to, 1), Expr::number(to, 0));
            }
            (_, Scalar::Char) | (_, Scalar::F32 | Scalar::F64) if from.is_float() => {
                self.report.refuse(Refusal::Operation(to.name()), span);
                return operand;
            }
            (Scalar::Char, _) | (_, Scalar::Char) => {
                if !helpers::are_writable(operand.values) {
                    self.report.warn(Risk::CharacterTable, span);
                }
                let codes = match values {
                    _ if values.is_empty() => Interval::only(0),
                    _ if values.fits(Scalar::Char) => values,
                    _ => Interval::of(Scalar::Char),
                };
                let helper = match from {
                    Scalar::Char => helpers::code_of(to, codes, has_arrays),
                    _ => helpers::to_character(from, codes, !values.fits(to), has_arrays),
                };
                (Change::CharacterTable, helper)
            }
            _ if to.is_float() => (Change::Conversion, helpers::to_float(from, to, values)),
            _ if from.is_float() => (Change::Conversion, helpers::to_integer(from, to)),
            _ => (Change::Conversion, helpers::to_other_integer(from, to)),
        };
        self.note(change, span);
        self.call_helper(&helper, vec![operand])
    }
}
