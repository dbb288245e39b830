//! The work of the operations, on a frame's registers.
//!
//! The rules are those of [`polyc_mir::arithmetic`]. With an operator and a type that are
//! constants, each comes down to a machine instruction or two, so all of this is inlined.

use std::cell::Cell;

use polyc_mir::arithmetic::{advance, convert, float, holds, in_range, integer, negate, order};
use polyc_mir::{BinaryOp, Range};
use polyc_runtime::Fault;
use polyc_runtime::abi::Kind;

use super::operations::Flow;
use super::threaded::Window;
use crate::code::{Binary, Counter, Element, Pair, Register, Unary};
use crate::heap::Heap;

/// A frame, followed by its function's constants.
pub(super) trait Registers {
    fn cell(&self, register: Register) -> &Cell<u64>;

    #[inline(always)]
    fn word(&self, register: Register) -> u64 {
        self.cell(register).get()
    }

    #[inline(always)]
    fn set(&self, to: Register, word: u64) -> Flow<'static> {
        self.cell(to).set(word);
        Flow::Next
    }

    #[inline(always)]
    fn set_or_fail(&self, to: Register, result: Result<u64, Box<Fault>>) -> Flow<'static> {
        match result {
            Ok(word) => self.set(to, word),
            Err(fault) => Flow::Fail(fault),
        }
    }

    #[inline(always)]
    fn select(&self, condition: Register, it: Binary) -> Flow<'static> {
        let (first, second) = (self.word(it.left), self.word(it.right));
        self.set(it.to, std::hint::select_unpredictable(self.word(condition) != 0, first, second))
    }

    #[inline(always)]
    fn integer(&self, it: Binary, op: BinaryOp, kind: Kind, checked: bool) -> Flow<'static> {
        self.set_or_fail(it.to, integer(op, kind, checked, self.word(it.left), self.word(it.right)))
    }

    #[inline(always)]
    fn float(&self, it: Binary, op: BinaryOp, kind: Kind) -> Flow<'static> {
        self.set(it.to, float(op, kind, self.word(it.left), self.word(it.right)))
    }

    #[inline(always)]
    fn add_product(&self, other: Register, it: Binary, kind: Kind) -> Flow<'static> {
        // The sum wraps to the type's width, so the product need not.
        let product = self.word(it.left).wrapping_mul(self.word(it.right));
        self.set_or_fail(it.to, integer(BinaryOp::Add, kind, false, self.word(other), product))
    }

    #[inline(always)]
    fn with_f64_product(&self, other: Register, op: BinaryOp, it: Binary) -> Flow<'static> {
        let product = float(BinaryOp::Mul, Kind::F64, self.word(it.left), self.word(it.right));
        self.set(it.to, float(op, Kind::F64, self.word(other), product))
    }

    #[inline(always)]
    fn convert(&self, it: Unary, source: Kind, target: Kind) -> Flow<'static> {
        self.set(it.to, convert(source, target, self.word(it.from)))
    }

    #[inline(always)]
    fn negate(&self, it: Unary, kind: Kind, checked: bool) -> Flow<'static> {
        self.set_or_fail(it.to, negate(kind, checked, self.word(it.from)))
    }

    #[inline(always)]
    fn compare(&self, it: Binary, op: BinaryOp, kind: Kind) -> Flow<'static> {
        self.set(it.to, self.holds(Pair(it.left, it.right), op, kind).into())
    }

    #[inline(always)]
    fn holds(&self, Pair(left, right): Pair, op: BinaryOp, kind: Kind) -> bool {
        holds(op, order(kind, self.word(left), self.word(right)))
    }

    #[inline(always)]
    fn load<const N: usize>(
        &self,
        to: Register,
        element: Element,
        heap: &mut Heap,
        decode: impl FnOnce([u8; N]) -> u64,
    ) -> Flow<'static> {
        let Some(bytes) = self.element(element, heap) else { return Flow::Exit };
        self.set(to, decode(*bytes))
    }

    #[inline(always)]
    fn store<const N: usize>(
        &self,
        from: Register,
        element: Element,
        heap: &mut Heap,
    ) -> Flow<'static> {
        let Some(bytes) = self.element::<N>(element, heap) else { return Flow::Exit };
        bytes.copy_from_slice(&self.word(from).to_le_bytes()[..N]);
        Flow::Next
    }

    /// An element of `N` bytes, if its index is in range and so small that its type cannot wrap it.
    #[inline(always)]
    fn element<'h, const N: usize>(
        &self,
        element: Element,
        heap: &'h mut Heap,
    ) -> Option<&'h mut [u8; N]> {
        let index = self.word(element.base).wrapping_add(self.word(element.offset));
        if index > i32::MAX as u64 {
            return None;
        }
        heap.elements(self.word(element.array))?.get_mut(index as usize)
    }

    #[inline(always)]
    fn in_range(&self, it: Counter, range: Range, kind: Kind) -> bool {
        in_range(range, kind, self.word(it.value), self.word(it.end), self.word(it.step))
    }

    /// Advances a counter, and says whether its loop goes on.
    #[inline(always)]
    fn advance(&self, it: Counter, range: Range, kind: Kind) -> bool {
        let (end, step) = (self.word(it.end), self.word(it.step));
        let Some(value) = advance(kind, self.word(it.value), step) else { return false };
        self.set(it.value, value);
        in_range(range, kind, value, end, step)
    }
}

impl Registers for [Cell<u64>] {
    #[inline(always)]
    fn cell(&self, register: Register) -> &Cell<u64> {
        &self[register as usize]
    }
}

impl Registers for Window {
    #[inline(always)]
    fn cell(&self, register: Register) -> &Cell<u64> {
        &self[usize::from(register as u16)]
    }
}
