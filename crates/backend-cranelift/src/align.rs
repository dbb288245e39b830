//! Pads machine code so that each small innermost loop touches as few cache lines as it can.
//!
//! A loop that straddles a line needs a second fetch in every iteration, which can make it take 1.5
//! times as long, and Cranelift does not align loops. It does give every branch a 32-bit
//! displacement, so code can be moved without changing any instruction's length.

use std::ops::Range;

use iced_x86::{Instruction, Mnemonic, OpKind};

use crate::code::{Code, FUNCTION_ALIGNMENT as LINE};
use crate::decode::decode;

/// One line more or less hardly matters to a longer loop.
const MAX_LOOP_BYTES: usize = 4 * LINE;
/// The constants that follow the code must stay aligned for vector loads.
const CONSTANT_ALIGNMENT: usize = 16;

/// The instructions that do nothing, by length.
const NOPS: [&[u8]; 8] = [
    &[0x90],
    &[0x66, 0x90],
    &[0x0F, 0x1F, 0x00],
    &[0x0F, 0x1F, 0x40, 0x00],
    &[0x0F, 0x1F, 0x44, 0x00, 0x00],
    &[0x66, 0x0F, 0x1F, 0x44, 0x00, 0x00],
    &[0x0F, 0x1F, 0x80, 0x00, 0x00, 0x00, 0x00],
    &[0x0F, 0x1F, 0x84, 0x00, 0x00, 0x00, 0x00, 0x00],
];

pub(crate) fn align_loops(code: &mut Code) {
    let instructions = decode(code);
    let end = code.end as usize;
    let unrelocated =
        || instructions.iter().filter(|instruction| code.relocation_in(instruction).is_none());
    let branches =
        || unrelocated().filter(|instruction| instruction.op0_kind() == OpKind::NearBranch64);
    // Leave the function alone if it has a short branch, an instruction that cannot be decoded, or
    // a jump through a table, whose entries could not be patched.
    let is_unsupported = |instruction: &Instruction| {
        instruction.is_invalid()
            || instruction.mnemonic() == Mnemonic::Jmp
                && instruction.op0_kind() != OpKind::NearBranch64
    };
    if instructions.iter().any(is_unsupported) || branches().any(|branch| branch.len() < 5) {
        return;
    }
    let loops =
        branches().map(|branch| branch.near_branch_target() as usize..branch.next_ip() as usize);
    let gaps = Gaps::for_loops(
        loops.filter(|range| (1..=MAX_LOOP_BYTES).contains(&range.len())).collect(),
        end,
    );
    if gaps.moved(end) == end {
        return;
    }

    let mut bytes = gaps.pad(&code.bytes, end);
    for instruction in unrelocated() {
        let (target, field) = match instruction.op0_kind() {
            OpKind::NearBranch64 => (instruction.near_branch_target(), instruction.len() - 4),
            _ if instruction.is_ip_rel_memory_operand() => {
                (instruction.ip_rel_memory_address(), displacement_field(code, instruction))
            }
            _ => continue,
        };
        let start = gaps.moved(instruction.ip() as usize);
        let displacement = gaps.moved(target as usize) as i32 - (start + instruction.len()) as i32;
        bytes[start + field..][..4].copy_from_slice(&displacement.to_le_bytes());
    }
    code.bytes = bytes;
    let moved = |offset: u32| gaps.moved(offset as usize) as u32;
    // What ends at a gap stays before it.
    let moved_end = |end: u32| end.checked_sub(1).map_or(0, |last| moved(last) + 1);
    for relocation in &mut code.relocations {
        relocation.offset = moved(relocation.offset);
    }
    for (range, _) in &mut code.marked {
        *range = moved(range.start)..moved_end(range.end);
    }
    for &(at, _) in &gaps.0 {
        if at < end {
            code.padding.push(moved_end(at as u32)..moved(at as u32));
        }
    }
    code.end = moved_end(code.end);
}

