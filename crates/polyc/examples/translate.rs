//! Runs a PogLang program, and writes it in N.O.M.E.

use polyc::interpreter::Limits;
use polyc::languages::{Nome, PogLang};
use polyc::{Compiler, Source};

fn main() -> Result<(), polyc::Rejected> {
    let source = Source::new("odd.pog", "let n = 7; print(n % 2);");
    let program = Compiler::new().check(&source, &PogLang)?;
    println!("{}", program.interpret(b"", Limits::default()).output);
    print!("{}", program.translate(&Nome)?.source.text());
    Ok(())
}
