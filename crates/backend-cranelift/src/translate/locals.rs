//! Where each local lives.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, StackSlot, Value};
use cranelift_frontend::Variable;
use polyc_mir::{FuncId, Function, Local, Scalar, Stmt, StmtKind, walk};
use polyc_runtime::abi;

use super::Translator;
use crate::code::DebugVariable;
use crate::shared::Shared;
use crate::symbols::machine_type;

/// The most bytes of arrays in one frame. A function that may recurse gets an eighth of it.
const MAX_FRAME_ARRAY_BYTES: u64 = 4096;

/// Building SSA and allocating registers take time in proportion to the long-lived locals in scope
/// times the blocks. So past this many, further ones live in the frame, where most would be spilled
/// anyway.
const MAX_LONG_LIVED: usize = 128;
/// The same, for a local that a loop uses.
const MAX_LONG_LIVED_IN_LOOPS: usize = 512;
/// A local is long-lived if it changes, or if it is used this many statements after its
/// declaration.
const LONG_LIVE_RANGE: usize = 64;

/// What a whole function does with one local.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// A scalar is assigned to, or an array may be resized.
    pub changes: bool,
    is_returned: bool,
    lives_long: bool,
    is_used_in_loop: bool,
    /// A small array that never changes its length or leaves the function lives in the frame.
    pub is_on_stack: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Cell {
    /// A value that never changes needs no SSA construction.
    Fixed(Value),
    Variable(Variable),
    /// In the frame, where a debugger can see and change it.
    Slot(StackSlot, ir::Type),
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    Undeclared,
    Scalar(Cell),
    /// An array's header, with copies of its fields that are reloaded only where it may be resized.
    /// A parameter with a proven length has no header.
    Array {
        header: Option<Cell>,
        data: Cell,
        length: Cell,
    },
}

/// The lengths of `Notes::variables` and `Translator::long_lived` when a scope was opened.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    variables: usize,
    long_lived: usize,
}

pub(super) fn usage(shared: &Shared<'_>, id: FuncId, function: &Function) -> Vec<Usage> {
    let changed = shared.resizing.changed_locals(function);
    let mut usage: Vec<_> =
        changed.into_iter().map(|changes| Usage { changes, ..Usage::default() }).collect();
    // With few locals, the limits cannot be reached: an array has three cells, and a scalar one.
    if function.locals.len() * 3 > MAX_LONG_LIVED {
        let mut declared_at = vec![0; usage.len()];
        record_live_ranges(
            function,
            &function.body,
            Position::default(),
            &mut declared_at,
            &mut usage,
        );
    }
    let mut small_arrays = Vec::new();
    walk(&function.body, &mut |stmt| match &stmt.kind {
        StmtKind::Let(array, value) if let Some(length) = fixed_length(function, value) => {
            small_arrays.push((*array, length));
        }
        StmtKind::Return(Some(result)) if let Some(local) = function[*result].as_local() => {
            usage[local.index()].is_returned = true;
        }
        _ => {}
    });
    let mut room = if shared.calls.is_recursive(id) {
        MAX_FRAME_ARRAY_BYTES / 8
    } else {
        MAX_FRAME_ARRAY_BYTES
    };
    for (array, length) in small_arrays {
        let usage = &mut usage[array.index()];
        let element = function[array].ty.scalar();
        let bytes =
            length.saturating_mul(element.size().into()).saturating_add(abi::ARRAY_HEADER.into());
        if shared.unit.optimise
            && element != Scalar::Str
            && !usage.changes
            && !usage.is_returned
            && bytes <= room
        {
            usage.is_on_stack = true;
            room -= bytes;
        }
    }
    usage
}

#[derive(Clone, Copy, Default)]
struct Position {
    statement: usize,
    is_in_loop: bool,
}

