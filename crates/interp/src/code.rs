//! The register code that the interpreter runs.
//!
//! A register holds a word of the runtime's ABI, except that a string or an array is a handle into
//! the [`Heap`](crate::heap::Heap). A frame's registers are the function's locals, and then its
//! intermediate values.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, FuncId, Local, Range, Type};
use polyc_runtime::abi::Kind;

use crate::Step;

pub(crate) type Register = u32;
/// A position in a function's operations.
pub(crate) type Target = u32;

/// Consecutive registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Registers {
    pub first: Register,
    pub count: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    /// Counts a step.
    Step,
    /// Tells the observer. Code that is not observed has none of these.
    Notify(Notice),
    Constant {
        to: Register,
        word: u64,
    },
    Move {
        to: Register,
        from: Register,
    },
    Not {
        to: Register,
        from: Register,
    },
    Negate {
        to: Register,
        from: Register,
        kind: Kind,
        checked: bool,
    },
    Integer {
        to: Register,
        left: Register,
        right: Register,
        op: BinaryOp,
        kind: Kind,
        checked: bool,
    },
    Float {
        to: Register,
        left: Register,
        right: Register,
        op: BinaryOp,
        kind: Kind,
    },
    Compare {
        to: Register,
        left: Register,
        right: Register,
        op: BinaryOp,
        kind: Kind,
    },
    Convert {
        to: Register,
        from: Register,
        source: Kind,
        target: Kind,
    },
    /// The condition and the two choices are in the registers from `operands` on.
    Select {
        to: Register,
        operands: Register,
    },
    Load {
        to: Register,
        array: Register,
        index: Register,
        index_kind: Kind,
    },
    Store {
        array: Register,
        index: Register,
        value: Register,
        index_kind: Kind,
        grows: bool,
        releases: bool,
    },
    Length {
        to: Register,
        array: Register,
    },
    Overlap {
        to: Register,
        first: Register,
        second: Register,
    },
    Jump(Target),
    JumpIf {
        condition: Register,
        is: bool,
        target: Target,
    },
    /// The loop's end and step are in the registers from `bounds` on.
    CheckStep {
        bounds: Register,
    },
    InRange {
        to: Register,
        counter: Register,
        bounds: Register,
        range: Range,
        kind: Kind,
    },
    /// Steps the counter, or goes to `overflowed`.
    Advance {
        counter: Register,
        bounds: Register,
        kind: Kind,
        overflowed: Target,
    },
    Call {
        to: Register,
        callee: FuncId,
        arguments: Register,
    },
    Return(Option<Register>),
    Retain {
        to: Register,
        from: Register,
    },
    Release(Register, Type),
    Print(Register, u64),
    NewText {
        to: Register,
    },
    Append {
        text: Register,
        value: Register,
        spec: u64,
    },
    Read {
        to: Register,
        kind: Kind,
        drops_fraction: bool,
    },
    Filled {
        to: Register,
        length: Register,
        value: Register,
        length_kind: Kind,
        kind: Kind,
    },
    List {
        to: Register,
        elements: Registers,
        kind: Kind,
    },
    Copy {
        to: Register,
        from: Register,
    },
    Replace {
        target: Register,
        source: Register,
    },
    CopyInto {
        target: Register,
        source: Register,
    },
    RequireLength {
        array: Register,
        length: Register,
        kind: Kind,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Notice {
    Begin,
    End,
    Tested(Register),
    Stored { array: Local, index: Register, index_kind: Kind },
    Entered,
    Returning(Option<Register>),
}

/// One function.
#[derive(Debug, Default)]
pub(crate) struct Code {
    pub ops: Vec<Op>,
    /// For each operation, where it is in the source and which variables it can see.
    pub places: Vec<(Span, Scope)>,
    /// For each operation of observed code, the statement that it is part of.
    pub steps: Vec<Step>,
    /// Each variable, with the scope that it was declared in.
    pub scopes: Vec<(Local, Scope)>,
    pub params: Vec<Register>,
    pub registers: u32,
}

/// The newest visible variable, as a position in [`Code::scopes`].
pub(crate) type Scope = Option<u32>;
