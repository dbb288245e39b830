//! What polyc's tests and `cargo xtask` share: the test programs, and every engine to run them in.

#[cfg(feature = "compiler")]
pub mod corpus;
#[cfg(feature = "compiler")]
pub mod differential;
#[cfg(feature = "compiler")]
pub mod editing;
#[cfg(feature = "compiler")]
pub mod engines;
mod expectation;
#[cfg(feature = "compiler")]
pub mod generator;
#[cfg(feature = "compiler")]
pub mod layout;
pub mod lsp;
#[cfg(feature = "compiler")]
pub mod mutation;
#[cfg(feature = "compiler")]
pub mod prebuilt;
#[cfg(feature = "compiler")]
pub mod random;
pub mod streams;
#[cfg(feature = "compiler")]
pub mod student;
#[cfg(feature = "compiler")]
pub mod translation;
#[cfg(feature = "compiler")]
pub mod wasi;

use std::path::{Path, PathBuf};

pub use expectation::{assert_matches_file, compare_with_file};

/// The workspace's folder.
pub fn root() -> PathBuf {
    let this_crate = Path::new(env!("CARGO_MANIFEST_DIR"));
    this_crate.ancestors().nth(2).expect("this crate is in the workspace").into()
}

/// Says which promise is broken, unless it `holds`.
#[cfg(feature = "compiler")]
fn require(holds: bool, promise: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("not so: {promise}")) }
}

/// The fenced blocks of a Markdown page: what follows each opening fence, and the body.
pub fn code_blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Expands the line `⋮` in a program of `polyc explain`. If the line below it is `int v9;`, the two
/// stand for `int v2;` to `int v9;`.
pub fn unfolded(example: &str) -> String {
    let Some((before, last)) = example.split_once("\n⋮\n") else { return example.to_owned() };
    let (start, number) = last.split_at(last.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let end = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let count: u32 = number[..number.len() - end.len()].parse().expect("the line has a number");
    let mut text = before.to_owned();
    for line in 2..=count {
        text += &format!("\n{start}{line}{end}");
    }
    text
}
