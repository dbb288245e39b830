//! The MIR's types as a debugger sees them.

use std::collections::HashMap;

use gimli::write::{AttributeValue, Expression, Unit, UnitEntryId};
use polyc_mir::{Scalar, Type};
use polyc_runtime::abi;

pub(super) struct Types<'a> {
    name: &'a dyn Fn(Type) -> String,
    entries: HashMap<Type, UnitEntryId>,
}

impl<'a> Types<'a> {
    pub(super) fn new(name: &'a dyn Fn(Type) -> String) -> Self {
        Self { name, entries: HashMap::new() }
    }

    pub(super) fn entry(&mut self, unit: &mut Unit, ty: Type) -> UnitEntryId {
        if let Some(&entry) = self.entries.get(&ty) {
            return entry;
        }
        let entry = match ty {
            Type::Array(element) => {
                let element = self.entry(unit, element.into());
                array(unit, element)
            }
            Type::Scalar(Scalar::Str) => {
                let byte = base(unit, "char", gimli::DW_ATE_signed_char, 1);
                let pointer = derived(unit, gimli::DW_TAG_pointer_type, byte);
                let alias = derived(unit, gimli::DW_TAG_typedef, pointer);
                unit.get_mut(alias)
                    .set(gimli::DW_AT_name, AttributeValue::String(string(&(self.name)(ty))));
                alias
            }
            _ => base(unit, &(self.name)(ty), encoding(ty.scalar()), ty.scalar().size()),
        };
        self.entries.insert(ty, entry);
        entry
    }
}

const fn encoding(scalar: Scalar) -> gimli::DwAte {
    match scalar {
        Scalar::Bool => gimli::DW_ATE_boolean,
        Scalar::Char => gimli::DW_ATE_unsigned_char,
        _ if scalar.is_float() => gimli::DW_ATE_float,
        _ if scalar.is_signed() => gimli::DW_ATE_signed,
        _ => gimli::DW_ATE_unsigned,
    }
}

fn base(unit: &mut Unit, name: &str, encoding: gimli::DwAte, size: u32) -> UnitEntryId {
    let id = unit.add(unit.root(), gimli::DW_TAG_base_type);
    let entry = unit.get_mut(id);
    entry.set(gimli::DW_AT_name, AttributeValue::String(string(name)));
    entry.set(gimli::DW_AT_encoding, AttributeValue::Encoding(encoding));
    entry.set(gimli::DW_AT_byte_size, AttributeValue::Udata(size.into()));
    id
}

fn derived(unit: &mut Unit, tag: gimli::DwTag, from: UnitEntryId) -> UnitEntryId {
    let id = unit.add(unit.root(), tag);
    unit.get_mut(id).set(gimli::DW_AT_type, AttributeValue::UnitRef(from));
    id
}

/// An array whose elements and length the debugger finds through its header.
fn array(unit: &mut Unit, element: UnitEntryId) -> UnitEntryId {
    let field = |offset: i32| {
        let mut expression = Expression::new();
        expression.op(gimli::DW_OP_push_object_address);
        expression.op_deref();
        expression.op_plus_uconst(offset as u64);
        expression.op_deref();
        AttributeValue::Exprloc(expression)
    };
    let id = derived(unit, gimli::DW_TAG_array_type, element);
    unit.get_mut(id).set(gimli::DW_AT_data_location, field(abi::ARRAY_DATA));
    let bounds = unit.add(id, gimli::DW_TAG_subrange_type);
    unit.get_mut(bounds).set(gimli::DW_AT_count, field(abi::ARRAY_LENGTH));
    id
}

/// DWARF's strings end at a zero byte.
pub(super) fn string(text: &str) -> Vec<u8> {
    text.bytes().filter(|&byte| byte != 0).collect()
}
