//! Turns a program into machine code, on every core, with the same bytes on any number of them.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self, ExternalName};
use cranelift_codegen::{CodegenError, Context, FinalizedRelocTarget};
use cranelift_frontend::FunctionBuilderContext;
use polyc_mir::FuncId;
use rayon::prelude::*;

use crate::align::align_loops;
use crate::code::{Code, Notes, Relocation};
use crate::isa::Destination;
use crate::shared::Shared;
use crate::symbols::Symbol;
use crate::tidy::tidy_loops;
use crate::translate::{self, Emitter};
use crate::unit::Error;
use crate::{entry, exports};

/// Below this many expressions, starting threads takes longer than it saves.
const PARALLEL_EXPRS: usize = 2000;

/// The program's functions, and the glue that leads into them.
pub(crate) fn compile_all(shared: &Shared<'_>) -> Result<Vec<Code>, Error> {
    let program = shared.unit.program;
    let mut symbols: Vec<_> = shared.functions().collect();
    let entered: Vec<FuncId> = match shared.prefix {
        Some(_) => program
            .iter()
            .filter(|(_, function)| exports::is_exportable(function))
            .map(|(id, _)| id)
            .collect(),
        None => program.entry.into_iter().collect(),
    };
    symbols.extend(entered.iter().map(|&id| Symbol::Thunk(id)));
    if shared.destination == Destination::File {
        symbols.extend(entered.iter().map(|&id| Symbol::Export(id)));
    }
    if let Some(entry) = shared.debugged_entry() {
        let main = symbols.pop();
        symbols.splice(entry.index()..entry.index(), main);
    }
    let mut codes = compile(shared, &symbols)?;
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
    let worth_threads = size >= PARALLEL_EXPRS && functions.len() > 1 && symbols.len() > 2;
    // Each thread's stack and `malloc` arena would count against a limit on address space.
    #[cfg(all(target_arch = "x86_64", target_os = "linux"))]
    let worth_threads = worth_threads && !polyc_runtime::process::is_address_space_limited();
    let pool = || rayon::ThreadPoolBuilder::new().stack_size(polyc_mir::DEEP_STACK).build().ok();
    let compile_one = |worker: &mut Worker, &symbol: &Symbol| worker.compile(shared, symbol);
    match worth_threads.then(pool).flatten() {
        Some(pool) => {
            pool.install(|| symbols.par_iter().map_init(Worker::new, compile_one).collect())
        }
        None => polyc_mir::with_deep_stack(|| {
            let mut worker = Worker::new();
            symbols.iter().map(|symbol| compile_one(&mut worker, symbol)).collect()
        }),
    }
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
        let (isa, plane) = (&*shared.isa, &mut ControlPlane::default());
        let failed = |error: &CodegenError| Error::new(format_args!("{error:?}"));
        let tidied;
        let compiled = if has_loop {
            self.context
                .verify_if(isa)
                .and_then(|()| self.context.optimize(isa, plane))
                .map_err(|error| failed(&error))?;
            tidy_loops(&mut self.context);
            let Context { func, domtree, .. } = &self.context;
            let stencil = self.context.verify_if(isa).and_then(|()| {
                isa.compile_function(func, domtree, &mut Default::default(), false, plane)
            });
            tidied = stencil.map_err(|error| failed(&error))?.apply_params(&func.params);
            &tidied
        } else {
            self.context.compile(isa, plane).map_err(|error| failed(&error.inner))?;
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
        let located =
            compiled.buffer.get_srclocs_sorted().iter().filter(|range| !range.loc.is_default());
        let mut code = Code {
            symbol,
            bytes: compiled.code_buffer().to_vec(),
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
        if has_loop && shared.unit.debug.is_none() {
            align_loops(&mut code);
        }
        Ok(code)
    }
}
