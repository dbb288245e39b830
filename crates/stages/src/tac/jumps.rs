//! Resolves labels, and removes the jumps that nobody would write by hand.

use polyc::mir::BinaryOp;

use super::{Function, Instruction, Operation};

#[derive(Clone, Copy, Default)]
pub(super) struct Label {
    /// The position of the instruction that it stands before.
    pub position: usize,
    pub is_used: bool,
}

/// Turns each target from a position in `labels` into that of an instruction.
pub(super) fn resolve(function: &mut Function, labels: &[Label]) {
    for instruction in &mut function.instructions {
        instruction.target = instruction.target.map(|label| labels[label].position);
    }
    while remove_needless_gotos(&mut function.instructions) {}
    for index in 0..function.instructions.len() {
        let Instruction { operation, ref operands, .. } = function.instructions[index];
        // With NaN, `not a < b` is not `a >= b`.
        if let Operation::IfNot(Some(op)) = operation
            && (matches!(op, BinaryOp::Eq | BinaryOp::Ne)
                || !function.type_of(&operands[0]).scalar().is_float())
        {
            function.instructions[index].operation = Operation::If(Some(op.negated()));
        }
    }
}

/// Removes each `goto` to the next instruction, and each that a test only jumps over, which then
/// tests the opposite. Says whether there were any.
fn remove_needless_gotos(instructions: &mut Vec<Instruction>) -> bool {
    let mut is_target = vec![false; instructions.len()];
    for target in instructions.iter().filter_map(|instruction| instruction.target) {
        is_target[target] = true;
    }
    let mut kept: Vec<Instruction> = Vec::with_capacity(instructions.len());
    let mut new_positions = Vec::with_capacity(instructions.len());
    for (index, instruction) in instructions.drain(..).enumerate() {
        new_positions.push(kept.len());
        if instruction.operation == Operation::Goto {
            if instruction.target == Some(index + 1) {
                continue;
            }
            if let Some(test) = kept.last_mut()
                && test.target == Some(index + 1)
                && !is_target[index]
                && let Some(opposite) = opposite(test.operation)
            {
                test.operation = opposite;
                test.target = instruction.target;
                continue;
            }
        }
        kept.push(instruction);
    }
    for instruction in &mut kept {
        instruction.target = instruction.target.map(|target| new_positions[target]);
    }
    *instructions = kept;
    instructions.len() < new_positions.len()
}

const fn opposite(test: Operation) -> Option<Operation> {
    match test {
        Operation::If(comparison) => Some(Operation::IfNot(comparison)),
        Operation::IfNot(comparison) => Some(Operation::If(comparison)),
        _ => None,
    }
}
