//! The comments and blank lines of a statement, which go wherever it goes.

use polyc_diagnostics::Span;

use super::{Block, Note, Stmt, StmtKind};

#[derive(Clone, Default)]
pub(crate) struct Comments {
    /// What stands above. An aside here is beside the header of the enclosing block.
    pub before: Vec<(Note, Span)>,
    /// The asides, and then what stands below the last statement of a block.
    pub after: Vec<(Note, Span)>,
}

impl Comments {
    /// The places of the comments, without the blank lines.
    pub(crate) fn places(&self) -> impl Iterator<Item = Span> {
        let notes = self.before.iter().chain(&self.after);
        notes.filter(|(note, _)| !matches!(note, Note::Blank)).map(|&(_, span)| span)
    }

    /// Whether there is nothing but blank lines.
    pub(crate) fn is_blank(&self) -> bool {
        self.places().next().is_none()
    }

    /// Puts the comments around some statements. The asides stay beside the last one if
    /// `keeps_asides`, and otherwise go above the first.
    pub(crate) fn surround(mut self, statements: &mut [Stmt], keeps_asides: bool) {
        if !keeps_asides {
            self.move_asides_above();
        }
        if let Some(first) = statements.first_mut() {
            first.comments.before.splice(..0, self.before);
        }
        if let Some(last) = statements.last_mut() {
            last.comments.after.extend(self.after);
        }
    }

    pub(crate) fn move_asides_above(&mut self) {
        let asides = self.after.extract_if(.., |(note, _)| matches!(note, Note::Aside(_)));
        self.before.extend(asides.map(on_own_line));
    }

    /// Gives their own lines to the comments beside the header of a block that is taken away.
    pub(crate) fn drop_header(block: &mut [Stmt]) {
        for Stmt { comments, .. } in block {
            comments.before = comments.before.drain(..).map(on_own_line).collect();
        }
    }

    /// Takes the deleted statements out of a block, and gives their comments to their neighbours.
    pub(crate) fn close_gaps(block: &mut Block) {
        let kept = block.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::Nothing)).count();
        if kept == block.len() {
            return;
        }
        let mut orphans = Self::default();
        for mut stmt in std::mem::replace(block, Block::with_capacity(kept)) {
            if !matches!(stmt.kind, StmtKind::Nothing) {
                std::mem::take(&mut orphans).surround(std::slice::from_mut(&mut stmt), true);
                block.push(stmt);
                continue;
            }
            orphans.before.append(&mut stmt.comments.before);
            match block.last_mut() {
                // It was the end of what one statement of the source has become.
                Some(last) if last.origin == stmt.origin && orphans.before.is_empty() => {
                    last.comments.after.append(&mut stmt.comments.after);
                }
                _ => orphans.before.extend(stmt.comments.after.into_iter().map(on_own_line)),
            }
        }
        match block.last_mut() {
            _ if orphans.is_blank() => {}
            Some(last) => last.comments.after.extend(orphans.before.into_iter().map(on_own_line)),
            None => block.push(Stmt { comments: orphans, ..StmtKind::Nothing.at(None) }),
        }
    }
}

fn on_own_line((note, span): (Note, Span)) -> (Note, Span) {
    if let Note::Aside(text) = note { (Note::Comment(text), span) } else { (note, span) }
}
