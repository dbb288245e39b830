//! The comments and blank lines of a statement, which go wherever it goes.

use std::ops::{Deref, DerefMut};

use polyc_diagnostics::Span;

use super::{Block, Note, Stmt, StmtKind};

/// Most statements have none, and are the smaller for this box.
#[derive(Clone, Default)]
pub(crate) struct Comments(Option<Box<Notes>>);

#[derive(Clone, Default)]
pub(crate) struct Notes {
    /// What stands above. An aside here is beside the header of the enclosing block.
    pub before: Vec<(Note, Span)>,
    /// The asides, and then what stands below the last statement of a block.
    pub after: Vec<(Note, Span)>,
}

impl Deref for Comments {
    type Target = Notes;

    fn deref(&self) -> &Notes {
        self.0.as_deref().unwrap_or(const { &Notes { before: Vec::new(), after: Vec::new() } })
    }
}

impl DerefMut for Comments {
    fn deref_mut(&mut self) -> &mut Notes {
        self.0.get_or_insert_default()
    }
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
        let Some(notes) = self.0 else { return };
        if let Some(first) = statements.first_mut() {
            first.comments.before.splice(..0, notes.before);
        }
        if let Some(last) = statements.last_mut() {
            last.comments.after.extend(notes.after);
        }
    }

    pub(crate) fn move_asides_above(&mut self) {
        let Some(notes) = &mut self.0 else { return };
        let asides = notes.after.extract_if(.., |(note, _)| matches!(note, Note::Aside(_)));
        notes.before.extend(asides.map(on_own_line));
    }

    /// Gives their own lines to the comments beside the header of a block that is taken away.
    pub(crate) fn drop_header(block: &mut [Stmt]) {
        for notes in block.iter_mut().filter_map(|stmt| stmt.comments.0.as_mut()) {
            notes.before = notes.before.drain(..).map(on_own_line).collect();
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
            let Some(mut notes) = stmt.comments.0 else { continue };
            orphans.before.append(&mut notes.before);
            match block.last_mut() {
                // It was the end of what one statement of the source has become.
                Some(last) if last.origin == stmt.origin && orphans.before.is_empty() => {
                    last.comments.after.append(&mut notes.after);
                }
                _ => orphans.before.extend(notes.after.into_iter().map(on_own_line)),
            }
        }
        match block.last_mut() {
            _ if orphans.is_blank() => {}
            Some(last) => last.comments.after.extend(orphans.before.drain(..).map(on_own_line)),
            None => block.push(Stmt { comments: orphans, ..StmtKind::Nothing.at(None) }),
        }
    }
}

fn on_own_line((note, span): (Note, Span)) -> (Note, Span) {
    if let Note::Aside(text) = note { (Note::Comment(text), span) } else { (note, span) }
}
