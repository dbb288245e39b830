//! What each operation of the inner loop does.

use std::cell::Cell;

use polyc_mir::BinaryOp::{Add, Div, Eq, Le, Lt, Mul, Ne, Rem, Sub};
use polyc_mir::Range::Below;
use polyc_runtime::Fault;
use polyc_runtime::abi::Kind::{F32, F64, I32, I64, U32, U64};

use super::registers::Registers;
use super::threaded::{Handler, IS_USED, Window};
use crate::code::{Call, Instruction, Op, Target};
use crate::heap::Heap;

/// What comes after an operation. One that exits or fails has changed nothing.
pub(super) enum Flow<'c> {
    Next,
    Jump(Target),
    Call(&'c Call),
    Return(u64),
    Exit,
    Fail(Box<Fault>),
}

/// Makes of one table both a `match` that runs any operation, and a handler for each row.
macro_rules! operations {
    (|$frame:ident, $heap:ident| $($pattern:pat => $work:expr,)*) => {
        #[inline(always)]
        pub(super) fn execute<'c>(op: &'c Op, $frame: &[Cell<u64>], $heap: &mut Heap) -> Flow<'c> {
            match *op {
                $($pattern => $work,)*
            }
        }

        #[allow(unused_variables, reason = "a row's pattern also serves to choose its handler")]
        pub(crate) fn handler(op: &Op) -> Handler {
            if !IS_USED {
                return |_, _, _| {};
            }
            match *op {
                $($pattern => {
                    #[inline(always)]
                    fn work<'c>(
                        at: &'c Instruction,
                        $frame: &Window,
                        $heap: &mut Heap,
                    ) -> Flow<'c> {
                        let $pattern = at.op else { return Flow::Exit };
                        $work
                    }
                    |code, window, core| core.link(code, window, work)
                })*
            }
        }
    };
}

