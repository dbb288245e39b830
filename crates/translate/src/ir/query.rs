//! Telling what a statement or an expression is.

use polyc_mir::arithmetic;
use polyc_runtime::Value;

use super::*;

/// An expression of up to so many nodes can be written twice.
const MAX_REPEATED_NODES: usize = 7;

impl Stmt {
    /// The variable that it is the declaration of.
    pub(crate) const fn declared(&self) -> Option<Local> {
        if let StmtKind::Declare(variable, _) = self.kind { Some(variable) } else { None }
    }

    /// The variable that it declares, or stores in as a whole.
    pub(crate) fn target(&self) -> Option<Local> {
        match &self.kind {
            StmtKind::Declare(variable, _)
            | StmtKind::CopyInto(variable, _)
            | StmtKind::Assign(Place::Variable(variable), _)
            | StmtKind::Read(Place::Variable(variable)) => Some(*variable),
            StmtKind::Counted(counted) => Some(counted.counter),
            _ => None,
        }
    }

    /// As [`target`](Self::target), if that was declared before.
    pub(crate) fn assigned(&self) -> Option<Local> {
        match &self.kind {
            StmtKind::Declare(..) => None,
            StmtKind::Counted(counted) if counted.declares_counter => None,
            _ => self.target(),
        }
    }

    /// As [`assigned`](Self::assigned), or else the array that it stores an element in.
    pub(crate) fn stored(&self) -> Option<Local> {
        self.assigned().or(self.place().map(Place::variable))
    }

    pub(crate) fn calls_nothing(&self) -> bool {
        self.exprs().into_iter().all(Expr::calls_nothing)
    }

    pub(crate) const fn is_return(&self) -> bool {
        matches!(self.kind, StmtKind::Return(_))
    }

    pub(crate) const fn place(&self) -> Option<&Place> {
        match &self.kind {
            StmtKind::Assign(place, _) | StmtKind::Read(place) => Some(place),
            _ => None,
        }
    }

    /// The value that it declares its [`target`](Self::target) with, or assigns to that.
    pub(crate) const fn given_value(&self) -> Option<&Expr> {
        match &self.kind {
            StmtKind::Declare(_, Some(value))
            | StmtKind::Assign(Place::Variable(_), value)
            | StmtKind::CopyInto(_, value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        if let StmtKind::Print(pieces) = &self.kind { pieces } else { &[] }
    }

    pub(crate) const fn takes_input(&self) -> bool {
        matches!(self.kind, StmtKind::Read(_) | StmtKind::SkipWord)
    }

    pub(crate) fn has_jump(&self) -> bool {
        self.nested().any(|stmt| matches!(stmt.kind, StmtKind::Return(_) | StmtKind::Break(_)))
    }

    /// Whether control can go on to the next statement.
    pub(crate) fn can_complete(&self) -> bool {
        match &self.kind {
            StmtKind::Return(_) | StmtKind::Break(_) => false,
            StmtKind::If(..) | StmtKind::Block(_) | StmtKind::DoWhile(..) => {
                self.blocks().iter().any(|block| block.iter().all(Self::can_complete))
            }
            StmtKind::While(test, _) => test.as_int() != Some(1),
            _ => true,
        }
    }
}

impl Counted {
    pub(crate) fn assigns_counter(&self) -> bool {
        statements(&self.body).any(|stmt| stmt.assigned() == Some(self.counter))
    }
}

impl Place {
    /// The variable, or the array that has the element.
    pub(crate) const fn variable(&self) -> Local {
        let (Self::Variable(variable) | Self::Element { array: variable, .. }) = self;
        *variable
    }
}

impl Piece {
    /// What it writes, if that is written out in the program.
    pub(crate) fn as_text(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.clone()),
            Self::Value(value, Format::PLAIN) => value.as_text(),
            Self::Value(..) => None,
        }
    }

    pub(crate) fn ends_line(&self) -> bool {
        match self {
            Self::Text(text) => text.ends_with('\n'),
            Self::Value(..) => self.as_text().is_some_and(|text| text.ends_with('\n')),
        }
    }
}

impl Expr {
    /// Its type, or that of its elements.
    pub(crate) const fn scalar(&self) -> Scalar {
        self.ty.scalar()
    }

    pub(crate) const fn as_int(&self) -> Option<i128> {
        if let ExprKind::Int(value) = self.kind { Some(value) } else { None }
    }

