//! The order of operations in one block of a loop. Cranelift puts each pure
//! operation just before its first use.

use cranelift_codegen::ir::{Block, BlockArg, Function, Inst, Opcode, Value};
use cranelift_codegen::loop_analysis::LoopAnalysis;

/// How far from a block's end an operation is still moved.
const REACH: usize = 64;

/// Sinks the steps of the values that `block` carries to its loop's next round.
pub(super) fn step_last(func: &mut Function, block: Block, loops: &LoopAnalysis) {
    let (dfg, mut carried) = (&func.dfg, Vec::new());
    let Some(branch) = func.layout.last_inst(block) else { return };
    for call in dfg.insts[branch].branch_destination(&dfg.jump_tables, &dfg.exception_tables) {
        let target = call.block(&dfg.value_lists);
        if loops.is_loop_header(target).is_some_and(|own| loops.is_in_loop(block, own)) {
            carried
                .extend(dfg.block_params(target).iter().copied().zip(call.args(&dfg.value_lists)));
        }
    }
    for (old, new) in carried {
        if let BlockArg::Value(new) = new {
            sink_past_last_use(func, block, old, new);
        }
    }
}

/// Computes a local's `new` value only once its `old` one is dead. Both then share a register, and
/// the loop ends in one branch, where a copy would take two.
fn sink_past_last_use(func: &mut Function, block: Block, old: Value, new: Value) -> Option<()> {
    let definition = func.dfg.value_def(new).inst()?;
    let mut tail: Vec<_> = func.layout.block_insts(block).rev().take(REACH).collect();
    tail.truncate(tail.iter().position(|&inst| inst == definition)?);
    let uses = |inst: Inst, value: Value| func.dfg.inst_values(inst).any(|used| used == value);
    let last_use = tail.iter().position(|&inst| uses(inst, old)).filter(|&at| at > 0)?;

    // What needs the new value goes with it.
    let mut sunk = vec![definition];
    for &inst in tail[last_use..].iter().rev() {
        let results = || sunk.iter().flat_map(|&sunk| func.dfg.inst_results(sunk));
        if results().any(|&result| uses(inst, result)) {
            sunk.push(inst);
        }
    }
    let is_pure = |opcode: Opcode| {
        !(opcode.can_load()
            || opcode.can_store()
            || opcode.can_trap()
            || opcode.is_call()
            || opcode.other_side_effects())
    };
    let can_move = sunk.iter().all(|&inst| is_pure(func.dfg.insts[inst].opcode()))
        && !sunk[1..].iter().any(|&inst| uses(inst, old));
    for inst in sunk.into_iter().filter(|_| can_move) {
        func.layout.remove_inst(inst);
        func.layout.insert_inst(inst, tail[last_use - 1]);
    }
    Some(())
}
