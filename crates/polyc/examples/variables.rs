//! Lists the variables of each program on the command line with their types, even if it is broken.

use polyc::{Compiler, Source, SymbolKind};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let compiler = Compiler::new().without_language_guess();
    for path in std::env::args().skip(1) {
        let language = compiler.language_of(&path).ok_or("unknown extension")?;
        let source = Source::decode(&path, &std::fs::read(&path)?)?;
        let analysis = compiler.analyse(&source, language);
        for (position, symbol) in analysis.definitions.iter().enumerate() {
            if symbol.kind == SymbolKind::Function {
                continue;
            }
            let line = source.position(symbol.span.start).line;
            let ty = symbol.ty.map_or("unknown".to_owned(), |ty| language.type_name(ty));
            let uses = analysis.references.iter().filter(|used| used.definition == position);
            println!("{path}:{line}: {} is {ty}; uses: {}", symbol.name, uses.count());
        }
        let errors = analysis.diagnostics.iter().filter(|found| found.is_error());
        println!("{path}: errors: {}", errors.count());
    }
    Ok(())
}
