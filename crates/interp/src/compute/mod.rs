//! The inner loop, which runs all that needs no stream, no observer and no more memory.

mod calls;
mod operations;
mod registers;
mod threaded;

use std::cell::Cell;

pub(crate) use calls::{CHUNK, load_constants};
pub(crate) use operations::handler;
use operations::{Flow, execute};
use threaded::Chain;
pub(crate) use threaded::{Handler, WINDOW};

use crate::code::{Code, Instruction, Op, Target};
use crate::heap::Heap;
use crate::outcome::Halt;
use crate::stack::{Activation, Stack};

/// Runs the program from where its innermost call has got to. Returns the first operation that
/// needs more than the loop has: an effect, the entry's return, a call for which the stack has no
/// room, or an access whose index is out of range.
#[inline(always)]
pub(crate) fn compute<'c>(
    codes: &'c [Code],
    stack: &mut Stack,
    heap: &mut Heap,
) -> Result<&'c Op, Halt> {
    let top = *stack.top();
    let mut core = Core {
        codes,
        code: &codes[top.function.index()],
        base: top.base,
        next: top.next,
        horizon: stack.steps_behind + heap.meter.steps,
        max_calls: stack.max_depth.min(stack.calls.capacity()),
        max_registers: stack.room(),
        calls: &mut stack.calls,
        registers: Cell::from_mut(&mut *stack.registers).as_slice_of_cells(),
        heap,
        chain: Chain::default(),
    };
    let exit = core.run();
    let Core { code, next, horizon, .. } = core;
    stack.top().next = next;
    if let Err(Halt::OutOfSteps(_)) = exit {
        // A run that is resumed gets this step free, so that it always moves on.
        (stack.steps_behind, heap.meter.steps) = (horizon + 1, 0);
    } else {
        stack.steps_behind = code.instructions[next - 1].steps_before.into();
        heap.meter.steps = horizon - stack.steps_behind;
    }
    exit
}

/// What the inner loop works on.
pub(crate) struct Core<'c, 's> {
    codes: &'c [Code],
    /// The innermost call's function.
    code: &'c Code,
    /// Where its registers start.
    base: usize,
    /// The position of its next operation.
    next: usize,
    /// The number of the first step that it cannot pay for: see [`crate::code`].
    horizon: u64,
    calls: &'s mut Vec<Activation>,
    /// They are cells, so that a handler can hold its own frame while the core holds them all.
    registers: &'s [Cell<u64>],
    /// The calls and the registers that the stack has room for.
    max_calls: usize,
    max_registers: usize,
    heap: &'s mut Heap,
    chain: Chain<'c>,
}

impl<'c> Core<'c, '_> {
    #[inline(always)]
    fn run(&mut self) -> Result<&'c Op, Halt> {
        loop {
            self.run_chain();
            // A chain mostly stops at an effect, which need not go through the loop below.
            if let Some(Instruction { op: op @ Op::Effect(_), .. }) = self.runnable().get(self.next)
            {
                self.next += 1;
                return Ok(op);
            }
            if let Some(op) = self.run_one_by_one()? {
                return Ok(op);
            }
        }
    }

    /// Runs at least one operation. Returns nothing once threaded code can take over.
    #[inline(never)]
    fn run_one_by_one(&mut self) -> Result<Option<&'c Op>, Halt> {
        loop {
            let (runnable, frame) = (self.runnable(), &self.registers[self.base..]);
            let mut position = self.next;
            let (instruction, flow) = loop {
                let Some(instruction) = runnable.get(position) else {
                    self.next = position;
                    return Err(Halt::OutOfSteps(self.code.steps[self.horizon as usize].1));
                };
                position += 1;
                match execute(&instruction.op, frame, self.heap) {
                    Flow::Next if !self.can_thread() => {}
                    flow => break (instruction, flow),
                }
            };
            self.next = position;
            let goes_on = match flow {
                Flow::Next => true,
                Flow::Jump(target) => {
                    self.jump(target);
                    true
                }
                Flow::Call(call) => self.enter(call, instruction),
                Flow::Return(value) => self.leave(value, instruction),
                Flow::Exit => false,
                Flow::Fail(fault) => return Err(fault.into()),
            };
            if !goes_on {
                return Ok(Some(&instruction.op));
            }
            if self.can_thread() {
                return Ok(None);
            }
        }
    }

    /// The innermost call's operations, up to the first step that it cannot pay for.
    #[inline(always)]
    fn runnable(&self) -> &'c [Instruction] {
        self.code.before(self.horizon)
    }

    #[inline(always)]
    const fn jump(&mut self, target: Target) {
        self.next = target.position as usize;
        self.horizon = self.horizon.wrapping_add_signed(target.skipped as i64);
    }
}
