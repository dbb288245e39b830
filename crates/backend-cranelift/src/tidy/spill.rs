//! Chooses which of a crowded loop's unchanging integers stay in memory.
//!
//! Left to itself, the register allocator splits such a value's life inside the loop. It then loads
//! it on several edges and stores it back unchanged, each time in a block of its own with a jump.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::dominator_tree::DominatorTree;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    Block, Function, Inst, InstBuilder, Opcode, StackSlot, StackSlotData, StackSlotKind, Value,
    ValueDef,
};
use cranelift_codegen::loop_analysis::{Loop, LoopAnalysis};
use rustc_hash::FxHashMap;

/// x86-64 has 14 to allocate, and one is left for copies.
const REGISTERS: usize = 13;
/// Those that a call leaves alone.
const SAVED_REGISTERS: usize = 5;
/// The work for each loop grows with its blocks, so a deeper nest is left to the allocator.
const DEEPEST: usize = 8;

pub(super) fn relieve_loops(func: &mut Function, loops: &LoopAnalysis, domtree: &DominatorTree) {
    let mut blocks: FxHashMap<Loop, Vec<Block>> = FxHashMap::default();
    for &block in domtree.cfg_rpo() {
        let around = loops_around(loops, block);
        around.take(DEEPEST).for_each(|own| blocks.entry(own).or_default().push(block));
    }
    let mut order: Vec<_> =
        loops.loops().filter(|&own| !func.layout.is_cold(loops.loop_header(own))).collect();
    order.sort_by_key(|&own| std::cmp::Reverse(loops.loop_level(loops.loop_header(own)).level()));
    let mut spiller = Spiller { func, loops, domtree, slots: FxHashMap::default() };
    order.into_iter().for_each(|own| spiller.relieve(own, &blocks[&own]));
}

struct Spiller<'a> {
    func: &'a mut Function,
    loops: &'a LoopAnalysis,
    domtree: &'a DominatorTree,
    slots: FxHashMap<Value, StackSlot>,
}

/// What the usual paths of a loop ask of the registers.
struct Demand {
    /// How many registers its own values leave.
    spare: usize,
    /// The values from before it, the most used first.
    invariants: Vec<Value>,
}

