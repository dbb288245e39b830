//! Inlining: replaces calls with the bodies that they call, within a size budget.
//!
//! A function that calls itself is inlined into itself a few levels deep. At the calls that remain,
//! and at those of a large function, only the [`early_exits`] are inlined:
//!
//! ```text
//! r = fib(n - 1)  =>  if n - 1 < 2 { r = n - 1 } else { r = fib(n - 1) }
//! ```
//!
//! It stays a recursion, so a runaway one still overflows the stack.

mod early_exits;
mod origins;

use polyc_diagnostics::Span;
use polyc_mir::{
    Block, CallGraph, Expr, FuncId, Function, Label, Local, Program, Stmt, StmtKind, Value, walk,
    walk_mut,
};

use super::{reuse, simplify};
use crate::copy::Copier;
use crate::edit::{Edit, assignment, break_to, labelled};
use crate::effects::{Effects, uses_streams};
use crate::{Context, Pass};

/// The largest body, in statements and operations, that is inlined anywhere.
const MAX_CALLEE_SIZE: usize = 40;
/// The largest that is inlined where the call may run many times.
const MAX_HOT_CALLEE_SIZE: usize = 200;
/// No function grows past this size by inlining.
const MAX_CALLER_SIZE: usize = 2000;
/// A recursive function does not grow past this size by being inlined into itself.
const MAX_RECURSIVE_SIZE: usize = 520;
const MAX_LEVELS: usize = 7;
/// The limit for a function with arrays. Each level keeps indices live for its bounds checks, and
/// more of those would only be spilled.
const MAX_LEVELS_WITH_ARRAYS: usize = 2;
/// Calls that are nested in more blocks than this are not inlined.
const MAX_NESTING: usize = 48;
/// A function is not inlined once this many inlined calls stand one in another in it. Each copy
/// records them all, which would take quadratic time on a long chain of calls.
const MAX_INLINED_DEPTH: usize = 32;

/// What replaces a call.
#[derive(Clone, Copy)]
struct Callee<'a> {
    body: &'a Function,
    /// Whether it is the wrapper that has only the function's [`early_exits`].
    is_partial: bool,
}

impl<'a> Callee<'a> {
    const fn whole(body: &'a Function) -> Self {
        Self { body, is_partial: false }
    }

    const fn partial(body: &'a Function) -> Self {
        Self { body, is_partial: true }
    }
}

pub(crate) fn run(program: &mut Program, context: &mut Context<'_>) {
    let calls = CallGraph::new(program);
    let uses_streams = uses_streams(program, &calls);
    let is_pure = reuse::pure_functions(program, &uses_streams);
    let mut sizes: Vec<_> =
        program.functions.iter().map(|function| function.size(&function.body)).collect();
    let mut wrappers: Vec<Option<Function>> = vec![None; sizes.len()];
    let mut depths = vec![0; sizes.len()];
    for &id in calls.bottom_up() {
        let mut function = std::mem::take(&mut program[id]);
        let mut size = sizes[id.index()];
        replace_calls(&mut function, context, &mut |callee, is_in_loop| {
            let is_hot = is_in_loop || Some(id) != program.entry;
            let limit = if is_hot { MAX_HOT_CALLEE_SIZE } else { MAX_CALLEE_SIZE };
            let fits_whole = sizes[callee.index()] <= limit
                && !calls.is_recursive(callee)
                && is_inlinable(&program[callee]);
            let (body, added) = match &wrappers[callee.index()] {
                _ if depths[callee.index()] >= MAX_INLINED_DEPTH => return None,
                _ if fits_whole => (Callee::whole(&program[callee]), sizes[callee.index()]),
                Some(wrapper) if is_hot => (Callee::partial(wrapper), wrapper.size(&wrapper.body)),
                _ => return None,
            };
            if size + added > MAX_CALLER_SIZE {
                return None;
            }
            size += added;
            Some(body)
        });
        let is_large = size > MAX_HOT_CALLEE_SIZE && Some(id) != program.entry;
        if (calls.is_recursive(id) || is_large)
            && size <= MAX_CALLER_SIZE
            && is_inlinable(&function)
        {
            crate::clean_up(&mut function, context);
            let wrapper = early_exits::wrapper(&function, id, context);
            // A recursion that prints would gain little, and a runaway one would print more before
            // it overflows the stack.
            if calls.callees(id).contains(&id) && !uses_streams[id.index()] {
                unroll_recursion(&mut function, id, &is_pure, context);
            }
            replace_calls(&mut function, context, &mut |callee, _| {
                if callee == id { wrapper.as_ref().map(Callee::partial) } else { None }
            });
            wrappers[id.index()] = wrapper;
        }
        sizes[id.index()] = function.size(&function.body);
        depths[id.index()] = origins::depth(&function);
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
        let levels = if has_arrays { MAX_LEVELS_WITH_ARRAYS } else { MAX_LEVELS };
        for _ in 0..levels {
            let calls = recursive_calls(function, id).len();
            if function.size(&function.body) + calls * size > MAX_RECURSIVE_SIZE {
                break;
            }
            replace_calls(function, context, &mut |callee, _| {
                (callee == id).then_some(Callee::whole(&original))
            });
        }
    }
    if context.is_enabled(Pass::Reuse) {
        simplify::run(function, context);
        reuse::run(function, is_pure, context);
    }
}

