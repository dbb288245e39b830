//! Restores the marks that Cranelift's optimiser loses.
//!
//! A rewritten or copied instruction has no mark, and one that stands for several equal ones has
//! the first's. But its user is still there, and the function as it was translated says which
//! instruction gave that user its operand:
//!
//! ```text
//! v2 = iadd v1, 1       ; line 6           v9 = iadd v1, 1       ; a copy, with no mark
//! jump loop(v2)                        =>  jump loop(v9)         ; had `v2`, so `v9` is line 6's
//! ```

use cranelift_codegen::Context;
use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{BlockArg, Function, Inst, Opcode, SourceLoc, Value, ValueDef};

use crate::code::FUNCTION_MARK;

/// A function before it is optimised.
pub(crate) struct Original(Function);

/// The original instruction that a user expects an operand to come from.
#[derive(Clone, Copy)]
struct Claim {
    original: Inst,
    strength: Strength,
}

/// Of an instruction's users, the one with the strongest claim decides its mark.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    /// It is a part of what the user was rewritten to.
    Part,
    /// It stands for the user's original operand.
    Operand,
    /// It is that operand still.
    Same,
    /// It steps a loop's variable, even if the body computes the same sum.
    Step,
}

type Claims = SecondaryMap<Inst, Option<Claim>>;

impl Original {
    pub(crate) fn new(function: &Function) -> Self {
        Self(function.clone())
    }

    /// Marks the instructions of the optimised function in `context`.
    pub(crate) fn restore_marks(&self, context: &mut Context) {
        let Context { func, domtree, .. } = context;
        let rewritten = self.rewritten(func);
        let mut claims = Claims::new();
        // In this order, an instruction comes after all its users.
        for &block in domtree.cfg_postorder() {
            let insts: Vec<_> = func.layout.block_insts(block).rev().collect();
            for inst in insts {
                let own = if self.has(inst) { Some(inst) } else { rewritten[inst] };
                let Some(original) = self.choose(func, inst, own, claims[inst]) else { continue };
                // What a parameter needs, such as its array's address, may have moved to its use.
                let mark = self.0.srcloc(original);
                let has_left_prologue = mark.bits() as usize == FUNCTION_MARK
                    && func.layout.entry_block() != Some(block);
                func.set_srcloc(inst, if has_left_prologue { SourceLoc::default() } else { mark });
                self.claim_operands(func, inst, original, &mut claims);
                self.claim_block_arguments(func, inst, &mut claims);
            }
        }
    }

    fn has(&self, inst: Inst) -> bool {
        (inst.as_u32() as usize) < self.0.dfg.num_insts()
    }

    fn definition(&self, value: Value) -> Option<Inst> {
        self.0.dfg.value_def(self.0.dfg.resolve_aliases(value)).inst()
    }

    /// The original that each new instruction is another form of. The optimiser leaves a union of
    /// the two values behind.
    fn rewritten(&self, func: &Function) -> SecondaryMap<Inst, Option<Inst>> {
        let mut rewritten = SecondaryMap::new();
        let first_form = |mut value: Value| {
            while let ValueDef::Union(earlier, _) = func.dfg.value_def(value) {
                value = earlier;
            }
            func.dfg.value_def(value).inst()
        };
        // A new form is rewritten further before it joins its original, so the last union is first.
        let values: Vec<_> = func.dfg.values().collect();
        for &value in values.iter().rev() {
            if let ValueDef::Union(old, new) = func.dfg.value_def(value)
                && let (Some(old), Some(new)) = (first_form(old), first_form(new))
            {
                let original = if self.has(old) { Some(old) } else { rewritten[old] };
                rewritten[new] = original.or(rewritten[new]);
            }
        }
        rewritten
    }

