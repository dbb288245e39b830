//! Gives each number a type that the target has, and warns where that can change a result.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Range, Scalar, Type, UnaryOp};

use super::Adapter;
use crate::analysis::Interval;
use crate::report::{Change, Refusal, Report, Risk};
use crate::tree::{Expr, ExprKind, Stmt, StmtKind};

impl Adapter<'_, '_> {
    pub(super) fn adapt_widths(&mut self) {
        self.annotate();
        let numbers = Scalar::ALL.iter().filter(|ty| ty.is_numeric() && **ty != Scalar::Char);
        let mut stand_ins: Vec<_> = numbers.map(|&ty| (ty, self.stand_in(ty))).collect();
        stand_ins.retain(|(old, new)| old != new);
        let mut widths = Widths { stand_ins, report: self.report };
        self.program.each_stmt(|stmt| widths.stmt(stmt));
        let stand_ins = widths.stand_ins;

        let new =
            |ty: Scalar| stand_ins.iter().find(|(old, _)| *old == ty).map_or(ty, |&(_, new)| new);
        self.edit_stmts(|this, stmt| {
            let declared = stmt
                .target()
                .filter(|_| stmt.assigned().is_none())
                .map(|variable| this.program[variable].ty.scalar());
            if let Some(old) = declared.filter(|&old| new(old) != old) {
                this.note(Change::Width(old, new(old)), stmt.span);
            }
        });
        self.edit_exprs(|_, expr| {
            // The literal keeps the digits that the source has.
            if let (ExprKind::Float(value), Scalar::F32, Scalar::F64) =
                (&mut expr.kind, expr.ty.scalar(), new(expr.ty.scalar()))
            {
                *value = (*value as f32).to_string().parse().unwrap_or(*value);
            }
        });
        self.program.retype(|ty| {
            if ty.is_array() { Type::Array(new(ty.scalar())) } else { new(ty.scalar()).into() }
        });
        self.edit_exprs(|_, expr| {
            if matches!(expr.kind, ExprKind::Convert) && expr.operands[0].ty == expr.ty {
                [*expr] = expr.take_operands();
            }
        });
    }

    fn stand_in(&self, ty: Scalar) -> Scalar {
        let kin = self
            .writer
            .types()
            .iter()
            .copied()
            .filter(|other| other.is_float() == ty.is_float() && other.is_numeric());
        let widest = kin.max_by_key(|other| other.size()).unwrap_or(ty);
        let usual = if ty.is_float() { widest } else { self.int() };
        let (mut values, mut literals, mut is_converted) =
            (Interval::EMPTY, Interval::EMPTY, false);
        self.program.each_expr(|expr| {
            if expr.scalar() == ty {
                values = values.hull(expr.values);
                literals = literals.hull(expr.as_int().map_or(Interval::EMPTY, Interval::only));
            }
            if let (ExprKind::Convert, [operand]) = (&expr.kind, &expr.operands[..]) {
                let sides = [operand.scalar(), expr.scalar()];
                is_converted |= sides.contains(&ty)
                    && sides.iter().all(|side| side.is_float() == ty.is_float());
            }
        });
        // Two types that the target cannot convert between are better made one.
        let is_in_the_way = is_converted
            && self.writer.conversion(ty, usual).is_none()
            && (ty.is_float() || values.hull(literals).fits(usual));
        if self.has_type(ty) && !is_in_the_way {
            return ty;
        }
        let holds_literals =
            |other: &&Scalar| other.is_integer() && !ty.is_float() && literals.fits(**other);
        self.writer.types().iter().find(holds_literals).copied().unwrap_or(usual)
    }
}

/// Finds the first places where a value can differ, if all before them are the same.
struct Widths<'a, 'r> {
    stand_ins: Vec<(Scalar, Scalar)>,
    report: &'a mut Report<'r>,
}

impl Widths<'_, '_> {
    fn change_of(&self, expr: &Expr) -> Option<(Scalar, Scalar)> {
        self.stand_ins.iter().copied().find(|&(old, _)| expr.scalar() == old)
    }

    fn warn_unless(&mut self, is_safe: bool, (old, new): (Scalar, Scalar), place: Span) {
        if !is_safe {
            self.report.warn(Risk::Width(old, new), place);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        stmt.exprs().into_iter().for_each(|expr| self.expr(expr, false));
        let Some(change @ (old, new)) =
            stmt.exprs().first().and_then(|first| self.change_of(first))
        else {
            return;
        };
        match &stmt.kind {
            StmtKind::Read(_) => {
                self.warn_unless(!old.is_float() && Interval::of(old).fits(new), change, stmt.span)
            }
            // Where such a counter would overflow decides its last value, or the last round.
            StmtKind::Counted(counted)
                if (!counted.declares_counter || counted.range == Range::Below)
                    && !counted.never_overflows =>
            {
                let next = counted.next_values();
                self.warn_unless(next.fits(old) && next.fits(new), change, stmt.span);
            }
            _ => {}
        }
    }

    /// `is_modular` says that only the value's low bits matter, or that it is known to be small.
    fn expr(&mut self, expr: &Expr, is_modular: bool) {
        use BinaryOp::{Add, Mul, Sub};
        let change = self.change_of(expr);
        let keeps_low_bits =
            matches!(expr.kind, ExprKind::Binary(Add | Sub | Mul) | ExprKind::Unary(UnaryOp::Neg));
        for (place, operand) in expr.operands.iter().enumerate() {
            // A run that does not fail has its indices and lengths in range.
            let is_in_range =
                matches!((&expr.kind, place), (ExprKind::Index, 1) | (ExprKind::Filled, 0));
            let is_cut = matches!(expr.kind, ExprKind::Convert) && expr.ty == Scalar::Char;
            self.expr(operand, keeps_low_bits || is_in_range || is_cut);
        }
        let Some(change @ (old, new)) = change else { return };
        let computes =
            matches!(expr.kind, ExprKind::Binary(_) | ExprKind::Unary(_) | ExprKind::Convert);
        let is_safe = match expr.kind {
            ExprKind::Int(value) if !Interval::only(value).fits(new) => {
                return self.report.refuse(Refusal::LargeNumbers, expr.span);
            }
            ExprKind::Float(value) if new == Scalar::F32 && (value as f32).is_infinite() => {
                return self.report.refuse(Refusal::LargeNumbers, expr.span);
            }
            _ if expr.values.is_empty() => true,
            ExprKind::Float(value) => {
                (value as f32).to_string() == value.to_string() && f64::from(value as f32) == value
            }
            ExprKind::Unary(_) if old.is_float() => true,
            _ if old.is_float() => !computes,
            _ if !computes => true,
            _ if new.size() > old.size() => expr.unwrapped().fits(old),
            _ => is_modular || expr.values.fits(new),
        };
        self.warn_unless(is_safe, change, expr.span);
    }
}
