//! A string that is only added to and then printed can be printed piece by piece instead.

use super::*;

/// The string is empty.
const EMPTY: States = 1;
/// It has text that the original has yet to print.
const PENDING: States = 2;
/// It has text that must not be printed: that has been, or it is null.
const STALE: States = 4;

pub(super) fn print_buffers_at_once(program: &mut Program, cx: &mut Context<'_>) {
    // One string may be a part of another, which must go first.
    let mut may_have_more = true;
    while std::mem::take(&mut may_have_more) && cx.census.has(Construct::Strings) {
        let effects = Summaries::new(program);
        let chains = chains::open_long_chains(program);
        program.edit_blocks(|program, block| {
            let is_string = |variable: &Local| program[*variable].ty == Scalar::Str;
            let mut strings: Vec<Local> = block.iter().filter_map(Stmt::declared).collect();
            strings.retain(is_string);
            // A flag leaves a print inside an expression, whose uses only the next round sees.
            if strings.is_empty() || expressions(block).any(sequence::needs_statements) {
                return;
            }
            // One that is printed after something else is no buffer, and that print may be long.
            let later_pieces = statements(block).flat_map(|stmt| stmt.pieces().iter().skip(1));
            let printed_later: FxHashSet<Local> =
                later_pieces.filter_map(|piece| piece.value()?.as_variable()).collect();
            strings.retain(|string| !printed_later.contains(string));
            let mut outline = Outline::new(block, &effects);
            for &buffer in strings.iter().rev() {
                let excerpt = outline.excerpt(block, buffer);
                let Some(early_reads) = check(buffer, &excerpt, &effects) else { continue };
                for origin in early_reads {
                    cx.report.warn(Risk::EarlyOutput, origin);
                }
                // A flag answers the tests of whether the string is empty.
                let is_test = |expr| as_emptiness_test(buffer, expr).is_some();
                let own = &program[buffer].name;
                let name = text!("has_{own}", "tem_{own}");
                let flag =
                    expressions(&excerpt).any(is_test).then(|| program.invent(name, Scalar::Bool));
                let mut edit = |stmt: &mut Stmt| print_at_once(program, cx, buffer, flag, stmt);
                outline.edit_uses(block, buffer, &effects, &mut edit);
                may_have_more = true;
            }
        });
        chains::close_chains(program, &chains);
        clear_up(program, cx);
        program.edit_stmts(|_, stmt| idioms::fold_pieces(stmt));
    }
}

fn print_at_once(
    program: &Program,
    cx: &mut Context<'_>,
    buffer: Local,
    flag: Option<Local>,
    stmt: &mut Stmt,
) {
    stmt.edit_exprs(|expr| {
        if let (Some(operator), Some(flag)) = (as_emptiness_test(buffer, expr), flag) {
            let has_text = program.load(flag);
            expr.replace(if operator == BinaryOp::Ne { has_text } else { has_text.negated() });
        }
    });
    let Some((role, pieces)) = use_of(buffer, stmt) else { return };
    let mut kind = StmtKind::Nothing;
    if !pieces.is_empty() && !matches!(role, Role::Clear | Role::Unset) {
        cx.report.note(Change::Unbuffered, stmt.origin);
        kind = StmtKind::Print(pieces);
    }
    if let Some(flag) = flag
        && role != Role::Flush
    {
        let value = Expr::truth(role != Role::Clear).after(vec![kind.at(stmt.origin)]);
        kind = if stmt.declared().is_some() {
            StmtKind::Declare(flag, Some(value))
        } else {
            StmtKind::Assign(Place::Variable(flag), value)
        };
    }
    (stmt.kind, stmt.style) = (kind, Style::Plain);
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Makes it null, or declares it with no value.
    Unset,
    Clear,
    Set,
    Append,
    Flush,
}

/// What a statement does with a buffer, and the other pieces that it has.
fn use_of(buffer: Local, stmt: &Stmt) -> Option<(Role, Vec<Piece>)> {
    let after_buffer = |pieces: &[Piece]| match pieces {
        [Piece::Value(first, Format::PLAIN), rest @ ..] if first.as_variable() == Some(buffer) => {
            Some(rest.to_vec())
        }
        _ => None,
    };
    if stmt.target() != Some(buffer) || stmt.takes_input() {
        return Some((Role::Flush, after_buffer(stmt.pieces())?));
    }
    let Some(value) = stmt.given_value() else { return Some((Role::Unset, Vec::new())) };
    let role = match &value.kind {
        ExprKind::Join(pieces) if let Some(rest) = after_buffer(pieces) => {
            return Some((Role::Append, rest));
        }
        ExprKind::Null => Role::Unset,
        _ if is_blank(value) => Role::Clear,
        _ => Role::Set,
    };
    let mut pieces = Vec::new();
    Piece::plain(value.clone()).add_to(&mut pieces);
    Some((role, pieces))
}

