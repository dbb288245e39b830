//! Programs do under Wine what they do on Linux, in memory and as executables.

use std::process::Command;

use harness::engines::{Engine, Engines, Job, interpret, run_executable};
use harness::{corpus, generator};
use polyc::{Mir, Object};
use xtask::Outcome;
use xtask::shell::output;

use super::wine::Wine;

const GENERATED: u64 = 500;

/// `polyc`, for a runner that starts what `-o program` has built as `./program`.
const FOR_CONFORMANCE: &str = r#"#!/bin/sh
here=${0%/*}
"$here/polyc" "$@" || exit
case "$*" in *wasm32*) ;; *"-o program"*)
    mv program program.exe
    printf '#!/bin/sh\nexec "%s/launch" program.exe\n' "$here" > program
    chmod +x program
esac
"#;

pub(super) fn check(wine: &Wine) -> Outcome {
    let mut count = 0;
    for case in corpus::cases() {
        let job = case.job();
        let Ok(mir) = job.check() else { continue };
        agrees(wine, &job, mir)?;
        count += 1;
    }
    if count == 0 {
        return Err("no program was run".into());
    }
    for seed in 0..GENERATED {
        let (job, mir) = generator::program(seed);
        agrees(wine, &job, mir).map_err(|error| format!("seed {seed}: {error}"))?;
    }
    println!("windows: {count} test programs, and {GENERATED} generated ones");
    conformance_cases(wine)
}

/// A program must write the bytes, and end with the status, that it does in Linux's interpreter.
fn agrees(wine: &Wine, job: &Job, mir: Mir) -> Outcome {
    let expected = interpret(&mir, &job.input);
    let engines = Engines::new([wine.path("polyc"), "run".into()]);
    let launch = wine.path("launch").to_string_lossy().into_owned();
    for (level, mir) in [("-O0", mir.clone()), ("-O2", mir.optimise())] {
        let in_memory = engines.run(Engine::Jit, job, &mir)?;
        let executable = run_executable(&mir, Object::link_for_windows, &job.input, &[&launch])?;
        for (engine, run) in [("in memory", in_memory), ("as an executable", executable)] {
            if run != expected {
                let what = format!("{} {engine} at {level}", job.name);
                return Err(format!("{what} gave\n{run:#?}\nand on Linux\n{expected:#?}").into());
            }
        }
    }
    Ok(())
}

fn conformance_cases(wine: &Wine) -> Outcome {
    let runner = harness::root().join("../shared/check");
    if runner.is_file() {
        let polyc = wine.add_script("polyc-for-conformance", FOR_CONFORMANCE)?;
        let engines = "exe,O0,run,interpret,wasm";
        let summary = output(Command::new(runner).arg(polyc).args(["--engine", engines]))?;
        print!("windows: conformance cases: {summary}");
    }
    Ok(())
}
