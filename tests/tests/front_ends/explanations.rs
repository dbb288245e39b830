//! `polyc explain` tells the truth, and every code has a snapshot in both locales.

use harness::engines::{Job, interpret};
use polyc::diagnostics::{Example, Explanation, explanations};
use polyc::{Compiler, Diagnostic, Locale, Source};

use crate::support::{codes, compare_snapshot, render};

fn job(example: Example, program: &str) -> Job {
    let name = format!("example.{}", example.extension);
    Job {
        input: example.input.into(),
        checks_overflow: true,
        ..Job::new(&name, harness::unfolded(program))
    }
}

fn diagnostics(job: &Job) -> (Source, Vec<Diagnostic>) {
    let source = Source::new(&job.name, String::from_utf8_lossy(&job.file));
    let compiler = Compiler::new();
    let found = match compiler.check(&source, compiler.language_of(&job.name).unwrap()) {
        Ok(mir) => [mir.warnings(), mir.advice()].concat(),
        Err(rejected) => rejected.diagnostics().to_vec(),
    };
    (source, found)
}

/// Run-time errors, the command's own and a translation's are not diagnostics of a source.
pub(crate) fn is_of_source(entry: &Explanation) -> bool {
    !["R", "E8", "T"].iter().any(|group| entry.code.as_str().starts_with(group))
}

#[test]
fn each_wrong_program_has_its_fault_and_its_correction_has_none() {
    for entry @ Explanation { code, example, .. } in explanations() {
        let Some(example) = *example else { continue };
        let wrong = job(example, example.wrong);
        let corrected = job(example, example.corrected);
        let run = |job: &Job| interpret(&job.check().unwrap(), &job.input).stderr;
        if is_of_source(entry) {
            let (_, found) = diagnostics(&wrong);
            assert_eq!(codes(&found), code.as_str());
            assert_eq!(found[0].is_error(), code.as_str().starts_with('E'), "{code}");
        } else if code.as_str().starts_with('R') {
            assert!(run(&wrong).contains(code.as_str()), "{code}");
        }
        assert_eq!(codes(&diagnostics(&corrected).1), "", "{code}");
        assert_eq!(run(&corrected), "", "{code}");
    }
}

#[test]
fn every_diagnostic_code_has_an_example_and_a_snapshot() {
    let mut snapshots = Locale::ALL.map(|locale| (locale, String::new()));
    for entry in explanations().filter(|entry| is_of_source(entry)) {
        let example = entry.example.unwrap_or_else(|| panic!("{}", entry.code));
        let (source, found) = diagnostics(&job(example, example.wrong));
        for (locale, snapshot) in &mut snapshots {
            *snapshot += &(render(&found, &source, *locale) + "\n");
        }
    }
    for ((_, snapshot), tag) in snapshots.iter().zip(["en", "pt-BR"]) {
        compare_snapshot(&format!("diagnostics.{tag}.txt"), snapshot);
    }
}

#[test]
fn an_explanation_is_printed_with_its_programs() {
    let entry = polyc::diagnostics::explain("r003").unwrap();
    compare_snapshot("explain.txt", &Locale::ALL.map(|locale| entry.render(locale)).join("\n"));
}
