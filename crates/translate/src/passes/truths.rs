//! Integers that stand for truth values, because the source's language has no others.

use super::*;

/// Makes a truth variable of each integer that is only ever 0 or 1, and only used as a condition.
pub(super) fn use_truth_variables(program: &mut Program, cx: &mut Context<'_>) {
    let chosen = only_conditions(program);
    for &variable in &chosen {
        program[variable].ty = Scalar::Bool.into();
    }
    program.edit_exprs(|program, expr| {
        if let Some(variable) = as_condition(expr).filter(|variable| chosen.contains(variable)) {
            expr.replace(program.load(variable));
        }
    });
    program.edit_stmts(|_, stmt| {
        if stmt.target().is_some_and(|variable| chosen.contains(&variable)) {
            if stmt.declared().is_some() {
                cx.report.note(Change::Truth, stmt.origin);
            }
            for value in stmt.exprs_mut() {
                *value = as_truth(value).unwrap_or_else(|| value.take());
            }
        }
    });
}

fn only_conditions(program: &Program) -> FxHashSet<Local> {
    let mut reads = FxHashMap::<Local, usize>::default();
    let mut tests = FxHashMap::<Local, usize>::default();
    for expr in program.expressions() {
        if let Some(variable) = expr.as_variable() {
            *reads.entry(variable).or_default() += 1;
        } else if let Some(variable) = as_condition(expr) {
            *tests.entry(variable).or_default() += 1;
        }
    }
    let given_others =
        program.statements().filter(|stmt| stmt.given_value().and_then(as_truth).is_none());
    let params = program.written().flat_map(|function| function.params.iter().copied());
    for variable in given_others.filter_map(Stmt::target).chain(params) {
        tests.remove(&variable);
    }
    tests.keys().copied().filter(|variable| reads[variable] == tests[variable]).collect()
}

/// The variable of a test that it is not zero.
fn as_condition(expr: &Expr) -> Option<Local> {
    let [value, zero] = expr.as_binary(BinaryOp::Ne)?;
    zero.as_int().filter(|&zero| zero == 0).and(value.as_variable())
}

fn as_truth(value: &Expr) -> Option<Expr> {
    match &value.kind {
        &ExprKind::Int(bit @ 0..=1) => Some(Expr::truth(bit == 1)),
        ExprKind::Convert(truth) if truth.ty == Scalar::Bool => Some((**truth).clone()),
        _ => None,
    }
}