/// Sets `lives_long` and `is_used_in_loop`. Returns the number of the last statement in `block`.
fn record_live_ranges(
    function: &Function,
    block: &[Stmt],
    mut at: Position,
    declared_at: &mut [usize],
    usage: &mut [Usage],
) -> usize {
    for stmt in block {
        at.statement += 1;
        let is_in_loop = at.is_in_loop || stmt.is_loop();
        if let Some(local) = stmt.declared() {
            declared_at[local.index()] = at.statement;
        }
        function.each_mention(stmt, |local| {
            usage[local.index()].lives_long |=
                at.statement - declared_at[local.index()] > LONG_LIVE_RANGE;
            usage[local.index()].is_used_in_loop |= is_in_loop;
        });
        for inner in stmt.blocks() {
            at.statement = record_live_ranges(
                function,
                inner,
                Position { is_in_loop, ..at },
                declared_at,
                usage,
            );
        }
    }
    at.statement
}

/// The length that the optimiser has proven for a parameter. Such an array is passed as the address
/// of its elements, so that a call neither loads its header nor keeps it in a register.
pub(super) fn proven_length(function: &Function, param: Local) -> Option<i128> {
    for stmt in &function.body {
        let StmtKind::RequireLength(array, length) = stmt.kind else { break };
        if array == param {
            return function.proven_length(length);
        }
    }
    None
}

/// The length of a new array, if it is a constant that an array can have.
pub(super) fn fixed_length(function: &Function, value: &polyc_mir::Value) -> Option<u64> {
    function.constant_length(value)?.try_into().ok()
}

