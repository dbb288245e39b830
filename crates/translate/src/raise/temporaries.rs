//! Puts the value of a temporary back in the expression that uses it.
//!
//! The MIR has `let %0 = call @f()` and then `print(%0 + 1)` for `print(f() + 1)`. A temporary
//! that is used once waits for the statement that uses it. A [pure](Expr::is_pure) value can move
//! anywhere in that statement. Any other moves only if the order of evaluation stays the same.
//! What cannot move is declared before the statement, as the MIR has it.

use polyc_mir::StmtKind as Mir;

use super::*;

/// A value that is deeper than this keeps its temporary, so that passes may recurse.
const MAX_DEPTH: usize = 100;

pub(super) struct Temporaries {
    /// How many times each local is used. A store counts as more than one.
    uses: Vec<isize>,
    pub waiting: Waiting,
}

/// The temporaries of one block that have been neither declared nor used.
#[derive(Default)]
pub(super) struct Waiting {
    /// In the MIR's order, among some that have since been used.
    all: Vec<Local>,
    /// Those whose values cannot move yet, in the MIR's order.
    ordered: Vec<(Local, Expr)>,
    /// Those whose values can move to the statement being raised.
    free: FxHashMap<Local, Expr>,
}

impl Temporaries {
    pub(super) fn new(function: &mir::Function) -> Self {
        let mut uses = vec![0; function.locals.len()];
        mir::walk(&function.body, &mut |stmt| {
            function.each_mention(stmt, |local| uses[local.index()] += 1);
            match stmt.kind {
                Mir::Let(local, _) => uses[local.index()] -= 1,
                Mir::Assign(local, _) => uses[local.index()] += 2,
                Mir::CopyInto { target, .. } => uses[target.index()] += 2,
                Mir::Store { array, .. } => uses[array.index()] += 2,
                Mir::For(ref counted) => uses[counted.counter.index()] += 2,
                // The test and the store of a short circuit are not uses of its result.
                Mir::If(_, ref right, _)
                    if stmt.is(Desugaring::ShortCircuit)
                        && let Some(result) = right.last().and_then(mir::Stmt::assigned) =>
                {
                    uses[result.index()] -= 4;
                }
                _ => {}
            }
        });
        Self { uses, waiting: Waiting::default() }
    }

    /// Frees the last ordered temporaries, as far as `stmt` reads them first and in their order.
    pub(super) fn offer_to(&mut self, function: &mir::Function, stmt: &mir::Stmt) {
        let Waiting { ordered, free, .. } = &mut self.waiting;
        for local in function.early_reads(stmt).into_iter().rev() {
            free.extend(ordered.pop_if(|(last, _)| *last == local));
        }
    }

    /// The value that stands for a temporary, if it can move here.
    pub(super) fn take(&mut self, local: Local) -> Option<Expr> {
        self.waiting.free.remove(&local)
    }
}

impl Raiser<'_, '_> {
    pub(super) fn declaration(
        &mut self,
        local: Local,
        value: &Value,
        stmt: &mir::Stmt,
        out: &mut Block,
    ) -> Option<Stmt> {
        // A copy would be passed by reference if it stood as an argument.
        let can_move = self.function[local].name.is_none()
            && self.temporaries.uses[local.index()] == 1
            && !matches!(value, Value::Copy(_));
        if !can_move && matches!(value, Value::Read(..)) {
            self.declare_temporaries(out);
            let variable = self.variable(local);
            self.program.read(variable, self.origin, out);
            return None;
        }
        let value = self.value(value, stmt);
        if can_move {
            return self.wait(local, value);
        }
        Some(Stmt::declare(self.variable(local), value, self.origin).in_style(style_of(stmt)))
    }

    /// Joins the right side of `&&` or `||` to its left side, or else gives the `if` for it.
    pub(super) fn short_circuit(
        &mut self,
        result: Local,
        operator: BinaryOp,
        right: Guard<'_>,
        out: &mut Block,
    ) -> Option<Stmt> {
        let origin = self.origin_of(right.user);
        let (mut setup, value) = self.guard_apart(right);
        let Waiting { ordered, free, .. } = &mut self.temporaries.waiting;
        if setup.is_empty() {
            free.extend(ordered.pop_if(|(last, _)| *last == result));
            if let Some(left) = free.remove(&result) {
                return self.wait(result, left.binary(operator, value).at(origin));
            }
        }
        self.declare_temporaries(out);
        let result = self.variable(result);
        let so_far = self.program.load(result);
        let goes_on = if operator == BinaryOp::And { so_far } else { so_far.negated() };
        setup.push(Stmt::assign(result, value, origin));
        Some(Stmt::only_if(goes_on, setup, origin))
    }

    /// Lets a temporary wait for its use, or gives its declaration if its value is too deep.
    fn wait(&mut self, local: Local, value: Expr) -> Option<Stmt> {
        if depth(&value) > MAX_DEPTH {
            return Some(Stmt::declare(self.variable(local), value, self.origin));
        }
        let Waiting { all, ordered, free } = &mut self.temporaries.waiting;
        all.push(local);
        if value.is_pure() {
            free.insert(local, value);
        } else {
            ordered.push((local, value));
        }
        None
    }

    /// Declares the temporaries that are still waiting.
    pub(super) fn declare_temporaries(&mut self, out: &mut Block) {
        let Waiting { all, ordered, mut free } = std::mem::take(&mut self.temporaries.waiting);
        free.extend(ordered);
        // A short circuit's result is listed again when its right side joins it.
        let declared =
            all.into_iter().rev().filter_map(|local| Some((local, free.remove(&local)?)));
        for (local, value) in declared.collect::<Vec<_>>().into_iter().rev() {
            let origin = value.origin;
            out.push(Stmt::declare(self.variable(local), value, origin));
        }
    }
}

fn depth(expr: &Expr) -> usize {
    1 + expr.operands().into_iter().map(depth).max().unwrap_or(0)
}
