//! Where a program starts, and how it ends.

use super::*;

pub(super) fn adapt_entry(program: &mut Program, cx: &mut Context<'_>) {
    if std::mem::take(&mut program.is_entry_called) {
        cx.report.note(Change::CalledEntry, program[program.entry].origin);
        wrap_entry(program);
    }
    let (entry, target) = (program.entry, cx.target);
    let statuses = failing_returns(program);
    let keeps_status = target.has(Feature::RequiredStatus)
        || target.has(Feature::ExitStatus) && !statuses.is_empty();
    if !keeps_status {
        for origin in statuses {
            cx.report.note(Change::Status, origin);
            cx.report.warn(Risk::Status, origin);
        }
    }
    let mut body = std::mem::take(&mut program[entry].body);
    rewrite(&mut body, |mut stmt, out| {
        match &mut stmt.kind {
            StmtKind::Return(status @ None) if keeps_status => {
                *status = Some(Expr::number(Scalar::I32, 0))
            }
            StmtKind::Return(status) if !keeps_status => {
                let effects = status.take().filter(|status| !status.calls_nothing());
                out.extend(effects.map(|status| StmtKind::Evaluate(status).at(stmt.origin)));
            }
            _ => {}
        }
        out.push(stmt);
    });
    if let Some(Stmt { kind: last @ StmtKind::Return(None), .. }) = body.last_mut() {
        *last = StmtKind::Nothing;
    }
    let returns = statements(&body).any(|stmt| stmt.is_return());
    if returns && !target.has(Feature::Functions) {
        let label = program.new_label();
        edit_stmts(&mut body, &mut |stmt| {
            if stmt.is_return() {
                stmt.kind = StmtKind::Break(label);
            }
        });
        body = vec![StmtKind::Labelled(label, body).at(None)];
    }
    let function = &mut program[entry];
    let can_be_script = target.has(Feature::Scripts) && !keeps_status && !returns;
    function.is_script = !target.has(Feature::Functions) || function.is_script && can_be_script;
    function.result = keeps_status.then_some(Scalar::I32.into());
    function.body = body;
}

/// The entry's returns whose status may not be 0.
fn failing_returns(program: &Program) -> Vec<Origin> {
    let mut ranges = None;
    let mut found = Vec::new();
    for stmt in statements(&program[program.entry].body) {
        if let StmtKind::Return(Some(status)) = &stmt.kind
            && !status.is_zero()
        {
            let values = ranges.get_or_insert_with(|| Ranges::new(program)).of(status);
            if !values.is_empty() && values.constant().is_none_or(|only| only % 256 != 0) {
                found.push(stmt.origin);
            }
        }
    }
    found
}

/// Makes the entry a function like any other, with a new entry that calls it.
fn wrap_entry(program: &mut Program) {
    let old = program.entry;
    let Function { result, origin, .. } = program[old];
    let call = program.call(old, Vec::new()).at(origin);
    let kind =
        if result.is_some() { StmtKind::Return(Some(call)) } else { StmtKind::Evaluate(call) };
    let mut name = program.word(&text!("run", "principal"));
    while program.written().any(|function| function.name == name) {
        name.push('_');
    }
    program[old].name = name;
    let body = vec![kind.at(origin)];
    program.entry = program.define(Function { result, origin, body, ..Function::default() });
}
