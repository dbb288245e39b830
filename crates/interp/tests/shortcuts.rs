//! The cases in which a fused operation, a constant's register or threaded code could go wrong.

use polyc_interp::{End, Fault, Interpreter, Limit, Limits, Outcome};
use polyc_mir::Verified;

fn program(functions: &str, body: &str) -> Verified {
    let text = format!("polyc-mir 1\n{functions}\nentry fn @main() {{\n{body}\n}}");
    Verified::new(polyc_mir::parse(&text).unwrap()).unwrap()
}

fn run(functions: &str, body: &str) -> Outcome {
    Interpreter::new(&program(functions, body)).run(b"", Limits::default())
}

fn lines(count: u64, line: impl Fn(u64) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

#[test]
fn a_sum_in_an_index_wraps_in_its_own_type() {
    let element = |ty: &str, start: &str, index: &str| {
        let body = format!("let %a: [i32] = filled(300, 0)\nlet %i: {ty} = {start}");
        run("", &format!("{body}\n%a[{index}] = 8\nprint(%a[1], %a[{index}])"))
    };
    assert_eq!(element("i32", "-2147483648", "%i + -2147483647").output, "88");
    assert_eq!(element("u32", "4294967295_u32", "%i + 2_u32").output, "88");
    assert_eq!(element("char", "255_char", "%i + 2_char").output, "88");
    for (ty, start, sum, wrapped) in [
        ("i32", "2147483647", "%i + 1", -2147483648),
        ("i32", "2147483647", "i64(%i) + 1_i64", 2147483648),
        ("u32", "0_u32", "%i - 1_u32", 4294967295),
        ("i32", "-1", "u64(%i)", u64::MAX.into()),
    ] {
        let End::Failed(error) = element(ty, start, sum).end else { panic!("{sum} is in range") };
        assert_eq!(error.fault, Fault::IndexOutOfRange { index: wrapped, length: 300 });
    }
}

#[test]
fn a_checked_operation_is_not_fused() {
    for expr in ["checked(%i * 2) + 1", "checked((%i * 1) + 1)", "%a[checked(%i + %i)]"] {
        let body = format!("let %a: [i32] = filled(1, 0)\nlet %i: i32 = 2147483647\nprint({expr})");
        let End::Failed(error) = run("", &body).end else { panic!("{expr} does not overflow") };
        assert!(error.to_string().contains("overflow"), "{expr}: {error}");
    }
}

#[test]
fn a_product_is_rounded_before_it_is_added() {
    let body =
        "let %x: f64 = 0.1_f64\nprint((%x * 10.0_f64) + -1.0_f64, 1.0_f64 - (%x * 10.0_f64))";
    assert_eq!(run("", body).output, "0.00.0");
}

#[test]
fn a_branch_agrees_with_the_value_of_its_condition() {
    let pairs = [
        ("nan_f64", "1.0_f64"),
        ("0.0_f64", "-0.0_f64"),
        ("-2.0_f64", "-1.0_f64"),
        ("-2.0_f32", "-1.0_f32"),
        ("18446744073709551615_u64", "1_u64"),
        ("4294967295_u32", "1_u32"),
        ("-1", "1"),
        ("1", "1"),
    ];
    for (left, right) in pairs {
        for op in ["==", "!=", "<", "<=", ">", ">="] {
            let test = format!("({left} {op} {right})");
            let body = format!(
                "print({test}, ' ')
                if {test} {{ print(true) }}
                if not({test}) {{ print(false) }}"
            );
            let output = run("", &body).output;
            assert!(["true true", "false false"].contains(&&*output), "{test}: {output}");
        }
    }
}

#[test]
fn constants_survive_a_call_however_many_there_are() {
    for count in [1, 7, 8, 15, 16, 63, 64, 200] {
        let sums = |factor: u64| lines(count, |n| format!("%sum = %sum + {}_u64", n * factor));
        let function = format!("fn @add(%sum: u64) -> u64 {{\n{}return %sum\n}}", sums(1000));
        let body = format!(
            "let %sum: u64 = 0_u64
            for let %i: i32 = 0 until 2 step 1 {{\n%sum = call @add(%sum)\n{}}}
            print(%sum)",
            sums(1)
        );
        assert_eq!(run(&function, &body).output, (1001 * count * (count + 1)).to_string());
    }
}

#[test]
fn a_frame_may_be_too_large_for_threaded_code() {
    let locals = lines(70_000, |n| format!("let %v{n}: u64 = %seed + {n}_u64"));
    let functions = format!(
        "fn @twice(%n: u64) -> u64 {{\nreturn %n * 2_u64\n}}
        fn @large(%seed: u64) -> u64 {{\n{locals}let %0: u64 = call @twice(%v70000)
            return %0 + %v4464\n}}"
    );
    let outcome = run(&functions, "let %0: u64 = call @large(1_u64)\nprint(%0)");
    assert_eq!(outcome.output, "144467");
    // Its statements, the four others, and a step for each 256 registers.
    assert_eq!(outcome.steps, 70_001 + 4 + 70_003 / 256);
}

#[test]
fn long_runs_fit_a_small_stack() {
    let straight = lines(5000, |_| "%x = checked(%x * %x)".into());
    let bodies = [
        format!("let %x: i32 = 1\nwhile true {{\n{straight}}}"),
        "while true {\n}".into(),
        "call @again()".into(),
    ];
    for body in bodies {
        let program = program("fn @again() {\ncall @again()\n}", &body);
        let limits = Limits::default().with_steps(100_000);
        let run = move || Interpreter::new(&program).run(b"", limits);
        let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap();
        let outcome = thread.join().unwrap();
        assert!(matches!(outcome.end, End::Stopped(Limit::Steps, _)));
        assert_eq!(outcome.steps, 100_000);
    }
}

#[test]
fn the_largest_limit_still_counts_steps() {
    let program = program("", "if false { print(1) }\nprint(2)");
    assert_eq!(
        Interpreter::new(&program).run(b"", Limits::default().with_steps(u64::MAX)).steps,
        2
    );
}
