//! The nodes that several languages' syntax trees are made of.
//!
//! A tree lives in an [`Arena`]. Its nodes are `Copy`, point at each other with plain references,
//! and are all freed at once. `E` is a language's kind of expression, and `S` its kind of
//! statement.

use std::fmt;

use polyc_diagnostics::Span;
use polyc_mir::BinaryOp;

/// The memory of a syntax tree.
#[derive(Debug, Default)]
pub struct Arena(pub(crate) bumpalo::Bump);

impl Arena {
    /// An empty arena.
    pub fn new() -> Self {
        Self::default()
    }

    /// Moves a node into the arena.
    #[inline]
    pub fn alloc<T: Copy>(&self, node: T) -> &T {
        self.0.alloc(node)
    }

    /// Copies a list into the arena.
    #[inline]
    pub fn slice<T: Copy>(&self, items: &[T]) -> &[T] {
        self.0.alloc_slice_copy(items)
    }

    /// Copies text into the arena.
    pub fn text(&self, text: &str) -> &str {
        self.0.alloc_str(text)
    }
}

/// A piece of syntax and where it stands.
#[derive(Clone, Copy)]
pub struct Node<T> {
    /// What it is.
    pub kind: T,
    /// Where it is.
    pub span: Span,
}

/// A variable's or a function's name. It is empty where the source lacks one.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    /// The name, without any zero-width characters that the source has inside it.
    pub text: &'a str,
    /// Where it is.
    pub span: Span,
}

/// A value written out.
#[derive(Clone, Copy, Debug)]
pub enum Literal<'a> {
    /// A number with no point.
    Integer(Number<'a>),
    /// A number with a point.
    Float(Number<'a>),
    /// A character from U+0000 to U+00FF.
    Char(char),
    /// A string, with its escapes replaced.
    String(&'a str),
    /// `true` or `false`.
    Bool(bool),
}

/// A number as it is written. Its value waits for its type, so that it is rounded only once.
#[derive(Clone, Copy)]
pub struct Number<'a> {
    /// The digits, with any point and suffix.
    pub text: &'a str,
    /// Whether the language's minus sign stands before it.
    pub is_negative: bool,
}

impl<'a> Number<'a> {
    /// The digits, with any point.
    #[inline]
    pub fn digits(self) -> &'a str {
        let suffix = self.text.bytes().rev().take_while(u8::is_ascii_alphabetic).count();
        &self.text[..self.text.len() - suffix]
    }

    /// The letters after the digits.
    #[inline]
    pub fn suffix(self) -> &'a str {
        &self.text[self.digits().len()..]
    }

    /// An integer's value. One too large for any type stays too large for any type.
    #[inline]
    pub fn integer(self) -> i128 {
        let digits = self.text.bytes().take_while(u8::is_ascii_digit);
        let size =
            digits.fold(0, |size, digit| (size * 10 + i128::from(digit - b'0')).min(1 << 100));
        if self.is_negative { -size } else { size }
    }
}

impl Literal<'_> {
    /// The negative of a number that has no sign yet.
    pub(crate) fn negated(mut self) -> Option<Self> {
        let (Self::Integer(number) | Self::Float(number)) = &mut self else { return None };
        if number.is_negative {
            return None;
        }
        number.is_negative = true;
        Some(self)
    }
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    /// The negative.
    Negate,
    /// The number itself.
    Plus,
    /// The opposite truth value.
    Not,
}

/// An operator between its operands. Each language has some of them, in its own spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Infix {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Xor,
    Concatenate,
}

impl Infix {
    /// Whether it takes two numbers and gives one of their type.
    pub const fn is_arithmetic(self) -> bool {
        use Infix::*;
        matches!(self, Add | Subtract | Multiply | Divide | Remainder | Power)
    }

    /// The MIR's operator. Concatenation is not one.
    #[doc(hidden)]
    pub const fn in_mir(self) -> Option<BinaryOp> {
        Some(match self {
            Self::Add => BinaryOp::Add,
            Self::Subtract => BinaryOp::Sub,
            Self::Multiply => BinaryOp::Mul,
            Self::Divide => BinaryOp::Div,
            Self::Remainder => BinaryOp::Rem,
            Self::Power => BinaryOp::Pow,
            Self::Equal => BinaryOp::Eq,
            Self::NotEqual | Self::Xor => BinaryOp::Ne,
            Self::Less => BinaryOp::Lt,
            Self::LessOrEqual => BinaryOp::Le,
            Self::Greater => BinaryOp::Gt,
            Self::GreaterOrEqual => BinaryOp::Ge,
            Self::And => BinaryOp::And,
            Self::Or => BinaryOp::Or,
            Self::Concatenate => return None,
        })
    }

    /// Whether it asks which operand comes first.
    pub const fn is_ordering(self) -> bool {
        matches!(self, Self::Less | Self::LessOrEqual | Self::Greater | Self::GreaterOrEqual)
    }
}

/// A prefix operator and its operand.
#[derive(Clone, Copy, Debug)]
pub struct Unary<'a, E> {
    /// The operator.
    pub operator: Node<Prefix>,
    /// What it applies to.
    pub operand: &'a Node<E>,
}

/// An infix operator and its operands.
///
/// The chain of left operands can be as long as the source: walk it with [`Binary::chain`], not by
/// recursion. Every other path in a tree is bounded by the nesting limits.
#[derive(Clone, Copy)]
pub struct Binary<'a, E> {
    /// The operand before the operator.
    pub left: &'a Node<E>,
    /// The operator.
    pub operator: Node<Infix>,
    /// The operand after the operator.
    pub right: &'a Node<E>,
}

