//! What is known of a program before any of its functions is translated.

use cranelift_codegen::isa::OwnedTargetIsa;
use polyc_mir::{CallGraph, CallSites, FuncId, Resizing, Site, Sites};
use polyc_runtime::abi;

use crate::isa::{Destination, isa};
use crate::symbols::Symbol;
use crate::unit::{Error, VerifiedUnit};

/// What every function's translation shares.
pub(crate) struct Shared<'a> {
    pub unit: VerifiedUnit<'a>,
    pub destination: Destination,
    /// What a library's exported names start with. A program has none.
    pub prefix: Option<&'a str>,
    pub isa: OwnedTargetIsa,
    pub calls: CallGraph,
    pub resizing: Resizing,
    pub sites: Sites,
    pub call_sites: CallSites,
    /// Whether a listing or a debugger will show the line of each instruction.
    pub shows_lines: bool,
    /// The bytes of [`Symbol::Strings`], and each literal's address in them.
    pub strings: Vec<u8>,
    pub string_offsets: Vec<usize>,
}

impl<'a> Shared<'a> {
    pub(crate) fn new(
        unit: &VerifiedUnit<'a>,
        destination: Destination,
        prefix: Option<&'a str>,
    ) -> Result<Self, Error> {
        let program = unit.program;
        let mut strings = Vec::new();
        let mut string_offsets = Vec::with_capacity(program.strings.len());
        for text in &program.strings {
            strings.resize(strings.len().next_multiple_of(8), 0);
            string_offsets.push(strings.len() + abi::TEXT_HEADER as usize);
            strings.extend(abi::text_literal(text));
        }
        let calls = CallGraph::new(program);
        let sites = Sites::new(program, unit.source.text());
        Ok(Self {
            unit: *unit,
            destination,
            prefix,
            isa: isa(unit, destination)?,
            resizing: Resizing::new(program, &calls),
            call_sites: CallSites::new(program, unit.source, &sites),
            sites,
            shows_lines: unit.debug.is_some(),
            calls,
            strings,
            string_offsets,
        })
    }

    /// What `function` passes to the runtime for a `site`.
    pub(crate) fn site(&self, function: FuncId, site: Site) -> u32 {
        self.call_sites.site(&self.sites, function, site)
    }

    /// The program's own functions.
    pub(crate) fn functions(&self) -> impl Iterator<Item = Symbol> {
        self.unit.program.iter().map(|(id, _)| Symbol::Function(id))
    }

    /// The entry function, if the debugging information presents C's `main` as its prologue. `main`
    /// is then placed just before it.
    pub(crate) fn debugged_entry(&self) -> Option<FuncId> {
        let has_main = self.prefix.is_none() && self.destination == Destination::File;
        if has_main && self.unit.debug.is_some() { self.unit.program.entry } else { None }
    }
}
