//! A function's WebAssembly locals, which are reused once their scope ends.

use polyc_mir::{Function, Local};
use wasm_encoder::ValType;

use super::{Translator, machine_type};

/// A local's index and type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot(pub u32, pub ValType);

/// Copies of an array's fields, which are reloaded only where it may be resized.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    pub data: Slot,
    pub length: Slot,
}

pub(super) struct Frame {
    types: Vec<ValType>,
    taken: Vec<Slot>,
    vacant: Vec<Slot>,
    slots: Vec<Slot>,
    fields: Vec<Fields>,
}

impl Frame {
    pub(super) fn new(function: &Function) -> Self {
        let (none, count) = (Slot(u32::MAX, ValType::I32), function.locals.len());
        let (slots, fields) = (vec![none; count], vec![Fields { data: none, length: none }; count]);
        let mut frame =
            Self { types: Vec::new(), taken: Vec::new(), vacant: Vec::new(), slots, fields };
        for &param in &function.params {
            frame.slots[param.index()] = frame.parameter(machine_type(function[param].ty));
        }
        frame
    }

    /// The type of every local, parameters first.
    pub(super) fn types(&self) -> &[ValType] {
        &self.types
    }

    pub(super) fn parameter(&mut self, ty: ValType) -> Slot {
        self.types.push(ty);
        Slot(self.types.len() as u32 - 1, ty)
    }

    /// A local that is the caller's until [`Frame::vacate`].
    pub(super) fn take(&mut self, ty: ValType) -> Slot {
        let reusable = self.vacant.iter().rposition(|slot| slot.1 == ty);
        let slot = reusable
            .map(|place| self.vacant.swap_remove(place))
            .unwrap_or_else(|| self.parameter(ty));
        self.taken.push(slot);
        slot
    }

    pub(super) const fn mark(&self) -> usize {
        self.taken.len()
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
    /// Starts the life of a local with the value on the stack.
    pub(super) fn declare(&mut self, local: Local) {
        self.frame.slots[local.index()] = self.save(machine_type(self.function[local].ty));
        self.cache_fields(local);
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
        self.code().local_get(slot.0);
    }

    pub(super) fn set(&mut self, slot: Slot) {
        self.code().local_set(slot.0);
    }

    /// Pushes a local as the word that the runtime takes.
    pub(super) fn get_word(&mut self, local: Local) {
        self.get(self.frame.slot(local));
        self.widen(self.function[local].ty);
    }
}
