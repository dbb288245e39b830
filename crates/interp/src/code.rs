//! The register code that the interpreter runs.
//!
//! A register holds a word of the runtime's ABI, except that a string or an array is a handle into
//! the [`Heap`](crate::heap::Heap). A frame's registers are the function's locals, and then its
//! intermediate values. Its constants follow the frame, so every operand is a register.
//!
//! # Steps
//!
//! No operation counts a step. A function lists its steps in the order of its code, and a running
//! call has a *horizon*: the number of the first step that it cannot pay for if it takes no jump.
//! The call is given only [the operations before that step](Code::before), so it runs out of steps
//! exactly where it runs out of code. A jump moves the horizon by the steps that it passes over.

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, FuncId, Local, Range, Site, Type};
use polyc_runtime::abi::Kind;

use crate::Step;
use crate::compute::Handler;

pub(crate) type Register = u32;

/// One function.
#[derive(Debug, Default)]
pub(crate) struct Code {
    pub instructions: Vec<Instruction>,
    /// For each operation, where it is in the source and which variables it can see.
    pub places: Vec<(Site, Scope)>,
    /// For each step, the position of the operation that follows it, and its statement.
    pub steps: Vec<(usize, Span)>,
    /// For each operation of observed code, the statement that it is part of.
    pub statements: Vec<Step>,
    /// Each variable, with the scope that it was declared in.
    pub scopes: Vec<(Local, Scope)>,
    /// The registers in a frame.
    pub frame_size: u32,
    pub constants: Vec<u64>,
}

impl Code {
    /// How many registers its frame and its constants take together.
    #[inline(always)]
    pub(crate) const fn registers(&self) -> usize {
        self.frame_size as usize + self.constants.len()
    }

    /// The operations that come before the step with this number.
    #[inline(always)]
    pub(crate) fn before(&self, step: u64) -> &[Instruction] {
        if step >= self.steps.len() as u64 {
            return &self.instructions;
        }
        std::hint::cold_path();
        &self.instructions[..self.steps[step as usize].0]
    }
}

#[derive(Debug)]
pub(crate) struct Instruction {
    pub op: Op,
    /// What runs it in threaded code.
    pub handler: Handler,
    /// How many of the function's steps come before it.
    pub steps_before: u32,
}

/// The newest visible variable, as a position in [`Code::scopes`].
pub(crate) type Scope = Option<u32>;

/// An operation. The common pairs of an operator and a type have one each, so that running them
/// takes one dispatch. The general form that ends each group does the rest.
#[derive(Debug)]
#[repr(u8)]
pub(crate) enum Op {
    Constant { to: Register, word: u64 },
    Move(Unary),
    Select { operands: Binary, condition: Register },

    AddI32(Binary),
    AddU32(Binary),
    Add64(Binary),
    SubI32(Binary),
    SubU32(Binary),
    Sub64(Binary),
    MulI32(Binary),
    MulU32(Binary),
    Mul64(Binary),
    DivI32(Binary),
    DivU32(Binary),
    DivI64(Binary),
    DivU64(Binary),
    RemI32(Binary),
    RemU32(Binary),
    RemI64(Binary),
    RemU64(Binary),
    Integer { operands: Binary, op: BinaryOp, kind: Kind, checked: bool },

    AddF32(Binary),
    AddF64(Binary),
    SubF32(Binary),
    SubF64(Binary),
    MulF32(Binary),
    MulF64(Binary),
    DivF64(Binary),
    Float { operands: Binary, op: BinaryOp, kind: Kind },

    // A product and one more operand, which it is added to or subtracted from.
    MulAddI32(Binary, Register),
    MulAdd64(Binary, Register),
    MulAddF64(Binary, Register),
    MulSubF64(Binary, Register),

    ToI32(Unary),
    ToU32(Unary),
    SignedToF64(Unary),
    Convert { operands: Unary, source: Kind, target: Kind },

    Not(Unary),
    Negate { operands: Unary, kind: Kind, checked: bool },
    Compare { operands: Binary, op: BinaryOp, kind: Kind },

