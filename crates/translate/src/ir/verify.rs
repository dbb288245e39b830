//! Checks what holds of the IR between any two passes:
//!
//! - Every operation has operands of the types that it takes, and a literal fits its type.
//! - A variable is declared once, and used only in its scope. So is a label.
//! - Only a function that is to be written is called, and one with no result only as a statement.
//! - Only a call is evaluated for its effects.
//!
//! The list of passes adds that what one has removed stays removed.

use polyc_mir::Interval;
use rustc_hash::FxHashSet;

use super::*;

/// Says what is wrong with a program, if anything is.
pub(crate) fn verify(program: &Program) -> Result<(), String> {
    let written: FxHashSet<FuncId> = program.order.iter().copied().collect();
    let mut is_declared = vec![false; program.variables.len()];
    for function in program.written() {
        check_scopes(program, function, &mut is_declared)?;
        check_labels(program, &function.body, &mut Vec::new())?;
        for stmt in statements(&function.body) {
            if !is_stmt_well_typed(program, function, stmt) {
                return Err(format!("ill-typed statement: {}", program.show_stmt(stmt)));
            }
            for (place, expr) in stmt.parts().enumerate() {
                let is_unused = place == 0 && matches!(stmt.kind, StmtKind::Evaluate(_));
                let can_call =
                    |id| written.contains(&id) && (is_unused || program[id].result.is_some());
                if !expr.as_call().is_none_or(can_call) || !is_expr_well_typed(program, expr) {
                    return Err(format!("ill-typed expression: {}", program.show_expr(expr)));
                }
            }
        }
    }
    Ok(())
}

fn check_scopes(program: &Program, function: &Function, seen: &mut [bool]) -> Result<(), String> {
    let mut visible: FxHashSet<_> = function.params.iter().copied().collect();
    let (mut declared, mut scopes) = (Vec::new(), Vec::new());
    let mut misplaced = None;
    walk_scopes(&function.body, &mut |event| match event {
        Scoping::Open => scopes.push(declared.len()),
        Scoping::Close => {
            for variable in declared.drain(scopes.pop().unwrap_or_default()..) {
                visible.remove(&variable);
            }
        }
        Scoping::Declare(new, _) if !seen[new.index()] && visible.insert(new) => {
            seen[new.index()] = true;
            declared.push(new);
        }
        Scoping::Use(variable) if visible.contains(&variable) => {}
        Scoping::Declare(variable, _) | Scoping::Use(variable) => misplaced = Some(variable),
    });
    let Some(variable) = misplaced else { return Ok(()) };
    Err(format!("declared twice, or out of scope: {}", program.show_name(variable)))
}

fn check_labels(program: &Program, block: &[Stmt], open: &mut Vec<Label>) -> Result<(), String> {
    for stmt in block {
        let depth = open.len();
        match stmt.kind {
            StmtKind::Labelled(label, _) => open.push(label),
            StmtKind::Break(label) if !open.contains(&label) => {
                return Err(format!("outside its block: {}", program.show_stmt(stmt)));
            }
            _ => {}
        }
        for inner in stmt.blocks() {
            check_labels(program, inner, open)?;
        }
        open.truncate(depth);
    }
    Ok(())
}

