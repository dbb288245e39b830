//! Tells Windows of the functions that are compiled in memory, so that it can walk their frames.

#![allow(unsafe_code)]

use cranelift_jit::JITModule;
use cranelift_module::{DataDescription, DataId, Module};
use windows_sys::Win32::System::Diagnostics::Debug::{RtlAddFunctionTable, RtlDeleteFunctionTable};

use crate::code::{Code, WINDOWS_UNWIND_INFO};
use crate::symbols::Symbol;
use crate::unit::Error;

/// Windows has the table until this is dropped. Each entry is a `RUNTIME_FUNCTION`.
pub(crate) struct FunctionTable(Vec<[u32; 3]>);

impl FunctionTable {
    /// Puts the unwind information in a module that has not been finalised.
    pub(crate) fn define_info(module: &mut JITModule) -> Result<DataId, Error> {
        let (writable, thread_local) = (false, false);
        let id = module.declare_anonymous_data(writable, thread_local).map_err(Error::new)?;
        let mut description = DataDescription::new();
        description.set_align(4);
        description.define(WINDOWS_UNWIND_INFO.into());
        module.define_data(id, &description).map_err(Error::new)?;
        Ok(id)
    }

    /// # Safety
    ///
    /// The `codes` and the `info` are in one arena, which outlives the result.
    pub(crate) unsafe fn register(
        codes: &[Code],
        address: impl Fn(Symbol) -> u64,
        info: *const u8,
    ) -> Self {
        let base = codes.iter().map(|code| address(code.symbol)).fold(info as u64, u64::min);
        let entry = |code: &Code| {
            let start = address(code.symbol);
            [start, start + code.bytes.len() as u64, info as u64].map(|at| (at - base) as u32)
        };
        let mut entries: Vec<_> = codes.iter().map(entry).collect();
        entries.sort_unstable();
        // SAFETY: the entries stay where they are until they are deleted.
        unsafe { RtlAddFunctionTable(entries.as_ptr().cast(), entries.len() as u32, base) };
        Self(entries)
    }
}

impl Drop for FunctionTable {
    fn drop(&mut self) {
        // SAFETY: this is the table that was added.
        unsafe { RtlDeleteFunctionTable(self.0.as_ptr().cast()) };
    }
}
