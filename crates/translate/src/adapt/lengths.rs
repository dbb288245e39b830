//! Keeps the length beside each array that is measured, for a target that cannot measure one.

use polyc_mir::Local;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Adapter;
use crate::analysis::Groups;
use crate::analysis::ranges::Ranges;
use crate::report::{Change, Refusal};
use crate::tree::{Block, Expr, ExprKind, StmtKind};

impl Adapter<'_, '_> {
    pub(super) fn pass_lengths(&mut self) {
        self.name_measured_results();
        let ranges = self.annotate();
        let mut lengths = Lengths { measured: self.measured(), of: FxHashMap::default(), ranges };
        let params: Vec<_> =
            self.program.functions.iter().map(|function| function.params.clone()).collect();
        self.edit_bodies(|this, id, body| {
            for (place, &array) in params[id.index()]
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, array)| lengths.measured.contains(array))
            {
                let length = this.program.invent(&this.length_name(array), this.int());
                this.program[id].params.insert(place + 1, length);
                lengths.of.insert(array, this.program.load(length));
            }
            this.keep_lengths(body, &params, &mut lengths);
        });
    }

    /// A function cannot return a length too, so one whose arrays vary in length is written in place.
    fn name_measured_results(&mut self) {
        let measured_groups = |this: &Self, groups: &Groups| {
            let mut measured = FxHashSet::default();
            this.program.each_expr(|expr| {
                measured.extend(expr.as_length().and_then(|array| groups.of(array)))
            });
            measured
        };
        let ranges = self.annotate();
        let measured = measured_groups(self, &ranges.groups);
        let mut varying = Vec::new();
        self.program.each_expr(|expr| {
            let (is_measured, length) = (
                ranges.groups.of(expr).is_some_and(|group| measured.contains(&group)),
                ranges.length(expr),
            );
            varying.extend(expr.as_call().filter(|_| is_measured && length.low < length.high));
        });
        self.inline(&varying, Change::InlinedResult, Refusal::Lengths);
        self.edit_exprs(|this, expr| {
            if expr.as_length().is_some_and(|array| !array.calls_nothing()) {
                this.hold("items", &mut expr.operands[0]);
            }
        });
        self.sequence();
    }

    /// The arrays whose length is asked for, under their own name or another.
    fn measured(&self) -> FxHashSet<Local> {
        let (mut pending, mut sources) = (Vec::new(), FxHashMap::<Local, Vec<Local>>::default());
        self.program.each_stmt(|stmt| {
            if let StmtKind::Declare(copy, Some(value)) = &stmt.kind {
                sources.entry(*copy).or_default().extend(value.as_variable());
            }
        });
        self.program.each_expr(|expr| {
            pending.extend(expr.as_length().and_then(Expr::as_variable));
            for (&param, argument) in expr
                .as_call()
                .iter()
                .flat_map(|&callee| self.program[callee].params.iter().zip(&expr.operands))
            {
                sources.entry(param).or_default().extend(argument.as_variable());
            }
        });
        let mut measured = FxHashSet::default();
        while let Some(array) = pending.pop() {
            measured.insert(array);
            pending.extend(sources.remove(&array).unwrap_or_default());
        }
        measured
    }

    fn length_name(&self, array: Local) -> String {
        format!("{}_length", self.program[array].name)
    }

    /// `params` are the functions' parameters before any length was added.
    fn keep_lengths(&mut self, block: &mut Block, params: &[Vec<Local>], lengths: &mut Lengths) {
        let mut rest = std::mem::take(block).into_iter();
        while let Some(mut stmt) = rest.next() {
            for value in stmt.exprs_mut() {
                value.edit(&mut |expr| {
                    if let Some(array) = expr.as_length() {
                        self.note(Change::Length, expr.span);
                        *expr = self.length_of(array, lengths).at(expr.span);
                    } else if let Some(callee) = expr.as_call() {
                        for (place, _) in params[callee.index()]
                            .iter()
                            .enumerate()
                            .rev()
                            .filter(|(_, param)| lengths.measured.contains(param))
                        {
                            let length = self.length_of(&expr.operands[place], lengths);
                            expr.operands.insert(place + 1, length);
                        }
                    }
                });
            }
            if let StmtKind::Declare(array, Some(value)) = &mut stmt.kind
                && lengths.measured.contains(array)
            {
                if let (ExprKind::Filled, [length, _]) = (&value.kind, &mut value.operands[..]) {
                    let stays = || {
                        !self.effects.of_block(rest.as_slice()).disturbs(&self.effects.of(length))
                    };
                    let is_simple =
                        length.is_repeatable() && !self.effects.of(length).reads_elements;
                    if !(length.is_constant() || is_simple && stays()) {
                        self.spill(&self.length_name(*array), length, block);
                    }
                }
                let length = self.length_of(value, lengths);
                lengths.of.insert(*array, length);
            }
            stmt.blocks_mut()
                .into_iter()
                .for_each(|inner| self.keep_lengths(inner, params, lengths));
            block.push(stmt);
        }
    }

    fn length_of(&mut self, array: &Expr, lengths: &Lengths) -> Expr {
        let known = lengths.ranges.length(array);
        if lengths.ranges.grows(array) && known.constant().is_none() {
            self.report.refuse(Refusal::Lengths, array.span);
        }
        match array.as_variable().and_then(|variable| lengths.of.get(&variable)) {
            Some(length) => length.clone(),
            None if matches!(array.kind, ExprKind::Filled) => {
                array.operands[0].clone().converted(self.int())
            }
            None => Expr::number(self.int(), known.high),
        }
    }
}

struct Lengths {
    ranges: Ranges,
    measured: FxHashSet<Local>,
    /// An expression for the length of each measured array that has been declared.
    of: FxHashMap<Local, Expr>,
}
