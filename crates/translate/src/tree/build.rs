//! Making expressions and statements, and telling what one is.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Format, FuncId, Local, Range, Scalar, Type, UnaryOp};

use super::{Arm, Block, Counted, Expr, ExprKind, Form, Note, Stmt, StmtKind};
use crate::analysis::Interval;

impl Expr {
    pub(crate) fn new(kind: ExprKind, ty: impl Into<Type>, operands: impl Into<Vec<Self>>) -> Self {
        let ty = ty.into();
        let values = match kind {
            ExprKind::Int(value) => Interval::only(value),
            _ => Interval::of(ty.scalar()),
        };
        Self { kind, operands: operands.into(), ty, span: Span::default(), values }
    }

    /// A small whole number, as a value of any type but a string.
    pub(crate) fn number(ty: Scalar, value: i128) -> Self {
        let kind = if ty.is_float() { ExprKind::Float(value as f64) } else { ExprKind::Int(value) };
        Self::new(kind, ty, [])
    }

    pub(crate) fn truth(value: bool) -> Self {
        Self::number(Scalar::Bool, value.into())
    }

    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::new(ExprKind::Text(text.into()), Scalar::Str, [])
    }

    /// An array of characters that is written as a string.
    pub(crate) fn characters(text: &str) -> Self {
        let codes = text.chars().map(|code| Self::number(Scalar::Char, u32::from(code).into()));
        Self::new(ExprKind::Characters, Type::Array(Scalar::Char), codes.collect::<Vec<_>>())
    }

    /// Zero, `false`, character 0, the null string or an empty array.
    pub(crate) fn zero(ty: Type) -> Self {
        match ty {
            Type::Scalar(Scalar::Str) => Self::new(ExprKind::Null, ty, []),
            Type::Scalar(scalar) => Self::number(scalar, 0),
            _ => Self::new(ExprKind::List, ty, []),
        }
    }

    pub(crate) fn variable(variable: Local, ty: Type) -> Self {
        Self::new(ExprKind::Variable(variable), ty, [])
    }

    pub(crate) fn join(pieces: impl Into<Vec<Self>>) -> Self {
        Self::new(ExprKind::Join, Scalar::Str, pieces)
    }

    pub(crate) fn after(statements: Block, value: Self) -> Self {
        if statements.is_empty() {
            return value;
        }
        Self { values: value.values, ..Self::new(ExprKind::After(statements), value.ty, [value]) }
    }

    pub(crate) fn binary(self, operator: BinaryOp, right: Self) -> Self {
        let ty = if operator.is_arithmetic() { self.ty } else { Scalar::Bool.into() };
        Self::new(ExprKind::Binary(operator), ty, [self, right])
    }

    /// As [`binary`](Self::binary), with a small whole number on the right.
    pub(crate) fn with(self, operator: BinaryOp, right: i128) -> Self {
        let right = Self::number(self.scalar(), right);
        self.binary(operator, right)
    }

    /// This integer and a constant, added up as far as they can be. It must not overflow.
    pub(crate) fn plus(mut self, amount: i128) -> Self {
        let (ty, values) = (self.scalar(), self.values.plus(Interval::only(amount)));
        let added = |operator| self.right_constant(operator);
        let sum = match (self.as_int(), added(BinaryOp::Add), added(BinaryOp::Sub)) {
            (Some(value), ..) => Self::number(ty, ty.wrap(value + amount)),
            (_, Some(more @ -99..=99), _) => self.operands.swap_remove(0).plus(amount + more),
            (.., Some(less @ -99..=99)) => self.operands.swap_remove(0).plus(amount - less),
            _ if amount == 0 => self,
            _ if amount < 0 => self.with(BinaryOp::Sub, -amount),
            _ => self.with(BinaryOp::Add, amount),
        };
        Self { values, ..sum }
    }

    /// The opposite of this truth value, with no `!` where another comparison will do.
    pub(crate) fn negated(mut self) -> Self {
        use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
        let is_ordered = self.operands.first().is_some_and(|left| !left.scalar().is_float());
        let opposite = match self.kind {
            ExprKind::Int(truth) => return Self::truth(truth == 0),
            ExprKind::Unary(UnaryOp::Not) => return self.operands.swap_remove(0),
            ExprKind::Binary(Eq) => Ne,
            ExprKind::Binary(Ne) => Eq,
            ExprKind::Binary(Lt) if is_ordered => Ge,
            ExprKind::Binary(Le) if is_ordered => Gt,
            ExprKind::Binary(Gt) if is_ordered => Le,
            ExprKind::Binary(Ge) if is_ordered => Lt,
            _ => return Self::new(ExprKind::Unary(UnaryOp::Not), Scalar::Bool, [self]),
        };
        Self::new(ExprKind::Binary(opposite), Scalar::Bool, self.operands)
    }

    pub(crate) fn converted(self, to: Scalar) -> Self {
        if self.ty == to { self } else { Self::new(ExprKind::Convert, to, [self]) }
    }

    pub(crate) fn element(self, index: Self) -> Self {
        let values = self.values;
        Self { values, ..Self::new(ExprKind::Index, self.scalar(), [self, index]) }
    }

    pub(crate) fn length(self, ty: Scalar) -> Self {
        Self::new(ExprKind::Length, ty, [self])
    }

    pub(crate) fn select(self, then: Self, otherwise: Self) -> Self {
        Self::new(ExprKind::Select, then.ty, [self, then, otherwise])
    }

    pub(crate) fn formatted(self, format: Format) -> Self {
        if format == Format::PLAIN {
            return self;
        }
        Self::new(ExprKind::Formatted(format), Scalar::Str, [self])
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// Moves the expression out, for something else to be put in its place.
    pub(crate) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::truth(false))
    }

    pub(crate) fn take_operands<const N: usize>(&mut self) -> [Self; N] {
        std::array::from_fn(|place| self.operands[place].take())
    }

    /// Its type, or that of its elements.
    pub const fn scalar(&self) -> Scalar {
        self.ty.scalar()
    }

    /// The value of an integer, character or truth constant.
    pub const fn as_int(&self) -> Option<i128> {
        if let ExprKind::Int(value) = self.kind { Some(value) } else { None }
    }

    /// The variable that it is.
    pub const fn as_variable(&self) -> Option<Local> {
        if let ExprKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    pub(crate) const fn as_call(&self) -> Option<FuncId> {
        if let ExprKind::Call(callee) = self.kind { Some(callee) } else { None }
    }

    /// The array that it is the length of.
    pub(crate) fn as_length(&self) -> Option<&Self> {
        self.operands.first().filter(|_| matches!(self.kind, ExprKind::Length))
    }

    /// The two sides, if it is this operation.
    pub fn as_binary(&self, operator: BinaryOp) -> Option<[&Self; 2]> {
        match (&self.kind, &self.operands[..]) {
            (&ExprKind::Binary(own), [left, right]) if own == operator => Some([left, right]),
            _ => None,
        }
    }

    /// The text of a string or character constant.
    pub fn as_text(&self) -> Option<String> {
        match &self.kind {
            ExprKind::Text(text) => Some(text.clone()),
            &ExprKind::Int(code) if self.ty == Scalar::Char => Some(char::from(code as u8).into()),
            ExprKind::Characters => self.operands.iter().map(Self::as_text).collect(),
            _ => None,
        }
    }

    /// The value and the format of something that is printed or joined.
    pub fn as_piece(&self) -> (&Self, Format) {
        match self.kind {
            ExprKind::Formatted(format) => (&self.operands[0], format),
            _ => (self, Format::PLAIN),
        }
    }

    /// The pieces of a print without the line end that they finish with.
    pub fn without_line_end(pieces: &[Self]) -> Vec<Self> {
        let mut pieces = pieces.to_vec();
        if let Some(text) = pieces
            .last()
            .and_then(Self::as_text)
            .as_deref()
            .and_then(|text| text.strip_suffix('\n'))
        {
            pieces.pop();
            pieces.extend((!text.is_empty()).then(|| Self::text(text)));
        }
        pieces
    }

    pub(crate) fn piece_mut(&mut self) -> &mut Self {
        if matches!(self.kind, ExprKind::Formatted(_)) { &mut self.operands[0] } else { self }
    }

    /// Whether evaluating it can fail, or never end.
    pub(crate) fn can_fail(&self) -> bool {
        use BinaryOp::{Div, Pow, Rem};
        self.any(&mut |part| match part.kind {
            ExprKind::Binary(Div | Rem) => {
                part.operands[1].as_int().is_none_or(|divisor| divisor == 0)
            }
            ExprKind::Binary(Pow)
            | ExprKind::Index
            | ExprKind::Filled
            | ExprKind::Call(_)
            | ExprKind::After(_) => true,
            _ => false,
        })
    }

    /// Whether it is a literal, other than an array's.
    pub const fn is_constant(&self) -> bool {
        matches!(
            self.kind,
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Text(_) | ExprKind::Null
        )
    }

    /// Whether it is zero, `false` or character 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.kind, ExprKind::Int(0))
            || matches!(self.kind, ExprKind::Float(zero) if zero.to_bits() == 0)
    }

    pub(crate) fn right_constant(&self, operator: BinaryOp) -> Option<i128> {
        self.as_binary(operator)?[1].as_int()
    }

    /// Whether it is short and calls nothing, so that it can be written twice.
    pub(crate) fn is_repeatable(&self) -> bool {
        const MOST_NODES: usize = 7;
        let mut nodes = 0;
        !self.any(&mut |node| {
            nodes += 1;
            nodes > MOST_NODES || matches!(node.kind, ExprKind::Call(_) | ExprKind::After(_))
        })
    }

    /// Whether two expressions of integers are alike, and call nothing.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        use ExprKind::{Binary, Convert, Index, Int, Length, Unary, Variable};
        let is_same_kind = match (&self.kind, &other.kind) {
            (Int(a), Int(b)) => a == b,
            (Variable(a), Variable(b)) => a == b,
            (Unary(a), Unary(b)) => a == b,
            (Binary(a), Binary(b)) => a == b,
            (Convert, Convert) | (Index, Index) | (Length, Length) => true,
            _ => false,
        };
        is_same_kind
            && self.ty == other.ty
            && self.operands.iter().zip(&other.operands).all(|(a, b)| a.is_same(b))
    }

    /// The `a` and `b` of `a / b * b`.
    pub(crate) fn as_multiple(&self) -> Option<[&Self; 2]> {
        let [quotient, factor] =
            self.as_binary(BinaryOp::Mul).filter(|_| self.scalar().is_integer())?;
        quotient.as_binary(BinaryOp::Div).filter(|[_, divisor]| divisor.is_same(factor))
    }

    /// The `a` and `b` of `a - a / b * b`.
    pub(crate) fn as_remainder(&self) -> Option<[&Self; 2]> {
        let [whole, multiple] = self.as_binary(BinaryOp::Sub)?;
        multiple.as_multiple().filter(|[dividend, _]| dividend.is_same(whole))
    }
}

