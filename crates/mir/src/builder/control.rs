//! The builder's branches and loops.

use polyc_diagnostics::Span;

use super::Origin;
use super::pending::Traits;
use crate::{
    BinaryOp, Block, Builder, CountedLoop, Desugaring, Expr, ExprKind, Label, Local, Range, Scalar,
    Stmt, StmtKind, UnaryOp, Value,
};

/// Up to this many arms, a chain of conditions nests as it was written. A longer one is laid flat.
const MAX_NESTED_ARMS: usize = 4;
/// Inside this many blocks every chain is laid flat.
const MAX_NESTING: usize = 32;

/// A truth value that is evaluated later, or many times: see [`Builder::close_condition`].
#[derive(Debug)]
pub struct Condition {
    setup: Block,
    value: Expr,
    traits: Traits,
    origin: Origin,
}

/// The start, end and step of a counted loop, all of the counter's type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Bounds {
    pub(crate) start: Expr,
    pub(crate) end: Expr,
    pub(crate) step: Expr,
    pub(crate) range: Range,
}

impl Bounds {
    /// Bounds whose expressions were made in any order, which is kept.
    pub const fn new(range: Range, start: Expr, end: Expr, step: Expr) -> Self {
        Self { start, end, step, range }
    }
}

/// The variable that a counted loop counts in.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Counter {
    /// One from [`Builder::new_counter`], which the loop declares.
    New(Local),
    /// One declared before the loop, which keeps its last value.
    Existing(Local),
}

impl Builder {
    /// Ends the innermost open block, in which the truth value `value` was made.
    ///
    /// Open a block, build the condition in it, and close it with this: the calls and assignments
    /// inside the condition then run when it is tested, and not before.
    pub fn close_condition(&mut self, value: Expr) -> Condition {
        let traits = self.consume(&[value]);
        let origin = self.origin;
        Condition { setup: self.close_block(), value, traits, origin }
    }

    /// `left && right`, which evaluates `right` only if `left` is true.
    pub fn and(&mut self, left: Expr, right: Condition) -> Expr {
        self.short_circuit(BinaryOp::And, left, right)
    }

    /// `left || right`, which evaluates `right` only if `left` is false.
    pub fn or(&mut self, left: Expr, right: Condition) -> Expr {
        self.short_circuit(BinaryOp::Or, left, right)
    }

    /// Adds a block that is a scope of its own.
    pub fn scope(&mut self, body: Block) {
        self.push_assigning(self.stmt(StmtKind::Block(None, body)));
    }

    /// A label for one [`labelled_scope`](Self::labelled_scope), made before its body is.
    pub fn new_label(&mut self) -> Label {
        self.function.add_label()
    }

    /// As [`scope`](Self::scope), for a block that [`break_to`](Self::break_to) can leave. Around a
    /// loop, that is C's `break`. As a loop's whole body, it is `continue`.
    pub fn labelled_scope(&mut self, label: Label, body: Block) {
        self.push_assigning(self.stmt(StmtKind::Block(Some(label), body)));
    }

    /// Goes on after the enclosing scope that has this label.
    pub fn break_to(&mut self, label: Label) {
        self.push(StmtKind::Break(label), self.origin.span);
    }

    /// Runs the block of the first true condition, or else `otherwise`, which may be empty.
    pub fn if_chain(&mut self, arms: Vec<(Condition, Block)>, otherwise: Block) {
        self.save_all();
        if arms.len() == 1 || arms.len() <= MAX_NESTED_ARMS && self.enclosing.len() < MAX_NESTING {
            self.nest_arms(arms, otherwise);
            return;
        }
        let label = self.function.add_label();
        let mut flat = Block::new();
        for (Condition { setup, value, origin, .. }, mut body) in arms {
            body.push(Stmt::new(
                StmtKind::Break(label),
                body.last().map_or(origin.span, |last| last.span),
            ));
            flat.extend(setup);
            flat.push(origin.stmt(StmtKind::If(value, body, Block::new()), Some(Desugaring::Arm)));
        }
        flat.extend(otherwise);
        self.block.push(self.stmt(StmtKind::Block(Some(label), flat)));
        self.mark_last(Desugaring::IfChain);
    }

    /// Runs `body` as long as `condition` is true.
    pub fn while_loop(&mut self, condition: Condition, body: Block) {
        if condition.setup.is_empty() {
            self.push_assigning(
                condition.origin.stmt(StmtKind::While(condition.value, body), None),
            );
            return;
        }
        let label = self.function.add_label();
        let mut iteration = self.leave_unless(condition, label);
        iteration.extend(body);
        self.endless_loop(label, iteration, Desugaring::While);
    }

