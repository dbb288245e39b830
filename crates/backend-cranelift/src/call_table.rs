//! The return addresses from which the runtime names the calls under way at a run-time error.

use cranelift_module::FuncOrDataId;
use cranelift_object::ObjectProduct;
use cranelift_object::object::write::Relocation;
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind};
use polyc_runtime::abi::DESCRIPTOR_CALL_TABLE;
use polyc_runtime::call_table::{NO_LINK, RETURNS};

use crate::code::Code;
use crate::define::Ids;
use crate::symbols::Symbol;
use crate::unit::Error;

/// Where a call of one of the program's functions returns to.
pub(crate) struct Return {
    pub caller: Symbol,
    pub offset: u32,
    pub link: u32,
}

/// Every call's return, in the order of the code.
pub(crate) fn returns(codes: &[Code]) -> Vec<Return> {
    let mut returns = Vec::new();
    for code in codes {
        for relocation in &code.relocations {
            if matches!(relocation.target, Symbol::Function(_)) {
                // A thunk has no marks, and its call is the outermost.
                let link = code.mark_at(relocation.offset).map_or(NO_LINK, |mark| mark.link);
                // The callee's distance is the last four bytes of the instruction.
                returns.push(Return { caller: code.symbol, offset: relocation.offset + 4, link });
            }
        }
    }
    returns
}

/// Has the linker fill in each return address in an object's descriptor. A module lays functions
/// out in the order of their definitions, so the rows will be in ascending order.
pub(crate) fn relocate(
    product: &mut ObjectProduct,
    returns: &[Return],
    ids: &Ids,
) -> Result<(), Error> {
    let symbol = |product: &ObjectProduct, symbol: Symbol| match ids[&symbol] {
        FuncOrDataId::Func(function) => product.function_symbol(function),
        FuncOrDataId::Data(data) => product.data_symbol(data),
    };
    let descriptor = product.object.symbol(symbol(product, Symbol::Descriptor));
    let start = descriptor.value;
    let section = descriptor.section.id().ok_or_else(|| Error::new("no descriptor"))?;
    for (row, call) in returns.iter().enumerate() {
        let field = DESCRIPTOR_CALL_TABLE + RETURNS + row * size_of::<[u32; 2]>();
        let relocation = Relocation {
            offset: start + field as u64,
            symbol: symbol(product, call.caller),
            // The linker subtracts the field's address, where the descriptor's is wanted.
            addend: i64::from(call.offset) + field as i64,
            flags: RelocationFlags::Generic {
                kind: RelocationKind::Relative,
                encoding: RelocationEncoding::Generic,
                size: 32,
            },
        };
        product.object.add_relocation(section, relocation).map_err(Error::new)?;
    }
    Ok(())
}
