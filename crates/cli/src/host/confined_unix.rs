//! A child process under limits on time and memory, on Linux and its like.

#![allow(unsafe_code)]

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command};
use std::ptr;
use std::time::Duration;

/// What an executable has before its program starts.
const RUNTIME_MEMORY: u64 = 2 << 20;

/// It is killed when this is dropped. If polyc itself is killed, the child's timer still ends it.
pub(crate) struct Confined {
    pub child: Child,
}

impl Confined {
    /// Starts one of polyc's executables with this much of the processor's time, and with about
    /// this many bytes for its strings and arrays.
    pub(crate) fn spawn(
        mut command: Command,
        time: Duration,
        memory: u64,
        _recurses: bool,
    ) -> io::Result<Self> {
        // The runtime gives its heap three quarters of the limit, and its stack a part of the rest.
        let bytes = (memory / 3 * 4 + RUNTIME_MEMORY) as libc::rlim_t;
        let timer = libc::itimerval {
            it_interval: libc::timeval { tv_sec: 0, tv_usec: 0 },
            it_value: libc::timeval {
                tv_sec: time.as_secs() as _,
                tv_usec: time.subsec_micros() as _,
            },
        };
        let confine = move || {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: each call takes only the structures here.
            let failed = unsafe {
                libc::signal(libc::SIGPROF, libc::SIG_DFL);
                libc::getrlimit(libc::RLIMIT_DATA, &mut limit);
                limit.rlim_cur = limit.rlim_max.min(bytes);
                libc::setrlimit(libc::RLIMIT_DATA, &limit) != 0
                    || libc::setitimer(libc::ITIMER_PROF, &timer, ptr::null_mut()) != 0
            };
            if failed { Err(io::Error::last_os_error()) } else { Ok(()) }
        };
        // SAFETY: it makes only system calls, which are safe between `fork` and `exec`.
        unsafe { command.pre_exec(confine) };
        Ok(Self { child: command.spawn()? })
    }

    /// Whether it has used its time. The timer's signal has then ended it.
    pub(crate) fn is_out_of_time(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(Some(status)) if status.signal() == Some(libc::SIGPROF))
    }
}

impl Drop for Confined {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
