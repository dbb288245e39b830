//! Keeping the output of a program that Ctrl-C, Ctrl-Break or a closed window stops.
//!
//! Windows calls the handler on a new thread, while the program goes on. A third thread writes what
//! is buffered, so that the handler can give up on a pipe that nobody reads. The program may still
//! add to the buffer, but it never empties it again.

use core::ffi::c_void;
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::SeqCst;

use super::system::{self, Bool, INFINITE, Lock};
use crate::compiled::Global;

/// `STATUS_CONTROL_C_EXIT`, which the system's own handler ends a process with.
const STOPPED: u32 = 0xC000_013A;
/// How long a stopped program waits for its reader to take anything.
const WRITE_TIMEOUT_MILLISECONDS: u32 = 1000;

static FLUSH: Global<unsafe fn()> = Global::new(|| {});
static WRITING: Lock = Lock::new();
static IS_STOPPING: AtomicBool = AtomicBool::new(false);
static HAS_WRITTEN: AtomicBool = AtomicBool::new(false);

/// The handler is installed until this is dropped.
pub(crate) struct Handlers(());

impl Handlers {
    /// Has `flush` called before the console ends the process.
    ///
    /// # Safety
    ///
    /// There are no other `Handlers`. `flush` may run beside anything but [`uninterrupted`].
    pub(crate) unsafe fn install(flush: unsafe fn()) -> Self {
        // SAFETY: with no handler installed, nothing reads `FLUSH`.
        unsafe {
            *FLUSH.get() = flush;
            system::SetConsoleCtrlHandler(on_stop, true.into());
        }
        Self(())
    }
}

impl Drop for Handlers {
    fn drop(&mut self) {
        // SAFETY: this only takes the handler off a list.
        unsafe { system::SetConsoleCtrlHandler(on_stop, false.into()) };
    }
}

/// Lets `write` finish before the handler's flush, which is the last write of the process.
pub(crate) fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    wait_if_stopping();
    let result = WRITING.hold(write);
    wait_if_stopping();
    result
}

/// Gives a stopped program its full time to write again.
pub(super) fn renew_deadline() {
    HAS_WRITTEN.store(true, SeqCst);
}

fn wait_if_stopping() {
    if IS_STOPPING.load(SeqCst) {
        system::Sleep(INFINITE);
    }
}

extern "system" fn on_stop(_event: u32) -> Bool {
    // A second Ctrl-C must not cut the flush short.
    if IS_STOPPING.swap(true, SeqCst) {
        system::Sleep(INFINITE);
    }
    if let Some(writer) = system::suspended_thread(0, flush_and_exit) {
        // SAFETY: the thread is new.
        unsafe { system::ResumeThread(writer) };
        HAS_WRITTEN.store(true, SeqCst);
        while HAS_WRITTEN.swap(false, SeqCst) {
            system::Sleep(WRITE_TIMEOUT_MILLISECONDS);
        }
    }
    system::ExitProcess(STOPPED)
}

unsafe extern "system" fn flush_and_exit(_: *mut c_void) -> u32 {
    WRITING.hold(|| {
        // SAFETY: the promise made to `install`.
        unsafe { FLUSH.get()() };
        system::ExitProcess(STOPPED)
    })
}
