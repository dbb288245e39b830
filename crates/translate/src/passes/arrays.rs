//! Making, copying and growing arrays, with what the target has for that.

use super::*;

/// The length of an array that can grow without a known limit.
pub(super) const USUAL_CAPACITY: i128 = 100_000;
/// A limit above this tells more about a type than about the program.
pub(super) const MAX_CAPACITY: i128 = 20_000_000;

type Lengths = FxHashMap<Group, i128>;

/// Gives a variable to each new array that the target can make only in a declaration.
pub(super) fn name_arrays(program: &mut Program, cx: &mut Context<'_>) {
    let (target, ranges) = (cx.target, Ranges::new(program));
    let grows =
        program.statements().filter_map(Stmt::stored).any(|own| ranges.grows(&program.load(own)));
    let names_literals =
        !target.has(Feature::ArrayValues) || grows && !target.has(Feature::GrowingArrays);
    let needs_name = |array: &Expr| match &array.kind {
        ExprKind::List(elements) => {
            names_literals || elements.is_empty() && !target.has(Feature::GrowingArrays)
        }
        ExprKind::Characters(_) => names_literals,
        kind => matches!(kind, ExprKind::Filled { .. }),
    };
    program.edit_stmts(|program, stmt| {
        stmt.edit_exprs(|expr| {
            // A length that is written out must not take an array's calls away with it.
            let is_dropped = expr.as_length().is_some() && !target.has(Feature::Lengths);
            for operand in expr.operands_mut() {
                if needs_name(operand) || is_dropped && !operand.calls_nothing() {
                    program.hold(text!("items", "itens"), operand);
                }
            }
        });
        if stmt.declared().is_none() {
            for value in stmt.exprs_mut().into_iter().filter(|value| needs_name(value)) {
                program.hold(text!("items", "itens"), value);
            }
        }
    });
}

pub(super) fn declare_arrays(program: &mut Program, cx: &mut Context<'_>) {
    let ranges = Ranges::new(program);
    let can_grow = cx.has(Feature::GrowingArrays);
    let capacities = if can_grow { Lengths::default() } else { capacities(program, cx, &ranges) };
    program.rewrite(|program, stmt, out| {
        let (Some(array), Some(value)) = (stmt.target(), stmt.given_value()) else {
            return out.push(stmt);
        };
        let (origin, is_declared) = (stmt.origin, stmt.declared().is_some());
        // A value that is never computed had no say in the array's length, and may have another.
        let can_assign = || can_grow || stmt.place().is_none() || !ranges.of(value).is_empty();
        if !value.ty.is_array() || !is_declared && cx.has(Feature::ArrayValues) && can_assign() {
            return out.push(stmt);
        }
        let capacity = capacities.get(&ranges.groups.of_variable(array)).copied();
        let lengths = ranges.length(value);
        let mut maker = Maker { program, cx, array, lengths, capacity, origin, out };
        let value = { stmt }.exprs_mut()[0].take();
        if is_declared { maker.declare(value) } else { maker.copy(value) }
    });
}

/// The one length that all the arrays get in each group that grows.
fn capacities(program: &Program, cx: &mut Context<'_>, ranges: &Ranges) -> Lengths {
    // For each group: the lengths that it can have, those that it starts with, and a declaration.
    let mut groups: FxHashMap<Group, (Interval, Interval, Origin)> = FxHashMap::default();
    for stmt in program.statements() {
        if let StmtKind::Declare(array, Some(value)) = &stmt.kind
            && ranges.grows(&program.load(*array))
        {
            let (all, first, origin) = groups.entry(ranges.groups.of_variable(*array)).or_default();
            *origin = origin.or(stmt.origin);
            *all = all.hull(ranges.length(&program.load(*array)));
            if ranges.groups.of(value).is_none() {
                *first = first.hull(ranges.length(value));
            }
        }
        // Room to spare would show in these.
        let printed = stmt.pieces().iter().filter_map(Piece::value);
        for array in printed.chain(stmt.parts().filter_map(Expr::as_length)) {
            if ranges.grows(array) && ranges.length(array).constant().is_none() {
                cx.report.refuse(Refusal::Lengths, array.origin);
            }
        }
    }
    let trial = if groups.is_empty() { None } else { cx.trial };
    let needed = trial.and_then(|trial| lengths_in_trial(program, trial, ranges));
    let mut capacities = FxHashMap::default();
    for (group, (all, first, origin)) in groups {
        let first = if first.high <= MAX_CAPACITY { Some(first.high) } else { None };
        let known = match (&needed, first) {
            (Some(needed), Some(first)) => first.max(needed.get(&group).copied().unwrap_or(0)),
            _ => all.high,
        };
        let mut capacity = known;
        if known > MAX_CAPACITY {
            capacity = USUAL_CAPACITY.max(first.unwrap_or(0));
            cx.report.warn(Risk::Capacity(capacity), origin);
        }
        capacities.insert(group, capacity);
    }
    capacities
}

