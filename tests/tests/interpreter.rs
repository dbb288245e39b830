//! However the interpreter runs a generated program, it counts the same steps.

use std::ops::ControlFlow;

use harness::generator;
use polyc::interpreter::{End, Event, Limit, Limits, Progress};

/// The observer is told of each step as it comes, while a limit is kept by the jumps alone.
#[test]
fn a_limit_stops_a_program_where_an_observer_saw_that_step_begin() {
    let mut cuts = 0;
    for seed in 0..150 {
        let (job, mir) = generator::program(seed);
        let (mut begun, mut printed) = (Vec::new(), 0);
        let whole = mir.interpreter().observe(&job.input, Limits::default(), |event, _| {
            match event {
                Event::Begin(span) => begun.push((span, printed)),
                Event::Output(text) => printed += text.len(),
                _ => {}
            }
            ControlFlow::Continue(())
        });
        assert_eq!(mir.interpret(&job.input, Limits::default()), whole, "seed {seed}");
        // A long array costs steps that have no event.
        if whole.steps != begun.len() as u64 {
            continue;
        }
        for (steps, &(span, printed)) in begun.iter().enumerate().step_by(begun.len() / 10 + 1) {
            let cut = mir.interpret(&job.input, Limits::default().with_steps(steps as u64));
            assert_eq!(
                (cut.end, cut.steps, &*cut.output),
                (End::Stopped(Limit::Steps, span), steps as u64, &whole.output[..printed]),
                "seed {seed}"
            );
            cuts += 1;
        }
    }
    assert!(cuts > 300, "{cuts}");
}

#[test]
fn pauses_and_the_interpreters_passes_change_no_result() {
    for seed in 0..150 {
        let (job, mir) = generator::program(seed);
        let whole = mir.interpret(&job.input, Limits::default());
        let optimised = mir.optimise_for_interpreter();
        let mut process = optimised.interpreter().start(1 << 30);
        let mut input = job.input.chunks(3);
        let end = loop {
            match process.resume(seed) {
                Progress::NeedsInput => match input.next() {
                    Some(bytes) => process.give_input(bytes),
                    None => process.end_input(),
                },
                Progress::Ended(end) => break end.map_or_else(End::Failed, End::Finished),
                _ => {}
            }
        };
        assert_eq!((end, process.take_output()), (whole.end, whole.output), "seed {seed}");
    }
}
