//! The names that a translation invents follow the locale.

use std::collections::BTreeSet;

use harness::corpus;
use harness::engines::Job;
use polyc::frontend::TokenClass;
use polyc::interpreter::Limits;
use polyc::languages::{Nome, Valcode, WRITERS};
use polyc::translate::translate_in;
use polyc::{Language, Locale, Mir, Source, Writer};

fn translated(mir: &Mir, target: &dyn Writer, locale: Locale) -> Option<Source> {
    Some(translate_in(mir.source(), mir.language(), target, locale).ok()?.source)
}

/// The words that a program's names are made of, without their numbers.
fn words(language: &dyn Language, source: &Source) -> BTreeSet<String> {
    let names = language.tokens(source).into_iter().filter(|token| token.class == TokenClass::Name);
    let words = names.flat_map(|name| source.slice(name.span).split(|c: char| !c.is_alphabetic()));
    words.filter(|word| word.len() > 1).map(str::to_owned).collect()
}

fn output(source: &Source, input: &[u8]) -> String {
    let mir = Job::new(source.name(), source.text()).check().unwrap();
    mir.interpret(input, Limits::default().with_steps(100_000)).output
}

#[test]
fn in_portuguese_no_invented_word_is_english_and_the_program_prints_the_same() {
    const IN_BOTH: [&str; 5] = ["base", "divisor", "init", "len", "main"];
    let mut invented = BTreeSet::new();
    // MIR text has no tokens to tell its own names by.
    for job in
        corpus::cases().iter().map(corpus::Case::job).filter(|job| !job.name.ends_with(".mir"))
    {
        let Ok(mir) = job.check() else { continue };
        let own = words(mir.language(), mir.source());
        for &target in WRITERS {
            let Some(english) = translated(&mir, target, Locale::English) else { continue };
            let new = &words(target, &english) - &own;
            if new.iter().all(|word| IN_BOTH.contains(&word.as_str())) {
                continue;
            }
            let portuguese = translated(&mir, target, Locale::Portuguese).expect(&job.name);
            for word in &words(target, &portuguese) & &new {
                assert!(IN_BOTH.contains(&word.as_str()), "{word} in {}", portuguese.text());
            }
            assert_eq!(output(&portuguese, &job.input), output(&english, &job.input));
            invented.extend(&words(target, &portuguese) - &own);
        }
    }
    for word in ["linha", "tamanho", "potencia", "resultado", "imprime", "terminou"] {
        assert!(invented.contains(word), "{word} is not among {invented:?}");
    }
}

#[test]
fn an_invented_name_gives_way_to_the_programs_own() {
    let program =
        "let repetir = 0; do { repetir = repetir + 1; } while repetir < 3; print(repetir);";
    let mir = Job::new("a.pog", program).check().unwrap();
    let source = translated(&mir, &Nome, Locale::Portuguese).unwrap();
    assert!(source.text().starts_with("int #repetir = 0;\nbool #repetir2 = true;\n"));
    assert_eq!(output(&source, b""), "3");

    let program = "fn main() { if false { main(); } principal(); } fn principal() { print(1); }";
    let mir = Job::new("a.pog", program).check().unwrap();
    let source = translated(&mir, &Valcode, Locale::Portuguese).unwrap();
    assert!(source.text().starts_with("function principal("), "{}", source.text());
    assert_eq!(output(&source, b""), "1\n");
}
