//! Replaces calls with the bodies that they call, under a budget of size.
//!
//! A function that calls itself is inlined into itself a few levels deep, and at the calls that
//! remain, its opening test for a base case is. It stays a recursion, so a runaway one still fails.

use polyc_mir::{
    Block, CallGraph, Expr, FuncId, Function, Label, Local, Program, Stmt, StmtKind, Value, walk,
    walk_mut,
};

use super::{reuse, simplify};
use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::effects::{Effects, uses_streams};
use crate::{Context, Pass};

/// The largest body, in statements and operations, that is inlined anywhere.
const SMALL: usize = 40;
/// The largest that is inlined where the call may run many times.
const MEDIUM: usize = 200;
/// No function grows past this size by inlining.
const LARGEST_CALLER: usize = 2000;
/// A recursive function does not grow past this size by taking in itself.
const LARGEST_RECURSION: usize = 520;
const RECURSION_LEVELS: usize = 7;
/// Each level keeps indices for its checks, and more of those would only be spilled.
const LEVELS_WITH_ARRAYS: usize = 2;
/// Blocks are not put inside more than this many others.
const DEEPEST_CALL: usize = 48;

pub(crate) fn run(program: &mut Program, context: &mut Context<'_>) {
    let calls = CallGraph::new(program);
    let uses_streams = uses_streams(program, &calls);
    let is_pure = reuse::pure_functions(program, &uses_streams);
    let mut sizes: Vec<_> =
        program.functions.iter().map(|function| function.size(&function.body)).collect();
    for &id in calls.bottom_up() {
        let mut function = std::mem::take(&mut program[id]);
        let mut size = sizes[id.index()];
        replace_calls(&mut function, context, &mut |callee, is_repeated| {
            let limit = if is_repeated || Some(id) != program.entry { MEDIUM } else { SMALL };
            let fits =
                sizes[callee.index()] <= limit && size + sizes[callee.index()] <= LARGEST_CALLER;
            (fits && !calls.is_recursive(callee) && is_inlinable(&program[callee])).then(|| {
                size += sizes[callee.index()];
                &program[callee]
            })
        });
        // One that prints would gain little, and would print more before a runaway fills the stack.
        if calls.callees(id).contains(&id) && !uses_streams[id.index()] && is_inlinable(&function) {
            unroll_recursion(&mut function, id, &is_pure, context);
        }
        sizes[id.index()] = function.size(&function.body);
        program[id] = function;
    }
}

/// An array result would have to be declared before its length is known.
fn is_inlinable(function: &Function) -> bool {
    !function.result.is_some_and(|ty| ty.is_array())
}

fn unroll_recursion(
    function: &mut Function,
    id: FuncId,
    is_pure: &[bool],
    context: &mut Context<'_>,
) {
    let original = function.clone();
    let size = original.size(&original.body);
    // A loop over arrays is best left innermost, where it can lose its checks.
    let has_arrays = original.locals.iter().any(|local| local.ty.is_array());
    if !(has_arrays && Effects::of(&original, &original.body, &context.resizing).has_loop) {
        for _ in 0..if has_arrays { LEVELS_WITH_ARRAYS } else { RECURSION_LEVELS } {
            let calls = own_calls(function, id).len();
            if function.size(&function.body) + calls * size > LARGEST_RECURSION {
                break;
            }
            replace_calls(function, context, &mut |callee, _| (callee == id).then_some(&original));
        }
    }
    if context.is_enabled(Pass::Reuse) {
        simplify::run(function, context);
        reuse::run(function, is_pure, context);
    }
    if let Some(base_case) = base_case_of(&original, id).filter(|_| size <= LARGEST_CALLER) {
        replace_calls(function, context, &mut |callee, _| (callee == id).then_some(&base_case));
    }
}

fn own_calls(function: &Function, id: FuncId) -> Vec<&Stmt> {
    let mut calls = Vec::new();
    walk(&function.body, &mut |stmt| {
        if matches!(stmt.value(), Some(Value::Call(callee, _)) if *callee == id) {
            calls.push(stmt);
        }
    });
    calls
}