fn is_blank(value: &Expr) -> bool {
    matches!(&value.kind, ExprKind::Null) || value.as_text().is_some_and(|text| text.is_empty())
}

/// The operator of `buffer == ""` or `buffer != ""`.
fn as_emptiness_test(buffer: Local, expr: &Expr) -> Option<BinaryOp> {
    let ExprKind::Binary(operator @ (BinaryOp::Eq | BinaryOp::Ne), left, right) = &expr.kind else {
        return None;
    };
    (left.as_variable() == Some(buffer) && right.as_text()?.is_empty()).then_some(*operator)
}

/// Whether a piece prints at least one character.
fn has_text(piece: &Piece) -> bool {
    match piece {
        Piece::Text(text) => !text.is_empty(),
        Piece::Value(Expr { kind: ExprKind::Join(pieces), .. }, _) => pieces.iter().any(has_text),
        Piece::Value(value, _) => value.ty != Scalar::Str,
    }
}

/// If a variable is a buffer, gives the places that read input while it has text to print.
fn check(buffer: Local, excerpt: &[Stmt], effects: &Summaries) -> Option<Vec<Origin>> {
    let (mut reads, mut tests, mut stores, mut is_emptiness_known) = (0, 0, 0, true);
    for stmt in statements(excerpt) {
        if stmt.parts().any(sequence::needs_statements) {
            return None;
        }
        reads += stmt.parts().filter(|part| part.as_variable() == Some(buffer)).count();
        tests += stmt.parts().filter_map(|part| as_emptiness_test(buffer, part)).count();
        stores += usize::from(stmt.assigned() == Some(buffer));
        let Some((role, pieces)) = use_of(buffer, stmt) else {
            reads += usize::from(stmt.assigned() == Some(buffer));
            continue;
        };
        reads -= usize::from(matches!(role, Role::Append | Role::Flush));
        is_emptiness_known &=
            !matches!(role, Role::Set | Role::Append) || pieces.iter().any(has_text);
    }
    // A string that never changes is better written where it is used, unless it extends another.
    let first_piece = excerpt[0].given_value().and_then(|value| value.operands().first().copied());
    let extends =
        first_piece.is_some_and(|first| first.as_variable().is_some() && first.ty == Scalar::Str);
    if stores == 0 && !extends || reads > tests || tests > 0 && !is_emptiness_known {
        return None;
    }
    let mut checker = Checker { buffer, effects, holds: true, early_reads: Vec::new() };
    let is_left_pending = Flow::new(excerpt, STALE, &mut checker).at_exits() & PENDING != 0;
    let is_needless_risk = stores == 0 && !checker.early_reads.is_empty();
    (checker.holds && !is_left_pending && !is_needless_risk).then_some(checker.early_reads)
}

/// Checks that what goes into a buffer is printed once, and before anything else is.
struct Checker<'a> {
    buffer: Local,
    effects: &'a Summaries,
    holds: bool,
    early_reads: Vec<Origin>,
}

impl Transfer for Checker<'_> {
    fn expr(&mut self, expr: &Expr, states: States) -> States {
        if states & PENDING != 0 {
            let effects = self.effects.of(expr);
            self.holds &= !effects.prints;
            self.early_reads.extend(effects.takes_input.then_some(expr.origin));
        }
        states
    }

    fn simple(&mut self, stmt: &Stmt, states: States) -> States {
        let (forbidden, next) = match use_of(self.buffer, stmt).map(|(role, _)| role) {
            Some(Role::Unset) => (PENDING, STALE),
            Some(Role::Clear) => (PENDING, EMPTY),
            Some(Role::Set) => (PENDING, PENDING),
            Some(Role::Append) => (STALE, PENDING),
            Some(Role::Flush) if states == EMPTY => (0, EMPTY),
            Some(Role::Flush) => (STALE, states & EMPTY | STALE),
            None if matches!(stmt.kind, StmtKind::Print(_)) => (PENDING, states),
            None => (0, states),
        };
        self.holds &= states & forbidden == 0;
        if stmt.takes_input() && states & PENDING != 0 {
            self.early_reads.push(stmt.origin);
        }
        next
    }
}
