//! Joins the runtime's module and a translated program into one.

use std::collections::HashMap;

use polyc_runtime::abi::Routine;
use wasm_encoder::{
    BranchHints, CodeSection, ConstExpr, ExportKind, ExportSection, Function, GlobalType,
    MemorySection, MemoryType, Module, NameMap, NameSection, ValType,
};

use crate::Error;
use crate::runtime::{PAGE, Runtime};
use crate::translate::Translated;

pub(crate) fn link(runtime: &Runtime, program: &Translated) -> Result<Vec<u8>, Error> {
    let mut types = runtime.types.clone();
    let mut functions = runtime.functions.clone();
    let mut code = CodeSection::new();
    // A function that the program cannot reach keeps its index and loses its body.
    let mut unused = Function::new([]);
    unused.instructions().unreachable().end();
    for (body, is_reachable) in
        runtime.bodies.iter().zip(runtime.reachable(program.routines.iter().copied())?)
    {
        if is_reachable {
            code.raw(body.as_bytes())
        } else {
            code.function(&unused)
        };
    }

    let mut named: Vec<_> =
        Routine::ALL.iter().map(|&routine| (runtime.index(routine), routine.symbol())).collect();
    let mut hints = BranchHints::new();
    let mut signatures = HashMap::new();
    for (function, index) in program.functions.iter().zip(runtime.next_function()..) {
        let signature =
            *signatures.entry((&function.params, function.result)).or_insert_with(|| {
                types.ty().function(function.params.iter().copied(), function.result);
                types.len() - 1
            });
        functions.function(signature);
        code.function(&function.body);
        hints.function_hints(index, function.hints.iter().copied());
        named.push((index, &function.name));
    }

    let mut memories = MemorySection::new();
    let mut exports = ExportSection::new();
    let mut data = runtime.data.clone();
    let minimum = runtime.pages + (program.data.len() as u64 + program.stack_bytes).div_ceil(PAGE);
    memories.memory(MemoryType {
        minimum,
        maximum: program.heap_bytes.map(|bytes| minimum + bytes / PAGE),
        memory64: false,
        shared: false,
        page_size_log2: None,
    });
    data.active(
        0,
        &ConstExpr::i32_const((runtime.pages * PAGE) as i32),
        program.data.iter().copied(),
    );
    exports.export("memory", ExportKind::Memory, 0);
    for &(name, kind, index) in &program.exports {
        exports.export(name, kind, index);
    }
    let mut globals = runtime.globals.clone();
    for &val_type in &program.globals {
        let zero = if val_type == ValType::I64 {
            ConstExpr::i64_const(0)
        } else {
            ConstExpr::i32_const(0)
        };
        globals.global(GlobalType { val_type, mutable: true, shared: false }, &zero);
    }

    let mut module = Module::new();
    module.section(&types).section(&runtime.imports).section(&functions).section(&runtime.tables);
    module.section(&memories).section(&globals).section(&exports).section(&runtime.elements);
    module.section(&hints).section(&code).section(&data).section(&names(named));
    Ok(module.finish())
}

fn names(mut functions: Vec<(u32, &str)>) -> NameSection {
    functions.sort_unstable();
    functions.dedup_by_key(|(index, _)| *index);
    let mut map = NameMap::new();
    for (index, name) in functions {
        map.append(index, name);
    }
    let mut section = NameSection::new();
    section.functions(&map);
    section
}
