//! Takes the statements and the choices out of expressions, and keeps the order of their effects.
//!
//! In `v[0] + after { v[0] = 1 } 2` the store must become a statement before the sum. But the sum
//! reads `v[0]` first, so that goes ahead of the store, into a variable:
//!
//! ```text
//! let earlier = v[0]
//! v[0] = 1
//! … earlier + 2 …
//! ```
//!
//! A call that is to be [inlined](super::inline) is taken out in the same way.

use super::*;

/// So many simple statements before a loop's test are written twice, where more need a flag.
const MAX_REPEATED: usize = 2;
/// A search for a neater form goes through no more statements than this, so its time is bounded.
const MAX_SEARCHED: usize = 100;
/// No language takes blocks that are nested so deep.
const MAX_DEPTH: usize = 1000;

pub(super) fn sequence(program: &mut Program, cx: &mut Context<'_>) {
    sequence_inlining(program, cx, &Inlining::default());
}

/// The calls to write in place.
#[derive(Default)]
pub(super) struct Inlining {
    pub functions: FxHashSet<FuncId>,
    pub change: Option<Change>,
    /// Whether the program asks for any array's length.
    pub measures_arrays: bool,
}

pub(super) fn sequence_inlining(program: &mut Program, cx: &mut Context<'_>, inlining: &Inlining) {
    let effects = Summaries::new(program);
    program.order.retain(|id| !inlining.functions.contains(id));
    program.edit_bodies(|program, _, body| {
        let mut sequencer = Sequencer { program, cx, effects: &effects, inlining, depth: 0 };
        *body = sequencer.block(std::mem::take(body));
    });
}

pub(super) const fn needs_statements(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::After(..) | ExprKind::Select { .. })
}

pub(super) struct Sequencer<'s, 'c> {
    pub program: &'s mut Program,
    pub cx: &'s mut Context<'c>,
    pub effects: &'s Summaries,
    pub inlining: &'s Inlining,
    /// How many blocks are around the statement being placed.
    depth: usize,
}

impl Sequencer<'_, '_> {
    fn block(&mut self, block: Block) -> Block {
        self.inner_block(|this, out| this.extend(block, out))
    }

