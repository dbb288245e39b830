//! `cargo xtask bench`: times polyc beside other compilers. `docs/performance.md` has the method.

mod code;
mod compile;
mod editor;
mod mark;
mod playground;
mod scale;
mod translate;
mod windows;

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use xtask::Outcome;
use xtask::shell::release_polyc;

/// Takes `polyc` and a scratch folder, and prints a table.
type Benchmark = fn(&Path, &Path) -> Outcome;

const BENCHMARKS: [(&str, Benchmark); 14] = [
    ("code", code::against_c),
    ("coursework", code::coursework_against_c),
    ("compile", compile::against_c_compilers),
    ("editor", editor::change_to_diagnostics),
    ("mark", mark::a_class_and_ten_times_that),
    ("playground", playground::start_and_errors),
    ("chromium", code::in_chromium),
    ("firefox", code::in_firefox),
    ("scale", scale::memory_and_input),
    ("translate", translate::ten_times_the_size),
    ("windows", windows::against_linux),
    ("passes", code::without_each_pass),
    ("wasm", code::under_node),
    ("interpreter", code::interpreted),
];

pub(crate) fn run(names: &[&str]) -> Outcome {
    let polyc = release_polyc()?;
    for (name, benchmark) in xtask::chosen(&BENCHMARKS, names)? {
        println!("\n{name}");
        benchmark(&polyc, tempfile::tempdir()?.path())?;
    }
    Ok(())
}

/// Each command's best time in seconds. They run in turn, so that a noisy moment hits them all.
fn best_times<const N: usize>(
    mut commands: [Command; N],
    input: &Path,
    runs: usize,
) -> Outcome<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..runs {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            command.stdin(File::open(input)?).stdout(Stdio::null()).stderr(Stdio::null());
            let start = Instant::now();
            let status =
                command.status().map_err(|error| format!("cannot run {command:?}: {error}"))?;
            if !status.success() {
                return Err(format!("{command:?} failed").into());
            }
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    Ok(best)
}

/// A command line, run in `folder`, in which `polyc` stands for the one being measured.
fn command(line: &str, polyc: &Path, folder: &Path) -> Command {
    let mut words =
        line.split(' ').map(|word| if word == "polyc" { polyc } else { Path::new(word) });
    let mut command = Command::new(words.next().unwrap_or(polyc));
    command.args(words).current_dir(folder);
    command
}

/// Prints two times and their ratio, and gives that.
fn row(label: &str, [ours, other]: [f64; 2]) -> f64 {
    println!("{label:<36} {:>9.1} ms {:>9.1} ms {:>7.2}", ours * 1e3, other * 1e3, ours / other);
    ours / other
}

/// The geometric mean, the median and the largest of some kernels' ratios.
fn summary(ratios: &[(f64, &str)]) -> String {
    let mut sorted = ratios.to_vec();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let Some(&(most, name)) = sorted.last() else { return "no kernels".into() };
    let count = sorted.len();
    let mean = (sorted.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / count as f64).exp();
    let median = (sorted[(count - 1) / 2].0 + sorted[count / 2].0) / 2.0;
    format!("{count} kernels: mean {mean:.2}, median {median:.2}, most {most:.2} ({name})")
}
