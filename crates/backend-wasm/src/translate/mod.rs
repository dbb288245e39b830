//! MIR to WebAssembly functions. The MIR's blocks and loops are WebAssembly's own.

mod arithmetic;
mod arrays;
mod backtrace;
mod control;
mod driver;
mod expressions;
mod frame;
mod statements;
mod strings;
mod suspension;
mod vector;

use std::collections::HashSet;

use frame::{Frame, Slot};
use polyc_diagnostics::Source;
use polyc_mir::{
    CallGraph, CallSites, FuncId, Function, Label, Program, Resizing, Scalar, Site, Sites, Type,
};
use polyc_runtime::Wording;
use polyc_runtime::abi::{self, Failure, Routine};
use suspension::{ROUTINE_COST, Resumable};
use wasm_encoder::{BlockType, BranchHint, ExportKind, InstructionSink, ValType};

use crate::Error;
use crate::runtime::{PAGE, Runtime};

/// A host reports a stack overflow as a crash, so functions that recurse count their own depth.
/// Each takes what is left of this budget as a last argument, and subtracts its number of locals.
const DEPTH_BUDGET: i32 = 150_000 * MIN_CALL_COST;
/// What a call costs at the least.
const MIN_CALL_COST: i32 = 96;

/// What every host accepts in one function.
const MAX_LOCALS: usize = 50_000;
const MAX_PARAMS: usize = 1000;
const MAX_BODY_BYTES: usize = 7_654_321;

/// How a module runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// From its start to its end, in one call.
    Command,
    /// A little at a time.
    Resumable,
}

/// What a program adds to the runtime's module.
#[derive(Default)]
pub(crate) struct Translated {
    pub functions: Vec<WasmFunction>,
    /// Goes right after the runtime's pages.
    pub data: Vec<u8>,
    /// The memory that it needs after its data.
    pub stack_bytes: u64,
    /// What the memory may grow by, if that is limited.
    pub heap_bytes: Option<u64>,
    /// Each starts as zero.
    pub globals: Vec<ValType>,
    pub exports: Vec<(&'static str, ExportKind, u32)>,
    pub routines: HashSet<Routine>,
    /// The call table's rows so far.
    returns: Vec<u32>,
}

pub(crate) struct WasmFunction {
    pub name: String,
    pub params: Vec<ValType>,
    pub result: Option<ValType>,
    pub body: wasm_encoder::Function,
    pub hints: Vec<BranchHint>,
    /// The memory that its locals take when it is suspended.
    frame_bytes: u64,
}

struct Shared<'a> {
    program: &'a Program,
    runtime: &'a Runtime,
    mode: Mode,
    calls: CallGraph,
    resizing: Resizing,
    sites: Sites,
    /// A command has none: it does not name the calls under way.
    call_sites: CallSites,
    /// For each function, whether it can lead to a routine that fails.
    fails_in_runtime: Vec<bool>,
    /// For each function, whether it can lead to a recursion.
    counts_depth: Vec<bool>,
    strings: Vec<u64>,
}

pub(crate) fn program(
    program: &Program,
    source: &Source,
    wording: Option<Wording>,
    mode: Mode,
    runtime: &Runtime,
) -> Result<Translated, Error> {
    let entry = program.entry.ok_or_else(|| Error::new("the program has no entry"))?;
    let mut out = Translated::default();
    out.routines.extend([Routine::Begin, Routine::Finish]);
    let calls = CallGraph::new(program);
    let sites = Sites::new(program, source.text());
    let call_sites = match mode {
        Mode::Command => CallSites::default(),
        Mode::Resumable => CallSites::new(program, source, &sites),
    };
    let mut strings = Vec::new();
    for text in &program.strings {
        strings.push(out.place(runtime, abi::text_literal(text)) + abi::TEXT_HEADER);
    }
    let resizing = Resizing::new(program, &calls);
    let counts_depth = calls.reaches(|id| mode == Mode::Command && calls.is_recursive(id));
    let fails_in_runtime =
        calls.reaches(|id| mode == Mode::Resumable && backtrace::can_fail_in_runtime(&program[id]));
    let shared = Shared {
        program,
        runtime,
        mode,
        calls,
        resizing,
        sites,
        call_sites,
        fails_in_runtime,
        counts_depth,
        strings,
    };
    for (id, _) in program.iter() {
        let translated =
            Translator::new(&shared, &mut out, id, &program.with_ownership(id)).function()?;
        out.functions.push(translated);
    }
    let descriptor = abi::Descriptor {
        file: source.name(),
        excerpt: shared.sites.excerpt(),
        wording,
        recurses: true,
        reserve: 0,
        is_library: false,
        call_table: &shared.call_sites.table(&out.returns),
    };
    let descriptor = out.place(runtime, abi::descriptor(descriptor));
    match mode {
        Mode::Command => {
            out.export(runtime, "_start", &[], None, start(&shared, entry, descriptor))
        }
        Mode::Resumable => driver::add(&shared, &mut out, entry, descriptor),
    }
    Ok(out)
}