fn is_stmt_well_typed(program: &Program, function: &Function, stmt: &Stmt) -> bool {
    let type_of = |place: &Place| match place {
        Place::Variable(variable) => Some(program[*variable].ty),
        Place::Element { array, index, .. } => {
            let ty = program[*array].ty;
            (ty.is_array() && is_integer(index)).then(|| ty.scalar().into())
        }
    };
    match &stmt.kind {
        StmtKind::Declare(variable, None) => !program[*variable].ty.is_array(),
        StmtKind::Declare(variable, Some(value)) => value.ty == program[*variable].ty,
        StmtKind::CopyInto(array, from) => from.ty.is_array() && from.ty == program[*array].ty,
        StmtKind::Assign(place, value) => type_of(place) == Some(value.ty),
        StmtKind::Evaluate(value) => value.as_call().is_some(),
        StmtKind::Read(place) => type_of(place).is_some_and(|ty| !ty.is_array()),
        StmtKind::Print(pieces) => pieces.iter().all(is_printable),
        StmtKind::If(..) | StmtKind::While(..) | StmtKind::DoWhile(..) | StmtKind::For(_) => {
            let tests = stmt.exprs();
            !tests.is_empty() && tests.iter().all(|test| test.ty == Scalar::Bool)
        }
        StmtKind::Counted(counted) => {
            let ty = program[counted.counter].ty;
            stmt.exprs().iter().all(|bound| bound.ty == ty && is_integer(bound))
        }
        StmtKind::Return(value) => value.as_ref().map(|value| value.ty) == function.result,
        _ => true,
    }
}

fn is_expr_well_typed(program: &Program, expr: &Expr) -> bool {
    let (ty, scalar) = (expr.ty, expr.scalar());
    match &expr.kind {
        ExprKind::Int(_) if !is_integer(expr) && ty != Scalar::Bool => false,
        ExprKind::Int(value) => Interval::only(*value).fits(scalar),
        ExprKind::Float(_) => is_number(expr) && scalar.is_float(),
        ExprKind::Text(_) | ExprKind::Null => ty == Scalar::Str,
        ExprKind::Variable(variable) => ty == program[*variable].ty,
        ExprKind::Unary(UnaryOp::Not, operand) => ty == Scalar::Bool && operand.ty == ty,
        ExprKind::Unary(_, operand) => is_number(expr) && operand.ty == ty,
        ExprKind::Binary(_, left, right) if left.ty != right.ty || left.ty.is_array() => false,
        ExprKind::Binary(operator, left, _) => match operator {
            BinaryOp::And | BinaryOp::Or => ty == Scalar::Bool && left.ty == ty,
            BinaryOp::Eq | BinaryOp::Ne => ty == Scalar::Bool,
            _ if operator.is_comparison() => ty == Scalar::Bool && left.ty != ty,
            _ => is_number(expr) && left.ty == ty,
        },
        ExprKind::Convert(from) if from.ty == ty => false,
        ExprKind::Convert(from) => is_number(expr) && (is_number(from) || from.ty == Scalar::Bool),
        ExprKind::Index { array, index } => {
            !ty.is_array() && array.ty == Type::Array(scalar) && is_integer(index)
        }
        ExprKind::Length(array) => is_integer(expr) && array.ty.is_array(),
        ExprKind::Call(callee, arguments) => {
            let params = program[*callee].params.iter().map(|&param| program[param].ty);
            program[*callee].result.is_none_or(|result| result == ty)
                && params.eq(arguments.iter().map(|argument| argument.ty))
        }
        ExprKind::Join(pieces) => ty == Scalar::Str && pieces.iter().all(is_printable),
        ExprKind::List(elements) => ty.is_array() && elements.iter().all(|each| each.ty == scalar),
        ExprKind::Characters(_) => ty == Type::Array(Scalar::Char),
        ExprKind::Filled { length, element } => {
            ty.is_array() && is_integer(length) && element.ty == scalar
        }
        ExprKind::Overlap(left, right) => ty == Scalar::Bool && left.ty == right.ty,
        // A pass may make these, but they are taken out before the next.
        ExprKind::Select { .. } | ExprKind::After(..) => false,
    }
}

fn is_number(expr: &Expr) -> bool {
    !expr.ty.is_array() && expr.scalar().is_numeric()
}

fn is_integer(expr: &Expr) -> bool {
    !expr.ty.is_array() && expr.scalar().is_integer()
}

fn is_printable(piece: &Piece) -> bool {
    piece.value().is_none_or(|value| !value.ty.is_array() || value.scalar() == Scalar::Char)
}
