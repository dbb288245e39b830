//! The `polyc` crate as a tool uses it.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use harness::engines::{Engines, Job};
use polyc::interpreter::{End, Event, Limit, Limits};
use polyc::languages::MirText;
use polyc::mir::{Bounds, Builder, Counter, Piece, Range, Scalar, StmtId};
use polyc::{BuildOptions, Mir, Pass, Source, Span};

fn engines() -> Engines {
    Engines::new([env!("CARGO_BIN_EXE_run-in-memory")])
}

#[test]
fn a_grader_survives_hostile_programs_on_many_small_threads() {
    let programs = [
        ("while true { }", Limit::Steps),
        ("fn down(int n) { down(n + 1); } down(0);", Limit::Depth),
        ("int[2000000000] huge;", Limit::Memory),
        (r#"while true { print("ação"); }"#, Limit::Output),
    ];
    let limits = Limits::default().with_steps(1_000_000).with_depth(50_000).with_output(1000);
    std::thread::scope(|scope| {
        for (source, limit) in programs.iter().cycle().take(16) {
            let grade = move || {
                let outcome =
                    Job::new("hostile.pog", *source).check().unwrap().interpret(b"", limits);
                assert!(
                    matches!(outcome.end, End::Stopped(reached, _) if reached == *limit),
                    "{source}: {:?}",
                    outcome.end
                );
            };
            std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, grade).unwrap();
        }
    });
}

#[test]
fn a_false_proof_in_mir_text_is_not_believed() {
    for header in ["", "optimised\n"] {
        let body = concat!(
            "let %a: [i32] = filled(2, 0)\n",
            "let %i: i32 = read i32\n",
            "proven %a[%i] = 1\n",
            "print(proven(7 / %a[0]))"
        );
        let mut job =
            Job::new("lie.mir", format!("polyc-mir 1\n{header}entry fn @main() {{\n{body}\n}}"));
        for (input, code) in [("900000000", "R001"), ("1", "R002")] {
            job.input = input.into();
            let run = engines().run_everywhere(&job, &job.check().unwrap()).unwrap();
            assert!(run.status == 70 && run.stderr.contains(code), "{run:?}");
        }
    }
}

#[test]
fn optimising_keeps_no_array_past_its_last_use() {
    let early_exits =
        ["if n < 1 { return; } else { char[n] a; }", "if made(n)[0] == 'x' { return; }"];
    for exit in early_exits {
        let functions = format!(
            "fn made(int n) -> char[] {{ char[n] a; return a; }} fn work(int n) {{ {exit} char[n] b; }}"
        );
        let mir =
            Job::new("a.pog", functions + "for n in 999..=1000 { work(n); }").check().unwrap();
        for mir in [mir.clone().optimise(), mir] {
            assert_eq!(mir.interpret(b"", Limits::default()).peak_memory, 1000, "{mir}");
        }
    }
}

#[test]
fn objects_are_the_same_on_every_build() {
    let function = |n| {
        format!("fn f{n}(int x) -> int {{ if x > {n} {{ return f{n}(x - 1) * 3; }} return x; }}")
    };
    let functions: String =
        (0..400).map(|n| format!("{} print(f{n}(7));\n", function(n))).collect();
    let mir = Job::new("wide.pog", functions).check().unwrap().optimise();
    let build = || mir.object(&BuildOptions::new()).unwrap();
    assert!(build().bytes() == build().bytes());
}

#[test]
fn matrix_multiplication_uses_simd() {
    let kernel = std::fs::read(harness::root().join("tests/kernels/matmul.ng")).unwrap();
    let mir = Job::new("matmul.ng", kernel).check().unwrap();
    let has_simd = |passes| {
        mir.clone()
            .optimise_with(passes)
            .assembly()
            .unwrap()
            .iter()
            .any(|line| line.text.contains("mulpd"))
    };
    assert!(has_simd(Pass::ALL) && !has_simd(&[Pass::Version]));
}

