//! MIR as text, which `docs/mir.md` defines. Printing what was parsed gives the same text.

mod lex;
mod parse;
mod print;

pub use parse::parse;
pub use print::{Line, LocalNames, format_suffix, listing};

/// The first word of MIR text. The version follows it.
const MAGIC: &str = "polyc-mir";
const VERSION: &str = "1";

/// Whether a byte may stand in a name that has no quotes.
fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'#'
}
