//! Blocks, branches and loops, and whether control can get past them.

use polyc_diagnostics::Span;
use polyc_mir::{self as mir, Bounds, Condition, Range, Scalar};

use super::state::Variable;
use super::{Checker, Evaluate, Execute, Target, Typed};
use crate::messages::types as say;
use crate::syntax::{Block, Guarded, If, Literal, Name, Node};
use crate::{StatementKind, SymbolKind};

/// The variable that a counted loop counts in.
#[derive(Clone, Copy, Debug)]
pub enum Counter<'a> {
    /// A new one, for the body to read.
    ReadOnly(Name<'a>),
    /// A new one, which the body may also assign to.
    Assignable(Name<'a>),
    /// One declared before the loop.
    Existing(Target<'a>),
    /// One that the program cannot name.
    Hidden,
}

impl<'a> Checker<'a> {
    /// Checks and lowers statements in the current scope.
    pub fn statements<S: Execute<'a>>(&mut self, statements: &[Node<S>]) {
        S::check_order(statements, self);
        for statement in statements {
            if self.is_halted() {
                return;
            }
            self.start_statement(statement.span);
            let outer = std::mem::replace(&mut self.names.statement, statement.span);
            self.with_comments(statement.span, |checker| {
                crate::with_stack(|| S::execute(statement, checker));
            });
            self.names.statement = outer;
        }
    }

    /// Says that what is lowered next comes from the source statement at `span`.
    #[inline]
    pub fn start_statement(&mut self, span: Span) {
        self.emitter.mir.set_span(span);
        self.types.start_statement();
    }

    /// Lowers `inside` as a block and a scope of its own, which the caller puts in a statement.
    pub fn nested(&mut self, inside: impl FnOnce(&mut Self)) -> mir::Block {
        self.emitter.mir.open_block();
        self.scoped(inside);
        self.emitter.mir.close_block()
    }

    /// Checks and lowers a block that stands as a statement.
    pub fn block<S: Execute<'a>>(&mut self, block: &Block<'a, S>) {
        self.names.note_kind(StatementKind::Block);
        let body = self.nested_block(block);
        self.emitter.mir.scope(body);
    }

    fn nested_block<S: Execute<'a>>(&mut self, block: &Block<'_, S>) -> mir::Block {
        self.nested(|checker| {
            checker.names.note_block(block.span);
            checker.with_block_comments(block.span, |checker| checker.statements(block.kind));
        })
    }

    /// Checks and lowers the condition of a branch or a loop.
    pub fn condition<E: Evaluate<'a>>(&mut self, condition: &Node<E>) -> Condition {
        if E::source_type(Scalar::Bool.into()) != Scalar::Bool {
            self.emitter.mir.mark_numeric_conditions();
        }
        self.condition_with(condition.span, |checker| {
            let value = checker.value(condition, None)?;
            E::truth(checker, value, None)
        })
    }

    /// Lowers the truth value that `test` makes, as a condition at `span`.
    pub fn condition_with(
        &mut self,
        span: Span,
        test: impl FnOnce(&mut Self) -> Option<Typed>,
    ) -> Condition {
        self.emitter.mir.open_block();
        self.start_statement(span);
        self.emitter.take_header(span);
        self.names.note_condition(span);
        let truth = test(self).map_or_else(|| self.emitter.mir.bool(false), |truth| truth.expr);
        self.emitter.mir.close_condition(truth)
    }

    /// Checks and lowers an `if` with its `else if`s and its `else`.
    pub fn if_chain<E: Evaluate<'a>, S: Execute<'a>>(&mut self, chain: &If<'a, E, S>) {
        self.guarded_blocks(chain.arms, chain.otherwise);
    }

    /// Checks and lowers a single arm and its `else`.
    pub fn if_else<E: Evaluate<'a>, S: Execute<'a>>(
        &mut self,
        arm: &Guarded<'a, E, S>,
        otherwise: Option<Block<'a, S>>,
    ) {
        self.guarded_blocks(std::slice::from_ref(arm), otherwise);
    }

    fn guarded_blocks<E: Evaluate<'a>, S: Execute<'a>>(
        &mut self,
        arms: &[Guarded<'a, E, S>],
        otherwise: Option<Block<'a, S>>,
    ) {
        self.names.note_kind(StatementKind::If);
        let arms = arms.iter().map(|arm| (arm.condition, Some(&arm.body)));
        self.chain(arms, Self::condition, otherwise.as_ref(), |checker, block| {
            block.map_or_else(mir::Block::new, |block| checker.nested_block(block))
        });
    }

    /// Runs the statements of the first arm whose `test` holds, or else `otherwise`.
    pub fn branches<'s, T, S: Execute<'a> + 's>(
        &mut self,
        arms: impl Iterator<Item = (T, &'s [Node<S>])>,
        test: impl Fn(&mut Self, T) -> Condition,
        otherwise: &[Node<S>],
    ) {
        self.names.note_kind(StatementKind::Switch);
        let arms = arms.map(|(label, body)| -> (T, &[Node<S>]) { (label, body) });
        self.chain(arms, test, otherwise, |checker, body| {
            checker.nested(|checker| {
                if let (Some(first), Some(last)) = (body.first(), body.last()) {
                    checker.names.note_block(first.span.to(last.span));
                }
                checker.statements(body);
            })
        });
    }

    fn chain<T, B>(
        &mut self,
        arms: impl Iterator<Item = (T, B)>,
        test: impl Fn(&mut Self, T) -> Condition,
        otherwise: B,
        lower: impl Fn(&mut Self, B) -> mir::Block,
    ) {
        let reaches_start = self.emitter.is_reachable;
        let mut reaches_end = false;
        let mut branch = |checker: &mut Self, body: B| {
            checker.emitter.is_reachable = reaches_start;
            let body = lower(checker, body);
            reaches_end |= checker.emitter.is_reachable;
            body
        };
        let mut lowered = Vec::with_capacity(arms.size_hint().0);
        for (label, body) in arms {
            let condition = test(self, label);
            lowered.push((condition, branch(self, body)));
        }
        let otherwise = branch(self, otherwise);
        self.emitter.is_reachable = reaches_end;
        self.emitter.mir.if_chain(lowered, otherwise);
    }

    /// Says that the condition being lowered is a case of a `switch` on `subject`.
    pub fn note_case_of(&mut self, subject: Target<'a>) {
        self.emitter.mir.set_subject(subject.local);
    }

    /// Checks and lowers a loop that tests its condition first.
    pub fn while_loop<E: Evaluate<'a>, S: Execute<'a>>(&mut self, guarded: &Guarded<'a, E, S>) {
        self.names.note_kind(StatementKind::While);
        let reaches_end = self.emitter.is_reachable && !is_true(guarded.condition);
        let condition = self.condition(guarded.condition);
        let body = self.loop_body(&guarded.body);
        self.emitter.mir.while_loop(condition, body);
        self.emitter.is_reachable = reaches_end;
    }

    /// Checks and lowers a loop that tests its condition last.
    pub fn do_while<E: Evaluate<'a>, S: Execute<'a>>(&mut self, guarded: &Guarded<'a, E, S>) {
        self.names.note_kind(StatementKind::DoWhile);
        let body = self.loop_body(&guarded.body);
        let condition = self.condition(guarded.condition);
        self.emitter.mir.do_while(body, condition);
        self.emitter.is_reachable &= !is_true(guarded.condition);
    }

    /// Checks and lowers a loop that tests its condition last, and ends when that is true.
    pub fn repeat_until<E: Evaluate<'a>, S: Execute<'a>>(&mut self, guarded: &Guarded<'a, E, S>) {
        self.names.note_kind(StatementKind::DoWhile);
        let body = self.loop_body(&guarded.body);
        let span = guarded.condition.span;
        let goes_on = self.condition_with(span, |checker| {
            checker.mir().mark_negated();
            let value = checker.value(guarded.condition, None)?;
            let ends = E::truth(checker, value, None)?;
            Some(Typed { expr: checker.mir().unary(mir::UnaryOp::Not, ends.expr, span), ..ends })
        });
        self.emitter.mir.do_while(body, goes_on);
        let literal = guarded.condition.ungrouped().kind.as_literal();
        self.emitter.is_reachable &= !matches!(literal, Some(Literal::Bool(false)));
    }

    /// Checks and lowers a counted loop, whose `[start, end, step]` are integers of one type.
    pub fn counted_loop<S: Execute<'a>>(
        &mut self,
        counter: Counter<'a>,
        range: Range,
        [start, end, step]: [Option<Typed>; 3],
        body: &Block<'a, S>,
    ) {
        self.names.note_kind(StatementKind::For);
        self.emitter.take_header(body.span);
        let reaches_start = self.emitter.is_reachable;
        let ty = start.or(end).map(|bound| bound.ty.scalar());
        let name = match counter {
            Counter::ReadOnly(name) | Counter::Assignable(name) => Some(name),
            Counter::Existing(_) | Counter::Hidden => None,
        };
        let (local, mir_counter) = if let Counter::Existing(target) = counter {
            self.note_store(target);
            (target.local, mir::Counter::Existing(target.local))
        } else {
            let text = name.map(|name| name.text);
            let local = self.emitter.mir.new_counter(text, ty.unwrap_or(Scalar::I32));
            (local, mir::Counter::New(local))
        };
        if let (Some(start), Some(end), Some(step)) = (start, end, step) {
            self.advise_on_bounds(local, range, [start, end, step]);
        }
        let body = self.scoped(|checker| {
            if let Some(name) = name {
                if let Some(log) = &mut checker.names.log
                    && !checker.view.follows_type(name.span)
                {
                    log.inferred.insert(name.span);
                }
                let is_read_only = matches!(counter, Counter::ReadOnly(_));
                let slot = match ty {
                    Some(ty) if !checker.is_unparsed(name.span) => Some((local, ty.into())),
                    _ => None,
                };
                let initialiser = Span::new(name.span.end, body.span.start);
                let variable = Variable { name, slot, is_read_only, initialiser };
                checker.bind(variable, SymbolKind::Counter, body.span.start);
            }
            checker.loop_body(body)
        });
        if let (Some(start), Some(end), Some(step)) = (start, end, step) {
            let bounds = Bounds::new(range, start.expr, end.expr, step.expr);
            self.emitter.mir.counted_loop(mir_counter, bounds, body, step.span);
        }
        self.emitter.is_reachable = reaches_start;
    }

    /// A declared variable that is to count a loop, and so must be of type `ty`.
    pub fn counter_target(&mut self, name: Name<'a>, ty: Scalar) -> Option<Target<'a>> {
        match self.variable_target(name)? {
            target if target.ty == ty => Some(target),
            other => {
                let wanted = self.type_name(ty);
                let found = self.type_name(other.ty);
                self.reject(say::counter_type(name, other.declared.span, &wanted, &found))
            }
        }
    }

    /// Whether the statement being checked is in a loop.
    pub const fn is_in_loop(&self) -> bool {
        self.emitter.loops > 0
    }

    fn loop_body<S: Execute<'a>>(&mut self, body: &Block<'a, S>) -> mir::Block {
        self.emitter.loops += 1;
        let body = self.nested_block(body);
        self.emitter.loops -= 1;
        body
    }

    /// The step of a loop that does not give one.
    pub fn unit_step(&mut self, ty: Scalar, span: Span) -> Typed {
        Typed { expr: self.emitter.mir.int(ty, 1), ty: ty.into(), span }
    }
}

fn is_true<'a, E: Evaluate<'a>>(condition: &'a Node<E>) -> bool {
    matches!(condition.ungrouped().kind.as_literal(), Some(Literal::Bool(true)))
}
