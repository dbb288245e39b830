//! How much one print takes: several values, one value, or one character.

use polyc_mir::Scalar;

use super::Adapter;
use super::idioms::tidy_pieces;
use crate::Feature;
use crate::report::{Change, Refusal};
use crate::tree::{Block, Expr, ExprKind, Stmt, StmtKind, any_stmt};

/// A print with more pieces than this is harder to read than two.
const MOST_PIECES: usize = 16;

impl Adapter<'_, '_> {
    pub(super) fn adapt_prints(&mut self) {
        if !self.has(Feature::PrintsSeveral) {
            self.edit_blocks(Self::gather_characters);
            return self.split_prints();
        }
        self.summarise();
        self.edit_blocks(Self::merge_prints);
    }

    /// Makes one string of the characters that are printed one after another on a line.
    fn gather_characters(&mut self, block: &mut Block) {
        for stmt in std::mem::take(block) {
            match (block.last_mut(), &stmt.kind) {
                (Some(Stmt { kind: StmtKind::Print(text), span, .. }), StmtKind::Print(next))
                    if self.has(Feature::PrintsText)
                        && is_open_text(text)
                        && matches!(&next[..], [only] if only.ty == Scalar::Char && only.is_constant()) =>
                {
                    self.note(Change::AsText, *span);
                    text.extend(next.iter().cloned());
                    tidy_pieces(text);
                    *span = span.to(stmt.span);
                }
                _ => block.push(stmt),
            }
        }
    }

    pub(super) fn split_prints(&mut self) {
        self.split_prints_where(|_| true);
    }

    pub(super) fn split_prints_where(&mut self, is_chosen: impl Fn(&Stmt) -> bool) {
        self.hold_pieces_that_print(1, &is_chosen);
        self.rewrite(|this, stmt, out| match (is_chosen(&stmt), stmt) {
            (true, Stmt { kind: StmtKind::Print(pieces), span, .. }) => {
                if pieces.len() > 1 && !this.has(Feature::PrintsSeveral) {
                    this.note(Change::Split, span);
                }
                out.extend(pieces.into_iter().map(|piece| StmtKind::Print(vec![piece]).at(span)));
            }
            (_, stmt) => out.push(stmt),
        });
    }

    /// Evaluates ahead of a print those of its pieces, from `first` on, that print too.
    pub(super) fn hold_pieces_that_print(
        &mut self,
        first: usize,
        is_chosen: impl Fn(&Stmt) -> bool,
    ) {
        self.summarise();
        self.edit_stmts(|this, stmt| {
            let is_chosen = is_chosen(stmt);
            if let (true, StmtKind::Print(pieces)) = (is_chosen, &mut stmt.kind)
                && let Some(piece) = pieces.iter_mut().skip(first).rfind(|piece| this.prints(piece))
            {
                this.hold("value", piece.piece_mut());
            }
        });
        self.sequence();
    }

    /// Makes one print of those that write one line.
    fn merge_prints(&mut self, block: &mut Block) {
        // The place of a print that has not ended its line, and that nothing since has got in the way of.
        let mut open: Option<usize> = None;
        for mut stmt in std::mem::take(block) {
            if let Some(place) = open.take() {
                if self.put_first(&block[place], &mut stmt) {
                    self.note(Change::Merged, block.remove(place).span);
                } else if self.can_wait(&block[place], &stmt) {
                    open = Some(place);
                }
            } else if block.last_mut().is_some_and(|last| self.put_last(last, &stmt)) {
                self.note(Change::Merged, stmt.span);
                continue;
            }
            if matches!(&stmt.kind, StmtKind::Print(pieces) if !ends_line(pieces) && pieces.len() < MOST_PIECES)
            {
                open = Some(block.len());
            }
            block.push(stmt);
        }
    }

    /// Makes a print the start of the one that `next` is, or that each of its branches starts with.
    fn put_first(&self, print: &Stmt, next: &mut Stmt) -> bool {
        let StmtKind::Print(first) = &print.kind else { return false };
        let can_branch = !self.has(Feature::PartialLines) && first.iter().all(Expr::is_repeatable);
        if !self.starts_with_print(next, can_branch) {
            return false;
        }
        if let StmtKind::Print(pieces) = &mut next.kind {
            pieces.splice(..0, first.iter().cloned());
            tidy_pieces(pieces);
            next.span = print.span.to(next.span);
        }
        next.blocks_mut().into_iter().for_each(|branch| {
            _ = self.put_first(&Stmt { span: branch[0].span, ..print.clone() }, &mut branch[0])
        });
        true
    }