fn start(shared: &Shared<'_>, entry: FuncId, descriptor: u64) -> wasm_encoder::Function {
    let mut body = wasm_encoder::Function::new([]);
    let mut code = body.instructions();
    code.i64_const(descriptor as i64).call(shared.runtime.index(Routine::Begin));
    if shared.counts_depth[entry.index()] {
        code.i32_const(DEPTH_BUDGET);
    }
    code.call(shared.index(entry));
    if shared.program[entry].result.is_some() {
        code.i64_extend_i32_u()
    } else {
        code.i64_const(0)
    };
    code.call(shared.runtime.index(Routine::Finish)).end();
    body
}

impl WasmFunction {
    /// A function that is not the program's own.
    fn glue(
        name: &str,
        params: &[ValType],
        result: Option<ValType>,
        body: wasm_encoder::Function,
    ) -> Self {
        let (name, params) = (name.to_owned(), params.to_vec());
        Self { name, params, result, body, hints: Vec::new(), frame_bytes: 0 }
    }
}

impl Translated {
    /// Adds a function for the host to call.
    fn export(
        &mut self,
        runtime: &Runtime,
        name: &'static str,
        params: &[ValType],
        result: Option<ValType>,
        body: wasm_encoder::Function,
    ) {
        let index = runtime.next_function() + self.functions.len() as u32;
        self.exports.push((name, ExportKind::Func, index));
        self.functions.push(WasmFunction::glue(name, params, result, body));
    }

    /// Adds data, and returns its address.
    fn place(&mut self, runtime: &Runtime, bytes: impl IntoIterator<Item = u8>) -> u64 {
        let offset = self.data.len().next_multiple_of(8);
        self.data.resize(offset, 0);
        self.data.extend(bytes);
        runtime.pages * PAGE + offset as u64
    }
}

impl Shared<'_> {
    fn index(&self, function: FuncId) -> u32 {
        self.runtime.next_function() + function.index() as u32
    }
}

/// A string is a word, as it is in an array. An array is the address of its header.
fn machine_type(ty: impl Into<Type>) -> ValType {
    match ty.into() {
        Type::Scalar(Scalar::I64 | Scalar::U64 | Scalar::Str) => ValType::I64,
        Type::Scalar(Scalar::F32) => ValType::F32,
        Type::Scalar(Scalar::F64) => ValType::F64,
        _ => ValType::I32,
    }
}

fn unknown(what: &dyn std::fmt::Debug) -> ! {
    unreachable!("the WebAssembly back end does not know {what:?}")
}

/// A `block`, `loop` or `if` instruction that has not yet ended.
#[derive(PartialEq)]
enum Open {
    Plain,
    Loop,
    Labelled(Label),
    /// A block after which a function that is suspending saves these locals.
    Saving(Vec<Slot>),
}

struct Translator<'a> {
    shared: &'a Shared<'a>,
    out: &'a mut Translated,
    id: FuncId,
    function: &'a Function,
    frame: Frame,
    /// The parameter that holds what is left of [`DEPTH_BUDGET`].
    depth: Option<Slot>,
    resumable: Option<Resumable>,
    /// How many of the locals are parameters.
    params: usize,
    /// Those that a jump can be inside.
    open: Vec<Open>,
    bytes: Vec<u8>,
    /// Their offsets are into `bytes`.
    hints: Vec<BranchHint>,
    pending: backtrace::Pending,
}

