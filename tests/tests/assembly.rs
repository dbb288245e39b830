//! The assembly listing: it has only instructions, and each has its own line or is the function's.

use std::collections::BTreeSet;

use harness::corpus::{cases, showpieces};
use harness::engines::Job;
use polyc::Mir;

/// An instruction, and its line unless it is its function's.
type Placed = (String, Option<u32>);

fn instructions(mir: &Mir) -> Vec<Placed> {
    let mut instructions = Vec::new();
    for line in mir.assembly().unwrap() {
        if let Some(text) = line.text.strip_prefix("    ") {
            let number = mir.source().position(line.span.unwrap().start).line;
            instructions.push((text.to_owned(), (!line.is_overhead).then_some(number)));
        }
    }
    instructions
}

fn at_both_levels(mir: Mir) -> [Mir; 2] {
    [mir.clone(), mir.optimise()]
}

/// Says what is wrong with a program's listing, if anything is.
fn check_listing(mir: &Mir) -> Result<(), String> {
    let lines = mir.assembly().unwrap();
    let listings = lines.split(|line| line.text.is_empty());
    for (function, listing) in mir.program().functions.iter().zip(listings) {
        for line in listing {
            let text = line.text.trim();
            let starts_with_any = |words: &[&str]| words.iter().any(|word| text.starts_with(word));
            let is_frame = starts_with_any(&["fn.", "push", "pop ", "ret", "nop", "xchg ax"])
                || text.contains("rbp")
                || text == "call polyc.fail";
            let is_right = match line.span {
                None => text.starts_with(".L") && !line.is_overhead,
                Some(span) if line.is_overhead => span == function.span,
                Some(span) => span.start < span.end && !is_frame,
            };
            if !is_right || text.contains("(bad)") || text == "add [rax], al" {
                return Err(format!("{line:?} in `{}`", function.name));
            }
        }
        let last = listing[listing.len() - 1].text.trim();
        if !matches!(last, "ret" | "ud2") && !last.starts_with('j') {
            return Err(format!("`{}` ends in `{last}`", function.name));
        }
    }
    Ok(())
}

#[test]
fn every_instruction_is_one_and_has_a_place() {
    let mut count = 0;
    for case in cases().into_iter().chain(showpieces()) {
        let Ok(mir) = case.job().check() else { continue };
        for mir in at_both_levels(mir) {
            assert_eq!(check_listing(&mir), Ok(()), "{}", case.name());
            count += 1;
        }
    }
    assert!(count > 500);
}

/// Requires that the instructions which match each pattern are in just those lines, at both levels.
/// A `*` stands for any text, and a `|` separates alternatives.
fn assert_lines(name: &str, text: &str, expected: &[(&str, &[u32])]) {
    let matches = |pattern: &str, text: &str| match pattern.split_once('*') {
        Some((start, end)) => text.starts_with(start) && text.ends_with(end),
        None => text == pattern,
    };
    for mir in at_both_levels(Job::new(name, text).check().unwrap()) {
        let all = instructions(&mir);
        for &(patterns, lines) in expected {
            let mut found = BTreeSet::new();
            for (text, line) in &all {
                if patterns.split('|').any(|pattern| matches(pattern, text)) {
                    found.insert(*line);
                }
            }
            let lines: BTreeSet<_> = lines.iter().copied().map(Some).collect();
            assert_eq!(found, lines, "`{patterns}` in {all:#?}");
        }
    }
}

const STEP: &str = "add *, 1|lea *+1]";
const TEST: &str = "cmp *";
const PRINT: &str = "call __polyc_print";

#[test]
fn a_counted_loops_step_and_test_are_its_headers() {
    let valcode = r#"function init(): void {
        var n: int;
        var i: int;
        input(n);
        for i = 1, 1, n {
            print("%d", i * i);
        }
    }"#;
    let expected: [(_, &[u32]); _] = [(STEP, &[5]), (TEST, &[5]), ("imul *", &[6]), (PRINT, &[6])];
    assert_lines("a.val", valcode, &expected);
    let nome = "int #n = read();
        for (int #i = 0; #i < #n; #i = #i + 1) {
            printf(#i * #i);
        }";
    assert_lines("a.nome", nome, &[(STEP, &[2]), (TEST, &[2]), ("imul *", &[3]), (PRINT, &[3])]);
}