    /// The original whose mark `inst` takes: its `own`, or the one that its users claim.
    fn choose(
        &self,
        func: &Function,
        inst: Inst,
        own: Option<Inst>,
        claim: Option<Claim>,
    ) -> Option<Inst> {
        let Some(Claim { original, strength }) = claim else { return own };
        let Some(own) = own else { return Some(original) };
        // `x + 0` has become `x`, which keeps its own line. Of two equal sums, either may be left.
        let is_equal = self.opcode(original) == self.opcode(own);
        let is_constant = func.dfg.insts[inst].opcode() == Opcode::Iconst;
        let has_effect = opcode_has_effect(func.dfg.insts[inst].opcode());
        if is_constant || is_equal && strength != Strength::Part && !has_effect {
            Some(original)
        } else {
            Some(own)
        }
    }

    fn opcode(&self, original: Inst) -> Opcode {
        self.0.dfg.insts[original].opcode()
    }

    fn claim_operands(&self, func: &Function, inst: Inst, original: Inst, claims: &mut Claims) {
        let is_same_form = func.dfg.insts[inst].opcode() == self.opcode(original);
        let old_operands = if is_same_form { self.0.dfg.inst_args(original) } else { &[] };
        for (position, &operand) in func.dfg.inst_args(inst).iter().enumerate() {
            let old = old_operands.get(position).and_then(|&old| self.definition(old));
            match old {
                Some(old) => claim(func, operand, old, Strength::Operand, claims),
                None => claim(func, operand, original, Strength::Part, claims),
            }
        }
    }

    /// A branch's arguments are matched by their parameters, since some of those are removed.
    fn claim_block_arguments(&self, func: &Function, branch: Inst, claims: &mut Claims) {
        if !self.has(branch) {
            return;
        }
        let old_arguments = block_arguments(&self.0, branch);
        for (param, argument) in block_arguments(func, branch) {
            let old = old_arguments.iter().find(|&&(old_param, _)| old_param == param);
            let Some(old) = old.and_then(|&(_, old)| self.definition(old)) else {
                claim(func, argument, branch, Strength::Part, claims);
                continue;
            };
            let first_operand = self.0.dfg.inst_args(old).first();
            let is_step = first_operand.is_some_and(|&it| self.0.dfg.resolve_aliases(it) == param);
            let strength = if is_step { Strength::Step } else { Strength::Operand };
            claim(func, argument, old, strength, claims);
        }
    }
}

/// Users are visited last first, so among equal claims the first user's stands.
fn claim(func: &Function, value: Value, original: Inst, strength: Strength, claims: &mut Claims) {
    let Some(inst) = func.dfg.value_def(value).inst() else { return };
    let is_same = inst == original && strength == Strength::Operand;
    let strength = if is_same { Strength::Same } else { strength };
    if claims[inst].is_none_or(|other| other.strength <= strength) {
        claims[inst] = Some(Claim { original, strength });
    }
}

/// Each parameter of the blocks that `branch` leads to, with the value that it is given.
fn block_arguments(func: &Function, branch: Inst) -> Vec<(Value, Value)> {
    let dfg = &func.dfg;
    let mut pairs = Vec::new();
    for edge in dfg.insts[branch].branch_destination(&dfg.jump_tables, &dfg.exception_tables) {
        let params = dfg.block_params(edge.block(&dfg.value_lists));
        for (&param, argument) in params.iter().zip(edge.args(&dfg.value_lists)) {
            if let BlockArg::Value(argument) = argument {
                pairs.push((param, argument));
            }
        }
    }
    pairs
}

fn opcode_has_effect(opcode: Opcode) -> bool {
    opcode.can_load() || opcode.can_trap() || opcode.is_call()
}

/// Gives each instruction that still has no mark that of the next, which it was put there for.
pub(crate) fn mark_from_next(func: &mut Function) {
    let blocks: Vec<_> = func.layout.blocks().collect();
    for block in blocks {
        let insts: Vec<_> = func.layout.block_insts(block).collect();
        for pair in insts.windows(2).rev() {
            let next = func.srcloc(pair[1]);
            if func.srcloc(pair[0]).is_default() && !next.is_default() {
                func.set_srcloc(pair[0], next);
            }
        }
    }
}
