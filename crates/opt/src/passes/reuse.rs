//! Common subexpression elimination for calls of a pure function, with the same arguments that
//! never change. Inlining a recursion into itself exposes many such calls.
//!
//! The calls may be in different branches, so a flag says whether the result has been computed:
//!
//! ```text
//! let x = f(n - 2)  =>  if not(is_cached) { cached = f(n - 2); is_cached = true }
//!                       let x = cached
//! ```

use polyc_mir::{
    CallGraph, Expr, FuncId, Function, Local, Program, Scalar, Stmt, StmtKind, Value, walk,
};

use crate::edit::{Edit, assignment, declaration, when};
use crate::effects::uses_streams;
use crate::{Context, Pass};

/// The most distinct calls that are tracked. Each cached result costs two registers, and the search
/// for equal calls is quadratic.
const MAX_CALLS: usize = 32;

pub(crate) fn run_everywhere(program: &mut Program, context: &mut Context<'_>) {
    let calls = CallGraph::new(program);
    let is_pure = pure_functions(program, &uses_streams(program, &calls));
    for (index, function) in program.functions.iter_mut().enumerate() {
        if calls.callees(FuncId::new(index)).len() > 1 {
            run(function, &is_pure, context);
        }
    }
}

/// For each function, whether it is pure: it can only return a number, fail or run forever.
pub(super) fn pure_functions(program: &Program, uses_streams: &[bool]) -> Vec<bool> {
    let is_pure = |(function, uses_streams): (&Function, &bool)| {
        let takes_numbers = function.params.iter().all(|&param| !function[param].ty.is_managed());
        !uses_streams && takes_numbers && function.result.is_some_and(|ty| !ty.is_managed())
    };
    program.functions.iter().zip(uses_streams).map(is_pure).collect()
}

/// A set of calls with the same callee and arguments.
struct Repeated {
    callee: FuncId,
    arguments: Vec<Expr>,
    count: usize,
    /// The local that caches the result, and the flag that says whether it is set.
    cache: Option<(Local, Local)>,
}

impl Repeated {
    fn matches(&self, function: &Function, stmt: &Stmt) -> bool {
        let StmtKind::Let(_, Value::Call(callee, arguments)) = &stmt.kind else { return false };
        *callee == self.callee
            && arguments.iter().zip(&self.arguments).all(|(&a, &b)| function.same(a, b))
    }
}

pub(super) fn run(function: &mut Function, is_pure: &[bool], context: &mut Context<'_>) {
    let changed = context.resizing.changed_locals(function);
    let mut calls = Vec::<Repeated>::new();
    let varies = |local: Local| {
        changed[local.index()] || !function.params.contains(&local) || function[local].ty.is_array()
    };
    walk(&function.body, &mut |stmt| {
        let StmtKind::Let(_, Value::Call(callee, arguments)) = &stmt.kind else { return };
        if let Some(earlier) = calls.iter_mut().find(|earlier| earlier.matches(function, stmt)) {
            earlier.count += 1;
        } else if is_pure[callee.index()]
            && calls.len() < MAX_CALLS
            && !arguments.iter().any(|&argument| function.mentions(argument, varies))
        {
            calls.push(Repeated {
                callee: *callee,
                arguments: arguments.clone(),
                count: 1,
                cache: None,
            });
        }
    });
    calls.retain(|call| call.count > 1);
    if calls.is_empty() {
        return;
    }

    let mut declarations = Vec::new();
    function.rewrite(&mut |function, mut stmt, out| {
        let call = calls.iter_mut().find(|call| call.matches(function, &stmt));
        let (Some(call), Some(result)) = (call, stmt.declared()) else { return out.push(stmt) };
        let span = stmt.span;
        let (value, is_cached) = *call.cache.get_or_insert_with(|| {
            let value =
                function.declare_zero(function[result].ty.scalar(), &mut declarations, span);
            let is_cached = function.declare_zero(Scalar::Bool, &mut declarations, span);
            (value, is_cached)
        });
        context.fired(Pass::Reuse);
        let flag = function.add_load(is_cached);
        let set_flag = assignment(is_cached, function.add_int(Scalar::Bool, 1), span);
        let cached = function.add_load(value);
        if let StmtKind::Let(_, call) = stmt.kind {
            stmt.kind = StmtKind::Assign(value, call);
        }
        out.push(when(function.not(flag), vec![stmt, set_flag], span));
        out.push(declaration(result, cached, span));
    });
    function.body.splice(..0, declarations);
}
