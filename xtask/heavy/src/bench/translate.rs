//! How the time of a translation grows with its program.

use std::fs;
use std::path::Path;
use std::time::Instant;

use harness::translation::shapes;
use polyc::languages::WRITERS;
use xtask::Outcome;

use super::{command, row, summary};

const SIZE: usize = 1000;
const RUNS: usize = 3;

/// For each shape, a program ten times as large against the first, in the target where it is worst.
pub(super) fn ten_times_the_size(polyc: &Path, folder: &Path) -> Outcome {
    let (small, large) = (shapes::programs(SIZE), shapes::programs(10 * SIZE));
    let mut ratios = Vec::new();
    for (small, large) in small.iter().zip(&large) {
        let files = [format!("large-{}", large.name), small.name.clone()];
        fs::write(folder.join(&files[0]), &large.file)?;
        fs::write(folder.join(&files[1]), &small.file)?;
        let (mut worst, mut worst_target) = ([0.0, 1.0], "");
        for target in WRITERS.iter().map(|writer| writer.extension()) {
            let mut best = [f64::INFINITY; 2];
            for _ in 0..RUNS {
                for (file, best) in files.iter().zip(&mut best) {
                    *best = best.min(time(polyc, folder, file, target)?);
                }
            }
            if best[0] / best[1] > worst[0] / worst[1] {
                (worst, worst_target) = (best, target);
            }
        }
        ratios.push((row(&format!("{} to {worst_target}", small.name), worst), &*small.name));
    }
    println!("{}", summary(&ratios).replace("kernels", "shapes"));
    Ok(())
}

/// A refusal for a missing feature is timed too, and any other failure is an error.
fn time(polyc: &Path, folder: &Path, file: &str, target: &str) -> Outcome<f64> {
    let line = format!("polyc translate {file} --to {target}");
    let start = Instant::now();
    let output = command(&line, polyc, folder).output()?;
    let seconds = start.elapsed().as_secs_f64();
    let errors = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() && !errors.contains("T101") {
        return Err(format!("{line}: {errors:.300}").into());
    }
    Ok(seconds)
}
