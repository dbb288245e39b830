//! The kernels under Wine, against the same on Linux.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use xtask::shell::output;
use xtask::{Outcome, dist};

use super::code::kernels;
use super::summary;
use crate::e2e::windows::wine::Wine;

const RUNS: usize = 5;

/// Wine's start is what an empty program takes there, beyond what it takes on Linux.
pub(super) fn against_linux(polyc: &Path, folder: &Path) -> Outcome {
    let wine = Wine::with(&dist::windows()?)?;
    // The times of an executable and of `polyc run`, each under Wine and on Linux.
    let times = |source: &Path, input: &Path| -> Outcome<[f64; 4]> {
        let [windows, linux] = ["kernel.exe", "kernel"].map(|name| folder.join(name));
        let build = |target, path| {
            let mut build = Command::new(polyc);
            output(build.args(["--no-advice", "--target", target, "-o"]).arg(path).arg(source))
        };
        build("x86_64-pc-windows-gnu", &windows)?;
        build("x86_64-unknown-linux-gnu", &linux)?;
        let [run, quiet] = ["run", "--no-advice"].map(Path::new);
        let commands: [&[&Path]; 4] = [
            &[&wine.path("launch"), &windows],
            &[&linux],
            &[&wine.path("polyc"), run, quiet, source],
            &[polyc, run, quiet, source],
        ];
        best_processor_times(commands, input, &folder.join("output"))
    };
    let empty = folder.join("empty.pog");
    fs::write(&empty, "")?;
    let start = times(&empty, Path::new("/dev/null"))?;
    println!("an empty program takes {:.0?} ms", start.map(|seconds| seconds * 1e3));

    let kernels = kernels()?;
    let mut columns = [Vec::new(), Vec::new()];
    // `Reuse` leaves fib nothing to do.
    for kernel in kernels.iter().filter(|kernel| kernel.name != "fib.ng") {
        let times = times(&kernel.source, &kernel.input)?;
        let ratios = [0, 2].map(|at| (times[at] - start[at] + start[at + 1]) / times[at + 1]);
        println!("{:<20} {ratios:.2?} of {:.0} ms", kernel.name, times[1] * 1e3);
        for (column, ratio) in columns.iter_mut().zip(ratios) {
            column.push((ratio, kernel.name.as_str()));
        }
    }
    println!("executable: {}\nrun: {}", summary(&columns[0]), summary(&columns[1]));
    Ok(())
}

/// Each command's least time on a processor, in seconds. All must print the same.
fn best_processor_times<const N: usize>(
    commands: [&[&Path]; N],
    input: &Path,
    printed: &Path,
) -> Outcome<[f64; N]> {
    const TIMED: &str = r#"TIMEFORMAT='%3U %3S'; { time "$@" > "$0" 2> /dev/null; } 2>&1"#;
    let mut best = [f64::INFINITY; N];
    let mut first_output = None;
    for _ in 0..RUNS {
        for (words, best) in commands.iter().zip(&mut best) {
            let mut bash = Command::new("bash");
            bash.args(["-c", TIMED]).arg(printed).args(*words).env("LC_ALL", "C");
            let times = output(bash.stdin(File::open(input)?))?;
            let seconds = times.split_whitespace().map(str::parse::<f64>);
            *best = best.min(seconds.sum::<Result<_, _>>()?);
            let bytes = fs::read(printed)?;
            if *first_output.get_or_insert_with(|| bytes.clone()) != bytes {
                return Err(format!("{words:?} printed something else").into());
            }
        }
    }
    Ok(best)
}
