//! Lets the runtime name the calls under way when a resumable module fails.
//!
//! The runtime reads them from the frames in memory, each of which starts with its function and its
//! point. A running function has not written those, so they get there in one of two ways:
//!
//! - A check that fails does not report at once. It leaves its values in globals, and returns as if
//!   it had suspended. Its callers save their frames as usual, and then the driver reports.
//! - A routine that fails never returns. So a call that can lead to one is noted beforehand, with
//!   one store.

use polyc_mir::{
    BinaryOp, ExprKind, FuncId, Function, Scalar, Site, Stmt, StmtKind, StoreMode, Value, walk,
};
use polyc_runtime::abi::Routine;
use wasm_encoder::{BlockType, InstructionSink, ValType};

use super::arrays::at;
use super::driver::{self, Global};
use super::frame::Slot;
use super::{Shared, Translator, WasmFunction, machine_type};

/// Where a failed check leaves the arguments of [`Routine::Fail`].
const ARGUMENTS: [Global; 4] = [Global::First, Global::Second, Global::Failure, Global::Site];
/// The value of [`Global::Top`] once a check has failed. It is below every frame.
const FAILED: i32 = 0;
/// The opcode of `i32.const`, and the bytes of its operand in the longest form.
const I32_CONST: u8 = 0x41;
const OPERAND_BYTES: usize = 5;

/// What a function's translation cannot finish before it knows the size of its frame.
#[derive(Default)]
pub(super) struct Pending {
    /// Each call's point and link.
    calls: Vec<(u32, u32)>,
    /// Where the code has room for that size.
    sizes: Vec<usize>,
}

/// Whether the function itself calls a routine that can fail.
pub(super) fn can_fail_in_runtime(function: &Function) -> bool {
    let is_power = |kind: ExprKind| matches!(kind, ExprKind::Binary(BinaryOp::Pow, ..));
    // Returning an array may copy it.
    let mut can_fail = function.result.is_some_and(|ty| ty.is_array())
        || function.exprs.iter().any(|node| is_power(node.kind) && node.ty.scalar().is_integer());
    walk(&function.body, &mut |stmt: &Stmt| {
        can_fail |= match stmt.kind {
            StmtKind::Store { mode: StoreMode::Grow, .. } | StmtKind::CopyInto { .. } => true,
            _ => !matches!(stmt.value(), None | Some(Value::Expr(_) | Value::Call(..))),
        };
    });
    can_fail
}

impl Translator<'_> {
    /// Records the call that is about to be made, from this `point` and `frame`.
    pub(super) fn note_call(&mut self, frame: Slot, point: u32, callee: FuncId, site: Site) {
        self.pending.calls.push((point, self.shared.call_sites.link(self.id, site, callee)));
        if self.shared.fails_in_runtime[callee.index()] {
            self.get(frame);
            self.word(u64::from(point) << (8 * driver::POINT) | self.id.index() as u64);
            self.code().i64_store(at(driver::FUNCTION, Scalar::U64));
        }
    }

    /// Puts the address of the caller's frame in the high half of the site on the stack.
    pub(super) fn add_caller_frame(&mut self, frame: Slot) {
        self.get(frame);
        self.bytes.push(I32_CONST);
        self.pending.sizes.push(self.bytes.len());
        self.bytes.extend([0; OPERAND_BYTES]);
        self.code().i32_add().i64_extend_i32_u().i64_const(32).i64_shl().i64_or();
    }

    /// Returns from a failed check, whose arguments for [`Routine::Fail`] are on the stack.
    pub(super) fn unwind(&mut self) {
        let defer = self.shared.index(FuncId::new(self.shared.program.functions.len()));
        self.out.routines.insert(Routine::Fail);
        self.code().call(defer);
        if let Some(result) = self.function.result {
            driver::zero(&mut self.code(), machine_type(result));
        }
        self.code().return_();
    }

    /// Pushes whether a callee that has returned early did so with no failed check.
    pub(super) fn has_not_failed(&mut self) {
        let top = Global::Top.index(self.shared.runtime);
        self.code().global_get(top).i32_const(FAILED).i32_ne();
    }

    /// Fills in the frame's size, and adds the function's rows to the call table.
    pub(super) fn finish_calls(&mut self) {
        let size = self.frame.size() as u32;
        for &start in &self.pending.sizes {
            for (index, byte) in self.bytes[start..][..OPERAND_BYTES].iter_mut().enumerate() {
                let continues = if index + 1 < OPERAND_BYTES { 0x80 } else { 0 };
                *byte = (size >> (7 * index)) as u8 & 0x7F | continues;
            }
        }
        for &(point, link) in &self.pending.calls {
            self.out.returns.extend([self.id.index() as u32, point, link, size]);
        }
    }
}

/// The function that a failed check calls. It comes right after the program's own.
pub(super) fn defer_failure(shared: &Shared<'_>) -> WasmFunction {
    let mut body = wasm_encoder::Function::new([]);
    let mut code = body.instructions();
    for (param, global) in (0..).zip(ARGUMENTS) {
        code.local_get(param).global_set(global.index(shared.runtime));
    }
    code.i32_const(FAILED).global_set(Global::Top.index(shared.runtime)).end();
    WasmFunction::glue("defer_failure", &[ValType::I64; ARGUMENTS.len()], None, body)
}

/// Adds the driver's code that reports a failed check, if there is one.
pub(super) fn report_failure(shared: &Shared<'_>, code: &mut InstructionSink<'_>) {
    code.global_get(Global::Top.index(shared.runtime)).i32_const(FAILED).i32_eq();
    code.if_(BlockType::Empty);
    for global in ARGUMENTS {
        code.global_get(global.index(shared.runtime));
    }
    code.call(shared.runtime.index(Routine::Fail)).end();
}
