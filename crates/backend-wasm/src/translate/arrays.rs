//! Making arrays, and accessing their elements. No array here has 2^31 elements.

use polyc_mir::{
    BinaryOp, Check, Expr, ExprKind, Local, Node, Scalar, Site, Stmt, StmtKind, StoreMode, Type,
};
use polyc_runtime::abi::{self, Failure, Routine};
use wasm_encoder::{BlockType, MemArg, MemArgTarget, ValType};

use super::frame::{Fields, Slot};
use super::{Translator, machine_type};

pub(super) const fn at(offset: u64, element: Scalar) -> MemArg {
    MemArg {
        offset,
        align: element.size().ilog2(),
        target: MemArgTarget::Memory(0),
        ordering: None,
    }
}

impl Translator<'_> {
    /// Refreshes the copies of an array's fields.
    pub(super) fn reload(&mut self, array: Local) {
        let header = self.frame.slot(array);
        let Fields { data, length } = self.frame.fields(array);
        for (slot, field) in [(data, abi::ARRAY_DATA), (length, abi::ARRAY_LENGTH)] {
            self.code()
                .local_get(header.index)
                .i32_load(at(field as u64, Scalar::U32))
                .local_set(slot.index);
        }
    }

    pub(super) fn element(&mut self, array: Local, index: Expr, node: &Node) {
        let offset = if node.check == Check::Proven {
            self.proven_address(array, index)
        } else {
            let position = self.operand(index);
            self.check_index(array, position, self.function.scalar(index), node.fault_site());
            self.get(position);
            self.address(array, self.function.scalar(index));
            0
        };
        self.load(offset, node.ty.scalar());
    }

    /// Pushes a base address for an element whose index is proven to be in range, and returns the
    /// constant offset for its load or store.
    ///
    /// The terms of a 64-bit sum are added one by one, so that a host computes the loop-invariant
    /// part, which comes first, before the loop.
    pub(super) fn proven_address(&mut self, array: Local, index: Expr) -> u64 {
        let size = self.function[array].ty.scalar().size();
        let mut constant = 0;
        self.get(self.frame.fields(array).data);
        self.add_terms(index, size, &mut constant);
        let bytes = constant.wrapping_mul(size as i32);
        // Adding an instruction's offset does not wrap, so the base must not be negative. No array
        // starts below 4096, so any smaller offset is safe.
        if (0..4096).contains(&bytes) {
            return bytes as u64;
        }
        self.code().i32_const(bytes).i32_add();
        0
    }

    fn add_terms(&mut self, index: Expr, size: u32, constant: &mut i32) {
        let node = &self.function[index];
        let is_wide = machine_type(node.ty) == ValType::I64;
        match node.kind {
            _ if let Some(value) = node.as_int() => *constant = constant.wrapping_add(value as i32),
            ExprKind::Binary(BinaryOp::Add, left, right)
                if is_wide && node.check == Check::Normal =>
            {
                self.add_terms(left, size, constant);
                self.add_terms(right, size, constant);
            }
            _ => {
                self.expr(index);
                if is_wide {
                    self.code().i32_wrap_i64();
                }
                self.code().i32_const(size.ilog2() as i32).i32_shl().i32_add();
            }
        }
    }

    pub(super) fn store(
        &mut self,
        array: Local,
        [index, value]: [Expr; 2],
        mode: StoreMode,
        stmt: &Stmt,
    ) {
        let element = self.function.scalar(value);
        let index_ty = self.function.scalar(index);
        if mode == StoreMode::Proven && element != Scalar::Str {
            let offset = self.proven_address(array, index);
            self.expr(value);
            return self.store_at(offset, element);
        }
        let position = self.operand(index);
        self.expr(value);
        let value = self.save(machine_type(element));
        match mode {
            StoreMode::Proven => {}
            StoreMode::Grow => self.grow_to_hold(array, position, index_ty, stmt.fault_site()),
            _ => self.check_index(array, position, index_ty, stmt.fault_site()),
        }
        if let StmtKind::OverwriteElement { .. } = stmt.kind {
            self.get(position);
            self.address(array, index_ty);
            self.load(0, element);
            self.release_text();
        }
        self.get(position);
        self.address(array, index_ty);
        self.get(value);
        self.store_at(0, element);
    }

    pub(super) fn filled(&mut self, length: Expr, element: Expr, site: Site) {
        let ty = self.function.scalar(length);
        let count = self.operand(length);
        let value = self.operand(element);
        self.compare_with(count, BinaryOp::Lt, 0, ty);
        self.fail_if(Failure::NegativeLength, ty, &[count], site);
        for (slot, ty) in [(count, ty), (value, self.function.scalar(element))] {
            self.get(slot);
            self.widen(ty.into());
        }
        self.new_array(Routine::ArrayFilled, self.function.scalar(element), site);
    }

    pub(super) fn copy(&mut self, source: Local, site: Site) {
        let Fields { data, length } = self.frame.fields(source);
        self.code()
            .local_get(data.index)
            .i64_extend_i32_u()
            .local_get(length.index)
            .i64_extend_i32_u();
        self.new_array(Routine::ArrayFrom, self.function[source].ty.scalar(), site);
    }

    /// Copies the constant elements from a table, and stores the others.
    pub(super) fn list(&mut self, element: Scalar, elements: &[Expr], site: Site) {
        let table = self.out.place(self.shared.runtime, self.function.constant_elements(elements));
        self.word(table);
        self.word(elements.len() as u64);
        self.new_array(Routine::ArrayFrom, element, site);
        let header = self.save(ValType::I32);
        for (&expr, offset) in elements.iter().zip((0..).step_by(element.size() as usize)) {
            if self.function[expr].as_word().is_none() {
                self.code()
                    .local_get(header.index)
                    .i32_load(at(abi::ARRAY_DATA as u64, Scalar::U32));
                self.expr(expr);
                self.store_at(offset, element);
            }
        }
        self.get(header);
    }

    fn new_array(&mut self, routine: Routine, element: Scalar, site: Site) {
        self.word(element.kind() as u64);
        self.site(site);
        self.routine(routine);
        self.narrow(Type::Array(element));
    }

    /// As an unsigned number a negative index is huge, so one comparison tests both bounds.
    fn is_past_end(&mut self, array: Local, position: Slot) {
        self.get(position);
        self.get(self.frame.fields(array).length);
        if position.ty == ValType::I64 {
            self.code().i64_extend_i32_u().i64_ge_u();
        } else {
            self.code().i32_ge_u();
        }
    }

    fn check_index(&mut self, array: Local, position: Slot, ty: Scalar, site: Site) {
        self.is_past_end(array, position);
        self.fail_if(Failure::Index, ty, &[position, self.frame.fields(array).length], site);
    }

    fn grow_to_hold(&mut self, array: Local, position: Slot, ty: Scalar, site: Site) {
        self.is_past_end(array, position);
        self.predicted(false).if_(BlockType::Empty);
        self.get_word(array);
        self.get(position);
        self.widen(ty.into());
        self.word(ty.kind() as u64);
        self.site(site);
        self.routine(Routine::ArrayGrow);
        for alias in self.function.aliases(array) {
            self.reload(alias);
        }
        self.code().end();
    }

    /// Turns the index on the stack into its element's address.
    fn address(&mut self, array: Local, index: Scalar) {
        let shift = self.function[array].ty.scalar().size().ilog2();
        let data = self.frame.fields(array).data;
        if machine_type(index) == ValType::I64 {
            self.code().i32_wrap_i64();
        }
        if shift > 0 {
            self.code().i32_const(shift as i32).i32_shl();
        }
        self.code().local_get(data.index).i32_add();
    }

    pub(super) fn load(&mut self, offset: u64, element: Scalar) {
        let place = at(offset, element);
        let mut code = self.code();
        match machine_type(element) {
            _ if element.size() == 1 => code.i32_load8_u(place),
            ValType::I32 => code.i32_load(place),
            ValType::F32 => code.f32_load(place),
            ValType::F64 => code.f64_load(place),
            _ => code.i64_load(place),
        };
    }

    pub(super) fn store_at(&mut self, offset: u64, element: Scalar) {
        let place = at(offset, element);
        let mut code = self.code();
        match machine_type(element) {
            _ if element.size() == 1 => code.i32_store8(place),
            ValType::I32 => code.i32_store(place),
            ValType::F32 => code.f32_store(place),
            ValType::F64 => code.f64_store(place),
            _ => code.i64_store(place),
        };
    }
}
