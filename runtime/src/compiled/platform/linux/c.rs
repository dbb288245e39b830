//! What the runtime uses of the C library. It is compiled alone, so it cannot use the `libc` crate.

use core::ffi::{c_char, c_int, c_short, c_void};

pub(super) const EINTR: c_int = 4;
pub(super) const EAGAIN: c_int = 11;
pub(super) const EPIPE: c_int = 32;
pub(super) const SIGHUP: c_int = 1;
pub(super) const SIGINT: c_int = 2;
pub(super) const SIGPIPE: c_int = 13;
pub(super) const SIGALRM: c_int = 14;
pub(super) const SIGTERM: c_int = 15;
pub(super) const SIGXCPU: c_int = 24;
pub(super) const SIGXFSZ: c_int = 25;
pub(super) const SIG_DFL: usize = 0;
pub(super) const SIG_IGN: usize = 1;
pub(super) const SIG_UNBLOCK: c_int = 1;
pub(super) const SYS_GETTID: i64 = 186;
pub(super) const SYS_TGKILL: i64 = 234;
pub(super) const POLLIN: c_short = 1;
pub(super) const POLLOUT: c_short = 4;
pub(super) const PIPE_BUF: usize = 4 << 10;
pub(super) const PAGE: usize = 4 << 10;
pub(super) const O_RDONLY_CLOEXEC: c_int = 0x8_0000;
pub(super) const RLIMIT_DATA: c_int = 2;
pub(super) const RLIMIT_AS: c_int = 9;
pub(super) const MADV_HUGEPAGE: c_int = 14;
pub(super) const PROT_READ_WRITE: c_int = 0x1 | 0x2;
pub(super) const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x2 | 0x20 | 0x4000;

/// `sigset_t`.
pub(super) type SignalSet = [u64; 16];

/// `struct sigaction`.
#[derive(Default)]
#[repr(C)]
pub(super) struct SignalAction {
    pub handler: usize,
    pub mask: SignalSet,
    pub flags: c_int,
    pub restorer: usize,
}

/// `struct pollfd`.
#[repr(C)]
pub(super) struct Poll {
    pub file: c_int,
    pub wanted: c_short,
    pub found: c_short,
}

unsafe extern "C" {
    pub(super) static mut stdout: *mut c_void;
    pub(super) static mut stderr: *mut c_void;

    pub(super) safe fn __errno_location() -> *mut c_int;
    pub(super) safe fn exit(status: c_int) -> !;
    pub(super) safe fn _exit(status: c_int) -> !;
    pub(super) safe fn isatty(file: c_int) -> c_int;
    pub(super) safe fn usleep(microseconds: u32) -> c_int;
    pub(super) safe fn strerror(code: c_int) -> *const c_char;
    pub(super) fn getenv(name: *const c_char) -> *const c_char;
    pub(super) fn syscall(number: i64, ...) -> i64;

    pub(super) fn open(path: *const c_char, flags: c_int, ...) -> c_int;
    pub(super) fn close(file: c_int) -> c_int;
    pub(super) fn read(file: c_int, bytes: *mut c_void, count: usize) -> isize;
    pub(super) fn write(file: c_int, bytes: *const c_void, count: usize) -> isize;
    pub(super) fn poll(files: *mut Poll, count: u64, milliseconds: c_int) -> c_int;
    pub(super) fn fflush(stream: *mut c_void) -> c_int;

    pub(super) safe fn getpid() -> c_int;
    pub(super) safe fn alarm(seconds: u32) -> u32;
    pub(super) safe fn raise(signal: c_int) -> c_int;
    pub(super) fn sigaction(
        signal: c_int,
        new: Option<&SignalAction>,
        old: Option<&mut SignalAction>,
    ) -> c_int;
    pub(super) fn sigprocmask(how: c_int, set: &SignalSet, old: Option<&mut SignalSet>) -> c_int;

    pub(super) safe fn getrlimit(resource: c_int, limits: &mut [u64; 2]) -> c_int;
    pub(super) safe fn malloc(size: usize) -> *mut c_void;
    pub(super) safe fn calloc(count: usize, size: usize) -> *mut c_void;
    pub(super) fn realloc(memory: *mut c_void, size: usize) -> *mut c_void;
    pub(super) fn free(memory: *mut c_void);
    pub(super) fn mmap(
        at: usize,
        size: u64,
        access: c_int,
        flags: c_int,
        file: c_int,
        offset: i64,
    ) -> i64;
    pub(super) fn munmap(at: u64, size: u64) -> c_int;
    pub(super) fn madvise(at: usize, size: usize, advice: c_int) -> c_int;
}