impl Spiller<'_> {
    /// The loops inside have had their turn.
    fn relieve(&mut self, own: Loop, blocks: &[Block]) {
        let Demand { spare, invariants } = self.demand(own, blocks);
        let spilled = invariants.get(spare..).unwrap_or_default();
        let mut reloaded: FxHashMap<(Inst, Value), Value> = FxHashMap::default();
        for &block in blocks.iter().filter(|_| !spilled.is_empty()) {
            // An inner loop that has kept the value gets it just before it starts.
            let entry = self.entry_of_inner_loop(block, own);
            for inst in self.func.layout.block_insts(block).collect::<Vec<_>>() {
                let mut values: Vec<_> = self.func.dfg.inst_values(inst).collect();
                for value in values.iter_mut().filter(|value| spilled.contains(value)) {
                    let place = entry.unwrap_or(inst);
                    *value = *reloaded
                        .entry((place, *value))
                        .or_insert_with(|| self.load(*value, place));
                }
                self.func.dfg.overwrite_inst_values(inst, values.into_iter());
            }
        }
    }

    /// The branch into the loop directly inside `own` that holds `block`, if there is one.
    fn entry_of_inner_loop(&self, block: Block, own: Loop) -> Option<Inst> {
        let around = loops_around(self.loops, block);
        let header = self.loops.loop_header(around.take_while(|&inner| inner != own).last()?);
        let before = self.domtree.idom(header).filter(|_| !self.func.layout.is_cold(block))?;
        self.func.layout.last_inst(before)
    }

    /// Takes each value to be live from its first mention to its last, in the order of the blocks.
    fn demand(&self, own: Loop, blocks: &[Block]) -> Demand {
        let (dfg, layout) = (&self.func.dfg, &self.func.layout);
        let (mut lives, mut uses) = (FxHashMap::default(), FxHashMap::default());
        let (mut calls, mut position) = (Vec::new(), 0);
        let is_integer = |value: &Value| dfg.value_type(*value).is_int();
        for &block in blocks.iter().filter(|&&block| !layout.is_cold(block)) {
            let mut defined = dfg.block_params(block);
            for inst in layout.block_insts(block) {
                lives.extend(
                    defined
                        .iter()
                        .filter(|value| is_integer(value))
                        .map(|&value| (value, position..position)),
                );
                position += 1;
                let mut read: Vec<_> =
                    dfg.inst_values(inst).filter(|_| !self.is_folded(inst)).collect();
                while let Some(value) = read.pop() {
                    let is_inside = self.loops.is_in_loop(self.home(value), own);
                    match (lives.get_mut(&value), dfg.value_def(value).inst()) {
                        (Some(life), _) => life.end = position,
                        (_, Some(part)) if is_inside && self.is_folded(part) => {
                            read.extend(dfg.inst_args(part))
                        }
                        _ if is_inside || !is_integer(&value) => {}
                        _ => *uses.entry(value).or_insert(0) += 1,
                    }
                }
                calls.extend(dfg.insts[inst].opcode().is_call().then_some(position));
                defined = if self.is_folded(inst) { &[] } else { dfg.inst_results(inst) };
            }
        }
        let mut live = vec![0isize; position + 1];
        for life in lives.values() {
            live[life.start] += 1;
            live[life.end] -= 1;
        }
        (1..live.len()).for_each(|at| live[at] += live[at - 1]);
        let most = |at: &mut dyn Iterator<Item = usize>| at.map(|at| live[at] as usize).max();
        let anywhere = REGISTERS.saturating_sub(most(&mut (0..position)).unwrap_or(0));
        let at_calls =
            most(&mut calls.into_iter()).map(|live| SAVED_REGISTERS.saturating_sub(live));

        let mut invariants: Vec<_> = uses.keys().copied().collect();
        let opcode = |value| dfg.value_def(value).inst().map(|inst| dfg.insts[inst].opcode());
        invariants.retain(|&value| {
            !matches!(opcode(value), Some(Opcode::Iconst | Opcode::Icmp | Opcode::StackAddr))
        });
        invariants.sort_by_key(|value| (std::cmp::Reverse(uses[value]), *value));
        Demand { spare: anywhere.min(at_calls.unwrap_or(anywhere)), invariants }
    }

    /// Whether it becomes part of the instructions that use it, as a comparison or an address does.
    fn is_folded(&self, inst: Inst) -> bool {
        let dfg = &self.func.dfg;
        let is_scaled = |value: &Value| {
            dfg.value_def(*value)
                .inst()
                .is_some_and(|part| dfg.insts[part].opcode() == Opcode::Ishl)
        };
        match dfg.insts[inst].opcode() {
            Opcode::Iconst | Opcode::Icmp | Opcode::Fcmp | Opcode::StackAddr => true,
            Opcode::Ishl => dfg.ctrl_typevar(inst) == I64,
            Opcode::Iadd => {
                dfg.ctrl_typevar(inst) == I64 && dfg.inst_args(inst).iter().any(is_scaled)
            }
            _ => false,
        }
    }

    fn home(&self, value: Value) -> Block {
        match self.func.dfg.value_def(value) {
            ValueDef::Param(block, _) => Some(block),
            definition => definition.inst().and_then(|inst| self.func.layout.inst_block(inst)),
        }
        .expect("a value that is used has a definition")
    }

    /// Loads `value` just before `place`. It is stored once, where it is defined.
    fn load(&mut self, value: Value, place: Inst) -> Value {
        let (ty, home) = (self.func.dfg.value_type(value), self.home(value));
        let func = &mut *self.func;
        let slot = *self.slots.entry(value).or_insert_with(|| {
            let slot =
                func.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3));
            let mut cursor = match func.dfg.value_def(value).inst() {
                Some(definition) => FuncCursor::new(func).after_inst(definition),
                None => FuncCursor::new(func).at_first_insertion_point(home),
            };
            cursor.ins().stack_store(I64, value, slot, 0);
            slot
        });
        let mut cursor = FuncCursor::new(func).at_inst(place);
        cursor.use_srcloc(place);
        cursor.ins().stack_load(I64, ty, slot, 0)
    }
}

/// The loops that hold `block`, from the innermost outwards.
fn loops_around(loops: &LoopAnalysis, block: Block) -> impl Iterator<Item = Loop> {
    std::iter::successors(loops.innermost_loop(block), |&inner| loops.loop_parent(inner))
}
