//! What a language says of itself, so that programs can be written in it.

use polyc_frontend::Language;
use polyc_frontend::parse::Precedence;
use polyc_frontend::syntax::{Infix, Prefix};
use polyc_mir::{BinaryOp, Format, Scalar, UnaryOp};

use crate::tree::{Expr, Function, Stmt};
use crate::{Code, Output};

/// A language that programs can be translated into.
///
/// It first says what the language has. The translator rewrites a program to use only that, and
/// then asks for the spelling of each part. Every language has variables, `if` and `while`.
pub trait Writer: Language {
    /// Its scalar types. The first is its usual integer, which is signed. One must be `Char`,
    /// which a language that has no characters can spell as an integer.
    fn types(&self) -> &'static [Scalar];

    /// What else it has.
    fn features(&self) -> &'static [Feature];

    /// The operator for two operands of a type, if it has one.
    fn infix(&self, operator: BinaryOp, ty: Scalar) -> Option<Sign>;

    /// The operator for one operand of a type, if it has one.
    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign>;

    /// How it makes a value of one type into another, if it can.
    fn conversion(&self, _from: Scalar, _to: Scalar) -> Option<Conversion> {
        None
    }

    /// Whether it can read a value of one of its types, if it has [input](Feature::Input).
    fn reads(&self, _ty: Scalar) -> bool {
        true
    }

    /// Whether it can print a value in this format.
    fn prints(&self, _ty: Scalar, format: Format) -> bool {
        format == Format::PLAIN
    }

    /// Whether it can join a value in this format to a string.
    fn joins(&self, _ty: Scalar, format: Format) -> bool {
        format == Format::PLAIN
    }

    /// The type of an array's length.
    fn length_type(&self) -> Scalar {
        self.types()[0]
    }

    /// Whether a name may start with this character, after any mark.
    fn can_start_name(&self, first: char) -> bool {
        first.is_ascii_alphabetic()
    }

    /// The name of the function where a program starts.
    fn entry(&self) -> &'static str {
        "main"
    }

    /// The most characters in a name, without any mark.
    fn longest_name(&self) -> usize {
        usize::MAX
    }

    /// Whether each `else if` is written inside the `else` before it, for lack of a chain.
    fn nests_else_if(&self) -> bool {
        false
    }

    /// The line that starts a function, without its `{`.
    fn header(&self, _out: &Output<'_>, function: &Function) -> String {
        function.name.clone()
    }

    /// The line that starts a program, if it needs one. `name` is its file's, with no extension.
    fn first_line(&self, _name: &str) -> Option<String> {
        None
    }

    /// Writes a function: by default, its [`header`](Self::header) and its body in braces, or only
    /// the body of a script.
    fn function(&self, out: &mut Output<'_>, function: &Function) {
        if function.is_script {
            out.statements(&function.body);
        } else {
            out.compound(self.header(out, function), &function.body);
        }
    }

    /// Writes a statement. [`Output::usual_statement`] knows those that are spelt as in C.
    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt);

    /// Spells an expression. [`Output::usual_expression`] knows those that are spelt as in C.
    fn expression(&self, out: &Output<'_>, expr: &Expr) -> Code {
        out.usual_expression(expr)
    }
}

impl dyn Writer + '_ {
    pub(crate) fn has(&self, feature: Feature) -> bool {
        self.features().contains(&feature)
    }

    pub(crate) fn has_type(&self, ty: Scalar) -> bool {
        self.types().contains(&ty)
    }

    /// Its usual integer.
    pub(crate) fn int(&self) -> Scalar {
        self.types()[0]
    }
}

