//! Linux's system calls, made with no C library.

use core::arch::asm;

use super::super::Error;

pub(super) const EINTR: Error = Error(4);
pub(super) const EAGAIN: Error = Error(11);
pub(crate) const CLOSED_PIPE: Error = Error(32);
pub(super) const PAGE: usize = 4 << 10;

#[derive(Clone, Copy)]
pub(super) enum Call {
    Read = 0,
    Write = 1,
    Open = 2,
    Close = 3,
    Poll = 7,
    Mmap = 9,
    Munmap = 11,
    Sigaction = 13,
    Sigprocmask = 14,
    Sigreturn = 15,
    Ioctl = 16,
    #[cfg(freestanding)]
    Mremap = 25,
    Madvise = 28,
    Nanosleep = 35,
    Alarm = 37,
    Getpid = 39,
    Exit = 60,
    Getrlimit = 97,
    Gettid = 186,
    ExitGroup = 231,
    Tgkill = 234,
}

impl Call {
    /// # Safety
    ///
    /// The arguments are what the call's manual page asks for.
    #[inline]
    pub(super) unsafe fn with<const N: usize>(self, arguments: [usize; N]) -> Result<usize, Error> {
        let argument = |index: usize| arguments.get(index).copied().unwrap_or(0);
        let result: isize;
        // SAFETY: the caller's promise. The kernel changes only these registers.
        unsafe {
            asm!(
                "syscall",
                inlateout("rax") self as isize => result,
                in("rdi") argument(0), in("rsi") argument(1), in("rdx") argument(2),
                in("r10") argument(3), in("r8") argument(4), in("r9") argument(5),
                lateout("rcx") _, lateout("r11") _,
                options(nostack),
            );
        }
        usize::try_from(result).map_err(|_| Error(-result as i32))
    }
}

/// The address of what a call reads or fills.
pub(super) fn address<T: ?Sized>(place: *const T) -> usize {
    place.expose_provenance()
}

/// Ends the process, and runs nothing first.
pub(super) fn exit_at_once(status: u8) -> ! {
    loop {
        // SAFETY: these calls take only a number. A seccomp filter may allow only the second.
        unsafe {
            let _ = Call::ExitGroup.with([status.into()]);
            let _ = Call::Exit.with([status.into()]);
        }
    }
}

/// Maps pages of zeros, at `hint` if nothing is there.
pub(super) fn map(hint: usize, bytes: usize) -> Option<usize> {
    const READ_WRITE: usize = 0x1 | 0x2;
    const PRIVATE_ANONYMOUS_NORESERVE: usize = 0x2 | 0x20 | 0x4000;
    // SAFETY: a new anonymous mapping disturbs no other.
    unsafe { Call::Mmap.with([hint, bytes, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, usize::MAX]) }
        .ok()
}

/// # Safety
///
/// The pages are from [`map`], and no longer in use.
pub(super) unsafe fn unmap(start: usize, bytes: usize) {
    // SAFETY: the caller's promise.
    let _ = unsafe { Call::Munmap.with([start, bytes]) };
}

/// A large array in huge pages takes far fewer page faults and TLB misses.
#[inline]
pub(super) fn with_huge_pages(memory: *mut u8, bytes: usize) -> *mut u8 {
    const HUGE_PAGES: usize = 14;
    if bytes >= 4 << 20 && !memory.is_null() {
        let lead = memory as usize % PAGE;
        // SAFETY: the advice changes no contents, and a refusal is harmless.
        let _ = unsafe { Call::Madvise.with([memory as usize - lead, bytes + lead, HUGE_PAGES]) };
    }
    memory
}
