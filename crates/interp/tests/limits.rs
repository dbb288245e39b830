//! What the interpreter counts, and what it frees.

use std::ops::ControlFlow;

use polyc_interp::{Buffering, End, Event, Interpreter, Limit, Limits, Outcome, Process, Progress};
use polyc_mir::Verified;

fn program(body: &str) -> Verified {
    Verified::new(
        polyc_mir::parse(&format!("polyc-mir 1\nentry fn @main() {{\n{body}\n}}")).unwrap(),
    )
    .unwrap()
}

fn stopped_by(outcome: &Outcome) -> Option<Limit> {
    if let End::Stopped(limit, _) = outcome.end { Some(limit) } else { None }
}

#[test]
fn a_run_may_take_exactly_its_steps() {
    let program = program("for let %i: i32 = 0 until 3 step 1 { print(%i) }");
    assert_eq!(Interpreter::new(&program).run(b"", Limits::default()).steps, 7);
    assert_eq!(
        Interpreter::new(&program).run(b"", Limits::default().with_steps(7)).end,
        End::Finished(0)
    );
    assert_eq!(
        stopped_by(&Interpreter::new(&program).run(b"", Limits::default().with_steps(6))),
        Some(Limit::Steps)
    );
}

#[test]
fn copying_large_arrays_uses_up_steps() {
    let program = program(
        "let %a: [i64] = filled(100000, 0_i64)\nwhile true { let %b: [i64] = copy(%a)\nprint('.') }",
    );
    assert!(
        Interpreter::new(&program).run(b"", Limits::default().with_steps(100_000)).output.len()
            < 40
    );
}

#[test]
fn what_is_dropped_stops_counting() {
    let body = "let %s: str = text(%i right 500)
        let %a: [str] = filled(50, %s)
        %a = copy(%a)
        %s = text(%s, %a[3])";
    let program = program(&format!("for let %i: i32 = 0 until 5000 step 1 {{\n{body}\n}}"));
    assert_eq!(
        Interpreter::new(&program).run(b"", Limits::default().with_memory(8000)).end,
        End::Finished(0)
    );
    assert_eq!(
        stopped_by(&Interpreter::new(&program).run(b"", Limits::default().with_memory(1000))),
        Some(Limit::Memory)
    );
}

#[test]
fn output_is_cut_between_characters() {
    let outcome =
        Interpreter::new(&program(r#"print("ação")"#)).run(b"", Limits::default().with_output(4));
    assert_eq!((outcome.output.as_str(), stopped_by(&outcome)), ("aç", Some(Limit::Output)));
}

#[test]
fn an_observer_sees_the_variables_in_scope() {
    let program = program("let %n: i32 = 1\nblock { let %a: [f64] = filled(2, 0.5_f64) }\n%n = 2");
    let mut seen = Vec::new();
    Interpreter::new(&program).observe(b"", Limits::default(), |event, snapshot| {
        if let (Event::End(_), Some(frame)) = (event, snapshot.frames().last()) {
            seen.push(
                frame
                    .variables()
                    .iter()
                    .map(|variable| format!("{}={} ", variable.name, variable.value))
                    .collect::<String>(),
            );
        }
        ControlFlow::Continue(())
    });
    assert_eq!(seen, ["n=1 ", "n=1 a=[0.5, 0.5] ", "n=2 "]);
}

#[test]
fn a_long_statement_counts_more_steps() {
    let print = |pieces: usize| {
        let program =
            program(&format!("let %s: str = \"\"\nprint({})", vec!["%s"; pieces].join(",")));
        Interpreter::new(&program).run(b"", Limits::default()).steps
    };
    assert_eq!([print(63), print(64), print(6400)], [2, 3, 102]);
}

#[test]
fn a_process_ends_as_a_whole_run_does_however_it_is_sliced() {
    let program = program(
        "for let %i: i32 = 0 until 9 step 1 { let %a: [i64] = filled(100, 1_i64)\nprint(%a[3]) }",
    );
    let interpreter = Interpreter::new(&program);
    for max_steps in 0..60 {
        let limits = Limits::default().with_steps(max_steps);
        let whole = interpreter.run(b"", limits);
        let expected = match whole.end {
            End::Stopped(limit, span) => Progress::Stopped(limit, span),
            _ => Progress::Ended(Ok(0)),
        };
        for slice in [0, 1, 2, 7, u64::MAX] {
            let mut process = interpreter.start_within(limits);
            while process.resume(slice) == Progress::Running {}
            assert_eq!(process.resume(slice), expected, "{max_steps} in slices of {slice}");
            assert_eq!((process.steps(), &process.take_output()), (whole.steps, &whole.output));
        }
    }
}

#[test]
fn output_that_was_taken_or_passed_on_still_counts() {
    let program = program("while true { print(\"abc\") }");
    let limits = Limits::default().with_output(100);
    let mut process = Interpreter::new(&program).start_within(limits);
    let mut output = String::new();
    while process.resume(5) == Progress::Running {
        output += &process.take_output();
    }
    output += &process.take_output();
    assert!(matches!(process.resume(5), Progress::Stopped(Limit::Output, _)));
    assert_eq!(output.len(), 100);

    for buffering in [Buffering::Unbuffered, Buffering::Blocks] {
        let mut stream = Vec::new();
        let interpreter = Interpreter::new(&program);
        let end = interpreter.run_on_streams_within(&mut &b""[..], &mut stream, buffering, limits);
        assert!(matches!(end, End::Stopped(Limit::Output, _)));
        assert_eq!(stream, output.as_bytes());
    }
}

#[test]
fn a_process_is_observed_between_its_pauses() {
    let program = program("let %n: i32 = read i32\nprint(%n)\nprint(%n + 1)");
    let mut process = Interpreter::new(&program).start_observed(Limits::default());
    let statements_ended = |process: &mut Process<'_>| {
        let mut count = 0;
        let progress = process.resume_observed(100, |event, _| {
            count += u32::from(matches!(event, Event::End(_)));
            ControlFlow::Continue(())
        });
        (progress, count)
    };
    assert_eq!(statements_ended(&mut process), (Progress::NeedsInput, 0));
    process.give_input(b"4\n");
    assert_eq!(statements_ended(&mut process), (Progress::Ended(Ok(0)), 3));
    assert_eq!((process.steps(), process.take_output()), (3, "45".into()));
}
