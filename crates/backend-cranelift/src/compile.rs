//! Turns a program into machine code, on every core, with the same bytes on any number of them.

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::{self, ExternalName};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::isa::unwind::UnwindInfo;
use cranelift_codegen::{Context, FinalizedRelocTarget, binemit};
use cranelift_frontend::FunctionBuilderContext;
use polyc_mir::{CallGraph, FuncId, Resizing, Sites};
use polyc_runtime::abi;
use rayon::prelude::*;

use crate::align::align_loops;
use crate::isa::{Destination, isa};
use crate::symbols::Symbol;
use crate::translate::{self, Emitter, Notes};
use crate::{Error, Unit, entry, library};

/// Below this many expressions, starting threads takes longer than it saves.
const PARALLEL_EXPRS: usize = 2000;

/// What every function's translation shares.
pub(crate) struct Shared<'a> {
    pub unit: Unit<'a>,
    pub destination: Destination,
    /// What a library's exported names start with. A program has none.
    pub prefix: Option<&'a str>,
    pub isa: OwnedTargetIsa,
    pub calls: CallGraph,
    pub resizing: Resizing,
    pub sites: Sites,
    /// The bytes of [`Symbol::Strings`], and each literal's address in them.
    pub strings: Vec<u8>,
    pub string_offsets: Vec<usize>,
}

/// One function's machine code.
pub(crate) struct Code {
    pub symbol: Symbol,
    pub bytes: Vec<u8>,
    pub relocations: Vec<Relocation>,
    pub frame_size: u32,
    pub notes: Notes,
    /// The ranges of `bytes` that each of the notes' marks produced, in order of address.
    pub marked: Vec<(std::ops::Range<u32>, usize)>,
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

impl<'a> Shared<'a> {
    pub(crate) fn new(
        unit: &Unit<'a>,
        destination: Destination,
        prefix: Option<&'a str>,
    ) -> Result<Self, Error> {
        let (program, mut strings) = (unit.program, Vec::new());
        let place = |text: &str| {
            strings.resize(strings.len().next_multiple_of(8), 0);
            let address = strings.len() + abi::TEXT_HEADER as usize;
            strings.extend(abi::text_literal(text));
            address
        };
        let string_offsets = program.strings.iter().map(|text| &**text).map(place).collect();
        let calls = CallGraph::new(program);
        Ok(Self {
            unit: *unit,
            destination,
            prefix,
            isa: isa(unit, destination)?,
            resizing: Resizing::new(program, &calls),
            sites: Sites::new(program, unit.source.text()),
            calls,
            strings,
            string_offsets,
        })
    }

    /// The program's own functions.
    pub(crate) fn functions(&self) -> impl Iterator<Item = Symbol> {
        self.unit.program.iter().map(|(id, _)| Symbol::Function(id))
    }

    /// The entry, if a debugger is to take C's `main` for the start of it. `main` then lies just
    /// before it.
    pub(crate) fn debugged_entry(&self) -> Option<FuncId> {
        let has_main = self.prefix.is_none() && self.destination == Destination::File;
        self.unit.program.entry.filter(|_| has_main && self.unit.debug.is_some())
    }

    /// The program's functions, and the glue that leads into them.
    pub(crate) fn compile_all(&self) -> Result<Vec<Code>, Error> {
        let program = self.unit.program;
        let mut symbols: Vec<_> = self.functions().collect();
        let entered: Vec<FuncId> = match self.prefix {
            Some(_) => program
                .iter()
                .filter(|(_, function)| library::is_exportable(function))
                .map(|(id, _)| id)
                .collect(),
            None => program.entry.into_iter().collect(),
        };
        symbols.extend(entered.iter().map(|&id| Symbol::Thunk(id)));
        if self.destination == Destination::File {
            symbols.extend(entered.iter().map(|&id| Symbol::Export(id)));
        }
        if let Some(entry) = self.debugged_entry() {
            let main = symbols.pop();
            symbols.splice(entry.index()..entry.index(), main);
        }
        let mut codes = self.compile(&symbols)?;
        let is_called = |stub: &Symbol| {
            codes
                .iter()
                .flat_map(|code| &code.relocations)
                .any(|relocation| relocation.target == *stub)
        };
        let stubs: Vec<_> = [Symbol::Grow, Symbol::Fail].into_iter().filter(is_called).collect();
        codes.extend(self.compile(&stubs)?);
        Ok(codes)
    }

    pub(crate) fn compile(&self, symbols: &[Symbol]) -> Result<Vec<Code>, Error> {
        let functions = &self.unit.program.functions;
        let size: usize = functions.iter().map(|function| function.exprs.len()).sum();
        let worth_threads = size >= PARALLEL_EXPRS && functions.len() > 1 && symbols.len() > 2;
        // Each thread's stack and `malloc` arena would count against a limit on address space.
        let worth_threads = worth_threads && !polyc_runtime::process::is_address_space_limited();
        let pool =
            || rayon::ThreadPoolBuilder::new().stack_size(polyc_mir::DEEP_STACK).build().ok();
        let compile = |worker: &mut Worker, &symbol: &Symbol| worker.compile(self, symbol);
        match worth_threads.then(pool).flatten() {
            Some(pool) => {
                pool.install(|| symbols.par_iter().map_init(Worker::new, compile).collect())
            }
            None => polyc_mir::with_deep_stack(|| {
                let mut worker = Worker::new();
                symbols.iter().map(|symbol| compile(&mut worker, symbol)).collect()
            }),
        }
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
            (Symbol::Export(id), Some(_)) => library::export_signature(&shared.unit.program[id]),
            (Symbol::Export(_), None) => entry::main_signature(),
            _ => symbol.signature(shared.unit.program),
        };
        let mut emitter = Emitter::new(shared, function, &mut self.builder);
        let mut notes = Notes::default();
        match (symbol, shared.prefix) {
            (Symbol::Function(id), _) => notes = translate::function(&mut emitter, id),
            (Symbol::Thunk(id), Some(_)) => library::thunk(&mut emitter, id),
            (Symbol::Export(id), Some(_)) => library::export(&mut emitter, id),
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
        let outcome = self.context.compile(&*shared.isa, &mut ControlPlane::default());
        outcome.map_err(|error| Error::new(format_args!("{:?}", error.inner)))?;
        let compiled = self.context.compiled_code().ok_or_else(|| Error::new("no code"))?;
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
        if code.notes.has_loop && shared.unit.optimise && shared.unit.debug.is_none() {
            align_loops(&mut code);
        }
        Ok(code)
    }
}
