//! A compiled function, before it has a place in a module.

use std::ops::Range;

use cranelift_codegen::binemit;
use cranelift_codegen::ir::StackSlot;
use cranelift_codegen::isa::unwind::UnwindInfo;
use polyc_diagnostics::Span;
use polyc_mir::Type;

use crate::symbols::Symbol;

/// One cache line, so that where a loop falls does not depend on the functions before it.
pub(crate) const FUNCTION_ALIGNMENT: usize = 64;

/// The `UNWIND_INFO` with which Windows walks the stack through any compiled function. It is to be
/// placed at a multiple of 4.
///
/// A function starts with `push rbp; mov rbp, rsp`, which is all that finding its caller takes. The
/// other registers that it saves are left out: only a handler that resumed would need them.
#[doc(hidden)]
pub const WINDOWS_UNWIND_INFO: [u8; 8] = {
    let (version, prologue_size, code_count) = (1, 4, 2);
    let (push_register, set_frame_pointer, rbp) = (0, 3, 5);
    // Each code follows the offset at which its instruction ends, and the last comes first.
    [version, prologue_size, code_count, rbp, 4, set_frame_pointer, 1, rbp << 4 | push_register]
};

/// One function's machine code.
pub(crate) struct Code {
    pub symbol: Symbol,
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
    pub frame_size: u32,
    pub notes: Notes,
    /// The ranges of `bytes` that each of the notes' marks produced, in order of address.
    pub marked: Vec<(Range<u32>, usize)>,
    /// How far each stack slot is from the frame pointer.
    pub slots: Vec<i64>,
    pub unwind: Option<UnwindInfo>,
}

pub(crate) struct Relocation {
    pub offset: u32,
    pub kind: binemit::Reloc,
    pub target: Symbol,
    pub addend: i64,
}

/// What translation produces besides the instructions.
#[derive(Default)]
pub(crate) struct Notes {
    /// The bytes of the function's [`Symbol::Constants`].
    pub constants: Vec<u8>,
    /// The source span of each run of instructions, in the order of translation. A `SourceLoc`
    /// indexes this.
    pub marks: Vec<Span>,
    /// The variables that a debugger can show, in the order of their declarations.
    pub variables: Vec<DebugVariable>,
    pub has_loop: bool,
}

impl Notes {
    /// Adds bytes to the constants, and returns their offset.
    pub(crate) fn add_constants(&mut self, bytes: impl IntoIterator<Item = u8>) -> usize {
        let offset = self.constants.len().next_multiple_of(8);
        self.constants.resize(offset, 0);
        self.constants.extend(bytes);
        offset
    }
}

pub(crate) struct DebugVariable {
    pub name: Box<str>,
    pub ty: Type,
    pub slot: StackSlot,
    pub is_parameter: bool,
    /// The marks at which it is in scope.
    pub scope: Range<usize>,
}
