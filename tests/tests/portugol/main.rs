//! The Portugol example, and the parts of the front end that let a language be unlike C.

mod editor;
#[path = "../../../crates/cli/examples/portugol/language/mod.rs"]
mod language;
mod lexer;
mod mistakes;
mod translation;

use std::fs;
use std::path::PathBuf;

use harness::corpus::entries;
use harness::mutation::Fuzzer;
use language::Portugol;
use polyc::diagnostics::codes;
use polyc::frontend::StatementKind;
use polyc::interpreter::{End, Limits};
use polyc::{Compiler, Diagnostic, Mir, Source};

fn folder() -> PathBuf {
    harness::root().join("tests/tests/portugol")
}

/// A valid program, with its input and what it prints.
struct Sample {
    source: Source,
    input: Vec<u8>,
    output: String,
}

fn samples() -> Vec<Sample> {
    let mut all = Vec::new();
    for path in entries(&folder().join("programs")) {
        if path.extension().is_some_and(|extension| extension == "alg") {
            let name = path.file_name().unwrap().to_str().unwrap();
            all.push(Sample {
                source: Source::new(name, fs::read_to_string(&path).unwrap()),
                input: fs::read(path.with_extension("stdin")).unwrap_or_default(),
                output: fs::read_to_string(path.with_extension("stdout")).unwrap(),
            });
        }
    }
    all
}

/// A program with these statements, and a variable of each type. They start on line 9.
fn program(statements: &str) -> Source {
    let variables = "n: inteiro\nx: real\ns: caractere\nb: logico\nv: vetor[1..3] de inteiro";
    let body: Vec<_> = statements.lines().map(|line| format!("  {line}\n")).collect();
    let text =
        format!("algoritmo \"t\"\nvar\n{variables}\ninicio\n{}fimalgoritmo\n", body.concat());
    Source::new("a.alg", text)
}

fn checked(source: &Source) -> Mir {
    Compiler::new().check(source, &Portugol).unwrap_or_else(|rejected| panic!("{rejected}"))
}

fn errors(source: &Source) -> Vec<Diagnostic> {
    let rejected = Compiler::new().check(source, &Portugol).err();
    let found = rejected.iter().flat_map(|rejected| rejected.diagnostics());
    found.filter(|found| found.is_error()).cloned().collect()
}

#[test]
fn programs_have_visualgs_meaning() {
    for Sample { source, input, output } in samples() {
        for mir in [checked(&source), checked(&source).optimise()] {
            assert_eq!(mir.interpret(&input, Limits::default()).output, output);
        }
    }
}

#[test]
fn an_index_is_checked_against_both_bounds() {
    let mir = checked(&program("leia(n)\nv[n] <- 1"));
    for (index, is_valid) in [("0", false), ("1", true), ("3", true), ("4", false)] {
        let end = mir.interpret(index.as_bytes(), Limits::default()).end;
        assert_eq!(matches!(end, End::Finished(0)), is_valid, "{index}");
    }
    let foreseen = checked(&program("v[0] <- 1"));
    assert_eq!(foreseen.advice()[0].message.get(polyc::Locale::English), "`v` has no index 0");
}

#[test]
fn nesting_has_a_limit() {
    let nested = |open: &str, inside: &str, close: &str, depth| {
        format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
    };
    let blocks = [
        ("se b entao\n", "fimse\n"),
        ("se b entao\nsenao\n", "fimse\n"),
        ("enquanto b faca\n", "fimenquanto\n"),
        ("para n de 1 ate 1 faca\n", "fimpara\n"),
        ("repita\n", "ate verdadeiro\n"),
    ];
    let mut deep = Vec::new();
    for (open, close) in blocks {
        checked(&program(&nested(open, "n <- 1\n", close, 290)));
        deep.extend([nested(open, "n <- 1\n", close, 20_000), open.repeat(20_000)]);
    }
    for (open, close) in [("(", ")"), ("v[", "]"), ("int(", ")"), ("- ", ""), ("nao ", "")] {
        deep.push(format!("n <- {}", nested(open, "n", close, 20_000)));
    }
    for statements in deep {
        let found: Vec<_> = errors(&program(&statements)).iter().map(|error| error.code).collect();
        assert_eq!(found, [codes::TOO_DEEP], "{}", &statements[..40]);
    }
}

#[test]
fn statements_have_their_kinds() {
    use StatementKind::*;
    let source = program("repita\nleia(n)\nse n > 0 entao\nescreva(b)\nfimse\nate b\nx <- n");
    let tree = Compiler::new().analyse(&source, &Portugol).statement_tree;
    let kinds: Vec<_> = tree[4..].iter().map(|own| (own.kind, own.depth)).collect();
    let expected =
        [(Declaration, 0), (DoWhile, 0), (Read, 1), (If, 1), (Print, 2), (Assignment, 0)];
    assert_eq!(kinds, expected);
}

#[test]
fn mutated_programs_get_diagnostics_or_valid_mir() {
    let sources = samples().into_iter().map(|sample| sample.source);
    let fuzzer = Fuzzer::new(&Portugol).with_programs(sources);
    let tally = fuzzer.run(0..600).unwrap_or_else(|finding| panic!("{finding}"));
    assert!(tally.accepted > 20 && tally.rejected > 20, "{tally:?}");
    fuzzer.run_editor(0..6).unwrap_or_else(|finding| panic!("{finding}"));
}

#[test]
fn the_example_is_short() {
    let example = harness::root().join("crates/cli/examples/portugol");
    let files = entries(&example.join("language")).into_iter().chain([example.join("main.rs")]);
    let lines: usize = files.map(|path| fs::read_to_string(path).unwrap().lines().count()).sum();
    assert!(lines < 700, "{lines}");
}
