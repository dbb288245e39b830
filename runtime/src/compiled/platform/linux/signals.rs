//! Keeping the output of a program that a signal stops.
//!
//! The handler writes what is buffered, and then the process dies of the same signal. If the signal
//! comes during a write, only the writer can know how much is left, so the writer does both. An
//! alarm ends the wait for a pipe that nobody reads.

use core::ffi::c_int;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicBool, AtomicI32, AtomicI64};

use super::c;
use crate::compiled::Global;

/// A closed terminal, Ctrl-C, `kill` or `timeout`, and the limit on processor time.
const STOPPING: [c_int; 4] = [c::SIGHUP, c::SIGINT, c::SIGTERM, c::SIGXCPU];
/// How long a stopped program waits for its reader to take anything.
const DEADLINE_SECONDS: u32 = 1;

static FLUSH: Global<unsafe fn()> = Global::new(|| {});
/// The thread that runs the program.
static THREAD: AtomicI64 = AtomicI64::new(0);
/// The signal that is stopping the program, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);
static IS_DEFERRED: AtomicBool = AtomicBool::new(false);

/// The signals that have the handler, until this is dropped.
pub(crate) struct Handlers([Option<c_int>; STOPPING.len()]);

impl Handlers {
    /// Has `flush` called before a signal ends the process. A signal that is ignored, as under
    /// `nohup`, or that has a handler already, is left as it is.
    ///
    /// # Safety
    ///
    /// There are no other `Handlers`. `flush` may interrupt this thread anywhere but in
    /// [`uninterrupted`].
    pub(crate) unsafe fn install(flush: unsafe fn()) -> Self {
        // SAFETY: with no handler installed, nothing reads this.
        unsafe { *FLUSH.get() = flush };
        THREAD.store(this_thread(), SeqCst);
        // A failed write is then an error number, which the program reports.
        set_action(c::SIGPIPE, c::SIG_IGN);
        set_action(c::SIGXFSZ, c::SIG_IGN);
        Self(STOPPING.map(|signal| {
            let mut old = c::SignalAction::default();
            // SAFETY: this only asks.
            unsafe { c::sigaction(signal, None, Some(&mut old)) };
            (old.handler == c::SIG_DFL).then(|| {
                set_action(signal, on_stop as *const () as usize);
                signal
            })
        }))
    }
}

impl Drop for Handlers {
    fn drop(&mut self) {
        self.0.into_iter().flatten().for_each(|signal| set_action(signal, c::SIG_DFL));
    }
}

/// Lets `write` finish before a signal that comes meanwhile ends the process.
pub(crate) fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    IS_DEFERRED.store(true, SeqCst);
    let result = write();
    IS_DEFERRED.store(false, SeqCst);
    if is_stopping() {
        die()
    }
    result
}

pub(super) fn is_stopping() -> bool {
    RECEIVED.load(SeqCst) != 0
}

/// Gives a stopped program its full time to write again.
pub(super) fn renew_deadline() {
    if is_stopping() {
        c::alarm(DEADLINE_SECONDS);
    }
}

extern "C" fn on_stop(signal: c_int) {
    let thread = THREAD.load(SeqCst);
    if this_thread() != thread {
        // SAFETY: sending a signal touches no memory. The program must not run beside the flush.
        unsafe { c::syscall(c::SYS_TGKILL, i64::from(c::getpid()), thread, i64::from(signal)) };
        return;
    }
    // `timeout` sends its signal twice, and the second must not cut the flush short.
    if RECEIVED.compare_exchange(0, signal, SeqCst, SeqCst).is_err() {
        return;
    }
    set_action(c::SIGALRM, die as *const () as usize);
    unblock(c::SIGALRM);
    renew_deadline();
    if !IS_DEFERRED.load(SeqCst) {
        // SAFETY: the promise made to `install`.
        unsafe { FLUSH.get()() };
        die()
    }
}

extern "C" fn die() -> ! {
    let signal = RECEIVED.load(SeqCst);
    set_action(signal, c::SIG_DFL);
    unblock(signal);
    c::raise(signal);
    // A container's first process outlives its own signals.
    c::_exit(128 + signal)
}

fn this_thread() -> i64 {
    // SAFETY: this call takes nothing, and cannot fail.
    unsafe { c::syscall(c::SYS_GETTID) }
}

fn set_action(signal: c_int, handler: usize) {
    // SAFETY: this file's handlers call only what a handler may.
    unsafe { c::sigaction(signal, Some(&c::SignalAction { handler, ..Default::default() }), None) };
}

fn unblock(signal: c_int) {
    let mut set = c::SignalSet::default();
    set[0] = 1 << (signal - 1);
    // SAFETY: the signal has its action already.
    unsafe { c::sigprocmask(c::SIG_UNBLOCK, &set, None) };
}
