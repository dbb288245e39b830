//! Makes a call only once where a function repeats it: the callee has no effects, and the arguments
//! are the same and never change. Inlining a recursion into itself lays many such calls bare.
//!
//! The calls may stand in different branches, so a flag says whether the result is there yet.

use polyc_mir::{
    CallGraph, Expr, FuncId, Function, Local, Program, Scalar, Stmt, StmtKind, Value, walk,
};

use crate::edit::{Edit, assignment};
use crate::effects::uses_streams;
use crate::{Context, Pass};

/// Each kept result costs two registers, and each call is compared with each.
const MOST_CALLS: usize = 32;

pub(crate) fn run_everywhere(program: &mut Program, context: &mut Context<'_>) {
    let calls = CallGraph::new(program);
    let is_pure = pure_functions(program, &uses_streams(program, &calls));
    for (index, function) in program.functions.iter_mut().enumerate() {
        if calls.callees(FuncId::new(index)).len() > 1 {
            run(function, &is_pure, context);
        }
    }
}

/// For each function, whether all that it can do is to give a number, fail or never end.
pub(super) fn pure_functions(program: &Program, uses_streams: &[bool]) -> Vec<bool> {
    let is_pure = |(function, uses_streams): (&Function, &bool)| {
        let takes_numbers = function.params.iter().all(|&param| !function[param].ty.is_managed());
        !uses_streams && takes_numbers && function.result.is_some_and(|ty| !ty.is_managed())
    };
    program.functions.iter().zip(uses_streams).map(is_pure).collect()
}

/// Calls that are all alike.
struct Repeated {
    callee: FuncId,
    arguments: Vec<Expr>,
    count: usize,
    /// The result, and whether it is there.
    kept: Option<(Local, Local)>,
}

impl Repeated {
    fn matches(&self, function: &Function, stmt: &Stmt) -> bool {
        let is_alike = |arguments: &[Expr]| {
            arguments.iter().zip(&self.arguments).all(|(&a, &b)| function.same(a, b))
        };
        matches!(&stmt.kind, StmtKind::Let(_, Value::Call(callee, arguments)) if *callee == self.callee && is_alike(arguments))
    }
}

pub(super) fn run(function: &mut Function, is_pure: &[bool], context: &mut Context<'_>) {
    let (changed, mut calls) = (context.resizing.changed_locals(function), Vec::<Repeated>::new());
    let varies = |local: Local| {
        changed[local.index()] || !function.params.contains(&local) || function[local].ty.is_array()
    };
    walk(&function.body, &mut |stmt| {
        let StmtKind::Let(_, Value::Call(callee, arguments)) = &stmt.kind else { return };
        if let Some(earlier) = calls.iter_mut().find(|earlier| earlier.matches(function, stmt)) {
            earlier.count += 1;
        } else if is_pure[callee.index()]
            && calls.len() < MOST_CALLS
            && !arguments.iter().any(|&argument| function.mentions(argument, varies))
        {
            calls.push(Repeated {
                callee: *callee,
                arguments: arguments.clone(),
                count: 1,
                kept: None,
            });
        }
    });
    calls.retain(|call| call.count > 1);
    if calls.is_empty() {
        return;
    }

    let mut declarations = Vec::new();
    function.rewrite(&mut |function, mut stmt, out| {
        let (Some(call), Some(result), span) = (
            calls.iter_mut().find(|call| call.matches(function, &stmt)),
            stmt.declared(),
            stmt.span,
        ) else {
            return out.push(stmt);
        };
        let (value, is_there) = *call.kept.get_or_insert_with(|| {
            let [value, is_there] = [function[result].ty.scalar(), Scalar::Bool]
                .map(|ty| function.declare_zero(ty, &mut declarations, span));
            (value, is_there)
        });
        context.fired(Pass::Reuse);
        let (flag, now_there, kept) = (
            function.add_load(is_there),
            function.add_int(Scalar::Bool, 1),
            function.add_load(value),
        );
        if let StmtKind::Let(_, call) = stmt.kind {
            stmt.kind = StmtKind::Assign(value, call);
        }
        let compute = StmtKind::If(
            function.not(flag),
            vec![stmt, assignment(is_there, now_there, span)],
            Vec::new(),
        );
        out.extend(
            [compute, StmtKind::Let(result, Value::Expr(kept))].map(|kind| Stmt::new(kind, span)),
        );
    });
    function.body.splice(..0, declarations);
}
