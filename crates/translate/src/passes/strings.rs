//! Strings, for a target that has none.

use super::*;

/// The most operations and characters that writing strings where they are used may add.
const MAX_ADDED: usize = 2_000_000;

/// Writes the value of a string that never changes wherever it is used.
pub(super) fn substitute_strings(program: &mut Program, cx: &mut Context<'_>) {
    if can_be_characters(program, cx) {
        return;
    }
    let effects = Summaries::new(program);
    let mut substituter = Substituter { cx, effects, values: FxHashMap::default(), added: 0 };
    program.edit_bodies(|_, _, body| substituter.block(body));
    if substituter.added > MAX_ADDED {
        cx.report.refuse(Refusal::TooLarge, None);
    }
    program.edit_stmts(|_, stmt| idioms::fold_pieces(stmt));
}

struct Substituter<'a, 'c> {
    cx: &'a mut Context<'c>,
    effects: Summaries,
    /// Each value with its size.
    values: FxHashMap<Local, (Expr, usize)>,
    added: usize,
}

impl Substituter<'_, '_> {
    fn block(&mut self, block: &mut Block) {
        let later = Later::new(block.iter().map(|stmt| self.effects.of_stmt(stmt)));
        for (position, stmt) in block.iter_mut().enumerate() {
            stmt.edit_exprs(|expr| {
                let known = expr.as_variable().and_then(|variable| self.values.get(&variable));
                let Some((value, size)) = known else { return };
                self.added += size;
                if self.added <= MAX_ADDED {
                    *expr = value.clone();
                }
            });
            for inner in stmt.blocks_mut() {
                self.block(inner);
            }
            if let StmtKind::Declare(variable, Some(value)) = &mut stmt.kind
                && value.ty == Scalar::Str
                && value.calls_nothing()
                && !later.writes(position, *variable)
                && !later.disturbs(position, &self.effects.of(value))
            {
                self.cx.report.note(Change::Substituted, stmt.origin);
                if let ExprKind::Join(pieces) = &mut value.kind {
                    Piece::simplify(pieces);
                }
                let size = value.parts().map(|part| 1 + written_length(part)).sum();
                self.values.insert(*variable, (value.take(), size));
                stmt.kind = StmtKind::Nothing;
            }
        }
    }
}

fn written_length(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Join(pieces) => {
            pieces.iter().filter_map(Piece::as_text).map(|text| text.len()).sum()
        }
        _ => expr.as_text().map_or(0, |text| text.len()),
    }
}

/// Makes each string an array of characters, or else a number.
pub(super) fn remove_strings(program: &mut Program, cx: &mut Context<'_>) {
    if cx.target.has_type(Scalar::Str) {
        return;
    }
    prints::split_prints(program, cx, |_| true);
    if !cx.census.has(Construct::Strings) {
        return;
    } else if can_be_characters(program, cx) {
        program.edit_exprs(|_, expr| {
            if let ExprKind::Text(text) = &mut expr.kind {
                cx.report.note(Change::AsCharacters, expr.origin);
                expr.kind = ExprKind::Characters(std::mem::take(text));
            }
        });
        return program.retype(|ty| if ty == Scalar::Str { words::CHARACTERS } else { ty });
    }
    match texts(program) {
        Ok(texts) => number_texts(program, cx, &texts),
        Err(origins) => {
            for origin in origins {
                cx.report.refuse(Refusal::Strings, origin);
            }
        }
    }
}

/// Whether the strings are literals that are only declared, passed, returned and printed.
fn can_be_characters(program: &Program, cx: &Context<'_>) -> bool {
    let is_string = |variable: Local| program[variable].ty == Scalar::Str;
    let is_padded = |piece: &Piece| match piece {
        Piece::Value(value, format) => value.ty == Scalar::Str && *format != Format::PLAIN,
        Piece::Text(_) => false,
    };
    let is_passed_on = |expr: &Expr| match &expr.kind {
        _ if expr.ty == Type::Array(Scalar::Str) => false,
        ExprKind::Text(text) => text.chars().all(|character| u8::try_from(character).is_ok()),
        ExprKind::Call(..) => true,
        ExprKind::Null | ExprKind::Join(_) => false,
        _ => expr.operands().iter().all(|operand| operand.ty != Scalar::Str),
    };
    cx.has(Feature::CharacterArrays)
        && program.variables.iter().all(|variable| variable.ty != Type::Array(Scalar::Str))
        && program.expressions().all(is_passed_on)
        && !program.statements().any(|stmt| {
            stmt.assigned().is_some_and(is_string) || stmt.pieces().iter().any(is_padded)
        })
}

/// The strings that the program can hold, or else the places where it makes new ones.
pub(super) fn texts(program: &Program) -> Result<Texts, Vec<Origin>> {
    let mut texts = Texts::new();
    let mut makers = Vec::new();
    for stmt in program.statements() {
        let is_of_strings = |variable: Local| program[variable].ty.scalar() == Scalar::Str;
        if stmt.takes_input() && stmt.stored().is_some_and(is_of_strings) {
            makers.push(stmt.origin);
        }
        for expr in stmt.parts().filter(|expr| expr.scalar() == Scalar::Str) {
            match &expr.kind {
                ExprKind::Text(text) => _ = texts.insert(Some(text.clone())),
                // An array that grows has null in its gaps.
                ExprKind::Null | ExprKind::List(_) => _ = texts.insert(None),
                ExprKind::Join(_) => makers.push(expr.origin),
                _ => {}
            }
        }
    }
    if makers.is_empty() { Ok(texts) } else { Err(makers) }
}

/// Makes each string its place among `texts`, which keeps their order and has 0 for null.
fn number_texts(program: &mut Program, cx: &mut Context<'_>, texts: &Texts) {
    let int = cx.target.int();
    let numbers: FxHashMap<Option<String>, i128> = texts.iter().cloned().zip(0..).collect();
    program.edit_stmts(|program, stmt| {
        stmt.edit_exprs(|expr| {
            if expr.ty == Scalar::Str && expr.is_constant() {
                cx.report.note(Change::Numbered, expr.origin);
                expr.kind = ExprKind::Int(numbers[&expr.as_text()]);
            }
        });
        if let StmtKind::Print(pieces) = &mut stmt.kind
            && let [Piece::Value(value, format)] = &mut pieces[..]
            && value.ty == Scalar::Str
        {
            let number = Expr { ty: int.into(), ..value.take() };
            stmt.kind =
                StmtKind::Evaluate(helpers::text_table(program, cx, number, texts, *format));
        }
    });
    program.replace_scalars(|ty| if ty == Scalar::Str { int } else { ty });
}
