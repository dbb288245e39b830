//! Cranelift's flags, all set here.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use target_lexicon::Triple;

use crate::unit::{Error, VerifiedUnit};

/// Where the code will run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    /// Any x86-64 machine, after linking.
    File,
    /// This process.
    #[cfg(all(target_arch = "x86_64", any(target_os = "linux", windows)))]
    Memory,
}

pub(crate) fn isa(
    unit: &VerifiedUnit<'_>,
    destination: Destination,
) -> Result<OwnedTargetIsa, Error> {
    let switch = |on| if on { "true" } else { "false" };
    let mut flags = settings::builder();
    // There is no `is_pic`: in a file every symbol is near, and is reached relative to `rip`. Nor
    // are there stack probes: the runtime keeps room for every frame below its stack limit, and on
    // Windows commits it.
    for (name, value) in [
        ("opt_level", if unit.optimise { "speed" } else { "none" }),
        ("enable_verifier", switch(cfg!(debug_assertions))),
        ("unwind_info", switch(unit.debug.is_some())),
    ] {
        flags.set(name, value).map_err(Error::new)?;
    }
    let builder = match destination {
        Destination::File => {
            isa::lookup("x86_64-unknown-linux-gnu".parse::<Triple>().map_err(Error::new)?)
                .map_err(Error::new)?
        }
        #[cfg(all(target_arch = "x86_64", any(target_os = "linux", windows)))]
        Destination::Memory => cranelift_native::builder().map_err(Error::new)?,
    };
    builder.finish(settings::Flags::new(flags)).map_err(Error::new)
}