/// A function that makes `function`'s opening test and returns as it would, and else calls it.
fn base_case_of(function: &Function, id: FuncId) -> Option<Function> {
    // `Specialise` leaves constants before the test.
    let is_constant = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Let(_, Value::Expr(value)) if function[value].is_constant());
    let (constants, rest) =
        function.body.split_at(function.body.iter().take_while(|stmt| is_constant(stmt)).count());
    let (first, first_call) = (rest.first()?, *own_calls(function, id).first()?);
    let StmtKind::If(condition, then, _) = &first.kind else { return None };
    let makes_no_call = then.iter().all(|stmt| {
        stmt.blocks().next().is_none() && !matches!(stmt.value(), Some(Value::Call(..)))
    });
    if !makes_no_call || function.can_complete(then) || function.size(then) > SMALL {
        return None;
    }
    let mut wrapper = function.clone();
    let arguments = function.params.iter().map(|&param| wrapper.add_load(param)).collect();
    let (call, result) =
        (Value::Call(id, arguments), function.result.map(|ty| wrapper.add_local(None, ty)));
    // A full stack is still blamed on the first call.
    let mut again = first_call.clone();
    again.kind = match result {
        Some(result) => StmtKind::Let(result, call),
        None => StmtKind::Discard(call),
    };
    wrapper.body = vec![
        Stmt::new(StmtKind::If(*condition, then.clone(), Block::new()), first.span),
        again,
        Stmt::new(StmtKind::Return(result.map(|result| wrapper.add_load(result))), first_call.span),
    ];
    wrapper.body.splice(..0, constants.iter().cloned());
    Some(wrapper)
}

/// Inlines each call for which `choose`, told the callee and whether it is in a loop, gives a body.
fn replace_calls<'a>(
    function: &mut Function,
    context: &mut Context<'_>,
    choose: &mut impl FnMut(FuncId, bool) -> Option<&'a Function>,
) {
    let mut body = std::mem::take(&mut function.body);
    replace_in(function, &mut body, Place { depth: 0, is_repeated: false }, context, choose);
    function.body = body;
}

#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    is_repeated: bool,
}

fn replace_in<'a>(
    function: &mut Function,
    block: &mut Block,
    place: Place,
    context: &mut Context<'_>,
    choose: &mut impl FnMut(FuncId, bool) -> Option<&'a Function>,
) {
    // Inner blocks go first, so that calls in loops have the first claim on the budget.
    for stmt in block.iter_mut().filter(|_| place.depth < DEEPEST_CALL) {
        let is_repeated = place.is_repeated || stmt.is_loop();
        stmt.blocks_mut().for_each(|inner| {
            replace_in(
                function,
                inner,
                Place { depth: place.depth + 1, is_repeated },
                context,
                choose,
            )
        });
    }
    for mut stmt in std::mem::take(block) {
        if let Some(Value::Call(callee, arguments)) = stmt.value()
            && let Some(callee) = choose(*callee, place.is_repeated)
        {
            context.fired(Pass::Inline);
            let Some(result) = expand(function, callee, arguments, &stmt, block) else { continue };
            let result = Value::Expr(function.add_load(result));
            stmt.value_mut().into_iter().for_each(|value| *value = result.clone());
        }
        block.push(stmt);
    }
}

/// Adds a copy of `callee` to `block`, and gives the local that holds its result.
fn expand(
    function: &mut Function,
    callee: &Function,
    arguments: &[Expr],
    call: &Stmt,
    block: &mut Block,
) -> Option<Local> {
    let (mut copier, mut body) = (Copier::from(callee), Block::new());
    for (&param, &argument) in callee.params.iter().zip(arguments) {
        match function[argument].as_local() {
            Some(array) if callee[param].ty.is_array() => copier.rename(param, array),
            _ => body.push(Stmt::new(
                StmtKind::Let(copier.fresh(function, param), Value::Expr(argument)),
                call.span,
            )),
        }
    }
    let result = callee.result.map(|ty| function.declare_zero(ty.scalar(), block, call.span));
    let (mut copy, label) = (copier.block(function, &callee.body), function.add_label());
    returns_to_breaks(&mut copy, result, label);
    body.extend(copy);
    block.push(Stmt::new(StmtKind::Block(Some(label), body), call.span));
    result
}

fn returns_to_breaks(body: &mut Block, result: Option<Local>, label: Label) {
    walk_mut(body, &mut |stmt| {
        if let StmtKind::Return(value) = stmt.kind {
            let give =
                result.zip(value).map(|(result, value)| assignment(result, value, stmt.span));
            stmt.kind = StmtKind::Block(
                None,
                give.into_iter().chain([Stmt::new(StmtKind::Break(label), stmt.span)]).collect(),
            );
        }
    });
}