#[test]
fn an_executable_carries_only_the_lines_that_can_fail() {
    let mir = Job::new("secret.pog", "// the answer key\nint[2] a;\nprint(a[1]); // shown\n")
        .check()
        .unwrap();
    let text =
        String::from_utf8_lossy(mir.object(&BuildOptions::new()).unwrap().bytes()).into_owned();
    assert!(text.contains("// shown") && !text.contains("the answer key"));
}

#[test]
fn the_deepest_program_goes_through_every_stage_on_an_ordinary_thread() {
    let condition = "f(true) && (".repeat(490) + "true" + &")".repeat(490);
    let loops = "while f(n == 0) { ".repeat(290)
        + &format!("if {condition} {{ n = 1; }}")
        + &"}".repeat(290);
    let job = Job::new(
        "deep.pog",
        format!("fn f(bool b) -> bool {{ return b; }} int n; {loops} print(n);"),
    );
    let compile = move || {
        let run = engines().run_everywhere(&job, &job.check().unwrap());
        assert_eq!(run.unwrap().stdout, "1");
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(compile).unwrap().join().unwrap();
}

#[test]
fn a_function_with_more_variables_than_registers_keeps_them_all() {
    let declare: String =
        (0..700).map(|n| format!("int v{n} = {n}; let k{n} = v{n} + 1; int[1] a{n};\n")).collect();
    let change: String = (0..700)
        .map(|n| format!("a{n}[0] = k{n}; v{n} = v{n} + a{n}[0]; total = total + v{n};\n"))
        .collect();
    let job = Job::new(
        "many.pog",
        format!("int total; {declare} for round in 0..2 {{ {change} }} print(total);"),
    );
    let run = engines().run_everywhere(&job, &job.check().unwrap());
    assert_eq!(run.unwrap().stdout, (0..700).map(|n| 5 * n + 3).sum::<i32>().to_string());
}

#[test]
fn an_executable_is_written_through_a_link() {
    let folder = tempfile::tempdir().unwrap();
    let mir = Job::new("a.pog", "").check().unwrap();
    let link = folder.path().join("link");
    let target = folder.path().join("target");
    std::os::unix::fs::symlink("target", &link).unwrap();
    let executable = mir.object(&BuildOptions::new()).unwrap().link().unwrap();
    executable.write_to(&link).unwrap();
    assert!(link.is_symlink() && std::fs::read(target).unwrap() == executable.bytes());
}

#[test]
fn an_object_with_no_entry_is_not_linked() {
    for function in ["fn one() -> int { return 1; }", "fn two() -> int[] { return [1, 2]; }"] {
        let source = polyc::Source::new("a.pog", function);
        let mir = polyc::Compiler::new().for_library().check(&source, &polyc::languages::PogLang);
        let library = mir.unwrap().library("a", &BuildOptions::new()).unwrap();
        assert!(matches!(library.object().link(), Err(polyc::BuildError::Link { .. })));
    }
}

#[test]
fn assembly_shows_the_values_of_constants_in_memory() {
    let kernel = std::fs::read(harness::root().join("tests/kernels/triples.nome")).unwrap();
    let lines = Job::new("a.nome", kernel).check().unwrap().optimise().assembly().unwrap();
    assert!(lines.iter().any(|line| line.text.ends_with("[=0, 1, 2, 3]")));
}

/// The source statements that a run begins.
fn begun(mir: &Mir, input: &[u8]) -> BTreeSet<StmtId> {
    let mut begun = BTreeSet::new();
    mir.interpreter().observe(input, Limits::default().with_steps(20_000), |event, snapshot| {
        if let (Event::Begin(_), Some(frame)) = (event, snapshot.frames().next_back()) {
            begun.extend(frame.step().statement);
        }
        ControlFlow::Continue(())
    });
    begun
}

#[test]
fn a_fully_exercised_program_is_fully_covered_in_each_language() {
    let chain = |head: &str, arm: &str| -> String {
        let arms = (1..6).map(|number| arm.replace('N', &number.to_string()));
        head.to_owned() + &arms.collect::<String>()
    };
    let programs = [
        (
            "a.ng",
            "fn i32 sign(i32 n) { if (n > 0) { return 1; } else { return 0; } return 9; }
            fn i32 main() { i32 n; i32 v[2]; read(n);
                while (sign(n) > 0) { n = n - 1; v[0] = n; } return 0; }"
                .to_owned(),
        ),
        (
            "a.cgv",
            "int n\nget(n)\ndo_it_again_until(i, 0, n, 1) { doif(i > 1) { put('a') } maybe_not { put('b') } }\ndo_it_again(n > 0) { n = n - 1 }"
                .to_owned(),
        ),
        (
            "a.val",
            chain(
                "function init(): void { var n: int; input(n); if n == 0 { }",
                " else if n == N { print(\"N\"); }",
            ) + " else { return; } }",
        ),
        (
            "a.pog",
            "fn small(int n) -> bool { return n < 3; }
            let i = 0; while small(i) && small(i + 1) {
                if i == 0 { print(i); } else { } i = i + 1; }"
                .to_owned(),
        ),
        (
            "a.nome",
            chain(
                "int #n = read(); for (int #i = 0; #i < #n; #i = #i + 1) { } switch (#n) {",
                " case N: printf(N); break;",
            ) + " }",
        ),
    ];
    for (name, text) in programs {
        let mir = Job::new(name, text).check().unwrap_or_else(|errors| panic!("{errors}"));
        let runnable = BTreeSet::from_iter(mir.program().runnable_statements());
        let runs = (0..7).flat_map(|input| begun(&mir, input.to_string().as_bytes()));
        assert_eq!(runs.collect::<BTreeSet<_>>(), runnable, "{name}");
        assert!(runnable.len() < mir.program().statements.len(), "{name}");
    }
}

#[test]
fn a_run_begins_only_runnable_statements() {
    for case in harness::corpus::cases() {
        let job = case.job();
        let Ok(mir) = job.check() else { continue };
        let runnable = BTreeSet::from_iter(mir.program().runnable_statements());
        assert!(begun(&mir, &job.input).is_subset(&runnable), "{}", case.name());
    }
}

#[test]
fn a_built_program_breaks_and_continues_in_every_engine() {
    // Its spans are not in its source, which must not matter.
    let (span, source) = (Span::new(40, 50), Source::new("built.mir", ""));
    let mut b = Builder::new();
    let main = b.declare_function("main", &[], None, span);
    b.begin_function(main);
    let (done, next) = (b.new_label(), b.new_label());
    b.open_block();
    let [start, end, step] = [0, 9, 1].map(|value| b.int(Scalar::I32, value));
    let i = b.new_counter(Some("i"), Scalar::I32);
    b.open_block();
    b.open_block();
    b.set_span(span);
    let piece = Piece::plain(b.load(i));
    let text = b.text(vec![piece], span);
    let text = b.declare("text", text);
    for (value, label) in [(1, next), (4, done)] {
        b.open_block();
        let (left, right) = (b.load(i), b.int(Scalar::I32, value));
        let is_there = b.binary(polyc::mir::BinaryOp::Eq, left, right, span);
        let is_there = b.close_condition(is_there);
        b.open_block();
        b.break_to(label);
        let leave = b.close_block();
        b.if_chain(vec![(is_there, leave)], Vec::new());
    }
    let piece = Piece::plain(b.load(text));
    b.print(vec![piece]);
    let iteration = b.close_block();
    b.labelled_scope(next, iteration);
    let body = b.close_block();
    b.counted_loop(Counter::New(i), Bounds::new(Range::Until, start, end, step), body, span);
    let whole_loop = b.close_block();
    b.labelled_scope(done, whole_loop);
    b.end_function();
    let mut program = b.finish(Some(main));

    let mir = Mir::from_program(program.clone(), &source, &MirText).unwrap();
    let job = Job::new("built.mir", mir.to_string());
    assert_eq!(engines().run_everywhere(&job, &mir).unwrap().stdout, "023");

    program.statements.clear();
    let rejected = Mir::from_program(program, &source, &MirText).unwrap_err();
    assert!(rejected.to_string().contains("invalid MIR"), "{rejected}");
}
