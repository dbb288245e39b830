//! Where strings and arrays stop being reachable.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use polyc_diagnostics::Span;

use crate::{Block, Expr, Function, Label, Local, Stmt, StmtKind, Value, walk};

impl Function {
    /// The function with a [`StmtKind::Release`] wherever a string or an array stops being
    /// reachable, under these rules:
    ///
    /// - An expression borrows a string. A local, an element and a parameter each own a reference,
    ///   so storing or passing a string retains it, and overwriting one releases it.
    /// - An array parameter borrows. Any other array local owns its array.
    /// - A [`Value`] other than an expression gives a result that its statement owns.
    /// - A `Return` of a string or an array names a local that owns it, and hands it to the caller.
    ///
    /// A variable is released where control leaves its block, and a temporary after its last use.
    /// It recurses over blocks: see [`with_deep_stack`](crate::with_deep_stack).
    pub fn with_releases(&self) -> Cow<'_, Self> {
        let holds_memory = self.locals.iter().any(|local| local.ty.is_managed());
        if !holds_memory && !self.result.is_some_and(|ty| ty.is_managed()) {
            return Cow::Borrowed(self);
        }
        let mut function = self.clone();
        let body = std::mem::take(&mut function.body);
        let owns = |&param: &Local| self[param].ty.is_managed() && !self[param].ty.is_array();
        let mut placer = Placer {
            live: self.params.iter().copied().filter(owns).collect(),
            last_use: last_uses(self),
            position: 0,
            labels: Vec::new(),
            function,
        };
        placer.function.body = placer.block_from(0, body, Some(self.span));
        Cow::Owned(placer.function)
    }
}

/// For each local, the position of the last statement that names it, counting in `walk` order.
fn last_uses(function: &Function) -> Vec<usize> {
    let mut last_use = vec![0; function.locals.len()];
    let mut position = 0;
    walk(&function.body, &mut |stmt| {
        position += 1;
        function.each_mention(stmt, |local| last_use[local.index()] = position);
    });
    last_use
}

struct Placer {
    function: Function,
    last_use: Vec<usize>,
    position: usize,
    /// The locals that own memory here, oldest first.
    live: Vec<Local>,
    /// The enclosing labels, each with the length of `live` outside it.
    labels: Vec<(Label, usize)>,
}

impl Placer {
    /// Rewrites a block that releases the live locals from `base` on. Those releases belong to
    /// the `owner`, if it is a function's body, and otherwise to its last statement.
    fn block_from(&mut self, base: usize, block: Block, owner: Option<Span>) -> Block {
        let mut out = Block::with_capacity(block.len());
        let mut temporaries = Temporaries::new();
        let mut span = self.function.span;
        for stmt in block {
            span = stmt.span;
            self.stmt(stmt, &mut out);
            if let Some(&Stmt { kind: StmtKind::Let(local, _), .. }) = out.last()
                && self.function[local].ty.is_managed()
            {
                self.live.push(local);
                if self.function[local].name.is_none() {
                    temporaries.push(Reverse((self.last_use[local.index()], local)));
                }
            }
            self.release_dead(&mut temporaries, span, &mut out);
        }
        if !out.last().is_some_and(Stmt::is_jump) {
            self.release_from(base, None, owner.unwrap_or(span), &mut out);
        }
        self.live.truncate(base);
        out
    }

    fn release_dead(&mut self, temporaries: &mut Temporaries, span: Span, out: &mut Block) {
        while let Some(&Reverse((last_use, local))) = temporaries.peek()
            && last_use <= self.position
        {
            temporaries.pop();
            if let Some(place) = self.live.iter().rposition(|&live| live == local) {
                self.live.remove(place);
            }
            if !out.last().is_some_and(Stmt::is_jump) {
                out.push(Stmt::new(StmtKind::Release(local), span));
            }
        }
    }

    fn stmt(&mut self, mut stmt: Stmt, out: &mut Block) {
        self.position += 1;
        let outer_labels = self.labels.len();
        match &mut stmt.kind {
            StmtKind::Block(Some(label), _) => self.labels.push((*label, self.live.len())),
            StmtKind::Break(target) => {
                let left = self.labels.iter().rfind(|(label, _)| label == target);
                self.release_from(left.map_or(0, |&(_, base)| base), None, stmt.span, out);
            }
            StmtKind::Return(None) => self.release_from(0, None, stmt.span, out),
            StmtKind::Return(Some(value)) => {
                let kept = self.keep_result(value, stmt.span, out);
                self.release_from(0, kept, stmt.span, out);
            }
            _ => {}
        }
        for inner in stmt.blocks_mut() {
            *inner = self.block_from(self.live.len(), std::mem::take(inner), None);
        }
        self.labels.truncate(outer_labels);
        out.push(stmt);
    }

    /// Makes the result independent of the locals about to be released. Returns the local that
    /// holds it, which must not be released.
    fn keep_result(&mut self, result: &mut Expr, span: Span, out: &mut Block) -> Option<Local> {
        let node = self.function[*result];
        let value = match node.as_local() {
            Some(local) if node.ty.is_array() && !self.live.contains(&local) => Value::Copy(local),
            Some(local) => return Some(local),
            None if !node.ty.is_managed() && (self.live.is_empty() || node.is_constant()) => {
                return None;
            }
            None => Value::Expr(*result),
        };
        let kept = self.function.add_local(None, node.ty);
        out.push(Stmt::new(StmtKind::Let(kept, value), span));
        *result = self.function.add_load(kept);
        Some(kept)
    }

    fn release_from(&self, base: usize, except: Option<Local>, span: Span, out: &mut Block) {
        let released = self.live[base..].iter().rev().filter(|&&local| Some(local) != except);
        out.extend(released.map(|&local| Stmt::new(StmtKind::Release(local), span)));
    }
}

/// A block's live temporaries, with the earliest last use on top.
type Temporaries = BinaryHeap<Reverse<(usize, Local)>>;
