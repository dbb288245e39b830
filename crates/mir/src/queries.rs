//! Questions that more than one engine asks about verified MIR.

use polyc_runtime::abi::Kind;

use crate::{
    BinaryOp, Check, CountedLoop, Expr, ExprKind, Function, Local, Piece, Program, Range, Scalar,
    Stmt, StmtKind, Type, Value, walk,
};

impl Program {
    /// The type of a value in `function`. A call of a function with no result has none.
    pub fn type_of(&self, function: &Function, value: &Value) -> Option<Type> {
        Some(match value {
            Value::Expr(expr) => function[*expr].ty,
            Value::Call(callee, _) => return self[*callee].result,
            Value::Text(_) => Scalar::Str.into(),
            Value::Read(ty, _) => Type::Scalar(*ty),
            Value::Filled(_, element) => Type::Array(function.scalar(*element)),
            Value::List(element, _) => Type::Array(*element),
            Value::Copy(source) => function[*source].ty,
        })
    }
}

impl Function {
    /// If assigning the text `pieces` to `target` only adds to its end, the pieces that it adds.
    /// An engine then appends in place, so that `s = s + x` takes amortised constant time.
    pub fn appended<'a>(&self, target: Local, pieces: &'a [Piece]) -> Option<&'a [Piece]> {
        let is_target = |piece: &Piece| self[piece.value].as_local() == Some(target);
        let (first, rest) = pieces.split_first()?;
        let appends = is_target(first) && first.format.width == 0 && !rest.is_empty();
        (appends && !rest.iter().any(is_target)).then_some(rest)
    }

    /// The length of the array that `value` makes, if it is a constant. It may be negative.
    #[doc(hidden)]
    pub fn constant_length(&self, value: &Value) -> Option<i128> {
        match value {
            Value::Filled(length, _) => self[*length].as_int(),
            Value::List(_, elements) => Some(elements.len() as i128),
            _ => None,
        }
    }

    /// Whether two expressions are structurally equal.
    #[doc(hidden)]
    pub fn same(&self, first: Expr, second: Expr) -> bool {
        let (a, b) = (&self[first], &self[second]);
        a.ty == b.ty
            && (a.check == Check::Overflow) == (b.check == Check::Overflow)
            && match (a.kind, b.kind) {
                (ExprKind::Float(x), ExprKind::Float(y)) => x.to_bits() == y.to_bits(),
                (ExprKind::Unary(p, x), ExprKind::Unary(q, y)) => p == q && self.same(x, y),
                (ExprKind::Binary(p, x, z), ExprKind::Binary(q, y, w)) => {
                    p == q && self.same(x, y) && self.same(z, w)
                }
                (ExprKind::Convert(x), ExprKind::Convert(y)) => self.same(x, y),
                (ExprKind::Index(p, x), ExprKind::Index(q, y)) => p == q && self.same(x, y),
                (ExprKind::Select(p, x, z), ExprKind::Select(q, y, w)) => {
                    self.same(p, q) && self.same(x, y) && self.same(z, w)
                }
                (x, y) => x == y,
            }
    }

    /// Whether an expression is safe and cheap to evaluate where the program would not have. A
    /// proven operation is not, since its proof holds only where it stands.
    pub fn is_speculable(&self, expr: Expr) -> bool {
        !self.any_node(expr, &mut |expr| {
            let node = &self[expr];
            let is_slow = match node.kind {
                ExprKind::Binary(BinaryOp::Pow, ..) => true,
                ExprKind::Binary(BinaryOp::Rem, ..) => node.ty.scalar().is_float(),
                _ => node.ty == Scalar::Str,
            };
            is_slow || node.check == Check::Proven || self.is_checked(expr)
        })
    }

    /// Static branch prediction: whether `stmt` leaves as soon as two values differ. A loop that
    /// compares two arrays so seldom gets past its first elements.
    #[doc(hidden)]
    pub fn is_likely_exit(&self, stmt: &Stmt) -> bool {
        let StmtKind::If(condition, then, _) = &stmt.kind else { return false };
        matches!(self[*condition].kind, ExprKind::Binary(BinaryOp::Ne, _, right)
            if !self[right].is_constant() && !self.can_complete(then))
    }

    /// Whether a loop's body assigns to its counter.
    pub fn assigns_counter(&self, counted: &CountedLoop) -> bool {
        let mut found = false;
        walk(&counted.body, &mut |stmt| found |= stmt.assigned() == Some(counted.counter));
        found
    }

    /// Whether a loop's test ends it before its counter can overflow, if its body leaves that
    /// alone.
    pub fn stops_before_overflow(&self, counted: &CountedLoop) -> bool {
        let limits = self.scalar(counted.end).range();
        let end = self[counted.end].as_int();
        // How far the counter stops short of the end.
        let inside = i128::from(counted.range != Range::Through);
        match self[counted.step].as_int() {
            Some(step @ 1..) => end.unwrap_or(*limits.end()) - inside + step <= *limits.end(),
            Some(step) if counted.range != Range::Below => {
                end.unwrap_or(*limits.start()) + inside + step >= *limits.start()
            }
            _ => false,
        }
    }

    /// The word that tells the runtime how to write a piece.
    #[doc(hidden)]
    pub fn spec(&self, piece: &Piece) -> u64 {
        let ty = self[piece.value].ty;
        if ty.is_array() { Kind::Chars } else { ty.scalar().kind() }.spec(piece.format)
    }

    /// The bytes of an array of `elements`, with zero for each that [`crate::Node::as_word`] lacks.
    #[doc(hidden)]
    pub fn constant_elements(&self, elements: &[Expr]) -> impl Iterator<Item = u8> {
        elements.iter().flat_map(|&element| {
            let bytes = self[element].as_word().unwrap_or(0).to_le_bytes();
            bytes.into_iter().take(self.scalar(element).size() as usize)
        })
    }
}
