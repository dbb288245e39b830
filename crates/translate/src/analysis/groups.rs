//! Which arrays can meet: by being passed, returned or copied to one another.

use super::*;

/// Arrays that can meet, directly or through others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Group(usize);

/// A union-find over the functions' results, and after them the variables.
pub(crate) struct Groups {
    parents: Vec<usize>,
    functions: usize,
}

impl Groups {
    pub(crate) fn new(program: &Program) -> Self {
        let functions = program.functions.len();
        let mut groups =
            Self { parents: (0..functions + program.variables.len()).collect(), functions };
        for (receiver, value) in groups.transfers(program) {
            if let Some(Group(giver)) = groups.of(value) {
                let (a, b) = (groups.root(receiver.0), groups.root(giver));
                groups.parents[a.max(b)] = a.min(b);
            }
        }
        // A parent comes before its children, so one sweep points each node at its root.
        for node in 0..groups.parents.len() {
            groups.parents[node] = groups.parents[groups.parents[node]];
        }
        groups
    }

    /// Each array that is declared, assigned, passed or returned, with the group that receives it.
    pub(crate) fn transfers<'p>(&self, program: &'p Program) -> Vec<(Group, &'p Expr)> {
        let mut all = Vec::new();
        let results = program.written().filter_map(|function| function.result);
        if !program.variables.iter().map(|variable| variable.ty).chain(results).any(Type::is_array)
        {
            return all;
        }
        for &id in &program.order {
            for stmt in statements(&program[id].body) {
                if let StmtKind::Return(Some(value)) = &stmt.kind {
                    all.push((self.of_result(id), value));
                }
                let receiver = stmt.target().map(|target| self.of_variable(target));
                all.extend(receiver.zip(stmt.given_value()));
                for part in stmt.parts() {
                    if let ExprKind::Call(callee, arguments) = &part.kind {
                        let params = program[*callee].params.iter();
                        all.extend(params.map(|&param| self.of_variable(param)).zip(arguments));
                    }
                }
            }
        }
        all.retain(|(_, value)| value.ty.is_array());
        all
    }

    fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    /// A variable that is newer than the groups has one of its own.
    pub(crate) fn of_variable(&self, variable: Local) -> Group {
        let node = self.functions + variable.index();
        Group(self.parents.get(node).copied().unwrap_or(node))
    }

    pub(crate) fn of_result(&self, function: FuncId) -> Group {
        Group(self.parents[function.index()])
    }

    /// The group of an array, unless it is a new one.
    pub(crate) fn of(&self, array: &Expr) -> Option<Group> {
        match array.kind {
            _ if !array.ty.is_array() => None,
            ExprKind::Variable(variable) => Some(self.of_variable(variable)),
            ExprKind::Call(callee, _) => Some(self.of_result(callee)),
            _ => None,
        }
    }
}
