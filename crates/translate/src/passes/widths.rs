//! Gives each number a type that the target has, and warns where that can change a result.

use super::*;

pub(super) fn adapt_widths(program: &mut Program, cx: &mut Context<'_>) {
    let ranges = Ranges::new(program);
    let stand_ins = stand_ins(program, cx.target, &ranges);
    let mut checker =
        Checker { program, ranges: &ranges, stand_ins: &stand_ins, report: &mut cx.report };
    for stmt in program.statements() {
        checker.stmt(stmt);
    }
    let new = |ty: Scalar| stand_ins.get(&ty).copied().unwrap_or(ty);
    if cx.census.has(Construct::Floats) {
        prepare_floats(program, cx, new);
    }
    program.replace_scalars(new);
}

/// Keeps the meaning of the literals and the conversions of floats, whose types are to be `new`.
fn prepare_floats(program: &mut Program, cx: &mut Context<'_>, new: impl Fn(Scalar) -> Scalar) {
    program.edit_exprs(|program, expr| {
        let (old, origin) = (expr.scalar(), expr.origin);
        match &mut expr.kind {
            // The literal keeps the digits that the source has.
            ExprKind::Float(value) if (old, new(old)) == (Scalar::F32, Scalar::F64) => {
                *value = (*value as f32).to_string().parse().unwrap_or(*value);
            }
            // A negative float gives 0 in a type that has no sign.
            ExprKind::Convert(float)
                if float.scalar().is_float() && !old.is_signed() && new(old).is_signed() =>
            {
                cx.report.note(Change::Clamped, origin);
                let whole = program.invent(text!("whole", "inteiro"), old);
                let is_negative = program.load(whole).with(BinaryOp::Lt, 0);
                let clamp = Stmt::assign(whole, Expr::number(old, 0), origin);
                let setup = vec![
                    Stmt::declare(whole, expr.take(), origin),
                    Stmt::only_if(is_negative, vec![clamp], origin),
                ];
                *expr = program.load(whole).at(origin).after(setup);
            }
            _ => {}
        }
    });
    clear_up(program, cx);
}

/// How a program uses one number type.
#[derive(Clone, Copy, Default)]
struct Usage {
    values: Interval,
    literals: Interval,
    /// Whether it is converted to or from another of its kind, integer or float.
    is_converted: bool,
}

/// The number types that must change, each with its new one.
fn stand_ins(program: &Program, target: &dyn Writer, ranges: &Ranges) -> FxHashMap<Scalar, Scalar> {
    let mut usages = FxHashMap::<Scalar, Usage>::default();
    for expr in program.expressions() {
        let usage = usages.entry(expr.scalar()).or_default();
        usage.values = usage.values.hull(ranges.of(expr));
        usage.literals = usage.literals.hull(expr.as_int().map_or(Interval::EMPTY, Interval::only));
        if let Some(operand) = expr.as_conversion()
            && operand.scalar().is_float() == expr.scalar().is_float()
        {
            usage.is_converted = true;
            usages.entry(operand.scalar()).or_default().is_converted = true;
        }
    }
    let floats = target.types().iter().copied().filter(|ty| ty.is_float());
    let widest_float = floats.max_by_key(|ty| ty.size());
    let mut stand_ins = FxHashMap::default();
    for &ty in Scalar::ALL.iter().filter(|ty| ty.is_numeric() && **ty != Scalar::Char) {
        let Usage { values, literals, is_converted } = usages.get(&ty).copied().unwrap_or_default();
        let usual = if ty.is_float() { widest_float.unwrap_or(ty) } else { target.int() };
        // Two types that the target cannot convert between are better made one.
        let is_in_the_way = is_converted
            && target.conversion(ty, usual).is_none()
            && (ty.is_float() || values.hull(literals).fits(usual));
        let holds_literals =
            |other: &&Scalar| other.is_integer() && ty.is_integer() && literals.fits(**other);
        let new = target.types().iter().find(holds_literals).copied().unwrap_or(usual);
        if new != ty && (is_in_the_way || !target.has_type(ty)) {
            stand_ins.insert(ty, new);
        }
    }
    stand_ins
}