fn recursive_calls(function: &Function, id: FuncId) -> Vec<&Stmt> {
    let mut calls = Vec::new();
    walk(&function.body, &mut |stmt| {
        if matches!(stmt.value(), Some(Value::Call(callee, _)) if *callee == id) {
            calls.push(stmt);
        }
    });
    calls
}

/// Inlines each call for which `choose(callee, is_in_loop)` returns a body.
fn replace_calls<'a>(
    function: &mut Function,
    context: &mut Context<'_>,
    choose: &mut impl FnMut(FuncId, bool) -> Option<Callee<'a>>,
) {
    let mut body = std::mem::take(&mut function.body);
    replace_in(function, &mut body, Place { depth: 0, is_in_loop: false }, context, choose);
    function.body = body;
}

#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    is_in_loop: bool,
}

fn replace_in<'a>(
    function: &mut Function,
    block: &mut Block,
    place: Place,
    context: &mut Context<'_>,
    choose: &mut impl FnMut(FuncId, bool) -> Option<Callee<'a>>,
) {
    // Inner blocks go first, so that calls in loops have the first claim on the budget.
    if place.depth < MAX_NESTING {
        for stmt in block.iter_mut() {
            let is_in_loop = place.is_in_loop || stmt.is_loop();
            let inside = Place { depth: place.depth + 1, is_in_loop };
            for inner in stmt.blocks_mut() {
                replace_in(function, inner, inside, context, choose);
            }
        }
    }
    for mut stmt in std::mem::take(block) {
        if let Some(Value::Call(callee, arguments)) = stmt.value()
            && let Some(callee) = choose(*callee, place.is_in_loop)
        {
            context.fired(Pass::Inline);
            let Some(result) = expand(function, callee, arguments, &stmt, block) else { continue };
            if let Some(value) = stmt.value_mut() {
                *value = Value::Expr(function.add_load(result));
            }
        }
        block.push(stmt);
    }
}

/// Adds a copy of `callee` to `block`, and returns the local that holds its result.
fn expand(
    function: &mut Function,
    inlined: Callee<'_>,
    arguments: &[Expr],
    call: &Stmt,
    block: &mut Block,
) -> Option<Local> {
    let callee = inlined.body;
    let mut copier = Copier::from(callee);
    let mut body = Block::new();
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
    let first_expr = function.exprs.len();
    let mut copy = copier.block(function, &callee.body);
    origins::record(function, inlined, call, &mut copy, first_expr);
    let label = function.add_label();
    // The call in a wrapper has no place in the source, and stands for this one.
    walk_mut(&mut copy, &mut |stmt| {
        if stmt.span == Span::default() {
            stmt.span = call.span;
        }
        if stmt.site == Span::default() {
            stmt.site = call.site;
        }
    });
    returns_to_breaks(&mut copy, result, label);
    body.extend(copy);
    block.push(labelled(label, body, call.span));
    result
}

fn returns_to_breaks(body: &mut Block, result: Option<Local>, label: Label) {
    walk_mut(body, &mut |stmt| {
        if let StmtKind::Return(value) = stmt.kind {
            let mut block = Block::new();
            if let (Some(result), Some(value)) = (result, value) {
                block.push(assignment(result, value, stmt.span));
            }
            block.push(break_to(label, stmt.span));
            stmt.kind = StmtKind::Block(None, block);
        }
    });
}
