use std::collections::{BTreeMap, HashSet};

use harness::corpus::showpieces;
use polyc::{Locale, Mir, Pass};
use polyc_stages::passes::{ChangeKind, purpose};
use polyc_stages::{Passes, Stage};

use crate::{checked, programs};

/// How often each line occurs, apart from its indentation and the numbers of its names.
fn census<'a>(lines: impl Iterator<Item = (&'a str, i32)>) -> BTreeMap<String, i32> {
    let mut counts = BTreeMap::new();
    for (line, count) in lines {
        let mut shape = String::new();
        let mut is_in_name = false;
        for character in line.trim().chars() {
            is_in_name =
                matches!(character, '%' | '^') || is_in_name && !" ,:()[]".contains(character);
            if !(is_in_name && matches!(character, '0'..='9' | '.')) {
                shape.push(character);
            }
        }
        *counts.entry(shape).or_default() += count;
    }
    counts.retain(|_, count| *count != 0);
    counts
}

fn functions(mir: &Mir) -> Vec<String> {
    let is_header = |line: &&str| matches!(*line, "" | "polyc-mir 1" | "optimised");
    mir.to_string().lines().filter(|line| !is_header(line)).map(str::to_owned).collect()
}

#[test]
fn the_differences_add_up_to_the_optimised_program() {
    let kernels = showpieces().into_iter().filter(|case| case.name().contains("kernels"));
    let kernels = kernels.map(|case| (case.job(), case.job().check().unwrap()));
    let mut seen = HashSet::new();
    for (job, mir) in programs().chain(kernels).filter(|(job, _)| !job.name.ends_with(".mir")) {
        let steps = Passes::new(&mir, Pass::ALL).steps;
        let before = functions(&mir);
        let mut lines: Vec<_> = before.iter().map(|line| (line.as_str(), 1)).collect();
        for step in &steps {
            seen.extend(step.with.iter().chain([&step.pass]).map(|pass| pass.name()));
            for each in &step.changes {
                match each.change {
                    ChangeKind::Added => lines.push((&each.text, 1)),
                    ChangeKind::Removed => lines.push((&each.text, -1)),
                    _ => {}
                }
            }
        }
        let after = functions(&mir.optimise());
        let expected = census(after.iter().map(|line| (line.as_str(), 1)));
        assert_eq!(census(lines.into_iter()), expected, "{}", job.name);
    }
    assert_eq!(seen.len(), Pass::ALL.len(), "{seen:?}");
}

#[test]
fn only_the_chosen_passes_run_and_a_local_keeps_its_name() {
    let program = "fn f(int n) -> int { return n; }\nlet unused = 1;\nprint(f(2) + f(3));";
    let mir = checked("a.pog", program);
    let expected = format!(
        "1. dead-code: {}\n  entry fn @main() {{\n-     let %unused: i32 = 1\n      \
         let %0: i32 = call @f(2)\n      let %1: i32 = call @f(3)\n",
        purpose(Pass::DeadCode).get(Locale::Portuguese)
    );
    assert_eq!(Passes::new(&mir, &[Pass::DeadCode]).text(Locale::Portuguese), expected);
    assert_eq!(
        Passes::new(&mir, &[Pass::Unroll]).text(Locale::English),
        "No pass changed the program.\n"
    );

    let text =
        "polyc-mir 1\nentry fn @main() {\nlet %0: i32 = 1\nlet %1: i32 = read i32\nprint(%1)\n}";
    let steps = Passes::new(&checked("a.mir", text), &[Pass::DeadCode]).steps;
    let changed = steps[0].changes.iter().filter(|line| line.change != ChangeKind::Kept);
    assert_eq!(changed.map(|line| line.text.trim()).collect::<Vec<_>>(), ["let %0: i32 = 1"]);
}

#[test]
fn each_pass_has_a_sentence_of_its_own() {
    for locale in Locale::ALL {
        let sentences = Pass::ALL.iter().map(|&pass| purpose(pass).get(locale).to_owned());
        let sentences: HashSet<_> = sentences.collect();
        assert_eq!(sentences.len(), Pass::ALL.len());
        assert!(sentences.iter().all(|it| it.ends_with('.') && !it.contains(". ")));
    }
}
