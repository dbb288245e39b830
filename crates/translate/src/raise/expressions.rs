//! The MIR's expressions and values, as the IR's expressions.

use polyc_mir::{ExprKind as Mir, Padding};

use super::*;

impl Raiser<'_, '_> {
    pub(super) fn expr(&mut self, expr: mir::Expr) -> Expr {
        let node = self.function[expr];
        let raised = match node.kind {
            Mir::Local(local) => return self.load(local),
            Mir::Int(_) => Expr::number(node.ty.scalar(), node.as_int().unwrap_or_default()),
            Mir::Float(value) => Expr::new(ExprKind::Float(value), node.ty),
            Mir::Str(text) => Expr::text(&*self.lowered[text]),
            Mir::Unary(UnaryOp::Not, operand) if self.function[operand].is_constant() => {
                self.expr(operand).negated()
            }
            Mir::Unary(operator, operand) => self.expr(operand).unary(operator),
            Mir::Binary(op, left, right) => self.expr(left).binary(op, self.expr(right)),
            Mir::Convert(operand) => conversion(self.expr(operand), node.ty.scalar()),
            Mir::Index(array, index) => self.load(array).element(self.expr(index)),
            Mir::Length(array) => self.load(array).length(Scalar::I64),
            Mir::Select(test, then, otherwise) => self.select([test, then, otherwise]),
            Mir::Overlap(a, b) => {
                Expr::new(ExprKind::Overlap(self.load(a).into(), self.load(b).into()), node.ty)
            }
            _ => Expr::zero(node.ty),
        };
        // A literal has no place of its own in the MIR.
        let has_place = self.origin.is_some() && !node.span.range().is_empty();
        raised.at(if has_place { Some(node.span) } else { self.origin })
    }

    /// The MIR evaluates all three operands, and the IR only the one that is chosen.
    fn select(&mut self, operands: [mir::Expr; 3]) -> Expr {
        let mut operands = operands.map(|operand| self.expr(operand));
        let mut setup = Block::new();
        if !operands[1..].iter().all(Expr::calls_nothing) {
            for operand in &mut operands {
                self.program.spill(text!("value", "valor"), operand, &mut setup);
            }
        }
        let [test, then, otherwise] = operands;
        test.select(then, otherwise).after(setup)
    }

    pub(super) fn load(&mut self, local: Local) -> Expr {
        self.temporaries.take(local).unwrap_or_else(|| {
            let variable = self.variable(local);
            self.program.load(variable).at(self.origin)
        })
    }

    /// The value of `stmt`.
    pub(super) fn value(&mut self, value: &Value, stmt: &mir::Stmt) -> Expr {
        let ty = self.lowered.type_of(self.function, value).unwrap_or(Scalar::Bool.into());
        let kind = match value {
            &Value::Expr(expr) => return self.expr(expr),
            &Value::Copy(array) => return self.load(array),
            Value::Call(callee, arguments) => {
                self.program.is_entry_called |= *callee == self.program.entry;
                ExprKind::Call(*callee, self.exprs(arguments))
            }
            &Value::Filled(length, each) => Expr::filled(self.expr(length), self.expr(each)).kind,
            Value::List(_, codes) if stmt.is(Desugaring::StringLiteral) => {
                ExprKind::Characters(self.exprs(codes).iter().filter_map(Expr::as_text).collect())
            }
            Value::List(_, elements) => ExprKind::List(self.exprs(elements)),
            Value::Text(pieces) => ExprKind::Join(self.pieces(pieces)),
            _ => {
                let (held, mut read) =
                    (self.program.invent(text!("value", "valor"), ty), Block::new());
                return self.program.read(held, self.origin, &mut read).after(read);
            }
        };
        Expr::new(kind, ty).at(self.origin)
    }

    fn exprs(&mut self, exprs: &[mir::Expr]) -> Vec<Expr> {
        exprs.iter().map(|&expr| self.expr(expr)).collect()
    }

    pub(super) fn pieces(&mut self, pieces: &[mir::Piece]) -> Vec<Piece> {
        let mut raised = Vec::with_capacity(pieces.len());
        for piece in pieces {
            let value = self.expr(piece.value);
            let format = effective_format(piece.format, &value);
            raised.push(Piece::new(value, format));
        }
        raised
    }
}

/// Whether a value is what [`Raiser::value`] makes of a read.
pub(super) fn is_read(value: &Expr) -> bool {
    matches!(&value.kind, ExprKind::After(setup, _) if setup.iter().any(Stmt::takes_input))
}

fn conversion(operand: Expr, to: Scalar) -> Expr {
    let can_be_length = to.is_integer() && to != Scalar::Char;
    match operand.kind {
        // The MIR's length is an `i64`, which each language converts to its own type.
        ExprKind::Length(array) if operand.ty == Scalar::I64 && can_be_length => array.length(to),
        _ => operand.converted(to),
    }
}

/// A format without the parts that mean nothing for this value.
fn effective_format(mut format: Format, value: &Expr) -> Format {
    let ty = value.scalar();
    let is_number = ty.is_numeric() && ty != Scalar::Char;
    if format.width == 0 || format.padding == Padding::Zeros && !is_number {
        format.padding = Padding::Before;
    }
    if !ty.is_float() {
        format.decimals = None;
    }
    format.null_as_word &= ty == Scalar::Char && value.as_int().is_none_or(|code| code == 0);
    format
}