impl<'a, E: Expression<'a>> Binary<'a, E> {
    /// This operation, then its left operand if that is an operation too, and so on.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |binary| binary.left.kind.as_binary())
    }
}

/// An assignment that is an expression. The checker rejects a target that is not a place.
#[derive(Clone, Copy, Debug)]
pub struct Assignment<'a, E> {
    /// What is before the `=`.
    pub target: &'a Node<E>,
    /// What is after it.
    pub value: &'a Node<E>,
}

/// An element of an array.
#[derive(Clone, Copy, Debug)]
pub struct Index<'a, E> {
    /// The array.
    pub array: &'a Node<E>,
    /// The index, in a node that spans its square brackets.
    pub index: Node<&'a Node<E>>,
}

/// A call of a function.
#[derive(Clone, Copy, Debug)]
pub struct Call<'a, E> {
    /// The function.
    pub name: Name<'a>,
    /// The arguments, in a node that spans their parentheses.
    pub arguments: Node<&'a [&'a Node<E>]>,
}

/// Where a value can be stored: a variable or an element of one.
#[derive(Clone, Copy, Debug)]
pub struct Place<'a, E> {
    /// The variable.
    pub name: Name<'a>,
    /// The index, in a node that spans its square brackets.
    pub index: Option<Node<&'a Node<E>>>,
}

/// Statements between braces.
pub type Block<'a, S> = Node<&'a [Node<S>]>;

/// An `if` with all its `else if`s, which are a list and not a nest.
#[derive(Clone, Copy, Debug)]
pub struct If<'a, E, S> {
    /// The branches that have a condition, in order.
    pub arms: &'a [Guarded<'a, E, S>],
    /// The last `else`.
    pub otherwise: Option<Block<'a, S>>,
}

/// A block and the condition that it runs under: an arm of an `if`, or a loop.
#[derive(Clone, Copy, Debug)]
pub struct Guarded<'a, E, S> {
    /// The condition.
    pub condition: &'a Node<E>,
    /// The block.
    pub body: Block<'a, S>,
}

/// What shared code needs of a language's kind of expression. [`expression!`](crate::expression)
/// implements it.
pub trait Expression<'a>: Copy + fmt::Debug + 'a {
    /// The expression that stands where the source lacks one.
    const MISSING: Self;
    /// A literal as an expression.
    fn literal(literal: Literal<'a>) -> Self;
    /// An expression in parentheses.
    fn group(inner: &'a Node<Self>) -> Self;
    /// A prefix operation as an expression.
    fn unary(unary: Unary<'a, Self>) -> Self;
    /// An infix operation as an expression.
    fn binary(binary: Binary<'a, Self>) -> Self;
    /// The literal that this is.
    fn as_literal(&self) -> Option<Literal<'a>>;
    /// What is inside the parentheses that this is.
    fn as_group(&self) -> Option<&'a Node<Self>>;
    /// The infix operation that this is.
    fn as_binary(&self) -> Option<&Binary<'a, Self>>;
}

impl<'a, E: Expression<'a>> Node<E> {
    /// The expression inside any parentheses around it.
    pub fn ungrouped(&'a self) -> &'a Self {
        std::iter::successors(Some(self), |node| node.kind.as_group()).last().unwrap_or(self)
    }
}

/// Implements [`Expression`] for an enum that has the variants `Missing`, `Literal`, `Group`,
/// `Unary` and `Binary`, among any others.
#[macro_export]
macro_rules! expression {
    ($kind:ident) => {
        impl<'a> $crate::syntax::Expression<'a> for $kind<'a> {
            const MISSING: Self = Self::Missing;

            fn literal(literal: $crate::syntax::Literal<'a>) -> Self {
                Self::Literal(literal)
            }

            fn group(inner: &'a $crate::syntax::Node<Self>) -> Self {
                Self::Group(inner)
            }

            fn unary(unary: $crate::syntax::Unary<'a, Self>) -> Self {
                Self::Unary(unary)
            }

            fn binary(binary: $crate::syntax::Binary<'a, Self>) -> Self {
                Self::Binary(binary)
            }

            fn as_literal(&self) -> Option<$crate::syntax::Literal<'a>> {
                if let Self::Literal(literal) = self { Some(*literal) } else { None }
            }

            fn as_group(&self) -> Option<&'a $crate::syntax::Node<Self>> {
                if let Self::Group(inner) = self { Some(inner) } else { None }
            }

            fn as_binary(&self) -> Option<&$crate::syntax::Binary<'a, Self>> {
                if let Self::Binary(binary) = self { Some(binary) } else { None }
            }
        }
    };
}

impl<T: fmt::Debug> fmt::Debug for Node<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::with_stack(|| write!(f, "{:?} @{:?}", self.kind, self.span.range()))
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.text)
    }
}

impl fmt::Debug for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_negative { "-" } else { "" }, self.text)
    }
}

/// Lists a chain flat, in the order of evaluation: `[a, Add, b, Subtract, c]`.
impl<'a, E: Expression<'a>> fmt::Debug for Binary<'a, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chain: Vec<_> = self.chain().collect();
        let mut list = f.debug_list();
        list.entries(chain.last().map(|first| first.left));
        for binary in chain.iter().rev() {
            list.entry(&binary.operator.kind).entry(binary.right);
        }
        list.finish()
    }
}
