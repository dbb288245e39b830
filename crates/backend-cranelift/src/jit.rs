//! The driver that compiles into this process and runs the result.

#![allow(unsafe_code)]

use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::FuncOrDataId;
use polyc_runtime::abi::{self, Routine};

use crate::code::{Code, FUNCTION_ALIGNMENT};
use crate::compile::compile_all;
#[cfg(windows)]
use crate::function_table::FunctionTable;
use crate::isa::Destination;
use crate::shared::Shared;
use crate::symbols::Symbol;
use crate::unit::{Error, VerifiedUnit};
use crate::{call_table, define};

/// Room for the arena to round its segments up to pages.
const ARENA_SLACK: usize = 1 << 20;

impl VerifiedUnit<'_> {
    /// Compiles a program for this machine, runs it on the process's standard streams, and returns
    /// its exit status.
    ///
    /// Programs run one at a time. One that ends in a run-time error does not free its memory.
    pub fn run(&self) -> Result<u8, Error> {
        let entry = self.program.entry.ok_or_else(|| Error::new("the program has no entry"))?;
        let shared = Shared::new(self, Destination::Memory, None)?;
        let codes = compile_all(&shared)?;
        let data = define::data(&shared, &codes);

        let mut builder =
            JITBuilder::with_isa(shared.isa.clone(), cranelift_module::default_libcall_names());
        builder.symbols(
            Routine::ALL.iter().map(|&routine| (routine.symbol(), polyc_runtime::address(routine))),
        );
        builder.symbol(abi::STACK_LIMIT, polyc_runtime::stack_limit_address());
        // One arena keeps the program's own symbols within reach of 32-bit offsets.
        let sizes = codes
            .iter()
            .map(|code| code.bytes.len())
            .chain(data.iter().map(|(_, bytes)| bytes.len()));
        let size: usize = sizes.map(|size| size + FUNCTION_ALIGNMENT).sum();
        builder.memory_provider(Box::new(
            ArenaMemoryProvider::new_with_size(2 * size + ARENA_SLACK).map_err(Error::new)?,
        ));

        let mut module = JITModule::new(builder);
        let ids = define::define(&mut module, &shared, &codes, data)?;
        #[cfg(windows)]
        let unwind_info = FunctionTable::define_info(&mut module)?;
        module.finalize_definitions().map_err(Error::new)?;
        let address = |symbol| match ids[&symbol] {
            FuncOrDataId::Func(id) => module.get_finalized_function(id) as u64,
            FuncOrDataId::Data(id) => module.get_finalized_data(id).0 as u64,
        };
        #[cfg(windows)]
        // SAFETY: the arena is freed after the table.
        let table = unsafe {
            FunctionTable::register(&codes, address, module.get_finalized_data(unwind_info).0)
        };
        let descriptor = descriptor(&shared, &codes, address);
        // SAFETY: the code was translated from a `Verified` program, with this descriptor.
        let status = unsafe {
            polyc_runtime::run(descriptor.as_ptr() as u64, address(Symbol::Thunk(entry)), 0)
        };
        #[cfg(windows)]
        drop(table);
        // SAFETY: the program has ended, and nothing refers to its code or data.
        unsafe { module.free_memory() };
        Ok(status as u8)
    }
}

/// The program's descriptor, in words so that it is aligned. Its call table counts from its own
/// address, so it is made in place once the code has one.
fn descriptor(shared: &Shared<'_>, codes: &[Code], address: impl Fn(Symbol) -> u64) -> Vec<u64> {
    let returns = call_table::returns(codes);
    let mut rows = vec![[0; 2]; returns.len()];
    let mut words = vec![0; define::descriptor(shared, codes, &rows).len().div_ceil(8)];
    for (row, call) in rows.iter_mut().zip(returns) {
        let returns_to = address(call.caller) + u64::from(call.offset);
        *row = [returns_to.wrapping_sub(words.as_ptr() as u64) as u32, call.link];
    }
    rows.sort_unstable();
    let mut bytes = define::descriptor(shared, codes, &rows);
    bytes.resize(size_of_val(&*words), 0);
    for (word, &bytes) in words.iter_mut().zip(bytes.as_chunks().0) {
        *word = u64::from_le_bytes(bytes);
    }
    words
}
