//! Making, copying and growing arrays, with what the target has for that.

use polyc_diagnostics::Span;
use polyc_mir::Local;
use rustc_hash::FxHashMap;

use super::Adapter;
use crate::Feature;
use crate::analysis::ranges::Ranges;
use crate::analysis::{Group, Interval};
use crate::report::{Change, Refusal, Risk};
use crate::tree::{Block, Expr, ExprKind, Form, Stmt, StmtKind};

/// The length of an array that can grow without a known limit.
const USUAL_CAPACITY: i128 = 100_000;
/// A limit above this tells more about a type than about the program.
const LARGEST_CAPACITY: i128 = 20_000_000;

impl Adapter<'_, '_> {
    pub(super) fn adapt_arrays(&mut self) {
        if !self.has(Feature::Arrays) {
            return;
        }
        if !self.has(Feature::CharacterArrays) {
            self.use_strings_for_words();
            self.spell_out_characters();
        }
        self.edit_blocks(Self::gather_elements);
        let ranges = self.annotate();
        let mut grows = false;
        self.program.each_expr(|expr| grows |= ranges.grows(expr));
        let names_all =
            !self.has(Feature::ArrayValues) || grows && !self.has(Feature::GrowingArrays);
        let has_empty_lists = self.has(Feature::GrowingArrays);
        self.name_arrays(|array| match array.kind {
            ExprKind::List => names_all || array.operands.is_empty() && !has_empty_lists,
            ExprKind::Characters => names_all,
            _ => matches!(array.kind, ExprKind::Filled),
        });
        if !self.has(Feature::Lengths) {
            self.pass_lengths();
        }
        let ranges = self.annotate();
        let capacities = if self.has(Feature::GrowingArrays) {
            FxHashMap::default()
        } else {
            self.capacities(&ranges)
        };
        self.rewrite(|this, stmt, out| match stmt.kind {
            StmtKind::Declare(array, Some(value)) if value.ty.is_array() => {
                let capacity = capacities.get(&ranges.groups.of_variable(array)).copied();
                let length = capacity
                    .or(ranges.length(&value).constant().filter(|_| value.as_variable().is_some()));
                this.declare_array(array, value, length, stmt.span, out);
            }
            StmtKind::Assign(array, source)
                if source.ty.is_array() && !this.has(Feature::ArrayValues) =>
            {
                out.push(this.copy(array, source, stmt.span));
            }
            _ => out.push(stmt),
        });
        self.edit_blocks(Self::drop_needless_stores);
    }

    /// Gives a variable to each array that `is_chosen` and is not the value of a declaration.
    pub(super) fn name_arrays(&mut self, is_chosen: impl Fn(&Expr) -> bool) {
        let name = |this: &mut Self, value: &mut Expr| {
            if value.ty.is_array() && value.as_variable().is_none() && is_chosen(value) {
                this.hold("items", value);
            }
        };
        self.edit_stmts(|this, stmt| {
            let is_named = stmt.declared().is_some() || matches!(stmt.kind, StmtKind::Evaluate(_));
            for value in stmt.exprs_mut() {
                value.edit(&mut |part| {
                    part.operands.iter_mut().for_each(|operand| name(this, operand))
                });
                if !is_named {
                    name(this, value);
                }
            }
        });
        self.sequence();
    }