    fn starts_with_print(&self, stmt: &Stmt, can_branch: bool) -> bool {
        match &stmt.kind {
            StmtKind::Print(pieces) => !pieces.iter().any(|piece| self.prints(piece)),
            StmtKind::If(arms, _)
                if can_branch && arms.iter().all(|arm| arm.test.calls_nothing()) =>
            {
                stmt.blocks().iter().all(|branch| {
                    branch.first().is_some_and(|first| self.starts_with_print(first, true))
                })
            }
            _ => false,
        }
    }

    /// Makes a print of plain text the end of the one that each branch of `last` ends with.
    fn put_last(&self, last: &mut Stmt, print: &Stmt) -> bool {
        let StmtKind::Print(pieces) = &print.kind else { return false };
        let is_text = pieces.iter().all(|piece| piece.as_text().is_some());
        let fits = !self.has(Feature::PartialLines) && is_text && leaves_line_open(last);
        if fits {
            last.each_last_print(&mut |_, own| {
                own.extend(pieces.iter().cloned());
                tidy_pieces(own);
            });
        }
        fits
    }

    /// Whether a print can come after a statement instead, so that it can join a later one.
    fn can_wait(&self, print: &Stmt, stmt: &Stmt) -> bool {
        let [own, other] =
            [print, stmt].map(|stmt| self.effects.of_block(std::slice::from_ref(stmt)));
        !self.has(Feature::PartialLines)
            && print.exprs().into_iter().all(Expr::calls_nothing)
            && !other.outward.prints
            && !other.disturbs(&own)
            && !any_stmt(std::slice::from_ref(stmt), &mut Stmt::is_jump)
    }

    pub(super) fn print_by_character(&mut self) {
        let prints_text = self.has(Feature::PrintsText);
        self.rewrite(|this, stmt, out| {
            let text = match &stmt.kind {
                StmtKind::Print(pieces) if !prints_text => {
                    pieces.first().filter(|piece| matches!(piece.kind, ExprKind::Text(_)))
                }
                _ => None,
            };
            let Some((text, place)) = text.and_then(|piece| Some((piece.as_text()?, piece.span)))
            else {
                return out.push(stmt);
            };
            if text.chars().count() > 1 {
                this.note(Change::ByCharacter, stmt.span);
            }
            for character in text.chars() {
                match u8::try_from(character) {
                    Ok(code) => out.push(
                        StmtKind::Print(vec![Expr::number(Scalar::Char, code.into())])
                            .at(stmt.span),
                    ),
                    Err(_) => this.report.refuse(
                        Refusal::WideCharacters,
                        if place.range().is_empty() { stmt.span } else { place },
                    ),
                }
            }
        });
    }
}

pub(super) fn ends_line(pieces: &[Expr]) -> bool {
    pieces.last().and_then(Expr::as_text).is_some_and(|text| text.ends_with('\n'))
}

fn is_open_text(pieces: &[Expr]) -> bool {
    matches!(pieces, [only] if only.is_constant() && only.as_text().is_some()) && !ends_line(pieces)
}

/// Whether every way through a statement ends with a print that does not end its line.
fn leaves_line_open(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::Print(pieces) => !ends_line(pieces),
        StmtKind::If(..) => {
            stmt.blocks().iter().all(|branch| branch.last().is_some_and(leaves_line_open))
        }
        _ => false,
    }
}

impl Stmt {
    /// Visits each print that is the last thing that this statement can do.
    pub(super) fn each_last_print(
        &mut self,
        visit: &mut impl FnMut(polyc_diagnostics::Span, &mut Vec<Expr>),
    ) {
        match &mut self.kind {
            StmtKind::Print(pieces) => visit(self.span, pieces),
            StmtKind::If(..) => {
                let lasts = self
                    .blocks_mut()
                    .into_iter()
                    .filter_map(|branch| branch.iter_mut().rfind(|stmt| !stmt.is_note()));
                lasts.for_each(|last| last.each_last_print(visit));
            }
            _ => {}
        }
    }
}
