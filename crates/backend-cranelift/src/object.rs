//! The driver that writes a relocatable ELF object.

use cranelift_object::{ObjectBuilder, ObjectModule};

use crate::compile::compile_all;
use crate::isa::Destination;
use crate::shared::Shared;
use crate::symbols::Symbol;
use crate::unit::{Error, VerifiedUnit};
use crate::{call_table, debug, define};

impl VerifiedUnit<'_> {
    /// An object file for baseline x86-64, to be linked with [`polyc_runtime::OBJECT`]. If the
    /// program has an entry, it defines C's `main`.
    pub fn object(&self) -> Result<Vec<u8>, Error> {
        write(&Shared::new(self, Destination::File, None)?)
    }
}

pub(crate) fn write(shared: &Shared<'_>) -> Result<Vec<u8>, Error> {
    let codes = compile_all(shared)?;
    let builder = ObjectBuilder::new(
        shared.isa.clone(),
        "program",
        cranelift_module::default_libcall_names(),
    );
    let mut module = ObjectModule::new(builder.map_err(Error::new)?);
    let returns = call_table::returns(&codes);
    let rows: Vec<_> = returns.iter().map(|call| [0, call.link]).collect();
    let mut data = vec![(Symbol::Descriptor, define::descriptor(shared, &codes, &rows))];
    data.extend(define::data(shared, &codes));
    let ids = define::define(&mut module, shared, &codes, data)?;
    let mut product = module.finish();
    call_table::relocate(&mut product, &returns, &ids)?;
    if let Some(info) = shared.unit.debug {
        polyc_mir::with_deep_stack(|| debug::add(&mut product, shared, info, &codes, &ids))?;
    }
    product.emit().map_err(Error::new)
}
