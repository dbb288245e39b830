//! Standard output and standard error, unbuffered. A console gets UTF-16, whatever its code page,
//! and anything else gets the bytes as they are.

use core::ptr::null_mut;

use super::super::encoding::Utf16Encoder;
use super::super::{Error, Stream};
use super::signals;
use super::system::{self, CLOSED_PIPE, FileName, Handle, Kind, Lock, checked, standard_stream};
use crate::compiled::Global;

/// The most that a pipe gets in one write. Small pieces tell a slow reader from one that has
/// stopped reading, and a write that is under way cannot be interrupted.
const PIPE_PIECE: usize = 4 << 10;
const FILE_PIECE: usize = 1 << 20;

static CONSOLE: Lock = Lock::new();
/// One for each stream, since a write may end in the middle of a character.
static ENCODERS: Global<[Utf16Encoder; 2]> = Global::new([Utf16Encoder::NEW; 2]);

pub(crate) fn write(stream: Stream, bytes: &[u8]) -> Result<(), Error> {
    let (handle, kind) = standard_stream(stream as u32);
    if kind == Kind::Console {
        return CONSOLE.hold(|| {
            // SAFETY: the lock is held.
            let encoder = unsafe { &mut ENCODERS.get()[stream as usize - 1] };
            encoder.encode(bytes, |units| write_console(handle, units))
        });
    }
    let piece = if kind == Kind::Pipe { PIPE_PIECE } else { FILE_PIECE };
    let written = write_all(bytes, |bytes, done| {
        let count = bytes.len().min(piece) as u32;
        // SAFETY: the bytes are a slice's.
        unsafe { system::WriteFile(handle, bytes.as_ptr(), count, done, null_mut()) }
    });
    match written {
        Err(system::NO_DATA | system::PIPE_NOT_CONNECTED) => Err(CLOSED_PIPE),
        other => other,
    }
}

fn write_console(console: Handle, units: &[u16]) -> Result<(), Error> {
    // SAFETY: the units are a slice's.
    write_all(units, |units, done| unsafe {
        system::WriteConsoleW(console, units.as_ptr(), units.len() as u32, done, null_mut())
    })
}

/// Repeats a call that writes the start of `items`, and says how many it has written.
fn write_all<T>(
    mut items: &[T],
    write_some: impl Fn(&[T], &mut u32) -> system::Bool,
) -> Result<(), Error> {
    while !items.is_empty() {
        let mut done = 0;
        checked(write_some(items, &mut done))?;
        if done == 0 {
            // The pipe is non-blocking, and full.
            super::pause();
        } else {
            signals::renew_deadline();
        }
        items = &items[done as usize..];
    }
    Ok(())
}

pub(crate) fn output_is_terminal() -> bool {
    match standard_stream(Stream::Output as u32) {
        (_, Kind::Console) => true,
        (pipe, Kind::Pipe) => is_pseudo_terminal(pipe),
        (_, Kind::Other) => false,
    }
}

/// Git Bash's terminal, like Cygwin's, is a pipe with a name such as `\msys-18ae-pty0-to-master`.
fn is_pseudo_terminal(pipe: Handle) -> bool {
    const NAME: i32 = 2;
    let mut name = FileName { bytes: 0, units: [0; _] };
    let room = size_of::<FileName>() as u32;
    // SAFETY: the call is told how much room there is. If it fails, the name stays empty.
    unsafe { system::GetFileInformationByHandleEx(pipe, NAME, &mut name, room) };
    let name = name.units.map(|unit| unit as u8);
    let has = |part: &[u8]| name.windows(part.len()).any(|window| window == part);
    (has(br"\msys-") || has(br"\cygwin-")) && has(b"-pty")
}
