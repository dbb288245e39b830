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
/// Neighbours have nearby ids, so a walk goes through this in order, as it would not a hash table.
struct NodeTable<T> {
    first_id: u64,
    /// By id, a position in `values`. Many ids are those of nodes that are gone.
    positions: Vec<Option<u32>>,
    values: Vec<T>,
}

impl<T: Copy> NodeTable<T> {
    const fn new(program: &Program) -> Self {
        Self { first_id: program.first_id, positions: Vec::new(), values: Vec::new() }
    }

    fn get(&self, id: &Id) -> Option<T> {
        let position = (*self.positions.get((id.0 - self.first_id) as usize)?)?;
        Some(self.values[position as usize])
    }

    fn insert(&mut self, id: &Id, value: T) {
        let index = (id.0 - self.first_id) as usize;
        self.positions.resize(self.positions.len().max(index + 1), None);
        let position = *self.positions[index].get_or_insert(self.values.len() as u32);
        match self.values.get_mut(position as usize) {
            Some(known) => *known = value,
            None => self.values.push(value),
        }
    }
}

/// The graph of the calls of those functions that `is_callee`, in those that are to be written.
pub(crate) fn calls_of(program: &Program, is_callee: impl Fn(FuncId) -> bool) -> CallGraph {
    let mut callees = vec![Vec::new(); program.functions.len()];
    for &id in &program.order {
        let all = expressions(&program[id].body).filter_map(Expr::as_call);
        callees[id.index()] = all.filter(|&callee| is_callee(callee)).collect();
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
