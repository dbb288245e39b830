//! The values of the variables at one point of a function.
//!
//! Each branch and each loop copies the state, and merges the copies afterwards. So it is a tree
//! whose copies share their nodes, and a merge looks only at the nodes that differ.

use std::rc::Rc;

use polyc_mir::{Interval, Local};

/// There is no tree where control never comes.
#[derive(Clone, Default)]
pub(super) struct State(Option<Rc<Node>>);

#[derive(Clone, Default)]
struct Node {
    values: Interval,
    children: [State; 2],
}

/// The way to a variable's node: the bits of its number, from the highest. Variables that are
/// declared together are mostly used together, and so share most of their way.
fn path(variable: Local) -> impl Iterator<Item = usize> {
    let number = variable.index() + 1;
    (0..number.ilog2()).rev().map(move |bit| number >> bit & 1)
}

impl State {
    pub(super) fn start() -> Self {
        Self(Some(Rc::default()))
    }

    pub(super) const fn is_reached(&self) -> bool {
        self.0.is_some()
    }

    /// Whether neither has changed since one was copied or merged from the other.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }

    pub(super) fn get(&self, variable: Local) -> Interval {
        let mut tree = self;
        for side in path(variable) {
            let Some(node) = &tree.0 else { break };
            tree = &node.children[side];
        }
        tree.0.as_ref().map_or(Interval::EMPTY, |node| node.values)
    }

    pub(super) fn set(&mut self, variable: Local, values: Interval) {
        if self.get(variable) == values {
            return;
        }
        let Some(root) = &mut self.0 else { return };
        let mut node = Rc::make_mut(root);
        for side in path(variable) {
            node = Rc::make_mut(node.children[side].0.get_or_insert_default());
        }
        node.values = values;
    }

    /// Gives each variable what `combine` makes of its two intervals.
    pub(super) fn merged(&self, other: &Self, combine: fn(Interval, Interval) -> Interval) -> Self {
        let (Some(own), Some(others)) = (&self.0, &other.0) else {
            return Self(self.0.clone().or_else(|| other.0.clone()));
        };
        if Rc::ptr_eq(own, others) {
            return self.clone();
        }
        let values = combine(own.values, others.values);
        let children = [0, 1].map(|bit| own.children[bit].merged(&others.children[bit], combine));
        let is_kept = |bit: usize| children[bit].is_same(&own.children[bit]);
        if values == own.values && is_kept(0) && is_kept(1) {
            return self.clone();
        }
        Self(Some(Rc::new(Node { values, children })))
    }

    /// The state where the paths from some states meet.
    pub(super) fn joined(all: &[Self]) -> Self {
        match all {
            [] => Self::default(),
            [only] => only.clone(),
            // Halves differ in less than one state does from all those before it.
            _ => {
                let (first, second) = all.split_at(all.len() / 2);
                Self::joined(first).merged(&Self::joined(second), Interval::hull)
            }
        }
    }
}