/// Something that a language may have, beyond its types and operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// Functions, which may call themselves and those above them. The entry comes last.
    Functions,
    /// A function may call one that is below it.
    CallsBelow,
    /// The entry may stand above other functions.
    EntryAnywhere,
    /// Statements may stand outside the functions, in place of an entry.
    Scripts,
    /// The entry may return an exit status.
    ExitStatus,
    /// It must have one.
    RequiredStatus,
    /// A block can stand as a statement.
    Blocks,
    /// A declaration may follow a statement.
    LateDeclarations,
    /// A string can be null, and is so by default.
    Null,

    /// A program can read.
    Input,
    /// It can drop a word of the input without a string to hold it.
    SkipWord,
    /// One print takes several values.
    PrintsSeveral,
    /// It prints a string literal, with any characters.
    PrintsText,
    /// A print need not end the line.
    PartialLines,

    /// Arrays, which are passed by reference and keep the length that they are declared with.
    Arrays,
    /// They grow when they are stored in, and are declared with no length.
    GrowingArrays,
    /// A program can ask for their length.
    Lengths,
    /// A declaration can fill one with any value.
    FilledArrays,
    /// They have literals, and can be copied and returned.
    ArrayValues,
    /// A string literal is an array of characters, and such an array can be printed.
    CharacterArrays,

    /// A loop that tests last.
    DoWhile,
    /// A loop like C's `for`.
    CFor,
    /// A counted loop, which goes up by 1 and stops short of its end.
    CountedLoops,
    /// It can go up by any step.
    Steps,
    /// It counts down if its step is negative.
    Countdowns,
    /// It can include its end.
    InclusiveRanges,
    /// It can declare its counter.
    OwnCounters,
    /// It can count in a variable from outside, and its body may assign to the counter.
    OuterCounters,
    /// It needs no counter.
    HiddenCounters,

    /// A counted loop always includes its end.
    OnlyInclusiveRanges,
    /// All of a function's variables are declared before its statements, with no values but their
    /// defaults. An array's length is a constant there.
    VariableSections,
    /// An array cannot be passed to a function.
    LocalArrays,
}

/// How a language converts a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// Anywhere in an expression.
    InPlace,
    /// Only by storing it in a variable of the other type.
    ByStoring,
}

/// An operator as a language spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sign {
    pub(crate) spelling: &'static str,
    pub(crate) level: u8,
    pub(crate) groups_right: bool,
}

impl Sign {
    /// An operator that groups to the left. A higher level binds tighter.
    pub const fn new(spelling: &'static str, level: u8) -> Self {
        Self { spelling, level, groups_right: false }
    }

    /// The first operator in a parser's table that `is_meant`.
    pub fn find<T: Copy>(table: &Precedence<T>, is_meant: impl Fn(T) -> bool) -> Option<Self> {
        table.iter().find_map(|&(level, operators)| {
            let &(spelling, _) = operators.iter().find(|&&(_, meaning)| is_meant(meaning))?;
            Some(Self::new(spelling, level.try_into().ok()?))
        })
    }

    /// An operator with two operands, from a parser's table.
    pub fn infix(table: &Precedence<Infix>, operator: BinaryOp) -> Option<Self> {
        Self::find(table, |meaning| meaning.in_mir() == Some(operator))
    }

    /// An operator with one operand, from a parser's table.
    pub fn prefix(table: &Precedence<Prefix>, operator: UnaryOp) -> Option<Self> {
        let wanted = if operator == UnaryOp::Not { Prefix::Not } else { Prefix::Negate };
        Self::find(table, |meaning| meaning == wanted)
    }

    /// The same, grouping to the right.
    #[must_use]
    pub const fn grouping_right(self) -> Self {
        Self { groups_right: true, ..self }
    }

    /// An operator as C has it, with levels from 1 for `||` to 6 for `*`. C has no power.
    pub const fn as_in_c(operator: BinaryOp) -> Option<Self> {
        let level = match operator {
            BinaryOp::Or => 1,
            BinaryOp::And => 2,
            BinaryOp::Eq | BinaryOp::Ne => 3,
            BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge => 4,
            BinaryOp::Add | BinaryOp::Sub => 5,
            BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => 6,
            _ => return None,
        };
        Some(Self::new(operator.symbol(), level))
    }
}
