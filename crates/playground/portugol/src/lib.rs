//! The playground's module with a sixth language. `docs/playground.md` builds a page around it.

#[path = "../../../cli/examples/portugol/language/mod.rs"]
mod language;

use language::Portugol;
use polyc::Compiler;
use polyc_playground::Playground;

polyc_playground::export!(playground());

/// The five languages, and Portugol with two examples.
pub fn playground() -> Playground {
    Playground::new(Compiler::new().with_writer(&Portugol))
        .with_example("ola.alg", include_str!("../programs/ola.alg"))
        .with_example("fatorial.alg", include_str!("../programs/fatorial.alg"))
}
