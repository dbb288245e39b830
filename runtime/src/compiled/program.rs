//! A program's start, its end, and its faults.

use core::fmt::{self, Write as _};

use super::platform::{self, Stream};
use super::{Global, backtrace, heap, input, output};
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

/// Where the running program's descriptor is.
pub(super) unsafe fn address() -> u64 {
    // SAFETY: only `begin` and `close` change it.
    unsafe { *DESCRIPTOR.get() }
}

/// The program that is running.
pub(super) unsafe fn descriptor() -> Descriptor<'static> {
    // SAFETY: `begin` was given the address of the bytes that `abi::descriptor` made.
    unsafe {
        let words = address() as usize as *const [u64; DESCRIPTOR_WORDS];
        let [file, excerpt, wording, reserve, recurses, is_library, table] = *words;
        let size = (table + file + excerpt) as usize;
        let (call_table, texts) =
            core::slice::from_raw_parts(words.add(1).cast(), size).split_at(table as usize);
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
            call_table,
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
        #[cfg(not(standalone))]
        if super::kept::is_on() {
            return super::kept::keep(fault, hint, site);
        }
        let Descriptor { file, excerpt, wording, call_table, .. } = descriptor();
        let table = backtrace::call_table(call_table);
        let place = (site != NOWHERE).then(|| backtrace::resolve(table, excerpt, site));
        let location = place.map(|[offset, _]| Location::new(file, excerpt, offset as usize));
        let wording = wording.unwrap_or(*ENVIRONMENT_WORDING.get());
        let mut errors = ErrorWriter::new(Stream::Error);
        let _ = write!(errors, "{}", report_with(&fault, location, hint, wording));
        if let Some([_, inlined]) = place {
            let is_stack_overflow = matches!(fault, Fault::StackOverflow);
            let chain = backtrace::chain(table, site, inlined, is_stack_overflow);
            let _ = write!(errors, "{}", chain.report(file, wording));
            #[cfg(target_arch = "wasm32")]
            tell_host(&chain);
        }
        errors.flush();
    }
}

/// Gives a resumable module's host the calls as data: see `compile_resumable` in the back end.
#[cfg(target_arch = "wasm32")]
fn tell_host(chain: &crate::calls::Chain<'_>) {
    let mut host = ErrorWriter::new(Stream::Calls);
    for call in chain.calls() {
        let _ = writeln!(host, "{} {} {}", call.line, call.times.unwrap_or(0), call.function);
    }
    host.flush();
}

/// A stream with a buffer on the stack, so that a report needs no memory.
struct ErrorWriter {
    stream: Stream,
    bytes: [u8; 2048],
    length: usize,
}

impl ErrorWriter {
    const fn new(stream: Stream) -> Self {
        Self { stream, bytes: [0; _], length: 0 }
    }

    fn flush(&mut self) {
        // There is nowhere left to report a failure of this.
        let _ = platform::write(self.stream, &self.bytes[..core::mem::take(&mut self.length)]);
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