    pub(crate) const fn as_variable(&self) -> Option<Local> {
        if let ExprKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    pub(crate) const fn as_call(&self) -> Option<FuncId> {
        if let ExprKind::Call(callee, _) = self.kind { Some(callee) } else { None }
    }

    /// The array that it is the length of.
    pub(crate) fn as_length(&self) -> Option<&Self> {
        if let ExprKind::Length(array) = &self.kind { Some(array) } else { None }
    }

    /// The value that it converts.
    pub(crate) fn as_conversion(&self) -> Option<&Self> {
        if let ExprKind::Convert(operand) = &self.kind { Some(operand) } else { None }
    }

    /// The two sides, if it is this operation.
    pub(crate) fn as_binary(&self, operator: BinaryOp) -> Option<[&Self; 2]> {
        match &self.kind {
            ExprKind::Binary(own, left, right) if *own == operator => Some([left, right]),
            _ => None,
        }
    }

    /// The `a` and the signed constant of `a + 1` or `a - 1`.
    pub(crate) fn as_offset(&self) -> Option<(&Self, i128)> {
        match &self.kind {
            ExprKind::Binary(BinaryOp::Add, base, more) => Some((base, more.as_int()?)),
            ExprKind::Binary(BinaryOp::Sub, base, less) => Some((base, -less.as_int()?)),
            _ => None,
        }
    }

    /// The `a` and `b` of `a / b * b`.
    pub(crate) fn as_multiple(&self) -> Option<[&Self; 2]> {
        let [quotient, factor] = self.as_binary(BinaryOp::Mul)?;
        let [dividend, divisor] = quotient.as_binary(BinaryOp::Div)?;
        (self.scalar().is_integer() && divisor.is_same(factor)).then_some([dividend, divisor])
    }

    /// The `a` and `b` of `a - a / b * b`.
    pub(crate) fn as_remainder(&self) -> Option<[&Self; 2]> {
        let [whole, multiple] = self.as_binary(BinaryOp::Sub)?;
        multiple.as_multiple().filter(|[dividend, _]| dividend.is_same(whole))
    }

    /// The text of a string or character constant.
    pub(crate) fn as_text(&self) -> Option<String> {
        match &self.kind {
            ExprKind::Text(text) | ExprKind::Characters(text) => Some(text.clone()),
            &ExprKind::Int(code) if self.ty == Scalar::Char => Some(char::from(code as u8).into()),
            _ => None,
        }
    }

    /// Whether it is a literal, other than an array's.
    pub(crate) const fn is_constant(&self) -> bool {
        use ExprKind::{Float, Int, Null, Text};
        matches!(self.kind, Int(_) | Float(_) | Text(_) | Null)
    }

    /// Whether it applies an operator or a conversion.
    pub(crate) const fn is_operation(&self) -> bool {
        matches!(self.kind, ExprKind::Unary(..) | ExprKind::Binary(..) | ExprKind::Convert(_))
    }

    /// Whether it is zero, `false`, character 0 or null.
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.kind, ExprKind::Null) || self.as_word() == Some(0)
    }

    /// Whether it has no call and no statement in it, and so surely changes nothing.
    pub(crate) fn calls_nothing(&self) -> bool {
        !self.parts().any(|part| matches!(part.kind, ExprKind::Call(..) | ExprKind::After(..)))
    }

    /// Whether it may be evaluated at any time that its variables have the same values: it cannot
    /// fail, calls nothing, and reads no array.
    pub(crate) fn is_pure(&self) -> bool {
        self.parts().all(|part| match &part.kind {
            ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor) => {
                divisor.as_int().is_some_and(|divisor| divisor != 0)
            }
            ExprKind::Binary(BinaryOp::Pow, ..) | ExprKind::Call(..) | ExprKind::After(..) => false,
            _ => !part.ty.is_array(),
        })
    }

    pub(crate) fn is_larger_than(&self, nodes: usize) -> bool {
        self.parts().nth(nodes).is_some()
    }

    /// Whether it is short and calls nothing, so that it can be written twice.
    pub(crate) fn is_repeatable(&self) -> bool {
        !self.is_larger_than(MAX_REPEATED_NODES) && self.calls_nothing()
    }

    /// Whether two expressions of integers are alike, and call nothing.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        use ExprKind::{Binary, Convert, Index, Int, Length, Unary, Variable};
        let is_same_kind = match (&self.kind, &other.kind) {
            (Int(a), Int(b)) => a == b,
            (Variable(a), Variable(b)) => a == b,
            (Unary(a, _), Unary(b, _)) => a == b,
            (Binary(a, ..), Binary(b, ..)) => a == b,
            (Convert(_), Convert(_)) | (Length(_), Length(_)) => true,
            (Index { .. }, Index { .. }) => true,
            _ => false,
        };
        is_same_kind
            && self.ty == other.ty
            && self.operands().into_iter().zip(other.operands()).all(|(a, b)| a.is_same(b))
    }

    /// A constant number as a value of another type, if a literal can show that.
    pub(crate) fn converted_constant(&self, to: Scalar) -> Option<Self> {
        let word = arithmetic::convert(self.scalar().kind(), to.kind(), self.as_word()?);
        if !to.is_float() {
            return Some(Self::number(to, to.wrap(word.into())));
        }
        let value = arithmetic::to_double(to.kind(), word);
        value.is_finite().then(|| Self::new(ExprKind::Float(value), to))
    }

    /// What a constant prints as. A float is left for the program to print.
    pub(crate) fn formatted_constant(&self, format: Format) -> Option<String> {
        let value = match &self.kind {
            ExprKind::Null => Value::Str(None),
            ExprKind::Text(text) => Value::Str(Some(text.as_bytes())),
            ExprKind::Int(_) => Value::from_word(self.as_word()?, self.scalar().kind()),
            _ => return None,
        };
        let mut text = Vec::new();
        polyc_runtime::write(&mut text, value, format);
        String::from_utf8(text).ok()
    }

    fn as_word(&self) -> Option<u64> {
        match self.kind {
            ExprKind::Int(value) => Some(value as u64),
            ExprKind::Float(value) => Some(arithmetic::from_double(self.scalar().kind(), value)),
            _ => None,
        }
    }
}
