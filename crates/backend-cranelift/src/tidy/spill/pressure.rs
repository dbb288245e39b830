//! Estimates how many registers a loop's own values leave for its loop-invariant ones.

use std::cmp::Reverse;
use std::ops::Range;

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, Function, Inst, Opcode, Value};
use cranelift_codegen::loop_analysis::{Loop, LoopAnalysis};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{defining_block, needs_register};

/// x86-64 has 14 integer registers to allocate, and one is left for copies.
const REGISTERS: usize = 13;
/// The callee-saved ones, which keep their values across a call.
const CALLEE_SAVED_REGISTERS: usize = 5;

/// The least used invariants of a loop, for which it has no registers. `hot` are its blocks that
/// are not cold, in reverse postorder.
pub(super) fn surplus_invariants(
    func: &Function,
    loops: &LoopAnalysis,
    this_loop: Loop,
    hot: &[Block],
) -> Vec<Value> {
    let mut addresses = FxHashSet::default();
    for inst in hot.iter().flat_map(|&block| func.layout.block_insts(block)) {
        if func.dfg.insts[inst].memflags().is_some() {
            addresses.extend(func.dfg.inst_args(inst).last());
        }
    }
    let mut liveness = Liveness {
        func,
        loops,
        this_loop,
        addresses,
        ranges: FxHashMap::default(),
        invariant_uses: FxHashMap::default(),
        calls: Vec::new(),
        length: 0,
    };
    for &block in hot {
        liveness.add_block(block);
    }
    let uses = &liveness.invariant_uses;
    let mut invariants: Vec<_> = uses.keys().copied().collect();
    invariants.sort_by_key(|value| (Reverse(uses[value]), *value));
    invariants.split_off(liveness.spare_registers().min(invariants.len()))
}

/// What one walk over the hot blocks of a loop finds. Instructions are numbered from 1, in the
/// order of the blocks.
struct Liveness<'a> {
    func: &'a Function,
    loops: &'a LoopAnalysis,
    this_loop: Loop,
    /// The values that a load or a store takes as its address.
    addresses: FxHashSet<Value>,
    /// The live range of each integer that the loop defines, estimated as running from its
    /// definition to its last use.
    ranges: FxHashMap<Value, Range<usize>>,
    /// How often the loop uses each integer that is defined before it.
    invariant_uses: FxHashMap<Value, usize>,
    /// The positions of the calls.
    calls: Vec<usize>,
    /// The number of instructions.
    length: usize,
}

impl Liveness<'_> {
    fn add_block(&mut self, block: Block) {
        let dfg = &self.func.dfg;
        let mut defined = dfg.block_params(block);
        for inst in self.func.layout.block_insts(block) {
            for &value in defined {
                if dfg.value_type(value).is_int() {
                    self.ranges.insert(value, self.length..self.length);
                }
            }
            self.length += 1;
            if self.is_folded(inst) {
                defined = &[];
                continue;
            }
            self.record_uses(inst);
            if dfg.insts[inst].opcode().is_call() {
                self.calls.push(self.length);
            }
            defined = dfg.inst_results(inst);
        }
    }

    /// Records what `inst` reads, which includes the operands of the instructions folded into it.
    fn record_uses(&mut self, inst: Inst) {
        let dfg = &self.func.dfg;
        let mut worklist: Vec<_> = dfg.inst_values(inst).collect();
        while let Some(value) = worklist.pop() {
            if let Some(range) = self.ranges.get_mut(&value) {
                range.end = self.length;
            } else if self.loops.is_in_loop(defining_block(self.func, value), self.this_loop) {
                if let Some(definition) = dfg.value_def(value).inst()
                    && self.is_folded(definition)
                {
                    worklist.extend(dfg.inst_args(definition));
                }
            } else if needs_register(self.func, value) {
                *self.invariant_uses.entry(value).or_insert(0) += 1;
            }
        }
    }

    /// Whether instruction selection folds `inst` into its users, as it does a comparison or an
    /// address. Its result then needs no register.
    fn is_folded(&self, inst: Inst) -> bool {
        let dfg = &self.func.dfg;
        match dfg.insts[inst].opcode() {
            Opcode::Iconst | Opcode::Icmp | Opcode::Fcmp | Opcode::StackAddr => true,
            Opcode::Ishl => dfg.ctrl_typevar(inst) == I64,
            Opcode::Iadd => self.addresses.contains(&dfg.first_result(inst)),
            _ => false,
        }
    }

    /// How many registers the loop's own values leave free throughout it.
    fn spare_registers(&self) -> usize {
        // First the change in the number of live values at each position, and then its running sum.
        let mut live = vec![0isize; self.length + 1];
        for range in self.ranges.values() {
            live[range.start] += 1;
            live[range.end] -= 1;
        }
        for at in 1..live.len() {
            live[at] += live[at - 1];
        }
        let max_live = live[..self.length].iter().copied().max().unwrap_or(0);
        let mut spare = REGISTERS.saturating_sub(max_live as usize);
        for &call in &self.calls {
            spare = spare.min(CALLEE_SAVED_REGISTERS.saturating_sub(live[call] as usize));
        }
        spare
    }
}