impl<'a> Translator<'a> {
    fn new(
        shared: &'a Shared<'a>,
        out: &'a mut Translated,
        id: FuncId,
        function: &'a Function,
    ) -> Self {
        let mut frame = Frame::new(function);
        let depth = shared.counts_depth[id.index()].then(|| frame.add_local(ValType::I32));
        let mut params = frame.types().len();
        let mut resumable = None;
        if shared.mode == Mode::Resumable {
            params += Resumable::PARAMS;
            resumable = Some(Resumable::new(&mut frame));
        }
        Self {
            shared,
            out,
            id,
            function,
            frame,
            depth,
            resumable,
            params,
            open: Vec::new(),
            bytes: Vec::new(),
            hints: Vec::new(),
            pending: backtrace::Pending::default(),
        }
    }

    fn function(mut self) -> Result<WasmFunction, Error> {
        let function = self.function;
        let params = self.frame.types()[..self.params].to_vec();
        let prologue = match self.resumable {
            Some(own) => self.resumable_body(own),
            None => self.plain_body(),
        };
        self.code().end();
        self.finish_calls();
        let mut body = wasm_encoder::Function::new_with_locals_types(
            self.frame.types()[params.len()..].iter().copied(),
        );
        body.raw(prologue);
        for hint in &mut self.hints {
            hint.branch_func_offset += body.byte_len() as u32;
        }
        body.raw(self.bytes);
        if self.frame.types().len() > MAX_LOCALS
            || params.len() > MAX_PARAMS
            || body.byte_len() > MAX_BODY_BYTES
        {
            return Err(Error::TooLarge(function.name.to_string()));
        }
        Ok(WasmFunction {
            name: function.name.to_string(),
            params,
            result: function.result.map(machine_type),
            body,
            hints: self.hints,
            frame_bytes: self.frame.size(),
        })
    }

    /// Translates the whole function, and gives the code that must come before it.
    fn plain_body(&mut self) -> Vec<u8> {
        self.cache_parameters();
        self.block(&self.function.body);
        if self.function.result.is_some() {
            self.code().unreachable();
        }
        let mut prologue = Vec::new();
        if let Some(depth) = self.depth {
            let cost = MIN_CALL_COST.max(self.frame.types().len() as i32);
            InstructionSink::new(&mut prologue)
                .local_get(depth.index)
                .i32_const(cost)
                .i32_sub()
                .local_set(depth.index);
        }
        prologue
    }

    fn cache_parameters(&mut self) {
        for &param in &self.function.params {
            self.cache_fields(param);
        }
    }

    fn code(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    /// The code, for a branch that is almost always or almost never `taken`. A host then keeps the
    /// other path's spills and jumps out of the way.
    fn predicted(&mut self, taken: bool) -> InstructionSink<'_> {
        let branch_func_offset = self.bytes.len() as u32;
        self.hints.push(BranchHint { branch_func_offset, branch_hint_value: taken.into() });
        self.code()
    }

    fn word(&mut self, word: u64) {
        self.code().i64_const(word as i64);
    }

    fn site(&mut self, site: Site) {
        self.word(self.shared.call_sites.site(&self.shared.sites, self.id, site).into());
        self.record_place(site.span);
    }

    fn routine(&mut self, routine: Routine) {
        let index = self.shared.runtime.index(routine);
        self.out.routines.insert(routine);
        self.code().call(index);
        if !matches!(routine, Routine::Fail | Routine::TextRetain | Routine::TextRelease) {
            self.charge(ROUTINE_COST);
        }
    }

    /// Fails if the value on the stack is true. It shows up to two `values`, the first of type
    /// `ty`.
    fn fail_if(&mut self, failure: Failure, ty: Scalar, values: &[Slot], site: Site) {
        self.predicted(false).if_(BlockType::Empty);
        for place in 0..2 {
            match values.get(place) {
                Some(&value) if value.ty == ValType::I64 => _ = self.code().local_get(value.index),
                // The runtime reads only as many bits as the type has.
                Some(&value) => _ = self.code().local_get(value.index).i64_extend_i32_u(),
                None => self.word(0),
            }
        }
        self.word(failure.code(ty.kind()));
        self.site(site);
        if self.resumable.is_some() {
            self.unwind();
        } else {
            self.routine(Routine::Fail);
            self.code().unreachable();
        }
        self.code().end();
    }
}
