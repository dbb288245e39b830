//! Keeps register copies off a loop's usual path.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::dominator_tree::DominatorTree;
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{
    Block, BlockArg, BlockCall, Function, Inst, InstBuilder, InstructionData, Opcode, Value,
};
use cranelift_codegen::loop_analysis::LoopAnalysis;
use rustc_hash::FxHashMap;

use super::peephole::constant;

/// Marks as cold each block that only leads to a cold one, or that only cold ones lead to.
pub(super) fn spread_coldness(
    func: &mut Function,
    cfg: &ControlFlowGraph,
    domtree: &DominatorTree,
) {
    for &block in domtree.cfg_rpo().skip(1) {
        let is_cold = |block| func.layout.is_cold(block);
        let mut successors = cfg.succ_iter(block);
        let leads_to_cold = successors.next().is_some_and(is_cold) && successors.next().is_none();
        if leads_to_cold || cfg.pred_iter(block).all(|edge| is_cold(edge.block)) {
            func.layout.set_cold(block);
        }
    }
}

/// Computes a variable's new value once. Cranelift repeats `j - 1` in each block that uses it, so
/// the old value stays live beside the new one, and the edges between the blocks need copies.
pub(super) fn merge_increments(func: &mut Function, blocks: &[Block], domtree: &DominatorTree) {
    let mut copies: FxHashMap<(Opcode, Value, i64), Vec<Inst>> = FxHashMap::default();
    let mut passed_on = Vec::new();
    for &block in blocks {
        for inst in func.layout.block_insts(block) {
            if let Some(key) = increment(func, inst) {
                copies.entry(key).or_default().push(inst);
            } else if func.dfg.insts[inst].opcode().is_branch() {
                let arguments = func.dfg.inst_values(inst).skip(func.dfg.inst_args(inst).len());
                let definitions = arguments.filter_map(|value| func.dfg.value_def(value).inst());
                passed_on.extend(definitions.filter_map(|definition| increment(func, definition)));
            }
        }
    }
    for key in passed_on {
        let Some(copies) = copies.remove(&key) else { continue };
        let mut kept = copies[0];
        for &copy in &copies[1..] {
            if domtree.dominates(kept, copy, &func.layout) {
                func.dfg.replace_with_aliases(copy, kept);
                func.layout.remove_inst(copy);
            } else {
                kept = copy;
            }
        }
    }
    func.dfg.resolve_all_aliases();
}

/// The parts of `value + constant` or `value - constant`.
fn increment(func: &Function, inst: Inst) -> Option<(Opcode, Value, i64)> {
    match func.dfg.insts[inst] {
        InstructionData::Binary { opcode: opcode @ (Opcode::Iadd | Opcode::Isub), args } => {
            Some((opcode, args[0], constant(func, args[1])?))
        }
        _ => None,
    }
}

/// Gives a cold block to the edge by which `block` leaves its loop, if other edges lead to the same
/// place. The allocator's copies for that edge then stand out of line, where otherwise every
/// iteration would jump over them. A block that gets no copies is threaded away.
pub(super) fn outline_exit(
    func: &mut Function,
    block: Block,
    loops: &LoopAnalysis,
    cfg: &ControlFlowGraph,
) {
    let (Some(this_loop), Some(branch)) =
        (loops.innermost_loop(block), func.layout.last_inst(block))
    else {
        return;
    };
    let InstructionData::Brif { blocks: edges, .. } = func.dfg.insts[branch] else { return };
    for (position, edge) in edges.into_iter().enumerate() {
        let target = edge.block(&func.dfg.value_lists);
        let other = edges[1 - position].block(&func.dfg.value_lists);
        // After the branch back to the header, the exit is the way straight on.
        if loops.is_in_loop(target, this_loop)
            || other == loops.loop_header(this_loop)
            || cfg.pred_iter(target).nth(1).is_none()
        {
            continue;
        }
        let arguments: Vec<BlockArg> = edge.args(&func.dfg.value_lists).collect();
        let exit = func.dfg.make_block();
        func.layout.append_block(exit);
        func.layout.set_cold(exit);
        let mut cursor = FuncCursor::new(func).at_bottom(exit);
        cursor.use_srcloc(branch);
        cursor.ins().jump(target, &arguments);
        let to_exit = BlockCall::new(exit, [], &mut func.dfg.value_lists);
        if let InstructionData::Brif { blocks, .. } = &mut func.dfg.insts[branch] {
            blocks[position] = to_exit;
        }
    }
}