    /// Prints each array of characters with a loop.
    fn spell_out_characters(&mut self) {
        let prints_array = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Print(pieces) if pieces.iter().any(|piece| piece.ty.is_array()));
        self.split_prints_where(prints_array);
        self.rewrite(|this, mut stmt, out| {
            if !prints_array(&stmt) {
                return out.push(stmt);
            }
            let (span, mut array) = (stmt.span, stmt.exprs_mut()[0].take());
            if let Some(text) = array.as_text() {
                return out.push(StmtKind::Print(vec![Expr::text(text)]).at(span));
            } else if array.as_variable().is_none() {
                this.spill("letters", &mut array, out);
            }
            this.note(Change::Spelt, span);
            let length = array.clone().length(this.writer.length_type());
            out.push(
                this.for_each_index(length, span, |index| {
                    StmtKind::Print(vec![array.element(index)])
                }),
            );
        });
    }

    /// The one length that all the arrays get in each group that grows.
    fn capacities(&mut self, ranges: &Ranges) -> FxHashMap<Group, i128> {
        let mut found: FxHashMap<Group, (Interval, Interval, Span)> = FxHashMap::default();
        self.program.each_stmt(|stmt| {
            if let StmtKind::Declare(array, Some(value)) = &stmt.kind
                && ranges.grows(&self.program.load(*array))
            {
                let (first, all, _) = found.entry(ranges.groups.of_variable(*array)).or_insert((
                    Interval::EMPTY,
                    Interval::EMPTY,
                    stmt.span,
                ));
                *first = first.hull(if ranges.groups.of(value).is_none() {
                    ranges.length(value)
                } else {
                    Interval::EMPTY
                });
                *all = all.hull(ranges.length(&self.program.load(*array)));
            }
            let is_print = matches!(stmt.kind, StmtKind::Print(_));
            for value in stmt.exprs() {
                value.each(&mut |part| {
                    let is_measured =
                        matches!(part.kind, ExprKind::Length) && ranges.grows(&part.operands[0]);
                    let is_known = part
                        .operands
                        .first()
                        .is_some_and(|array| ranges.length(array).constant().is_some());
                    if is_measured && !is_known || is_print && ranges.grows(value) {
                        self.report.refuse(Refusal::Lengths, part.span);
                    }
                });
            }
        });
        let capacity = |(group, (first, all, span)): (Group, (Interval, Interval, Span))| {
            let first = if first.high <= LARGEST_CAPACITY { first.high } else { 0 };
            if all.high <= LARGEST_CAPACITY {
                return (group, all.high);
            } else if first > 0 && self.takes_on_trust() {
                return (group, first);
            }
            self.report.warn(Risk::Capacity(USUAL_CAPACITY.max(first)), span);
            (group, USUAL_CAPACITY.max(first))
        };
        found.into_iter().map(capacity).collect()
    }

    /// `capacity` is the length to give the array, where `value` does not show it.
    fn declare_array(
        &mut self,
        array: Local,
        mut value: Expr,
        capacity: Option<i128>,
        span: Span,
        out: &mut Block,
    ) {
        let (load, int) = (self.program.load(array), self.int());
        let zero = Expr::zero(value.scalar().into()).at(span);
        let declare =
            |value: Expr| StmtKind::Declare(array, Some(value)).at(span).in_form(Form::Defaulted);
        let zeros =
            |length: Expr| declare(Expr::new(ExprKind::Filled, load.ty, [length, zero.clone()]));
        let count = value.operands.len() as i128;
        match value.kind {
            ExprKind::List | ExprKind::Characters => {
                let length = capacity.unwrap_or(count);
                if self.has(Feature::ArrayValues)
                    && length == count
                    && (count > 0 || self.has(Feature::GrowingArrays))
                {
                    return out.push(declare(value));
                }
                self.note(if length == count { Change::Listed } else { Change::Capacity }, span);
                out.push(zeros(Expr::number(int, length)));
                let store = |(element, index)| {
                    StmtKind::Assign(load.clone().element(Expr::number(int, index)), element)
                        .at(span)
                };
                out.extend(value.operands.into_iter().zip(0..).map(store));
            }
            ExprKind::Filled => {
                let [mut length, mut element] = value.take_operands();
                let is_zero = element.is_zero() || matches!(element.kind, ExprKind::Null);
                let grows = self.has(Feature::GrowingArrays);
                if capacity.is_none() && !grows && (is_zero || self.has(Feature::FilledArrays)) {
                    return out.push(declare(Expr::new(
                        ExprKind::Filled,
                        load.ty,
                        [length, element],
                    )));
                }
                if !length.calls_nothing() || !element.calls_nothing() && !length.is_constant() {
                    self.spill("length", &mut length, out);
                }
                if !element.is_constant() && element.as_variable().is_none() {
                    self.spill("element", &mut element, out);
                }
                self.note(if grows { Change::Grown } else { Change::Filled }, span);
                let room = capacity.map_or(length.clone(), |capacity| Expr::number(int, capacity));
                out.push(if grows { declare(Expr::zero(load.ty)) } else { zeros(room) });
                out.push(match is_zero && length.values.low > 0 {
                    true => StmtKind::Assign(load.element(length.plus(-1)), element).at(span),
                    false => self.for_each_index(length, span, |index| {
                        StmtKind::Assign(load.element(index), element)
                    }),
                });
            }
            _ if self.has(Feature::ArrayValues) => out.push(declare(value)),
            _ => {
                let measured = value.clone().length(self.writer.length_type());
                out.push(zeros(capacity.map_or(measured, |length| Expr::number(int, length))));
                out.push(self.copy(load, value, span));
            }
        }
    }

    fn copy(&mut self, array: Expr, source: Expr, span: Span) -> Stmt {
        self.note(Change::Copied, span);
        let length = source.clone().length(self.writer.length_type());
        self.for_each_index(length, span, |index| {
            StmtKind::Assign(array.element(index.clone()), source.element(index))
        })
    }

    fn for_each_index(
        &mut self,
        length: Expr,
        span: Span,
        body: impl FnOnce(Expr) -> StmtKind,
    ) -> Stmt {
        let index = self.program.invent("i", length.ty);
        Stmt::count(index, length, vec![body(self.program.load(index)).at(span)], span)
    }
}
