//! Forms that are quicker on x86-64 than those that Cranelift's optimiser prefers.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, Function, Inst, InstBuilder, InstructionData, Opcode, Value};

pub(super) fn operations(func: &mut Function, block: Block) {
    let mut cursor = FuncCursor::new(func).at_top(block);
    while let Some(inst) = cursor.next_inst() {
        cursor.use_srcloc(inst);
        let dfg = &cursor.func.dfg;
        let made_by = |value, opcode| {
            dfg.value_def(value).inst().filter(|&made| dfg.insts[made].opcode() == opcode)
        };
        match (dfg.insts[inst].opcode(), dfg.inst_args(inst)) {
            // `setcc` writes part of a register, and so waits for whatever that held, which is
            // often the value that the loop carries.
            (Opcode::Uextend, &[truth]) if made_by(truth, Opcode::Icmp).is_some() => {
                let ty = dfg.ctrl_typevar(inst);
                let [one, zero] = [1, 0].map(|constant| cursor.ins().iconst(ty, constant));
                cursor.func.replace(inst).select(truth, one, zero);
            }
            // A load of 32 bits clears the rest by itself.
            (Opcode::Uextend, &[narrow])
                if dfg.value_type(narrow) == I32
                    && let Some(load) = made_by(narrow, Opcode::Load)
                    && let InstructionData::Load { arg, flags, offset, .. } = dfg.insts[load] =>
            {
                let (flags, extended) = (dfg.mem_flags[flags], dfg.first_result(inst));
                cursor.remove_inst_and_step_back();
                cursor.func.dfg.clear_results(inst);
                let mut at_load = FuncCursor::new(cursor.func).at_inst(load);
                at_load.use_srcloc(load);
                let wide = at_load.ins().with_result(extended).uload32(flags, arg, offset);
                cursor.func.replace(load).ireduce(I32, wide);
            }
            // `lea` takes one cycle, and `imul` three.
            (Opcode::Imul, &[value, factor])
                if let Some(factor @ (3 | 5 | 9)) = constant(cursor.func, factor) =>
            {
                let scaled = cursor.ins().ishl_imm_u(value, i64::from(factor.ilog2()));
                cursor.func.replace(inst).iadd(value, scaled);
            }
            _ => repeat_cheap_operands(&mut cursor, inst),
        }
    }
}

/// Makes a small constant or a comparison anew where it is used. Lowering would repeat the
/// comparison anyway, and a constant from before the loop may hold a register.
fn repeat_cheap_operands(cursor: &mut FuncCursor<'_>, inst: Inst) {
    for position in 0..cursor.func.dfg.inst_args(inst).len() {
        let (func, value) = (&*cursor.func, cursor.func.dfg.inst_args(inst)[position]);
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

fn constant(func: &Function, value: Value) -> Option<i64> {
    match func.dfg.insts[func.dfg.value_def(value).inst()?] {
        InstructionData::UnaryImm { opcode: Opcode::Iconst, imm } => Some(imm.bits()),
        _ => None,
    }
}
