//! Keeps the length beside each array that is measured, for a target that cannot measure one.

use super::*;

fn measured_arrays(program: &Program) -> impl Iterator<Item = &Expr> {
    program.expressions().filter_map(Expr::as_length)
}

/// A function cannot return a length too, so one whose arrays vary in length is written in place.
pub(super) fn inline_varying_results(program: &mut Program, cx: &mut Context<'_>) {
    // Writing one in place may measure the arrays that it returns, and so the results of others.
    while cx.report.refusal_count() == 0 {
        let ranges = Ranges::new(program);
        let measured: FxHashSet<_> =
            measured_arrays(program).filter_map(|array| ranges.groups.of(array)).collect();
        let varies = |call: &&Expr| {
            ranges.groups.of(call).is_some_and(|group| measured.contains(&group))
                && ranges.length(call).low < ranges.length(call).high
        };
        let varying: FxHashSet<FuncId> =
            program.expressions().filter(varies).filter_map(Expr::as_call).collect();
        if varying.is_empty() {
            return;
        }
        inline::inline(program, cx, varying, Change::InlinedResult, Refusal::Lengths);
    }
}

pub(super) fn keep_lengths(program: &mut Program, cx: &mut Context<'_>) {
    let mut keeper = Keeper {
        cx,
        ranges: Ranges::new(program),
        effects: Summaries::new(program),
        params: program.functions.iter().map(|function| function.params.clone()).collect(),
        measured: measured_variables(program),
        lengths: FxHashMap::default(),
    };
    program.edit_bodies(|program, id, body| {
        for (position, array) in keeper.measured_params(id) {
            let length = program.invent(length_name(&program[array].name), keeper.cx.target.int());
            program[id].params.insert(position + 1, length);
            keeper.lengths.insert(array, program.load(length));
        }
        keeper.block(program, body);
    });
}

/// The arrays whose length is asked for, under their own name or another.
fn measured_variables(program: &Program) -> FxHashSet<Local> {
    let mut sources = FxHashMap::<Local, Vec<Local>>::default();
    for stmt in program.statements() {
        if let StmtKind::Declare(copy, Some(value)) = &stmt.kind {
            sources.entry(*copy).or_default().extend(value.as_variable());
        }
        for expr in stmt.parts() {
            let ExprKind::Call(callee, arguments) = &expr.kind else { continue };
            for (&param, argument) in program[*callee].params.iter().zip(arguments) {
                sources.entry(param).or_default().extend(argument.as_variable());
            }
        }
    }
    let mut pending: Vec<Local> = measured_arrays(program).filter_map(Expr::as_variable).collect();
    let mut measured = FxHashSet::default();
    while let Some(array) = pending.pop() {
        measured.insert(array);
        pending.extend(sources.remove(&array).unwrap_or_default());
    }
    measured
}

pub(super) fn length_name(array: &str) -> Text {
    text!("{array}_length", "tamanho_{array}")
}

struct Keeper<'a, 'c> {
    cx: &'a mut Context<'c>,
    ranges: Ranges,
    effects: Summaries,
    /// The functions' parameters, before any length was added.
    params: Vec<Vec<Local>>,
    measured: FxHashSet<Local>,
    /// An expression for the length of each measured array that has been declared.
    lengths: FxHashMap<Local, Expr>,
}

impl Keeper<'_, '_> {
    /// The last comes first, so that adding a length after one moves none of the rest.
    fn measured_params(&self, function: FuncId) -> Vec<(usize, Local)> {
        let params = self.params[function.index()].iter().copied().enumerate();
        params.rev().filter(|(_, param)| self.measured.contains(param)).collect()
    }

    fn block(&mut self, program: &mut Program, block: &mut Block) {
        let later = Later::new(block.iter().map(|stmt| self.effects.of_stmt(stmt)));
        for (position, stmt) in block.iter_mut().enumerate() {
            stmt.edit_exprs(|expr| match &mut expr.kind {
                ExprKind::Length(array) => {
                    self.cx.report.note(Change::Length, expr.origin);
                    let length = self.length_of(array).converted(expr.scalar());
                    expr.replace(length);
                }
                ExprKind::Call(callee, arguments) => {
                    for (position, _) in self.measured_params(*callee) {
                        arguments.insert(position + 1, self.length_of(&arguments[position]));
                    }
                }
                _ => {}
            });
            if let StmtKind::Declare(array, Some(value)) = &mut stmt.kind
                && self.measured.contains(array)
            {
                let mut setup = Block::new();
                if let ExprKind::Filled { length, .. } = &mut value.kind {
                    let is_simple = length.is_repeatable() && length.is_pure();
                    if !is_simple || later.disturbs(position, &self.effects.of(length)) {
                        program.spill(length_name(&program[*array].name), length, &mut setup);
                    }
                }
                let length = self.length_of(value);
                self.lengths.insert(*array, length);
                *value = value.take().after(setup);
            }
            for inner in stmt.blocks_mut() {
                self.block(program, inner);
            }
        }
    }

    fn length_of(&mut self, array: &Expr) -> Expr {
        let (known, int) = (self.ranges.length(array), self.cx.target.int());
        if self.ranges.grows(array) && known.constant().is_none() {
            self.cx.report.refuse(Refusal::Lengths, array.origin);
        }
        match &array.kind {
            ExprKind::Variable(variable) if let Some(length) = self.lengths.get(variable) => {
                length.clone()
            }
            ExprKind::Filled { length, .. } => (**length).clone().converted(int),
            _ => Expr::number(int, known.high),
        }
    }
}
