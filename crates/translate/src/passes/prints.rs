//! How much one print takes: several values, one value, or one character.

use super::*;

/// A print with more pieces than this is harder to read than two.
const MAX_PIECES: usize = 16;

/// Gives each print one piece, or else merges the prints of one line, as the target has it.
pub(super) fn regroup_prints(program: &mut Program, cx: &mut Context<'_>) {
    if cx.has(Feature::PrintsSeveral) {
        let merger = Merger { target: cx.target, effects: Summaries::new(program) };
        return program.edit_blocks(|_, block| merger.block(block, cx));
    }
    if cx.has(Feature::PrintsText) {
        program.edit_blocks(|_, block| gather_characters(block, cx));
    }
    split_prints(program, cx, |_| true);
}

/// Makes one text of the characters that are printed one after another on a line.
fn gather_characters(block: &mut Block, cx: &mut Context<'_>) {
    for stmt in emptied(block) {
        if let Some(last) = block.last_mut()
            && are_adjacent(last, &stmt)
            && let [piece @ Piece::Value(character, Format::PLAIN)] = stmt.pieces()
            && character.ty == Scalar::Char
            && character.is_constant()
            && let StmtKind::Print(text) = &mut last.kind
            && let [only] = &text[..]
            && only.as_text().is_some()
            && !only.ends_line()
            && only.value().is_none_or(Expr::is_constant)
        {
            cx.report.note(Change::AsText, last.origin);
            piece.clone().add_to(text);
            last.origin = both(last.origin, stmt.origin);
            stmt.comments.surround(std::slice::from_mut(last), true);
        } else {
            block.push(stmt);
        }
    }
}

/// Whether no comment and no blank line parts two statements.
fn are_adjacent(first: &Stmt, second: &Stmt) -> bool {
    first.comments.after.is_empty() && second.comments.before.is_empty()
}

/// The place from one statement to the next. Statements from two functions keep the first's.
fn both(first: Origin, second: Origin) -> Origin {
    match (first, second) {
        (Some(first), Some(second)) if first.start <= second.start => Some(first.to(second)),
        _ => first.or(second),
    }
}

/// Makes a print of each piece of those that are chosen.
pub(super) fn split_prints(
    program: &mut Program,
    cx: &mut Context<'_>,
    is_chosen: impl Fn(&Stmt) -> bool,
) {
    if !cx.census.has(Construct::SeveralPieces) {
        return;
    }
    hold_pieces_with_effects(program, cx, 1, &is_chosen);
    program.rewrite(|_, stmt, out| match (stmt.pieces().len() > 1 && is_chosen(&stmt), stmt) {
        (true, Stmt { kind: StmtKind::Print(pieces), origin, .. }) => {
            if !cx.has(Feature::PrintsSeveral) {
                cx.report.note(Change::Split, origin);
            }
            out.extend(pieces.into_iter().map(|piece| Stmt::print(piece, origin)));
        }
        (_, stmt) => out.push(stmt),
    });
}

/// A print evaluates all its pieces before it writes any. So that it can be taken apart, this
/// evaluates ahead of it the pieces, from the `first` on, for which that order shows.
pub(super) fn hold_pieces_with_effects(
    program: &mut Program,
    cx: &mut Context<'_>,
    first: usize,
    is_chosen: impl Fn(&Stmt) -> bool,
) {
    // Only a call has effects.
    if !cx.census.has(Construct::Functions) {
        return;
    }
    let effects = Summaries::new(program);
    program.edit_stmts(|program, stmt| {
        let prints_array = stmt.exprs().iter().any(|value| value.ty.is_array());
        let (true, StmtKind::Print(pieces)) = (is_chosen(stmt), &mut stmt.kind) else { return };
        for value in pieces.iter_mut().skip(first).filter_map(Piece::value_mut) {
            let own = effects.of(value);
            if own.has_io() || own.writes_elements && prints_array {
                program.hold(text!("value", "valor"), value);
            }
        }
    });
    clear_up(program, cx);
}

struct Merger<'a> {
    target: &'a dyn Writer,
    effects: Summaries,
}

