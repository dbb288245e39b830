//! A program's start, its end, and its faults.

use core::fmt::{self, Write as _};

use super::platform::{self, Stream};
use super::{Global, heap, input, output};
use crate::abi::{DESCRIPTOR_WORDS, Descriptor, Failure, Kind};
use crate::{FAULT_STATUS, Fault, Hint, Location, Wording, math, report_with};

static DESCRIPTOR: Global<u64> = Global::new(0);
/// It is found at the start, because WASI cannot tell it once memory has run out.
static ENVIRONMENT_WORDING: Global<Wording> = Global::new(Wording::English);

/// The site of a fault that belongs to no line.
pub(super) const NOWHERE: u64 = u64::MAX;

pub(super) unsafe fn begin(descriptor: u64) {
    // SAFETY: nothing else is running yet.
    unsafe {
        if core::mem::replace(DESCRIPTOR.get(), descriptor) == 0 {
            heap::reset_budget();
            output::open();
            *ENVIRONMENT_WORDING.get() = wording_of_environment();
        }
    }
}

pub(super) unsafe fn finish(status: u64) {
    // SAFETY: the program is over, so no reference to the streams is in use.
    unsafe {
        output::flush();
        end(status as u8)
    }
}

/// Ends the program, whose output has been flushed.
pub(super) unsafe fn end(status: u8) -> ! {
    // SAFETY: nothing returns to the frames that may refer to this state.
    unsafe {
        close();
        platform::leave(status)
    }
}

/// Leaves the runtime ready for another program.
pub(super) unsafe fn close() {
    // SAFETY: the program is over.
    unsafe {
        *DESCRIPTOR.get() = 0;
        input::close();
    }
}

/// The program that is running.
pub(super) unsafe fn descriptor() -> Descriptor<'static> {
    // SAFETY: `begin` was given the address of the bytes that `abi::descriptor` made.
    unsafe {
        let words = *DESCRIPTOR.get() as usize as *const [u64; DESCRIPTOR_WORDS];
        let [file, excerpt, wording, reserve, recurses, is_library] = *words;
        let texts = core::slice::from_raw_parts(words.add(1).cast(), (file + excerpt) as usize);
        let (file, excerpt) = str::from_utf8_unchecked(texts).split_at(file as usize);
        let wording =
            [None, Some(Wording::English), Some(Wording::Portuguese)][wording as usize % 3];
        Descriptor {
            file,
            excerpt,
            wording,
            reserve,
            recurses: recurses != 0,
            is_library: is_library != 0,
        }
    }
}

/// Keeps the output so far, reports `fault` and ends the program.
#[cold]
pub(super) unsafe fn raise(fault: Fault, site: u64) -> ! {
    // SAFETY: as for this function.
    unsafe { raise_with(fault, None, site) }
}

pub(super) unsafe fn raise_with(fault: Fault, hint: Option<Hint>, site: u64) -> ! {
    // SAFETY: the frames that may refer to the streams are never returned to.
    unsafe {
        report(fault, hint, site);
        end(FAULT_STATUS)
    }
}

/// Writes the output so far, and then the report of `fault`.
pub(super) unsafe fn report(fault: Fault, hint: Option<Hint>, site: u64) {
    // SAFETY: the program has begun, and will not go on.
    unsafe {
        output::prepare_for_error();
        let Descriptor { file, excerpt, wording, .. } = descriptor();
        let location = (site != NOWHERE).then(|| Location::new(file, excerpt, site as usize));
        let wording = wording.unwrap_or(*ENVIRONMENT_WORDING.get());
        let mut errors = ErrorWriter { bytes: [0; _], length: 0 };
        let _ = write!(errors, "{}", report_with(&fault, location, hint, wording));
        errors.flush();
    }
}

/// Standard error with a buffer on the stack, so that a report needs no memory.
struct ErrorWriter {
    bytes: [u8; 2048],
    length: usize,
}

impl ErrorWriter {
    fn flush(&mut self) {
        // There is nowhere left to report a failure of this.
        let _ = platform::write(Stream::Error, &self.bytes[..core::mem::take(&mut self.length)]);
    }
}

impl fmt::Write for ErrorWriter {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            if self.length == self.bytes.len() {
                self.flush();
            }
            self.bytes[self.length] = byte;
            self.length += 1;
        }
        Ok(())
    }
}

fn wording_of_environment() -> Wording {
    let wording_of = |locale: &[u8]| match locale {
        [] => None,
        [b'p' | b'P', b't' | b'T'] | [b'p' | b'P', b't' | b'T', b'_' | b'-' | b'.' | b'@', ..] => {
            Some(Wording::Portuguese)
        }
        _ => Some(Wording::English),
    };
    let mut names = [c"LC_ALL", c"LC_MESSAGES", c"LANG"].into_iter();
    let named = names.find_map(|name| platform::variable(name, wording_of));
    named.unwrap_or_else(platform::system_wording)
}

pub(super) unsafe fn fail(first: u64, second: u64, failure: u64, site: u64) {
    // SAFETY: the caller is compiled code.
    unsafe { raise(Failure::fault(failure, first, second), site) }
}

pub(super) unsafe fn power(
    base: u64,
    exponent: u64,
    kind: u64,
    checks_overflow: u64,
    site: u64,
) -> u64 {
    math::power(base, exponent, Kind::from_bits(kind), checks_overflow != 0)
        // SAFETY: the caller is compiled code.
        .unwrap_or_else(|fault| unsafe { raise(fault, site) })
}

pub(super) unsafe fn remainder(dividend: u64, divisor: u64, kind: u64) -> u64 {
    math::remainder(dividend, divisor, Kind::from_bits(kind))
}
