//! The calls that a run-time error names. Every engine must name the same ones.

use harness::engines::{Engine, Engines, Job, capture, interpret};
use polyc::interpreter::{End, Limits};
use polyc::{BuildOptions, Locale};

fn engines() -> Engines {
    Engines::new([env!("CARGO_BIN_EXE_run-in-memory")])
}

/// The lines of a report after its excerpt of the source.
fn calls_in(report: &str) -> Vec<&str> {
    report.rsplit_once("^\n").expect(report).1.lines().collect()
}

fn assert_calls(name: &str, text: &str, expected: &[&str]) {
    let job = Job::new(name, text);
    let run = engines().run_everywhere(&job, &job.check().unwrap());
    assert_eq!(calls_in(&run.unwrap_or_else(|difference| panic!("{difference}")).stderr), expected);
}

/// Engines run out of stack at different calls, so only the lines after the place are compared.
fn assert_overflow(text: &str, expected: &[&str]) {
    let job = Job::new("a.pog", text);
    let mir = job.check().unwrap();
    for mir in [mir.clone(), mir.optimise()] {
        for engine in [Engine::Interpreter, Engine::Jit, Engine::Executable, Engine::ResumableWasm]
        {
            let report = engines().run(engine, &job, &mir).unwrap().stderr;
            assert!(report.starts_with("run-time error[R005]"), "{engine:?}: {report}");
            assert_eq!(calls_in(&report), expected, "{engine:?}");
        }
    }
}

const INLINED: &str = "fn pega(int[] v, int i) -> int { return v[i]; }
    fn soma(int[] v) -> int { let s = 0; for i in 0..=v.len() { s = s + pega(v, i); } return s; }
    fn main() { print(soma([1, 2, 3])); }";

#[test]
fn inlined_calls_are_named() {
    assert_calls(
        "a.pog",
        INLINED,
        &["in `pega`, called at a.pog:2", "in `soma`, called at a.pog:3"],
    );
}

#[test]
fn an_error_in_the_entry_has_no_call() {
    assert_calls("a.pog", "fn f() -> int { return 0; }\nprint(1 / f());", &[]);
}

#[test]
fn each_copy_of_a_function_knows_its_own_call() {
    let text = "fn part(int a, int b) -> int { return a / b; }
        for i in 0..40 {
            print(part(part(9, 50 - i), 1));
            print(part(9, 30 - i));
        }";
    assert_calls("a.pog", text, &["in `part`, called at a.pog:4"]);
}

#[test]
fn a_routine_of_the_runtime_finds_its_callers() {
    let around = |body: &str| {
        format!(
            "function inner(v: int[], n: int): void {{ {body} }}
            function down(v: int[], n: int): void {{
                if n < 0 {{ inner(v, n); }} else {{ down(v, n - 1); }}
                print(\"%d\", n);
            }}
            function init(): void {{ var v: int[] = [1]; down(v, 6); }}"
        )
    };
    let expected = [
        "in `inner`, called at a.val:3",
        "in `down`, called at a.val:3 (7 times)",
        "in `down`, called at a.val:6",
    ];
    for body in ["input(n);", "v[n] = 1;"] {
        assert_calls("a.val", &around(body), &expected);
    }
}

const MUTUAL: &str = "fn even(int n) -> int {
        if n == 0 { return 1 / n; }
        return odd(n - 1);
    }
    fn odd(int n) -> int { return even(n - 1) + 1; }
    fn fib(int n) -> int {
        if n < 2 { return even(START); }
        return fib(n - 1) + fib(n - 2);
    }
    print(fib(30));";

#[test]
fn direct_and_mutual_recursions_are_folded() {
    let expected = [
        "in `even`, called at a.pog:5 (50 times)",
        "in `odd`, called at a.pog:3 (50 times)",
        "in `even`, called at a.pog:7",
        "in `fib`, called at a.pog:8 (29 times)",
        "in `fib`, called at a.pog:10",
    ];
    assert_calls("a.pog", &MUTUAL.replace("START", "100"), &expected);
}

#[test]
fn the_calls_of_one_line_are_counted_together() {
    let text = "fn walk(int n, int path) -> int {
            if n == 0 { return 1 / (path - 37); }
            return walk(n - 1, 2 * path) + walk(n - 1, 2 * path + 1);
        }
        print(walk(9, 0));";
    let expected = ["in `walk`, called at a.pog:3 (9 times)", "in `walk`, called at a.pog:5"];
    assert_calls("a.pog", text, &expected);
}

/// Functions `f0` to `f99`, one in each line, each of which calls the next.
fn long_chain(last: &str) -> String {
    let mut text = String::new();
    for number in 0..99 {
        text += &format!("fn f{number}(int n) -> int {{ return f{}(n) + 1; }}\n", number + 1);
    }
    text + &format!("fn f99(int n) -> int {{ return {last}; }}\nprint(f0(0));")
}

const MORE: &str = "other calls are under way, and are not shown";

#[test]
fn a_long_chain_keeps_its_innermost_calls() {
    let calls: Vec<_> =
        (80..100).rev().map(|n| format!("in `f{n}`, called at a.pog:{n}")).collect();
    let expected: Vec<_> = calls.iter().map(String::as_str).chain([MORE]).collect();
    assert_calls("a.pog", &long_chain("1 / n"), &expected);
}

#[test]
fn a_stack_overflow_shows_what_led_to_it() {
    let expected = [
        "in `even`, called at a.pog:5 (many times)",
        "in `odd`, called at a.pog:3 (many times)",
        "in `even`, called at a.pog:7",
        "in `fib`, called at a.pog:8 (29 times)",
        "in `fib`, called at a.pog:10",
    ];
    assert_overflow(&MUTUAL.replace("START", "101"), &expected);
}

#[test]
fn a_long_cycle_that_overflows_keeps_its_outermost_calls() {
    let report = interpret(&Job::new("a.pog", long_chain("f0(n)")).check().unwrap(), b"").stderr;
    let calls = calls_in(&report);
    assert_eq!(calls[0], "in `f19`, called at a.pog:19 (many times)");
    assert_eq!(
        calls[18..],
        ["in `f1`, called at a.pog:1 (many times)", "in `f0`, called at a.pog:101", MORE]
    );
}

#[test]
fn the_calls_are_data_and_have_their_portuguese() {
    let mir = Job::new("a.pog", MUTUAL.replace("START", "4")).check().unwrap();
    let End::Failed(error) = mir.interpret(b"", Limits::default()).end else { panic!() };
    let first = &error.calls(mir.source())[0];
    assert_eq!((&*first.function, first.line, first.times), ("even", 5, Some(2)));
    assert!(!error.has_more_calls());

    let report = error.render(mir.source(), Locale::Portuguese);
    assert_eq!(calls_in(&report)[0], "na função `even`, chamada em a.pog:5 (2 vezes)");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    let options = BuildOptions::new().with_locale(Locale::Portuguese);
    mir.optimise().object(&options).unwrap().link().unwrap().write_to(&path).unwrap();
    let run = capture(&mut std::process::Command::new(&path), folder.path(), b"").unwrap();
    assert_eq!(run.stderr, report);
}
