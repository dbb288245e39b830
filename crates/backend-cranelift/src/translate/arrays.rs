//! Making arrays, and reaching their elements.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8X16, I64};
use cranelift_codegen::ir::{AliasRegionData, InstBuilder, MemFlagsData, Value};
use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Local, Node, Scalar, StoreMode};
use polyc_runtime::abi::{self, Failure, Routine};

use super::Translator;
use super::locals::{Binding, Cell, fixed_length};
use crate::symbols::{Symbol, machine_type};

/// An address as a base and a constant, which the processor adds for free.
pub(super) type Address = (Value, i32);

/// A frame's array is filled by at most this many vector stores in a row, and else by a loop.
const UNROLLED_FILL: u32 = 16;
/// Cranelift's work grows with the number of regions of memory, so arrays share this many.
const REGIONS: usize = 13;

impl Translator<'_, '_, '_> {
    pub(super) fn element(&mut self, array: Local, index: Expr, node: &Node) -> Value {
        let (base, offset) = if node.check == Check::Proven {
            self.proven_address(array, index)
        } else {
            let position = self.position(array, index);
            self.check_index(array, position, self.function.scalar(index), node.span);
            self.address(array, position)
        };
        let flags = self.in_array(array, MemFlagsData::trusted());
        self.b.ins().load(machine_type(node.ty), flags, base, offset)
    }

    /// Tells Cranelift that a store to another array leaves the elements of this one alone.
    pub(super) fn in_array(&mut self, array: Local, flags: MemFlagsData) -> MemFlagsData {
        // What C passes may overlap, whatever its type.
        let is_from_c = self.b.shared.prefix.is_some() && self.function.params.contains(&array);
        let first_name = self.function.aliases(array).min().filter(|_| !is_from_c);
        let user_id = first_name.map_or(0, |array| array.index() % REGIONS) as u32;
        let region = AliasRegionData { user_id, description: "elements".into() };
        flags.with_alias_region(Some(self.b.func.dfg.alias_regions.insert(region)))
    }

    /// An index as a word that is past the end if it is negative. Extending it with zeros is free,
    /// and does that where no array has more than 2³¹ elements.
    fn position(&mut self, array: Local, index: Expr) -> Value {
        let (value, shared) = (self.expr(index), self.b.shared);
        let is_short = shared.resizing.longest(self.function[array].ty.scalar()) <= 1 << 31;
        match self.function.scalar(index) {
            Scalar::I32 if is_short && shared.prefix.is_none() => self.b.widen(value, Scalar::U32),
            ty => self.b.widen(value, ty),
        }
    }

    /// Evaluates a store's index and value, and gives the element's address with the value.
    pub(super) fn place(
        &mut self,
        array: Local,
        [index, value]: [Expr; 2],
        mode: StoreMode,
        span: Span,
    ) -> (Address, Value) {
        if mode == StoreMode::Proven {
            return (self.proven_address(array, index), self.expr(value));
        }
        let (position, value, index_ty) =
            (self.position(array, index), self.expr(value), self.function.scalar(index));
        match mode {
            StoreMode::Grow => self.grow_to_hold(array, position, index_ty, span),
            _ => self.check_index(array, position, index_ty, span),
        }
        (self.address(array, position), value)
    }

    /// A negative index is a huge unsigned one, so one compare does.
    fn is_past_end(&mut self, array: Local, position: Value) -> Value {
        let length = self.length(array);
        self.b.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, position, length)
    }

    fn check_index(&mut self, array: Local, position: Value, ty: Scalar, span: Span) {
        let (is_bad, length) = (self.is_past_end(array, position), self.length(array));
        self.fail_if(is_bad, Failure::Index, ty, &[position, length], span);
    }

    fn grow_to_hold(&mut self, array: Local, position: Value, ty: Scalar, span: Span) {
        let is_past_end = self.is_past_end(array, position);
        let (after, header) = (self.b.rarely(is_past_end), self.get(array));
        // The capacity may be more than a negative `i32` is as a position.
        let index = self.b.narrow(position, ty);
        let position = self.b.widen(index, ty);
        let capacity = self.b.ins().load(I64, MemFlagsData::trusted(), header, abi::ARRAY_CAPACITY);
        let is_full = self.b.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, position, capacity);
        let has_room = self.b.rarely(is_full);
        let arguments = [header, position, self.kind(ty), self.site(span)];
        self.b.call(Symbol::Grow, &arguments);
        self.b.ins().jump(has_room, &[]);

        self.b.enter(has_room);
        self.b.stay_cold();
        let length = self.b.ins().iadd_imm_u(position, 1);
        self.b.ins().store(MemFlagsData::trusted(), length, header, abi::ARRAY_LENGTH);
        self.function.aliases(array).for_each(|alias| self.reload(alias));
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

    /// The address of an element that is known to be there.
    ///
    /// The terms of a 64-bit sum are added to the base one by one. The optimiser puts a loop's
    /// invariant term first, so its part of the address is computed before the loop.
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
        let [(first_start, first_end), (second_start, second_end)] = [first, second].map(|array| {
            let length = self.length(array);
            (self.data(array), self.address(array, length).0)
        });
        let (start, end) = (
            self.b.ins().umax(first_start, second_start),
            self.b.ins().umin(first_end, second_end),
        );
        self.b.ins().icmp(IntCC::UnsignedLessThan, start, end)
    }

    pub(super) fn filled(&mut self, length: Expr, element: Expr, span: Span) -> Value {
        let (count, value, ty) =
            (self.word_of(length), self.word_of(element), self.function.scalar(length));
        if ty.is_signed() {
            let is_negative = self.b.ins().icmp_imm_s(IntCC::SignedLessThan, count, 0);
            self.fail_if(is_negative, Failure::NegativeLength, ty, &[count], span);
        }
        let arguments = [count, value, self.kind(self.function.scalar(element)), self.site(span)];
        self.routine_word(Routine::ArrayFilled, &arguments)
    }

    /// Copies the constant elements from a table, and stores the others.
    pub(super) fn list(&mut self, element: Scalar, elements: &[Expr], span: Span) -> Value {
        let table = self.notes.add_constants(self.function.constant_elements(elements));
        let source = if elements.is_empty() {
            self.b.word(0)
        } else {
            self.b.address(Symbol::Constants(self.id), table)
        };
        let arguments =
            [source, self.b.word(elements.len() as u64), self.kind(element), self.site(span)];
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
                let (value, size) = (self.expr(element), self.function.scalar(element).size());
                self.b.ins().store(flags, value, data, position as i32 * size as i32);
            }
        }
    }

    /// Declares an array whose header and elements are in this frame.
    pub(super) fn stack_array(&mut self, array: Local, value: &polyc_mir::Value) {
        let (element, count) =
            (self.function[array].ty.scalar(), fixed_length(self.function, value).unwrap_or(0));
        let bytes = (count as u32 * element.size()).next_multiple_of(I8X16.bytes());
        let data = self.b.stack_memory(bytes);
        let flags = self.in_array(array, MemFlagsData::new().with_notrap());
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
            header: Cell::Fixed(header),
            data: Cell::Fixed(data),
            length: Cell::Fixed(length),
        };
    }

    fn fill(&mut self, data: Value, unaligned: MemFlagsData, bytes: u32, filler: Expr) {
        let (value, step) = (self.expr(filler), I8X16.bytes());
        let vector = self.splat(value);
        if bytes <= UNROLLED_FILL * step {
            for offset in (0..bytes as i32).step_by(step as usize) {
                self.b.ins().store(unaligned, vector, data, offset);
            }
            return;
        }
        let (top, after, end) = (
            self.b.create_block(),
            self.b.create_block(),
            self.b.ins().iadd_imm_u(data, i64::from(bytes)),
        );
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
