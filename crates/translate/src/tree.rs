//! A program as a [`Writer`](crate::Writer) is given it: as a person would write it, in no
//! language's spelling.
//!
//! Unlike the MIR, it has calls inside expressions, every kind of loop, and comments. A writer is
//! given only the kinds that its [features](crate::Feature) allow.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Format, FuncId, Local, Range, Scalar, Type, UnaryOp};

/// A function.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    /// Its name.
    pub name: String,
    /// Its parameters.
    pub params: Vec<Local>,
    /// The type that it returns.
    pub result: Option<Type>,
    /// Its statements.
    pub body: Block,
    /// Whether the program starts here.
    pub is_entry: bool,
    /// Whether its statements are to stand in no function.
    pub is_script: bool,
}

/// A parameter or a variable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// Its name, without any mark that the language starts names with.
    pub name: String,
    /// Its type.
    pub ty: Type,
    /// Whether the source leaves that type for the language to work out.
    pub is_inferred: bool,
    /// Whether the source has no name for it.
    pub is_invented: bool,
}

/// Statements, with a scope of their own.
pub type Block = Vec<Stmt>;

/// A statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stmt {
    /// What it does.
    pub kind: StmtKind,
    /// The source statement that it comes from. A helper's have an empty span.
    pub span: Span,
    /// How the source puts it.
    pub form: Form,
}

/// What a statement does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum StmtKind {
    /// A comment or a blank line.
    Note(Note),
    /// Declares a variable. With no value, it is stored in before it is read. An array is copied.
    Declare(Local, Option<Expr>),
    /// Stores the second in the first, a variable or an element. An array is copied.
    Assign(Expr, Expr),
    /// Evaluates an expression for its effects.
    Evaluate(Expr),
    /// Reads the input into a variable or an element.
    Read(Expr),
    /// Reads a word of the input, and drops it.
    SkipWord,
    /// Evaluates some values, and then prints them.
    Print(Vec<Expr>),
    /// An `if` with its `else if`s, and its `else`.
    If(Vec<Arm>, Block),
    /// A loop that tests first.
    While(Expr, Block),
    /// A loop that tests last.
    DoWhile(Block, Expr),
    /// A loop like C's `for`: its first statement, its test, its step and its body.
    For(Block, Expr, Block, Block),
    /// A counted loop.
    Counted(Box<Counted>),
    /// A scope.
    Block(Block),
    /// Leaves the function.
    Return(Option<Expr>),
}

/// How the source puts a statement that could be put in several ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// In the usual way.
    Plain,
    /// A declaration that leaves its value to the language.
    Defaulted,
    /// A store that can change an array's length.
    Resizing,
    /// A print of one string, which joins the values.
    Joined,
    /// An `if` that is a `switch` on this variable.
    Switch(Local),
}

/// What a program says to its reader alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Note {
    /// A blank line.
    Blank,
    /// A comment on a line of its own, without the sign that starts it.
    Comment(String),
    /// A comment after code.
    Aside(String),
}

/// A condition, and what runs if it is the first to hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Arm {
    /// The condition.
    pub test: Expr,
    /// The statements.
    pub body: Block,
    /// Where the source has the condition.
    pub span: Span,
}

/// A loop with the meaning of the MIR's [`CountedLoop`](polyc_mir::CountedLoop).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counted {
    /// The counter.
    pub counter: Local,
    /// Whether the loop declares it.
    pub declares_counter: bool,
    /// The counter's first value.
    pub start: Expr,
    /// What it is compared with.
    pub end: Expr,
    /// What is added to it after each iteration.
    pub step: Expr,
    /// How it is compared with the end.
    pub range: Range,
    /// One iteration.
    pub body: Block,
}

/// An expression. Its operands are evaluated left to right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expr {
    /// The operation.
    pub kind: ExprKind,
    /// What it works on.
    pub operands: Vec<Self>,
    /// The type of its value. That of a call with no result means nothing.
    pub ty: Type,
}

/// What an expression does with its operands. Each has its meaning in the MIR.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// An integer, a character or a truth value.
    Int(i128),
    /// A float.
    Float(f64),
    /// A string literal.
    Text(String),
    /// The null string.
    Null,
    /// A variable.
    Variable(Local),
    /// An operator with one operand.
    Unary(UnaryOp),
    /// An operator with two.
    Binary(BinaryOp),
    /// Its operand as a value of another type.
    Convert,
    /// An element of the first operand.
    Index,
    /// The length of its operand, in any integer type.
    Length,
    /// A call.
    Call(FuncId),
    /// The string that printing the operands would write.
    Join,
    /// Its operand in a format. It stands only among values that are printed or joined.
    Formatted(Format),
    /// An array of the operands.
    List,
    /// A [`List`](Self::List) of characters that is written as a string.
    Characters,
    /// An array whose length is the first operand, with the second in every element.
    Filled,
}

impl Expr {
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
        let last = pieces.last().and_then(Self::as_text).unwrap_or_default();
        if let Some(text) = last.strip_suffix('\n') {
            pieces.pop();
            pieces.extend((!text.is_empty()).then(|| Self::text(text)));
        }
        pieces
    }

    /// The pieces of a print as several prints, each with whether it ends its line, and without
    /// that line end. They stay one print if a piece makes a call, which might print in between.
    pub fn lines(pieces: &[Self]) -> Vec<(Vec<Self>, bool)> {
        if pieces.iter().any(Self::has_call) {
            let last = pieces.last().and_then(Self::as_text).unwrap_or_default();
            return vec![(Self::without_line_end(pieces), last.ends_with('\n'))];
        }
        let mut lines = Vec::new();
        let mut line = Vec::new();
        for piece in pieces {
            let Some(text) = piece.as_text() else {
                line.push(piece.clone());
                continue;
            };
            for part in text.split_inclusive('\n') {
                let words = part.trim_end_matches('\n');
                if !words.is_empty() {
                    line.push(Self::text(words));
                }
                if part.ends_with('\n') {
                    lines.push((std::mem::take(&mut line), true));
                }
            }
        }
        if !line.is_empty() {
            lines.push((line, false));
        }
        lines
    }

    fn has_call(&self) -> bool {
        matches!(self.kind, ExprKind::Call(_)) || self.operands.iter().any(Self::has_call)
    }

    /// Whether it is a literal, other than an array's.
    pub const fn is_constant(&self) -> bool {
        use ExprKind::{Float, Int, Null, Text};
        matches!(self.kind, Int(_) | Float(_) | Text(_) | Null)
    }

    /// Whether it is zero, `false` or character 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.kind, ExprKind::Int(0))
            || matches!(self.kind, ExprKind::Float(zero) if zero.to_bits() == 0)
    }

    pub(crate) fn text(text: &str) -> Self {
        Self { kind: ExprKind::Text(text.into()), operands: Vec::new(), ty: Scalar::Str.into() }
    }
}