/// The length that each group grows to, if the program has only one run.
fn lengths_in_trial(program: &Program, trial: &Trial<'_>, ranges: &Ranges) -> Option<Lengths> {
    let by_statement = trial.lengths()?;
    let mut lengths = Lengths::default();
    for stmt in program.statements() {
        if let Some(&Place::Element { array, grows: true, .. }) = stmt.place()
            && let Some(&length) = stmt.origin.and_then(|span| by_statement.get(&span))
        {
            let longest = lengths.entry(ranges.groups.of_variable(array)).or_default();
            *longest = (length as i128).max(*longest);
        }
    }
    Some(lengths)
}

/// Writes the statements that give one array its elements.
struct Maker<'a, 'c> {
    program: &'a mut Program,
    cx: &'a mut Context<'c>,
    array: Local,
    /// Those of the value that it is given.
    lengths: Interval,
    /// The length that it is declared with, if it grows in the source and cannot in the target.
    capacity: Option<i128>,
    origin: Origin,
    out: &'a mut Block,
}

impl Maker<'_, '_> {
    fn declare(&mut self, value: Expr) {
        let (target, lengths, origin) = (self.cx.target, self.lengths, self.origin);
        let count = Expr::number(target.int(), lengths.high);
        let is_exact = self.capacity.is_none_or(|capacity| lengths.constant() == Some(capacity));
        let can_be_literal = target.has(Feature::ArrayValues) && is_exact;
        let can_be_list =
            can_be_literal && (lengths.high > 0 || target.has(Feature::GrowingArrays));
        let elements = match value.kind {
            ExprKind::Filled { length, element } => return self.fill(*length, *element),
            ExprKind::List(_) if can_be_list => return self.declare_as(value),
            ExprKind::List(elements) => elements,
            ExprKind::Characters(text) if !can_be_literal => Expr::characters(&text),
            _ if target.has(Feature::ArrayValues) => return self.declare_as(value),
            _ => {
                let measured = value.clone().length(target.length_type());
                self.declare_zeros(if lengths.constant().is_some() { count } else { measured });
                return self.copy(value);
            }
        };
        self.cx.report.note(if is_exact { Change::Listed } else { Change::Capacity }, origin);
        self.declare_zeros(count);
        for (element, position) in elements.into_iter().zip(0..) {
            let index = Expr::number(target.int(), position);
            self.out.push(Stmt::store(self.array, index, element, false, origin));
        }
    }

    fn fill(&mut self, mut length: Expr, mut element: Expr) {
        let (array, origin, grows) = (self.array, self.origin, self.cx.has(Feature::GrowingArrays));
        let can_fill = self.cx.target.fills_with(&element);
        if self.capacity.is_none() && !grows && can_fill {
            return self.declare_as(Expr::filled(length, element));
        }
        if !length.calls_nothing() || !element.calls_nothing() && !length.is_constant() {
            self.program.spill(text!("length", "tamanho"), &mut length, self.out);
        }
        if !element.is_constant() && element.as_variable().is_none() {
            self.program.spill(text!("element", "elemento"), &mut element, self.out);
        }
        self.cx.report.note(if grows { Change::Grown } else { Change::Filled }, origin);
        if grows {
            self.declare_as(Expr::zero(self.program[array].ty));
        } else {
            self.declare_zeros(length.clone());
        }
        self.out.push(if element.is_zero() && self.lengths.low > 0 {
            Stmt::store(array, length.plus(-1), element, grows, origin)
        } else {
            self.program.index_loop(length, |i| Stmt::store(array, i, element, grows, origin))
        });
    }

    fn declare_as(&mut self, value: Expr) {
        self.out.push(Stmt::declare(self.array, value, self.origin).in_style(Style::Defaulted));
    }

    fn declare_zeros(&mut self, length: Expr) {
        let length = self.capacity.map_or(length, |room| Expr::number(self.cx.target.int(), room));
        let zero = Expr::zero(self.program[self.array].ty.scalar().into());
        self.declare_as(Expr::filled(length, zero.at(self.origin)));
    }

    fn copy(&mut self, mut source: Expr) {
        let (array, origin) = (self.array, self.origin);
        if source.as_variable().is_none() {
            self.program.spill(text!("items", "itens"), &mut source, self.out);
        }
        self.cx.report.note(Change::Copied, origin);
        let length = source.clone().length(self.cx.target.length_type());
        self.out.push(self.program.index_loop(length, |i| {
            Stmt::store(array, i.clone(), source.element(i), false, origin)
        }));
    }
}
