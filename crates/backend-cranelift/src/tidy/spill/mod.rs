//! Chooses which loop-invariant values are read from memory. Each is stored once, where it is
//! defined, and loaded just before a use.
//!
//! Left to itself, the register allocator splits such a value's live range inside the loop. It then
//! reloads it on several edges and stores it back unchanged, each time in a block of its own with a
//! jump. It does so for three reasons, and each has a step here:
//!
//! - The loop has too few registers.
//! - The value is a parameter or an argument, so the allocator prefers a register that a call
//!   clobbers.
//! - A cold block uses the value, and the allocator does not know that it is cold.

mod pressure;

use std::cmp::Reverse;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::dominator_tree::DominatorTree;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    Block, Function, Inst, InstBuilder, MemFlagsData, Opcode, StackSlot, StackSlotData,
    StackSlotKind, Value, ValueDef,
};
use cranelift_codegen::loop_analysis::{Loop, LoopAnalysis};
use rustc_hash::FxHashMap;

/// The work for each loop grows with its blocks, so a deeper nest is left to the allocator.
const MAX_DEPTH: usize = 8;

/// `hot` are the blocks that are in a loop and not cold, in reverse postorder.
pub(super) fn spill_invariants(
    func: &mut Function,
    hot: &[Block],
    loops: &LoopAnalysis,
    domtree: &DominatorTree,
) {
    let mut blocks: FxHashMap<Loop, Vec<Block>> = FxHashMap::default();
    let mut calls = Vec::new();
    for &block in hot {
        for this_loop in loops_around(loops, block).take(MAX_DEPTH) {
            blocks.entry(this_loop).or_default().push(block);
        }
        let insts = func.layout.block_insts(block);
        calls.extend(insts.filter(|&inst| func.dfg.insts[inst].opcode().is_call()));
    }
    let mut order: Vec<_> = loops.loops().filter(|it| blocks.contains_key(it)).collect();
    // Inner loops run more often, so they choose first.
    order.sort_by_key(|&this_loop| Reverse(loops.loop_level(loops.loop_header(this_loop)).level()));

    let mut spiller = Spiller { func, loops, domtree, slots: FxHashMap::default() };
    if !calls.is_empty() {
        spiller.reload_parameters();
    }
    for call in calls {
        let depth = spiller.func.layout.inst_block(call).map_or(0, |block| spiller.depth(block));
        spiller.reload_operands(call, depth);
    }
    spiller.reload_in_cold_blocks();
    for this_loop in order {
        spiller.spill_in(this_loop, &blocks[&this_loop]);
    }
}

struct Spiller<'a> {
    func: &'a mut Function,
    loops: &'a LoopAnalysis,
    domtree: &'a DominatorTree,
    slots: FxHashMap<Value, StackSlot>,
}

