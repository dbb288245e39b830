//! Calls and returns.
//!
//! Only the innermost call has its constants, in the registers after its frame. A callee's frame
//! starts there, so a recursion takes no memory for them.

use std::cell::Cell;

use super::Core;
use crate::code::{Call, Code, Instruction};
use crate::stack::Activation;

/// Constants are copied this many at a time, so a function has a multiple of it.
pub(crate) const CHUNK: usize = 8;

impl Core<'_, '_> {
    /// Makes the call that `instruction` has, unless the stack has no room for it.
    #[inline(always)]
    pub(super) fn enter(&mut self, call: &Call, instruction: &Instruction) -> bool {
        let callee = &self.codes[call.callee.index()];
        let base = self.base + self.code.frame_size as usize;
        if self.calls.len() >= self.max_calls
            || base + callee.frame_size as usize > self.max_registers
        {
            return false;
        }
        let (from, to) = (&self.registers[self.base..], &self.registers[base..]);
        for &(argument, param) in &call.arguments {
            to[param as usize].set(from[argument as usize].get());
        }
        load_constants(callee, to);
        if let Some(caller) = self.calls.last_mut() {
            caller.next = self.next;
        }
        self.calls.push(Activation { function: call.callee, next: 0, base, result: call.to });
        let steps = self.steps_left(instruction);
        self.horizon = self.heap.meter.pay(steps, callee.frame_size as usize);
        (self.code, self.base, self.next) = (callee, base, 0);
        true
    }

    /// Returns `value` to the caller, unless there is none.
    #[inline(always)]
    pub(super) fn leave(&mut self, value: u64, instruction: &Instruction) -> bool {
        let [.., caller, callee] = self.calls[..] else { return false };
        self.calls.pop();
        let code = &self.codes[caller.function.index()];
        let frame = &self.registers[caller.base..];
        frame[callee.result as usize].set(value);
        load_constants(code, frame);
        let steps_behind = code.instructions[caller.next - 1].steps_before;
        self.horizon = self.steps_left(instruction) + u64::from(steps_behind);
        (self.code, self.base, self.next) = (code, caller.base, caller.next);
        true
    }

    #[inline(always)]
    fn steps_left(&self, at: &Instruction) -> u64 {
        self.horizon - u64::from(at.steps_before)
    }
}

#[inline(always)]
pub(crate) fn load_constants(code: &Code, frame: &[Cell<u64>]) {
    let registers = frame[code.frame_size as usize..].as_chunks::<CHUNK>().0;
    for (registers, &constants) in registers.iter().zip(code.constants.as_chunks::<CHUNK>().0) {
        for (register, constant) in registers.iter().zip(constants) {
            register.set(constant);
        }
    }
}
