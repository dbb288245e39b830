//! The calls under way, their registers, and the memory that both take.

use std::cell::Cell;

use polyc_mir::FuncId;

use crate::Limit;
use crate::code::{Code, Register};
use crate::compute::{WINDOW, load_constants};
use crate::heap::Meter;
use crate::outcome::Halt;

/// The stack takes this many registers at a time into use, of those that it has reserved.
const BATCH: usize = 4096;

/// One call that is under way.
#[derive(Clone, Copy)]
pub(crate) struct Activation {
    pub function: FuncId,
    /// The operation after the one that is running.
    pub next: usize,
    /// Where its registers start.
    pub base: usize,
    /// Where its result goes, among the caller's registers.
    pub result: Register,
}

pub(crate) struct Stack {
    pub calls: Vec<Activation>,
    pub max_depth: usize,
    /// The frames, and then `spare` more registers, which no limit counts.
    pub registers: Vec<u64>,
    /// Enough for any function's constants, and for threaded code.
    spare: usize,
    /// How many of the innermost function's steps come before the point that it has got to.
    pub steps_behind: u64,
}

impl Stack {
    pub(crate) fn new(codes: &[Code], max_depth: usize) -> Self {
        let spare = codes.iter().map(|code| code.constants.len()).fold(WINDOW, usize::max);
        Self { calls: Vec::new(), max_depth, registers: vec![0; spare], spare, steps_behind: 0 }
    }

    /// Makes the first call.
    pub(crate) fn start(
        &mut self,
        codes: &[Code],
        entry: FuncId,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let code = &codes[entry.index()];
        self.make_room(codes, entry, meter)?;
        meter.work(code.frame_size as usize);
        load_constants(code, Cell::from_mut(&mut *self.registers).as_slice_of_cells());
        self.calls.push(Activation { function: entry, next: 0, base: 0, result: 0 });
        Ok(())
    }

    /// Makes room for a call of `callee`, if the limits allow.
    pub(crate) fn make_room(
        &mut self,
        codes: &[Code],
        callee: FuncId,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let depth = self.calls.len() + 1;
        if depth > self.max_depth {
            return Err(Halt::Limit(Limit::Depth));
        }
        let end = self.used(codes) + codes[callee.index()].frame_size as usize;
        if end > self.room() {
            meter.reserve_beside(&mut self.registers, end as u128, self.spare)?;
            let length = (end + self.spare + BATCH).min(self.registers.capacity());
            self.registers.resize(length, 0);
        }
        meter.reserve(&mut self.calls, depth as u128)
    }

    /// The innermost call. There must be one.
    #[inline(always)]
    pub(crate) fn top(&mut self) -> &mut Activation {
        let top = self.calls.len() - 1;
        &mut self.calls[top]
    }

    /// The registers that frames can take before the stack must grow.
    #[inline(always)]
    pub(crate) const fn room(&self) -> usize {
        self.registers.len() - self.spare
    }

    /// The bytes that the calls under way take.
    pub(crate) fn size(&self, codes: &[Code]) -> usize {
        self.used(codes) * size_of::<u64>() + size_of_val(&*self.calls)
    }

    /// The registers in all the frames.
    fn used(&self, codes: &[Code]) -> usize {
        let end = |call: &Activation| call.base + codes[call.function.index()].frame_size as usize;
        self.calls.last().map_or(0, end)
    }
}
