//! Generated programs do the same in every engine. `cargo xtask fuzz engines` runs more of them.

use harness::differential::{Tally, check, compare_memory};
use harness::engines::{Engines, Job, interpret};
use harness::generator;
use polyc::Pass;

fn engines() -> Engines {
    Engines::new([env!("CARGO_BIN_EXE_run-in-memory")])
}

fn agree(seeds: std::ops::Range<u64>) {
    let mut tally = Tally::default();
    for seed in seeds {
        tally.add(&check(&engines(), seed).unwrap_or_else(|problem| panic!("{problem}")));
    }
    assert!(tally.endings["finished"] > 40 && tally.endings.len() > 3, "{tally:?}");
}

#[test]
fn the_first_hundred_programs_agree() {
    agree(0..100);
}

#[test]
fn the_second_hundred_programs_agree() {
    agree(100..200);
}

/// This needs no compiling, so it can afford the programs that reach the rarest pass.
#[test]
fn every_pass_is_reached_and_changes_no_result() {
    let mut unreached = Pass::ALL.to_vec();
    for seed in 1000..1600 {
        let (job, mir) = generator::program(seed);
        let report = polyc_opt::optimise(&mut mir.program().clone(), Pass::ALL);
        unreached.retain(|&pass| report.count(pass) == 0);
        assert_eq!(
            interpret(&mir.clone().optimise(), &job.input),
            interpret(&mir, &job.input),
            "seed {seed}"
        );
        assert_eq!(compare_memory(&job, &mir), Ok(()), "seed {seed}");
    }
    assert_eq!(unreached, []);
}

#[test]
fn a_wrong_instruction_is_caught() {
    let is_caught = |seed| {
        let (job, mir) = generator::program(seed);
        let wrong = Job { file: mir.source().text().replace(" >= ", " > ").into(), ..job.clone() };
        engines().compare(&wrong, &wrong.check().unwrap(), &interpret(&mir, &job.input)).is_err()
    };
    assert!((0..50).any(is_caught));
}
