//! Constant folding, constant and copy propagation, and removal of unreachable code.
//!
//! It also turns a `break` that only skips the rest of a block, such as an inlined `return`, into
//! an `else`:
//!
//! ```text
//! block ^l { if c { x = 1; break ^l }; x = 2 }  =>  if c { x = 1 } else { x = 2 }
//! ```

mod values;

use polyc_mir::{Block, Check, Expr, ExprKind, Function, Label, Local, Stmt, StmtKind, Value};
use rustc_hash::FxHashMap;
use values::Values;

use crate::edit::Edit;
use crate::effects::Effects;
use crate::fold::fold;
use crate::{Context, Pass};

/// A longer run of early exits stays flat, so that blocks do not nest deeply.
const MAX_NESTED_EXITS: usize = 6;
/// No `break` is turned into an `else` inside this many blocks.
const MAX_NESTING: usize = 64;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    let values = Values::new(context.resizing.changed_locals(function));
    let tables = constant_tables(function, context);
    let body = std::mem::take(&mut function.body);
    let breaks = vec![0; function.labels as usize];
    let mut pass = Simplifier { function, context, values, tables, breaks, depth: 0 };
    function.body = pass.block(body);
}

/// The elements of each array that is declared as a list, and then only indexed and read.
fn constant_tables(function: &Function, context: &Context<'_>) -> FxHashMap<Local, Vec<Expr>> {
    let mut tables = FxHashMap::default();
    if function.locals.iter().any(|local| local.ty.is_array()) {
        polyc_mir::walk(&function.body, &mut |stmt| {
            if let StmtKind::Let(array, Value::List(_, elements)) = &stmt.kind {
                tables.insert(*array, elements.clone());
            }
        });
    }
    if !tables.is_empty() {
        let effects = Effects::of(function, &function.body, &context.resizing);
        tables.retain(|&array, _| {
            !effects.stored.contains(&array) && effects.only_indexes(function, array)
        });
    }
    tables
}

struct Simplifier<'a, 'c> {
    function: &'a mut Function,
    context: &'a mut Context<'c>,
    values: Values,
    tables: FxHashMap<Local, Vec<Expr>>,
    /// How many `break`s go to each label.
    breaks: Vec<usize>,
    depth: usize,
}

impl Simplifier<'_, '_> {
    fn block(&mut self, block: Block) -> Block {
        let mut out = Block::with_capacity(block.len());
        let mut definitions = Vec::new();
        self.depth += 1;
        for stmt in block {
            if let StmtKind::Let(local, value) | StmtKind::Assign(local, value) = &stmt.kind {
                value.each_expr(|&expr| self.expr(expr));
                if let Some(definition) = self.values.define(self.function, *local, value) {
                    definitions.push((out.len(), definition));
                }
                out.push(stmt);
                continue;
            }
            self.stmt(stmt, &mut out);
            if out.last().is_some_and(Stmt::is_jump) {
                break;
            }
        }
        self.depth -= 1;
        self.values.split(self.function, &mut out, definitions);
        out
    }

    fn stmt(&mut self, mut stmt: Stmt, out: &mut Block) {
        // A `while` evaluates its condition in every iteration, and a `for` its bounds only before.
        if matches!(stmt.kind, StmtKind::While(..)) {
            self.forget_assigned(&stmt);
        }
        stmt.each_expr(|&expr| self.expr(expr));
        match &mut stmt.kind {
            StmtKind::For(_) => self.forget_assigned(&stmt),
            StmtKind::RequireLength(array, length) if self.depth == 1 => {
                if let Some(length) = self.function[*length].as_int()
                    && let Ok(length) = length.try_into()
                {
                    self.values.define_length(*array, length);
                }
            }
            StmtKind::Break(label) => self.breaks[label.index()] += 1,
            StmtKind::If(condition, then, otherwise) if self.function[*condition].is_constant() => {
                self.context.fired(Pass::Simplify);
                let taken =
                    if self.function[*condition].as_int() == Some(1) { then } else { otherwise };
                stmt.kind = StmtKind::Block(None, std::mem::take(taken));
            }
            StmtKind::While(condition, _) if self.function[*condition].as_int() == Some(0) => {
                return self.context.fired(Pass::Simplify);
            }
            _ => {}
        }
        let condition =
            if let StmtKind::If(condition, ..) = stmt.kind { Some(condition) } else { None };
        for (position, inner) in stmt.blocks_mut().enumerate() {
            let mark = self.values.mark();
            if let Some(condition) = condition {
                self.values.assume(self.function, condition, position == 0);
            }
            *inner = self.block(std::mem::take(inner));
            self.values.forget_since(mark);
        }
        if let StmtKind::Block(label, body) = &mut stmt.kind {
            if let Some(own) = *label {
                let room = if self.depth < MAX_NESTING { MAX_NESTED_EXITS } else { 0 };
                self.remove_breaks(body, own, room);
                if self.breaks[own.index()] == 0 {
                    *label = None;
                }
            }
            if label.is_none() && !self.function.holds_memory(body) {
                return out.append(body);
            }
        }
        out.push(stmt);
    }

