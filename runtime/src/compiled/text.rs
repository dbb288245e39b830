//! Strings: counted references to UTF-8, appended to in place when there is only one.

use super::{array, heap};
use crate::abi::Kind;
use crate::write::{GROUP, digit_group};
use crate::{Format, Sink, Value, write};

/// What stands before a string's bytes. A string is the address of those bytes, which end in a
/// zero so that a debugger shows it as C's `char *`. The null string is address 0.
#[repr(C)]
struct Header {
    /// How many references there are. A literal has 0, and is never written to or freed.
    count: u64,
    length: u64,
    /// The bytes that fit, the final zero among them.
    capacity: u64,
}

const HEADER: u64 = crate::abi::TEXT_HEADER;
const _: () =
    assert!(size_of::<Header>() as u64 == HEADER && core::mem::offset_of!(Header, count) == 0);
/// Room for the short pieces that usually follow a string's first one.
const SLACK: u64 = 32;
/// The longest piece that [`copy`] moves without a call.
const SHORT: usize = 32;
/// A new string takes over no more memory than this from the one that it replaces.
const MAX_RENEWED: u64 = 256;

const fn header(text: u64) -> *mut Header {
    (text - HEADER) as usize as *mut Header
}

/// A string's UTF-8, which is valid until the string is released or appended to.
pub(super) unsafe fn bytes<'a>(text: u64) -> Option<&'a [u8]> {
    // SAFETY: a live string has `length` bytes after its header.
    (text != 0).then(|| unsafe {
        core::slice::from_raw_parts(header(text).add(1).cast(), (*header(text)).length as usize)
    })
}

/// Writes the value that a word and its `spec` stand for.
#[inline(always)]
pub(super) unsafe fn write_word(sink: &mut impl Sink, word: u64, spec: u64) {
    let format = Format::from_bits(spec >> 8);
    // SAFETY: the word is of the kind that `spec` names.
    unsafe {
        let value = match Kind::from_bits(spec) {
            Kind::I32 | Kind::I64 => return write(sink, Value::Signed(word as i64), format),
            Kind::Str => Value::Str(bytes(word)),
            Kind::Chars => Value::Chars(array::bytes(word)),
            kind => Value::from_word(word, kind),
        };
        write(sink, value, format);
    }
}

/// Copies a piece of text, which may overlap its destination. Most are short, and a call of
/// `memmove` would cost more than the copy.
#[inline(always)]
pub(super) unsafe fn copy(piece: *const [u8], to: *mut u8) {
    /// Copies `N` to `2 * N` bytes as their first `N` and their last `N`.
    #[inline(always)]
    unsafe fn ends<const N: usize>(from: *const u8, length: usize, to: *mut u8) {
        // SAFETY: both ranges lie within `length` bytes.
        unsafe {
            let first = from.cast::<[u8; N]>().read();
            let last = from.add(length - N).cast::<[u8; N]>().read();
            to.cast::<[u8; N]>().write(first);
            to.add(length - N).cast::<[u8; N]>().write(last);
        }
    }
    let from = piece.cast::<u8>();
    // SAFETY: the caller has room for the piece at `to`.
    unsafe {
        match piece.len() {
            0 => {}
            1 => *to = *from,
            length @ 2..4 => ends::<2>(from, length, to),
            length @ 4..8 => ends::<4>(from, length, to),
            length @ 8..=16 => ends::<8>(from, length, to),
            length @ 17..=SHORT => ends::<16>(from, length, to),
            length => to.copy_from(from, length),
        }
    }
}

/// A string that has one reference, and so may change.
pub(super) struct Unshared {
    header: *mut Header,
    site: u64,
}

impl Unshared {
    pub(super) unsafe fn with_capacity(capacity: u64, site: u64) -> Self {
        // SAFETY: the memory is new, aligned, and large enough for a header.
        unsafe {
            let header = heap::allocate(HEADER + capacity + 1, site).cast::<Header>();
            header.write(Header { count: 1, length: 0, capacity: capacity + 1 });
            Self { header, site }
        }
    }

