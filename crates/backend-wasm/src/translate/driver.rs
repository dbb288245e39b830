//! What a resumable module exports: `_start`, and `resume`, which runs the saved frames.
//!
//! The frames are a stack that grows downwards. `resume` calls the function of the lowest one, and
//! when that returns, the function of the next. So the host's own stack holds only the calls that
//! were made since, and a recursion can be far deeper than the host allows.

use polyc_mir::{FuncId, Scalar};
use polyc_runtime::abi::{self, Routine};
use wasm_encoder::{BlockType, ExportKind, InstructionSink, ValType};

use super::arrays::at;
use super::expressions::widen;
use super::{Shared, Translated, WasmFunction, backtrace};
use crate::runtime::Runtime;

/// Where a frame has its function's number.
pub(super) const FUNCTION: u64 = 0;
/// Where a frame has the point to resume at.
pub(super) const POINT: u64 = 4;
/// Where a frame's locals start.
pub(super) const LOCALS: u64 = 8;
/// A call takes some of the host's stack even if it has no locals.
pub(super) const MIN_FRAME_BYTES: u64 = 64;
/// The point before a function's first statement.
pub(super) const ENTRY_POINT: u32 = 1;

/// The room for recursion, as in native code.
const STACK_BYTES: u64 = 256 << 20;
/// How many bytes of frames may be running at once. The host's own frames are up to three times as
/// large, and a browser's worker has 500 KB for them at the least.
const RUNNING_BYTES: u64 = 64 << 10;
/// What the memory may grow by.
const HEAP_BYTES: u64 = 1 << 30;

#[derive(Clone, Copy)]
pub(super) enum Global {
    /// How much more the program may do before it suspends.
    Fuel,
    /// The lowest frame that is saved. Below a running function's own, it means that a callee has
    /// suspended.
    Top,
    /// A function whose frame is below this suspends at its entry.
    Limit,
    /// A recursive call from a frame below this is a stack overflow.
    StackEnd,
    HasEnded,
    IsWaiting,
    /// The result of the function that was last resumed, as a word.
    Returned,
    /// The start and the end of the source that last called the runtime, in the high and low half.
    Span,
    // The arguments of `Routine::Fail`, while a failed check's callers save their frames.
    First,
    Second,
    Failure,
    Site,
}

impl Global {
    /// The type of each, in order.
    const TYPES: [ValType; 12] = {
        use ValType::{I32, I64};
        [I32, I32, I32, I32, I32, I32, I64, I64, I64, I64, I64, I64]
    };

    pub(super) fn index(self, runtime: &Runtime) -> u32 {
        runtime.globals.len() + self as u32
    }
}

/// Adds the stack, the globals and the exports, once the program's functions are translated.
pub(super) fn add(shared: &Shared<'_>, out: &mut Translated, entry: FuncId, descriptor: u64) {
    let runtime = shared.runtime;
    // Past the last recursive call, each function may be called once more.
    let reserve = RUNNING_BYTES + out.functions.iter().map(|f| f.frame_bytes).sum::<u64>();
    let recurses = shared.program.iter().any(|(id, _)| shared.calls.is_recursive(id));
    out.stack_bytes = 2 * reserve + if recurses { STACK_BYTES } else { 0 };
    out.heap_bytes = Some(HEAP_BYTES);
    let stack = out.place(runtime, []);
    let bottom = (stack + out.stack_bytes) as i32;
    // The runtime stops at these zeros when it walks the frames.
    out.stack_bytes += LOCALS;

    let mut start = wasm_encoder::Function::new([]);
    let frame = bottom - out.functions[entry.index()].frame_bytes as i32;
    let mut code = start.instructions();
    code.i64_const(descriptor as i64).call(runtime.index(Routine::Begin));
    code.i32_const((stack + 2 * reserve) as i32).global_set(Global::StackEnd.index(runtime));
    code.i32_const(frame).global_set(Global::Top.index(runtime));
    for (field, value) in [(FUNCTION, entry.index() as u32), (POINT, ENTRY_POINT)] {
        code.i32_const(frame).i32_const(value as i32).i32_store(at(field, Scalar::U32));
    }
    code.end();

    let resume = resume(shared, &out.functions, descriptor, bottom);
    out.functions.push(backtrace::defer_failure(shared));
    out.export(runtime, "resume", &[ValType::I32; 3], Some(ValType::I32), resume);
    out.export(runtime, "_start", &[], None, start);
    out.globals = Global::TYPES.to_vec();
    out.routines.insert(Routine::Flush);
    out.exports.push(("flush", ExportKind::Func, runtime.index(Routine::Flush)));
    out.exports.push(("span", ExportKind::Global, Global::Span.index(runtime)));
}

fn resume(
    shared: &Shared<'_>,
    functions: &[WasmFunction],
    descriptor: u64,
    bottom: i32,
) -> wasm_encoder::Function {
    let global = |global: Global| global.index(shared.runtime);
    let field = |offset| at(offset, Scalar::U32);
    let [fuel, has_ended, is_portuguese, frame, caller] = [0, 1, 2, 3, 4];
    let count = functions.len() as u32;
    let mut body = wasm_encoder::Function::new([(2, ValType::I32)]);
    let mut code = body.instructions();
    code.local_get(fuel).global_set(global(Global::Fuel));
    code.local_get(has_ended).global_set(global(Global::HasEnded));
    code.i32_const(0).global_set(global(Global::IsWaiting));
    code.i32_const(descriptor as i32).local_get(is_portuguese).i32_const(1).i32_add();
    code.i32_store(field(abi::DESCRIPTOR_WORDING));

    code.loop_(BlockType::Empty);
    code.global_get(global(Global::Top)).local_tee(frame);
    code.i32_const(RUNNING_BYTES as i32).i32_sub().global_set(global(Global::Limit));
    code.block(BlockType::Result(ValType::I64));
    for _ in 0..count {
        code.block(BlockType::Empty);
    }
    code.local_get(frame).i32_load(field(FUNCTION)).br_table(0..count, 0);
    for ((id, function), translated) in shared.program.iter().zip(functions) {
        code.end();
        code.local_get(frame).i32_const(translated.frame_bytes as i32).i32_add();
        code.local_tee(caller).global_set(global(Global::Top));
        // The function loads its parameters from its frame.
        for &ty in &translated.params[..function.params.len()] {
            zero(&mut code, ty);
        }
        code.local_get(caller).local_get(frame).i32_load(field(POINT)).call(shared.index(id));
        match function.result {
            Some(ty) => widen(&mut code, ty),
            None => _ = code.i64_const(0),
        }
        code.br(count - 1 - id.index() as u32);
    }
    code.end().global_set(global(Global::Returned));

    code.global_get(global(Global::Top)).local_get(caller).i32_lt_u().if_(BlockType::Empty);
    backtrace::report_failure(shared, &mut code);
    code.global_get(global(Global::IsWaiting)).return_().end();
    code.local_get(caller).i32_const(bottom).i32_ne().br_if(0).end();
    code.global_get(global(Global::Returned)).call(shared.runtime.index(Routine::Finish));
    code.unreachable().end();
    body
}

pub(super) fn zero(code: &mut InstructionSink<'_>, ty: ValType) {
    match ty {
        ValType::I64 => code.i64_const(0),
        ValType::F32 => code.f32_const(0.0.into()),
        ValType::F64 => code.f64_const(0.0.into()),
        _ => code.i32_const(0),
    };
}
