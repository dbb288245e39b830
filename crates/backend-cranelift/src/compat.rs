//! The released entry points, which take any program and so verify it first.

#![allow(deprecated)]

use polyc_diagnostics::Source;
use polyc_mir::{Program, Verified};
use polyc_runtime::Wording;

use crate::{AssemblyLine, DebugInfo, Error, Library, VerifiedUnit};

/// A [`VerifiedUnit`] whose program has not been verified.
// Not hidden, or `cargo semver-checks` cannot see that it is still `Send` and `Sync`.
#[deprecated = "use `VerifiedUnit`"]
#[allow(missing_docs)]
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Unit<'a> {
    pub program: &'a Program,
    pub source: &'a Source,
    pub optimise: bool,
    pub wording: Option<Wording>,
    pub debug: Option<DebugInfo<'a>>,
}

impl<'a> Unit<'a> {
    /// An optimised build with no debugging information.
    pub const fn new(program: &'a Program, source: &'a Source) -> Self {
        Self { program, source, optimise: true, wording: None, debug: None }
    }

    fn verified<T>(
        &self,
        driver: impl FnOnce(&VerifiedUnit<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Self { source, optimise, wording, debug, .. } = *self;
        let program = polyc_mir::with_deep_stack(|| Verified::new(self.program.clone()))
            .map_err(Error::new)?;
        driver(&VerifiedUnit { optimise, wording, debug, ..VerifiedUnit::new(&program, source) })
    }
}

macro_rules! forward {
    ($($name:ident($($param:ident: $ty:ty),*) -> $result:ty;)*) => {$(
        #[doc(hidden)]
        #[deprecated = "use the method of `VerifiedUnit`"]
        pub fn $name(unit: &Unit<'_>, $($param: $ty),*) -> Result<$result, Error> {
            unit.verified(|unit| unit.$name($($param),*))
        }
    )*};
}

#[cfg(all(target_arch = "x86_64", any(target_os = "linux", windows)))]
forward! {
    run() -> u8;
}

forward! {
    object() -> Vec<u8>;
    library(name: &str) -> Library;
    clif() -> String;
    assembly() -> Vec<AssemblyLine>;
    code_size() -> usize;
}
