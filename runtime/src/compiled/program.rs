//! A program's start, its end, and its faults.

use alloc::string::ToString;

use super::platform::{self, Stream};
use super::{Global, heap, streams};
use crate::abi::{DESCRIPTOR_WORDS, Descriptor, Failure, Kind};
use crate::{FAULT_STATUS, Fault, Location, Wording, math, report};

static DESCRIPTOR: Global<u64> = Global::new(0);

/// The site of a fault that belongs to no line.
pub(super) const NOWHERE: u64 = u64::MAX;

pub(super) unsafe fn begin(descriptor: u64) {
    // SAFETY: nothing else is running yet.
    unsafe {
        if core::mem::replace(DESCRIPTOR.get(), descriptor) == 0 {
            heap::set_budget(platform::available_memory());
            streams::open();
        }
    }
}

pub(super) unsafe fn finish(status: u64) {
    // SAFETY: the program is over, so no reference to the streams is in use.
    unsafe {
        streams::flush();
        end(status as u8)
    }
}

/// Ends the program without writing what is still buffered.
pub(super) unsafe fn end(status: u8) -> ! {
    // SAFETY: nothing returns to the frames that may refer to this state.
    unsafe {
        *DESCRIPTOR.get() = 0;
        streams::close();
        platform::leave(status)
    }
}

/// The program that is running.
pub(super) unsafe fn descriptor() -> Descriptor<'static> {
    // SAFETY: `begin` was given the address of the bytes that `abi::descriptor` made.
    unsafe {
        let words = *DESCRIPTOR.get() as usize as *const [u64; DESCRIPTOR_WORDS];
        let [file, excerpt, wording, reserve, is_library] = *words;
        let texts = core::slice::from_raw_parts(words.add(1).cast(), (file + excerpt) as usize);
        let (file, excerpt) = str::from_utf8_unchecked(texts).split_at(file as usize);
        let wording =
            [None, Some(Wording::English), Some(Wording::Portuguese)][wording as usize % 3];
        Descriptor { file, excerpt, wording, reserve, is_library: is_library != 0 }
    }
}

/// Keeps the output so far, reports `fault` and ends the program.
#[cold]
pub(super) unsafe fn raise(fault: Fault, site: u64) -> ! {
    // SAFETY: the frames that may refer to the streams are never returned to.
    unsafe {
        let lead = if streams::flush_before_fault() { "\n" } else { "" };
        let Descriptor { file, excerpt, wording, .. } = descriptor();
        let location = (site != NOWHERE).then(|| Location::new(file, excerpt, site as usize));
        let text =
            report(&fault, location, wording.unwrap_or_else(wording_of_environment)).to_string();
        // There is nowhere left to report a failure of these.
        let _ = platform::write(Stream::Error, lead.as_bytes());
        let _ = platform::write(Stream::Error, text.as_bytes());
        drop((text, fault));
        end(FAULT_STATUS)
    }
}

fn wording_of_environment() -> Wording {
    let mut values = [c"LC_ALL", c"LC_MESSAGES", c"LANG"].into_iter().map(platform::variable);
    match values.find(|value| !value.is_empty()).as_deref() {
        Some(
            [b'p' | b'P', b't' | b'T'] | [b'p' | b'P', b't' | b'T', b'_' | b'-' | b'.' | b'@', ..],
        ) => Wording::Portuguese,
        _ => Wording::English,
    }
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
