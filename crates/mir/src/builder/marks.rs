//! What a front end records of how the source puts things. None of it changes a meaning.

use polyc_diagnostics::Span;

use crate::{Block, Builder, Desugaring, Local, Piece, Stmt, StmtKind};

#[doc(hidden)]
impl Builder {
    /// Says what part the statement just added plays.
    pub fn mark_last(&mut self, part: Desugaring) {
        if let Some(last) = self.block.last_mut() {
            last.desugaring = Some(part);
        }
    }

    /// Says that the source gives no type for `variable`.
    pub fn mark_inferred(&mut self, variable: Local) {
        self.function[variable].is_inferred = true;
    }

    /// Sets the [`first_index`](crate::Variable::first_index) of an array variable.
    pub fn mark_first_index(&mut self, variable: Local, first: i64) {
        self.function[variable].first_index = first;
    }

    /// Says that the statements of the function being built stand in no function.
    pub fn mark_script(&mut self) {
        self.function.is_script = true;
    }

    /// Says that the source's conditions are numbers.
    pub fn mark_numeric_conditions(&mut self) {
        self.program.has_numeric_conditions = true;
    }

    /// Adds a block that only marks a place. It may hold other such blocks.
    pub fn add_marker(&mut self, part: Desugaring, span: Span, inside: Block) {
        let marker = Stmt::new(StmtKind::Block(None, inside), span);
        self.block.push(Stmt { desugaring: Some(part), ..marker });
    }

    /// Prints `pieces`, and a line end that the source does not write.
    pub fn print_line(&mut self, mut pieces: Vec<Piece>) {
        let is_joined = matches!(&pieces[..], [only] if self.texts.contains_key(&only.value));
        pieces.push(Piece::plain(self.string("\n")));
        self.print(pieces);
        self.mark_last(if is_joined { Desugaring::JoinedLine } else { Desugaring::Line });
    }
}
