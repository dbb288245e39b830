//! The operations on strings and arrays that the inner loop leaves out.

use polyc_mir::arithmetic::holds;
use polyc_runtime::Fault;

use crate::code::{Binary, Element, Managed, Register, Unary};
use crate::heap::Heap;
use crate::observe::RELEASED;
use crate::outcome::Halt;

/// Runs one. `scratch` takes the text of a value that is appended.
#[inline(never)]
pub(crate) fn run(
    op: Managed,
    frame: &mut [u64],
    heap: &mut Heap,
    scratch: &mut Vec<u8>,
) -> Result<(), Halt> {
    let get = |register: Register| frame[register as usize];
    let (to, word) = match op {
        Managed::Release(register, ty) => {
            if ty.is_array() {
                heap.release_array(get(register))
            } else {
                heap.release_text(get(register))
            }
            (register, RELEASED)
        }
        Managed::NewText { to } => (to, heap.new_text(&[])?),
        Managed::Append { text, value, spec } => {
            heap.write(get(value), spec, scratch)?;
            (text, heap.append(get(text), scratch)?)
        }
        Managed::CompareTexts(Binary { to, left, right }, op) => {
            let (left, right) = (heap.text(get(left)), heap.text(get(right)));
            let order = left.cmp(&right);
            let length = if order.is_le() { left } else { right }.map_or(0, <[u8]>::len);
            heap.meter.work(length);
            (to, holds(op, Some(order)).into())
        }
        Managed::Overwrite(element, from) => {
            let old = store(element, from, frame, heap)?;
            heap.release_text(old);
            return Ok(());
        }
        Managed::Filled { to, length, value, length_kind, kind } => {
            let length = length_kind.integer(get(length));
            let array = heap.new_array(
                kind,
                length.try_into().map_err(|_| Fault::NegativeLength { length })?,
            )?;
            if get(value) != 0 {
                heap.fill(array, get(value));
            }
            (to, array)
        }
        Managed::List { to, first, count, kind } => {
            let array = heap.new_array(kind, count.into())?;
            for index in 0..count {
                heap.swap(array, index.into(), get(first + index))?;
            }
            (to, array)
        }
        Managed::Copy(Unary { to, from }) => (to, heap.copy_array(get(from))?),
        Managed::Replace { target, source } => {
            heap.replace(get(target), get(source));
            (source, RELEASED)
        }
        Managed::CopyInto { target, source } => return heap.copy_into(get(target), get(source)),
        Managed::RequireLength { array, length, kind } => {
            return heap.require_length(get(array), kind.integer(get(length)));
        }
    };
    frame[to as usize] = word;
    Ok(())
}

/// Loads an element at any index, or fails.
pub(crate) fn load(element: Element, frame: &[u64], heap: &Heap) -> Result<u64, Halt> {
    heap.load(frame[element.array as usize], index(element, frame))
}

/// Stores an element at any index, or fails. Returns the word that was there.
pub(crate) fn store(
    element: Element,
    from: Register,
    frame: &[u64],
    heap: &mut Heap,
) -> Result<u64, Halt> {
    let (array, index) = (frame[element.array as usize], index(element, frame));
    if element.grows {
        if index == heap.length(array).into() {
            heap.push(array, frame[from as usize])?;
            return Ok(0);
        }
        heap.grow(array, index)?;
    }
    heap.swap(array, index, frame[from as usize])
}

pub(crate) const fn index(element: Element, frame: &[u64]) -> i128 {
    let sum = frame[element.base as usize].wrapping_add(frame[element.offset as usize]);
    element.index_kind.integer(sum)
}
