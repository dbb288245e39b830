//! Characters that stand for small numbers, as `c - '0'` does.
//!
//! A target with no conversion looks characters up in a table, which lacks most codes below 32. So
//! such a number must stay a number until it is printed.

use super::*;

/// How many values a character has.
const CODES: i128 = 256;

pub(super) fn needs_table(target: &dyn Writer) -> bool {
    target.conversion(target.int(), Scalar::Char).is_none()
}

/// Makes an integer of each character variable that would lose a number in the table.
pub(super) fn use_integers_for_codes(program: &mut Program, cx: &mut Context<'_>) {
    let (chosen, int) = (variables_with_codes(program), cx.target.int());
    for &variable in &chosen {
        program[variable].ty = int.into();
    }
    program.edit_exprs(|program, expr| {
        if let Some(variable) = expr.as_variable().filter(|variable| chosen.contains(variable)) {
            expr.replace(program.load(variable).converted(Scalar::Char));
        }
    });
    program.rewrite(|program, mut stmt, out| {
        let origin = stmt.origin;
        let Some(variable) = stmt.target().filter(|variable| chosen.contains(variable)) else {
            return out.push(stmt);
        };
        if stmt.declared().is_some() {
            cx.report.note(Change::CodeVariable, origin);
        } else if stmt.takes_input() {
            let letter = program.invent(text!("letter", "letra"), Scalar::Char);
            stmt = Stmt::assign(variable, program.read(letter, origin, out), origin);
        }
        for value in stmt.exprs_mut() {
            *value = value.take().converted(int);
        }
        out.push(stmt);
    });
}

/// The variables that can be given a code which the table lacks, and are not just characters.
fn variables_with_codes(program: &Program) -> FxHashSet<Local> {
    let ranges = Ranges::new(program);
    let can_be_missing =
        |expr: &Expr| expr.ty == Scalar::Char && !helpers::are_writable(ranges.of(expr));
    let mut given_codes = Vec::new();
    let mut copies = FxHashMap::<Local, Vec<Local>>::default();
    let (mut as_text, mut as_numbers) = (FxHashSet::default(), FxHashSet::default());
    for stmt in program.statements() {
        if let (Some(target), Some(value)) = (stmt.target(), stmt.given_value())
            && can_be_missing(value)
        {
            match value.as_variable() {
                Some(source) => copies.entry(source).or_default().push(target),
                None => given_codes.extend(is_number(value).then_some(target)),
            }
        }
        as_text.extend(stmt.pieces().iter().filter_map(|piece| piece.value()?.as_variable()));
        if stmt.takes_input() {
            as_text.extend(stmt.target());
        }
        for expr in stmt.parts() {
            let operands = expr.operands();
            let has_number = operands.iter().any(|side| is_number(side));
            if is_computed(expr) || is_comparison(expr) && has_number {
                let missing = operands.into_iter().filter(|side| can_be_missing(side));
                as_numbers.extend(missing.filter_map(Expr::as_variable));
            }
        }
    }
    let params: FxHashSet<_> = program.written().flat_map(|function| &function.params).collect();
    let mut chosen = FxHashSet::default();
    while let Some(variable) = given_codes.pop() {
        let is_code = copies.contains_key(&variable)
            || as_numbers.contains(&variable)
            || !as_text.contains(&variable);
        if is_code && !params.contains(&variable) {
            chosen.insert(variable);
            given_codes.extend(copies.remove(&variable).unwrap_or_default());
        }
    }
    chosen
}

/// Uses a number itself where it is made a character only to be converted again or compared.
pub(super) fn skip_round_trips(program: &mut Program, target: &dyn Writer) {
    if !program.expressions().any(|expr| as_code(expr).is_some()) {
        return;
    }
    let (ranges, needs_table) = (Ranges::new(program), needs_table(target));
    // With a table it is worth it even where the number must be cut to a byte by hand.
    let skip = |expr: &mut Expr| {
        let Some(number) = expr.as_conversion().and_then(as_code) else { return };
        let values = ranges.of(number);
        if needs_table || values.fits(Scalar::Char) {
            let number = expr.operands_mut()[0].operands_mut()[0].take();
            expr.replace(low_byte(number, values).converted(expr.scalar()));
        }
    };
    program.edit_exprs(|_, expr| {
        let has_code = expr.operands().into_iter().any(|side| as_code(side).is_some());
        if needs_table && is_comparison(expr) && has_code {
            for side in expr.operands_mut() {
                *side = side.take().converted(target.int());
                skip(side);
            }
        }
        skip(expr);
    });
}

/// The code of the character that an integer among `values` converts to.
pub(super) fn low_byte(mut number: Expr, values: Interval) -> Expr {
    let origin = number.origin;
    if values.low < 0 {
        number = number.with(BinaryOp::Rem, CODES).with(BinaryOp::Add, CODES);
    }
    if !values.fits(Scalar::Char) {
        number = number.with(BinaryOp::Rem, CODES);
    }
    number.at(origin)
}

/// The integer that a character is made from.
pub(super) fn as_code(character: &Expr) -> Option<&Expr> {
    let number = character.as_conversion()?;
    (character.ty == Scalar::Char && number.scalar().is_integer()).then_some(number)
}

fn is_comparison(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Binary(operator, ..) if operator.is_comparison())
}

fn is_computed(expr: &Expr) -> bool {
    expr.is_operation() && !is_comparison(expr)
}

fn is_number(expr: &Expr) -> bool {
    is_computed(expr) || expr.as_int().is_some_and(|code| code < b' '.into())
}
