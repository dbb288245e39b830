//! Machine code back into instructions.

use iced_x86::{Decoder, DecoderOptions, Instruction};

use crate::code::{Code, Relocation};

/// The instructions, without the constants that follow them.
pub(crate) fn decode(code: &Code) -> Vec<Instruction> {
    Decoder::new(64, &code.bytes[..code.end as usize], DecoderOptions::NONE).into_iter().collect()
}

impl Code {
    /// The relocation that completes an instruction, if it refers to a symbol.
    pub(crate) fn relocation_in(&self, instruction: &Instruction) -> Option<&Relocation> {
        let before = self
            .relocations
            .partition_point(|relocation| u64::from(relocation.offset) < instruction.ip());
        self.relocations
            .get(before)
            .filter(|relocation| u64::from(relocation.offset) < instruction.next_ip())
    }
}
