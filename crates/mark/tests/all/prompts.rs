//! Leaving out prompts, in marking and in recording.

use polyc::Locale;
use polyc_mark::Verdict::{Accepted, WrongAnswer};
use polyc_mark::{Case, Submission};

use crate::{mark, marker, program, submission};

/// Reads a count, and then answers each number as it reads it.
fn doubling(first_prompt: &str, prompt: &str, answer: &str) -> Submission {
    program(&format!(
        "i32 n, x; printf(\"{first_prompt}\"); read(n);
        for (i32 i : 0, n) {{ printf(\"{prompt}\"); read(x);
        printf(\"{answer}\", 2 * x); }}"
    ))
}

#[test]
fn prompts_are_left_out_and_answers_between_them_are_not() {
    let ignoring = marker().ignoring_prompts();
    for (first, prompt, format, answer) in [
        ("", "", "%d\\n", "2\n4\n6\n"),
        ("How many? ", "", "%d\\n", "2\n4\n6\n"),
        ("How many? ", "Next: ", "%d\\n", "2\n4\n6\n"),
        ("Doubles\\n\\nHow many\\n", "Type one\\nnow\\n", "%d\\n", "2\n4\n6\n"),
        ("", "Value: ", "Value: %d\\n", "Value: 2\nValue: 4\nValue: 6\n"),
        ("How many? ", "", "%d ", "2 4 6 "),
        ("n? ", "x? ", "%d\\n", "n? x? 2\nx? 4\nx? 6\n"),
    ] {
        let program = doubling(first, prompt, format);
        let verdict = |input| mark(&ignoring, &program, input, answer).verdict();
        assert_eq!(verdict("3 1 2 3"), Accepted, "{first} {prompt}");
        for wrong in ["3 9 2 3", "3 1 9 3", "3 1 2 9", "2 1 2"] {
            assert_eq!(verdict(wrong), WrongAnswer, "{first} {prompt} {wrong}");
        }
    }
    let prompting = doubling("How many? ", "", "%d\\n");
    assert_eq!(mark(&marker(), &prompting, "1 1", "2\n").verdict(), WrongAnswer);
}

#[test]
fn a_difference_is_shown_without_the_prompts() {
    let program = doubling("How many? ", "Next: ", "%d\\n");
    let marked = mark(&marker().ignoring_prompts(), &program, "3 1 4 3", "2\n4\n6\n");
    let detail = marked.first_failure.unwrap();
    assert_eq!(
        detail.difference.unwrap().get(Locale::English),
        "Output line 2, column 1: expected `4`, found `8`."
    );
    assert_eq!(detail.printed_by.unwrap().0, 4);
}

#[test]
fn a_recorded_answer_has_no_prompts() {
    let ignoring = marker().ignoring_prompts();
    for (first, prompt, format, answer) in [
        ("", "", "%d ", "2 4 "),
        ("How many? ", "", "%d\\n", "2\n4\n"),
        ("How many?\\n", "Next:\\n", "%d\\n", "2\n4\n"),
        ("Doubles\\nType a count\\n", "Type a number\\n", "%d\\n", "2\n4\n"),
        ("How many? ", "> ", "%d\\n", "2\n4\n"),
    ] {
        let Ok(recorded) =
            ignoring.record(&doubling(first, prompt, format), &[Case::new("1", "2 1 2", "")]);
        assert_eq!(recorded.unwrap(), [answer], "{first} {prompt}");
    }
}

#[test]
fn a_solution_that_fails_records_nothing() {
    let cases = [Case::new("one", "1", ""), Case::new("zero", "0", "")];
    for (solution, case, code) in [
        (program("i32 n; read(n); printf(\"%d\", 1 / n);"), Some("zero"), "R002"),
        (program("i32 n; read(n); while (n == 0) { }"), Some("zero"), "R012"),
        (program("printf(\"a\\rb\");"), Some("one"), "E811"),
        (submission("a.pog", "print(x);"), None, "E201"),
    ] {
        let Ok(recorded) = marker().with_max_steps(1000).record(&solution, &cases);
        let refusal = recorded.unwrap_err();
        assert_eq!(refusal.case.as_deref(), case);
        assert!(refusal.report().get(Locale::English).contains(code), "{refusal:?}");
    }
}
