use std::collections::HashSet;

use harness::engines::Job;
use polyc::interpreter::{End, Limits};
use polyc::{Locale, Mir};
use polyc_stages::{Stage, Tac};

use crate::{chain, checked, evaluator, on_small_stack, programs};

/// Says whether the two could be compared: a recursion with no end stops at a different depth.
fn runs_as_the_interpreter_does(job: &Job, mir: &Mir) -> bool {
    let expected = mir.interpret(&job.input, Limits::default().with_steps(100_000_000));
    let status = match expected.end {
        End::Finished(status) => Some(status),
        End::Failed(_) => None,
        _ => return false,
    };
    for mir in [mir.clone(), mir.clone().optimise()] {
        let tac = Tac::new(&mir);
        let run = evaluator::run(&tac, &job.input);
        assert_eq!(
            run,
            (expected.output.clone(), status),
            "{}\n{}",
            job.name,
            tac.text(Locale::English)
        );
        for function in &tac.functions {
            let names: HashSet<_> = function.variables.iter().map(|it| &it.name).collect();
            assert_eq!(names.len(), function.variables.len(), "{}", job.name);
        }
    }
    true
}

#[test]
fn every_test_program_prints_the_same_at_both_levels() {
    let mut stopped = Vec::new();
    for (job, mir) in programs() {
        if !runs_as_the_interpreter_does(&job, &mir) {
            // With no limit, these end in a stack overflow or with no memory left.
            assert_eq!(evaluator::run(&Tac::new(&mir), &job.input).1, None, "{}", job.name);
            stopped.push(job.name);
        }
    }
    assert!(stopped.len() < 12, "{stopped:?}");
}

#[test]
fn generated_programs_print_the_same_at_both_levels() {
    let programs = (0..100).map(harness::generator::program);
    let compared = programs.filter(|(job, mir)| runs_as_the_interpreter_does(job, mir)).count();
    assert!(compared > 90, "{compared}");
}

#[track_caller]
fn reads(name: &str, program: &str, expected: &str) {
    assert_eq!(Tac::new(&checked(name, program)).text(Locale::English), expected);
}

#[test]
fn it_reads_like_a_textbook() {
    let program = "\
fn half(float x) -> float { return x / 2.0f; }
int[3] v;
let i = 0;
while i < 3 && v[i] == 0 { v[i] = -i * 2 + 1; i = i + 1; }
do { i = i - 1; } while i > 0;
if half(1.0f) < 1.0f { print('y'); } else { print('n'); }";
    let expected = "\
half(x):
    t1 = x / 2.0
    return t1

main():
    v = array 3, 0
    i = 0
L1: if i >= 3 goto L2
    t1 = v[i]
    if t1 != 0 goto L2
    t2 = minus i
    t3 = t2 * 2
    t4 = t3 + 1
    v[i] = t4
    i = i + 1
    goto L1
L2: i = i - 1
    if i > 0 goto L2
    param 1.0
    t5 = call half, 1
    if not t5 < 1.0 goto L3
    print 'y'
    goto L4
L3: print 'n'
L4: return
";
    reads("a.pog", program, expected);
}

#[test]
fn a_name_of_the_source_is_never_taken_for_another() {
    let program = "int t1 = 2 real true = t1 * 3 doif(t1) { int t1 = 5 }";
    let expected = "\
main():
    t1 = 2
    t2 = t1 * 3
    true.1 = (real) t2
    if t1 == 0 goto L1
    t1.1 = 5
L1: return
";
    reads("a.cgv", program, expected);
}

#[test]
fn a_counter_is_tested_for_overflow_only_where_it_can() {
    let tests = |range: &str| {
        let tac = Tac::new(&checked("a.pog", &format!("let n = 3; for i in {range} {{ }}")));
        tac.text(Locale::English).contains("if overflows i + 1")
    };
    assert_eq!(["0..n", "0..=9", "0..=n", "0..=2147483647"].map(tests), [false, false, true, true]);
}

#[test]
fn each_instruction_has_its_line_and_its_meaning() {
    let program = "for i in 0..3 {\n  do {\n    print(i);\n  } while i > 5;\n}";
    let lines = Tac::new(&checked("a.pog", program)).lines(Locale::Portuguese);
    let numbers: Vec<_> = lines.iter().map(|line| line.line.unwrap_or(0)).collect();
    assert_eq!(numbers, [0, 1, 1, 3, 4, 1, 1, 0], "{lines:#?}");
    let meaning = "Desvia para L2 se i > 5 for verdadeiro; senão, segue adiante.";
    assert_eq!(lines[4].meaning.as_deref(), Some(meaning));
}

#[test]
fn a_long_chain_does_not_fill_the_stack() {
    on_small_stack(|| {
        let tac = Tac::new(&checked("a.pog", &chain(10_000)));
        assert_eq!(evaluator::run(&tac, b""), ("10000".to_owned(), Some(0)));
    });
}
