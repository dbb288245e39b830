//! Translation into Portugol and out of it.

use harness::engines::Job;
use harness::translation::{Fate, Tally, check_into};
use harness::{corpus, student};
use polyc::Writer;
use polyc::languages::{PogLang, WRITERS};

use crate::{Portugol, checked, samples};

const STEPS: u64 = 200_000;

fn into_portugol(jobs: impl IntoIterator<Item = Job>) -> Tally {
    let mut tally = Tally::new();
    let mut faults = Vec::new();
    for job in jobs {
        if let Ok(mir) = (Job { checks_overflow: false, ..job.clone() }).check() {
            faults.extend(check_into(&job, &mir, &[&Portugol], STEPS, &mut tally).err());
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    tally
}

fn share_translated(tally: &Tally) -> usize {
    let translated = tally.iter().filter(|((.., fate), _)| !matches!(fate, Fate::Refused(_)));
    100 * translated.map(|(_, count)| count).sum::<usize>() / tally.values().sum::<usize>()
}

fn translated(name: &str, text: &str) -> String {
    let job = Job { input: "3".into(), ..Job::new(name, text) };
    let tally = into_portugol([job.clone()]);
    assert!(tally.keys().all(|(.., fate)| matches!(fate, Fate::Same(_))), "{tally:?}");
    job.check().unwrap().translate(&Portugol).unwrap().source.text().to_owned()
}

#[test]
fn the_test_programs_do_the_same_in_portugol_or_are_refused() {
    let tally = into_portugol(corpus::cases().iter().map(corpus::Case::job));
    assert!(share_translated(&tally) > 85, "{tally:#?}");
}

#[test]
fn so_do_generated_programs() {
    let tally = into_portugol((0..100).map(student::program));
    assert!(share_translated(&tally) > 85, "{tally:#?}");
}

#[test]
fn portugols_programs_do_the_same_in_each_language_or_are_refused() {
    let writers = [WRITERS, &[&Portugol as &dyn Writer]].concat();
    let mut tally = Tally::new();
    for sample in samples() {
        let job = Job { input: sample.input, ..Job::new(sample.source.name(), "") };
        let verdict = check_into(&job, &checked(&sample.source), &writers, STEPS, &mut tally);
        verdict.unwrap_or_else(|fault| panic!("{fault}"));
    }
    for writer in writers {
        let clean = ("Portugol", writer.title(), Fate::Same(Vec::new()));
        assert!(tally.contains_key(&clean), "{tally:#?}");
    }
}

#[test]
fn names_that_portugol_takes_for_one_are_told_apart() {
    let text = translated(
        "names.pog",
        "fn f(int a, int A) -> int { return a - A; } fn F() -> int { return 2; }
         let n = 1; let N = 5; let Se = f(N, n); let E = F(); print(n + N * Se + E);",
    );
    assert!(text.contains("escreva(n + N2 * Se_ + E_)"), "{text}");
}

#[test]
fn variables_move_into_one_section_and_still_start_afresh() {
    let text = translated(
        "sums.ng",
        r#"fn i32 main() {
            i32 n; read(n);
            for (i32 i : 0, 2) {
                i32 sum; i32 v[n]; v[1] = v[1] + 1; printf("%d\n", sum + v[1]); sum = 9;
            }
            for (i32 i : 0, 2) { i32 sum = i; printf("%d \"a\"\n", sum); }
        }"#,
    );
    harness::assert_matches_file(&crate::folder().join("sums.translated"), &text);
}

#[test]
fn a_recursive_function_of_an_array_is_refused() {
    let text = "fn f(int[] v, int n) { if n > 0 { f(v, n - 1); } } int[2] v; f(v, 1);";
    let tally = into_portugol([Job::new("a.pog", text)]);
    let refusal = Fate::Refused("Portugol has no functions that take arrays".into());
    assert_eq!(tally.into_keys().collect::<Vec<_>>(), [("PogLang", "Portugol", refusal)]);
}

#[test]
fn comments_between_the_sections_keep_their_order() {
    let text = "algoritmo \"t\"\n// one\nvar\n// two\nn: inteiro\n// three\n\
        inicio\nescreva(n)\n// four\nfimalgoritmo";
    let translation = checked(&polyc::Source::new("a.alg", text)).translate(&PogLang).unwrap();
    assert_eq!(translation.source.text(), "// one\n// two\nint n;\n// three\nprint(n);\n// four\n");
}
