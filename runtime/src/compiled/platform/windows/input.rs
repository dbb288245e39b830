//! Standard input. What is typed on a console becomes UTF-8, whatever its code page.

use core::ops::Range;
use core::ptr::null_mut;

use super::super::Error;
use super::super::encoding::{CodePage, Recoder, unfinished_tail};
use super::system::{self, Handle, Kind, Lock, ReadControl, checked, standard_stream};
use crate::compiled::Global;

const CAPACITY: usize = 64 << 10;
const CTRL_Z: u16 = 0x1A;

static READING: Lock = Lock::new();
static CONVERTED: Global<Converted> = Global::new(Converted {
    bytes: [0; _],
    unread: 0..0,
    ends_input: false,
    recoder: Recoder::NEW,
});

/// Reads a program's input, which a pipe may bring in the console's code page.
pub(crate) unsafe fn read(into: *mut u8, room: usize) -> Result<usize, Error> {
    // SAFETY: the caller has this much room.
    unsafe {
        match standard_stream(0) {
            (pipe, Kind::Pipe) => read_converted(into, room, |input| input.fill_from_pipe(pipe)),
            _ => read_verbatim(into, room),
        }
    }
}

/// As [`read`], but a pipe's bytes stay as they are.
pub(crate) unsafe fn read_verbatim(into: *mut u8, room: usize) -> Result<usize, Error> {
    // SAFETY: the caller has this much room.
    unsafe {
        match standard_stream(0) {
            (console, Kind::Console) => {
                read_converted(into, room, |input| input.fill_from_console(console))
            }
            (file, _) => read_file(file, into, room),
        }
    }
}

unsafe fn read_converted(
    into: *mut u8,
    room: usize,
    fill: impl FnOnce(&mut Converted) -> Result<usize, Error>,
) -> Result<usize, Error> {
    READING.hold(|| {
        // SAFETY: the lock is held.
        let input = unsafe { CONVERTED.get() };
        if input.unread.is_empty() && !core::mem::take(&mut input.ends_input) {
            input.unread = 0..fill(input)?;
            input.ends_input &= !input.unread.is_empty();
        }
        let count = input.unread.len().min(room);
        // SAFETY: the caller has room for these.
        unsafe { into.copy_from_nonoverlapping(input.bytes[input.unread.clone()].as_ptr(), count) };
        input.unread.start += count;
        Ok(count)
    })
}

/// Input that has been converted in whole characters, for a reader that may want fewer bytes.
struct Converted {
    bytes: [u8; CAPACITY],
    unread: Range<usize>,
    /// Whether Ctrl-Z came after these bytes, so that the next read must give none.
    ends_input: bool,
    recoder: Recoder,
}

impl Converted {
    fn fill_from_console(&mut self, console: Handle) -> Result<usize, Error> {
        // A console may take no longer a line than there is room for.
        const LINE: usize = 8 << 10;
        let mut units = [0; LINE + 1];
        let mut count = read_console(console, &mut units[..LINE])?;
        let starts_pair = |unit: &u16| (0xD800..0xDC00).contains(unit);
        if units[..count].last().is_some_and(starts_pair) {
            count += read_console(console, &mut units[count..][..1])?;
        }
        let typed = units[..count].iter().copied().take_while(|&unit| unit != CTRL_Z);
        let mut end = 0;
        for character in char::decode_utf16(typed) {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            end += character.encode_utf8(&mut self.bytes[end..]).len();
        }
        self.ends_input = units[..count].contains(&CTRL_Z);
        Ok(end)
    }

    fn fill_from_pipe(&mut self, pipe: Handle) -> Result<usize, Error> {
        // SAFETY: the room is a slice's.
        let read = |into: &mut [u8]| unsafe { read_file(pipe, into.as_mut_ptr(), into.len()) };
        let mut end = read(&mut self.bytes[..CAPACITY - 3])?;
        if self.recoder.is_utf16(&self.bytes[..end]) {
            return Ok(end);
        }
        // Half a character of UTF-8 must not be taken for a letter of the code page.
        while unfinished_tail(&self.bytes[..end]) > 0
            && end < CAPACITY
            && read(&mut self.bytes[end..][..1]) == Ok(1)
        {
            end += 1;
        }
        self.recoder.recode(&mut self.bytes[..end], console_code_page);
        Ok(end)
    }
}

unsafe fn read_file(file: Handle, into: *mut u8, room: usize) -> Result<usize, Error> {
    let room = room.min(CAPACITY) as u32;
    loop {
        let mut done = 0;
        // SAFETY: the caller has this much room.
        match checked(unsafe { system::ReadFile(file, into, room, &mut done, null_mut()) }) {
            Err(system::NO_DATA) => super::pause(),
            Err(system::CLOSED_PIPE | system::END_OF_FILE) => return Ok(0),
            Ok(()) | Err(system::MORE_DATA) => return Ok(done as usize),
            Err(error) => return Err(error),
        }
    }
}

/// Waits for Enter or Ctrl-Z.
fn read_console(console: Handle, into: &mut [u16]) -> Result<usize, Error> {
    let size = size_of::<ReadControl>() as u32;
    let mut control =
        ReadControl { size, initial_units: 0, wakeup_mask: 1 << CTRL_Z, key_state: 0 };
    loop {
        let mut done = 0;
        system::SetLastError(0);
        // SAFETY: the room is a slice's.
        let succeeded = unsafe {
            let room = into.len() as u32;
            system::ReadConsoleW(console, into.as_mut_ptr(), room, &mut done, &mut control)
        };
        // Ctrl-C ends the read before its handler has started, and is not the end of the input.
        if done > 0 || system::last_error() != system::ABORTED {
            return checked(succeeded).map(|()| done as usize);
        }
    }
}

fn console_code_page() -> CodePage {
    const OEM: u32 = 1;
    const REFUSE_INVALID: u32 = 8;
    let code_page = match system::GetConsoleOutputCP() {
        // With no console, `cmd` writes the code page that a new console would have.
        0 => OEM,
        chosen => chosen,
    };
    core::array::from_fn(|index| {
        let (byte, mut unit) = (0x80 + index as u8, 0);
        // SAFETY: the call gets one byte, and room for one unit.
        match unsafe {
            system::MultiByteToWideChar(code_page, REFUSE_INVALID, &byte, 1, &mut unit, 1)
        } {
            1 => u8::try_from(unit).unwrap_or(byte),
            _ => byte,
        }
    })
}