    /// A new string of `bytes`, which need not be UTF-8.
    pub(super) unsafe fn decoded(bytes: &[u8], site: u64) -> u64 {
        // SAFETY: the caller is a routine.
        let mut text = unsafe { Self::with_capacity(bytes.len() as u64, site) };
        crate::decode(bytes, |piece| text.put(piece.as_bytes()));
        text.into_word()
    }

    /// Copies a shared string, and releases the reference to the original.
    #[cold]
    unsafe fn copy_of(text: u64, site: u64) -> Self {
        // SAFETY: the bytes are copied before the reference is given up.
        unsafe {
            let bytes = bytes(text).unwrap_or(b"null");
            let mut copy = Self::with_capacity(bytes.len() as u64 + SLACK, site);
            copy.put(bytes);
            text_release(text);
            copy
        }
    }

    #[cold]
    unsafe fn grow(&mut self, needed: u64) {
        // SAFETY: nothing else refers to the string, so it may move.
        unsafe {
            let size = HEADER + (*self.header).capacity;
            let (memory, size) =
                heap::grow(self.header.cast(), size, HEADER + needed, size * 2, self.site);
            self.header = memory.cast();
            (*self.header).capacity = size - HEADER;
        }
    }

    fn into_word(self) -> u64 {
        // SAFETY: there is always room for the final zero.
        unsafe { *self.header.add(1).cast::<u8>().add((*self.header).length as usize) = 0 };
        self.header as usize as u64 + HEADER
    }
}

impl Sink for Unshared {
    #[inline(always)]
    fn put(&mut self, piece: &[u8]) {
        // SAFETY: the string is unshared, so `piece` is not part of it, and it is grown to fit.
        unsafe {
            let length = (*self.header).length;
            let needed = length + piece.len() as u64;
            if needed >= (*self.header).capacity {
                self.grow(needed + 1);
            }
            copy(piece, self.header.add(1).cast::<u8>().add(length as usize));
            (*self.header).length = needed;
        }
    }
}

#[inline(never)]
pub(super) unsafe fn text_new(value: u64, spec: u64, site: u64) -> u64 {
    // SAFETY: see the parent module.
    unsafe {
        let first = if Kind::from_bits(spec) == Kind::Str {
            bytes(value).map_or(0, <[u8]>::len)
        } else {
            0
        };
        let text = Unshared::with_capacity(first as u64 + SLACK, site).into_word();
        append_to_unshared(text, value, spec, site)
    }
}

/// A variable that gets a new string in each iteration keeps its memory.
pub(super) unsafe fn text_renew(text: u64, value: u64, spec: u64, site: u64) -> u64 {
    // SAFETY: see the parent module.
    unsafe {
        if is_unshared(text) && (*header(text)).capacity <= MAX_RENEWED {
            (*header(text)).length = 0;
            return append_to_unshared(text, value, spec, site);
        }
        text_release(text);
        text_new(value, spec, site)
    }
}

#[inline(always)]
pub(super) unsafe fn text_append(text: u64, value: u64, spec: u64, site: u64) -> u64 {
    // SAFETY: see the parent module.
    unsafe {
        if is_unshared(text) {
            return append_to_unshared(text, value, spec, site);
        }
        // Most strings are built up from the literal `""`, which needs no release.
        if text != 0 && (*header(text)).count == 0 && (*header(text)).length == 0 {
            return text_new(value, spec, site);
        }
        append_any(text, value, spec, site)
    }
}

/// Appends the value, and then moves it to the front.
pub(super) unsafe fn text_prepend(text: u64, value: u64, spec: u64, site: u64) -> u64 {
    // SAFETY: see the parent module. An append gives an unshared string.
    unsafe {
        let before = bytes(text).unwrap_or(b"null").len();
        let text = text_append(text, value, spec, site);
        let start = text as usize as *mut u8;
        let length = (*header(text)).length as usize;
        if length == before + 1 {
            let added = *start.add(before);
            copy(core::ptr::slice_from_raw_parts(start, before), start.add(1));
            *start = added;
        } else {
            core::slice::from_raw_parts_mut(start, length).rotate_left(before);
        }
        text
    }
}