/// What is needed of a value, for the run to stay the same.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Whole,
    LowBits,
    /// It is an index or a length, which is small on a run that does not fail.
    Nothing,
}

/// Finds the first places where a value can differ, if all before them are the same.
struct Checker<'a, 'r> {
    program: &'a Program,
    ranges: &'a Ranges,
    stand_ins: &'a FxHashMap<Scalar, Scalar>,
    report: &'a mut Report<'r>,
}

impl Checker<'_, '_> {
    fn stmt(&mut self, stmt: &Stmt) {
        let has_index = matches!(stmt.place(), Some(Place::Element { .. }));
        for (position, expr) in stmt.exprs().into_iter().enumerate() {
            self.expr(expr, if has_index && position == 0 { Need::Nothing } else { Need::Whole });
        }
        let Some(variable) = stmt.target().or(stmt.stored()) else { return };
        let old = self.program[variable].ty.scalar();
        let Some(&new) = self.stand_ins.get(&old) else { return };
        if stmt.target().is_some() && stmt.assigned().is_none() {
            self.report.note(Change::Width(old, new), stmt.origin);
        }
        let is_safe = match &stmt.kind {
            StmtKind::Read(_) => old.is_integer() && Interval::of(old).fits(new),
            // Where such a counter would overflow decides its last value, or the last iteration.
            StmtKind::Counted(counted)
                if !counted.declares_counter || counted.range == Range::Below =>
            {
                let next = self.ranges.after_step(stmt);
                counted.never_overflows || next.fits(old) && next.fits(new)
            }
            _ => true,
        };
        if !is_safe {
            self.report.warn(Risk::of_width(old, new), stmt.origin);
        }
    }

    fn expr(&mut self, expr: &Expr, need: Need) {
        use BinaryOp::{Add, Mul, Sub};
        for (position, operand) in expr.operands().into_iter().enumerate() {
            let need = match (&expr.kind, position) {
                (ExprKind::Index { .. }, 1) | (ExprKind::Filled { .. }, 0) => Need::Nothing,
                (ExprKind::Binary(Add | Sub | Mul, ..), _) => Need::LowBits,
                (ExprKind::Unary(UnaryOp::Neg, _), _) => Need::LowBits,
                (ExprKind::Convert(_), _) if expr.ty == Scalar::Char => Need::LowBits,
                _ => Need::Whole,
            };
            self.expr(operand, need);
        }
        let (old, values) = (expr.scalar(), self.ranges.of(expr));
        let Some(&new) = self.stand_ins.get(&old) else { return };
        let is_safe = match &expr.kind {
            &ExprKind::Int(value) if !Interval::only(value).fits(new) => {
                return self.report.refuse(Refusal::LargeNumbers, expr.origin);
            }
            &ExprKind::Float(value) if new == Scalar::F32 && (value as f32).is_infinite() => {
                return self.report.refuse(Refusal::LargeNumbers, expr.origin);
            }
            _ if values.is_empty() => true,
            &ExprKind::Float(value) => {
                (value as f32).to_string() == value.to_string() && f64::from(value as f32) == value
            }
            ExprKind::Unary(..) if old.is_float() => true,
            _ if !expr.is_operation() => true,
            _ if old.is_float() => false,
            // A float saturates, so not even the low bits are the same in another width.
            ExprKind::Convert(float) if float.scalar().is_float() => need == Need::Nothing,
            _ if new.size() > old.size() => self.ranges.before_wrapping(expr).fits(old),
            _ => need != Need::Whole || values.fits(new),
        };
        if !is_safe {
            self.report.warn(Risk::of_width(old, new), expr.origin);
        }
    }
}
