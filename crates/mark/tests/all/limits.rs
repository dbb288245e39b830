//! No program can keep a class from being marked.

use std::num::NonZero;
use std::sync::Mutex;

use polyc_mark::{Case, Limit, Submission, Verdict};

use crate::{mark, marker, program, submission};

fn runaways() -> [(Submission, Limit); 6] {
    let valcode = |text: &str| submission("a.val", text);
    [
        (program("while (true) { }"), Limit::Steps),
        (program("while (true) { i64 v[50000]; v[1] = 1; }"), Limit::Steps),
        (program("while (true) { printf(\"%100d\", 1); }"), Limit::Output),
        (program("i64 v[1000000000000];"), Limit::Memory),
        (
            valcode("function init(): void { var s: string = \"x\"; while true { s = s + s; } }"),
            Limit::Memory,
        ),
        (
            valcode("function f(): int { return f() + 1; } function init(): void { f(); }"),
            Limit::Depth,
        ),
    ]
}

#[test]
fn each_runaway_reaches_its_limit() {
    let marker = marker().with_max_steps(200_000).with_max_memory(1 << 20);
    for (submission, limit) in runaways() {
        let marked = mark(&marker, &submission, "", "1\n");
        assert_eq!((marked.verdict(), marked.cases[0].limit), (Verdict::Limit, Some(limit)));
        assert!(marked.first_failure.unwrap().fault.unwrap().line.is_some());
    }
}

#[test]
fn a_program_may_take_exactly_its_steps_and_its_output() {
    let counting = program("for (i32 i : 0, 5) { printf(\"%d\", i); }");
    let steps = mark(&marker(), &counting, "", "01234").cases[0].steps.unwrap();
    let limit = |steps, output| {
        let marker = marker().with_max_steps(steps).with_max_output(output);
        mark(&marker, &counting, "", "01234").cases[0].limit
    };
    assert_eq!(limit(steps, 5), None);
    assert_eq!(limit(steps - 1, 5), Some(Limit::Steps));
    assert_eq!(limit(steps, 4), Some(Limit::Output));
}

#[test]
fn a_long_answer_and_a_deep_recursion_fit_the_default_limits() {
    let long = program("for (i32 i : 0, 20000) { printf(\"%99d\\n\", 1); }");
    let answer = format!("{:>99}\n", 1).repeat(20_000);
    assert_eq!(mark(&marker(), &long, "", &answer).verdict(), Verdict::Accepted);

    let text =
        "fn f(int n) -> int { if n == 0 { return 0; } return f(n - 1) + 1; } print(f(250000));";
    assert_eq!(
        mark(&marker(), &submission("a.pog", text), "", "250000").verdict(),
        Verdict::Accepted
    );
}

#[test]
fn a_program_that_never_reads_still_has_each_cases_own_limits() {
    let long = program("for (i32 i : 0, 20000) { printf(\"%99d\\n\", 1); }");
    let answer = format!("{:>99}\n", 1).repeat(20_000);
    let cases = [Case::new("a", "", "1"), Case::new("b", "", &answer), Case::new("c", "2", "")];
    let Ok(marked) = marker().mark(&long, &cases);
    let verdicts: Vec<_> = marked.cases.iter().map(|result| result.verdict).collect();
    assert_eq!(verdicts, [Verdict::Limit, Verdict::Accepted, Verdict::Limit]);
}

#[test]
fn a_class_has_the_same_results_on_any_number_of_threads() {
    let mut class: Vec<_> = runaways().map(|(submission, _)| submission).into();
    for factor in 0..6 {
        class.push(program(&format!("i32 n; read(n); printf(\"%d\", n * {factor});")));
    }
    let cases: Vec<_> =
        (0..4).map(|n| Case::new(n.to_string(), &n.to_string(), &(n * n).to_string())).collect();
    let marker = marker().with_max_steps(20_000).with_max_memory(100_000);
    let results = |threads| {
        let counts = Mutex::new(Vec::new());
        let marker = marker.clone().with_threads(NonZero::new(threads).unwrap());
        let count = |done| counts.lock().unwrap().push(done);
        let Ok(marked) = marker.mark_all(&class, &cases, Submission::clone, count);
        let mut counts = counts.into_inner().unwrap();
        counts.sort_unstable();
        assert_eq!(counts, Vec::from_iter(1..=class.len()));
        marked.into_iter().map(|program| program.cases).collect::<Vec<_>>()
    };
    let alone = results(1);
    assert_eq!(alone[8][2].verdict, Verdict::Accepted);
    assert_eq!(alone[8][3].verdict, Verdict::WrongAnswer);
    assert_eq!(results(5), alone);
}
