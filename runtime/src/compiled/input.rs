//! Buffered standard input.

use super::program::{self, NOWHERE};
use super::text::Unshared;
use super::{Global, heap, output, platform};
use crate::abi::Kind;
use crate::read::has_word;
use crate::{Fault, Input, Reader};

const BUFFER: usize = 64 << 10;

static INPUT: Global<Reader<StandardInput>> = Global::new(Reader::new(StandardInput::CLOSED));

pub(super) unsafe fn close() {
    // SAFETY: the program is over, and the buffer is not used again.
    unsafe {
        let input = INPUT.get().input();
        if !input.bytes.is_null() {
            heap::free(input.bytes, input.capacity as u64);
        }
        *INPUT.get() = Reader::new(StandardInput::CLOSED);
    }
}

/// The site of the latest read.
#[cfg(standalone)]
pub(super) unsafe fn site() -> u64 {
    // SAFETY: the caller never returns to a read that is under way.
    unsafe { INPUT.get().input().site }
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
        value.unwrap_or_else(|fault| {
            let hint = reader.hint(&fault);
            program::raise_with(fault, hint, site)
        })
    }
}

/// For a host that gives whole lines, and no bytes while it has none.
pub(super) unsafe fn has_input(site: u64) -> u64 {
    // SAFETY: see the parent module.
    let input = unsafe { INPUT.get().input() };
    input.site = site;
    while !has_word(input.buffered()) {
        if !input.refill() {
            input.has_ended = false;
            return 0;
        }
    }
    1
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
                self.bytes = heap::allocate(BUFFER as u64, self.site);
                self.capacity = BUFFER;
            } else if self.start > 0 {
                self.bytes.copy_from(self.bytes.add(self.start), self.end - self.start);
                self.end -= self.start;
                self.start = 0;
            } else if self.end == self.capacity {
                let size = self.capacity as u64;
                let (bytes, size) = heap::grow(self.bytes, size, size * 2, size * 2, self.site);
                self.bytes = bytes;
                self.capacity = size as usize;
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
        platform::flush_c_streams();
        // SAFETY: only `read` gets here. There is room after `end`.
        unsafe {
            output::flush();
            self.make_room();
            match platform::read(self.bytes.add(self.end), self.capacity - self.end) {
                Ok(0) => self.has_ended = true,
                Ok(count) => self.end += count,
                Err(error) => program::raise(Fault::CannotRead { cause: error.cause() }, self.site),
            }
        }
        !self.has_ended
    }
}
