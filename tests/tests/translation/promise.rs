//! A translation does the same as its original, says that it may not, or is refused.

use harness::engines::Job;
use harness::translation::{Fate, Tally, check_everywhere, shapes};
use harness::{corpus, generator, student};

const STEPS: u64 = 200_000;

fn fates(jobs: impl IntoIterator<Item = Job>) -> Tally {
    let mut tally = Tally::new();
    let faults: Vec<_> = jobs
        .into_iter()
        .filter_map(|job| check_everywhere(&job, STEPS, &mut tally).err())
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    tally
}

fn share_with_no_warning(tally: &Tally) -> usize {
    let clean = tally.iter().filter(|((.., fate), _)| *fate == Fate::Same(Vec::new()));
    100 * clean.map(|(_, count)| count).sum::<usize>() / tally.values().sum::<usize>()
}

#[test]
fn the_test_programs_keep_it() {
    assert!(share_with_no_warning(&fates(corpus::cases().iter().map(corpus::Case::job))) > 50);
}

#[test]
fn generated_programs_keep_it() {
    let programs: Vec<_> = (0..100).map(student::program).collect();
    assert!(programs.iter().all(|job| job.check().is_ok()));
    assert!(share_with_no_warning(&fates(programs)) > 60);
}

#[test]
fn generated_mir_keeps_it() {
    assert!(!fates((0..8).map(|seed| generator::program(seed).0)).is_empty());
}

#[test]
fn nine_in_ten_of_the_gallerys_pairs_translate() {
    let mut pairs = 0;
    let mut translated = 0;
    for task in corpus::entries(&harness::root().join("crates/compare/gallery")) {
        let versions = corpus::programs_in([task].into_iter());
        let has_version = |title| versions.iter().any(|version| version.language.title() == title);
        for ((from, to, fate), count) in fates(versions.iter().map(corpus::Case::job)) {
            if from != to && has_version(to) {
                pairs += count;
                translated += if matches!(fate, Fate::Refused(_)) { 0 } else { count };
            }
        }
    }
    assert!(pairs > 150 && translated * 10 >= pairs * 9, "{translated} of {pairs}");
}

