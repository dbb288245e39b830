//! The program's own stack, and the way out of it after a run-time error.
//!
//! The stack is a new thread's, so the limits that Windows records for a thread are true. All of it
//! is committed from the start, so no frame needs to probe for a guard page. A program leaves by
//! ending its thread, so no register has to be restored.

use core::ffi::c_void;

use super::system::{self, Handle, INFINITE};
use crate::compiled::Global;

/// What the thread is to do: the address of a `&dyn Fn()`.
static BODY: Global<*const c_void> = Global::new(core::ptr::null());
/// What the thread ends with when its body returns: no exit status is this large.
const RETURNED: u32 = 256;

/// A stack that can be entered once.
pub(crate) struct Stack {
    thread: Handle,
    size: u64,
}

impl Stack {
    pub(crate) fn new(size: u64) -> Option<Self> {
        unsafe extern "system" fn main(_: *mut c_void) -> u32 {
            // SAFETY: `enter` has set the body, and keeps it until this thread has ended.
            unsafe { (*BODY.get().cast::<&dyn Fn()>())() };
            RETURNED
        }
        Some(Self { thread: system::suspended_thread(size.try_into().ok()?, main)?, size })
    }

    pub(crate) const fn size(&self) -> u64 {
        self.size
    }

    /// Calls `body`, and returns the status if it calls [`leave`] instead of returning.
    pub(crate) unsafe fn enter(&self, body: &dyn Fn()) -> Option<u8> {
        let mut status = RETURNED;
        // SAFETY: the thread is this stack's own, and the caller's does nothing while it runs.
        unsafe {
            *BODY.get() = (&raw const body).cast();
            system::ResumeThread(self.thread);
            system::WaitForSingleObject(self.thread, INFINITE);
            system::GetExitCodeThread(self.thread, &mut status);
        }
        u8::try_from(status).ok()
    }

    /// The lowest address. Only the body of [`enter`](Self::enter) may ask.
    pub(crate) fn base(&self) -> u64 {
        let mut top = 0;
        system::GetCurrentThreadStackLimits(&mut 0, &mut top);
        top as u64 - self.size
    }

    /// Calls the compiled `function(argument)`, from the body of [`enter`](Self::enter).
    pub(crate) unsafe fn call(&self, function: u64, argument: u64) {
        type Compiled = cfg_select! {
            target_arch = "x86_64" => { unsafe extern "sysv64" fn(u64) }
            _ => { unsafe extern "C" fn(u64) }
        };
        // SAFETY: the caller's promise. Rust saves the registers that only Windows preserves.
        unsafe { core::mem::transmute::<usize, Compiled>(function as usize)(argument) }
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        // SAFETY: the handle is this stack's own.
        unsafe { system::CloseHandle(self.thread) };
    }
}

/// Abandons every frame since [`Stack::enter`].
pub(crate) unsafe fn leave(status: u8) -> ! {
    // SAFETY: `enter` is under way, and the abandoned frames own nothing that must be dropped.
    unsafe { system::ExitThread(status.into()) }
}
