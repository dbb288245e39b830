//! Making arrays, and accessing their elements.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8X16, I64};
use cranelift_codegen::ir::{AliasRegionData, InstBuilder, MemFlagsData, Value};
use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Local, Node, Scalar, Site, StoreMode};
use polyc_runtime::abi::{self, Failure, Routine};

use super::Translator;
use super::locals::{Binding, Cell, fixed_length};
use crate::symbols::{Symbol, machine_type};

/// An address as a base and a constant, which the processor adds for free.
pub(super) type Address = (Value, i32);

/// An array in the stack frame is filled by at most this many vector stores in a row, and else by a
/// loop.
const MAX_UNROLLED_STORES: u32 = 16;
/// Cranelift's work grows with the number of alias regions, so arrays share this many.
const ALIAS_REGIONS: usize = 13;

impl Translator<'_, '_, '_> {
    pub(super) fn element(&mut self, array: Local, index: Expr, node: &Node) -> Value {
        let (base, offset) = if node.check == Check::Proven {
            self.proven_address(array, index)
        } else {
            let position = self.position(array, index);
            self.check_index(array, position, self.function.scalar(index), node.fault_site());
            self.address(array, position)
        };
        let flags = self.with_alias_region(array, MemFlagsData::trusted());
        self.b.ins().load(machine_type(node.ty), flags, base, offset)
    }

    /// Adds the array's alias region to `flags`, which tells Cranelift that a store to another
    /// array leaves the elements of this one alone.
    pub(super) fn with_alias_region(&mut self, array: Local, flags: MemFlagsData) -> MemFlagsData {
        // What C passes may overlap, whatever its type.
        let is_from_c = self.b.shared.prefix.is_some() && self.function.params.contains(&array);
        let user_id = match self.function.aliases(array).min() {
            Some(first_alias) if !is_from_c => (first_alias.index() % ALIAS_REGIONS) as u32,
            _ => 0,
        };
        let region = AliasRegionData { user_id, description: "elements".into() };
        flags.with_alias_region(Some(self.b.func.dfg.alias_regions.insert(region)))
    }

    /// Evaluates an index as an unsigned word, in which a negative one is past the end. Zero
    /// extension of an `i32` is free, and is enough where no array has more than 2³¹ elements.
    fn position(&mut self, array: Local, index: Expr) -> Value {
        let value = self.expr(index);
        let shared = self.b.shared;
        let is_short = shared.resizing.longest(self.function[array].ty.scalar()) <= 1 << 31;
        match self.function.scalar(index) {
            Scalar::I32 if is_short && shared.prefix.is_none() => self.b.widen(value, Scalar::U32),
            ty => self.b.widen(value, ty),
        }
    }

    /// Evaluates a store's index and value, and returns the element's address with the value.
    pub(super) fn place(
        &mut self,
        array: Local,
        [index, value]: [Expr; 2],
        mode: StoreMode,
        site: Site,
    ) -> (Address, Value) {
        if mode == StoreMode::Proven {
            return (self.proven_address(array, index), self.expr(value));
        }
        let position = self.position(array, index);
        let value = self.expr(value);
        let index_ty = self.function.scalar(index);
        match mode {
            StoreMode::Grow => self.grow_to_hold(array, position, index_ty, site),
            _ => self.check_index(array, position, index_ty, site),
        }
        (self.address(array, position), value)
    }

    /// As an unsigned number a negative index is huge, so one comparison tests both bounds.
    fn is_past_end(&mut self, array: Local, position: Value) -> Value {
        let length = self.length(array);
        self.b.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, position, length)
    }

    fn check_index(&mut self, array: Local, position: Value, ty: Scalar, site: Site) {
        let is_bad = self.is_past_end(array, position);
        let length = self.length(array);
        self.fail_if(is_bad, Failure::Index, ty, &[position, length], site);
    }

    /// Only a full array takes the cold path. A store that has no proof is often an append, so
    /// moving the length is part of the usual one.
    fn grow_to_hold(&mut self, array: Local, position: Value, ty: Scalar, site: Site) {
        let (appends, after) = (self.b.create_block(), self.b.create_block());
        let is_past_end = self.is_past_end(array, position);
        self.b.ins().brif(is_past_end, appends, &[], after, &[]);
        self.b.enter(appends);
        let header = self.get(array);
        // A zero-extended negative `i32` could be below the capacity, so extend it with its sign.
        let index = self.b.narrow(position, ty);
        let position = self.b.widen(index, ty);
        let capacity = self.b.ins().load(I64, MemFlagsData::trusted(), header, abi::ARRAY_CAPACITY);
        let is_full = self.b.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, position, capacity);
        let has_room = self.b.branch_to_cold(is_full);
        let arguments = [header, position, self.kind(ty), self.site(site)];
        self.b.call(Symbol::Grow, &arguments);
        self.reload(array);
        self.b.ins().jump(has_room, &[]);

        self.b.enter(has_room);
        let length = self.b.ins().iadd_imm_u(position, 1);
        self.b.ins().store(MemFlagsData::trusted(), length, header, abi::ARRAY_LENGTH);
        self.set_length(array, length);
        for alias in self.function.aliases(array).skip(1) {
            self.reload(alias);
        }
        self.b.ins().jump(after, &[]);
        self.b.enter(after);
    }

    fn address(&mut self, array: Local, position: Value) -> Address {
        let data = self.data(array);
        (self.offset_by(data, position, self.function[array].ty.scalar()), 0)
    }

    fn offset_by(&mut self, base: Value, elements: Value, element: Scalar) -> Value {
        let bytes = match element.size().ilog2() {
            0 => elements,
            shift => self.b.ins().ishl_imm_u(elements, i64::from(shift)),
        };
        self.b.ins().iadd(base, bytes)
    }

    /// The address of an element whose index is proven to be in range.
    ///
    /// The terms of a 64-bit sum are added to the base one by one. The optimiser puts the
    /// loop-invariant term first, so its part of the address is computed before the loop.
    pub(super) fn proven_address(&mut self, array: Local, index: Expr) -> Address {
        let mut address = (self.data(array), 0);
        self.add_terms(&mut address, index, self.function[array].ty.scalar());
        address
    }

    fn add_terms(&mut self, address: &mut Address, index: Expr, element: Scalar) {
        let node = &self.function[index];
        let offset_with = |term: Expr, sign: i128| {
            i32::try_from(
                self.function[term].as_int()? * sign * i128::from(element.size())
                    + i128::from(address.1),
            )
            .ok()
        };
        let is_wide_sum = node.check == Check::Normal && node.ty.scalar().size() == 8;
        match node.kind {
            _ if let Some(offset) = offset_with(index, 1) => address.1 = offset,
            ExprKind::Binary(BinaryOp::Sub, left, right)
                if is_wide_sum && let Some(offset) = offset_with(right, -1) =>
            {
                address.1 = offset;
                self.add_terms(address, left, element);
            }
            ExprKind::Binary(BinaryOp::Add, left, right) if is_wide_sum => {
                self.add_terms(address, left, element);
                self.add_terms(address, right, element);
            }
            _ => {
                // A narrow term is the whole index, which is not negative.
                let term = self.expr(index);
                let term = if node.ty.scalar().size() < 8 {
                    self.b.ins().uextend(I64, term)
                } else {
                    term
                };
                address.0 = self.offset_by(address.0, term, element);
            }
        }
    }

    /// Compares addresses, because two arrays that C passes may overlap in part.
    pub(super) fn overlap(&mut self, first: Local, second: Local) -> Value {
        let (first_start, first_end) = self.address_range(first);
        let (second_start, second_end) = self.address_range(second);
        let start = self.b.ins().umax(first_start, second_start);
        let end = self.b.ins().umin(first_end, second_end);
        self.b.ins().icmp(IntCC::UnsignedLessThan, start, end)
    }

    /// Where an array's elements start, and where they end.
    fn address_range(&mut self, array: Local) -> (Value, Value) {
        let length = self.length(array);
        let start = self.data(array);
        let (end, _) = self.address(array, length);
        (start, end)
    }

    pub(super) fn filled(&mut self, length: Expr, element: Expr, site: Site) -> Value {
        let count = self.word_of(length);
        let value = self.word_of(element);
        let ty = self.function.scalar(length);
        if ty.is_signed() {
            let is_negative = self.b.ins().icmp_imm_s(IntCC::SignedLessThan, count, 0);
            self.fail_if(is_negative, Failure::NegativeLength, ty, &[count], site);
        }
        let arguments = [count, value, self.kind(self.function.scalar(element)), self.site(site)];
        self.routine_word(Routine::ArrayFilled, &arguments)
    }

    /// Copies the constant elements from a table, and stores the others.
    pub(super) fn list(&mut self, element: Scalar, elements: &[Expr], site: Site) -> Value {
        let table = self.notes.add_constants(self.function.constant_elements(elements));
        let source = if elements.is_empty() {
            self.b.word(0)
        } else {
            self.b.address(Symbol::Constants(self.id), table)
        };
        let arguments =
            [source, self.b.word(elements.len() as u64), self.kind(element), self.site(site)];
        let header = self.routine_word(Routine::ArrayFrom, &arguments);
        let data = self.b.ins().load(I64, MemFlagsData::trusted(), header, abi::ARRAY_DATA);
        self.store_elements(data, MemFlagsData::trusted(), elements, |node| {
            node.as_word().is_none()
        });
        // Those stores are in no array's region, so no load may move before them.
        self.b.ins().sequence_point();
        header
    }

    fn store_elements(
        &mut self,
        data: Value,
        flags: MemFlagsData,
        elements: &[Expr],
        is_wanted: impl Fn(&Node) -> bool,
    ) {
        for (position, &element) in elements.iter().enumerate() {
            if is_wanted(&self.function[element]) {
                let value = self.expr(element);
                let size = self.function.scalar(element).size();
                self.b.ins().store(flags, value, data, position as i32 * size as i32);
            }
        }
    }

    /// Declares an array whose header and elements are in this frame.
    pub(super) fn stack_array(&mut self, array: Local, value: &polyc_mir::Value) {
        let element = self.function[array].ty.scalar();
        let count = fixed_length(self.function, value).unwrap_or(0);
        let bytes = (count as u32 * element.size()).next_multiple_of(I8X16.bytes());
        let data = self.b.stack_memory(bytes);
        let flags = self.with_alias_region(array, MemFlagsData::new().with_notrap());
        match value {
            polyc_mir::Value::List(_, elements) => {
                self.store_elements(data, flags, elements, |_| true)
            }
            polyc_mir::Value::Filled(_, filler) => self.fill(data, flags, bytes, *filler),
            _ => unreachable!("only these have a fixed length"),
        }
        let length = self.b.word(count);
        let header = self.b.stack_header(element, data, length);
        self.bindings[array.index()] = Binding::Array {
            header: Some(Cell::Fixed(header)),
            data: Cell::Fixed(data),
            length: Cell::Fixed(length),
        };
    }

    fn fill(&mut self, data: Value, unaligned: MemFlagsData, bytes: u32, filler: Expr) {
        let value = self.expr(filler);
        let step = I8X16.bytes();
        let vector = self.splat(value);
        if bytes <= MAX_UNROLLED_STORES * step {
            for offset in (0..bytes as i32).step_by(step as usize) {
                self.b.ins().store(unaligned, vector, data, offset);
            }
            return;
        }
        let top = self.b.create_block();
        let after = self.b.create_block();
        let end = self.b.ins().iadd_imm_u(data, i64::from(bytes));
        let cursor = self.b.append_block_param(top, I64);
        self.b.ins().jump(top, &[data.into()]);
        self.b.switch_to_block(top);
        self.b.ins().store(unaligned, vector, cursor, 0);
        let next = self.b.ins().iadd_imm_u(cursor, i64::from(step));
        let is_unfinished = self.b.ins().icmp(IntCC::NotEqual, next, end);
        self.b.ins().brif(is_unfinished, top, &[next.into()], after, &[]);
        self.b.seal_block(top);
        self.b.enter(after);
    }
}
