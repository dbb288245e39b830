//! Buffered standard output.
//!
//! A signal handler may write the buffer at any moment. So nothing keeps a reference into it, and
//! bytes are counted only once they are in place.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize};

use super::platform::{self, Error, Stream};
use super::program::{self, NOWHERE};
use super::{Global, text};
use crate::{Fault, Sink};

const CAPACITY: usize = 64 << 10;

static BYTES: Global<[u8; CAPACITY]> = Global::new([0; _]);
static LENGTH: AtomicUsize = AtomicUsize::new(0);
static IS_TERMINAL: AtomicBool = AtomicBool::new(false);
/// Whether the last byte written was not a line end.
static IS_MID_LINE: AtomicBool = AtomicBool::new(false);

pub(super) fn open() {
    IS_TERMINAL.store(platform::output_is_terminal(), Relaxed);
}

#[inline(always)]
pub(super) unsafe fn print(value: u64, spec: u64) {
    let length = LENGTH.load(Relaxed);
    // SAFETY: see the parent module. The rest of the buffer is free.
    unsafe {
        let end = BYTES.as_ptr().cast::<u8>().add(length);
        if !IS_TERMINAL.load(Relaxed)
            && let Some(added) = text::write_short(value, spec, end, CAPACITY - length)
        {
            return LENGTH.store(length + added, Release);
        }
        print_any(value, spec);
    }
}

#[inline(never)]
unsafe fn print_any(value: u64, spec: u64) {
    // SAFETY: see the parent module.
    unsafe {
        text::write_word(&mut Printer, value, spec);
        end_print().unwrap_or_else(|error| fail(error));
    }
}

/// What compiled code prints to. A failed write ends the program.
struct Printer;

impl Sink for Printer {
    #[inline(always)]
    fn put(&mut self, piece: &[u8]) {
        // SAFETY: only `print` makes one of these.
        unsafe { append(piece).unwrap_or_else(|error| fail(error)) }
    }
}

#[inline(always)]
pub(super) unsafe fn append(piece: &[u8]) -> Result<(), Error> {
    let length = LENGTH.load(Relaxed);
    // SAFETY: the caller runs the program, and the piece is copied only if it fits.
    unsafe {
        if piece.len() > CAPACITY - length {
            return append_in_parts(piece);
        }
        text::copy(piece, BYTES.as_ptr().cast::<u8>().add(length));
    }
    LENGTH.store(LENGTH.load(Relaxed) + piece.len(), Release);
    Ok(())
}

#[cold]
#[inline(never)]
unsafe fn append_in_parts(piece: &[u8]) -> Result<(), Error> {
    for part in piece.chunks(CAPACITY) {
        // SAFETY: the caller runs the program.
        unsafe {
            try_flush()?;
            append(part)?;
        }
    }
    Ok(())
}

/// A terminal shows each print at once.
#[inline(always)]
pub(super) unsafe fn end_print() -> Result<(), Error> {
    // SAFETY: the caller runs the program.
    if IS_TERMINAL.load(Relaxed) { unsafe { try_flush() } } else { Ok(()) }
}

/// Writes what is buffered, or else ends the program.
pub(super) unsafe fn flush() {
    // SAFETY: the caller is a routine.
    unsafe { try_flush().unwrap_or_else(|error| fail(error)) }
}

/// Empties the buffer, even if the write fails.
#[cold]
#[inline(never)]
pub(super) unsafe fn try_flush() -> Result<(), Error> {
    if LENGTH.load(Relaxed) == 0 {
        return Ok(());
    }
    platform::flush_c_streams();
    platform::uninterrupted(|| {
        // SAFETY: the caller runs the program, and the handler now waits.
        let written = unsafe { write_buffered() };
        LENGTH.store(0, Relaxed);
        written
    })
}

/// A signal handler may call this. It leaves the buffer full, because on Windows the program goes
/// on beside the handler, and would write over these bytes.
pub(super) unsafe fn write_buffered() -> Result<(), Error> {
    // SAFETY: the counted bytes are in place, and stay so until `try_flush` has written them.
    let bytes = unsafe { core::slice::from_raw_parts(BYTES.as_ptr().cast(), LENGTH.load(Acquire)) };
    if let Some(&last) = bytes.last() {
        IS_MID_LINE.store(last != b'\n', Relaxed);
    }
    platform::write(Stream::Output, bytes)
}

/// Writes all that comes before a run-time error, so that a terminal shows it on a line of its own.
pub(super) unsafe fn prepare_for_error() {
    platform::flush_c_streams();
    // SAFETY: the caller runs the program. Its error matters more than a failure of these writes.
    let _ = unsafe { try_flush() };
    if IS_MID_LINE.swap(false, Relaxed) && IS_TERMINAL.load(Relaxed) {
        let _ = platform::write(Stream::Error, b"\n");
    }
}

#[cold]
unsafe fn fail(error: Error) -> ! {
    // SAFETY: the caller is a routine, and nothing returns to it.
    unsafe {
        if error == platform::CLOSED_PIPE {
            program::end(0)
        }
        program::raise(Fault::CannotWrite { cause: error.cause() }, NOWHERE)
    }
}
