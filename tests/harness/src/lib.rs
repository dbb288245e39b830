//! What polyc's tests and `cargo xtask` share: the test programs, and every engine to run them in.

#[cfg(feature = "compiler")]
pub mod corpus;
#[cfg(feature = "compiler")]
pub mod differential;
#[cfg(feature = "compiler")]
pub mod engines;
mod expectation;
#[cfg(feature = "compiler")]
pub mod generator;
#[cfg(feature = "compiler")]
pub mod mutation;
#[cfg(feature = "compiler")]
pub mod prebuilt;
#[cfg(feature = "compiler")]
mod random;
pub mod streams;
#[cfg(feature = "compiler")]
pub mod wasi;

use std::path::{Path, PathBuf};

pub use expectation::{assert_matches_file, compare_with_file};

/// The workspace's folder.
pub fn root() -> PathBuf {
    let this_crate = Path::new(env!("CARGO_MANIFEST_DIR"));
    this_crate.ancestors().nth(2).expect("this crate is in the workspace").into()
}

/// The fenced blocks of a Markdown page: what follows each opening fence, and the body.
pub fn code_blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}