/// Each program reads input, so the translator must rely on its analysis and not on a trial run.
#[test]
fn the_helpers_and_the_guards_are_exact_at_the_edges() {
    const INTEGERS: &str =
        "-2147483648 -2147483647 -100 -10 -9 -1 0 1 9 10 99 2147483646 2147483647";
    let ng = |body: &str| {
        format!("fn i32 main() {{ for (i32 k : 0, 13) {{ i32 n; read(n); {body} }} }}")
    };
    let programs = [
        ("ng", ng(r#"printf("[%5d][%-5d][%05d][%012d]\n", n, n, n, n);"#)),
        ("ng", ng(r#"printf("%d %d\n", n % 7, n % -1);"#)),
        (
            "ng",
            ng(r#"if (n > 2147483000) {
                for (i32 i : n - 3, 2147483647, 2) { printf("%d\n", i); }
            }"#),
        ),
        (
            "ng",
            ng(r#"if (n < -2147483000) {
                for (i32 i : n + 3, -2147483648, -2) { printf("%d\n", i); }
            }"#),
        ),
        ("ng", ng(r#"if (n != 0) { for (i32 i : 0, 3, n) { printf("%d\n", i); } }"#)),
        (
            "nome",
            r#"int #n = read();
            for (int #i = #n + 3; #i < 0; #i = #i - 2) { printf(#i); printf("\n"); }"#
                .into(),
        ),
    ];
    for (extension, program) in programs {
        let tally = fates([Job {
            input: INTEGERS.into(),
            ..Job::new(&format!("a.{extension}"), program.clone())
        }]);
        let mut of_one_width =
            tally.keys().filter(|(_, to, _)| !["CGVLang", "PogLang"].contains(to));
        assert!(
            of_one_width.all(|(.., fate)| *fate == Fate::Same(Vec::new())),
            "{program}: {tally:?}"
        );
    }
}

#[test]
fn a_store_of_zero_is_dropped_only_from_its_own_new_array() {
    let program = r#"fn i32 main() {
        i32 n; read(n); i32 marks[2] = n; i32 places[2];
        marks[places[1]] = 0; printf("%d\n", marks[0]);
    }"#;
    let tally = fates([Job { input: "7".into(), ..Job::new("a.ng", program) }]);
    assert!(tally.contains_key(&("neo-gorm", "Valcode", Fate::Same(Vec::new()))), "{tally:?}");
}

/// PogLang has no casts, so helpers do all of these.
#[test]
fn conversions_by_hand_are_exact() {
    let program = r#"fn show(i32 n, u32 u, f32 x) {
        printf("%f %f %d %d %d %d\n", n as f32, u as f32, x as i32, x as u32, n as u32, u as i32);
        printf("%f\n", x % 2.5);
    }
    fn i32 main() {
        show(16777217, 4294967295, -7.9); show(-2147483648, 2147483648, 3000000000.0);
        show(33554435, 0, -3000000000.0); show(-1, 16777219, 0.0 / 0.0);
    }"#;
    let tally = fates([Job::new("a.ng", program)]);
    assert!(tally.contains_key(&("neo-gorm", "PogLang", Fate::Same(Vec::new()))), "{tally:?}");
}

/// A table of characters lacks the small codes that these bytes have.
#[test]
fn a_byte_that_is_used_as_a_number_keeps_its_value() {
    let programs = [
        ("put((c - '0') * 2)", "4"),
        ("byte digit = c - '0' put(digit * 2)", "4"),
        ("c = c - '0' put(c * 2)", "4"),
        ("doif(c - '0' < 5b) { put('y') }", "4"),
        ("byte digit = c - '0' doif(digit < 5b) { put('y') }", "4"),
        ("put((c - '5') * 1)", "4"),
        ("put(c - 'a' + 'A')", "c"),
        ("put((c - 'a') / 2b + 'a')", "e"),
        ("byte step = 3b byte place = c - 'a' + step byte copy = place put(copy + 'a')", "c"),
        ("byte i = 0b do_it_again(i < 5b) { put(c) i = i + 1b }", "*"),
    ];
    for (body, input) in programs {
        let program = format!("byte c get(c) {body} put('\\n')");
        let tally = fates([Job { input: input.into(), ..Job::new("a.cgv", program) }]);
        let mut reading = tally.keys().filter(|(_, to, _)| *to != "PogLang");
        assert!(reading.all(|(.., fate)| matches!(fate, Fate::Same(_))), "{body}: {tally:?}");
    }
}

/// Whether a program, given this input, is translated into a language and keeps the promise there.
fn goes_into(to: &str, name: &str, program: &str, input: &str) -> bool {
    let tally = fates([Job { input: input.into(), ..Job::new(name, program) }]);
    tally.keys().any(|(_, title, fate)| *title == to && !matches!(fate, Fate::Refused(_)))
}

#[test]
fn a_short_circuit_keeps_its_own_left_side() {
    let program = r#"function half(n: int): int { print("half"); return n / 2; }
    function init(): void {
        var n: int; input(n);
        print("%b %b %b", n < 5, n < 9 and half(n) > 7, n > 9 or half(n) > 0);
    }"#;
    for input in ["2", "8", "20"] {
        assert!(goes_into("neo-gorm", "a.val", program, input));
    }
}

#[test]
fn an_index_keeps_its_effects_and_its_conversion() {
    let program = r#"fn i32 next() { i32 k; printf("?\n"); read(k); return k; }
    fn i32 main() {
        i32 v[4]; f32 x;
        v[next()] = 0; read(x); v[x as u32] = 8; printf("%d\n", v[0]);
    }"#;
    assert!(goes_into("Valcode", "a.ng", program, "3 -2.5"));
}

#[test]
fn a_function_may_return_one_of_several_arrays() {
    let program = r#"
    fn shorter(char[] a, char[] b) -> char[] { if a.len() < b.len() { return a; } return b; }
    fn answer(bool yes) -> char[] { if yes { return "sim"; } return "talvez"; }
    print(shorter("um", "dois")); print(shorter(answer(false), answer(true)).len());"#;
    for to in ["neo-gorm", "Valcode"] {
        assert!(goes_into(to, "a.pog", program, ""), "{to}");
    }
}

#[test]
fn a_function_that_never_ends_may_be_written_in_place() {
    let program = "fn all() -> int[] { while true {} } if false { print(all()[0]); }";
    assert!(goes_into("neo-gorm", "a.pog", program, ""));
}

#[test]
fn a_string_that_is_printed_and_then_used_again_is_no_buffer() {
    let program = r#"function init(): void {
        var n: int; input(n);
        var part: string = ""; part = part + n; print(part);
        var line: string = ""; line = line + part + ";";
        if line != "" { print(line); }
    }"#;
    assert!(!goes_into("N.O.M.E", "a.val", program, "4"));
}

#[test]
fn a_string_that_a_return_leaves_unprinted_is_no_buffer() {
    // In place, `size` has a jump of its own, which must not hide the `return` after it.
    let program = r#"function size(n: int): int { if n < 0 { return 0 - n; } return n; }
    function init(): void {
        var n: int; input(n);
        var line: string = ""; line = line + n;
        n = size(n);
        if n > 3 { return; }
        print(line);
    }"#;
    assert!(!goes_into("N.O.M.E", "a.val", program, "4"));
}

#[test]
fn several_buffers_may_be_built_in_one_loop() {
    let program = |between: &str| {
        format!(
            r#"function init(): void {{
                var n: int; input(n); var a: string = ""; var b: string = "";
                while n > 0 {{
                    a = ""; a = a + n; {between} print(a);
                    b = ""; if n > 1 {{ b = b + n; }} if b != "" {{ b = b + "!"; }} print(b);
                    n = n - 1;
                }}
            }}"#
        )
    };
    assert!(goes_into("N.O.M.E", "a.val", &program("n = n - 1;"), "5"));
    assert!(!goes_into("N.O.M.E", "a.val", &program(r#"if n > 2 { print("!"); }"#), "5"));
}

#[test]
fn a_buffer_is_followed_through_every_arm_of_a_long_chain() {
    let program = |late_arm: &str| {
        let arms: String =
            (0..30).map(|k| format!("if n == {k} {{ s = s + {k}; }} else ")).collect();
        format!(
            r#"function init(): void {{
                var n: int; input(n); var s: string = ""; s = s + n;
                {arms} if n == 30 {{ n = 1; }} else if n == 31 {{ {late_arm} }}
                else {{ s = s + "?"; }}
                print(s);
            }}"#
        )
    };
    for input in ["7", "31", "40"] {
        assert!(goes_into("N.O.M.E", "a.val", &program("n = 2;"), input));
    }
    for late_arm in ["return;", r#"print("!");"#] {
        assert!(!goes_into("N.O.M.E", "a.val", &program(late_arm), "31"));
    }
}

/// No language takes blocks that are nested 300 deep, so none of these may become that.
#[test]
fn a_long_program_of_any_shape_is_within_the_limits() {
    let programs = shapes::programs(300);
    for job in &programs {
        job.check().unwrap_or_else(|rejected| panic!("{rejected}"));
    }
    assert!(share_with_no_warning(&fates(programs)) > 40);
}

#[test]
fn an_assignment_that_does_not_matter_may_have_another_length() {
    for rest in [r#"if false { v = [1, 2, 3]; v = w; } print("%d", v[1]);"#, "v = [1, 2, 3];"] {
        let program = format!(
            "function init(): void {{ var v: int[] = [1, 2]; var w: int[] = [1]; {rest} }}"
        );
        assert!(goes_into("PogLang", "a.val", &program, ""), "{rest}");
    }
}

#[test]
fn a_status_that_is_always_0_keeps_its_calls() {
    let program = r#"fn i32 one() { printf("one\n"); return 1; }
    fn i32 main() { i32 n; read(n); return one() / 4 + one() / 2; }"#;
    assert!(goes_into("Valcode", "a.ng", program, "1"));
}

#[test]
fn a_test_that_is_turned_round_uses_the_targets_operators() {
    let program = r#"fn i32 main() {
        i32 n; read(n);
        if (n == 1) { return 0; }
        printf("%d\n", n);
    }"#;
    assert!(goes_into("CGVLang", "a.ng", program, "2"));
}

#[test]
fn a_warning_about_a_call_that_is_written_in_place_points_at_the_call() {
    let program = r#"fn f64 size(f64 x) { if (x < 0.0) { return -x; } return x; }
    fn i32 main() { f64 x; read(x); printf("%.2f\n", size(x)); }"#;
    assert!(goes_into("CGVLang", "a.ng", program, "-1.5"));
}

#[test]
fn an_added_line_end_keeps_its_warning_where_more_differs() {
    let program = r#"fn i32 main() { str last = "end\n"; printf("%f %s", 6.5, last); }"#;
    assert!(goes_into("Valcode", "a.ng", program, ""));
}

#[test]
fn a_join_of_a_calls_constant_needs_no_string() {
    let program = r#"fn str word() { return "b"; }
    fn i32 main() { printf("%-5s|\n", "a" .. word()); }"#;
    assert!(goes_into("CGVLang", "a.ng", program, ""));
}

#[test]
fn a_counter_can_be_the_control_character_that_is_warned_of() {
    // It is one with no iteration, after the last iteration, and during the loop.
    for (start, end) in
        [("2_char", "char(%n)"), ("126_char", "char(%n + 126_i32)"), ("2_char", "char(%n + 9_i32)")]
    {
        let program = format!(
            "polyc-mir 1
            entry fn @main() -> i32 {{
                let %n: i32 = read i32
                let %c: char = 0_char
                for %c = {start} through {end} step 1_char {{
                    print(%c, '\\n')
                }}
                print(%c, '\\n')
                return 0_i32
            }}"
        );
        assert!(goes_into("Valcode", "a.mir", &program, "0"), "{start} through {end}");
    }
}
