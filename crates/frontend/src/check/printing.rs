//! Printing a list of values.

use polyc_mir::{Block, Format, Piece, Scalar};

use super::{Checker, Demand, Evaluate, Typed};
use crate::StatementKind;
use crate::syntax::Node;

impl<'a> Checker<'a> {
    /// Checks and lowers the printing of some scalars, and of a line end if it `ends_line`. One
    /// with decimals must be a float, and a truth value is printed as one of the words `[no, yes]`.
    pub fn print<E: Evaluate<'a>>(
        &mut self,
        values: impl IntoIterator<Item = (&'a Node<E>, Format)>,
        ends_line: bool,
        [no, yes]: [&str; 2],
    ) {
        self.names.note_kind(StatementKind::Print);
        let mut pieces = Vec::new();
        for (value, format) in values {
            let mut value = self.printed(value).and_then(|value| self.require_scalar(value));
            if let Some(other) = value.filter(|value| !value.ty.scalar().is_float())
                && format.decimals.is_some()
            {
                value = self.fit(other.into(), Scalar::F64.into(), Demand::Neighbours);
            }
            let Some(value) = value else { continue };
            let is_worded = value.ty == Scalar::Bool && [no, yes] != ["false", "true"];
            let expr = if is_worded { self.word_for(value, [no, yes]) } else { value.expr };
            pieces.push(Piece::new(expr, format));
        }
        if ends_line {
            self.emitter.mir.print_line(pieces);
        } else if !pieces.is_empty() {
            self.emitter.mir.print(pieces);
        }
    }

    fn word_for(&mut self, truth: Typed, [no, yes]: [&str; 2]) -> polyc_mir::Expr {
        let mir = &mut self.emitter.mir;
        let no = mir.string(no);
        let word = mir.keep(no);
        // The test is a statement of its own, so that a trace shows what is tested.
        mir.open_block();
        mir.set_span(truth.span);
        let condition = mir.close_condition(truth.expr);
        mir.open_block();
        let yes = mir.string(yes);
        mir.assign(word, yes);
        let body = mir.close_block();
        mir.if_chain(vec![(condition, body)], Block::new());
        mir.load(word)
    }
}
