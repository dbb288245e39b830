//! Turns a function's calls of itself that are the last thing it does into rounds of a loop.
//!
//! After a few rounds it makes a real call, so that a runaway recursion still fills the stack. A
//! function that prints is left alone: it would gain little, and a runaway would print far more.

use polyc_mir::{
    BinaryOp, Block, CallGraph, Expr, FuncId, Function, Label, Program, Scalar, Stmt, StmtKind,
    Value,
};

use crate::edit::{Edit, assignment};
use crate::effects::uses_streams;
use crate::{Context, Pass};

const ROUNDS: i128 = 24;
/// Blocks are not searched, or nested further, beyond this depth.
const DEEPEST: usize = 16;

pub(crate) fn run(program: &mut Program, context: &mut Context<'_>) {
    let uses_streams = uses_streams(program, &CallGraph::new(program));
    for (index, function) in
        program.functions.iter_mut().enumerate().filter(|&(index, _)| !uses_streams[index])
    {
        let (mut body, again) =
            (std::mem::take(&mut function.body), Label::new(function.labels as usize));
        let mut finder = Finder { function, id: FuncId::new(index), again, last: None };
        finder.block(&mut body, true, 0);
        function.body = match finder.last {
            Some(call) => {
                context.fired(Pass::TailCalls);
                context.after_rounds.insert(FuncId::new(index), call.site);
                in_rounds(function, body, &call)
            }
            None => body,
        };
    }
}

struct Finder<'a> {
    function: &'a mut Function,
    id: FuncId,
    /// The label whose end starts the next round.
    again: Label,
    /// One of the calls that have been replaced.
    last: Option<Stmt>,
}

impl Finder<'_> {
    /// `ends_function` tells whether the function returns where this block ends.
    fn block(&mut self, block: &mut Block, ends_function: bool, depth: usize) {
        if let Some((position, arguments)) = self.tail_call(block, ends_function) {
            let call = block[position].clone();
            block.truncate(position);
            let changed = self
                .function
                .params
                .clone()
                .into_iter()
                .zip(arguments)
                .filter(|&(param, argument)| self.function[argument].as_local() != Some(param));
            let values: Vec<_> = changed
                .collect::<Vec<_>>()
                .into_iter()
                .map(|(param, argument)| (param, self.function.keep(argument, block, call.span)))
                .collect();
            block.extend(
                values.into_iter().map(|(param, value)| assignment(param, value, call.span)),
            );
            block.push(Stmt::new(StmtKind::Break(self.again), call.span));
            self.last = Some(call);
        }
        let count = block.len();
        for (position, stmt) in block.iter_mut().enumerate().filter(|_| depth < DEEPEST) {
            let is_last = ends_function
                && position + 1 == count
                && matches!(stmt.kind, StmtKind::If(..) | StmtKind::Block(..));
            stmt.blocks_mut().for_each(|inner| self.block(inner, is_last, depth + 1));
        }
    }

    /// Where `block` ends in a call of this function, with the same arrays, and its arguments.
    fn tail_call(&self, block: &[Stmt], ends_function: bool) -> Option<(usize, Vec<Expr>)> {
        let (rest, returned) = match block.split_last()? {
            (Stmt { kind: StmtKind::Return(result), .. }, rest) => (rest, *result),
            _ => (block, None),
        };
        let call = rest.last().filter(|_| rest.len() < block.len() || ends_function)?;
        let Some(Value::Call(callee, arguments)) = call.value() else { return None };
        let returns_it = match (&call.kind, returned) {
            (StmtKind::Let(result, _), Some(returned)) => {
                self.function[returned].as_local() == Some(*result)
            }
            (StmtKind::Discard(_), None) => true,
            _ => false,
        };
        let mut passed = self.function.params.iter().zip(arguments);
        let keeps_arrays = passed.all(|(&param, &argument)| {
            !self.function[param].ty.is_array() || self.function[argument].as_local() == Some(param)
        });
        (*callee == self.id && returns_it && keeps_arrays)
            .then(|| (rest.len() - 1, arguments.clone()))
    }
}

/// The first statement declares the count of rounds, which inlined copies of the rest then share.
fn in_rounds(function: &mut Function, mut body: Block, call: &Stmt) -> Block {
    let (span, again, spent) = (function.span, function.add_label(), function.add_label());
    let stmt = |kind| Stmt::new(kind, span);
    body.extend(function.result.is_none().then(|| stmt(StmtKind::Return(None))));
    let mut whole = Block::new();
    let rounds = function.declare_zero(Scalar::I32, &mut whole, span);
    let [counted, tested] = [(); 2].map(|()| function.add_load(rounds));
    let (more, is_spent) = (
        function.with_int(BinaryOp::Add, counted, 1),
        function.with_int(BinaryOp::Ge, tested, ROUNDS),
    );
    let round = vec![
        stmt(StmtKind::Block(Some(again), body)),
        assignment(rounds, more, span),
        stmt(StmtKind::If(is_spent, vec![stmt(StmtKind::Break(spent))], Block::new())),
    ];
    let endless = stmt(StmtKind::While(function.add_int(Scalar::Bool, 1), round));
    whole.push(stmt(StmtKind::Block(Some(spent), vec![endless])));
    whole.extend(super::inline::call_again(function, call));
    whole
}
