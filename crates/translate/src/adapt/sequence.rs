//! Takes the statements and the choices out of expressions, and keeps the order of their effects.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Local, Scalar};

use super::Adapter;
use crate::analysis::Effects;
use crate::report::Change;
use crate::tree::{Arm, Block, Expr, ExprKind, Stmt, StmtKind, any_stmt};

/// So many simple statements before a loop's test are written twice, where more need a flag.
const MOST_REPEATED: usize = 2;

impl Adapter<'_, '_> {
    pub(super) fn sequence(&mut self) {
        self.summarise();
        self.edit_bodies(|this, _, body| *body = this.sequenced(std::mem::take(body)));
    }

    pub(super) fn sequenced(&mut self, block: Block) -> Block {
        let mut out = Block::with_capacity(block.len());
        for mut stmt in block {
            stmt.blocks_mut()
                .into_iter()
                .for_each(|inner| *inner = self.sequenced(std::mem::take(inner)));
            self.place(stmt, &mut out);
        }
        out
    }

    /// Adds a statement whose blocks are done.
    fn place(&mut self, mut stmt: Stmt, out: &mut Block) {
        let span = stmt.span;
        if let Some(choice) = as_choice(&mut stmt) {
            return out.extend(self.sequenced(choice));
        }
        match stmt.kind {
            StmtKind::For(first, test, step, mut body)
                if has_statements(&test) || !is_simple(&first) || !is_simple(&step) =>
            {
                body.extend(step);
                let mut scope = first;
                self.place(StmtKind::While(test, body).at(span), &mut scope);
                out.push(StmtKind::Block(scope).at(span));
            }
            StmtKind::Evaluate(value) => self.evaluate(value, span, out),
            _ if !stmt.exprs().into_iter().any(has_statements) => out.push(stmt),
            StmtKind::If(arms, otherwise) => self.place_chain(arms, otherwise, out),
            StmtKind::While(test, body) => self.place_while(test, body, span, out),
            StmtKind::DoWhile(mut body, test) => {
                let again = self.program.invent("again", Scalar::Bool);
                self.place(StmtKind::Assign(self.program.load(again), test).at(span), &mut body);
                out.push(StmtKind::Declare(again, None).at(span));
                out.push(StmtKind::DoWhile(body, self.program.load(again)).at(span));
            }
            _ => {
                let operands = match &mut stmt.kind {
                    // Of a place, only the index is evaluated.
                    StmtKind::Assign(place, value) => {
                        place.operands.iter_mut().chain([value]).collect()
                    }
                    _ => stmt.exprs_mut(),
                };
                let mut setup = self.lift_all(operands);
                if !self.compute_in_place(&stmt, &mut setup) {
                    setup.push(stmt);
                }
                out.extend(setup);
            }
        }
    }

    /// Keeps only the effects of an expression.
    fn evaluate(&mut self, mut value: Expr, span: Span, out: &mut Block) {
        out.extend(self.lift(&mut value));
        match value.kind {
            _ if value.calls_nothing() => {}
            ExprKind::Call(_) => out.push(StmtKind::Evaluate(value).at(span)),
            ExprKind::Binary(operator @ (BinaryOp::And | BinaryOp::Or))
                if !value.operands[1].calls_nothing() =>
            {
                let ([left, right], mut body) = (value.take_operands(), Block::new());
                self.evaluate(right, span, &mut body);
                out.push(Stmt::when(goes_on(left, operator), body, Block::new(), span));
            }
            _ => value.operands.into_iter().for_each(|operand| self.evaluate(operand, span, out)),
        }
    }

    fn place_chain(&mut self, arms: Vec<Arm>, otherwise: Block, out: &mut Block) {
        let mut rest = otherwise;
        for Arm { mut test, mut body, span } in arms.into_iter().rev() {
            if rest.is_empty()
                && test.as_binary(BinaryOp::And).is_some_and(|[_, right]| has_statements(right))
            {
                let [left, right] = test.take_operands();
                self.place_chain(vec![Arm { test: right, body, span }], Block::new(), &mut rest);
                (test, body) = (left, std::mem::take(&mut rest));
            }
            let setup = self.lift(&mut test);
            let otherwise = std::mem::replace(&mut rest, setup);
            rest.push(Stmt::when(test, body, otherwise, span));
        }
        out.extend(rest);
    }

    fn place_while(&mut self, mut test: Expr, mut body: Block, span: Span, out: &mut Block) {
        let mut setup = self.lift(&mut test);
        if setup.len() <= MOST_REPEATED
            && setup.iter().all(|stmt| is_simple(std::slice::from_ref(stmt)))
        {
            body.extend(setup.iter().cloned().filter_map(|stmt| self.program.as_assignment(stmt)));
            out.extend(setup);
            return out.push(StmtKind::While(test, body).at(span));
        }
        let again = self.program.invent("again", Scalar::Bool);
        let stop = StmtKind::Assign(self.program.load(again), Expr::truth(false)).at(span);
        setup.push(Stmt::when(test, body, vec![stop], span));
        out.push(StmtKind::Declare(again, Some(Expr::truth(true))).at(span));
        out.push(StmtKind::While(self.program.load(again), setup).at(span));
    }

