//! The `polyc` command, with the built-in languages.

fn main() {
    polyc_cli::main("polyc", polyc::Compiler::new())
}
