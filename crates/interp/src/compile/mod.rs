//! MIR to register code.

mod expressions;
mod frame;
mod jumps;
mod statements;

use polyc_mir::{Desugaring, FuncId, Function, Label, Local, Program, Site};

use crate::Step;
use crate::code::{Code, Effect, Instruction, Notice, Op, Register, Scope};
use crate::compute::{CHUNK, handler};

/// A call and a return each copy a function's constants, so only this many get a register. An
/// operation of its own loads any other.
const MAX_CONSTANTS: usize = 64;
/// The rest are kept for loops.
const MAX_CONSTANTS_OUTSIDE_LOOPS: usize = 16;
/// A long statement counts a step more for this many operators and operands.
const NODES_PER_STEP: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Plain,
    Observed,
}

pub(crate) fn compile(program: &Program, id: FuncId, mode: Mode) -> Code {
    let function = &*program.with_ownership(id);
    let mut compiler = Compiler {
        program,
        function,
        mode,
        code: Code { frame_size: frame::size(function), constants: vec![0], ..Code::default() },
        free: function.locals.len() as Register,
        scope: None,
        place: function.span.into(),
        current: Step::default(),
        nodes: 0,
        loops: 0,
        breaks: Vec::new(),
    };
    for &param in &function.params {
        compiler.declare(param);
    }
    compiler.notify(Notice::Entered);
    compiler.block(&function.body);
    compiler.current.desugaring = Some(Desugaring::ImplicitReturn);
    compiler.leave(None);
    // Threaded code stops before the last instruction, so that is one which nothing reaches.
    compiler.emit(Op::Return(None));
    let constants = &mut compiler.code.constants;
    constants.resize(constants.len().next_multiple_of(CHUNK), 0);
    compiler.code
}

const fn register(local: Local) -> Register {
    local.index() as Register
}

fn unknown(what: &dyn std::fmt::Debug) -> ! {
    unreachable!("the interpreter does not know {what:?}")
}

struct Compiler<'a> {
    program: &'a Program,
    function: &'a Function,
    mode: Mode,
    code: Code,
    /// The first register that holds nothing.
    free: Register,
    scope: Scope,
    /// The statement that is being compiled.
    place: Site,
    current: Step,
    /// The operators and operands of the statement, without those of its blocks.
    nodes: usize,
    /// How many loops are around the statement.
    loops: u32,
    /// The jumps that wait for the end of a labelled block.
    breaks: Vec<(Label, usize)>,
}

impl Compiler<'_> {
    /// The register that always holds `word`, unless the function has too many constants.
    fn constant(&mut self, word: u64) -> Option<Register> {
        let constants = &mut self.code.constants;
        let room = if self.loops > 0 { MAX_CONSTANTS } else { MAX_CONSTANTS_OUTSIDE_LOOPS };
        if !constants.contains(&word) && constants.len() < room {
            constants.push(word);
        }
        let position = constants.iter().position(|&known| known == word)?;
        Some(self.zero() + position as Register)
    }

    /// The first constant, which every function has.
    const fn zero(&self) -> Register {
        self.code.frame_size
    }

    fn temporary(&mut self) -> Register {
        debug_assert!(self.free < self.code.frame_size);
        self.free += 1;
        self.free - 1
    }

    fn declare(&mut self, local: Local) {
        if self.function[local].name.is_some() {
            self.code.scopes.push((local, self.scope));
            self.scope = Some(self.code.scopes.len() as u32 - 1);
        }
    }

    fn step(&mut self) {
        for _ in 0..=self.nodes / NODES_PER_STEP {
            self.code.steps.push((self.code.instructions.len(), self.place.span));
        }
        self.notify(Notice::Begin);
    }

    fn notify(&mut self, notice: Notice) {
        if self.mode == Mode::Observed {
            self.emit(Effect::Notify(notice));
        }
    }

    /// Adds an operation, and returns its position.
    fn emit(&mut self, op: impl Into<Op>) -> usize {
        self.emit_at(op, self.place)
    }

    fn emit_at(&mut self, op: impl Into<Op>, site: Site) -> usize {
        let code = &mut self.code;
        let (op, steps_before) = (op.into(), code.steps.len() as u32);
        code.instructions.push(Instruction { handler: handler(&op), op, steps_before });
        code.places.push((site, self.scope));
        if self.mode == Mode::Observed {
            code.statements.push(self.current);
        }
        code.instructions.len() - 1
    }
}
