//! The system calls of macOS, and of Linux on other processors.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::mem::ManuallyDrop;
use std::os::fd::{FromRawFd, RawFd};
use std::{ptr, thread};

use libc::{SIGHUP, SIGINT, SIGTERM, SIGXCPU};
use signal_hook::iterator::Signals;

/// A standard stream. `std`'s own would hide that one is not open.
struct Stream(ManuallyDrop<File>);

fn stream(number: RawFd) -> Stream {
    // SAFETY: the standard streams are open from the start, and this never closes one.
    Stream(ManuallyDrop::new(unsafe { File::from_raw_fd(number) }))
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn output() -> impl Write {
    stream(libc::STDOUT_FILENO)
}

pub(super) fn read(buffer: &mut [u8]) -> io::Result<usize> {
    stream(libc::STDIN_FILENO).0.read(buffer)
}

/// Has `save` called before a signal ends the process. One that is ignored stays so.
pub(super) fn before_stopping(save: fn()) {
    // SAFETY: zeros are a valid `sigaction`, and the call only asks.
    let has_default_action = |&signal: &i32| unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_DFL
    };
    let stopping = [SIGHUP, SIGINT, SIGTERM, SIGXCPU].into_iter().filter(has_default_action);
    let Ok(mut signals) = Signals::new([0; 0]) else { return };
    let handle = signals.handle();
    let waiter = thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().next() {
            save();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    // With no thread to take them, the signals must keep their usual effect.
    if waiter.is_err() {
        return;
    }
    for signal in stopping {
        let _ = handle.add_signal(signal);
    }
}

/// The machine's memory: these systems have no common way to say how much of it is free.
pub(super) fn available_memory() -> u64 {
    // SAFETY: this only asks. A failure gives -1, which is as good as no limit.
    let ask = |name| unsafe { libc::sysconf(name) } as u64;
    ask(libc::_SC_PHYS_PAGES).saturating_mul(ask(libc::_SC_PAGESIZE))
}