operations! { |frame, heap|
    Op::Constant { to, word } => frame.set(to, word),
    Op::Move(it) => frame.set(it.to, frame.word(it.from)),
    Op::Select { operands, condition } => frame.select(condition, operands),

    Op::AddI32(it) => frame.integer(it, Add, I32, false),
    Op::AddU32(it) => frame.integer(it, Add, U32, false),
    Op::Add64(it) => frame.integer(it, Add, I64, false),
    Op::SubI32(it) => frame.integer(it, Sub, I32, false),
    Op::SubU32(it) => frame.integer(it, Sub, U32, false),
    Op::Sub64(it) => frame.integer(it, Sub, I64, false),
    Op::MulI32(it) => frame.integer(it, Mul, I32, false),
    Op::MulU32(it) => frame.integer(it, Mul, U32, false),
    Op::Mul64(it) => frame.integer(it, Mul, I64, false),
    Op::DivI32(it) => frame.integer(it, Div, I32, false),
    Op::DivU32(it) => frame.integer(it, Div, U32, false),
    Op::DivI64(it) => frame.integer(it, Div, I64, false),
    Op::DivU64(it) => frame.integer(it, Div, U64, false),
    Op::RemI32(it) => frame.integer(it, Rem, I32, false),
    Op::RemU32(it) => frame.integer(it, Rem, U32, false),
    Op::RemI64(it) => frame.integer(it, Rem, I64, false),
    Op::RemU64(it) => frame.integer(it, Rem, U64, false),
    Op::Integer { operands, op, kind, checked } => frame.integer(operands, op, kind, checked),

    Op::AddF32(it) => frame.float(it, Add, F32),
    Op::AddF64(it) => frame.float(it, Add, F64),
    Op::SubF32(it) => frame.float(it, Sub, F32),
    Op::SubF64(it) => frame.float(it, Sub, F64),
    Op::MulF32(it) => frame.float(it, Mul, F32),
    Op::MulF64(it) => frame.float(it, Mul, F64),
    Op::DivF64(it) => frame.float(it, Div, F64),
    Op::Float { operands, op, kind } => frame.float(operands, op, kind),

    Op::MulAddI32(factors, other) => frame.add_product(other, factors, I32),
    Op::MulAdd64(factors, other) => frame.add_product(other, factors, I64),
    Op::MulAddF64(factors, other) => frame.with_f64_product(other, Add, factors),
    Op::MulSubF64(factors, other) => frame.with_f64_product(other, Sub, factors),

    Op::ToI32(it) => frame.convert(it, I64, I32),
    Op::ToU32(it) => frame.convert(it, I64, U32),
    Op::SignedToF64(it) => frame.convert(it, I64, F64),
    Op::Convert { operands, source, target } => frame.convert(operands, source, target),

    Op::Not(it) => frame.set(it.to, frame.word(it.from) ^ 1),
    Op::Negate { operands, kind, checked } => frame.negate(operands, kind, checked),
    Op::Compare { operands, op, kind } => frame.compare(operands, op, kind),

    Op::Load8(element, to) => frame.load(to, element, heap, |it| u8::from_le_bytes(it).into()),
    Op::LoadI32(element, to) => frame.load(to, element, heap, |it| i32::from_le_bytes(it) as u64),
    Op::Load32(element, to) => frame.load(to, element, heap, |it| u32::from_le_bytes(it).into()),
    Op::Load64(element, to) => frame.load(to, element, heap, u64::from_le_bytes),
    Op::Store8(element, from) => frame.store::<1>(from, element, heap),
    Op::Store32(element, from) => frame.store::<4>(from, element, heap),
    Op::Store64(element, from) => frame.store::<8>(from, element, heap),
    Op::Length(it) => frame.set(it.to, heap.length(frame.word(it.from))),
    Op::Overlap(it) => {
        let (first, second) = (frame.word(it.left), frame.word(it.right));
        frame.set(it.to, (first == second && heap.length(first) > 0).into())
    },
    Op::Retain(it) => {
        heap.retain(frame.word(it.from));
        frame.set(it.to, frame.word(it.from))
    },

    Op::Jump(target) => Flow::Jump(target),
    Op::JumpIfEqual(pair, target) => jump_if(frame.holds(pair, Eq, I64), target),
    Op::JumpIfUnequal(pair, target) => jump_if(frame.holds(pair, Ne, I64), target),
    Op::JumpIfLess(pair, target) => jump_if(frame.holds(pair, Lt, I64), target),
    Op::JumpIfAtMost(pair, target) => jump_if(frame.holds(pair, Le, I64), target),
    Op::JumpIfLessF64(answer, pair, target) => {
        jump_if(frame.holds(pair, Lt, F64) == answer, target)
    },
    Op::JumpIfAtMostF64(answer, pair, target) => {
        jump_if(frame.holds(pair, Le, F64) == answer, target)
    },

    Op::CheckStep(step) => {
        if frame.word(step) == 0 { Flow::Fail(Fault::ZeroStep.into()) } else { Flow::Next }
    },
    Op::JumpUnlessInRange(it, target) => jump_if(!frame.in_range(it, it.range, it.kind), target),
    Op::NextBelowI32(it, target) => jump_if(frame.advance(it, Below, I32), target),
    Op::NextBelowI64(it, target) => jump_if(frame.advance(it, Below, I64), target),
    Op::NextI32(it, target) => jump_if(frame.advance(it, it.range, I32), target),
    Op::Next(it, target) => jump_if(frame.advance(it, it.range, it.kind), target),

    Op::Call(ref call) => Flow::Call(call),
    Op::Return(value) => Flow::Return(value.map_or(0, |value| frame.word(value))),
    Op::Effect(_) => Flow::Exit,
}

#[inline(always)]
const fn jump_if(condition: bool, target: Target) -> Flow<'static> {
    if condition { Flow::Jump(target) } else { Flow::Next }
}
