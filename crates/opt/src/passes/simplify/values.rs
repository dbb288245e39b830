//! What each scalar is known to equal at one point of a function.
//!
//! Students declare a variable once and assign it in many places. Here each assigned value that is
//! read again gets a local of its own, which never changes. Other passes can then see through it,
//! and the assignment is often dead:
//!
//! ```text
//! t = i * n + j      let t1 = i * n + j
//! a[t] = 0       =>  t = t1
//!                    a[t1] = 0
//! ```

use polyc_mir::{Block, Expr, ExprKind, Function, Local, Stmt, StmtKind, UnaryOp, Value};

use crate::edit::Edit;
use crate::fold::offset;

/// One statement that gives a changing local a value.
#[derive(Clone, Copy)]
pub(super) struct Definition(usize);

#[derive(Clone, Copy)]
enum Known {
    Nothing,
    /// A constant, or for an array its length.
    Constant(ExprKind),
    /// A read of `source`, perhaps plus a constant. It holds while `source` has this version.
    Copy {
        expr: ExprKind,
        source: Local,
        version: u32,
    },
    Computed(Definition),
}

#[derive(Clone, Copy)]
struct State {
    known: Known,
    /// Counts the points at which the local may have changed.
    version: u32,
    ever_changes: bool,
}

pub(super) struct Values {
    locals: Vec<State>,
    /// For each definition, its own local, once something reads it.
    names: Vec<Option<Local>>,
    /// The locals that have been set so far, for [`Values::forget_since`].
    log: Vec<Local>,
}

impl State {
    const fn new(ever_changes: bool) -> Self {
        Self { known: Known::Nothing, version: 0, ever_changes }
    }
}

impl Values {
    pub(super) fn new(ever_changes: Vec<bool>) -> Self {
        let locals = ever_changes.into_iter().map(State::new).collect();
        Self { locals, names: Vec::new(), log: Vec::new() }
    }

    /// What may replace a read of a scalar, or of an array's length.
    pub(super) fn read(&mut self, function: &mut Function, local: Local) -> Option<ExprKind> {
        match self.locals[local.index()].known {
            Known::Nothing => None,
            Known::Constant(constant) => Some(constant),
            Known::Copy { expr, source, version } => {
                (self.locals[source.index()].version == version).then_some(expr)
            }
            Known::Computed(Definition(index)) => {
                let name = *self.names[index].get_or_insert_with(|| {
                    let variable = function[local].clone();
                    self.locals.push(State::new(false));
                    function.add_local(variable.name.as_deref(), variable.ty)
                });
                Some(ExprKind::Local(name))
            }
        }
    }

    /// Records that `local` now has `value`. The statement of a returned definition must be given
    /// to [`Values::split`].
    pub(super) fn define(
        &mut self,
        function: &Function,
        local: Local,
        value: &Value,
    ) -> Option<Definition> {
        let ever_changes = self.locals[local.index()].ever_changes;
        if ever_changes {
            self.forget(local);
            // `i = i + 1` keeps its form, by which other passes know a counter.
            let is_update =
                matches!(*value, Value::Expr(new) if function.mentions(new, |it| it == local));
            if is_update || function[local].ty.is_managed() {
                return None;
            }
        }
        if let Some(known) = self.simple(function, value) {
            self.locals[local.index()].known = known;
            return None;
        }
        if !ever_changes {
            return None;
        }
        let definition = Definition(self.names.len());
        self.names.push(None);
        self.locals[local.index()].known = Known::Computed(definition);
        Some(definition)
    }

    /// The knowledge of a value that is as cheap to compute again as to keep.
    fn simple(&self, function: &Function, value: &Value) -> Option<Known> {
        let Value::Expr(expr) = *value else {
            let length = function.constant_length(value)?.try_into().ok()?;
            return Some(Known::Constant(ExprKind::Int(length)));
        };
        let node = function[expr];
        if node.is_constant() {
            return Some(Known::Constant(node.kind));
        }
        // `n - 1` also folds with other offsets.
        let base = offset(function, expr).map_or(expr, |(base, _)| base);
        let source = function[base].as_local()?;
        let State { version, ever_changes, .. } = self.locals[source.index()];
        // A string that is appended to in place must not seem to have one reference fewer.
        if ever_changes && node.ty.is_managed() {
            return None;
        }
        Some(Known::Copy { expr: node.kind, source, version })
    }

    /// Records the length of an array, if it is never resized.
    pub(super) fn define_length(&mut self, array: Local, length: i64) {
        let state = &mut self.locals[array.index()];
        if !state.ever_changes {
            state.known = Known::Constant(ExprKind::Int(length));
        }
    }

    /// Records what the `truth` of a condition says of a truth value that it merely reads.
    pub(super) fn assume(&mut self, function: &Function, condition: Expr, truth: bool) {
        match function[condition].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.assume(function, operand, !truth),
            ExprKind::Local(local) => {
                self.locals[local.index()].known = Known::Constant(ExprKind::Int(truth.into()));
                self.log.push(local);
            }
            _ => {}
        }
    }

    pub(super) fn forget(&mut self, local: Local) {
        let state = &mut self.locals[local.index()];
        state.known = Known::Nothing;
        state.version += 1;
        self.log.push(local);
    }

    pub(super) const fn mark(&self) -> usize {
        self.log.len()
    }

    /// Forgets the locals that have been set since `mark`, where paths join.
    pub(super) fn forget_since(&mut self, mark: usize) {
        let mut changed = self.log.split_off(mark);
        changed.sort_unstable();
        changed.dedup();
        for local in changed {
            self.forget(local);
        }
    }

    /// Declares the own local of each definition in `block` that has been read. `definitions` has
    /// their positions, in order.
    pub(super) fn split(
        &self,
        function: &mut Function,
        block: &mut Block,
        definitions: Vec<(usize, Definition)>,
    ) {
        let mut named = definitions
            .into_iter()
            .filter_map(|(position, Definition(index))| Some((position, self.names[index]?)))
            .peekable();
        if named.peek().is_none() {
            return;
        }
        for (position, mut stmt) in std::mem::take(block).into_iter().enumerate() {
            if let Some((_, name)) = named.next_if(|&(at, _)| at == position)
                && let Some(value) = stmt.value_mut()
            {
                let value = std::mem::replace(value, Value::Expr(function.add_load(name)));
                let mut declaration = Stmt::new(StmtKind::Let(name, value), stmt.span);
                (declaration.site, declaration.inlined) = (stmt.site, stmt.inlined);
                block.push(declaration);
            }
            block.push(stmt);
        }
    }
}