    fn inner_block(&mut self, fill: impl FnOnce(&mut Self, &mut Block)) -> Block {
        let mut block = Block::new();
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            self.cx.report.refuse(Refusal::TooLarge, None);
        } else {
            fill(self, &mut block);
        }
        self.depth -= 1;
        block
    }

    fn extend(&mut self, block: Block, out: &mut Block) {
        if out.is_empty() {
            out.reserve_exact(block.len());
        }
        for stmt in block {
            stmt.replace_in(out, |mut stmt, out| {
                for inner in stmt.blocks_mut() {
                    *inner = self.block(std::mem::take(inner));
                }
                self.place(stmt, out);
            });
        }
    }

    fn is_inlined(&self, expr: &Expr) -> bool {
        expr.as_call().is_some_and(|callee| self.inlining.functions.contains(&callee))
    }

    fn has_statements(&self, expr: &Expr) -> bool {
        expr.parts().any(|part| needs_statements(part) || self.is_inlined(part))
    }

    /// Adds a statement whose blocks are done.
    fn place(&mut self, mut stmt: Stmt, out: &mut Block) {
        let origin = stmt.origin;
        if let Some(choice) = as_choice(&mut stmt) {
            return self.extend(choice, out);
        }
        let has_statements = stmt.exprs().iter().any(|expr| self.has_statements(expr));
        match stmt.kind {
            StmtKind::For(c_for)
                if has_statements || !is_simple(&c_for.first) || !is_simple(&c_for.step) =>
            {
                let CFor { first: mut scope, test, step, mut body } = *c_for;
                self.cx.report.note(Change::Sequenced, origin);
                body.extend(step);
                self.place(StmtKind::While(test, body).at(origin), &mut scope);
                out.push(StmtKind::Block(scope).at(None));
            }
            StmtKind::Evaluate(value) => self.evaluate(value, origin, out),
            _ if !has_statements => out.push(stmt),
            StmtKind::If(arms, otherwise) => self.place_chain(arms, otherwise, out),
            StmtKind::While(test, body) => self.place_while(test, body, origin, out),
            StmtKind::DoWhile(mut body, test) => {
                let again = self.program.invent(text!("again", "repetir"), Scalar::Bool);
                self.place(Stmt::assign(again, test, origin), &mut body);
                out.push(StmtKind::Declare(again, None).at(origin));
                out.push(StmtKind::DoWhile(body, self.program.load(again)).at(origin));
            }
            _ => {
                let first = out.len();
                self.lift_all(stmt.exprs_mut(), out);
                if !self.compute_in_place(&stmt, &mut out[first..]) {
                    out.push(stmt);
                }
            }
        }
    }

    /// Keeps only the effects of an expression.
    fn evaluate(&mut self, mut value: Expr, origin: Origin, out: &mut Block) {
        self.lift(&mut value, out);
        match value.kind {
            _ if value.calls_nothing() => {}
            ExprKind::Call(..) => out.push(StmtKind::Evaluate(value).at(origin)),
            ExprKind::Binary(operator @ (BinaryOp::And | BinaryOp::Or), left, right)
                if !right.calls_nothing() =>
            {
                let body = self.inner_block(|this, body| this.evaluate(*right, origin, body));
                out.push(Stmt::only_if(self.goes_on(*left, operator), body, origin));
            }
            _ => {
                for operand in value.operands_mut() {
                    self.evaluate(operand.take(), origin, out);
                }
            }
        }
    }

    /// The condition on which `and` or `or` evaluates its right side.
    fn goes_on(&self, left: Expr, operator: BinaryOp) -> Expr {
        if operator == BinaryOp::And { left } else { self.cx.target.negation(left) }
    }

    /// An arm whose test needs statements starts a new part of the chain.
    fn place_chain(&mut self, mut arms: Vec<Arm>, otherwise: Block, out: &mut Block) {
        // With no `else`, `if a && b` can be `if a { if b }`, which needs no variable.
        if let (Some(Arm { test, body, origin }), []) = (arms.last_mut(), &otherwise[..])
            && let ExprKind::Binary(BinaryOp::And, left, right) = &mut test.kind
            && self.has_statements(right)
        {
            let inner = Arm { test: right.take(), body: std::mem::take(body), origin: *origin };
            *body =
                self.inner_block(|this, body| this.place_chain(vec![inner], Block::new(), body));
            *test = left.take();
        }
        let mut parts: Vec<(Block, Vec<Arm>)> = Vec::new();
        for mut arm in arms {
            let Some((_, earlier)) = parts.last_mut() else {
                self.lift(&mut arm.test, out);
                parts.push((Block::new(), vec![arm]));
                continue;
            };
            match self.inner_block(|this, setup| this.lift(&mut arm.test, setup)) {
                setup if setup.is_empty() => earlier.push(arm),
                setup => parts.push((setup, vec![arm])),
            }
        }
        chains::link(self.program, parts, otherwise, out);
    }

    fn place_while(&mut self, mut test: Expr, mut body: Block, origin: Origin, out: &mut Block) {
        let mut setup = self.inner_block(|this, setup| this.lift(&mut test, setup));
        Comments::close_gaps(&mut setup);
        if setup.len() <= MAX_REPEATED && setup.chunks(1).all(is_simple) {
            for stmt in &setup {
                let mut again = Stmt { comments: Comments::default(), ..stmt.clone() };
                again.undeclare();
                body.push(again);
            }
            out.extend(setup);
            return out.push(StmtKind::While(test, body).at(origin));
        }
        let again = self.program.invent(text!("again", "repetir"), Scalar::Bool);
        let stop = Stmt::assign(again, Expr::truth(false), origin);
        setup.push(Stmt::if_else(test, body, vec![stop], origin));
        out.push(Stmt::declare(again, Expr::truth(true), origin));
        out.push(StmtKind::While(self.program.load(again), setup).at(origin));
    }

    /// Where a statement only moves what `setup` has computed, makes that compute it there.
    fn compute_in_place(&mut self, stmt: &Stmt, setup: &mut [Stmt]) -> bool {
        let held = stmt.given_value().and_then(Expr::as_variable);
        let (Some(target), Some(held), true) = (stmt.target(), held, is_searchable(setup)) else {
            return false;
        };
        let Some(place) = setup.iter().position(|stmt| stmt.declared() == Some(held)) else {
            return false;
        };
        let (is_new, own) = (stmt.declared().is_some(), &self.program[held]);
        let loses_name = !own.is_invented && own.name != self.program[target].name;
        let is_needed = setup[place + 1..].iter().any(|stmt| stmt.mentions(target));
        if loses_name || !is_new && (own.ty.is_array() || is_needed) {
            return false;
        }
        for stmt in &mut *setup {
            stmt.replace_variable(held, target);
        }
        if !is_new {
            setup[place].undeclare();
        }
        true
    }

    /// Adds to `out` the statements that must run before what is left of some operands.
    pub(super) fn lift_all(&mut self, mut operands: Few<&mut Expr>, out: &mut Block) {
        let last = operands.iter().rposition(|operand| self.has_statements(operand));
        operands.truncate(last.map_or(0, |last| last + 1));
        let later = Later::new(operands.iter().map(|operand| self.effects.of(operand)));
        for (position, operand) in operands.into_iter().enumerate() {
            self.lift(operand, out);
            let is_reference = operand.ty.is_array() && operand.as_variable().is_some();
            if !is_reference && later.conflicts(position, &self.effects.of(operand)) {
                self.cx.report.note(Change::Sequenced, operand.origin);
                self.program.spill(text!("earlier", "anterior"), operand, out);
            }
        }
    }

    pub(super) fn lift(&mut self, expr: &mut Expr, out: &mut Block) {
        let origin = expr.origin;
        match &mut expr.kind {
            ExprKind::After(block, value) => {
                self.extend(std::mem::take(block).into(), out);
                *expr = value.take();
                expr.origin = expr.origin.or(origin);
                self.lift(expr, out);
            }
            ExprKind::Select { .. } => {
                let mut setup = Block::new();
                self.program.spill(text!("chosen", "escolhido"), expr, &mut setup);
                self.extend(setup, out);
            }
            ExprKind::Binary(operator @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                self.lift(left, out);
                let mut guarded = self.inner_block(|this, guarded| this.lift(right, guarded));
                if is_harmless(&guarded) {
                    return out.extend(guarded);
                }
                self.cx.report.note(Change::Sequenced, origin);
                let holds = self.program.invent(text!("holds", "condicao"), Scalar::Bool);
                out.push(Stmt::declare(holds, left.take(), origin));
                guarded.push(Stmt::assign(holds, right.take(), origin));
                let goes_on = self.goes_on(self.program.load(holds), *operator);
                out.push(Stmt::only_if(goes_on, guarded, origin));
                expr.replace(self.program.load(holds));
            }
            _ => {
                self.lift_all(expr.operands_mut(), out);
                if self.is_inlined(expr) {
                    // A chain of calls can be as long as the source.
                    polyc_frontend::with_stack(|| self.inline(expr, out));
                }
            }
        }
    }
}