impl Merger<'_> {
    /// Makes one print of those that write one line. Where every print ends its line, that saves
    /// building the line in a string, so a print may also wait, or join the branches of an `if`.
    fn block(&self, block: &mut Block, cx: &mut Context<'_>) {
        let ends_lines = !self.target.has(Feature::PartialLines);
        // The position of a print that has not ended its line, and can still join a later one.
        let mut open: Option<usize> = None;
        for mut stmt in emptied(block) {
            if let Some(position) = open.take() {
                let print = &mut block[position];
                let can_branch = ends_lines && print.exprs().into_iter().all(Expr::is_repeatable);
                if (ends_lines || are_adjacent(print, &stmt))
                    && self.starts_with_print(&stmt, can_branch)
                {
                    cx.report.note(Change::Merged, print.origin);
                    put_first(print.pieces(), &mut stmt);
                    let is_print = stmt.blocks().is_empty();
                    if is_print {
                        stmt.origin = both(print.origin, stmt.origin);
                    }
                    std::mem::take(&mut print.comments)
                        .surround(std::slice::from_mut(&mut stmt), is_print);
                    print.kind = StmtKind::Nothing;
                } else if ends_lines && self.can_wait(print, &stmt) {
                    open = Some(position);
                }
            } else if let (true, Some(last), text @ [_, ..]) =
                (ends_lines, block.last_mut(), stmt.pieces())
                && text.iter().all(|piece| piece.as_text().is_some())
                && stmt.comments.is_blank()
                && leaves_line_open(last)
            {
                cx.report.note(Change::Merged, stmt.origin);
                put_last(text, last);
                continue;
            }
            if (1..MAX_PIECES).contains(&stmt.pieces().len()) && leaves_line_open(&stmt) {
                open = Some(block.len());
            }
            block.push(stmt);
        }
    }

    fn starts_with_print(&self, stmt: &Stmt, can_branch: bool) -> bool {
        match &stmt.kind {
            StmtKind::Print(_) => !stmt.exprs().iter().any(|value| self.effects.of(value).has_io()),
            StmtKind::If(..) if can_branch && stmt.calls_nothing() => {
                stmt.blocks().iter().all(|branch| {
                    branch.first().is_some_and(|first| self.starts_with_print(first, true))
                })
            }
            _ => false,
        }
    }

    /// Whether a print can come after a statement instead.
    fn can_wait(&self, print: &Stmt, stmt: &Stmt) -> bool {
        let other = self.effects.of_stmt(stmt);
        print.calls_nothing()
            && !other.has_io()
            && !other.disturbs(&self.effects.of_stmt(print))
            && !stmt.has_jump()
    }
}

/// Puts `first` at the start of the print that `stmt` is, or that each of its branches starts with.
fn put_first(first: &[Piece], stmt: &mut Stmt) {
    if let StmtKind::Print(pieces) = &mut stmt.kind {
        pieces.splice(..0, first.iter().cloned());
        Piece::simplify(pieces);
    }
    for branch in stmt.blocks_mut() {
        put_first(first, &mut branch[0]);
    }
}

/// As [`put_first`], at the end.
fn put_last(last: &[Piece], stmt: &mut Stmt) {
    if let StmtKind::Print(pieces) = &mut stmt.kind {
        for piece in last {
            piece.clone().add_to(pieces);
        }
    }
    for inner in stmt.blocks_mut().into_iter().filter_map(|branch| branch.last_mut()) {
        put_last(last, inner);
    }
}

/// Whether every way through a statement ends with a print that does not end its line.
fn leaves_line_open(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::Print(pieces) => !pieces.last().is_some_and(Piece::ends_line),
        StmtKind::If(..) => {
            stmt.blocks().iter().all(|branch| branch.last().is_some_and(leaves_line_open))
        }
        _ => false,
    }
}

pub(super) fn print_by_character(program: &mut Program, cx: &mut Context<'_>) {
    program.rewrite(|_, stmt, out| {
        let [Piece::Text(text)] = stmt.pieces() else { return out.push(stmt) };
        if text.chars().count() > 1 {
            cx.report.note(Change::ByCharacter, stmt.origin);
        }
        for character in text.chars() {
            let Ok(code) = u8::try_from(character) else {
                return cx.report.refuse(Refusal::WideCharacters, stmt.origin);
            };
            let character = Expr::number(Scalar::Char, code.into());
            out.push(Stmt::print(Piece::plain(character), stmt.origin));
        }
    });
}
