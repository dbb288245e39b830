//! The program's own stack, and the way out of it after a run-time error.

use core::arch::naked_asm;

use super::system;
use crate::compiled::Global;

/// The stack pointer that [`leave`] goes back to.
static RESUME: Global<u64> = Global::new(0);
/// What [`save_and_call`] gives when its body returns: no exit status is this large.
const RETURNED: u64 = 256;

pub(crate) struct Stack {
    base: u64,
    size: u64,
}

impl Stack {
    pub(crate) fn new(size: u64) -> Option<Self> {
        system::map(0, size as usize).map(|base| Self { base: base as u64, size })
    }

    pub(crate) const fn size(&self) -> u64 {
        self.size
    }

    /// Calls `body`, and returns the status if it calls [`leave`] instead of returning.
    pub(crate) unsafe fn enter(&self, body: &dyn Fn()) -> Option<u8> {
        // SAFETY: the registers that the caller relies on are restored on both ways back.
        u8::try_from(unsafe { save_and_call(&body) }).ok()
    }

    /// The lowest address.
    pub(crate) const fn base(&self) -> u64 {
        self.base
    }

    /// Calls the compiled `function(argument)`, from the body of [`enter`](Self::enter).
    pub(crate) unsafe fn call(&self, function: u64, argument: u64) {
        // SAFETY: the caller's promise, and nothing else runs on this stack.
        unsafe { call_on_stack(argument, function, self.base + self.size) }
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        // SAFETY: control has left the stack, since `enter` borrows it.
        unsafe { system::unmap(self.base as usize, self.size as usize) }
    }
}

#[unsafe(naked)]
unsafe extern "C" fn save_and_call(body: &&dyn Fn()) -> u64 {
    extern "C" fn call(body: &&dyn Fn()) {
        body();
    }
    naked_asm!(
        "push rbp; push rbx; push r12; push r13; push r14; push r15; push rax",
        "mov [rip + {resume}], rsp",
        "call {call}",
        "mov edi, {returned}",
        "jmp {restore}",
        resume = sym RESUME,
        call = sym call,
        returned = const RETURNED,
        restore = sym restore,
    )
}

/// Abandons every frame since [`Stack::enter`].
pub(crate) unsafe fn leave(status: u8) -> ! {
    // SAFETY: `enter` is under way, and the abandoned frames own nothing that must be dropped.
    unsafe { restore(status.into()) }
}

#[unsafe(naked)]
unsafe extern "C" fn restore(result: u64) -> ! {
    naked_asm!(
        "mov rsp, [rip + {resume}]",
        "pop rax; pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp",
        "mov rax, rdi",
        "ret",
        resume = sym RESUME,
    )
}

/// Calls `function(argument)` with the stack pointer at `top`. A debugger's backtrace ends here.
#[unsafe(naked)]
unsafe extern "C" fn call_on_stack(argument: u64, function: u64, top: u64) {
    naked_asm!(
        ".cfi_startproc",
        ".cfi_undefined rip",
        "push rbp",
        "mov rbp, rsp",
        "lea rsp, [rdx - 64]",
        "call rsi",
        "leave",
        "ret",
        ".cfi_endproc",
    )
}