    // An element, and the register that it goes to or comes from.
    Load8(Element, Register),
    LoadI32(Element, Register),
    Load32(Element, Register),
    Load64(Element, Register),
    Store8(Element, Register),
    Store32(Element, Register),
    Store64(Element, Register),
    Length(Unary),
    Overlap(Binary),
    Retain(Unary),

    Jump(Target),
    JumpIfEqual(Pair, Target),
    JumpIfUnequal(Pair, Target),
    JumpIfLess(Pair, Target),
    JumpIfAtMost(Pair, Target),
    // Each jumps if its comparison has this answer. NaN makes it more than a swap of the operands.
    JumpIfLessF64(bool, Pair, Target),
    JumpIfAtMostF64(bool, Pair, Target),

    CheckStep(Register),
    JumpUnlessInRange(Counter, Target),
    // Each advances a loop's counter, and jumps if the loop goes on.
    NextBelowI32(Counter, Target),
    NextBelowI64(Counter, Target),
    NextI32(Counter, Target),
    Next(Counter, Target),

    Call(Box<Call>),
    Return(Option<Register>),
    Effect(Effect),
}

impl From<Effect> for Op {
    fn from(op: Effect) -> Self {
        Self::Effect(op)
    }
}

impl From<Managed> for Op {
    fn from(op: Managed) -> Self {
        Self::Effect(Effect::Managed(op))
    }
}

impl Op {
    pub(crate) const fn target_mut(&mut self) -> Option<&mut Target> {
        match self {
            Self::Jump(target)
            | Self::JumpIfEqual(_, target)
            | Self::JumpIfUnequal(_, target)
            | Self::JumpIfLess(_, target)
            | Self::JumpIfAtMost(_, target)
            | Self::JumpIfLessF64(_, _, target)
            | Self::JumpIfAtMostF64(_, _, target)
            | Self::JumpUnlessInRange(_, target)
            | Self::NextBelowI32(_, target)
            | Self::NextBelowI64(_, target)
            | Self::NextI32(_, target)
            | Self::Next(_, target) => Some(target),
            _ => None,
        }
    }
}

/// An operation that needs the streams, the observer or the meter.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    Print(Register, u64),
    Read {
        to: Register,
        kind: Kind,
        drops_fraction: bool,
    },
    /// Tells the observer. Code that is not observed has none of these.
    Notify(Notice),
    Managed(Managed),
}

/// An operation on strings or whole arrays, which may take or free memory, or cost more steps.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Managed {
    Release(Register, Type),
    NewText {
        to: Register,
    },
    Append {
        text: Register,
        value: Register,
        spec: u64,
    },
    CompareTexts(Binary, BinaryOp),
    /// Stores a string, and releases the one that was there.
    Overwrite(Element, Register),
    Filled {
        to: Register,
        length: Register,
        value: Register,
        length_kind: Kind,
        kind: Kind,
    },
    /// The elements are in the registers from `first` on.
    List {
        to: Register,
        first: Register,
        count: u32,
        kind: Kind,
    },
    Copy(Unary),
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
    Tested(bool),
    Stored(Element, Type),
    Entered,
    Returning(Option<Register>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unary {
    pub to: Register,
    pub from: Register,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Binary {
    pub to: Register,
    pub left: Register,
    pub right: Register,
}

/// The operands of a comparison.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair(pub Register, pub Register);

/// The element `array[base + offset]`, where the sum has the type `index_kind`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Element {
    pub array: Register,
    pub base: Register,
    pub offset: Register,
    pub index_kind: Kind,
    /// Whether the array grows to hold it.
    pub grows: bool,
}

/// The counter of a counted loop, with its bounds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counter {
    pub value: Register,
    pub end: Register,
    pub step: Register,
    pub range: Range,
    pub kind: Kind,
}

/// Where a jump goes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Target {
    pub position: u32,
    /// The steps that it passes over, which are negative if it goes back.
    pub skipped: i32,
    /// The operations that it goes back over, with itself.
    pub repeated: u32,
}

#[derive(Debug)]
pub(crate) struct Call {
    pub to: Register,
    pub callee: FuncId,
    /// Each argument's register in the caller's frame, and its parameter's in the callee's.
    pub arguments: Vec<(Register, Register)>,
}
