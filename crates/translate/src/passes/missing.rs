//! Refuses what no rewriting can make up for.

use super::*;

pub(super) fn refuse_what_is_missing(program: &mut Program, cx: &mut Context<'_>) {
    for function in program.written() {
        for ty in function.params.iter().map(|&param| program[param].ty).chain(function.result) {
            check_type(cx, ty, function.origin);
        }
    }
    let target = cx.target;
    let skips_words = target.has(Feature::SkipWord) || target.has_type(Scalar::Str);
    for stmt in program.statements() {
        match stmt.kind {
            StmtKind::Declare(variable, _) => check_type(cx, program[variable].ty, stmt.origin),
            _ if stmt.takes_input() && !target.has(Feature::Input) => {
                cx.report.refuse(Refusal::Input, stmt.origin)
            }
            StmtKind::Read(ref place) if !target.reads(program[place.variable()].ty.scalar()) => {
                cx.report.refuse(Refusal::Reading, stmt.origin)
            }
            StmtKind::SkipWord if !skips_words => cx.report.refuse(Refusal::Words, stmt.origin),
            _ => {}
        }
    }
    for expr in program.expressions() {
        match expr.kind {
            ExprKind::Overlap(..) => cx.report.refuse(Refusal::Operation("overlap"), expr.origin),
            ExprKind::Join(_) if expr.operands().iter().any(|piece| piece.ty.is_array()) => {
                cx.report.refuse(Refusal::Operation("text([char])"), expr.origin);
            }
            // The declaration is the place to point at.
            ExprKind::Variable(_) | ExprKind::Index { .. } | ExprKind::Call(..) => {}
            _ => check_type(cx, expr.ty, expr.origin),
        }
    }
}

fn check_type(cx: &mut Context<'_>, ty: Type, origin: Origin) {
    if ty.is_array() && !cx.has(Feature::Arrays) {
        cx.report.refuse(Refusal::Arrays, origin);
    }
    if ty.scalar().is_float() && !cx.target.types().iter().any(|ty| ty.is_float()) {
        cx.report.refuse(Refusal::Floats, origin);
    }
}