    /// Where a statement only moves what `setup` has computed, makes that compute it there.
    fn compute_in_place(&mut self, stmt: &Stmt, setup: &mut Block) -> bool {
        let (StmtKind::Declare(_, Some(value)) | StmtKind::Assign(_, value)) = &stmt.kind else {
            return false;
        };
        let Some((target, held)) = stmt.target().zip(value.as_variable()) else { return false };
        let Some(place) = setup.iter().position(|stmt| stmt.declared() == Some(held)) else {
            return false;
        };
        if !self.program[held].is_invented && self.program[held].name != self.program[target].name {
            return false;
        }
        let is_new = stmt.declared().is_some();
        if !is_new
            && (value.ty.is_array() || setup[place + 1..].iter().any(|stmt| stmt.mentions(target)))
        {
            return false;
        }
        let rename = &mut |variable: Local| if variable == held { target } else { variable };
        setup.iter_mut().for_each(|stmt| stmt.rename(rename));
        if !is_new {
            let first = self.program.as_assignment(setup[place].clone());
            setup.splice(place..=place, first);
        }
        true
    }

    /// Takes out the statements that must run before what is left of some operands.
    fn lift_all(&mut self, mut operands: Vec<&mut Expr>) -> Block {
        let mut setups: Vec<Block> =
            operands.iter_mut().map(|operand| self.lift(operand)).collect();
        let count = setups.iter().rposition(|setup| !setup.is_empty()).map_or(0, |last| last + 1);
        let mut later = Effects::default();
        for (operand, setup) in operands.into_iter().zip(&mut setups).take(count).rev() {
            let value = operand.piece_mut();
            let is_reference = value.ty.is_array() && value.as_variable().is_some();
            if !is_reference && later.conflicts(&self.effects.of(value)) {
                self.note(Change::Sequenced, value.span);
                self.spill("earlier", value, setup);
            }
            self.effects.add_block(setup, &mut later);
        }
        setups.into_iter().flatten().collect()
    }

    fn lift(&mut self, expr: &mut Expr) -> Block {
        let span = expr.span;
        match &mut expr.kind {
            ExprKind::After(block) => {
                let mut setup = self.sequenced(std::mem::take(block));
                [*expr] = expr.take_operands();
                setup.extend(self.lift(expr));
                setup
            }
            ExprKind::Select => {
                let mut setup = Block::new();
                self.spill("chosen", expr, &mut setup);
                self.sequenced(setup)
            }
            &mut ExprKind::Binary(operator @ (BinaryOp::And | BinaryOp::Or)) => {
                let mut setup = self.lift(&mut expr.operands[0]);
                let mut guarded = self.lift(&mut expr.operands[1]);
                if is_harmless(&guarded) {
                    setup.extend(guarded);
                    return setup;
                }
                let right;
                [*expr, right] = expr.take_operands();
                self.note(Change::Sequenced, span);
                self.spill("holds", expr, &mut setup);
                guarded.push(StmtKind::Assign(expr.clone(), right).at(span));
                setup.push(Stmt::when(
                    goes_on(expr.clone(), operator),
                    guarded,
                    Block::new(),
                    span,
                ));
                setup
            }
            _ => self.lift_all(expr.operands.iter_mut().collect()),
        }
    }
}

/// A statement whose whole value is a choice, as an `if` with a statement in each branch.
fn as_choice(stmt: &mut Stmt) -> Option<Block> {
    let (span, declared) = (stmt.span, stmt.declared());
    let value = match &mut stmt.kind {
        StmtKind::Declare(_, Some(value)) | StmtKind::Return(Some(value)) => value,
        StmtKind::Assign(place, value) if place.calls_nothing() && value.calls_nothing() => value,
        StmtKind::Print(pieces) if pieces.len() == 1 => &mut pieces[0],
        _ => return None,
    };
    let ty = value.ty;
    let [test, then, otherwise] =
        matches!(value.kind, ExprKind::Select).then(|| value.take_operands())?;
    let Some(variable) = declared else {
        let with = |value: Expr| {
            let mut branch = stmt.clone();
            branch.exprs_mut().pop().into_iter().for_each(|last| *last = value.clone());
            vec![branch]
        };
        return Some(vec![Stmt::when(test, with(then), with(otherwise), span)]);
    };
    let store = |value| vec![StmtKind::Assign(Expr::variable(variable, ty), value).at(span)];
    let (first, otherwise) = if otherwise.is_constant() {
        (Some(otherwise), Block::new())
    } else {
        (None, store(otherwise))
    };
    Some(vec![
        StmtKind::Declare(variable, first).at(span),
        Stmt::when(test, store(then), otherwise, span),
    ])
}

fn has_statements(expr: &Expr) -> bool {
    expr.any(&mut |part| matches!(part.kind, ExprKind::After(_) | ExprKind::Select))
}

/// Whether a block is one statement with no blocks or arrays, or a declaration and its read.
fn is_simple(block: &[Stmt]) -> bool {
    let is_plain = |stmt: &Stmt| {
        stmt.blocks().is_empty() && stmt.exprs().iter().all(|expr| !expr.ty.is_array())
    };
    match block {
        [only] => is_plain(only),
        [Stmt { kind: StmtKind::Declare(_, None), .. }, read] => {
            matches!(read.kind, StmtKind::Read(_))
        }
        _ => false,
    }
}

/// The condition on which `and` or `or` evaluates its right side.
fn goes_on(left: Expr, operator: BinaryOp) -> Expr {
    if operator == BinaryOp::And { left } else { left.negated() }
}

/// Whether statements can run when they are not needed: they end, and change only what they declare.
fn is_harmless(block: &[Stmt]) -> bool {
    let is_own = |variable| block.iter().any(|stmt| stmt.declared() == Some(variable));
    !any_stmt(block, &mut |stmt| {
        let is_local = match stmt.kind {
            StmtKind::Assign(..) => stmt.target().is_some_and(is_own),
            StmtKind::Declare(..) | StmtKind::If(..) | StmtKind::Note(_) => true,
            _ => false,
        };
        !is_local || stmt.exprs().into_iter().any(Expr::can_fail)
    })
}
