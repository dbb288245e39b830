//! What each MIR statement means in the source.
//!
//! One source statement may become several MIR statements that share its span, and a span is all
//! that the interpreter's events carry. So a trace runs a copy of the program in which the length
//! of each statement's span is that statement's number in an [`Outline`].

use std::collections::HashMap;

use polyc::mir::{self, Function, Label, Local, Program, Stmt, StmtKind};
use polyc::{Mir, Span};

use super::landmarks::Landmarks;

pub(super) struct Outline {
    parts: Vec<Part>,
}

/// One MIR statement.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// The source statement, or the heading of one that has a body.
    pub span: Span,
    pub role: Role,
    /// How many variables are in scope before it.
    pub in_scope: usize,
    /// The variable that it gives a value, and that variable's place among those in scope.
    pub target: Option<(Local, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// All or part of the work of a source statement.
    Work,
    /// The condition of a branch or a loop.
    Test,
    /// The opposite of a loop's condition, which leaves the loop.
    Exit,
    /// Something that the programmer did not write.
    Scaffolding,
}

impl Outline {
    /// The outline, and the program whose spans lead into it.
    pub(super) fn new(mir: &Mir) -> (Self, Program) {
        let mut program = mir.program().clone();
        let mut numberer = Numberer {
            landmarks: Landmarks::new(mir),
            parts: Vec::new(),
            headings: HashMap::new(),
            slots: HashMap::new(),
            is_entry: false,
        };
        for (index, function) in program.functions.iter_mut().enumerate() {
            numberer.is_entry = program.entry.is_some_and(|entry| entry.index() == index);
            mir::with_deep_stack(|| numberer.function(function));
        }
        let Numberer { mut parts, headings, .. } = numberer;
        for part in &mut parts {
            part.span = headings.get(&part.span).copied().unwrap_or(part.span);
        }
        (Self { parts }, program)
    }

    pub(super) fn part(&self, numbered: Span) -> Option<Part> {
        self.parts.get(numbered.range().len()).copied()
    }
}

struct Numberer<'a> {
    landmarks: Landmarks<'a>,
    parts: Vec<Part>,
    /// For the span of each test, the heading that a row quotes in its place.
    headings: HashMap<Span, Span>,
    /// The place of each of the current function's variables among those in scope.
    slots: HashMap<Local, usize>,
    is_entry: bool,
}

impl Numberer<'_> {
    fn function(&mut self, function: &mut Function) {
        let params = function.params.iter().filter(|&&param| function[param].name.is_some());
        self.slots = params.copied().zip(0..).collect();
        let mut body = std::mem::take(&mut function.body);
        let in_scope = self.block(&mut body, function, self.slots.len(), None);
        function.span = self.number(self.running_off(function, in_scope));
        function.body = body;
    }

    /// Numbers a block that `exit` leaves, and gives how many variables are in scope at its end.
    fn block(
        &mut self,
        block: &mut [Stmt],
        function: &Function,
        mut in_scope: usize,
        exit: Option<Label>,
    ) -> usize {
        for stmt in block {
            let declared = stmt.declared().filter(|&local| function[local].name.is_some());
            self.slots.extend(declared.map(|local| (local, in_scope)));
            let part = self.part(stmt, function, in_scope, exit);
            let inner_exit = match stmt.kind {
                StmtKind::Block(label, _) => label,
                StmtKind::While(..) if part.role == Role::Scaffolding => exit,
                _ => None,
            };
            let with_declared = in_scope + usize::from(declared.is_some());
            for inner in stmt.blocks_mut() {
                // A long `else if` chain is also a labelled block, but its breaks end no loop.
                let exit =
                    inner_exit.filter(|_| part.role == Role::Scaffolding || is_one_loop(inner));
                self.block(inner, function, with_declared, exit);
            }
            if matches!(part.role, Role::Test | Role::Exit) {
                let heading = match stmt.kind {
                    StmtKind::For(_) => self.landmarks.before_body(stmt.span),
                    _ => self.landmarks.with_keyword(stmt.span),
                };
                self.headings.insert(stmt.span, heading);
            }
            stmt.span = self.number(part);
            if matches!(stmt.kind, StmtKind::Let(..)) {
                in_scope = with_declared;
            }
        }
        in_scope
    }

    fn part(&self, stmt: &Stmt, function: &Function, in_scope: usize, exit: Option<Label>) -> Part {
        let role = match &stmt.kind {
            StmtKind::Return(_) if stmt.span == function.span => {
                return self.running_off(function, in_scope);
            }
            // `do … while`, or a condition with a call in it, is an endless loop with an exit.
            StmtKind::While(condition, body)
                if function[*condition].is_constant()
                    && body.iter().any(|inner| is_exit(inner, exit)) =>
            {
                Role::Scaffolding
            }
            StmtKind::If(..) if is_exit(stmt, exit) => Role::Exit,
            // `a && f()` is a branch around the call, and all of it has one span.
            StmtKind::If(_, then, _)
                if then
                    .last()
                    .is_some_and(|last| last.span == stmt.span && last.assigned().is_some()) =>
            {
                Role::Work
            }
            StmtKind::If(..) | StmtKind::While(..) | StmtKind::For(_) => Role::Test,
            _ => Role::Work,
        };
        let target = match stmt.kind {
            StmtKind::Store { array, .. } | StmtKind::CopyInto { target: array, .. } => Some(array),
            _ => stmt.declared().or(stmt.assigned()),
        };
        let target = target.and_then(|local| Some((local, *self.slots.get(&local)?)));
        Part { span: stmt.span, role, in_scope, target }
    }

    /// The return at a function's closing brace. The entry's is only the end of the program.
    fn running_off(&self, function: &Function, in_scope: usize) -> Part {
        let role = if self.is_entry { Role::Scaffolding } else { Role::Work };
        Part { span: self.landmarks.closing_brace(function.span), role, in_scope, target: None }
    }

    fn number(&mut self, part: Part) -> Span {
        self.parts.push(part);
        Span::new(part.span.start, part.span.start + self.parts.len() as u32 - 1)
    }
}

fn is_one_loop(block: &[Stmt]) -> bool {
    matches!(block, [Stmt { kind: StmtKind::While(..), .. }])
}

/// Whether a statement is `if … { break ^exit }`, made from a loop's condition.
fn is_exit(stmt: &Stmt, exit: Option<Label>) -> bool {
    let StmtKind::If(_, then, _) = &stmt.kind else { return false };
    matches!(then[..], [Stmt { kind: StmtKind::Break(label), span, .. }] if Some(label) == exit && span == stmt.span)
}
