//! Which arrays can meet: by being passed, returned or copied to one another.

use polyc_mir::{FuncId, Local};

use crate::tree::{Expr, ExprKind, Program, StmtKind, each_expr, each_stmt};

/// Arrays that can meet, directly or through others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Group(usize);

/// A union-find over the variables, and after them the functions' results.
#[derive(Default)]
pub(crate) struct Groups {
    parents: Vec<usize>,
    variables: usize,
}

impl Groups {
    pub(crate) fn new(program: &Program) -> Self {
        let variables = program.variables.len();
        let mut groups =
            Self { parents: (0..variables + program.functions.len()).collect(), variables };
        for &id in &program.order {
            each_stmt(&program[id].body, &mut |stmt| match &stmt.kind {
                StmtKind::Declare(_, Some(value)) | StmtKind::Assign(_, value) => {
                    stmt.target()
                        .into_iter()
                        .for_each(|target| groups.unite(groups.of_variable(target), value));
                }
                StmtKind::Return(Some(value)) => groups.unite(groups.of_result(id), value),
                _ => {}
            });
            each_expr(&program[id].body, &mut |expr| {
                if let ExprKind::Call(callee) = expr.kind {
                    for (&param, argument) in program[callee].params.iter().zip(&expr.operands) {
                        groups.unite(groups.of_variable(param), argument);
                    }
                }
            });
        }
        groups
    }

    fn unite(&mut self, Group(own): Group, value: &Expr) {
        if let Some(Group(other)) = self.of(value) {
            self.parents[own.max(other)] = own.min(other);
        }
    }

    fn find(&self, mut node: usize) -> Group {
        while let Some(&parent) = self.parents.get(node).filter(|&&parent| parent != node) {
            node = parent;
        }
        Group(node)
    }

    /// A variable that is newer than the groups has one of its own.
    pub(crate) fn of_variable(&self, variable: Local) -> Group {
        match variable.index() {
            known if known < self.variables => self.find(known),
            new => Group(new + self.parents.len()),
        }
    }

    pub(crate) fn of_result(&self, function: FuncId) -> Group {
        self.find(self.variables + function.index())
    }

    /// The group of an array, unless it is a new one.
    pub(crate) fn of(&self, array: &Expr) -> Option<Group> {
        match array.kind {
            _ if !array.ty.is_array() => None,
            ExprKind::Variable(variable) => Some(self.of_variable(variable)),
            ExprKind::Call(callee) => Some(self.of_result(callee)),
            _ => None,
        }
    }
}