impl StmtKind {
    pub(crate) const fn at(self, span: Span) -> Stmt {
        Stmt { kind: self, span, form: Form::Plain, states: 0 }
    }
}

impl Stmt {
    pub(crate) fn when(test: Expr, body: Block, otherwise: Block, span: Span) -> Self {
        let mut chain = StmtKind::If(vec![Arm { test, body, span }], otherwise).at(span);
        chain.join_else_if();
        chain
    }

    /// Makes an `else` that holds only an `if` part of the chain.
    pub(crate) fn join_else_if(&mut self) {
        if let StmtKind::If(arms, otherwise) = &mut self.kind
            && let [Self { kind: StmtKind::If(later, last), .. }] = &mut otherwise[..]
        {
            arms.append(later);
            *otherwise = std::mem::take(last);
        }
    }

    /// As [`join_else_if`](Self::join_else_if), and turns round an `if` that has only an `else`.
    pub(crate) fn tidy_branches(&mut self) {
        if let StmtKind::If(arms, otherwise) = &mut self.kind
            && let Some(last) =
                arms.last_mut().filter(|last| last.body.is_empty() && !otherwise.is_empty())
        {
            (last.test, last.body) = (last.test.take().negated(), std::mem::take(otherwise));
        }
        self.join_else_if();
    }

