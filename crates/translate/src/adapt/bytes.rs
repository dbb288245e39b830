//! Characters that stand for small numbers, as `c - '0'` does.
//!
//! A target with no conversion looks characters up in a table, which lacks most codes below 32. So such
//! a number must stay a number until it is printed.

use polyc_mir::{BinaryOp, Local, Scalar};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Adapter, helpers};
use crate::report::Change;
use crate::tree::{Block, Expr, ExprKind, Stmt, StmtKind};

/// How many values a character has.
const CODES: i128 = 256;

impl Adapter<'_, '_> {
    fn needs_table(&self) -> bool {
        self.writer.conversion(self.int(), Scalar::Char).is_none()
    }

    /// Makes an integer of each character variable that would lose a number in the table.
    pub(super) fn use_integers_for_codes(&mut self) {
        if !self.needs_table() {
            return;
        }
        self.annotate();
        let (chosen, int) = (self.variables_with_codes(), self.int());
        if chosen.is_empty() {
            return;
        }
        chosen.iter().for_each(|&variable| self.program[variable].ty = int.into());
        self.edit_exprs(|this, expr| {
            if let Some(variable) = expr.as_variable().filter(|variable| chosen.contains(variable))
            {
                *expr = this.program.load(variable).converted(Scalar::Char).at(expr.span);
            }
        });
        self.rewrite(|this, mut stmt, out| {
            match &mut stmt.kind {
                StmtKind::Declare(variable, value) if chosen.contains(variable) => {
                    this.note(Change::CodeVariable, stmt.span);
                    *value = value.take().map(|value| code_of(value, int));
                }
                StmtKind::Assign(place, value) if matches!(place.kind, ExprKind::Convert) => {
                    [*place] = place.take_operands();
                    *value = code_of(value.take(), int);
                }
                StmtKind::Read(place) if matches!(place.kind, ExprKind::Convert) => {
                    let [place] = place.take_operands();
                    stmt = this.read_code(place, &stmt, out);
                }
                _ => {}
            }
            out.push(stmt);
        });
        self.sequence();
    }

    /// Reads a character in `out`, and gives the statement that stores its code.
    fn read_code(&mut self, place: Expr, read: &Stmt, out: &mut Block) -> Stmt {
        let variable = self.program.invent("letter", Scalar::Char);
        let letter = self.program.load(variable);
        out.push(StmtKind::Declare(variable, None).at(read.span));
        out.push(StmtKind::Read(letter.clone()).at(read.span));
        StmtKind::Assign(place, code_of(letter.at(read.span), self.int())).at(read.span)
    }

    /// The variables that can be given a code which the table lacks, and are not just characters.
    fn variables_with_codes(&self) -> FxHashSet<Local> {
        let (mut given_codes, mut as_text) = (Vec::new(), FxHashSet::default());
        let mut copies = FxHashMap::<Local, Vec<Local>>::default();
        self.program.each_stmt(|stmt| match (&stmt.kind, stmt.target()) {
            (StmtKind::Declare(_, Some(value)) | StmtKind::Assign(_, value), Some(target)) => {
                match value.as_variable() {
                    _ if !can_be_missing(value) => {}
                    Some(source) => copies.entry(source).or_default().push(target),
                    None if is_number(value) => given_codes.push(target),
                    None => {}
                }
            }
            (StmtKind::Read(_) | StmtKind::Print(_), _) => as_text
                .extend(stmt.exprs().iter().filter_map(|text| text.as_piece().0.as_variable())),
            _ => {}
        });
        let mut as_numbers = FxHashSet::default();
        self.program.each_expr(|expr| {
            if is_computed(expr) || is_comparison(expr) && expr.operands.iter().any(is_number) {
                let codes = expr.operands.iter().filter(|operand| can_be_missing(operand));
                as_numbers.extend(codes.filter_map(Expr::as_variable));
            }
        });
        let params: FxHashSet<_> =
            self.program.written().flat_map(|function| &function.params).collect();
        let mut chosen = FxHashSet::default();
        while let Some(variable) = given_codes.pop() {
            let is_copied = copies.contains_key(&variable);
            let is_code =
                is_copied || as_numbers.contains(&variable) || !as_text.contains(&variable);
            if is_code && !params.contains(&variable) {
                chosen.insert(variable);
                given_codes.extend(copies.remove(&variable).unwrap_or_default());
            }
        }
        chosen
    }

    /// Uses a number itself where it is made a character only to be converted again or compared.
    /// The tree must be annotated.
    pub(super) fn skip_round_trips(&mut self) {
        let (needs_table, int) = (self.needs_table(), self.int());
        self.edit_exprs(|_, expr| {
            if needs_table
                && is_comparison(expr)
                && expr.operands.iter().any(|side| as_code(side).is_some())
            {
                for side in &mut expr.operands {
                    *side = code_of(side.take(), int);
                    skip_round_trip(side, needs_table);
                }
            }
            skip_round_trip(expr, needs_table);
        });
    }
}

/// With `wraps_by_hand`, also where the number is too large for a character.
fn skip_round_trip(expr: &mut Expr, wraps_by_hand: bool) {
    let (ExprKind::Convert, [character]) = (&expr.kind, &mut expr.operands[..]) else { return };
    let Some(values) = as_code(character).map(|number| number.values) else { return };
    if !values.fits(Scalar::Char) && !wraps_by_hand {
        return;
    }
    let [mut number] = character.take_operands();
    if values.low < 0 {
        number = number.with(BinaryOp::Rem, CODES).with(BinaryOp::Add, CODES);
    }
    if !values.fits(Scalar::Char) {
        number = number.with(BinaryOp::Rem, CODES);
    }
    *expr = Expr { values: expr.values, ..number.converted(expr.scalar()).at(expr.span) };
}

/// A character as an integer.
pub(super) fn code_of(character: Expr, int: Scalar) -> Expr {
    let (span, values) = (character.span, character.values);
    Expr { values, ..character.converted(int).at(span) }
}

/// The integer that a character is made from.
pub(super) fn as_code(character: &Expr) -> Option<&Expr> {
    let is_made = matches!(character.kind, ExprKind::Convert) && character.ty == Scalar::Char;
    character.operands.first().filter(|number| is_made && number.scalar().is_integer())
}

fn is_comparison(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Binary(operator) if !operator.is_arithmetic())
}

fn is_computed(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Binary(_) | ExprKind::Unary(_) | ExprKind::Convert)
        && !is_comparison(expr)
}

fn is_number(expr: &Expr) -> bool {
    is_computed(expr) || expr.as_int().is_some_and(|code| code < b' '.into())
}

/// Whether this is a character that the table may lack.
fn can_be_missing(expr: &Expr) -> bool {
    expr.ty == Scalar::Char && !helpers::are_writable(expr.values)
}
