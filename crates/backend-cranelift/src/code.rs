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
    /// Where the instructions end. The constants that they read follow.
    pub end: u32,
    /// Where the first instruction that was translated is, after the frame has been set up.
    pub prologue_end: u32,
    /// The ranges of `bytes` that only align a loop.
    pub padding: Vec<Range<u32>>,
    pub relocations: Vec<Relocation>,
    pub frame_size: u32,
    pub notes: Notes,
    /// The ranges of `bytes` that each of the notes' marks produced, in order of address.
    pub marked: Vec<(Range<u32>, usize)>,
    /// How far each stack slot is from the frame pointer.
    pub slots: Vec<i64>,
    pub unwind: Option<UnwindInfo>,
}

impl Code {
    /// The position among the marks of the one that produced the byte at `offset`.
    pub(crate) fn mark_index(&self, offset: u32) -> Option<usize> {
        let position = self.marked.partition_point(|(range, _)| range.end <= offset);
        let (range, mark) = self.marked.get(position)?;
        range.contains(&offset).then_some(*mark)
    }

    pub(crate) fn mark_at(&self, offset: u32) -> Option<Mark> {
        self.notes.marks.get(self.mark_index(offset)?).copied()
    }
}

/// A function's first mark, which is its prologue's.
pub(crate) const FUNCTION_MARK: usize = 0;

/// What a run of instructions is for.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// The statement's, or else the function's.
    pub span: Span,
    pub role: Role,
    /// The call table's link for the call that it makes, if it makes one.
    pub link: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Statement,
    /// The prologue, or code that the whole function shares.
    Function,
    /// What happens at the function's end, where the source has no `return`.
    Exit,
    /// The epilogue of the `return` that has this mark.
    Epilogue {
        statement: usize,
    },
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
    /// What each run of instructions is for, in the order of translation. A `SourceLoc` indexes
    /// this.
    pub marks: Vec<Mark>,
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
