//! Buffered standard input and output.

use super::platform::{self, Refusal, Stream};
use super::program::{self, NOWHERE};
use super::text::{self, Unshared};
use super::{Global, heap};
use crate::abi::Kind;
use crate::{Fault, Input, Reader, Sink};

const BUFFER: usize = 64 << 10;

static OUTPUT: Global<Output> =
    Global::new(Output { bytes: [0; _], length: 0, is_terminal: false, mid_line: false });
static INPUT: Global<Reader<StandardInput>> = Global::new(Reader::new(StandardInput::CLOSED));

pub(super) unsafe fn open() {
    // SAFETY: nothing else is running yet.
    unsafe { OUTPUT.get().is_terminal = platform::output_is_terminal() }
}

pub(super) unsafe fn close() {
    // SAFETY: the program is over, and the buffer is not used again.
    unsafe {
        OUTPUT.get().length = 0;
        let input = INPUT.get().input();
        if !input.bytes.is_null() {
            heap::free(input.bytes, input.capacity as u64);
        }
        *INPUT.get() = Reader::new(StandardInput::CLOSED);
    }
}

pub(super) unsafe fn flush() {
    // SAFETY: no routine that holds the output is under way.
    unsafe { OUTPUT.get().flush() }
}

/// Writes what it can, and tells whether a terminal is left in the middle of a line.
pub(super) unsafe fn flush_before_fault() -> bool {
    // SAFETY: any routine that holds the output is never returned to.
    let output = unsafe { OUTPUT.get() };
    // The fault that is being reported matters more than this one.
    let _ = output.drain();
    output.is_terminal && output.mid_line
}

pub(super) unsafe fn print(value: u64, spec: u64) {
    // SAFETY: see the parent module.
    unsafe { text::write_word(OUTPUT.get(), value, spec) }
}

pub(super) unsafe fn read(kind: u64, drops_fraction: u64, site: u64) -> u64 {
    // SAFETY: see the parent module.
    unsafe {
        let reader = INPUT.get();
        reader.input().site = site;
        let value = match Kind::from_bits(kind) {
            Kind::Str => reader.word(|word| Unshared::decoded(word, site)),
            kind => reader.scalar(kind, drops_fraction != 0),
        };
        value.unwrap_or_else(|fault| program::raise(fault, site))
    }
}

struct Output {
    bytes: [u8; BUFFER],
    length: usize,
    is_terminal: bool,
    mid_line: bool,
}

impl Output {
    fn drain(&mut self) -> Result<(), Refusal> {
        let bytes = &self.bytes[..core::mem::take(&mut self.length)];
        self.mid_line = bytes.last().map_or(self.mid_line, |&last| last != b'\n');
        platform::write(Stream::Output, bytes)
    }

    fn flush(&mut self) {
        match self.drain() {
            Ok(()) => {}
            // SAFETY: only a routine flushes, and nothing returns to it.
            Err(Refusal::ClosedPipe) => unsafe { program::end(0) },
            // SAFETY: as above.
            Err(Refusal::Other(cause)) => unsafe {
                program::raise(Fault::CannotWrite { cause }, NOWHERE)
            },
        }
    }

    #[cold]
    fn put_slowly(&mut self, text: &[u8]) {
        for piece in text.chunks(BUFFER) {
            if piece.len() > BUFFER - self.length {
                self.flush();
            }
            self.bytes[self.length..][..piece.len()].copy_from_slice(piece);
            self.length += piece.len();
        }
        if self.is_terminal && text.contains(&b'\n') {
            self.flush();
        }
    }
}

impl Sink for Output {
    #[inline(always)]
    fn put(&mut self, piece: &[u8]) {
        if self.is_terminal || piece.len() > BUFFER - self.length {
            return self.put_slowly(piece);
        }
        // SAFETY: the piece fits after `length`.
        unsafe { text::copy(piece, self.bytes.as_mut_ptr().add(self.length)) };
        self.length += piece.len();
    }
}

/// A buffer that grows to hold the longest word.
struct StandardInput {
    bytes: *mut u8,
    capacity: usize,
    start: usize,
    end: usize,
    has_ended: bool,
    /// The read that is under way.
    site: u64,
}

impl StandardInput {
    const CLOSED: Self = Self {
        bytes: core::ptr::null_mut(),
        capacity: 0,
        start: 0,
        end: 0,
        has_ended: false,
        site: NOWHERE,
    };

    unsafe fn make_room(&mut self) {
        // SAFETY: `start..end` lies within the `capacity` bytes that the buffer has.
        unsafe {
            if self.bytes.is_null() {
                (self.bytes, self.capacity) = (heap::allocate(BUFFER as u64, self.site), BUFFER);
            } else if self.start > 0 {
                self.bytes.copy_from(self.bytes.add(self.start), self.end - self.start);
                (self.start, self.end) = (0, self.end - self.start);
            } else if self.end == self.capacity {
                let size = self.capacity as u64;
                let (bytes, size) = heap::grow(self.bytes, size, size * 2, size * 2, self.site);
                (self.bytes, self.capacity) = (bytes, size as usize);
            }
        }
    }
}

impl Input for StandardInput {
    #[inline]
    fn buffered(&self) -> &[u8] {
        if self.bytes.is_null() {
            return &[];
        }
        // SAFETY: `start..end` has been read into the buffer.
        unsafe { core::slice::from_raw_parts(self.bytes.add(self.start), self.end - self.start) }
    }

    fn consume(&mut self, count: usize) {
        self.start += count;
    }

    #[cold]
    fn refill(&mut self) -> bool {
        if self.has_ended {
            return false;
        }
        // SAFETY: only `read` gets here, and it does not hold the output. There is room after `end`.
        unsafe {
            flush();
            self.make_room();
            match platform::read(self.bytes.add(self.end), self.capacity - self.end) {
                Ok(0) | Err(Refusal::ClosedPipe) => self.has_ended = true,
                Ok(count) => self.end += count,
                Err(Refusal::Other(cause)) => {
                    program::raise(Fault::CannotRead { cause }, self.site)
                }
            }
        }
        !self.has_ended
    }
}
