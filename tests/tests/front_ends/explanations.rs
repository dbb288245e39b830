//! `polyc explain` tells the truth, and every code has a snapshot in both locales.

use harness::engines::{Job, interpret};
use polyc::diagnostics::{Example, Explanation, MAX_SOURCE_BYTES, codes, explanations};
use polyc::{Compiler, Locale, Source};

use crate::support::{self, Lang};

fn job(example: Example, program: &str) -> Job {
    let job = Job::new(&format!("example.{}", example.extension), program);
    Job { input: example.input.into(), checks_overflow: true, ..job }
}

#[test]
fn each_wrong_program_has_its_fault_and_its_correction_has_none() {
    for Explanation { code, example, .. } in explanations() {
        let Some(example) = *example else { continue };
        let (lang, is_run_time) = (Lang(example.extension), code.as_str().starts_with('R'));
        let is_accepted = lang
            .reports(&format!("{}§", example.wrong), if is_run_time { "" } else { code.as_str() });
        assert_eq!(is_accepted, !code.as_str().starts_with('E'), "{code}");
        let run =
            |program| interpret(&job(example, program).check().unwrap(), example.input.as_bytes());
        if is_run_time {
            assert!(
                run(example.wrong).stderr.contains(code.as_str()),
                "{code}: {:?}",
                run(example.wrong)
            );
        }
        lang.reports(&format!("{}§", example.corrected), "");
        assert_eq!(run(example.corrected).stderr, "", "{code}");
    }
}

/// A source with the fault, for the codes whose explanations show none.
fn unshown(entry: &Explanation) -> Option<Source> {
    Some(match entry.code {
        codes::SOURCE_TOO_LARGE => {
            Source::new("example.pog", "\n".repeat(100) + &" ".repeat(MAX_SOURCE_BYTES))
        }
        codes::TOO_DEEP => Source::new("example.pog", "{".repeat(400) + &"}".repeat(400)),
        codes::MALFORMED_MIR => Source::new("example.mir", "fn"),
        codes::ILL_TYPED_MIR => {
            Source::new("example.mir", "polyc-mir 1\nentry fn @main() -> i32 { }")
        }
        _ => return None,
    })
}

#[test]
fn every_diagnostic_code_has_a_snapshot() {
    let mut snapshots = Locale::ALL.map(|locale| (locale, String::new()));
    // Run-time errors and the command's own are not diagnostics of a source.
    let is_of_source = |entry: &&Explanation| {
        !["R", "E8"].iter().any(|group| entry.code.as_str().starts_with(group))
    };
    for entry in explanations().filter(is_of_source) {
        let shown = entry.example.map(|example| Source::new(job(example, "").name, example.wrong));
        let source = shown.or_else(|| unshown(entry)).unwrap_or_else(|| panic!("{}", entry.code));
        let compiler = Compiler::new();
        let diagnostics =
            match compiler.check(&source, compiler.language_of(source.name()).unwrap()) {
                Ok(mir) => mir.warnings().to_vec(),
                Err(rejected) => rejected.diagnostics().to_vec(),
            };
        assert_eq!(support::codes(&diagnostics), entry.code.as_str());
        for (locale, snapshot) in &mut snapshots {
            *snapshot += &(support::render(&diagnostics, &source, *locale) + "\n");
        }
    }
    for ((_, snapshot), tag) in snapshots.iter().zip(["en", "pt-BR"]) {
        compare(&format!("diagnostics.{tag}.txt"), snapshot);
    }
}

#[test]
fn an_explanation_is_printed_with_its_programs() {
    let entry = polyc::diagnostics::explain("r003").unwrap();
    compare("explain.txt", &Locale::ALL.map(|locale| entry.render(locale)).join("\n"));
}

fn compare(file: &str, actual: &str) {
    let path = harness::root().join("tests/snapshots").join(file);
    harness::compare_with_file(&path, actual).unwrap_or_else(|difference| panic!("{difference}"));
}