    /// A loop that declares `counter`, and counts it from 0 up to `end`.
    pub(crate) fn count(counter: Local, end: Expr, body: Block, span: Span) -> Self {
        let [start, step] = [0, 1].map(|value| Expr::number(end.scalar(), value));
        let (range, last) = (Range::Until, Interval::of(end.scalar()));
        let counted = Counted {
            counter,
            declares_counter: true,
            start,
            end,
            step,
            range,
            body,
            last,
            never_overflows: false,
        };
        StmtKind::Counted(Box::new(counted)).at(span)
    }

    pub(crate) fn in_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    pub(crate) const fn is_note(&self) -> bool {
        matches!(self.kind, StmtKind::Note(_))
    }

    pub(crate) const fn is_blank(&self) -> bool {
        matches!(self.kind, StmtKind::Note(Note::Blank))
    }

    pub(crate) const fn is_aside(&self) -> bool {
        matches!(self.kind, StmtKind::Note(Note::Aside(_)))
    }

    pub(crate) const fn is_jump(&self) -> bool {
        matches!(self.kind, StmtKind::Return(_) | StmtKind::Break(_))
    }

    /// The variable that it is the declaration of.
    pub(crate) const fn declared(&self) -> Option<Local> {
        if let StmtKind::Declare(variable, _) = self.kind { Some(variable) } else { None }
    }

    /// The variable that it declares, or stores in as a whole.
    pub(crate) fn target(&self) -> Option<Local> {
        match &self.kind {
            StmtKind::Declare(variable, _) => Some(*variable),
            StmtKind::Assign(place, _) | StmtKind::Read(place) => place.as_variable(),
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

    /// Whether control can go on to the next statement.
    pub(crate) fn can_complete(&self) -> bool {
        let completes = |block: &Block| block.iter().all(Self::can_complete);
        match &self.kind {
            StmtKind::Return(_) | StmtKind::Break(_) => false,
            StmtKind::If(..) | StmtKind::Block(_) => self.blocks().into_iter().any(completes),
            StmtKind::While(test, _) => test.as_int() != Some(1),
            StmtKind::DoWhile(body, _) => completes(body),
            _ => true,
        }
    }
}