#[inline(always)]
unsafe fn append_to_unshared(text: u64, value: u64, spec: u64, site: u64) -> u64 {
    // SAFETY: see the parent module. `capacity` counts the final zero.
    unsafe {
        let Header { length, capacity, .. } = &mut *header(text);
        let end = (text + *length) as usize as *mut u8;
        let Some(added) = write_short(value, spec, end, (*capacity - *length - 1) as usize) else {
            return append_any(text, value, spec, site);
        };
        *end.add(added) = 0;
        *length += added as u64;
        text
    }
}

/// Writes the commonest pieces, with no call and no frame: an ASCII character, a short string, or a
/// number of up to eight digits. Gives the length, if it did. It may write to all of `room`.
#[inline(always)]
pub(super) unsafe fn write_short(word: u64, spec: u64, to: *mut u8, room: usize) -> Option<usize> {
    let is_plain = |kind: Kind| spec == kind.spec(Format::PLAIN);
    let is_unpadded = Format::from_bits(spec >> 8).width == 0;
    // SAFETY: the word is of the kind that `spec` names, and each case tests that it has room.
    unsafe {
        if Kind::from_bits(spec) == Kind::Char {
            if !is_unpadded || !matches!(word as u8, 1..0x80) || room == 0 {
                return None;
            }
            *to = word as u8;
            return Some(1);
        }
        if is_plain(Kind::Str) {
            let piece = bytes(word).filter(|piece| piece.len() <= room.min(SHORT))?;
            copy(piece, to);
            return Some(piece.len());
        }
        let is_integer = [Kind::I32, Kind::U32, Kind::I64, Kind::U64].into_iter().any(is_plain);
        if is_integer && word < 10 && room > 0 {
            *to = b'0' + word as u8;
            return Some(1);
        }
        if is_integer && word < GROUP && room >= 8 {
            let (group, leading_zeros) = digit_group(word as u32);
            to.cast::<[u8; 8]>().write((group >> (8 * leading_zeros)).to_le_bytes());
            return Some(8 - leading_zeros);
        }
        None
    }
}

unsafe fn is_unshared(text: u64) -> bool {
    // SAFETY: any string but null has a header.
    text != 0 && unsafe { (*header(text)).count } == 1
}

#[inline(never)]
unsafe fn append_any(text: u64, value: u64, spec: u64, site: u64) -> u64 {
    // SAFETY: see the parent module. With a count of 1, `value` cannot be this same string.
    unsafe {
        let mut text = if is_unshared(text) {
            Unshared { header: header(text), site }
        } else {
            Unshared::copy_of(text, site)
        };
        write_word(&mut text, value, spec);
        text.into_word()
    }
}

pub(super) unsafe fn text_retain(text: u64) {
    // SAFETY: see the parent module.
    unsafe {
        if text != 0 && (*header(text)).count != 0 {
            (*header(text)).count += 1;
        }
    }
}

pub(super) unsafe fn text_release(text: u64) {
    // SAFETY: see the parent module.
    unsafe {
        let count = if text == 0 { 0 } else { (*header(text)).count };
        match count {
            0 => {}
            1 => heap::free(header(text).cast(), HEADER + (*header(text)).capacity),
            _ => (*header(text)).count -= 1,
        }
    }
}

pub(super) unsafe fn text_compare(left: u64, right: u64) -> u64 {
    // SAFETY: see the parent module. UTF-8 sorts as its code points do.
    unsafe {
        // Most strings that differ do so at once, and even an empty one has its final zero.
        let first = |text: u64| i64::from(*(text as usize as *const u8));
        if left != 0 && right != 0 && first(left) != first(right) {
            return (first(left) - first(right)).signum() as u64;
        }
        bytes(left).cmp(&bytes(right)) as i64 as u64
    }
}
