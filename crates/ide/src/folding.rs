//! The lines that an editor may hide.

use polyc::Span;

use crate::Document;

/// A block, or a run of comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Fold {
    /// The line that stays in sight, from 1.
    pub first_line: u32,
    /// The last line that is hidden. What closes a block is not, as an `else` may follow it.
    pub last_line: u32,
    /// Whether it is of comments.
    pub is_comment: bool,
}

impl Document {
    /// The folds, in order of their first lines.
    pub fn folds(&self) -> Vec<Fold> {
        let blocks = self.analysis.blocks.iter().map(|&block| self.fold_block(block));
        let mut folds: Vec<Fold> = Vec::new();
        for &comment in self.analysis.comments.iter().filter(|&&span| self.starts_line(span)) {
            let first_line = self.line(comment.start);
            let last_line = self.line(comment.end);
            match folds.last_mut().filter(|run| run.last_line + 1 == first_line) {
                Some(run) => run.last_line = last_line,
                None => folds.push(Fold { first_line, last_line, is_comment: true }),
            }
        }
        folds.extend(blocks);
        folds.retain(|fold| fold.first_line < fold.last_line);
        folds.sort_unstable();
        folds
    }

    fn fold_block(&self, block: Span) -> Fold {
        // A block that has a header folds into that, even where its brace is on the next line.
        let statements = &self.analysis.statements;
        let is_statement = statements.binary_search_by_key(&block.start, |own| own.start).is_ok();
        let has_braces = self.source.slice(block).starts_with('{');
        let stands_alone = is_statement && has_braces;
        let header = if stands_alone { None } else { self.code_before(block.start).next() };
        // A block between words ends where the word after it starts.
        let is_closed = if has_braces {
            self.source.slice(block).ends_with('}')
        } else {
            !self.vocabulary().blocks.is_empty()
        };
        Fold {
            first_line: self.line(header.map_or(block.start, |token| token.span.start)),
            last_line: self.line(block.end) - u32::from(is_closed),
            is_comment: false,
        }
    }
}
