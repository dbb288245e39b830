//! This process's streams and limits as compiled code meets them, for the other engines and for
//! the `polyc` command. It is outside the promise of compatibility.

#![doc(hidden)]

use core::marker::PhantomData;
use std::io::{self, Read, Write};

use super::host::{Lock, flush_on_signals};
pub use super::kept::{KeptFault, keeping_fault};
use super::output;
#[cfg(target_os = "linux")]
pub use super::platform::limits::is_address_space_limited;
use super::platform::signals::Handlers;
use super::platform::{self, Stream};
use crate::Wording;

/// The language where no variable of the environment gives one.
pub fn system_wording() -> Wording {
    platform::system_wording()
}

fn io_error(error: platform::Error) -> io::Error {
    io::Error::from_raw_os_error(error.0)
}

/// Standard input, unbuffered. Unlike `std`'s, it waits if the stream is non-blocking, and it
/// reports one that is not open for reading.
pub struct StandardInput;

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the room is a slice's.
        unsafe { platform::read_verbatim(buffer.as_mut_ptr(), buffer.len()) }.map_err(io_error)
    }
}

/// [`StandardInput`] as a program reads it: on Windows, a pipe may be in the console's code page.
pub struct ProgramInput;

impl Read for ProgramInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the room is a slice's.
        unsafe { platform::read(buffer.as_mut_ptr(), buffer.len()) }.map_err(io_error)
    }
}

/// Writes to standard output, with the same two differences as [`StandardInput`].
pub fn write_output(bytes: &[u8]) -> io::Result<()> {
    platform::write(Stream::Output, bytes).map_err(io_error)
}

/// As [`write_output`], for standard error.
pub fn write_error(bytes: &[u8]) -> io::Result<()> {
    platform::write(Stream::Error, bytes).map_err(io_error)
}

/// A program's standard output, where each write is one print. It has the buffer of a compiled
/// program, and so behaves alike on a terminal and when a signal comes.
pub struct ProgramOutput {
    _handlers: Handlers,
    _lock: Lock,
    /// The handlers are bound to the thread that installed them.
    _thread: PhantomData<*const ()>,
}

impl ProgramOutput {
    /// Waits until no other program is running in this process.
    pub fn open() -> Self {
        let lock = Lock::acquire();
        output::open();
        // SAFETY: the fields' order drops the handlers before the lock.
        Self { _handlers: unsafe { flush_on_signals() }, _lock: lock, _thread: PhantomData }
    }

    /// Ends the output with the report of a run-time error.
    pub fn report(self, report: &str) {
        // SAFETY: this holds the lock.
        unsafe { output::prepare_for_error() };
        // There is nowhere left to report a failure of this.
        let _ = write_error(report.as_bytes());
    }
}

impl Write for ProgramOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes)?;
        Ok(bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        // SAFETY: this holds the lock.
        unsafe {
            output::append(bytes).map_err(io_error)?;
            output::end_print().map_err(io_error)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        // SAFETY: this holds the lock.
        unsafe { output::try_flush() }.map_err(io_error)
    }
}
