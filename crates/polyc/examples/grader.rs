//! Grades each program on the command line: it must read two integers and print their sum.

use polyc::interpreter::{End, Limits};
use polyc::{Compiler, Locale, Source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let compiler = Compiler::new();
    for path in std::env::args().skip(1) {
        let language = compiler.language_of(&path).ok_or("unknown extension")?;
        let source = Source::decode(&path, &std::fs::read(&path)?)?;
        let limits = Limits::default().with_steps(1_000_000);
        let run = compiler.check(&source, language).map(|mir| mir.interpret(b"2 40", limits));
        let verdict = match run.as_ref().map(|run| (&run.end, run.output.trim())) {
            Ok((End::Finished(_), "42")) => "right".to_owned(),
            Ok((End::Failed(error), _)) => error.message(Locale::English),
            Ok((End::Stopped(limit, _), _)) => format!("over the limit: {limit:?}"),
            Ok((_, output)) => format!("wrong answer: {output:?}"),
            Err(rejected) => format!("does not compile\n{rejected}"),
        };
        println!("{path}: {verdict}");
    }
    Ok(())
}
