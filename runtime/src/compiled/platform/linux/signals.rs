//! Keeping the output of a program that a signal stops.
//!
//! The handler writes what is buffered, and then the process dies of the same signal. If the signal
//! comes during a write, only the writer can know how much is left, so the writer does both. An
//! alarm ends the wait for a pipe that nobody reads.

use core::arch::naked_asm;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicBool, AtomicUsize};

use super::system::{self, Call, address};
use crate::compiled::Global;

type Signal = usize;

const SIGHUP: Signal = 1;
const SIGINT: Signal = 2;
const SIGPIPE: Signal = 13;
const SIGALRM: Signal = 14;
const SIGTERM: Signal = 15;
const SIGXCPU: Signal = 24;
const SIGXFSZ: Signal = 25;
const SIG_DFL: usize = 0;
const SIG_IGN: usize = 1;

/// A closed terminal, Ctrl-C, `kill` or `timeout`, and the limit on processor time.
const STOPPING: [Signal; 4] = [SIGHUP, SIGINT, SIGTERM, SIGXCPU];
/// How long a stopped program waits for its reader to take anything.
const WRITE_TIMEOUT_SECONDS: usize = 1;

static FLUSH: Global<unsafe fn()> = Global::new(|| {});
/// The thread that runs the program.
static THREAD: AtomicUsize = AtomicUsize::new(0);
/// The signal that is stopping the program, or 0.
static RECEIVED: AtomicUsize = AtomicUsize::new(0);
static IS_DEFERRED: AtomicBool = AtomicBool::new(false);

/// The signals that have the handler, until this is dropped.
pub(crate) struct Handlers([Option<Signal>; STOPPING.len()]);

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
        set_action(SIGPIPE, SIG_IGN);
        set_action(SIGXFSZ, SIG_IGN);
        let mut installed = [None; STOPPING.len()];
        for (slot, signal) in installed.iter_mut().zip(STOPPING) {
            if handler(signal) == SIG_DFL {
                set_action(signal, on_stop as *const () as usize);
                *slot = Some(signal);
            }
        }
        Self(installed)
    }
}

impl Drop for Handlers {
    fn drop(&mut self) {
        for signal in self.0.into_iter().flatten() {
            set_action(signal, SIG_DFL);
        }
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
        // SAFETY: `on_stop` has given the alarm its handler.
        let _ = unsafe { Call::Alarm.with([WRITE_TIMEOUT_SECONDS]) };
    }
}

extern "C" fn on_stop(signal: i32) {
    let signal = signal as Signal;
    let thread = THREAD.load(SeqCst);
    if this_thread() != thread {
        // The program must not run beside the flush.
        return send(signal, thread);
    }
    // `timeout` sends its signal twice, and the second must not cut the flush short.
    if RECEIVED.compare_exchange(0, signal, SeqCst, SeqCst).is_err() {
        return;
    }
    set_action(SIGALRM, die as *const () as usize);
    unblock(SIGALRM);
    renew_deadline();
    if !IS_DEFERRED.load(SeqCst) {
        // SAFETY: the promise made to `install`.
        unsafe { FLUSH.get()() };
        die()
    }
}

extern "C" fn die() -> ! {
    let signal = RECEIVED.load(SeqCst);
    set_action(signal, SIG_DFL);
    unblock(signal);
    send(signal, this_thread());
    // A container's first process outlives its own signals.
    system::exit_at_once(128 + signal as u8)
}

fn this_thread() -> usize {
    // SAFETY: this call takes nothing. Only a seccomp filter makes it fail.
    unsafe { Call::Gettid.with([]) }.unwrap_or(0)
}

fn send(signal: Signal, thread: usize) {
    // SAFETY: sending a signal touches no memory.
    let _ = unsafe {
        Call::Getpid.with([]).and_then(|process| Call::Tgkill.with([process, thread, signal]))
    };
}

/// The kernel's `struct sigaction`.
#[derive(Default)]
#[repr(C)]
struct Action {
    handler: usize,
    flags: u64,
    restorer: usize,
    mask: u64,
}

fn handler(signal: Signal) -> usize {
    let mut old = Action::default();
    // SAFETY: this only asks.
    let _ = unsafe { Call::Sigaction.with([signal, 0, address(&raw mut old), size_of::<u64>()]) };
    old.handler
}

fn set_action(signal: Signal, handler: usize) {
    const SA_RESTORER: u64 = 0x400_0000;
    /// Where a handler returns to.
    #[unsafe(naked)]
    extern "C" fn restore() {
        naked_asm!("mov rax, {}", "syscall", const Call::Sigreturn as usize)
    }
    let new =
        Action { handler, flags: SA_RESTORER, restorer: restore as *const () as usize, mask: 0 };
    // SAFETY: this file's handlers call only what a handler may.
    let _ = unsafe { Call::Sigaction.with([signal, address(&new), 0, size_of::<u64>()]) };
}

fn unblock(signal: Signal) {
    const SIG_UNBLOCK: usize = 1;
    let set: u64 = 1 << (signal - 1);
    // SAFETY: the signal has its action already.
    let _ = unsafe { Call::Sigprocmask.with([SIG_UNBLOCK, address(&set), 0, size_of::<u64>()]) };
}
