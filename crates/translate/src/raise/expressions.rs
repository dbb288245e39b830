//! Expressions, with the temporaries that the MIR keeps their parts in put back in place.

use polyc_mir::{
    self as mir, Format, Local, Padding, Piece, Scalar, Type, UnaryOp, Value, Written,
};

use super::Raiser;
use crate::tree::{Expr, ExprKind, StmtKind};

/// Every pass recurses over expressions, and a long sum is as deep as it is long.
const DEEPEST: usize = 2000;

impl<'a> Raiser<'a, '_> {
    pub(super) fn expr(&mut self, expr: mir::Expr) -> Expr {
        let node = self.function[expr];
        if self.depth == DEEPEST {
            self.too_deep = Some(self.span);
            return Expr::zero(node.ty);
        }
        self.depth += 1;
        let raised = self.node(node);
        self.depth -= 1;
        raised.at(if node.span.range().is_empty() { self.span } else { node.span })
    }

    fn node(&mut self, node: mir::Node) -> Expr {
        use mir::ExprKind as Mir;
        let (kind, operands) = match node.kind {
            Mir::Int(_) => (ExprKind::Int(node.as_int().unwrap_or_default()), Vec::new()),
            Mir::Float(value) => (ExprKind::Float(value), Vec::new()),
            Mir::Str(text) => return Expr::text(&*self.lowered[text]),
            Mir::Local(local) => return self.load(local),
            Mir::Unary(UnaryOp::Not, operand) if self.function[operand].is_constant() => {
                return self.expr(operand).negated();
            }
            Mir::Unary(operator, operand) => (ExprKind::Unary(operator), vec![self.expr(operand)]),
            Mir::Binary(operator, left, right) => {
                (ExprKind::Binary(operator), vec![self.expr(left), self.expr(right)])
            }
            Mir::Convert(operand) => match self.expr(operand) {
                // The MIR's length is an `i64`, which each language converts to its own type.
                length @ Expr { kind: ExprKind::Length, ty: Type::Scalar(Scalar::I64), .. }
                    if node.ty.scalar().is_integer() && node.ty != Scalar::Char =>
                {
                    (ExprKind::Length, length.operands)
                }
                operand => return operand.converted(node.ty.scalar()),
            },
            Mir::Index(array, index) => (ExprKind::Index, vec![self.load(array), self.expr(index)]),
            Mir::Length(array) => (ExprKind::Length, vec![self.load(array)]),
            Mir::Select(test, then, otherwise) => {
                let mut operands = [test, then, otherwise].map(|operand| self.expr(operand));
                // The MIR evaluates all three, and the tree only the one that is chosen.
                let mut setup = Vec::new();
                if !operands[1..].iter().all(|operand| operand.calls_nothing()) {
                    for operand in &mut operands {
                        let held = self.program.invent("value", operand.ty);
                        let value = std::mem::replace(operand, self.program.load(held));
                        setup.push(StmtKind::Declare(held, Some(value)).at(self.span));
                    }
                }
                return Expr::after(setup, Expr::new(ExprKind::Select, node.ty, operands));
            }
            Mir::Overlap(first, second) => {
                (ExprKind::Overlap, vec![self.load(first), self.load(second)])
            }
            _ => (ExprKind::Null, Vec::new()),
        };
        Expr::new(kind, node.ty, operands)
    }

    pub(super) fn load(&mut self, local: Local) -> Expr {
        let ty = self.function[local].ty;
        match self.shapes.operand(local) {
            // As an argument, the array itself would be passed by reference.
            Some(copy @ Written::Value(Value::Copy(_))) => {
                let (held, value) = (self.program.invent("copy", ty), self.written(copy, ty));
                Expr::after(
                    vec![StmtKind::Declare(held, Some(value)).at(self.span)],
                    self.program.load(held),
                )
            }
            Some(value) => self.written(value, ty),
            None => Expr::variable(self.variable(local), ty).at(self.span),
        }
    }

    pub(super) fn written(&mut self, written: Written<'a>, ty: Type) -> Expr {
        match written {
            Written::Value(value) => self.value(value, ty),
            Written::ShortCircuit(left, operator, right) => {
                self.value(left, ty).binary(operator, self.expr(right))
            }
            Written::StringLiteral(text) => Expr::characters(&text).at(self.span),
            _ => Expr::zero(ty),
        }
    }

    fn value(&mut self, value: &Value, ty: Type) -> Expr {
        let mut all = |exprs: &[mir::Expr]| exprs.iter().map(|&expr| self.expr(expr)).collect();
        let (kind, operands): (_, Vec<Expr>) = match value {
            &Value::Expr(expr) => return self.expr(expr),
            &Value::Copy(array) => return self.load(array),
            Value::Call(callee, arguments) => (ExprKind::Call(*callee), all(arguments)),
            &Value::Filled(length, element) => (ExprKind::Filled, all(&[length, element])),
            Value::List(_, elements) => (ExprKind::List, all(elements)),
            Value::Text(pieces) => (ExprKind::Join, self.pieces(pieces)),
            _ => {
                let held = self.program.invent("value", ty);
                let read = [StmtKind::Declare(held, None), StmtKind::Read(self.program.load(held))];
                return Expr::after(
                    read.map(|kind| kind.at(self.span)).into(),
                    self.program.load(held),
                );
            }
        };
        Expr::new(kind, ty, operands).at(self.span)
    }

    pub(super) fn pieces(&mut self, pieces: &[Piece]) -> Vec<Expr> {
        let piece = |&Piece { value, format, .. }: &Piece| {
            let value = self.expr(value);
            let (span, format) = (value.span, what_matters(format, &value));
            value.formatted(format).at(span)
        };
        pieces.iter().map(piece).collect()
    }
}

/// A format without the parts that mean nothing for this value.
fn what_matters(mut format: Format, value: &Expr) -> Format {
    let ty = value.scalar();
    let is_number = ty.is_numeric() && ty != Scalar::Char;
    if format.width == 0 || format.padding == Padding::Zeros && !is_number {
        format.padding = Padding::Before;
    }
    format.decimals = format.decimals.filter(|_| ty.is_float());
    format.null_as_word &= ty == Scalar::Char && value.as_int().is_none_or(|code| code == 0);
    format
}