    /// Runs `body`, and again as long as `condition` is true.
    pub fn do_while(&mut self, mut body: Block, condition: Condition) {
        let label = self.function.add_label();
        body.extend(self.leave_unless(condition, label));
        self.endless_loop(label, body, Desugaring::DoWhile);
    }

    /// A loop like C's `for`. What `first` declares is visible in the rest of it.
    pub fn for_loop(&mut self, first: Block, condition: Condition, step: Block, mut body: Block) {
        for id in step.iter().filter_map(|stmt| stmt.id) {
            self.program.statements[id.index()].is_step = true;
        }
        body.extend(step);
        self.open_block();
        self.block = first;
        self.while_loop(condition, body);
        let whole = self.close_block();
        self.scope(whole);
        self.mark_last(Desugaring::For);
    }

    /// A counter for [`Counter::New`]. A hidden one has no name.
    pub fn new_counter(&mut self, name: Option<&str>, ty: Scalar) -> Local {
        self.function.add_local(name, ty.into())
    }

    /// A counted loop, whose bounds were made before its body's block was opened. A step of zero
    /// is reported at `span`.
    pub fn counted_loop(&mut self, counter: Counter, bounds: Bounds, body: Block, span: Span) {
        self.consume(&[bounds.start, bounds.end, bounds.step]);
        let (Counter::New(local) | Counter::Existing(local)) = counter;
        let declares_counter = matches!(counter, Counter::New(_));
        let counted = CountedLoop { declares_counter, ..CountedLoop::new(local, bounds, body) };
        let kind = StmtKind::For(Box::new(counted));
        self.push_assigning(Stmt { site: span, ..self.stmt(kind) });
    }

    fn nest_arms(&mut self, arms: Vec<(Condition, Block)>, mut otherwise: Block) {
        for (position, (condition, body)) in arms.into_iter().enumerate().rev() {
            let Condition { mut setup, value, origin, .. } = condition;
            let part = (position > 0).then_some(Desugaring::Arm);
            let branch = origin.stmt(StmtKind::If(value, body, otherwise), part);
            if position == 0 {
                self.block.append(&mut setup);
                self.block.push(branch);
                return;
            }
            setup.push(branch);
            otherwise = setup;
        }
        self.scope(otherwise);
    }

    fn short_circuit(&mut self, op: BinaryOp, left: Expr, right: Condition) -> Expr {
        let Condition { mut setup, value, traits, .. } = right;
        if setup.is_empty() {
            let left_traits = self.consume(&[left]);
            let kind = ExprKind::Binary(op, left, value);
            let expr = self.function.add_expr(kind, Scalar::Bool, self.origin.span);
            let dependence = left_traits.dependence.max(traits.dependence);
            return self.add_pending(
                expr,
                Traits { dependence, depth: left_traits.depth.max(traits.depth) },
            );
        }
        let result = self.keep(left);
        setup.push(self.stmt(StmtKind::Assign(result, Value::Expr(value))));
        let so_far = self.function.add_load(result);
        let undecided = if op == BinaryOp::And { so_far } else { self.not(so_far) };
        self.push_assigning(self.stmt(StmtKind::If(undecided, setup, Block::new())));
        self.mark_last(Desugaring::ShortCircuit);
        self.function.add_load(result)
    }

    fn leave_unless(&mut self, condition: Condition, label: Label) -> Block {
        let Condition { mut setup, value, origin, .. } = condition;
        let leave = vec![origin.stmt(StmtKind::Break(label), None)];
        let exit = StmtKind::If(self.not(value), leave, Block::new());
        setup.push(origin.stmt(exit, Some(Desugaring::LoopExit)));
        setup
    }

    fn endless_loop(&mut self, label: Label, iteration: Block, construct: Desugaring) {
        let always = self.bool(true);
        let endless =
            self.origin.stmt(StmtKind::While(always, iteration), Some(Desugaring::EndlessLoop));
        self.push_assigning(
            self.origin.stmt(StmtKind::Block(Some(label), vec![endless]), Some(construct)),
        );
    }

    fn not(&mut self, value: Expr) -> Expr {
        self.function.add_expr(ExprKind::Unary(UnaryOp::Not, value), Scalar::Bool, self.origin.span)
    }
}