/// A statement whose whole value is a choice, as an `if` with a statement in each branch.
fn as_choice(stmt: &mut Stmt) -> Option<Block> {
    let calls_nothing = stmt.calls_nothing();
    let value = match &mut stmt.kind {
        StmtKind::Declare(_, Some(value)) | StmtKind::Return(Some(value)) => value,
        StmtKind::Assign(_, value) if calls_nothing => value,
        StmtKind::Print(pieces) if pieces.len() == 1 => pieces[0].value_mut()?,
        _ => return None,
    };
    let ExprKind::Select { test, then, otherwise } = &mut value.kind else { return None };
    let (test, then, otherwise, origin) = (test.take(), then.take(), otherwise.take(), stmt.origin);
    let Some(variable) = stmt.declared() else {
        let [then, otherwise] = [then, otherwise].map(|value| {
            let mut branch = stmt.clone();
            if let Some(last) = branch.exprs_mut().pop() {
                *last = value;
            }
            vec![branch]
        });
        return Some(vec![Stmt::if_else(test, then, otherwise, origin)]);
    };
    let store = |value| vec![Stmt::assign(variable, value, origin)];
    let first = otherwise.is_constant().then(|| otherwise.clone());
    let otherwise = if first.is_some() { Block::new() } else { store(otherwise) };
    let choice = Stmt::if_else(test, store(then), otherwise, origin);
    Some(vec![StmtKind::Declare(variable, first).at(origin), choice])
}

/// Whether a block is one statement with no blocks or arrays, or a declaration and its read.
fn is_simple(block: &[Stmt]) -> bool {
    match block {
        [only] => only.blocks().is_empty() && only.exprs().iter().all(|expr| !expr.ty.is_array()),
        [Stmt { kind: StmtKind::Declare(_, None), .. }, read] => read.takes_input(),
        _ => false,
    }
}

fn is_searchable(block: &[Stmt]) -> bool {
    statements(block).nth(MAX_SEARCHED).is_none()
}

/// Whether statements can run when they are not needed: they end, and change only their own.
fn is_harmless(block: &[Stmt]) -> bool {
    let is_own = |variable| block.iter().any(|stmt| stmt.declared() == Some(variable));
    is_searchable(block)
        && statements(block).all(|stmt| {
            let is_local = match stmt.kind {
                StmtKind::Assign(..) => stmt.target().is_some_and(is_own),
                StmtKind::Declare(..) | StmtKind::If(..) | StmtKind::Nothing => true,
                _ => false,
            };
            is_local && stmt.exprs().into_iter().all(Expr::is_pure)
        })
}
