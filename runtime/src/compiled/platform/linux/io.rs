//! The standard streams, unbuffered.

use alloc::string::String;
use core::ffi::{CStr, c_int, c_short};

use super::{c, signals};

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Output = 1,
    Error = 2,
}

/// The error number of a failed read or write.
#[derive(Clone, Copy)]
pub(crate) struct Error(pub c_int);

impl Error {
    pub(crate) const fn is_closed_pipe(self) -> bool {
        self.0 == c::EPIPE
    }

    pub(crate) fn cause(self) -> String {
        // SAFETY: the C library has a string for any number.
        unsafe { CStr::from_ptr(c::strerror(self.0)) }.to_string_lossy().into()
    }
}

/// Repeats a system call that was interrupted, or that found a non-blocking `file` not ready.
fn retry(file: c_int, wanted: c_short, mut call: impl FnMut() -> isize) -> Result<usize, Error> {
    loop {
        if let Ok(count) = usize::try_from(call()) {
            return Ok(count);
        }
        // SAFETY: the C library gives this thread's error number, and `poll` gets one entry.
        unsafe {
            match *c::__errno_location() {
                c::EINTR => {}
                c::EAGAIN => _ = c::poll(&mut c::Poll { file, wanted, found: 0 }, 1, -1),
                code => return Err(Error(code)),
            }
        }
    }
}

pub(crate) fn write(stream: Stream, mut bytes: &[u8]) -> Result<(), Error> {
    while !bytes.is_empty() {
        let written = retry(stream as c_int, c::POLLOUT, || {
            // Small pieces tell a slow reader from one that has stopped reading.
            let most = if signals::is_stopping() { c::PIPE_BUF } else { usize::MAX };
            // SAFETY: the bytes are a slice's.
            unsafe { c::write(stream as c_int, bytes.as_ptr().cast(), bytes.len().min(most)) }
        })?;
        bytes = &bytes[written..];
        signals::renew_deadline();
    }
    Ok(())
}

pub(crate) unsafe fn read(into: *mut u8, room: usize) -> Result<usize, Error> {
    // SAFETY: the caller has this much room.
    retry(0, c::POLLIN, || unsafe { c::read(0, into.cast(), room) })
}

/// Writes what a calling C program has printed. `fflush(NULL)` would also wait for the lock of a
/// stream that another thread is reading.
pub(crate) fn flush_c_streams() {
    // SAFETY: these are the C library's own streams.
    unsafe {
        c::fflush(c::stdout);
        c::fflush(c::stderr);
    }
}

pub(crate) fn output_is_terminal() -> bool {
    c::isatty(Stream::Output as c_int) == 1
}
