use crate::{FuncId, Program, Value, walk, with_deep_stack};

/// Which functions call which, and which of them form cycles.
#[derive(Debug)]
pub struct CallGraph {
    callees: Vec<Vec<FuncId>>,
    /// Each function's strongly connected component.
    component: Vec<usize>,
    bottom_up: Vec<FuncId>,
}

impl CallGraph {
    /// The graph of a verified program.
    pub fn new(program: &Program) -> Self {
        let callees_of = |function: &crate::Function| {
            let mut callees = Vec::new();
            walk(&function.body, &mut |stmt| {
                if let Some(Value::Call(callee, _)) = stmt.value() {
                    callees.push(*callee);
                }
            });
            callees
        };
        Self::of_callees(with_deep_stack(|| program.functions.iter().map(callees_of).collect()))
    }

    /// The graph in which each function calls those in its list.
    #[doc(hidden)]
    pub fn of_callees(callees: Vec<Vec<FuncId>>) -> Self {
        let mut graph = Self { callees, component: Vec::new(), bottom_up: Vec::new() };
        graph.find_components();
        graph
    }

    /// The target of each call in `caller`, repeats included.
    pub fn callees(&self, caller: FuncId) -> &[FuncId] {
        &self.callees[caller.index()]
    }

    /// Whether a call from `caller` to `callee` can lead back to `caller`.
    pub fn is_recursive_call(&self, caller: FuncId, callee: FuncId) -> bool {
        self.component[caller.index()] == self.component[callee.index()]
    }

    /// Whether `function` can be running twice at once.
    pub fn is_recursive(&self, function: FuncId) -> bool {
        self.callees(function).iter().any(|&callee| self.is_recursive_call(function, callee))
    }

    /// Every function, each after those that it calls, except within a cycle.
    pub fn bottom_up(&self) -> &[FuncId] {
        &self.bottom_up
    }

    /// For each function, whether `test` holds for it or for one that it can reach.
    pub fn reaches(&self, test: impl Fn(FuncId) -> bool) -> Vec<bool> {
        let mut found = vec![false; self.callees.len()];
        for &id in &self.bottom_up {
            let through = |callee: &FuncId| found[self.component[callee.index()]];
            if self.callees(id).iter().any(through) || test(id) {
                found[self.component[id.index()]] = true;
            }
        }
        self.component.iter().map(|&component| found[component]).collect()
    }

    /// Tarjan's algorithm, with a stack of its own because a chain of calls can be very long.
    fn find_components(&mut self) {
        const NONE: usize = usize::MAX;
        let count = self.callees.len();
        self.component = vec![NONE; count];
        // The order in which each function was first visited, and its low-link.
        let mut order = vec![NONE; count];
        let mut low = vec![0; count];
        let mut visited = 0;
        // The visited functions that have no component yet.
        let mut open = Vec::new();
        // Each entry is a function and how many of its calls have been followed.
        let mut path: Vec<(usize, usize)> = Vec::new();
        for root in 0..count {
            if order[root] == NONE {
                path.push((root, 0));
            }
            while let Some((node, followed)) = path.pop() {
                if followed == 0 {
                    order[node] = visited;
                    low[node] = visited;
                    visited += 1;
                    open.push(node);
                }
                if let Some(callee) = self.callees[node].get(followed).map(|id| id.index()) {
                    path.push((node, followed + 1));
                    if order[callee] == NONE {
                        path.push((callee, 0));
                    } else if self.component[callee] == NONE {
                        low[node] = low[node].min(order[callee]);
                    }
                } else if low[node] == order[node] {
                    while let Some(member) = open.pop_if(|member| order[*member] >= order[node]) {
                        self.component[member] = node;
                        self.bottom_up.push(FuncId::new(member));
                    }
                } else if let Some(&(caller, _)) = path.last() {
                    low[caller] = low[caller].min(low[node]);
                }
            }
        }
    }
}
