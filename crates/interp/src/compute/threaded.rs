//! Threaded code: each operation's handler ends by calling the next one's.
//!
//! Rust's optimiser turns such a call into a jump, and processors predict those jumps far better
//! than the single one of a `match`. It does not promise to, so a chain of handlers is kept short
//! enough for any stack. A chain also stops before an operation that fails or needs more, and where
//! the steps might run out. [`compute`](super::compute) goes on from there.

use std::cell::Cell;

use polyc_runtime::Fault;

use super::Core;
use super::operations::Flow;
use crate::code::Instruction;
use crate::heap::Heap;

/// In WebAssembly these calls would never become jumps.
pub(super) const IS_USED: bool = cfg!(not(target_family = "wasm"));

/// The registers that a handler can reach. A number of 16 bits needs no bounds check among them.
pub(crate) const WINDOW: usize = if IS_USED { 1 << 16 } else { 0 };

/// The most operations in a chain. In an unoptimised build, each takes up to 2 KB of stack.
const MAX_LENGTH: usize = if cfg!(debug_assertions) { 64 } else { 512 };
/// A chain pays for this many in advance, whenever it enters a function or comes back to one.
const MAX_AHEAD: usize = MAX_LENGTH / 4;

pub(super) type Window = [Cell<u64>; WINDOW];

/// Runs the first of the instructions, and goes on with the chain. The arguments are four words, so
/// that every calling convention has registers for them.
pub(crate) type Handler = for<'c> fn(&'c [Instruction], &Window, &mut Core<'c, '_>);

#[derive(Default)]
pub(super) struct Chain<'c> {
    /// The function's code, as far as the chain has paid for it.
    code: &'c [Instruction],
    /// The function's steps. While the horizon is past them all, none needs a check.
    steps: u64,
    /// What is left of [`MAX_LENGTH`].
    budget: usize,
}

impl<'c> Core<'c, '_> {
    #[inline(always)]
    pub(super) const fn can_thread(&self) -> bool {
        IS_USED && self.code.registers() <= WINDOW && self.horizon >= self.code.steps.len() as u64
    }

    /// Runs one chain, if it can.
    #[inline(always)]
    pub(super) fn run_chain(&mut self) {
        self.chain.budget = MAX_LENGTH;
        self.go_on_in_function();
    }

    /// The body of every handler. `work` runs the first instruction.
    #[inline(always)]
    pub(super) fn link(
        &mut self,
        code: &'c [Instruction],
        window: &Window,
        work: impl FnOnce(&'c Instruction, &Window, &mut Heap) -> Flow<'c>,
    ) {
        // The last instruction is not run, so that one test of the length serves for the next too.
        let [instruction, next, ..] = code else { return self.stop_before(code) };
        let has_moved = match work(instruction, window, self.heap) {
            Flow::Next => return (next.handler)(&code[1..], window, self),
            Flow::Jump(target) => {
                self.jump(target);
                if self.horizon >= self.chain.steps && self.pay(target.repeated as usize) {
                    self.go_on(window);
                }
                return;
            }
            Flow::Call(call) => {
                self.stop_before(&code[1..]);
                self.enter(call, instruction)
            }
            Flow::Return(value) => self.leave(value, instruction),
            Flow::Exit => false,
            Flow::Fail(fault) => return self.stop_at_fault(code, fault),
        };
        if has_moved { self.go_on_in_function() } else { self.stop_before(code) }
    }

    /// Takes the chain into the innermost call.
    #[inline(always)]
    fn go_on_in_function(&mut self) {
        let code = &self.code.instructions;
        let ahead = MAX_AHEAD.min(code.len() - self.next);
        if self.can_thread()
            && self.pay(ahead)
            && let Some(window) = self.registers[self.base..].first_chunk()
        {
            self.chain.code = &code[..self.next + ahead];
            self.chain.steps = self.code.steps.len() as u64;
            self.go_on(window);
        }
    }

    #[inline(always)]
    fn go_on(&mut self, window: &Window) {
        if let Some(first) = self.chain.code.get(self.next) {
            (first.handler)(&self.chain.code[self.next..], window, self);
        }
    }

    #[inline(always)]
    const fn pay(&mut self, operations: usize) -> bool {
        let Some(left) = self.chain.budget.checked_sub(operations) else { return false };
        self.chain.budget = left;
        true
    }

    #[inline(always)]
    const fn stop_before(&mut self, code: &[Instruction]) {
        self.next = self.chain.code.len() - code.len();
    }

    /// The operation is run again, and fails again. Freeing the fault here keeps handlers small.
    #[cold]
    #[inline(never)]
    fn stop_at_fault(&mut self, code: &[Instruction], _: Box<Fault>) {
        self.stop_before(code);
    }
}
