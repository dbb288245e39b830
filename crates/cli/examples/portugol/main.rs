//! The `polyc` command with a sixth language, Portugol, which `docs/new-language.md` walks through.
//!
//! `cargo run -p polyc-cli --example portugol -- run notas.alg`

mod language;

fn main() {
    polyc_cli::main("portugol", polyc::Compiler::new().with_writer(&language::Portugol))
}