#[test]
fn the_step_stays_the_headers_when_the_body_computes_the_same_sum() {
    let text = r#"fn i32 main() {
        i32 n;
        read(n);
        for (i32 i : 0, n) {
            printf("%d", (i + 1) * n);
        }
    }"#;
    let mir = Job::new("a.ng", text).check().unwrap().optimise();
    let mut steps = instructions(&mir);
    steps.retain(|(text, _)| {
        text.starts_with("add") && text.ends_with(", 1") || text.ends_with("+1]")
    });
    assert!(!steps.is_empty() && steps.iter().all(|&(_, line)| line == Some(4)), "{steps:?}");
}

#[test]
fn a_vector_loops_step_and_test_are_its_headers() {
    let text = r#"fn i32 main() {
        i32 n, sum;
        read(n);
        i32 v[n] = 3;
        for (u64 i : 0, v^) {
            sum = sum + v[i];
        }
        printf("%d", sum);
    }"#;
    let all = instructions(&Job::new("a.ng", text).check().unwrap().optimise());
    for (start, end, line) in [("add r", ", 16", 5), ("add r", ", 4", 5), ("movdqu", "]", 6)] {
        let mut found = all.clone();
        found.retain(|(text, _)| {
            text.starts_with(start) && text.ends_with(end) && !text.contains("rsp")
        });
        assert!(!found.is_empty() && found.iter().all(|it| it.1 == Some(line)), "{found:?}");
    }
    assert!(all.iter().all(|(text, line)| !text.starts_with("cmp") || *line == Some(5)), "{all:?}");
}

#[test]
fn a_while_loops_increment_keeps_its_own_line() {
    let neo_gorm = r#"fn i32 main() {
        i32 n, i;
        read(n);
        i32 v[n] = 3;
        while (i < n) {
            printf("%d", v[i]);
            i = i + 1;
        }
    }"#;
    assert_lines("a.ng", neo_gorm, &[(STEP, &[7]), (PRINT, &[6]), ("jg *|jle *", &[5])]);
    let cgvlang = "int n
        get(n)
        do_it_again(n > 3)
        {
            put(n * n)
            n = n - 1
        }";
    assert_lines("a.cgv", cgvlang, &[("sub *, 1|add *, -1", &[6]), (TEST, &[3]), ("imul *", &[5])]);
}

#[test]
fn a_loop_that_tests_last_repeats_from_its_condition() {
    let text = "let n = 600;
        do {
            n = n * n;
            print(n);
        } while n != 1;";
    assert_lines("a.pog", text, &[(TEST, &[5]), ("j*", &[5]), ("imul *", &[3]), (PRINT, &[4])]);
}

#[test]
fn the_arms_of_a_branch_keep_their_lines_when_it_becomes_a_select() {
    let text = "let n = 6;
        while n != 1 {
            if n % 2 == 0 {
                n = n / 2;
            } else {
                n = n * n + 1;
            }
            print(n);
        }";
    assert_lines("a.pog", text, &[("imul *", &[6]), (PRINT, &[8])]);
}

#[test]
fn a_call_is_its_callers_line_even_after_its_base_case_is_inlined() {
    let text = "fn down(int n) -> int {
            if n < 1 { return 0; }
            print(n);
            let a = down(n - 1);
            let b = down(n - 2);
            return a + b;
        }
        print(down(9));";
    assert_lines("a.pog", text, &[("call fn.down", &[4, 5, 8])]);
}

#[test]
fn a_copy_for_an_argument_is_the_calls() {
    let text = "fn show(int n) { print(n); }
        fn twice(int n) {
            print(0);
            show(n);
        }
        twice(1);";
    let all = instructions(&Job::new("a.pog", text).check().unwrap());
    let call = all.iter().position(|(text, _)| text == "call fn.show").unwrap();
    assert!(all[call - 1].0.starts_with("mov rdi") && all[call - 1].1 == Some(4), "{all:?}");
}
