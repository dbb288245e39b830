//! Arrays: a header that never moves, and elements that may.

use core::mem::offset_of;

use super::text::{text_release, text_retain};
use super::{heap, program};
use crate::Fault;
use crate::abi::{self, Kind};

/// The elements from `length` to `capacity` are zero, so compiled code may grow into them.
#[repr(C)]
pub(super) struct Array {
    data: u64,
    pub length: u64,
    capacity: u64,
    kind: u64,
    /// How many elements fit in the memory. Those past `capacity` are yet to be zeroed.
    reserved: u64,
}

/// How many elements a growing array zeroes ahead. Zeroing all that it reserves would touch pages
/// that it may never use.
const ZEROED_AHEAD: u64 = 2048;

const HEADER: u64 = abi::ARRAY_HEADER as u64;
const _: () = assert!(
    size_of::<Array>() as u64 == HEADER
        && offset_of!(Array, data) as i32 == abi::ARRAY_DATA
        && offset_of!(Array, length) as i32 == abi::ARRAY_LENGTH
        && offset_of!(Array, capacity) as i32 == abi::ARRAY_CAPACITY
        && offset_of!(Array, kind) as i32 == abi::ARRAY_KIND
);

impl Array {
    pub(super) unsafe fn at<'a>(array: u64) -> &'a mut Self {
        // SAFETY: the word is a live array, and the caller keeps no second reference to it.
        unsafe { &mut *(array as usize as *mut Self) }
    }

    /// A header for `length` elements in memory that `allocate` gives.
    unsafe fn new<'a>(
        length: u64,
        kind: u64,
        allocate: unsafe fn(u64, u64) -> *mut u8,
        site: u64,
    ) -> &'a mut Self {
        // SAFETY: the header's memory is new and aligned.
        unsafe {
            // One element at least, so that no allocation is empty.
            let capacity = length.max(1);
            let data = allocate(size_in_bytes(capacity.into(), kind, site), site) as usize as u64;
            let header = heap::allocate(HEADER, site).cast::<Self>();
            header.write(Self { data, length, capacity, kind, reserved: capacity });
            &mut *header
        }
    }

    pub(super) const fn data(&self) -> *mut u8 {
        self.data as usize as *mut u8
    }

    pub(super) const fn bytes_of(&self, elements: u64) -> u64 {
        elements * Kind::from_bits(self.kind).size()
    }

    unsafe fn elements<T>(&mut self) -> &mut [T] {
        // SAFETY: the caller names a type of the elements' size.
        unsafe { core::slice::from_raw_parts_mut(self.data().cast(), self.length as usize) }
    }

    /// Calls `routine` on each element, if they are strings.
    unsafe fn each_text(&mut self, routine: unsafe fn(u64)) {
        if Kind::from_bits(self.kind) == Kind::Str {
            // SAFETY: each element is a live string.
            unsafe {
                for &text in self.elements::<u64>().iter() {
                    routine(text);
                }
            }
        }
    }

    /// Frees the header alone, and gives the elements to the caller.
    pub(super) unsafe fn take_data(&mut self) -> (*mut u8, u64) {
        let data = (self.data(), self.bytes_of(self.reserved));
        // SAFETY: the header came from `new`, and is not used again.
        unsafe { heap::free(self.word() as usize as *mut u8, HEADER) };
        data
    }

    fn word(&mut self) -> u64 {
        core::ptr::from_mut(self) as usize as u64
    }
}

unsafe fn size_in_bytes(elements: u128, kind: u64, site: u64) -> u64 {
    let bytes = elements * u128::from(Kind::from_bits(kind).size());
    // SAFETY: the caller is a routine.
    u64::try_from(bytes).unwrap_or_else(|_| unsafe { heap::exhausted(bytes, site) })
}

/// The elements of an array of characters.
pub(super) unsafe fn bytes<'a>(array: u64) -> &'a [u8] {
    // SAFETY: the word is a live array of one-byte elements.
    unsafe { Array::at(array).elements() }
}

pub(super) unsafe fn array_filled(length: u64, value: u64, kind: u64, site: u64) -> u64 {
    // SAFETY: see the parent module.
    unsafe {
        let array = Array::new(length, kind, heap::allocate_zeroed, site);
        if value != 0 {
            match Kind::from_bits(kind).size() {
                1 => array.elements().fill(value as u8),
                4 => array.elements().fill(value as u32),
                _ => array.elements().fill(value),
            }
            array.each_text(text_retain);
        }
        array.word()
    }
}

pub(super) unsafe fn array_from(data: u64, length: u64, kind: u64, site: u64) -> u64 {
    // SAFETY: see the parent module. `data` holds `length` elements.
    unsafe {
        if length == 0 {
            return array_filled(0, 0, kind, site);
        }
        let array = Array::new(length, kind, heap::allocate, site);
        array
            .data()
            .copy_from_nonoverlapping(data as usize as *const u8, array.bytes_of(length) as usize);
        array.each_text(text_retain);
        array.word()
    }
}

pub(super) unsafe fn array_replace(target: u64, source: u64) {
    // SAFETY: see the parent module. The source is new, so the two are distinct.
    unsafe {
        core::mem::swap(Array::at(target), Array::at(source));
        array_release(source);
    }
}

pub(super) unsafe fn array_copy_into(target: u64, source: u64, site: u64) {
    if target == source {
        return;
    }
    // SAFETY: see the parent module. Arrays from C may overlap, which `copy_from` allows.
    unsafe {
        let (target, source) = (Array::at(target), Array::at(source));
        if target.length != source.length {
            program::raise(
                Fault::LengthMismatch { wanted: target.length.into(), found: source.length },
                site,
            );
        }
        if source.length > 0 {
            source.each_text(text_retain);
            target.each_text(text_release);
            target.data().copy_from(source.data(), source.bytes_of(source.length) as usize);
        }
    }
}

pub(super) unsafe fn array_grow(array: u64, index: u64, index_kind: u64, site: u64) {
    // SAFETY: see the parent module. The added elements are zeroed before they are part of it.
    unsafe {
        let array = Array::at(array);
        let index = Kind::from_bits(index_kind).integer(index);
        if index < 0 {
            program::raise(Fault::IndexOutOfRange { index, length: array.length }, site);
        }
        if index >= array.reserved.into() {
            let old = array.bytes_of(array.reserved);
            let needed = size_in_bytes(index as u128 + 1, array.kind, site);
            let (data, size) = heap::grow(array.data(), old, needed, (old * 2).max(64), site);
            array.data = data as usize as u64;
            array.reserved = size / array.bytes_of(1);
        }
        if index >= array.capacity.into() {
            let capacity = array.reserved.min(index as u64 + ZEROED_AHEAD);
            let first = array.data().add(array.bytes_of(array.capacity) as usize);
            first.write_bytes(0, array.bytes_of(capacity - array.capacity) as usize);
            array.capacity = capacity;
        }
        array.length = array.length.max(index as u64 + 1);
    }
}

pub(super) unsafe fn array_release(array: u64) {
    // SAFETY: see the parent module. The array is not used again.
    unsafe {
        let array = Array::at(array);
        array.each_text(text_release);
        let (data, bytes) = array.take_data();
        heap::free(data, bytes);
    }
}
