//! Writes a function's body in place of its calls.

use super::sequence::{Inlining, Sequencer, sequence_inlining};
use super::*;

/// The most statements and operations that writing bodies in place may add.
const MAX_ADDED: usize = 2_000_000;
/// A result with more operations gets a variable, so that a chain of calls makes no deep tree.
const MAX_RESULT_NODES: usize = 100;

/// Takes `functions` out of the program, or gives `refusal` if they call one another in a cycle.
pub(super) fn inline(
    program: &mut Program,
    cx: &mut Context<'_>,
    functions: FxHashSet<FuncId>,
    change: Change,
    refusal: Refusal,
) {
    if functions.is_empty() {
        return;
    }
    let calls = analysis::calls_of(program, |callee| functions.contains(&callee));
    let refusals = cx.report.refusal_count();
    // Each function's size with its calls in place. It is known before any is written, since a few
    // functions that each call the next twice would fill any memory.
    let mut sizes = vec![0_usize; program.functions.len()];
    let mut added = 0_usize;
    for &id in calls.bottom_up() {
        let body = &program[id].body;
        let is_recursive =
            |call: &&Expr| call.as_call().is_some_and(|callee| calls.is_recursive_call(id, callee));
        if functions.contains(&id) && calls.is_recursive(id) {
            for call in expressions(body).filter(is_recursive) {
                cx.report.refuse(refusal.clone(), call.origin);
            }
        }
        let callees = calls.callees(id).iter().map(|callee| sizes[callee.index()]);
        let inner = callees.fold(0, usize::saturating_add);
        let own = statements(body).count() + expressions(body).count();
        sizes[id.index()] = inner.saturating_add(own);
        if !functions.contains(&id) {
            added = added.saturating_add(inner);
        }
    }
    if added > MAX_ADDED {
        cx.report.refuse(Refusal::TooLarge, None);
    }
    if cx.report.refusal_count() == refusals {
        let measures_arrays = program.expressions().any(|expr| expr.as_length().is_some());
        let inlining = Inlining { functions, change: Some(change), measures_arrays };
        sequence_inlining(program, cx, &inlining);
    }
}

impl Sequencer<'_, '_> {
    /// Adds a call's body to `out`, and leaves its result. The arguments have no statements.
    pub(super) fn inline(&mut self, call: &mut Expr, out: &mut Block) {
        let origin = call.origin;
        let ExprKind::Call(callee, arguments) = call.take().kind else { return };
        if let (Some(_), Some(change)) = (self.program[callee].origin, self.inlining.change) {
            self.cx.report.note(change, origin);
        }
        let (mut setup, body) = self.copy_of_body(callee, arguments, origin);
        let value = self.without_returns(callee, body, origin, &mut setup);
        // The function's own comments go with its first copy.
        let mut comments = std::mem::take(&mut self.program[callee].comments);
        comments.before.retain(|(note, _)| !matches!(note, Note::Blank));
        comments.move_asides_above();
        if !comments.is_blank() {
            setup.insert(0, Stmt { comments, ..StmtKind::Nothing.at(None) });
        }
        *call = value.after(setup);
        call.origin = origin;
        self.lift(call, out);
        if call.is_larger_than(MAX_RESULT_NODES) {
            let name = &self.program[callee].name;
            self.program.spill(text!("{name}", "{name}"), call, out);
        }
    }

    /// The declarations of a function's parameters, and its body with variables of its own.
    fn copy_of_body(&mut self, callee: FuncId, arguments: Vec<Expr>, at: Origin) -> (Block, Block) {
        let mut declarations = Block::new();
        let program = &mut *self.program;
        let mut body = program[callee].body.clone();
        let changed = self.effects.of_block(&body).writes;
        let mut copies = FxHashMap::<Local, Local>::default();
        let mut constants = FxHashMap::default();
        for (param, argument) in program[callee].params.clone().into_iter().zip(arguments) {
            let is_shared = argument.ty.is_array() || !changed.contains(&param);
            if is_shared && let Some(variable) = argument.as_variable() {
                copies.insert(param, variable);
                continue;
            }
            let copy = program.add(program[param].clone());
            copies.insert(param, copy);
            if is_shared && argument.is_constant() && program[param].is_invented {
                constants.insert(copy, argument);
            } else {
                declarations.push(Stmt::declare(copy, argument, at));
            }
        }
        for stmt in &mut body {
            stmt.rename(|own| {
                *copies.entry(own).or_insert_with(|| program.add(program[own].clone()))
            });
        }
        fill_in(&mut body, &constants);
        // A helper's statements stand for the expression that needed it.
        edit_stmts(&mut body, &mut |stmt| stmt.origin = stmt.origin.or(at));
        Comments::drop_header(&mut body);
        (declarations, body)
    }

