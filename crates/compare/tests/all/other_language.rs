//! The reports in a language that is not one of the five, and has no braces or `;`.

use polyc::frontend::{Entry, Lowered};
use polyc::languages::PogLang;
use polyc::mir::{Builder, Scalar};
use polyc::{Compiler, Language, Locale, Source, Span};
use polyc_compare::{Comparison, Format, Matrix, Setup, Task, Topic, Trace};
use serde_json::json;

use crate::{items, parse};

const PROGRAM: &str = "se verdadeiro entao\n  n <- 7\nfimse\nse falso entao\n  m <- 8\nfimse\n";

/// Each line is `NAME <- NUMBER`, `se TRUTH entao` or `fimse`.
struct Linhas;

impl Language for Linhas {
    fn name(&self) -> &'static str {
        "linhas"
    }

    /// Valcode's, so that the gallery must tell the two apart by name.
    fn extension(&self) -> &'static str {
        "val"
    }

    fn lower(&self, source: &Source, _: Entry) -> Lowered {
        let mut builder = Builder::new();
        let main = builder.declare_function("principal", &[], None, Span::default());
        builder.begin_function(main);
        let mut conditions = Vec::new();
        let mut start = 0;
        for line in source.text().split_inclusive('\n') {
            let span = Span::new(start, start + line.len() as u32);
            start = span.end;
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["se", truth, "entao"] => {
                    builder.set_span(span);
                    builder.open_block();
                    let value = builder.bool(truth == "verdadeiro");
                    conditions.push(builder.close_condition(value));
                    builder.open_block();
                }
                [name, "<-", number] => {
                    builder.set_span(span);
                    let value = builder.int(Scalar::I32, number.parse().unwrap());
                    builder.declare(name, value);
                }
                _ => {
                    let body = builder.close_block();
                    builder.if_chain(vec![(conditions.pop().unwrap(), body)], Default::default());
                }
            }
        }
        builder.end_function();
        Lowered::new(Some(builder.finish(Some(main))), Vec::new())
    }
}

fn compiler() -> Compiler {
    Compiler::new().with_language(&Linhas)
}

#[test]
fn a_trace_quotes_each_statement_without_its_line_end() {
    let mir = compiler().check(&Source::new("a.val", PROGRAM), &Linhas).unwrap();
    let trace = parse(&Trace::record(&mir, b"", 100).render(Format::Json, Locale::English));
    let rows = items(&trace["steps"]).map(|step| json!([step["line"], step["statement"]]));
    assert_eq!(
        rows.collect::<Vec<_>>(),
        [json!([1, "se verdadeiro entao"]), json!([2, "n <- 7"]), json!([4, "se falso entao"])]
    );
}

#[test]
fn its_programs_are_compared_with_others_and_translated() {
    let setup = Setup::new(compiler());
    let comparison = Comparison::new([
        setup.run(Source::new("a.val", PROGRAM), &Linhas),
        setup.run(Source::new("b.pog", "let n = 7;"), &PogLang),
    ]);
    assert!(comparison.render(Format::Markdown, Locale::English).contains("The outputs agree."));
    assert!(comparison.page(Locale::English).contains("se verdadeiro entao"));

    let translations = setup.translate(Source::new("a.val", PROGRAM), &Linhas);
    let report = parse(&translations.render(Format::Json, Locale::English));
    assert_eq!(report["outputs"]["compared"], json!([0, 1, 2, 3, 4, 5]));
}

#[test]
fn the_gallery_says_that_it_has_no_program() {
    let comparison = Task::named("gcd").unwrap().compare(&Setup::new(compiler()));
    let report = parse(&comparison.render(Format::Json, Locale::English));
    assert_eq!(report["outputs"]["compared"], json!([0, 1, 2, 3, 4]));
    assert_eq!(
        report["task"]["absent"],
        json!([{ "language": "linhas", "reason": "The gallery has no program in linhas." }])
    );
}

#[test]
fn the_matrix_has_a_column_only_for_a_language_with_probes() {
    let matrix = Matrix::new(&[&Linhas, &PogLang], Topic::named("io"));
    let report = matrix.render(Format::Markdown, Locale::English);
    assert!(report.contains("| Question | PogLang |\n"), "{report}");
    assert!(report.contains("The matrix has no programs in linhas.") && !report.contains("Five"));

    let empty = Matrix::new(&[&Linhas], None);
    let report = parse(&empty.render(Format::Json, Locale::English));
    assert_eq!(report, json!({ "languages": [], "topics": [] }));
    let sentence = "The matrix has no programs in this compiler's languages.";
    assert!(empty.render(Format::Markdown, Locale::English).ends_with(&format!("{sentence}\n")));
    assert!(empty.page(Locale::English).contains(sentence));
}
