//! Peephole rewrites to forms that are faster on x86-64 than those that Cranelift's optimiser
//! prefers.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, Function, Inst, InstBuilder, InstructionData, Opcode, Value};

pub(super) fn run(func: &mut Function, block: Block) {
    let mut cursor = FuncCursor::new(func).at_top(block);
    while let Some(inst) = cursor.next_inst() {
        cursor.use_srcloc(inst);
        let dfg = &cursor.func.dfg;
        let defined_by = |value, opcode| {
            dfg.value_def(value)
                .inst()
                .filter(|&definition| dfg.insts[definition].opcode() == opcode)
        };
        match (dfg.insts[inst].opcode(), dfg.inst_args(inst)) {
            // `uextend(icmp)` becomes `select(icmp, 1, 0)`. The first form uses `setcc`, which
            // writes part of a register, and so has a false dependency on its old value. That is
            // often a loop-carried one.
            (Opcode::Uextend, &[truth]) if defined_by(truth, Opcode::Icmp).is_some() => {
                let ty = dfg.ctrl_typevar(inst);
                let one = cursor.ins().iconst(ty, 1);
                let zero = cursor.ins().iconst(ty, 0);
                cursor.func.replace(inst).select(truth, one, zero);
            }
            // `uextend(load.i32)` becomes `uload32`, since a 32-bit load clears the upper half
            // anyway.
            (Opcode::Uextend, &[narrow])
                if dfg.value_type(narrow) == I32
                    && let Some(load) = defined_by(narrow, Opcode::Load)
                    && let InstructionData::Load { arg, flags, offset, .. } = dfg.insts[load] =>
            {
                let flags = dfg.mem_flags[flags];
                let extended = dfg.first_result(inst);
                cursor.remove_inst_and_step_back();
                cursor.func.dfg.clear_results(inst);
                let mut at_load = FuncCursor::new(cursor.func).at_inst(load);
                at_load.use_srcloc(load);
                let wide = at_load.ins().with_result(extended).uload32(flags, arg, offset);
                cursor.func.replace(load).ireduce(I32, wide);
            }
            (Opcode::Imul, &[value, factor])
                if let Some(factor) = constant(cursor.func, factor) =>
            {
                if !multiply_by_shifts(&mut cursor, inst, value, factor) {
                    rematerialise_operands(&mut cursor, inst);
                }
            }
            _ => rematerialise_operands(&mut cursor, inst),
        }
    }
}

/// Replaces a product with at most two steps of one cycle each, where `imul` takes three cycles.
/// `x + (x << 2)` is one `lea`, so `x * 10` is that and a shift, and `x * 31` is `(x << 5) - x`.
fn multiply_by_shifts(cursor: &mut FuncCursor<'_>, inst: Inst, value: Value, factor: i64) -> bool {
    if !(3..1 << 30).contains(&factor) || cursor.func.dfg.value_type(value).bits() < 32 {
        return false;
    }
    let zeros = factor.trailing_zeros();
    let odd = factor >> zeros;
    let mut shifted = |value, by: u32| cursor.ins().ishl_imm_u(value, i64::from(by));
    if matches!(odd, 3 | 5 | 9) && zeros > 0 {
        let scaled = shifted(value, odd.ilog2());
        let sum = cursor.ins().iadd(value, scaled);
        let amount = cursor.ins().iconst(I32, i64::from(zeros));
        cursor.func.replace(inst).ishl(sum, amount);
    } else if (factor - 1).count_ones() == 1 {
        let scaled = shifted(value, factor.ilog2());
        cursor.func.replace(inst).iadd(value, scaled);
    } else if (factor + 1).count_ones() == 1 {
        let scaled = shifted(value, factor.ilog2() + 1);
        cursor.func.replace(inst).isub(scaled, value);
    } else {
        return false;
    }
    true
}

/// Rematerialises a 32-bit constant, or a branch's comparison, in the block that uses it.
/// Instruction selection would repeat the comparison anyway, and a constant defined before the loop
/// may occupy a register throughout it.
fn rematerialise_operands(cursor: &mut FuncCursor<'_>, inst: Inst) {
    for position in 0..cursor.func.dfg.inst_args(inst).len() {
        let func = &*cursor.func;
        let value = func.dfg.inst_args(inst)[position];
        let Some(definition) = func.dfg.value_def(value).inst() else { continue };
        let is_cheap = matches!(constant(func, value), Some(-0x8000_0000..=0xFFFF_FFFF))
            || func.dfg.insts[definition].opcode() == Opcode::Icmp
                && func.dfg.insts[inst].opcode() == Opcode::Brif;
        if is_cheap && func.layout.inst_block(definition) != cursor.current_block() {
            let copy = cursor.func.dfg.clone_inst(definition);
            cursor.insert_inst(copy);
            cursor.func.dfg.inst_args_mut(inst)[position] = cursor.func.dfg.first_result(copy);
        }
    }
}

pub(super) fn constant(func: &Function, value: Value) -> Option<i64> {
    match func.dfg.insts[func.dfg.value_def(value).inst()?] {
        InstructionData::UnaryImm { opcode: Opcode::Iconst, imm } => Some(imm.bits()),
        _ => None,
    }
}
