//! Puts compiled code into a Cranelift module. The object file and the JIT share this.

use std::collections::HashMap;

use cranelift_module::{DataDescription, FuncOrDataId, Linkage, Module, ModuleReloc};
use polyc_runtime::abi;

use crate::code::{Code, FUNCTION_ALIGNMENT};
use crate::shared::Shared;
use crate::symbols::Symbol;
use crate::unit::Error;

/// What a module calls each symbol.
pub(crate) type Ids = HashMap<Symbol, FuncOrDataId>;

/// The bytes of [`Symbol::Descriptor`], whose call table has these `returns`.
pub(crate) fn descriptor(shared: &Shared<'_>, codes: &[Code], returns: &[[u32; 2]]) -> Vec<u8> {
    abi::descriptor(abi::Descriptor {
        file: shared.unit.source.name(),
        excerpt: shared.sites.excerpt(),
        wording: shared.unit.wording,
        // Between two checks of the stack, each function has at most one frame.
        reserve: codes.iter().map(|code| u64::from(code.frame_size)).sum(),
        recurses: shared.unit.program.iter().any(|(id, _)| shared.calls.is_recursive(id)),
        is_library: shared.prefix.is_some(),
        call_table: &shared.call_sites.table(returns.as_flattened()),
    })
}

/// Every other data symbol that the program defines, with its bytes.
pub(crate) fn data(shared: &Shared<'_>, codes: &[Code]) -> Vec<(Symbol, Vec<u8>)> {
    let mut data = vec![(Symbol::Strings, shared.strings.clone())];
    for code in codes {
        if let Symbol::Function(id) = code.symbol {
            data.push((Symbol::Constants(id), code.notes.constants.clone()));
        }
    }
    data.retain(|(_, bytes)| !bytes.is_empty());
    data
}

pub(crate) fn define(
    module: &mut impl Module,
    shared: &Shared<'_>,
    codes: &[Code],
    data: Vec<(Symbol, Vec<u8>)>,
) -> Result<Ids, Error> {
    let mut ids = Ids::new();
    for (symbol, bytes) in data {
        if let FuncOrDataId::Data(id) = declare(module, shared, &mut ids, symbol)? {
            let mut description = DataDescription::new();
            description.set_align(8);
            description.define(bytes.into());
            module.define_data(id, &description).map_err(Error::new)?;
        }
    }
    for code in codes {
        let mut relocations = Vec::with_capacity(code.relocations.len());
        for relocation in &code.relocations {
            let name = declare(module, shared, &mut ids, relocation.target)?.into();
            relocations.push(ModuleReloc {
                offset: relocation.offset,
                kind: relocation.kind,
                name,
                addend: relocation.addend,
            });
        }
        if let FuncOrDataId::Func(id) = declare(module, shared, &mut ids, code.symbol)? {
            module
                .define_function_bytes(id, FUNCTION_ALIGNMENT as u64, &code.bytes, &relocations)
                .map_err(Error::new)?;
        }
    }
    Ok(ids)
}

fn declare(
    module: &mut impl Module,
    shared: &Shared<'_>,
    ids: &mut Ids,
    symbol: Symbol,
) -> Result<FuncOrDataId, Error> {
    if let Some(&id) = ids.get(&symbol) {
        return Ok(id);
    }
    let name = symbol.name(shared.unit.program, shared.prefix);
    let linkage = match symbol {
        Symbol::Export(_) => Linkage::Export,
        _ if symbol.is_imported() => Linkage::Import,
        _ => Linkage::Local,
    };
    let id = if symbol.is_data() {
        let writable = symbol == Symbol::StackLimit;
        let thread_local = false;
        module.declare_data(&name, linkage, writable, thread_local).map(FuncOrDataId::Data)
    } else {
        module
            .declare_function(&name, linkage, &symbol.signature(shared.unit.program))
            .map(FuncOrDataId::Func)
    };
    let id = id.map_err(Error::new)?;
    ids.insert(symbol, id);
    Ok(id)
}
