//! Cranelift's flags, all set here.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use target_lexicon::Triple;

use crate::unit::{Error, VerifiedUnit};

/// The processors that must be able to run the code in a file. On any other, it may stop at an
/// illegal instruction. The results are the same on all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TargetCpu {
    /// Any x86-64 processor. Vectors use SSE2.
    #[default]
    Baseline,
    /// Those of the level x86-64-v2, which have SSE4.2.
    V2,
    /// Those of the level x86-64-v3, which have AVX2 and BMI2.
    V3,
    /// Those with all the features of the one that compiles.
    Native,
}

/// Where the code will run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    /// A machine with the unit's [`TargetCpu`], after linking.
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
    let cpu = if destination == Destination::File { unit.cpu } else { TargetCpu::Native };
    builder_for(cpu)?.finish(settings::Flags::new(flags)).map_err(Error::new)
}

fn builder_for(cpu: TargetCpu) -> Result<isa::Builder, Error> {
    let features: &[&str] = match cpu {
        TargetCpu::Baseline => &[],
        TargetCpu::V2 => &["x86-64-v2"],
        // Cranelift's preset leaves out AVX itself, without which it uses no AVX2.
        TargetCpu::V3 => &["x86-64-v3", "has_avx"],
        TargetCpu::Native => return host_builder(),
    };
    let triple = "x86_64-unknown-linux-gnu".parse::<Triple>().map_err(Error::new)?;
    let mut builder = isa::lookup(triple).map_err(Error::new)?;
    for feature in features {
        builder.enable(feature).map_err(Error::new)?;
    }
    Ok(builder)
}

fn host_builder() -> Result<isa::Builder, Error> {
    cfg_select! {
        all(target_arch = "x86_64", any(target_os = "linux", windows)) => {
            cranelift_native::builder().map_err(Error::new)
        }
        _ => Err(Error::new("this machine cannot run x86-64 code")),
    }
}
