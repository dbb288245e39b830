//! A function's WebAssembly locals, which are reused once their scope ends.

use polyc_mir::{Function, Local, Scalar};
use wasm_encoder::ValType;

use super::{Translator, driver, machine_type};

/// A WebAssembly local.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot {
    pub index: u32,
    pub ty: ValType,
}

impl Slot {
    /// A type as which it can be loaded and stored. No vector is ever saved.
    pub(super) const fn scalar(self) -> Scalar {
        match self.ty {
            ValType::I32 => Scalar::I32,
            ValType::F32 => Scalar::F32,
            ValType::F64 => Scalar::F64,
            _ => Scalar::I64,
        }
    }
}

/// Copies of an array's fields, which are reloaded only where it may be resized.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    pub data: Slot,
    pub length: Slot,
}

pub(super) struct Frame {
    types: Vec<ValType>,
    /// Where each local is saved, if the function suspends, and then where the last one ends.
    offsets: Vec<u64>,
    taken: Vec<Slot>,
    vacant: Vec<Slot>,
    slots: Vec<Slot>,
    fields: Vec<Fields>,
}

impl Frame {
    pub(super) fn new(function: &Function) -> Self {
        let none = Slot { index: u32::MAX, ty: ValType::I32 };
        let slots = vec![none; function.locals.len()];
        let fields = vec![Fields { data: none, length: none }; function.locals.len()];
        let mut frame = Self {
            types: Vec::new(),
            offsets: vec![driver::LOCALS],
            taken: Vec::new(),
            vacant: Vec::new(),
            slots,
            fields,
        };
        for &param in &function.params {
            frame.slots[param.index()] = frame.add_local(machine_type(function[param].ty));
        }
        frame
    }

    /// The type of every local, parameters first.
    pub(super) fn types(&self) -> &[ValType] {
        &self.types
    }

    pub(super) fn add_local(&mut self, ty: ValType) -> Slot {
        let slot = Slot { index: self.types.len() as u32, ty };
        self.types.push(ty);
        self.offsets.push(self.offset(slot) + u64::from(slot.scalar().size()));
        slot
    }

    pub(super) fn offset(&self, slot: Slot) -> u64 {
        self.offsets[slot.index as usize]
    }

    /// The bytes that the function takes when it is suspended.
    pub(super) fn size(&self) -> u64 {
        self.offsets[self.types.len()].next_multiple_of(8).max(driver::MIN_FRAME_BYTES)
    }

    /// A local that is the caller's until [`Frame::vacate`].
    pub(super) fn take(&mut self, ty: ValType) -> Slot {
        let slot = match self.vacant.iter().rposition(|slot| slot.ty == ty) {
            Some(position) => self.vacant.swap_remove(position),
            None => self.add_local(ty),
        };
        self.taken.push(slot);
        slot
    }

    pub(super) const fn mark(&self) -> usize {
        self.taken.len()
    }

    pub(super) fn taken_since(&self, mark: usize) -> &[Slot] {
        &self.taken[mark..]
    }

    /// Frees the locals taken since `mark`.
    pub(super) fn vacate(&mut self, mark: usize) {
        self.vacant.extend(self.taken.drain(mark..));
    }

    pub(super) fn slot(&self, local: Local) -> Slot {
        self.slots[local.index()]
    }

    pub(super) fn fields(&self, array: Local) -> Fields {
        self.fields[array.index()]
    }
}

impl Translator<'_> {
    /// Declares a local with the value on the stack.
    pub(super) fn declare(&mut self, local: Local) {
        self.frame.slots[local.index()] = self.save(machine_type(self.function[local].ty));
        self.cache_fields(local);
        if self.function[local].ty.is_array() {
            self.charge_elements(local);
        }
    }

    pub(super) fn cache_fields(&mut self, local: Local) {
        if self.function[local].ty.is_array() {
            self.frame.fields[local.index()] = Fields {
                data: self.frame.take(ValType::I32),
                length: self.frame.take(ValType::I32),
            };
            self.reload(local);
        }
    }

    /// Moves the value on the stack to a new local.
    pub(super) fn save(&mut self, ty: ValType) -> Slot {
        let slot = self.frame.take(ty);
        self.set(slot);
        slot
    }

    pub(super) fn get(&mut self, slot: Slot) {
        self.code().local_get(slot.index);
    }

    pub(super) fn set(&mut self, slot: Slot) {
        self.code().local_set(slot.index);
    }

    /// Pushes a local as the word that the runtime takes.
    pub(super) fn get_word(&mut self, local: Local) {
        self.get(self.frame.slot(local));
        self.widen(self.function[local].ty);
    }
}
