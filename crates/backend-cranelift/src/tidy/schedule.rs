//! The order of operations in one block of a loop. Cranelift puts each pure
//! operation just before its first use.

use cranelift_codegen::ir::{Block, BlockArg, Function, Inst, Opcode, Value};
use cranelift_codegen::loop_analysis::LoopAnalysis;
use rustc_hash::FxHashMap;

/// How far from a block's end an operation is still moved.
const REACH: usize = 64;
/// The most instructions of a block that is reordered, which also bounds the recursion.
const LONGEST_BLOCK: usize = 600;
/// So many loads in a row fit in registers, and are best left early.
const MOST_LOADS: usize = 8;

/// Moves what is computed from a load up to that load. Otherwise a block with no stores would make
/// all its loads first, and hold every one in a register.
pub(super) fn use_loads_at_once(func: &mut Function, block: Block) {
    let insts: Vec<_> = func.layout.block_insts(block).take(LONGEST_BLOCK + 1).collect();
    let opcodes: Vec<_> = insts.iter().map(|&inst| func.dfg.insts[inst].opcode()).collect();
    let loads = |run: &[Opcode]| run.iter().filter(|opcode| opcode.can_load()).count();
    let is_crowded = opcodes.split(|opcode| opcode.can_store()).any(|run| loads(run) > MOST_LOADS);
    // A sequence point is there to keep a load and its use apart.
    if !is_crowded || insts.len() > LONGEST_BLOCK || opcodes.contains(&Opcode::SequencePoint) {
        return;
    }
    // For each instruction, the last one with an effect that it must follow.
    let mut anchors = FxHashMap::default();
    for (position, &inst) in insts.iter().enumerate() {
        let anchor = match is_pure(func, inst) {
            true => operands(func, inst).filter_map(|operand| *anchors.get(&operand)?).max(),
            false => Some(position),
        };
        anchors.insert(inst, anchor);
    }
    let mut order = insts.clone();
    order.sort_by_key(|inst| anchors[inst].unwrap_or(insts.len() - 1));
    insts.iter().for_each(|&inst| func.layout.remove_inst(inst));
    for inst in order {
        append(func, block, inst, &mut anchors);
    }
}

/// Puts an instruction at the end of `block`, after its operands, if it is still `waiting`.
fn append(
    func: &mut Function,
    block: Block,
    inst: Inst,
    waiting: &mut FxHashMap<Inst, Option<usize>>,
) {
    if waiting.remove(&inst).is_some() {
        for operand in operands(func, inst).collect::<Vec<_>>() {
            append(func, block, operand, waiting);
        }
        func.layout.append_inst(inst, block);
    }
}

fn operands(func: &Function, inst: Inst) -> impl Iterator<Item = Inst> {
    func.dfg.inst_values(inst).filter_map(|value| func.dfg.value_def(value).inst())
}

fn is_pure(func: &Function, inst: Inst) -> bool {
    let opcode = func.dfg.insts[inst].opcode();
    !(opcode.can_load()
        || opcode.can_store()
        || opcode.can_trap()
        || opcode.is_call()
        || opcode.is_terminator()
        || opcode.other_side_effects())
}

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
    // A narrowed value stays in the register of the wide one.
    let narrows = |used: Value, wide: Value| {
        func.dfg.value_def(used).inst().is_some_and(|inst| {
            func.dfg.insts[inst].opcode() == Opcode::Ireduce && func.dfg.inst_args(inst) == [wide]
        })
    };
    let uses = |inst: Inst, value: Value| {
        func.dfg.inst_values(inst).any(|used| used == value || narrows(used, value))
    };
    let last_use = tail.iter().position(|&inst| uses(inst, old)).filter(|&at| at > 0)?;

    // What needs the new value goes with it.
    let mut sunk = vec![definition];
    for &inst in tail[last_use..].iter().rev() {
        let results = || sunk.iter().flat_map(|&sunk| func.dfg.inst_results(sunk));
        if results().any(|&result| uses(inst, result)) {
            sunk.push(inst);
        }
    }
    let can_move = sunk.iter().all(|&inst| is_pure(func, inst))
        && !sunk[1..].iter().any(|&inst| uses(inst, old));
    for inst in sunk.into_iter().filter(|_| can_move) {
        func.layout.remove_inst(inst);
        func.layout.insert_inst(inst, tail[last_use - 1]);
    }
    Some(())
}
