//! Turns a program into machine code, on every core, with the same bytes on any number of them.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self, ExternalName};
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::{CodegenError, CodegenResult, CompiledCode, Context, FinalizedRelocTarget};
use cranelift_frontend::FunctionBuilderContext;
use polyc_mir::FuncId;
use rayon::prelude::*;

use crate::align::align_loops;
use crate::code::{Code, FUNCTION_ALIGNMENT, Notes, Relocation};
use crate::isa::Destination;
use crate::lines::{self, Original};
use crate::shared::Shared;
use crate::symbols::Symbol;
use crate::tidy::tidy_loops;
use crate::translate::{self, Emitter};
use crate::unit::Error;
use crate::{entry, exports};

/// Below this many expressions, starting threads takes longer than it saves.
const MIN_PARALLEL_EXPRS: usize = 2000;
/// The length of `ud2`. No instruction that can trap is shorter.
const TRAP_BYTES: u32 = 2;
/// The usual filler between functions.
const INT3: u8 = 0xCC;

/// The program's functions, and the glue that leads into them.
pub(crate) fn compile_all(shared: &Shared<'_>) -> Result<Vec<Code>, Error> {
    let program = shared.unit.program;
    let mut symbols: Vec<_> = shared.functions().collect();
    let entry_points: Vec<FuncId> = match shared.prefix {
        Some(_) => program
            .iter()
            .filter(|(_, function)| exports::is_exportable(function))
            .map(|(id, _)| id)
            .collect(),
        None => Vec::from_iter(program.entry),
    };
    symbols.extend(entry_points.iter().map(|&id| Symbol::Thunk(id)));
    if shared.destination == Destination::File {
        symbols.extend(entry_points.iter().map(|&id| Symbol::Export(id)));
    }
    if let Some(entry) = shared.debugged_entry()
        && let Some(main) = symbols.pop()
    {
        symbols.insert(entry.index(), main);
    }
    let mut codes = compile(shared, &symbols)?;
    if let Some(entry) = shared.debugged_entry() {
        // A debugger disassembles `main` and the entry as one, with the gap between them.
        let main = &mut codes[entry.index()].bytes;
        main.resize(main.len().next_multiple_of(FUNCTION_ALIGNMENT), INT3);
    }
    let is_called = |stub: &Symbol| {
        codes.iter().flat_map(|code| &code.relocations).any(|relocation| relocation.target == *stub)
    };
    let stubs: Vec<_> = [Symbol::Grow, Symbol::Fail].into_iter().filter(is_called).collect();
    codes.extend(compile(shared, &stubs)?);
    Ok(codes)
}

pub(crate) fn compile(shared: &Shared<'_>, symbols: &[Symbol]) -> Result<Vec<Code>, Error> {
    let functions = &shared.unit.program.functions;
    let size: usize = functions.iter().map(|function| function.exprs.len()).sum();
    let worth_threads = size >= MIN_PARALLEL_EXPRS && functions.len() > 1 && symbols.len() > 2;
    // Each thread's stack and `malloc` arena would count against a limit on address space.
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    let worth_threads = worth_threads && !polyc_runtime::process::is_address_space_limited();
    let compile_one = |worker: &mut Worker, &symbol: &Symbol| worker.compile(shared, symbol);
    let compile_each = || symbols.par_iter().map_init(Worker::new, compile_one).collect();
    if worth_threads && let Some(codes) = on_every_core(compile_each) {
        return codes;
    }
    polyc_mir::with_deep_stack(|| {
        let mut worker = Worker::new();
        symbols.iter().map(|symbol| compile_one(&mut worker, symbol)).collect()
    })
}

/// Does `work` in a pool of threads with deep stacks, if the system gives them.
fn on_every_core<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    let mut threads = Vec::new();
    let spawn = |worker: rayon::ThreadBuilder| {
        let builder = std::thread::Builder::new().stack_size(polyc_mir::DEEP_STACK);
        threads.push(builder.spawn(|| worker.run())?);
        Ok(())
    };
    let result = rayon::ThreadPoolBuilder::new().spawn_handler(spawn).build().ok()?.install(work);
    // Windows kills the threads that outlast a short run, wherever they are.
    if cfg!(windows) {
        for thread in threads {
            let _ = thread.join();
        }
    }
    Some(result)
}

/// The memory that one thread reuses from function to function.
pub(crate) struct Worker {
    context: Context,
    builder: FunctionBuilderContext,
}

impl Worker {
    pub(crate) fn new() -> Self {
        Self { context: Context::new(), builder: FunctionBuilderContext::new() }
    }

    /// Translates `symbol` to Cranelift IR.
    pub(crate) fn translate(
        &mut self,
        shared: &Shared<'_>,
        symbol: Symbol,
    ) -> (&ir::Function, Notes) {
        self.context.clear();
        let function = &mut self.context.func;
        function.name = ir::UserFuncName::User(symbol.to_external());
        function.signature = match (symbol, shared.prefix) {
            (Symbol::Export(id), Some(_)) => exports::export_signature(&shared.unit.program[id]),
            (Symbol::Export(_), None) => entry::main_signature(),
            _ => symbol.signature(shared.unit.program),
        };
        let mut emitter = Emitter::new(shared, function, &mut self.builder);
        let mut notes = Notes::default();
        match (symbol, shared.prefix) {
            (Symbol::Function(id), _) => notes = translate::function(&mut emitter, id),
            (Symbol::Thunk(id), Some(_)) => exports::thunk(&mut emitter, id),
            (Symbol::Export(id), Some(_)) => exports::export(&mut emitter, id),
            (Symbol::Thunk(id), None) => entry::thunk(&mut emitter, id),
            (Symbol::Export(id), None) => entry::main(&mut emitter, id),
            (Symbol::Fail, _) => entry::fail(&mut emitter),
            _ => entry::grow(&mut emitter),
        }
        emitter.finish();
        (&self.context.func, notes)
    }

