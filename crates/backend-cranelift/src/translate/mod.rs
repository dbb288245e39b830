//! MIR to Cranelift IR, one function at a time.

mod arithmetic;
mod arrays;
mod checks;
mod control;
mod division;
mod emitter;
mod expressions;
mod locals;
mod loops;
mod remainder;
mod statements;
mod strings;
mod vector;

use cranelift_codegen::ir::{self, Block, InstBuilder, SourceLoc, StackSlot};
use cranelift_frontend::Variable;
pub(crate) use emitter::Emitter;
use locals::{Binding, Usage};
use polyc_diagnostics::Span;
use polyc_mir::{Desugaring, FuncId, Function, Stmt, StmtKind};
use polyc_runtime::call_table::NO_LINK;
use rustc_hash::FxHashMap;

use crate::code::{Mark, Notes, Role};

struct Translator<'t, 'a, 'f> {
    b: &'t mut Emitter<'a, 'f>,
    id: FuncId,
    function: &'t Function,
    usage: Vec<Usage>,
    bindings: Vec<Binding>,
    /// The long-lived locals in scope that are not in the frame, each with its variable if it has
    /// one.
    long_lived: Vec<Option<(Variable, ir::Type)>>,
    /// The variables whose locals' scopes have ended.
    spare: Vec<(Variable, ir::Type)>,
    /// The block after each label, once something breaks to it.
    exits: Vec<Option<Block>>,
    /// Whether every path to here has checked that there is stack for a recursive call.
    is_stack_checked: bool,
    is_recursive: bool,
    /// Where a check that fails leaves its values, and the block that reports them.
    failure: Option<(StackSlot, Block)>,
    /// How many loops are around the code being translated.
    loops: usize,
    /// How many MIR blocks are around it.
    blocks: usize,
    divisions: division::Divisions,
    /// Where each float is among the constants.
    floats: FxHashMap<u64, usize>,
    notes: Notes,
}

/// Whether control goes on after some code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Continues,
    Leaves,
}

pub(crate) fn function(emitter: &mut Emitter<'_, '_>, id: FuncId) -> Notes {
    let shared = emitter.shared;
    let function = &*shared.unit.program.with_ownership(id);
    let mut translator = Translator {
        b: emitter,
        id,
        function,
        usage: locals::usage(shared, id, function),
        bindings: vec![Binding::Undeclared; function.locals.len()],
        long_lived: Vec::new(),
        spare: Vec::new(),
        exits: vec![None; function.labels as usize],
        is_stack_checked: false,
        is_recursive: shared.calls.is_recursive(id),
        failure: None,
        loops: 0,
        blocks: 0,
        divisions: division::Divisions::of(function),
        floats: FxHashMap::default(),
        notes: Notes::default(),
    };
    translator.mark_as(function.span, Role::Function);
    for (&param, value) in function.params.iter().zip(translator.b.params()) {
        match locals::proven_length(function, param) {
            Some(length) => translator.declare_elements(param, value, length),
            None => translator.declare(param, value),
        }
    }
    if translator.block(&function.body) == Flow::Continues {
        // With a result, the verifier has shown that control never gets here.
        translator.mark_as(function.span, Role::Exit);
        match function.result {
            None => translator.epilogue(&[]),
            Some(_) => _ = translator.b.ins().trap(checks::UNREACHABLE),
        }
    }
    translator.finish_failures();
    translator.notes
}

impl Translator<'_, '_, '_> {
    /// Attributes the code that follows to `span`.
    fn mark(&mut self, span: Span) {
        self.mark_as(span, Role::Statement);
    }

    fn mark_statement(&mut self, stmt: &Stmt) {
        let function = self.function;
        let has_functions_span = stmt.id.is_none() && stmt.span == function.span;
        let is_release = matches!(stmt.kind, StmtKind::Release(_));
        if has_functions_span && is_release
            || stmt.is(Desugaring::ImplicitReturn) && stmt.inlined.is_none()
        {
            self.mark_as(function.span, Role::Exit);
        } else if has_functions_span {
            // The optimiser has made this of a parameter.
            self.mark_as(function.span, Role::Function);
        } else {
            self.mark(stmt.span);
        }
    }

    fn mark_as(&mut self, span: Span, role: Role) {
        self.b.set_srcloc(SourceLoc::new(self.notes.marks.len() as u32));
        self.notes.marks.push(Mark { span, role, link: NO_LINK });
    }

    /// Returns, from the statement that was last marked.
    fn epilogue(&mut self, results: &[ir::Value]) {
        let statement = self.notes.marks.len() - 1;
        self.mark_as(self.function.span, Role::Epilogue { statement });
        self.b.ins().return_(results);
    }

    fn is_optimising(&self) -> bool {
        self.b.shared.unit.optimise
    }
}

/// The MIR's enums may grow, but this crate always ships with the MIR that it was written for.
fn unknown(what: &dyn std::fmt::Debug) -> ! {
    unreachable!("the Cranelift back end does not know {what:?}")
}
