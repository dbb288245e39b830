//! One program, stopped at every limit, paused and observed. Marking and the desk check rely on
//! these figures, so making the interpreter faster must change none of them.

use std::fmt::Write;
use std::ops::ControlFlow;
use std::path::Path;

use polyc_diagnostics::Span;
use polyc_interp::{End, Event, Interpreter, Limits, Outcome, Progress};
use polyc_mir::Verified;

const TOUR: &str = include_str!("tour/tour.mir");
const INPUT: &[u8] = b"2 a\n";

fn tour() -> Verified {
    Verified::new(polyc_mir::parse(TOUR).unwrap()).unwrap()
}

#[track_caller]
fn expect(name: &str, actual: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tour");
    harness::assert_matches_file(&folder.join(name), actual);
}

fn line(span: Span) -> usize {
    TOUR[..span.start as usize].matches('\n').count() + 1
}

fn describe(outcome: &Outcome) -> String {
    let end = match &outcome.end {
        End::Stopped(limit, span) => format!("{limit:?} in line {}", line(*span)),
        End::Failed(error) => format!("{error} in line {}", line(error.span.unwrap())),
        other => format!("{other:?}"),
    };
    format!("{end}, {} steps, {} bytes, {:?}", outcome.steps, outcome.peak_memory, outcome.output)
}

/// A row for each value of a limit at which the outcome changes.
fn sweep(name: &str, most: u64, limit: impl Fn(Limits, u64) -> Limits) -> String {
    let program = tour();
    let (mut rows, mut last) = (String::new(), String::new());
    for value in 0..=most {
        let limits = limit(Limits::default(), value);
        let outcome = Interpreter::new(&program).run(INPUT, limits);
        let observed =
            Interpreter::new(&program).observe(INPUT, limits, |_, _| ControlFlow::Continue(()));
        assert_eq!(observed, outcome, "{name} {value}");
        let row = describe(&outcome);
        if row != last {
            writeln!(rows, "{name} {value}: {row}").unwrap();
            last = row;
        }
    }
    rows
}

#[test]
fn it_stops_at_the_same_points() {
    let rows = [
        sweep("steps", 60, Limits::with_steps),
        sweep("depth", 6, |limits, depth| limits.with_depth(depth as usize)),
        sweep("output", 12, Limits::with_output),
    ];
    expect("limits.txt", &rows.concat());
}

/// The record of a call is smaller where pointers are.
#[cfg(target_pointer_width = "64")]
#[test]
fn it_runs_out_of_memory_at_the_same_points() {
    expect("memory.txt", &sweep("memory", 1600, Limits::with_memory));
}

#[test]
fn it_pauses_at_the_same_points() {
    let program = tour();
    let mut rows = String::new();
    for steps in [0, 1, 2, 5, 40, u64::MAX] {
        let mut process = Interpreter::new(&program).start(1 << 20);
        let mut input = INPUT.chunks(1);
        write!(rows, "{steps}: ").unwrap();
        loop {
            let progress = process.resume(steps);
            rows += &process.take_output();
            match progress {
                Progress::Running => rows += ".",
                Progress::NeedsInput => {
                    rows += "?";
                    process.give_input(input.next().unwrap());
                }
                _ => break,
            }
        }
        rows += "\n";
    }
    expect("pauses.txt", &rows);
}

#[test]
fn an_observer_sees_the_same_events() {
    let mut rows = String::new();
    Interpreter::new(&tour()).observe(INPUT, Limits::default(), |event, snapshot| {
        let event = match event {
            Event::Begin(span) => format!("begin {}", line(span)),
            Event::End(span) => format!("end {}", line(span)),
            Event::Tested(span, answer) => format!("tested {} {answer}", line(span)),
            Event::Returning(span, result) => format!("returning {} {result:?}", line(span)),
            other => format!("{other:?}"),
        };
        write!(rows, "{event:<28}").unwrap();
        for frame in snapshot.frames() {
            rows += " |";
            for variable in frame.variables() {
                write!(rows, " {}={:.15}", variable.name, variable.value.to_string()).unwrap();
            }
        }
        rows += "\n";
        ControlFlow::Continue(())
    });
    expect("events.txt", &rows);
}