/// Where in an instruction its displacement is. An immediate may follow it.
fn displacement_field(code: &Code, instruction: &Instruction) -> usize {
    let mut decoder = iced_x86::Decoder::new(
        64,
        &code.bytes[instruction.ip() as usize..],
        iced_x86::DecoderOptions::NONE,
    );
    let decoded = decoder.decode();
    decoder.get_constant_offsets(&decoded).displacement_offset()
}

/// Where padding goes: pairs of an offset in the original code, and the total padding before it.
struct Gaps(Vec<(usize, usize)>);

impl Gaps {
    /// `loops` are in the order of their ends, and the instructions stop at `end`.
    fn for_loops(loops: Vec<Range<usize>>, end: usize) -> Self {
        let mut gaps = Vec::new();
        let mut total = 0;
        let mut previous_end = 0;
        for range in loops {
            // A loop that starts before the previous one ends contains it.
            let is_innermost = range.start >= previous_end;
            previous_end = range.end;
            let into_line = (range.start + total) % LINE;
            let lines_touched = (into_line + range.len()).div_ceil(LINE);
            if is_innermost && lines_touched > range.len().div_ceil(LINE) {
                total += LINE - into_line;
                gaps.push((range.start, total));
            }
        }
        gaps.push((end, total.next_multiple_of(CONSTANT_ALIGNMENT)));
        Self(gaps)
    }

    /// Where an offset in the original code is once the padding is in.
    fn moved(&self, offset: usize) -> usize {
        let gaps_before = &self.0[..self.0.partition_point(|&(at, _)| at <= offset)];
        offset + gaps_before.last().map_or(0, |&(_, total)| total)
    }

    /// The code with its padding: `nop`s before a loop, and zeros before the constants at `end`.
    fn pad(&self, bytes: &[u8], end: usize) -> Vec<u8> {
        let mut padded = Vec::with_capacity(self.moved(bytes.len()));
        let mut copied = 0;
        for &(at, total) in &self.0 {
            padded.extend(&bytes[copied..at]);
            copied = at;
            while padded.len() < at + total {
                let length = (at + total - padded.len()).min(NOPS.len());
                padded.extend(if at == end { &[0] } else { NOPS[length - 1] });
            }
        }
        padded.extend(&bytes[copied..]);
        padded
    }
}

#[test]
fn only_innermost_loops_that_straddle_a_line_are_moved() {
    let gaps = Gaps::for_loops(vec![10..40, 60..70, 50..100, 120..200], 210);
    assert_eq!(gaps.0, [(60, 4), (120, 8), (210, 16)]);
    assert_eq!([59, 60, 209, 210].map(|offset| gaps.moved(offset)), [59, 64, 217, 226]);
    assert_eq!(gaps.pad(&[1; 220], 210)[59..65], [1, 0x0F, 0x1F, 0x40, 0x00, 1]);
}

#[test]
fn a_function_with_a_jump_table_is_left_alone() {
    let aligned_length = |last: &[u8]| {
        // Padding, and then `jne` back over eight bytes of it, across a line.
        let bytes = [&[0x90; 64][..], &[0x0F, 0x85, 0xF2, 0xFF, 0xFF, 0xFF], last].concat();
        let (relocations, marked, slots, notes, padding) = Default::default();
        let symbol = crate::symbols::Symbol::Fail;
        let mut code = Code {
            symbol,
            end: bytes.len() as u32,
            prologue_end: 0,
            padding,
            bytes,
            relocations,
            frame_size: 0,
            notes,
            marked,
            slots,
            unwind: None,
        };
        align_loops(&mut code);
        code.bytes.len()
    };
    let (returns, jumps_to_rax) = ([0x90, 0xC3], [0xFF, 0xE0]);
    assert_eq!([aligned_length(&returns), aligned_length(&jumps_to_rax)], [88, 72]);
}