impl Spiller<'_> {
    /// Frees each parameter from the register that it came in, by a trip through memory.
    fn reload_parameters(&mut self) {
        let Some(entry) = self.func.layout.entry_block() else { return };
        for param in self.func.dfg.block_params(entry).to_vec() {
            let ty = self.func.dfg.value_type(param);
            let incoming = self.func.dfg.replace_block_param(param, ty);
            let slot = new_slot(self.func);
            let mut cursor = FuncCursor::new(self.func).at_first_insertion_point(entry);
            cursor.ins().stack_store(I64, incoming, slot, 0);
            let address = cursor.ins().stack_addr(I64, slot, 0);
            cursor.ins().with_result(param).load(ty, MemFlagsData::trusted(), address, 0);
            self.slots.insert(param, slot);
        }
    }

    fn reload_in_cold_blocks(&mut self) {
        // A failed check leaves its loop, but takes its values from inside it.
        let mut depths: FxHashMap<Block, usize> = FxHashMap::default();
        for &block in self.domtree.cfg_rpo() {
            let Some(above) = self.domtree.idom(block) else { continue };
            if self.func.layout.is_cold(block) {
                let depth = depths.get(&above).copied().unwrap_or(self.depth(above));
                let depth = depth.max(self.depth(block));
                depths.insert(block, depth);
                for inst in self.func.layout.block_insts(block).collect::<Vec<_>>() {
                    self.reload_operands(inst, depth);
                }
            }
        }
    }

    /// Reloads the operands of `inst` that are defined inside fewer than `depth` loops.
    fn reload_operands(&mut self, inst: Inst, depth: usize) {
        let mut values: Vec<_> = self.func.dfg.inst_values(inst).collect();
        for value in &mut values {
            let home = defining_block(self.func, *value);
            let is_invariant = self.depth(home) < depth && !self.func.layout.is_cold(home);
            if is_invariant && needs_register(self.func, *value) {
                *value = self.reload(*value, inst);
            }
        }
        self.func.dfg.overwrite_inst_values(inst, values.into_iter());
    }

    /// Spills the invariants that the loop has no registers for. Its inner loops have been done
    /// already.
    fn spill_in(&mut self, this_loop: Loop, hot: &[Block]) {
        let spilled = pressure::surplus_invariants(self.func, self.loops, this_loop, hot);
        if spilled.is_empty() {
            return;
        }
        let mut reloaded: FxHashMap<(Inst, Value), Value> = FxHashMap::default();
        for &block in hot {
            // An inner loop that has room for the value gets one reload, just before it starts.
            let entry = self.entry_of_inner_loop(block, this_loop);
            for inst in self.func.layout.block_insts(block).collect::<Vec<_>>() {
                let mut values: Vec<_> = self.func.dfg.inst_values(inst).collect();
                for value in values.iter_mut().filter(|value| spilled.contains(value)) {
                    let place = entry.unwrap_or(inst);
                    *value = *reloaded
                        .entry((place, *value))
                        .or_insert_with(|| self.reload(*value, place));
                }
                self.func.dfg.overwrite_inst_values(inst, values.into_iter());
            }
        }
    }

    /// The branch that enters the child loop of `this_loop` that holds `block`, if it is in one.
    fn entry_of_inner_loop(&self, block: Block, this_loop: Loop) -> Option<Inst> {
        let around = loops_around(self.loops, block);
        let header = self.loops.loop_header(around.take_while(|&inner| inner != this_loop).last()?);
        let before = self.domtree.idom(header)?;
        self.func.layout.last_inst(before)
    }

    /// How many loops are around `block`.
    fn depth(&self, block: Block) -> usize {
        self.loops.loop_level(block).level()
    }

    /// Loads `value` just before `place`. It is stored once, where it is defined.
    fn reload(&mut self, value: Value, place: Inst) -> Value {
        let ty = self.func.dfg.value_type(value);
        let block = defining_block(self.func, value);
        let func = &mut *self.func;
        let slot = *self.slots.entry(value).or_insert_with(|| {
            let slot = new_slot(func);
            let mut cursor = match func.dfg.value_def(value).inst() {
                Some(definition) => FuncCursor::new(func).after_inst(definition),
                None => FuncCursor::new(func).at_first_insertion_point(block),
            };
            cursor.ins().stack_store(I64, value, slot, 0);
            slot
        });
        let mut cursor = FuncCursor::new(func).at_inst(place);
        cursor.use_srcloc(place);
        cursor.ins().stack_load(I64, ty, slot, 0)
    }
}

fn new_slot(func: &mut Function) -> StackSlot {
    func.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3))
}

/// Whether `value` is an integer that is not computed again at each use.
fn needs_register(func: &Function, value: Value) -> bool {
    let opcode = func.dfg.value_def(value).inst().map(|inst| func.dfg.insts[inst].opcode());
    func.dfg.value_type(value).is_int()
        && !matches!(opcode, Some(Opcode::Iconst | Opcode::Icmp | Opcode::StackAddr))
}

fn defining_block(func: &Function, value: Value) -> Block {
    match func.dfg.value_def(value) {
        ValueDef::Param(block, _) => Some(block),
        definition => definition.inst().and_then(|inst| func.layout.inst_block(inst)),
    }
    .expect("a value that is used has a definition")
}

/// The loops that hold `block`, from the innermost outwards.
fn loops_around(loops: &LoopAnalysis, block: Block) -> impl Iterator<Item = Loop> {
    std::iter::successors(loops.innermost_loop(block), |&inner| loops.loop_parent(inner))
}
