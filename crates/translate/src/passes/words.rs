//! Arrays of characters that stand for text, for a target that cannot print one.

use super::*;

pub(super) const CHARACTERS: Type = Type::Array(Scalar::Char);

/// Makes strings of the arrays of characters that are never indexed, measured or assigned to.
pub(super) fn use_strings_for_words(program: &mut Program, cx: &mut Context<'_>) {
    let groups = Groups::new(program);
    let arrays = used_as_arrays(program, &groups);
    let new = |group: Group, ty: Type| {
        if ty == CHARACTERS && !arrays.contains(&group) { Scalar::Str.into() } else { ty }
    };
    for (index, variable) in program.variables.iter_mut().enumerate() {
        variable.ty = new(groups.of_variable(Local::new(index)), variable.ty);
    }
    for (index, function) in program.functions.iter_mut().enumerate() {
        function.result = function.result.map(|ty| new(groups.of_result(FuncId::new(index)), ty));
    }
    let mut give = |ty: Option<Type>, value: &mut Expr| {
        if let (Some(Type::Scalar(Scalar::Str)), ExprKind::Characters(text)) = (ty, &value.kind) {
            cx.report.note(Change::AsString, value.origin);
            value.replace(Expr::text(text));
        }
    };
    program.edit_bodies(|program, id, body| {
        edit_stmts(body, &mut |stmt| {
            stmt.edit_exprs(|expr| {
                expr.ty = groups.of(expr).map_or(expr.ty, |group| new(group, expr.ty));
                if let ExprKind::Call(callee, arguments) = &mut expr.kind {
                    for (&param, argument) in program[*callee].params.iter().zip(arguments) {
                        give(Some(program[param].ty), argument);
                    }
                }
            });
            match &mut stmt.kind {
                StmtKind::Declare(own, Some(value)) => give(Some(program[*own].ty), value),
                StmtKind::Return(Some(value)) => give(program[id].result, value),
                _ => {}
            }
        });
    });
}

/// The groups with an array that is anything but a string literal that is passed on and printed.
fn used_as_arrays(program: &Program, groups: &Groups) -> FxHashSet<Group> {
    let mut arrays = FxHashSet::default();
    for (receiver, value) in groups.transfers(program) {
        if groups.of(value).is_none() && value.as_text().is_none() {
            arrays.insert(receiver);
        }
    }
    for stmt in program.statements() {
        arrays.extend(stmt.stored().map(|variable| groups.of_variable(variable)));
        for expr in stmt.parts().filter(|expr| expr.as_call().is_none()) {
            arrays.extend(expr.operands().into_iter().filter_map(|operand| groups.of(operand)));
        }
    }
    arrays
}

/// Prints each array of characters with a loop.
pub(super) fn spell_out_arrays(program: &mut Program, cx: &mut Context<'_>) {
    let prints_array = |stmt: &Stmt| {
        stmt.pieces().iter().filter_map(Piece::value).any(|value| value.ty.is_array())
    };
    prints::split_prints(program, cx, prints_array);
    program.rewrite(|program, mut stmt, out| {
        if !prints_array(&stmt) {
            return out.push(stmt);
        }
        let (origin, mut array) = (stmt.origin, stmt.exprs_mut()[0].take());
        if let Some(text) = array.as_text() {
            return out.push(Stmt::print(Piece::Text(text), origin));
        } else if array.as_variable().is_none() {
            program.spill(text!("letters", "letras"), &mut array, out);
        }
        cx.report.note(Change::Spelt, origin);
        let length = array.clone().length(cx.target.length_type());
        let print = |index| Stmt::print(Piece::plain(array.element(index)), origin);
        out.push(program.index_loop(length, print));
    });
}