    fn forget_assigned(&mut self, stmt: &Stmt) {
        polyc_mir::walk(std::slice::from_ref(stmt), &mut |stmt| {
            if let Some(local) = stmt.assigned() {
                self.values.forget(local);
            }
        });
    }

    /// Whether memory may be freed right after the `if` that ends `block`: an arm's locals, or a
    /// temporary that the `if` uses. Moving the later statements into an arm would delay that.
    fn frees_memory_after(&self, block: &[Stmt]) -> bool {
        let mut declared =
            block.iter().filter_map(Stmt::declared).map(|local| &self.function[local]);
        let frees_locals =
            |arm: &Block| self.function.holds_memory(arm) && self.function.can_complete(arm);
        declared.any(|local| local.name.is_none() && local.ty.is_managed())
            || block.last().is_some_and(|branch| branch.blocks().any(frees_locals))
    }

    /// Removes needless `break`s to `label` from `body`, whose end is also the end of the labelled
    /// block. The statements after an early exit move into its other arm, at most `room` levels
    /// deep.
    fn remove_breaks(&mut self, body: &mut Block, label: Label, room: usize) {
        let ends_in_break = |block: &Block| match block.last() {
            Some(Stmt { kind: StmtKind::Break(target), .. }) => *target == label,
            _ => false,
        };
        let is_exit = |stmt: &Stmt| match &stmt.kind {
            StmtKind::If(_, then, otherwise) => ends_in_break(then) != ends_in_break(otherwise),
            _ => false,
        };
        if room > 0
            && let Some(first) = body.iter().position(is_exit)
            && !self.frees_memory_after(&body[..=first])
        {
            let rest = body.split_off(first + 1);
            if let Some(staying) = body[first].blocks_mut().find(|arm| !ends_in_break(arm)) {
                staying.extend(rest);
            }
        }
        if ends_in_break(body) {
            body.pop();
            self.breaks[label.index()] -= 1;
            self.context.fired(Pass::Simplify);
        }
        if let Some(last @ Stmt { kind: StmtKind::If(..) | StmtKind::Block(..), .. }) =
            body.last_mut()
        {
            for arm in last.blocks_mut() {
                self.remove_breaks(arm, label, room.saturating_sub(1));
            }
            if let StmtKind::If(condition, then, otherwise) = &mut last.kind
                && then.is_empty()
            {
                *condition = self.function.not(*condition);
                std::mem::swap(then, otherwise);
            }
        }
    }

    fn constant_element(&self, array: Local, index: Expr) -> Option<ExprKind> {
        let position = usize::try_from(self.function[index].as_int()?).ok()?;
        let element = self.function[*self.tables.get(&array)?.get(position)?];
        element.is_constant().then_some(element.kind)
    }

    fn expr(&mut self, expr: Expr) {
        let node = self.function[expr];
        node.kind.each_expr(|&operand| self.expr(operand));
        let known = match node.kind {
            ExprKind::Local(local) if !node.ty.is_array() => self.values.read(self.function, local),
            ExprKind::Length(array) => self.values.read(self.function, array),
            ExprKind::Index(array, index) => self.constant_element(array, index),
            _ => None,
        };
        if let Some(mut kind) = known {
            kind.each_expr_mut(|operand| *operand = self.function.duplicate(*operand));
            self.function[expr].kind = kind;
            self.function[expr].check = Check::Normal;
        }
        if known.is_some() || fold(self.function, expr) {
            self.context.fired(Pass::Simplify);
        }
    }
}
