//! Marks the copies and reloads that the register allocator adds.
//!
//! Cranelift records nothing of them. It gives one the mark of the instruction before it, or none
//! at the start of a block, although it is there for the instruction after it. One on an edge
//! between two blocks is there for the branch.

use iced_x86::{Instruction, Mnemonic, OpKind, Register};
use rustc_hash::FxHashMap;

use crate::code::{Code, FUNCTION_MARK, Role};
use crate::decode::decode;

/// Makes the marked ranges of `code` cover every instruction.
pub(crate) fn mark_copies(code: &mut Code) {
    let instructions = decode(code);
    // The first branch to each address.
    let mut branches = FxHashMap::default();
    for (position, instruction) in instructions.iter().enumerate() {
        if instruction.op0_kind() == OpKind::NearBranch64
            && code.relocation_in(instruction).is_none()
        {
            branches.entry(instruction.near_branch_target()).or_insert(position);
        }
    }
    let mut marks: Vec<_> =
        instructions.iter().map(|instruction| code.mark_index(instruction.ip() as u32)).collect();
    for (mark, instruction) in marks.iter_mut().zip(&instructions) {
        if instruction.ip() < u64::from(code.prologue_end) {
            *mark = Some(FUNCTION_MARK);
        }
    }

    for next in (1..instructions.len()).rev() {
        let this = &instructions[next - 1];
        let is_in_one_block = !is_branch(this) && !branches.contains_key(&instructions[next].ip());
        let Some(next_mark) = marks[next] else { continue };
        let serves_next = match marks[next - 1].map(|mark| code.notes.marks[mark].role) {
            None => true,
            Some(Role::Statement) => is_copy(this) && !saves_result(this, &instructions[next]),
            Some(_) => false,
        };
        if is_in_one_block && serves_next {
            // A copy before an epilogue puts a `return`'s value in its register.
            marks[next - 1] = Some(match code.notes.marks[next_mark].role {
                Role::Epilogue { statement } => statement,
                _ => next_mark,
            });
        }
    }

    code.marked.clear();
    for (position, instruction) in instructions.iter().enumerate() {
        let previous = position.checked_sub(1).filter(|&at| falls_through(&instructions[at]));
        let predecessor = previous.or(branches.get(&instruction.ip()).copied());
        let mark = marks[position].or_else(|| marks[predecessor?]).unwrap_or(FUNCTION_MARK);
        marks[position] = Some(mark);
        let end = instruction.next_ip() as u32;
        match code.marked.last_mut() {
            Some((range, last)) if *last == mark => range.end = end,
            _ => code.marked.push((instruction.ip() as u32..end, mark)),
        }
    }
}

/// Whether it fills a whole register from another, or from the frame.
fn is_copy(instruction: &Instruction) -> bool {
    let moves_all = match instruction.mnemonic() {
        Mnemonic::Mov => (Register::RAX..=Register::R15).contains(&instruction.op0_register()),
        Mnemonic::Movdqa | Mnemonic::Movdqu | Mnemonic::Vmovdqa | Mnemonic::Vmovdqu => true,
        _ => false,
    };
    let is_local = match instruction.op1_kind() {
        OpKind::Register => true,
        OpKind::Memory => {
            instruction.memory_base() == Register::RSP
                && instruction.memory_index() == Register::None
        }
        _ => false,
    };
    moves_all && is_local && instruction.op0_kind() == OpKind::Register
}

/// Whether a copy only puts a value where calls will not disturb it. It is then there for the
/// instruction that made the value.
fn saves_result(copy: &Instruction, next: &Instruction) -> bool {
    let is_preserved =
        |register| register == Register::RBX || (Register::R12..=Register::R15).contains(&register);
    let (to, from) = (copy.op0_register(), copy.op1_register());
    if !is_preserved(to) || is_preserved(from) || from == Register::None {
        return false;
    }
    let low_half = Register::EAX + (to as u32 - Register::RAX as u32);
    ![to, low_half].contains(&next.op0_register())
}

fn is_branch(instruction: &Instruction) -> bool {
    instruction.op0_kind() == OpKind::NearBranch64 && instruction.mnemonic() != Mnemonic::Call
        || !falls_through(instruction)
}

fn falls_through(instruction: &Instruction) -> bool {
    !matches!(instruction.mnemonic(), Mnemonic::Jmp | Mnemonic::Ret | Mnemonic::Ud2)
}