impl Translator<'_, '_, '_> {
    /// Declares a scalar with this value, or an array with this header.
    pub(super) fn declare(&mut self, local: Local, value: Value) {
        let ty = self.function[local].ty;
        let changes = self.usage[local.index()].changes;
        let slot = self.debug_slot(local, value);
        if !ty.is_array() {
            let cell = slot.unwrap_or_else(|| self.cell(local, value));
            self.bindings[local.index()] = Binding::Scalar(cell);
            return;
        }
        // A parameter's header outlives the call, so Cranelift may load its fields where it likes.
        let is_constant = !changes && self.function.params.contains(&local);
        let flags = MemFlagsData::trusted();
        let flags = if is_constant { flags.with_readonly().with_can_move() } else { flags };
        let [data, length] = [abi::ARRAY_DATA, abi::ARRAY_LENGTH].map(|field| {
            let field = self.b.ins().load(I64, flags, value, field);
            self.cell(local, field)
        });
        // Only calls use the header, so one that is not a parameter need not compete for a
        // register.
        let header = if self.is_optimising() && !self.function.params.contains(&local) {
            let slot = Cell::Slot(self.b.slot(8), I64);
            self.write(slot, value);
            slot
        } else {
            self.cell(local, value)
        };
        self.bindings[local.index()] = Binding::Array { header: Some(header), data, length };
    }

    /// Declares a parameter that is passed as the address of its elements.
    pub(super) fn declare_elements(&mut self, array: Local, data: Value, length: i128) {
        let data = self.cell(array, data);
        let length = Cell::Fixed(self.b.word(length as u64));
        self.bindings[array.index()] = Binding::Array { header: None, data, length };
    }

    /// Uses a constant for the length of an array that has just been found to have it.
    pub(super) fn fix_length(&mut self, array: Local, constant: Value) {
        let holds_throughout = !self.usage[array.index()].changes && self.blocks == 1;
        if let Binding::Array { length, .. } = &mut self.bindings[array.index()]
            && holds_throughout
        {
            *length = Cell::Fixed(constant);
        }
    }

    /// Declares a loop's counter, which always changes.
    pub(super) fn declare_counter(&mut self, counter: Local, start: Value) {
        let changes = std::mem::replace(&mut self.usage[counter.index()].changes, true);
        self.declare(counter, start);
        self.usage[counter.index()].changes = changes;
    }

    /// A scalar's value, or an array's header.
    pub(super) fn get(&mut self, local: Local) -> Value {
        match self.bindings[local.index()] {
            Binding::Scalar(cell) => self.read(cell),
            Binding::Array { header: Some(header), .. } => self.read(header),
            Binding::Array { header: None, data, length } => {
                let (data, length) = (self.read(data), self.read(length));
                self.b.stack_header(self.function[local].ty.scalar(), data, length)
            }
            Binding::Undeclared => unreachable!("the verifier checks scopes"),
        }
    }

    pub(super) fn set(&mut self, local: Local, value: Value) {
        if let Binding::Scalar(cell) = self.bindings[local.index()] {
            self.write(cell, value);
        }
    }

    pub(super) fn data(&mut self, array: Local) -> Value {
        self.read(self.fields(array).0)
    }

    pub(super) fn length(&mut self, array: Local) -> Value {
        self.read(self.fields(array).1)
    }

    pub(super) fn set_length(&mut self, array: Local, length: Value) {
        self.write(self.fields(array).1, length);
    }

    /// Refreshes the copies of an array's fields, after something that may have resized it.
    pub(super) fn reload(&mut self, array: Local) {
        let header = self.get(array);
        let (data, length) = self.fields(array);
        for (cell, field) in [(data, abi::ARRAY_DATA), (length, abi::ARRAY_LENGTH)] {
            let value = self.b.ins().load(I64, MemFlagsData::trusted(), header, field);
            self.write(cell, value);
        }
    }

    pub(super) const fn open_scope(&self) -> Scope {
        Scope { variables: self.notes.variables.len(), long_lived: self.long_lived.len() }
    }

    pub(super) fn end_scope(&mut self, scope: Scope) {
        let here = self.notes.marks.len();
        for variable in &mut self.notes.variables[scope.variables..] {
            variable.scope.end = variable.scope.end.min(here);
        }
        // Each Cranelift variable has a table as long as the function's blocks, so they are reused.
        self.spare.extend(self.long_lived.drain(scope.long_lived..).flatten());
    }

    fn fields(&self, array: Local) -> (Cell, Cell) {
        match self.bindings[array.index()] {
            Binding::Array { data, length, .. } => (data, length),
            _ => unreachable!("the verifier checks types"),
        }
    }

    fn cell(&mut self, local: Local, value: Value) -> Cell {
        let usage = self.usage[local.index()];
        let ty = machine_type(self.function[local].ty);
        if !usage.changes && !usage.lives_long {
            return Cell::Fixed(value);
        }
        let limit = if usage.is_used_in_loop { MAX_LONG_LIVED_IN_LOOPS } else { MAX_LONG_LIVED };
        let cell = if self.long_lived.len() >= limit {
            Cell::Slot(self.b.slot(8), ty)
        } else if usage.changes {
            let variable = match self.spare.iter().rposition(|&(_, spare_ty)| spare_ty == ty) {
                Some(position) => self.spare.swap_remove(position).0,
                None => self.b.declare_var(ty),
            };
            self.long_lived.push(Some((variable, ty)));
            Cell::Variable(variable)
        } else {
            self.long_lived.push(None);
            return Cell::Fixed(value);
        };
        self.write(cell, value);
        cell
    }

    fn debug_slot(&mut self, local: Local, value: Value) -> Option<Cell> {
        let is_debugged = self.b.shared.unit.debug.is_some() && !self.is_optimising();
        if !is_debugged {
            return None;
        }
        let name = self.function[local].name.clone()?;
        let ty = self.function[local].ty;
        let slot = self.b.slot(8);
        let is_parameter = self.function.params.contains(&local);
        let scope = self.notes.marks.len()..usize::MAX;
        self.notes.variables.push(DebugVariable { name, ty, slot, is_parameter, scope });
        let cell = Cell::Slot(slot, machine_type(ty));
        self.write(cell, value);
        Some(cell)
    }

    fn read(&mut self, cell: Cell) -> Value {
        match cell {
            Cell::Fixed(value) => value,
            Cell::Variable(variable) => self.b.use_var(variable),
            Cell::Slot(slot, ty) => self.b.ins().stack_load(I64, ty, slot, 0),
        }
    }

    fn write(&mut self, cell: Cell, value: Value) {
        match cell {
            Cell::Fixed(_) => unreachable!("`usage` finds every change"),
            Cell::Variable(variable) => self.b.def_var(variable, value),
            Cell::Slot(slot, _) => {
                self.b.ins().stack_store(I64, value, slot, 0);
            }
        }
    }
}
