//! The things that passes remove. Each counts only where the target lacks it.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Construct {
    /// A counted loop whose counter is a character.
    CharacterLoops,
    /// The entry's result, and its returns if it cannot be a function.
    Statuses,
    PrintedArrays,
    ArrayResults,
    /// Arrays, floats and input, for which nothing else can stand.
    Irreplaceable,
    Strings,
    /// The number types.
    OtherWidths,
    Lengths,
    /// An array's literal, copy or filling.
    ArrayValues,
    Nulls,
    /// A print of several pieces.
    LongPrints,
    /// A print that does not end its line.
    OpenLines,
    Formats,
    Conversions,
    Operators,
    Calls,
    PrintedText,
    Loops,
    Breaks,
    Blocks,
    LateDeclarations,
}

/// Says where the program has one of the `removed` constructs, if it has.
pub(super) fn verify_gone(
    program: &Program,
    target: &dyn Writer,
    removed: &[Construct],
) -> Result<(), String> {
    for &id in &program.order {
        for stmt in statements(&program[id].body) {
            let exprs: Vec<&Expr> = stmt.parts().collect();
            for &construct in removed {
                if construct.is_stmt(stmt, id == program.entry, target)
                    || exprs.iter().any(|expr| construct.is_expr(expr, target))
                {
                    return Err(format!("{construct:?} is back: {}", program.show_stmt(stmt)));
                }
            }
        }
    }
    Ok(())
}

impl Construct {
    fn is_stmt(self, stmt: &Stmt, is_in_entry: bool, target: &dyn Writer) -> bool {
        let lacks = |feature| !target.has(feature);
        match (self, &stmt.kind) {
            (Self::CharacterLoops, _) => super::loops::counts_characters(stmt),
            (Self::Statuses, StmtKind::Return(status)) if is_in_entry => {
                lacks(Feature::Functions) || status.is_some() && lacks(Feature::ExitStatus)
            }
            (Self::PrintedArrays, StmtKind::Print(_)) => {
                lacks(Feature::CharacterArrays)
                    && stmt.exprs().iter().any(|value| value.ty.is_array())
            }
            (Self::Irreplaceable, _) => stmt.takes_input() && lacks(Feature::Input),
            (Self::ArrayValues, _) => {
                let is_copy = |value: &Expr| value.ty.is_array() && value.as_variable().is_some();
                lacks(Feature::ArrayValues) && stmt.given_value().is_some_and(is_copy)
            }
            (Self::LongPrints, StmtKind::Print(pieces)) => {
                pieces.len() > 1 && lacks(Feature::PrintsSeveral)
            }
            (Self::OpenLines, StmtKind::Print(pieces)) => {
                lacks(Feature::PartialLines) && !pieces.last().is_some_and(Piece::ends_line)
            }
            (Self::Formats, StmtKind::Print(pieces)) => {
                !pieces.iter().all(|piece| target.writes(piece, false))
            }
            (Self::PrintedText, StmtKind::Print(pieces)) => {
                lacks(Feature::PrintsText)
                    && pieces.iter().any(|piece| matches!(piece, Piece::Text(_)))
            }
            (Self::Loops, StmtKind::DoWhile(..)) => lacks(Feature::DoWhile),
            (Self::Loops, StmtKind::For(_)) => lacks(Feature::CFor),
            (Self::Loops, StmtKind::Counted(counted)) => {
                lacks(Feature::CountedLoops)
                    || counted.range == Range::Through && lacks(Feature::InclusiveRanges)
            }
            (Self::Breaks, StmtKind::Labelled(..) | StmtKind::Break(_)) => true,
            (Self::Blocks, StmtKind::Block(_)) => lacks(Feature::Blocks),
            (Self::LateDeclarations, _) if lacks(Feature::LateDeclarations) => {
                let is_declaration = |stmt: &Stmt| stmt.declared().is_some();
                stmt.blocks().iter().any(|block| {
                    block.iter().skip_while(|stmt| is_declaration(stmt)).any(is_declaration)
                })
            }
            _ => false,
        }
    }

    fn is_expr(self, expr: &Expr, target: &dyn Writer) -> bool {
        let lacks = |feature| !target.has(feature);
        let ty = expr.scalar();
        match (self, &expr.kind) {
            (Self::ArrayResults, ExprKind::Call(..)) => {
                expr.ty.is_array() && lacks(Feature::ArrayValues)
            }
            (Self::Irreplaceable, ExprKind::Overlap(..)) => true,
            (Self::Irreplaceable, _) => expr.ty.is_array() && lacks(Feature::Arrays),
            (Self::Strings, _) => ty == Scalar::Str && !target.has_type(ty),
            (Self::OtherWidths, _) => ty.is_numeric() && !target.has_type(ty),
            (Self::Lengths, ExprKind::Length(_)) => lacks(Feature::Lengths),
            (Self::ArrayValues, ExprKind::List(_) | ExprKind::Characters(_)) => {
                lacks(Feature::ArrayValues)
            }
            (Self::ArrayValues, ExprKind::Filled { element, .. }) => {
                target.has(Feature::GrowingArrays)
                    || !element.is_zero() && lacks(Feature::FilledArrays)
            }
            (Self::Nulls, ExprKind::Null) => lacks(Feature::Null),
            (Self::Formats, ExprKind::Join(pieces)) => {
                !pieces.iter().all(|piece| target.writes(piece, true))
            }
            (Self::Conversions, ExprKind::Convert(operand)) => {
                target.conversion(operand.scalar(), ty).is_none()
            }
            (Self::Operators, _) => target.lacks_operator_of(expr),
            (Self::Calls, ExprKind::Call(..)) => lacks(Feature::Functions),
            _ => false,
        }
    }
}

impl dyn Writer + '_ {
    /// Whether it can print a piece as it stands, or else join it.
    pub(super) fn writes(&self, piece: &Piece, is_joined: bool) -> bool {
        let Piece::Value(value, format) = piece else { return true };
        let is_text = value.ty == Scalar::Str || value.ty.is_array() || value.as_text().is_some();
        is_text && *format == Format::PLAIN || self.has_format(value.scalar(), *format, is_joined)
    }

    pub(super) fn has_format(&self, ty: Scalar, format: Format, is_joined: bool) -> bool {
        self.has_type(ty)
            && if is_joined { self.joins(ty, format) } else { self.prints(ty, format) }
    }

    /// The opposite of a truth value, with no operator that the target lacks.
    pub(super) fn negation(&self, test: Expr) -> Expr {
        let opposite = test.negated();
        if self.lacks_operator_of(&opposite) {
            return opposite.negated().unary(UnaryOp::Not);
        }
        opposite
    }

    pub(super) fn lacks_operator_of(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Binary(operator, left, _) => self.infix(*operator, left.scalar()).is_none(),
            ExprKind::Unary(operator, _) => self.prefix(*operator, expr.scalar()).is_none(),
            _ => false,
        }
    }
}