    fn compile(&mut self, shared: &Shared<'_>, symbol: Symbol) -> Result<Code, Error> {
        let (_, notes) = self.translate(shared, symbol);
        let has_loop = notes.has_loop && shared.unit.optimise;
        let isa = &*shared.isa;
        let shows_lines = shared.shows_lines && matches!(symbol, Symbol::Function(_));
        let in_steps;
        let compiled = if has_loop || shows_lines {
            in_steps = compile_in_steps(&mut self.context, isa, has_loop, shows_lines)
                .map_err(|error| failed(&error))?;
            &in_steps
        } else {
            self.context
                .compile(isa, &mut ControlPlane::default())
                .map_err(|error| failed(&error.inner))?;
            self.context.compiled_code().ok_or_else(|| Error::new("no code"))?
        };
        let names = self.context.func.params.user_named_funcs();
        let relocations = compiled.buffer.relocs().iter().map(|relocation| {
            let FinalizedRelocTarget::ExternalName(ExternalName::User(name)) = relocation.target
            else {
                return Err(Error::new(format_args!("unexpected relocation {relocation:?}")));
            };
            let target = Symbol::from_external(&names[name]);
            Ok(Relocation {
                offset: relocation.offset,
                kind: relocation.kind,
                target,
                addend: relocation.addend,
            })
        });
        let frame = compiled.buffer.frame_layout().ok_or_else(|| Error::new("no frame layout"))?;
        let below_frame_pointer =
            |offset: u32| i64::from(offset) - i64::from(frame.frame_to_fp_offset);
        let ranges = compiled.buffer.get_srclocs_sorted();
        let located = ranges.iter().filter(|range| !range.loc.is_default());
        let mut code = Code {
            symbol,
            bytes: compiled.code_buffer().to_vec(),
            end: end_of_instructions(compiled),
            // Cranelift gives the prologue the first range.
            prologue_end: ranges.first().map_or(0, |prologue| prologue.end),
            padding: Vec::new(),
            relocations: relocations.collect::<Result<_, _>>()?,
            // The return address and the saved frame pointer are above the frame pointer.
            frame_size: frame.frame_to_fp_offset + 16,
            marked: located
                .map(|range| (range.start..range.end, range.loc.bits() as usize))
                .collect(),
            slots: frame.stackslots.values().map(|slot| below_frame_pointer(slot.offset)).collect(),
            unwind: match shared.unit.debug {
                Some(_) => compiled.create_unwind_info(&*shared.isa).map_err(Error::new)?,
                None => None,
            },
            notes,
        };
        if shows_lines {
            lines::mark_copies(&mut code);
        }
        if has_loop && shared.unit.debug.is_none() {
            align_loops(&mut code);
        }
        Ok(code)
    }
}

/// Cranelift records a range for every block's instructions, even those with no mark. Only the
/// traps that it has moved out of line can follow the last.
fn end_of_instructions(compiled: &CompiledCode) -> u32 {
    let blocks = compiled.buffer.get_srclocs_sorted().iter().map(|range| range.end);
    let traps = compiled.buffer.traps().iter().map(|trap| trap.offset + TRAP_BYTES);
    blocks.chain(traps).max().unwrap_or(0)
}

/// The steps of [`Context::compile`], with polyc's own between the optimiser and instruction
/// selection.
fn compile_in_steps(
    context: &mut Context,
    isa: &dyn TargetIsa,
    has_loop: bool,
    shows_lines: bool,
) -> CodegenResult<CompiledCode> {
    context.verify_if(isa)?;
    let original = shows_lines.then(|| Original::new(&context.func));
    run_cranelift_optimiser(context, isa)?;
    if let Some(original) = original {
        original.restore_marks(context);
    }
    if has_loop {
        tidy_loops(context);
    }
    if shows_lines {
        lines::mark_from_next(&mut context.func);
    }
    context.verify_if(isa)?;
    let Context { func, domtree, .. } = context;
    let want_disassembly = false;
    let stencil = isa.compile_function(
        func,
        domtree,
        &mut Default::default(),
        want_disassembly,
        &mut ControlPlane::default(),
    )?;
    Ok(stencil.apply_params(&func.params))
}

/// Runs Cranelift's own passes, and stops before instruction selection.
///
/// Cranelift documents `Context::optimize` as public only for testing, so any release may change or
/// remove it. Relying on it is safe only because `Cargo.toml` pins Cranelift to one exact version.
/// When that changes, check that [`compile_in_steps`] still follows [`Context::compile`].
fn run_cranelift_optimiser(context: &mut Context, isa: &dyn TargetIsa) -> CodegenResult<()> {
    context.optimize(isa, &mut ControlPlane::default())
}

fn failed(error: &CodegenError) -> Error {
    Error::new(format_args!("{error:?}"))
}
