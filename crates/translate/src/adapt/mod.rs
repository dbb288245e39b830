//! Rewrites a tree until it has only what the target language has.
//!
//! Each pass takes away one kind of thing, and may leave the passes after it more to do. Between
//! passes, no expression holds statements.

mod arrays;
mod buffers;
mod bytes;
mod conversions;
mod counters;
mod declarations;
mod elements;
mod entry;
mod exits;
mod formats;
mod helpers;
mod idioms;
mod inline;
mod lengths;
mod lines;
mod loops;
mod missing;
mod names;
mod nulls;
mod operators;
mod prints;
mod sequence;
mod strings;
mod truths;
mod widths;

use polyc_diagnostics::Span;
use polyc_frontend::Vocabulary;
use polyc_mir::{FuncId, Scalar};
use rustc_hash::FxHashMap;

use crate::analysis::Summaries;
use crate::analysis::ranges::{self, Ranges};
use crate::report::{Change, Refused, Report};
use crate::tree::{self, Block, Expr, Program, Stmt, StmtKind};
use crate::{Feature, Writer};

/// Whether the passes may take for granted what nearly always holds, though they cannot prove it:
/// that a counter does not overflow, a full array does not grow, and no character 0 is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    Withheld,
    Offered,
    /// They have, so the result must be tried.
    Taken,
}

pub(crate) struct Adapter<'a, 'r> {
    pub program: Program,
    pub trust: Trust,
    writer: &'a dyn Writer,
    vocabulary: Vocabulary,
    report: &'a mut Report<'r>,
    /// By their text.
    helpers: FxHashMap<String, FuncId>,
    /// As of the last [`summarise`](Self::summarise).
    effects: Summaries,
}

impl<'a, 'r> Adapter<'a, 'r> {
    pub(crate) fn new(
        program: Program,
        writer: &'a dyn Writer,
        trust: Trust,
        report: &'a mut Report<'r>,
    ) -> Self {
        Self {
            program,
            trust,
            writer,
            vocabulary: writer.vocabulary(),
            report,
            helpers: FxHashMap::default(),
            effects: Summaries::default(),
        }
    }

    /// For a program that is already in the writer's language.
    pub(crate) fn keep(&mut self) {
        self.sequence();
        self.splice_blocks();
        self.choose_names();
    }

    pub(crate) fn adapt(&mut self) -> Result<(), Refused> {
        self.sequence();
        self.use_idioms();
        self.adapt_entry();
        self.inline_functions();
        self.refuse_what_is_missing();
        self.adapt_strings();
        self.adapt_widths();
        self.report.check()?;

        self.use_integers_for_codes();
        self.adapt_arrays();
        self.adapt_nulls();
        self.adapt_prints();
        self.build_lines();
        self.adapt_formats();
        self.adapt_operators();
        self.adapt_conversions();
        // The helpers that convert have operators of their own.
        self.adapt_operators();
        self.inline_helpers();
        self.print_by_character();
        self.report.check()?;

        self.adapt_loops();
        self.remove_breaks();
        self.splice_blocks();
        self.complete_returns();
        self.declare_counters();
        self.place_declarations();
        self.order_functions();
        self.choose_names();
        Ok(())
    }

    fn has(&self, feature: Feature) -> bool {
        self.writer.features().contains(&feature)
    }

    fn has_type(&self, ty: Scalar) -> bool {
        self.writer.types().contains(&ty)
    }

    /// The target's usual integer.
    fn int(&self) -> Scalar {
        self.writer.types()[0]
    }

    fn note(&mut self, change: Change, place: Span) {
        self.report.note(change, place);
    }

    /// Whether something that could not be proved may be taken for granted.
    fn takes_on_trust(&mut self) -> bool {
        if self.trust == Trust::Offered {
            self.trust = Trust::Taken;
        }
        self.trust == Trust::Taken
    }

    fn annotate(&mut self) -> Ranges {
        ranges::annotate(&mut self.program)
    }

    fn summarise(&mut self) {
        self.effects = Summaries::new(&self.program);
    }

    fn prints(&self, expr: &Expr) -> bool {
        self.effects.of(expr).outward.prints
    }

    fn edit_body(&mut self, id: FuncId, edit: impl FnOnce(&mut Self, &mut Block)) {
        let mut body = std::mem::take(&mut self.program[id].body);
        edit(self, &mut body);
        self.program[id].body = body;
    }

    /// Visits every function, with the helpers that are added on the way.
    fn edit_bodies(&mut self, mut edit: impl FnMut(&mut Self, FuncId, &mut Block)) {
        let mut place = 0;
        while let Some(&id) = self.program.order.get(place) {
            self.edit_body(id, |this, body| edit(this, id, body));
            place += 1;
        }
    }

    /// Visits every block, after those in it.
    fn edit_blocks(&mut self, mut edit: impl FnMut(&mut Self, &mut Block)) {
        self.edit_bodies(|this, _, body| tree::edit_blocks(body, &mut |block| edit(this, block)));
    }

    fn rewrite(&mut self, mut replace: impl FnMut(&mut Self, Stmt, &mut Block)) {
        self.edit_bodies(|this, _, body| {
            tree::rewrite(body, &mut |stmt, out| replace(this, stmt, out))
        });
    }

    fn edit_stmts(&mut self, mut edit: impl FnMut(&mut Self, &mut Stmt)) {
        self.edit_bodies(|this, _, body| tree::edit_stmts(body, &mut |stmt| edit(this, stmt)));
    }

    fn edit_exprs(&mut self, mut edit: impl FnMut(&mut Self, &mut Expr)) {
        self.edit_bodies(|this, _, body| tree::edit_exprs(body, &mut |expr| edit(this, expr)));
    }

    /// Declares a variable in `out` with this value, and leaves the variable in its place.
    fn spill(&mut self, name: &str, value: &mut Expr, out: &mut Block) {
        let held = self.program.invent(name, value.ty);
        let load = Expr { values: value.values, ..self.program.load(held).at(value.span) };
        let value = std::mem::replace(value, load);
        let span = value.span;
        out.push(StmtKind::Declare(held, Some(value)).at(span));
    }

    /// As [`spill`](Self::spill), with the declaration left for [`sequence`](Self::sequence) to place.
    fn hold(&mut self, name: &str, value: &mut Expr) {
        let mut declaration = Block::new();
        self.spill(name, value, &mut declaration);
        *value = Expr::after(declaration, value.take());
    }
}
