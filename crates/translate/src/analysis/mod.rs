//! What the passes need to know of a program.
//!
//! An analysis changes nothing. It stands beside the IR, and a pass makes the ones that it needs.

mod effects;
pub(crate) mod flow;
mod groups;
mod outline;
mod ranges;

pub(crate) use effects::{Later, Summaries};
pub(crate) use groups::{Group, Groups};
pub(crate) use outline::Outline;
use polyc_mir::{CallGraph, Interval};
pub(crate) use ranges::Ranges;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::*;

/// What is known of some of a program's nodes.
///
/// Neighbouring nodes have nearby ids, which share a page. So a walk stays in the processor's
/// caches, as it would not with a hash of each id.
struct NodeTable<T> {
    pages: FxHashMap<u64, Box<[Option<T>; PAGE as usize]>>,
}

const PAGE: u64 = 32;

impl<T: Copy> NodeTable<T> {
    fn new() -> Self {
        Self { pages: FxHashMap::default() }
    }

    fn get(&self, id: &Id) -> Option<T> {
        self.pages.get(&(id.0 / PAGE))?[(id.0 % PAGE) as usize]
    }

    fn insert(&mut self, id: &Id, value: T) {
        let page = self.pages.entry(id.0 / PAGE).or_insert_with(|| Box::new([None; _]));
        page[(id.0 % PAGE) as usize] = Some(value);
    }
}

/// The graph of the calls of those functions that `is_callee`, in those that are to be written.
pub(crate) fn calls_of(program: &Program, is_callee: impl Fn(FuncId) -> bool) -> CallGraph {
    let mut callees = vec![Vec::new(); program.functions.len()];
    if program.order.len() > 1 || program.is_entry_called {
        for &id in &program.order {
            let all = expressions(&program[id].body).filter_map(Expr::as_call);
            callees[id.index()] = all.filter(|&callee| is_callee(callee)).collect();
        }
    }
    CallGraph::of_callees(callees)
}

pub(crate) fn calls(program: &Program) -> CallGraph {
    calls_of(program, |_| true)
}

/// The sets of functions that call one another, each after those that it calls.
pub(crate) fn cycles(calls: &CallGraph) -> impl DoubleEndedIterator<Item = &[FuncId]> {
    calls.bottom_up().chunk_by(|&a, &b| calls.is_recursive_call(a, b))
}

/// For each variable, the positions in a block of the statements that name it, in order.
pub(crate) fn mentions(block: &[Stmt]) -> FxHashMap<Local, Few<usize>> {
    let mut all: FxHashMap<Local, Few<usize>> = FxHashMap::default();
    for (position, stmt) in block.iter().enumerate() {
        for variable in stmt.nested().flat_map(Stmt::variables) {
            let positions = all.entry(variable).or_default();
            if positions.last() != Some(&position) {
                positions.push(position);
            }
        }
    }
    all
}