    /// Adds a body to `out` with its returns turned into stores and breaks, and gives its value.
    fn without_returns(
        &mut self,
        callee: FuncId,
        mut body: Block,
        origin: Origin,
        out: &mut Block,
    ) -> Expr {
        let Function { name, result, .. } = &self.program[callee];
        let (name, ty) = (name.clone(), *result);
        let mut returned: Vec<Option<i128>> = Vec::new();
        for stmt in statements(&body) {
            if let StmtKind::Return(value) = &stmt.kind {
                returned.push(value.as_ref().and_then(Expr::as_int));
            }
        }
        let ends_in_return = matches!(body.last(), Some(Stmt { kind: StmtKind::Return(_), .. }));
        let last = if ends_in_return { returned.pop().flatten() } else { None };
        if returned.is_empty() {
            // A function with a result and no `return` never ends, so any value will do.
            let unused = ty.map_or(Expr::truth(false), Expr::zero);
            let mut value = take_result(&mut body).unwrap_or(unused);
            // An array is returned as a copy, which matters if the caller has it too.
            let is_callers = |array| body.iter().all(|stmt| stmt.declared() != Some(array));
            if value.ty.is_array() && value.as_variable().is_some_and(is_callers) {
                self.program.spill(text!("copy", "copia"), &mut value, &mut body);
            }
            out.extend(body);
            return value;
        }
        let Some(ty) = ty else {
            let label = self.program.new_label();
            out.push(with_breaks(body, label, origin, |_, _, _| {}));
            return Expr::truth(false);
        };
        if ty.is_array() && self.inlining.measures_arrays {
            return self.measured_result(&name, ty, body, origin, out);
        }
        let result = self.program.invent_as(name, ty);
        // A search that answers `true` or `false` needs no flag but its answer.
        let is_search = ty == Scalar::Bool
            && last.is_some_and(|last| returned.iter().all(|&early| early == Some(1 - last)));
        let (label, first) = if is_search {
            (Label { flag: result, set_to: Some(last == Some(0)) }, take_result(&mut body))
        } else {
            (self.program.new_label(), ty.is_array().then(|| Expr::zero(ty)))
        };
        out.push(StmtKind::Declare(result, first).at(origin));
        out.push(with_breaks(body, label, origin, |value, at, out| {
            out.push(Stmt::assign(result, value, at))
        }));
        self.program.load(result)
    }

    /// One of several arrays, whose length the program may ask for. No variable can take that
    /// length after it is declared. So each return fills a buffer and notes the length, and the
    /// result is then declared with that length and copied from the buffer.
    fn measured_result(
        &mut self,
        name: &str,
        ty: Type,
        body: Block,
        origin: Origin,
        out: &mut Block,
    ) -> Expr {
        let program = &mut *self.program;
        let (buffer, label) =
            (program.invent(text!("buffer", "auxiliar"), ty), program.new_label());
        let length = program.invent(lengths::length_name(name), Scalar::I32);
        out.push(Stmt::declare(buffer, Expr::zero(ty), origin));
        out.push(StmtKind::Declare(length, None).at(origin));
        out.push(with_breaks(body, label, origin, |mut array, at, out| {
            if array.as_variable().is_none() {
                program.spill(text!("items", "itens"), &mut array, out);
            }
            out.push(Stmt::assign(length, array.clone().length(Scalar::I32), at));
            out.push(program.index_loop(program.load(length), |i| {
                Stmt::store(buffer, i.clone(), array.element(i), true, at)
            }));
        }));
        let (result, buffer) = (program.invent_as(name.into(), ty), program.load(buffer));
        let zeros = Expr::filled(program.load(length), Expr::zero(ty.scalar().into()));
        out.push(Stmt::declare(result, zeros, origin));
        out.push(program.index_loop(program.load(length), |i| {
            Stmt::store(result, i.clone(), buffer.element(i), false, origin)
        }));
        program.load(result)
    }
}

/// Deletes the `return` that ends a body, and gives its value.
fn take_result(body: &mut Block) -> Option<Expr> {
    let last = body.last_mut()?;
    let StmtKind::Return(value) = &mut last.kind else { return None };
    let value = value.take();
    last.kind = StmtKind::Nothing;
    if last.comments.is_blank() {
        body.pop();
    }
    value
}

/// Writes a helper's constant arguments in its body, with `3` for what would be `4 - 1`.
fn fill_in(body: &mut Block, constants: &FxHashMap<Local, Expr>) {
    let constant = |expr: &Expr| constants.get(&expr.as_variable()?).cloned();
    edit_exprs(body, |expr| {
        let sum = expr.as_offset().and_then(|(base, offset)| Some(constant(base)?.plus(offset)));
        *expr = sum.unwrap_or_else(|| expr.take());
    });
    edit_exprs(body, |expr| *expr = constant(expr).unwrap_or_else(|| expr.take()));
}

/// A body in which each return is what `store` makes of its value, and then a break.
fn with_breaks(
    mut body: Block,
    label: Label,
    origin: Origin,
    mut store: impl FnMut(Expr, Origin, &mut Block),
) -> Stmt {
    rewrite(&mut body, |stmt, out| {
        let StmtKind::Return(value) = stmt.kind else { return out.push(stmt) };
        if let Some(value) = value {
            store(value, stmt.origin, out);
        }
        out.push(StmtKind::Break(label).at(stmt.origin));
    });
    StmtKind::Labelled(label, body).at(origin)
}
