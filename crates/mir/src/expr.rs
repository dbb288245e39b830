use polyc_diagnostics::Span;
use polyc_runtime::Operator;

use crate::program::handle;
use crate::{Function, InlinedId, Local, StrId, Type};

handle! {
    /// An expression of a [`Function`]. Expressions are trees: each is used once.
    Expr
}

/// One node of an expression. Its operands are evaluated left to right.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Node {
    /// The operation.
    pub kind: ExprKind,
    /// The type of its result.
    pub ty: Type,
    /// Which faults it looks for.
    pub check: Check,
    /// Where a fault of it is reported.
    pub span: Span,
    /// Set by the optimiser on an index that is in range at every point of every iteration of its
    /// loop. [`Check::Proven`] says so only for the point where the access stands.
    #[doc(hidden)]
    pub is_in_range_throughout: bool,
    /// The inlined call that it came from.
    #[doc(hidden)]
    pub inlined: Option<InlinedId>,
}

/// What an expression computes. It may fail, but it changes nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ExprKind {
    /// An integer, character or truth value. A `u64` is kept as its bits.
    Int(i64),
    /// A float, exact in the node's type.
    Float(f64),
    /// A string literal.
    Str(StrId),
    /// The null string.
    Null,
    /// The value of a local. An array stands only as an argument or as a function's result.
    Local(Local),
    /// An operator with one operand.
    Unary(UnaryOp, Expr),
    /// An operator with two operands of one type.
    Binary(BinaryOp, Expr, Expr),
    /// A number or truth value as the node's numeric type. Integers wrap; a float becomes an
    /// integer by truncating and saturating, and NaN becomes 0.
    Convert(Expr),
    /// An array's element, at an index of any integer type.
    Index(Local, Expr),
    /// An array's length, an `i64`.
    Length(Local),
    /// The second operand if the first is true, else the third. All three are evaluated.
    Select(Expr, Expr, Expr),
    /// Whether two arrays share an element: they are the same array, and it is not empty.
    Overlap(Local, Local),
    /// A string, with a reference taken to it. Only `Program::with_ownership` makes this.
    #[doc(hidden)]
    Retain(Expr),
}

/// Which faults an operation looks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Check {
    /// A bad index and a zero divisor fail; integers wrap.
    #[default]
    Normal,
    /// Integer overflow fails too.
    Overflow,
    /// The optimiser has shown that, where the operation stands, its index is in range or its
    /// divisor is positive. On a constant in a `require_length`, that the array has this length.
    Proven,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnaryOp {
    /// The negative of a number.
    Neg,
    /// The opposite of a truth value.
    Not,
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BinaryOp {
    /// The sum.
    Add,
    /// The difference.
    Sub,
    /// The product.
    Mul,
    /// The quotient. Integers truncate toward zero, and a zero divisor fails.
    Div,
    /// The remainder, with the dividend's sign. On floats it is C's `fmod`.
    Rem,
    /// The power. On integers it is exact and wraps; a negative exponent truncates toward zero.
    Pow,
    /// Equal.
    Eq,
    /// Not equal. On truth values it is the exclusive or.
    Ne,
    /// Less.
    Lt,
    /// Less or equal.
    Le,
    /// Greater.
    Gt,
    /// Greater or equal.
    Ge,
    /// Both; the right operand is evaluated only if the left is true.
    And,
    /// Either; the right operand is evaluated only if the left is false.
    Or,
}

impl BinaryOp {
    /// Every binary operator.
    pub const ALL: &[Self] = {
        use BinaryOp::*;
        &[Add, Sub, Mul, Div, Rem, Pow, Eq, Ne, Lt, Le, Gt, Ge, And, Or]
    };

    /// Whether it takes two numbers and gives one of their type.
    pub const fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Rem | Self::Pow)
    }

    /// Whether it is one of the six comparisons.
    pub const fn is_comparison(self) -> bool {
        matches!(self, Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge)
    }

    /// The comparison that holds with its operands the other way round.
    #[doc(hidden)]
    pub const fn mirrored(self) -> Self {
        match self {
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Gt => Self::Lt,
            Self::Ge => Self::Le,
            other => other,
        }
    }

    /// The comparison that holds when this one does not, unless an operand is NaN.
    #[doc(hidden)]
    pub const fn negated(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            _ => Self::Lt,
        }
    }

    /// An arithmetic operator as a run-time error names it.
    #[doc(hidden)]
    pub const fn operator(self) -> Operator {
        match self {
            Self::Add => Operator::Add,
            Self::Sub => Operator::Sub,
            Self::Mul => Operator::Mul,
            Self::Div => Operator::Div,
            Self::Rem => Operator::Rem,
            _ => Operator::Pow,
        }
    }

    /// The operator's sign in MIR text.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
            Self::Pow => "**",
            Self::Eq => "==",
            Self::Ne => "!=",
            Self::Lt => "<",
            Self::Le => "<=",
            Self::Gt => ">",
            Self::Ge => ">=",
            Self::And => "&&",
            Self::Or => "||",
        }
    }
}

impl Node {
    /// The value of an integer, character or truth constant.
    pub const fn as_int(&self) -> Option<i128> {
        match self.kind {
            ExprKind::Int(bits) => Some(self.ty.scalar().wrap(bits as i128)),
            _ => None,
        }
    }

    /// A constant that is not a string literal, as the word that the runtime takes.
    #[doc(hidden)]
    pub fn as_word(&self) -> Option<u64> {
        match self.kind {
            ExprKind::Int(bits) => Some(bits as u64),
            ExprKind::Float(value) if self.ty == crate::Scalar::F32 => {
                Some((value as f32).to_bits().into())
            }
            ExprKind::Float(value) => Some(value.to_bits()),
            ExprKind::Null => Some(0),
            _ => None,
        }
    }

    /// The local that the node reads, if that is all it does.
    pub const fn as_local(&self) -> Option<Local> {
        match self.kind {
            ExprKind::Local(local) => Some(local),
            _ => None,
        }
    }

    /// Whether the node is a literal.
    pub const fn is_constant(&self) -> bool {
        matches!(
            self.kind,
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) | ExprKind::Null
        )
    }
}

impl Function {
    /// Whether this operation itself, not counting its operands, makes a run-time check.
    pub fn is_checked(&self, expr: Expr) -> bool {
        let node = &self[expr];
        match (node.check, node.kind) {
            (Check::Proven, _) => false,
            (Check::Overflow, _) | (_, ExprKind::Index(..)) => true,
            _ if !node.ty.scalar().is_integer() => false,
            (_, ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, _, divisor)) => {
                self[divisor].as_int().is_none_or(|divisor| divisor == 0)
            }
            (_, ExprKind::Binary(BinaryOp::Pow, _, exponent)) => {
                self[exponent].as_int().is_none_or(|exponent| exponent < 0)
            }
            _ => false,
        }
    }

    /// Whether evaluating the expression can end in a run-time error.
    pub fn can_fail(&self, expr: Expr) -> bool {
        self.any_node(expr, &mut |node| self.is_checked(node))
    }
}
