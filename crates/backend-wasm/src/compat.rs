//! The released entry point, which takes any program and so verifies it first.

use polyc_diagnostics::Source;
use polyc_mir::{Program, Verified};
use polyc_runtime::Wording;

use crate::Error;

#[doc(hidden)]
#[deprecated = "use `compile`"]
pub fn module(
    program: &Program,
    source: &Source,
    wording: Option<Wording>,
) -> Result<Vec<u8>, Error> {
    let program =
        polyc_mir::with_deep_stack(|| Verified::new(program.clone())).map_err(Error::new)?;
    crate::compile(&program, source, wording)
}
