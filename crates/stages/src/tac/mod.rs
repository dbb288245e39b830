//! Three-address code, as quadruples.
//!
//! It is made from the MIR to be read, and no engine takes it. An element's access and an integer
//! division keep their run-time checks, which have no instructions of their own. A variable of an
//! array type refers to its elements, so a call shares them.

mod control;
mod expressions;
mod jumps;
mod lower;
mod meaning;
mod print;

use polyc::Mir;
use polyc::mir::{BinaryOp, Format, Fraction, Scalar, Type, UnaryOp};

/// A program in three-address code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tac {
    /// The functions.
    pub functions: Vec<Function>,
    /// The position of the one that runs first.
    pub entry: Option<usize>,
}

/// One function of a [`Tac`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Function {
    /// Its name.
    pub name: String,
    /// The source line that has its name.
    pub line: Option<u32>,
    /// How many of the first variables are its parameters.
    pub parameters: usize,
    /// Its variables and temporaries. No two have one name.
    pub variables: Vec<Variable>,
    /// Its code. Control cannot run off the end.
    pub instructions: Vec<Instruction>,
}

/// A variable or a temporary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// `x.1` is a second variable that the source calls `x`. Temporaries are `t1`, `t2` and so on.
    pub name: String,
    /// Its type.
    pub ty: Type,
    /// That type in the language's own words.
    pub type_name: String,
}

/// One quadruple.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Instruction {
    /// What it does.
    pub operation: Operation,
    /// What it reads, in the order in which its text has them.
    pub operands: Vec<Operand>,
    /// The position of the variable that it sets.
    pub result: Option<usize>,
    /// The position of the instruction that it may jump to.
    pub target: Option<usize>,
    /// Whether integer overflow in it is a run-time error.
    pub checks_overflow: bool,
    /// The source line that it comes from.
    pub line: Option<u32>,
}

/// An address that an instruction reads.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operand {
    /// The variable at this position.
    Variable(usize),
    /// An integer, a character's code, or 0 or 1 for a truth value.
    Integer(i128, Scalar),
    /// A float.
    Float(f64, Scalar),
    /// A string, or null.
    String(Option<String>),
}

/// What an [`Instruction`] does. Here `x` is its result, and `a`, `b` and `c` are its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operation {
    /// `x = a`
    Copy,
    /// `x = minus a` or `x = not a`
    Unary(UnaryOp),
    /// `x = a + b`, and the other operators but `&&` and `||`, which become jumps.
    Binary(BinaryOp),
    /// `x = (type) a`
    Convert,
    /// `x = a[b]`
    Load,
    /// `a[b] = c`
    Store,
    /// `grow a[b] = c`, which lengthens the array if the index is past its end.
    Grow,
    /// `goto L`
    Goto,
    /// `if a goto L`, or with a comparison `if a < b goto L`.
    If(Option<BinaryOp>),
    /// `if not a goto L`, or `if not a < b goto L`, which for floats is not `a >= b`.
    IfNot(Option<BinaryOp>),
    /// `if overflows a + b goto L`
    IfOverflows,
    /// `param a`
    Param,
    /// `x = call f, n` of the function at this position, which takes the last `n` of the `param`s.
    Call(usize),
    /// `return a`, or only `return`.
    Return,
    /// `require a != b`, which is a run-time error unless the comparison holds.
    Require(BinaryOp),
    /// `print a`
    Print(Format),
    /// `x = read type`
    Read(Fraction),
    /// `x = text a`: the string that `print` would write.
    Text(Format),
    /// `x = a ++ b`, which joins two strings.
    Concatenate,
    /// `x = length a`
    Length,
    /// `x = array a, b`: a new array of `a` elements, each `b`.
    NewArray,
    /// `x = clone a`: a new array with the elements of `a`.
    Clone,
    /// `replace a, b`: the array `a` takes the length and the elements of `b`.
    Replace,
    /// `copy a, b`: as `replace`, but different lengths are a run-time error.
    CopyInto,
    /// `x = overlap a, b`: whether two arrays share an element.
    Overlap,
}

impl Tac {
    /// The three-address code of a program, optimised or not.
    pub fn new(mir: &Mir) -> Self {
        let program = mir.program();
        let functions = polyc::mir::with_deep_stack(|| {
            program.functions.iter().map(|function| lower::function(mir, function)).collect()
        });
        Self { functions, entry: program.entry.map(|entry| entry.index()) }
    }
}

impl Function {
    /// The type of one of its operands.
    pub fn type_of(&self, operand: &Operand) -> Type {
        match *operand {
            Operand::Variable(index) => self.variables[index].ty,
            Operand::Integer(_, ty) | Operand::Float(_, ty) => ty.into(),
            Operand::String(_) => Scalar::Str.into(),
        }
    }
}

impl Instruction {
    /// Whether control can go on to the next instruction.
    pub const fn falls_through(&self) -> bool {
        !matches!(self.operation, Operation::Goto | Operation::Return)
    }
}
